import { NONE, NodeKind, type SyntaxTree } from "../syntax";
import { countBefore } from "./lines";

/**
 * Where each file-scoped header of a file ends a branch of one `#if`, the code after the `#endif` is the body of them
 * all. Gives the end of that `#endif` by the offset of each header's `;`, and nothing for any other file.
 */
export function findSharedBodies(
  trees: readonly SyntaxTree[],
  { directives: hashLines }: SyntaxTree,
): Map<number, number> {
  const bodies = new Map<number, number>();
  let hasBody = false;
  for (const tree of trees) {
    const namespace = tree.child(tree.root, NodeKind.FileScopedNamespace);
    if (namespace === NONE) continue;
    const semicolon = tree.token(namespace);
    const next = hashLines[countBefore(hashLines, tree.tokenStart(semicolon))];
    if (!["elif", "else", "endif"].includes(next?.kind) || next.closer === NONE) return new Map();
    const { end } = hashLines[next.closer];
    if (tree.tokenStart(semicolon + 1) < end) return new Map();
    hasBody ||= semicolon + 2 < tree.tokenCount || hashLines.slice(next.closer).some(({ kind }) => kind === "if");
    bodies.set(tree.tokenStart(semicolon), end);
  }
  return hasBody && new Set(bodies.values()).size === 1 ? bodies : new Map();
}
