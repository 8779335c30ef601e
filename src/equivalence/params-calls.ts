import { NodeKind, NONE, type SyntaxTree } from "../syntax";
import { hasCustomParams } from "../symbols/params-collections";
import type { Comparison } from "./comparison";
import { contestedOffers } from "./extension-calls";
import { offsetsBefore } from "./reasons";
import type { Reason } from "./verdict";

/**
 * The caller builds a `params` collection, and may need an extension `Add` to fill it. Parameters of such a type are so
 * rare that the calls are not told apart.
 */
export function reboundParamsCalls(comparison: Comparison): Reason[] {
  const { tree, compilation } = comparison.before;
  const offers = comparison.regions.map((region) => contestedOffers(comparison, region, "Add")).find(Boolean);
  const call = offers ? firstCallWithArguments(tree) : NONE;
  if (!offers || call === NONE || !(hasCustomParams(tree) || compilation.hasCustomParams())) return [];
  const imports = [...offers.before, ...offers.after].flat().map((offer) => offer.through);
  return [
    {
      code: "may-rebind",
      message: "might change which `Add` the compiler calls to fill a `params` collection",
      name: "Add",
      offset: tree.start(call),
      length: 1,
      directiveOffsets: offsetsBefore(comparison, imports),
    },
  ];
}

function firstCallWithArguments(tree: SyntaxTree): number {
  for (let node = 0; node < tree.nodeCount; node++) {
    if (tree.kind(node) === NodeKind.ArgumentList && tree.firstChild(node) !== NONE) return node;
  }
  return NONE;
}
