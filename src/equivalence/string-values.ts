import { TokenKind, type SyntaxTree } from "../syntax";

const RAW_START = /^\$*"""/;
const LINE_BREAK_AND_INDENT = /(\r\n|[\n\r\u0085\u2028\u2029])([^\S\n\r\u0085\u2028\u2029]*)/g;

/** A string token's text, less the indentation that the compiler takes off the lines of a raw string. */
export function significantText(tree: SyntaxTree, token: number): string {
  const text = tree.tokenText(token);
  const closing = closingTokenOfRawString(tree, token);
  if (closing === undefined) return text;
  const indent = closingIndent(tree, closing);
  const tokenEnd = tree.tokenEnd(token);
  return text.replace(LINE_BREAK_AND_INDENT, (whole: string, lineBreak: string, found: string, index: number) => {
    if (found.startsWith(indent)) return lineBreak + found.slice(indent.length);
    const end = tokenEnd - text.length + index + whole.length;
    // An empty line may be shorter than the indentation; any other such line is an error.
    return indent.startsWith(found) && /[\n\r\u0085\u2028\u2029]/.test(tree.text[end]) ? lineBreak : `${whole}\0`;
  });
}

function closingTokenOfRawString(tree: SyntaxTree, token: number): number | undefined {
  if (tree.tokenKind(token) === TokenKind.StringLiteral)
    return RAW_START.test(tree.tokenText(token)) ? token : undefined;
  const string = tree.owner(token);
  return RAW_START.test(tree.tokenText(tree.firstToken(string))) ? tree.lastToken(string) : undefined;
}

function closingIndent(tree: SyntaxTree, closing: number): string {
  const { lines } = tree;
  return /^\s*/.exec(lines.lineText(lines.lineOf(tree.tokenEnd(closing) - 1)))?.[0] ?? "";
}
