import type { Directive as HashLine } from "../syntax";
import { isLineEnd, isLineStart, nextLineStart, skipSpaces, skipSpacesBack } from "./lines";
import type { Directive, Skeleton, Container, Span } from "./skeleton";

/**
 * The pieces of a file cover its text without gaps. A piece takes in the indentation before it, and the comment and
 * line break after it. Code is not looked into: it runs to the next `#` line, directive or namespace body.
 */
export interface Piece extends Span {
  readonly index: number;
  /** An `opening` is code that ends with a namespace's `{` or `;`. */
  readonly kind: "blank" | "comment" | "hash" | "directive" | "code" | "opening";
  readonly hashLine?: HashLine;
  readonly directive?: Directive;
  /** The scope that an opening opens. */
  readonly opens?: Container;
}

const REST_OF_LINE =
  /(?:[ \t]|\/\*[^*]*\*+(?:[^*/][^*]*\*+)*\/)*(?:\/\/[^\r\n\u0085\u2028\u2029]*)?(?:\r\n|[\r\n\u0085\u2028\u2029]|$)/y;

export function cutIntoPieces(skeleton: Skeleton): Piece[] {
  const { text } = skeleton;
  const anchors = anchorsOf(skeleton);
  const pieces: Piece[] = [];
  let next = 0;
  for (let start = 0; start < text.length; start = pieces.at(-1)!.end) {
    const at = skipSpaces(text, start);
    while (anchors[next]?.offset < at) next++;
    const { kind, end, hashLine, directive, opens } = pieceAt(text, at, anchors[next]);
    pieces.push({ index: pieces.length, start, kind, end, hashLine, directive, opens });
  }
  return pieces;
}

export function isCode(piece: Piece): boolean {
  return piece.kind === "code" || piece.kind === "opening";
}

/** The end of the line if only comments follow on it, and otherwise the start of what follows. */
export function finishLine(text: string, offset: number): number {
  REST_OF_LINE.lastIndex = offset;
  return REST_OF_LINE.test(text) ? REST_OF_LINE.lastIndex : skipSpaces(text, offset);
}

type Anchor = Pick<Piece, "hashLine" | "directive" | "opens"> & { readonly offset: number };

function anchorsOf({ hashLines, directives, namespaces }: Skeleton): Anchor[] {
  return [
    ...hashLines.map((hashLine) => ({ offset: hashLine.start, hashLine })),
    ...directives.filter(({ isSplit }) => !isSplit).map((directive) => ({ offset: directive.start, directive })),
    ...namespaces.flatMap((opens) =>
      opens.bodyStart === opens.openers[0].end ? [{ offset: opens.bodyStart - 1, opens }] : [],
    ),
  ].sort((a, b) => a.offset - b.offset);
}

function pieceAt(text: string, at: number, anchor: Anchor | undefined): Omit<Piece, "index" | "start"> {
  if (isLineEnd(text, at)) return { kind: "blank", end: nextLineStart(text, at) };
  const { offset = text.length, hashLine, directive, opens } = anchor ?? {};
  if (offset === at && hashLine) return { kind: "hash", end: nextLineStart(text, at), hashLine };
  if (offset === at && directive) return { kind: "directive", end: finishLine(text, directive.end), directive };
  if (text.startsWith("//", at)) return { kind: "comment", end: nextLineStart(text, at) };
  if (text.startsWith("/*", at)) {
    const close = text.indexOf("*/", at + 2);
    // In dead text a comment may run past a `#` line, which still counts.
    if (close >= 0 && close < offset) return { kind: "comment", end: finishLine(text, close + 2) };
  }
  if (opens) return { kind: "opening", end: finishLine(text, opens.bodyStart), opens };
  const lineStart = skipSpacesBack(text, offset);
  return { kind: "code", end: anchor && isLineStart(text, lineStart) ? lineStart : offset };
}
