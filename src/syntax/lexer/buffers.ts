// The working state of the one parse in progress. Parsing is synchronous, so every parse on a thread shares these
// buffers, and allocates only the exact copies that its tree keeps.
import { isLineBreak } from "../../text/line-map";
import { TokenKind } from "../kinds";
import { MAX_ERRORS } from "../limits";
import { TokenField } from "../storage";
import type { ParseError } from "../tree";
import { Char, isSpace } from "./characters";

/** NULs follow the text, so that scanners can look ahead and need test for the end only at a NUL. */
const PADDING = 16;
/** Spare EndOfFile tokens do the same for the parser. */
const SPARE_TOKENS = 8;

export let text = "";
export let textLength = 0;
export let chars = new Uint16Array(1 << 16);
let charBytes = Buffer.from(chars.buffer);
export let tokens = new Int32Array(TokenField.Count << 14);
export let tokenCount = 0;
export let errors: ParseError[] = [];

export function loadText(source: string): void {
  if (source.length + PADDING > chars.length) {
    chars = new Uint16Array(source.length * 2 + PADDING);
    charBytes = Buffer.from(chars.buffer);
  }
  charBytes.write(source, "utf16le");
  chars.fill(Char.Nul, source.length, source.length + PADDING);
  text = source;
  textLength = source.length;
  tokenCount = 0;
  errors = [];
}

/** Unlike `text.slice`, the result does not keep the whole text alive. */
export function copyText(start: number, end: number): string {
  return charBytes.toString("utf16le", start * 2, end * 2);
}

export function addToken(kind: TokenKind, start: number, end: number, value: number): void {
  const base = tokenCount++ * TokenField.Count;
  if (base === tokens.length) tokens = doubled(tokens);
  tokens[base + TokenField.Kind] = kind;
  tokens[base + TokenField.Start] = start;
  tokens[base + TokenField.End] = end;
  tokens[base + TokenField.Value] = value;
}

export function addEndOfFile(): void {
  for (let spare = 0; spare <= SPARE_TOKENS; spare++) addToken(TokenKind.EndOfFile, textLength, textLength, 0);
  tokenCount -= SPARE_TOKENS;
}

export function dropTokensFrom(token: number): void {
  tokenCount = token;
}

export function doubled(array: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(array.length * 2);
  larger.set(array);
  return larger;
}

export function report(offset: number, message: string): void {
  if (errors.length < MAX_ERRORS && errors.at(-1)?.offset !== offset) errors.push({ offset, message });
}

/** The offset of the next line break, or of the end of the text. */
export function endOfLine(position: number): number {
  const source = chars;
  for (; ; position++) {
    const code = source[position];
    if (code > Char.Return && code <= Char.LastAscii) continue;
    if (isLineBreak(code) || position >= textLength) return position;
  }
}

export function skipSpaces(position: number): number {
  while (isSpace(chars[position])) position++;
  return position;
}

/** The start of the line if only white space precedes `position` on it, else -1. */
export function indentationStart(position: number): number {
  while (position > 0 && isSpace(chars[position - 1])) position--;
  return position === 0 || isLineBreak(chars[position - 1]) ? position : -1;
}

export function countRun(position: number, code: number): number {
  let end = position;
  while (chars[end] === code) end++;
  return end - position;
}
