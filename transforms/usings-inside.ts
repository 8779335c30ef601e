import type { FileModel } from "../src/binding/file-model";
import { unneededDirectives } from "./shared/needed-directives";
import type { Reason } from "../src/equivalence/verdict";
import { guardAt, overlaps } from "../src/layout/guards";
import type { Layout } from "../src/layout/layout";
import { isLocalUsing, type Directive, type Container } from "../src/layout/skeleton";
import { applyEdits } from "../src/text";
import { quote } from "./shared/exemptions";
import { layoutOfFile, reasonAt } from "./shared/files";
import { chooseMovable, proposeMoves, type RequestedMove } from "./shared/moving";
import type { Transform } from "./transform";

/** Finding what one namespace needs binds the file once. In a file with more, each gets every directive. */
const MAX_NAMESPACES_TO_PROBE = 32;

/**
 * Before:
 *
 *     using System;
 *     using Shop.Models;
 *
 *     namespace Shop.Orders
 *     {
 *         class Cart { Guid id; Item item; }
 *     }
 *
 * After:
 *
 *     namespace Shop.Orders
 *     {
 *         using System;
 *         using Shop.Models;
 *
 *         class Cart { Guid id; Item item; }
 *     }
 */
export const usingsInside: Transform = {
  name: "usings-inside",
  opposite: "usings-outside",
  description: "Moves using directives into the namespace",
  run(file, options) {
    const layout = layoutOfFile(file);
    const { root } = layout;
    const { movable, kept } = chooseMovable(file, root.directives.filter(isLocalUsing), options);
    const namespaces = layout.namespaces.filter(({ parent }) => parent === root);
    if (movable.length === 0) return proposeMoves(file, [], kept, options);
    if (namespaces.length === 0) {
      return {
        skipped: reasonAt(movable[0], "no-namespace", "the file declares no namespace to move the directives into"),
      };
    }

    const guardOf = ({ bodyStart }: Container) => guardAt(layout, bodyStart);
    const unneededOutside = root.members.length > 0 ? unneededWithout(file, layout, namespaces) : undefined;
    const unneededIn = new Map<Container, Set<number>>();
    if (namespaces.length > 1 && namespaces.length <= MAX_NAMESPACES_TO_PROBE) {
      for (const scope of namespaces) {
        unneededIn.set(
          scope,
          unneededWithout(
            file,
            layout,
            namespaces.filter((other) => other !== scope && overlaps(guardOf(other), guardOf(scope))),
          ),
        );
      }
    }

    const requests: RequestedMove[] = [];
    for (const directive of movable) {
      const guard = guardAt(layout, directive.start);
      const reachable = namespaces.filter((to) => directive.isDead || overlaps(guard, guardOf(to)));
      const needing = reachable.filter((to) => !unneededIn.get(to)?.has(directive.start));
      if (reachable.length === 0 || (!directive.isDead && unneededOutside?.has(directive.start) === false)) {
        kept.push(neededOutside(layout, directive));
      } else {
        requests.push(...(needing.length > 0 ? needing : [reachable[0]]).map((to) => ({ directive, to })));
      }
    }
    return proposeMoves(file, requests, kept, options);
  },
};

/** The directives that the file could do without if these namespaces were empty. */
function unneededWithout(file: FileModel, layout: Layout, namespaces: readonly Container[]): Set<number> {
  const hashLineStarts = new Set(layout.hashLines.map(({ start }) => start));
  let position = 0;
  const blankings = namespaces.map(({ bodyStart, closers }, index) => {
    const start = Math.max(bodyStart, position);
    position = Math.max(start, closers[0]?.start ?? namespaces[index + 1]?.headers[0].start ?? file.text.length);
    // Spaces keep the offsets, and the `#` lines keep the branches.
    const text = file.text
      .slice(start, position)
      .replace(/\S.*/g, (line, offset: number) =>
        hashLineStarts.has(start + offset) ? line : " ".repeat(line.length),
      );
    return { start, end: position, text };
  });
  return new Set(unneededDirectives(file.withText(applyEdits(file.text, blankings))));
}

function neededOutside(layout: Layout, directive: Directive): Reason {
  const message = `code outside the namespace may need ${quote(layout, directive)}`;
  return reasonAt(directive, "needed-outside", message, "move that code to a file of its own, or qualify its names");
}
