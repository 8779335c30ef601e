import { isLocalUsing, mentions, type Directive } from "../src/layout/skeleton";
import { layoutOfFile } from "./shared/files";
import { chooseMovable, proposeMoves } from "./shared/moving";
import type { Transform } from "./transform";

/**
 * Before:
 *
 *     namespace Shop.Orders
 *     {
 *         using System;
 *         using Models;
 *
 *         class Cart { Guid id; Item item; }
 *     }
 *
 * After:
 *
 *     using System;
 *     using Shop.Models;
 *
 *     namespace Shop.Orders
 *     {
 *         class Cart { Guid id; Item item; }
 *     }
 */
export const usingsOutside: Transform = {
  name: "usings-outside",
  opposite: "usings-inside",
  description: "Moves using directives to the top of the file",
  run(file, options) {
    const { directives, root } = layoutOfFile(file);
    const inner = directives.filter(({ scope }) => scope !== root);
    const { movable, kept } = chooseMovable(file, inner.filter(isLocalUsing), options);
    const moving = new Set(movable);
    const requests = inner
      .filter((directive) => moving.has(directive) || isExternAliasOf(directive, movable))
      .map((directive) => ({ directive, to: root }));
    return proposeMoves(file, requests, kept, options);
  },
};

/** An extern alias goes along with the directives that use it. */
function isExternAliasOf({ kind, alias, isSplit }: Directive, usings: readonly Directive[]): boolean {
  return kind === "extern" && !isSplit && usings.some((using) => mentions(using, alias));
}
