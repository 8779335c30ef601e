import type { Cursor } from "./cursor";

// Razor reads just enough C# to find where it ends. The C# parser reads the projection later.

export const WORD = /[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{Nd}\p{Pc}\p{Mn}\p{Mc}\p{Cf}]*/uy;
export const SPACES = /[^\S\r\n\u2028\u2029]*/y;
export const REST_OF_LINE = /[^\r\n\u0085\u2028\u2029]*/y;
const WHITESPACE = /[\s\u0085]*/y;
/** What ends nothing and starts nothing, or a number. */
const INERT = /[\s.,=+*<>!?&|%^~-]+|\d\w*/y;
const CHARACTER = /'(?:[^'\\\r\n]|\\[^\r\n][0-9a-fA-F]{0,8})'/y;
const STRING_START = /(?:@\$|\$@|@|\${1,64})?"/y;
const QUOTES = /"+/y;

/** Whitespace and comments within the line. */
export function skipSpaces(cursor: Cursor): void {
  do cursor.skip(SPACES);
  while (skipComment(cursor));
}

/** Whitespace, comments and `#` lines. */
export function skipTrivia(cursor: Cursor): void {
  do cursor.skip(WHITESPACE);
  while (skipComment(cursor) || skipPreprocessorLine(cursor));
}

/** A word, a literal, a comment, a run of spaces and operators, or a single character. */
export function skipToken(cursor: Cursor): void {
  if (cursor.skip(INERT) || cursor.skip(WORD) || cursor.skip(CHARACTER)) return;
  if (!skipString(cursor) && !skipComment(cursor) && !skipPreprocessorLine(cursor)) cursor.position++;
}

export function isAtString(cursor: Cursor): boolean {
  return cursor.peek(STRING_START) !== "";
}

export function isAtLineStart({ text, position }: Cursor): boolean {
  let before = position - 1;
  while (before >= 0 && /[^\S\r\n\u2028\u2029]/.test(text[before])) before--;
  return before < 0 || /[\r\n\u0085\u2028\u2029]/.test(text[before]);
}

function skipPreprocessorLine(cursor: Cursor): boolean {
  return cursor.char === "#" && isAtLineStart(cursor) && cursor.skip(REST_OF_LINE);
}

function skipComment(cursor: Cursor): boolean {
  if (cursor.isAt("//")) return cursor.skip(REST_OF_LINE);
  if (!cursor.isAt("/*")) return false;
  const end = cursor.text.indexOf("*/", cursor.position + 2);
  if (end < 0) cursor.fail("the comment is not closed with `*/`");
  cursor.position = end + 2;
  return true;
}

export function skipString(cursor: Cursor): boolean {
  const prefix = cursor.peek(STRING_START);
  if (!prefix) return false;
  const start = cursor.position;
  const isVerbatim = prefix.includes("@");
  cursor.position += prefix.length - 1;
  const quotes = cursor.peek(QUOTES);
  if (quotes.length >= 3 && !isVerbatim) {
    const end = cursor.text.indexOf(quotes, cursor.position + quotes.length);
    if (end < 0) cursor.fail(OPEN_STRING, start);
    cursor.position = end + quotes.length;
    return true;
  }
  for (cursor.position++; ;) {
    const { char } = cursor;
    if (char === "" || (!isVerbatim && (char === "\r" || char === "\n"))) cursor.fail(OPEN_STRING, start);
    if (cursor.skipWord(isVerbatim ? '""' : '\\"') || (!isVerbatim && cursor.skipWord("\\\\"))) continue;
    if (cursor.skipWord('"')) return true;
    if (char !== "{" || !prefix.includes("$")) cursor.position++;
    else if (!cursor.skipWord("{{")) cursor.nested(() => skipInterpolation(cursor));
  }
}

function skipInterpolation(cursor: Cursor): void {
  const start = cursor.position++;
  for (let depth = 0; !(depth === 0 && cursor.skipWord("}"));) {
    const { char } = cursor;
    if (char === "") cursor.fail(OPEN_STRING, start);
    if ("([{".includes(char)) depth++;
    else if (")]}".includes(char)) depth--;
    if (cursor.skipWord("::")) continue;
    // A format is free text: `{date:yyyy'//'MM}`.
    if (depth === 0 && char === ":") cursor.skip(FORMAT);
    else skipToken(cursor);
  }
}

const FORMAT = /:[^}"]*/y;
const OPEN_STRING = "the string is not closed";
