import { Modifier, NONE, NodeKind } from "./kinds";
import type { SyntaxTree } from "./tree";

const CALLS = new Map<NodeKind, string[]>([
  [NodeKind.Await, ["GetAwaiter"]],
  [NodeKind.Fixed, ["GetPinnableReference"]],
  [NodeKind.CollectionInitializer, ["Add"]],
  [NodeKind.CollectionExpression, ["Add"]],
  [NodeKind.Spread, ["GetEnumerator"]],
  [NodeKind.PositionalClause, ["Deconstruct"]],
  [NodeKind.ParenthesizedDesignation, ["Deconstruct"]],
  [NodeKind.Query, ["Select", "SelectMany", "Cast"]],
  [NodeKind.WhereClause, ["Where"]],
  [NodeKind.JoinClause, ["Join", "GroupJoin"]],
  [NodeKind.OrderByClause, ["OrderBy", "OrderByDescending", "ThenBy", "ThenByDescending"]],
  [NodeKind.GroupClause, ["GroupBy"]],
]);

/**
 * The methods, extensions perhaps, that the compiler may call for the file's constructs though the text never names
 * them. The `Add` behind an argument to a `params` collection is not among them: syntax does not show it.
 */
export function implicitCallNames(tree: SyntaxTree): Set<string> {
  const names = new Set<string>();
  for (const [kind, calls] of CALLS) if (tree.contains(kind)) calls.forEach((call) => names.add(call));
  for (let node = 0; node < tree.nodeCount; node++) {
    const kind = tree.kind(node);
    const awaits = tree.hasModifier(node, Modifier.Await);
    if (awaits) names.add("GetAwaiter");
    if (kind === NodeKind.ForEach) names.add(awaits ? "GetAsyncEnumerator" : "GetEnumerator");
    if (kind !== NodeKind.ForEach && kind !== NodeKind.Assignment) continue;
    const target = tree.firstChild(node);
    if (target !== NONE && tree.kind(target) === NodeKind.Tuple) names.add("Deconstruct");
  }
  return names;
}
