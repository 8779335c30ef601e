import { isLineBreak } from "../text";

export const LINE_BREAK = /\r\n|[\n\r\u0085\u2028\u2029]/;
const NEXT_LINE_BREAK = new RegExp(LINE_BREAK, "g");
const SPACES = /[^\S\r\n\u2028\u2029]*/y;

export function lineStartAt(text: string, offset: number): number {
  while (offset > 0 && !isLineBreak(text.charCodeAt(offset - 1))) offset--;
  return offset;
}

/** Before the line break. */
export function lineEndAt(text: string, offset: number): number {
  while (offset < text.length && !isLineBreak(text.charCodeAt(offset))) offset++;
  return offset;
}

/** After the line break; the end of the text if there is none. */
export function nextLineStart(text: string, offset: number): number {
  NEXT_LINE_BREAK.lastIndex = offset;
  return NEXT_LINE_BREAK.test(text) ? NEXT_LINE_BREAK.lastIndex : text.length;
}

/** Passes over white space within the line. */
export function skipSpaces(text: string, offset: number): number {
  SPACES.lastIndex = offset;
  SPACES.test(text);
  return SPACES.lastIndex;
}

export function skipSpacesBack(text: string, offset: number): number {
  while (offset > 0 && (text[offset - 1] === " " || text[offset - 1] === "\t")) offset--;
  return offset;
}

export function isLineStart(text: string, offset: number): boolean {
  return offset === 0 || isLineBreak(text.charCodeAt(offset - 1));
}

export function isLineEnd(text: string, offset: number): boolean {
  return offset >= text.length || isLineBreak(text.charCodeAt(offset));
}

export function isFirstOnLine(text: string, offset: number): boolean {
  return isLineStart(text, skipSpacesBack(text, offset));
}

export function endsWithLineBreak(text: string): boolean {
  return isLineBreak(text.charCodeAt(text.length - 1));
}

/** The indentation of the line that holds the offset. */
export function indentAt(text: string, offset: number): string {
  const start = lineStartAt(text, offset);
  return text.slice(start, skipSpaces(text, start));
}

/** The ending for a new line at this place: that of its own line, or else of the one before. */
export function lineBreakAt(text: string, offset: number): string {
  let end = text.indexOf("\n", offset);
  if (end < 0) end = text.lastIndexOf("\n", offset);
  if (end < 0) return text.includes("\r") ? "\r" : "\n";
  return text[end - 1] === "\r" ? "\r\n" : "\n";
}

/** Each line keeps its ending. */
export function splitLines(text: string): string[] {
  const lines = [];
  for (let start = 0; start < text.length; start += lines.at(-1)!.length) {
    lines.push(text.slice(start, nextLineStart(text, start)));
  }
  return lines;
}

/** How many of the items, which are in text order, start before the offset. */
export function countBefore(items: readonly { readonly start: number }[], offset: number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (items[middle].start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
