import { NodeKind, NONE, TokenKind, type SyntaxTree } from "../syntax";

/**
 * A source less the insides of its bodies: all that another file can depend on. `trees` are its parses for the index,
 * in which a body has no tokens.
 */
export function declaredText(trees: readonly SyntaxTree[]): string {
  const [first] = trees;
  const { text } = first;
  // Top-level statements declare variables for the whole project.
  if (trees.some((tree) => tree.errors.length > 0 || tree.child(tree.root, NodeKind.GlobalStatement) !== NONE))
    return text;
  let [declared, from] = ["", 0];
  for (let token = 0; token + 1 < first.tokenCount; token++) {
    const kind = first.tokenKind(token);
    const closer =
      kind === TokenKind.OpenBrace ? TokenKind.CloseBrace : kind === TokenKind.Arrow ? TokenKind.Semicolon : NONE;
    if (first.tokenKind(token + 1) !== closer) continue;
    const [start, end] = [first.tokenEnd(token), first.tokenStart(token + 1)];
    // Under other symbols, the same braces may hold members.
    const isBody = trees.every((tree) => tree === first || tree.tokenStart(tree.tokenAt(start)) >= end);
    if (!isBody || first.directives.some((line) => start <= line.start && line.start < end)) continue;
    declared += text.slice(from, start);
    from = end;
  }
  return declared + text.slice(from);
}
