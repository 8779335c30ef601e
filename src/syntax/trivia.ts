import { isLineBreak } from "../text/line-map";
import { firstDirectiveFrom } from "./directives";
import { NONE } from "./kinds";
import { isSpace } from "./lexer/characters";
import type { SyntaxTree } from "./tree";

/** `skipped` is code that `skipBodies` left out. */
export type TriviaKind =
  | "whitespace"
  | "newline"
  | "line-comment"
  | "block-comment"
  | "doc-line"
  | "doc-block"
  | "directive"
  | "disabled"
  | "skipped";

/** Line breaks are pieces of their own, except within block comments and disabled text. */
export interface Trivia {
  kind: TriviaKind;
  start: number;
  end: number;
  /** The index in `SyntaxTree.directives`, or NONE. */
  directive: number;
}

/** All that lies between the token and the one before it. */
export function triviaBefore(tree: SyntaxTree, token: number): Trivia[] {
  const { text, directives } = tree;
  const limit = tree.tokenStart(token);
  const pieces: Trivia[] = [];
  let start = token === 0 ? 0 : tree.tokenEnd(token - 1);
  let next = firstDirectiveFrom(directives, start);
  const add = (kind: TriviaKind, end: number, directive = NONE) => {
    if (end > start) pieces.push({ kind, start, end, directive });
    start = end;
  };
  while (start < limit) {
    if (directives[next]?.start !== start) {
      add(...scanPiece(text, start, limit));
      continue;
    }
    const { end, liveAfter } = directives[next];
    add("directive", end, next++);
    if (liveAfter || start === limit) continue;
    add(...scanPiece(text, start, limit));
    add("disabled", next < directives.length ? startOfIndentation(text, directives[next].start) : limit);
  }
  return pieces;
}

function scanPiece(text: string, start: number, limit: number): [TriviaKind, number] {
  const code = text.charCodeAt(start);
  let end = start + 1;
  if (isLineBreak(code)) return ["newline", text.startsWith("\r\n", start) ? end + 1 : end];
  if (isSpace(code)) {
    while (end < limit && isSpace(text.charCodeAt(end))) end++;
    return ["whitespace", end];
  }
  if (text.startsWith("//", start)) {
    while (end < limit && !isLineBreak(text.charCodeAt(end))) end++;
    return [text[start + 2] === "/" && text[start + 3] !== "/" ? "doc-line" : "line-comment", end];
  }
  if (!text.startsWith("/*", start)) return ["skipped", limit];
  const close = text.indexOf("*/", start + 2);
  const isDoc = text[start + 2] === "*" && text[start + 3] !== "*" && text[start + 3] !== "/";
  return [isDoc ? "doc-block" : "block-comment", close < 0 ? limit : close + 2];
}

function startOfIndentation(text: string, position: number): number {
  while (isSpace(text.charCodeAt(position - 1))) position--;
  return position;
}
