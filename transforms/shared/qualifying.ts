import { liveDirective, type LiveDirective } from "../../src/binding/directive-facts";
import type { FileModel } from "../../src/binding/file-model";
import { isHead, namesWithin } from "../../src/binding/positions";
import { qualifyDirective } from "../../src/binding/spelling";
import type { Directive } from "../../src/layout/skeleton";
import type { Proposal, TransformOptions } from "../transform";
import { proposeRespellings } from "./respelling";

/** Spells the names in some kinds of directive in full. */
export function proposeQualifying(
  file: FileModel,
  kinds: readonly Directive["kind"][],
  { onlySa1135 }: TransformOptions,
): Proposal {
  const isLeftAlone = (start: number) => onlySa1135 && liveDirective(file, start).every(passesSa1135);
  return proposeRespellings(file, kinds, ["SA1135"], (start) =>
    isLeftAlone(start) ? [] : qualifyDirective(file, start),
  );
}

/** StyleCop accepts a name with `::` in it, one that starts with an alias, and a type of the directive's own namespace. */
function passesSa1135({ view: { tree, binder }, node, home }: LiveDirective): boolean {
  const target = tree.typeChild(node);
  if (home.namespace === "" || tree.nodeText(target).includes("::")) return true;
  const first = namesWithin(tree, node).find((name) => isHead(tree, name) && tree.start(name) === tree.start(target));
  if (first === undefined) return false;
  const head = binder.meaningOf(first);
  return head.through?.alias !== undefined || (head.kind === "type" && head.symbol.namespace === home.namespace);
}
