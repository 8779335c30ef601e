import { isLineBreak } from "../../text/line-map";
import { TokenKind } from "../kinds";
import {
  addToken,
  chars,
  countRun,
  endOfLine,
  indentationStart,
  report,
  skipSpaces,
  text,
  textLength,
} from "./buffers";
import { Char } from "./characters";
import { lexInterpolatedString } from "./interpolation";

export const RAW_QUOTES = 3;
export const UNCLOSED_STRING = "the string has no closing quote";

const ESCAPE = /\\(?:['"\\0abefnrtv]|x[\da-fA-F]{1,4}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4})/y;

/** Lexes any character or string literal. Gives `start` if none starts there. */
export function lexQuoted(start: number): number {
  const code = chars[start];
  if (code === Char.Apostrophe) return lexCharacter(start);
  if (code === Char.Dollar || (code === Char.At && chars[start + 1] === Char.Dollar)) {
    return lexInterpolatedString(start);
  }
  let end;
  if (code === Char.Quote) {
    const quotes = countRun(start, Char.Quote);
    end = quotes >= RAW_QUOTES ? skipRawString(start, quotes) : skipToQuote(start);
  } else if (code === Char.At && chars[start + 1] === Char.Quote) end = skipVerbatimString(start);
  else return start;
  if ((chars[end] === Char.LowerU || chars[end] === Char.UpperU) && text[end + 1] === "8") end += 2;
  addToken(TokenKind.StringLiteral, start, end, 0);
  return end;
}

export function skipEscape(start: number): number {
  ESCAPE.lastIndex = start;
  if (ESCAPE.test(text)) return ESCAPE.lastIndex;
  report(start, "unknown escape sequence");
  return start + 1;
}

function lexCharacter(start: number): number {
  const end = skipToQuote(start);
  const afterFirst = chars[start + 1] === Char.Backslash ? skipEscape(start + 1) : start + 2;
  if (afterFirst + 1 !== end) report(start, "a character literal must hold exactly one character");
  addToken(TokenKind.CharacterLiteral, start, end, 0);
  return end;
}

function skipToQuote(start: number): number {
  const source = chars;
  const quote = source[start];
  for (let position = start + 1; ; position++) {
    const code = source[position];
    if (code === quote) return position + 1;
    if (code === Char.Backslash) position = skipEscape(position) - 1;
    else if ((code <= Char.Return || code > Char.LastAscii) && (isLineBreak(code) || position >= textLength)) {
      report(start, quote === Char.Quote ? UNCLOSED_STRING : "the character literal has no closing quote");
      return position;
    }
  }
}

function skipVerbatimString(start: number): number {
  for (let quote = text.indexOf('"', start + 2); quote >= 0; quote = text.indexOf('"', quote + 2)) {
    if (chars[quote + 1] !== Char.Quote) return quote + 1;
  }
  report(start, UNCLOSED_STRING);
  return textLength;
}

function skipRawString(start: number, quotes: number): number {
  const content = start + quotes;
  const multiline = startsMultilineContent(content);
  let close = content;
  while (close < textLength && (multiline || !isLineBreak(chars[close]))) {
    const run = countRun(close, Char.Quote);
    if (run >= quotes) return closeRawString(multiline ? [content, close] : [], close, quotes);
    close += run || 1;
  }
  report(start, UNCLOSED_STRING);
  return close;
}

export function startsMultilineContent(position: number): boolean {
  return isLineBreak(chars[skipSpaces(position)]);
}

/** Checks the layout and returns the end. `pieces` has the starts and ends of a multi-line string's runs of text. */
export function closeRawString(pieces: readonly number[], close: number, quotes: number): number {
  const run = countRun(close, Char.Quote);
  if (run > quotes) report(close, "the raw string starts with too few quotes for this many");
  if (pieces.length === 0) return close + run;
  const lastLine = indentationStart(close);
  if (lastLine < 0) report(close, "the closing quotes of a multi-line raw string must be on their own line");
  else {
    const indentation = text.slice(lastLine, close);
    for (let index = 0; index < pieces.length; index += 2)
      checkIndentation(pieces[index], pieces[index + 1], indentation);
  }
  return close + run;
}

function checkIndentation(start: number, end: number, indentation: string): void {
  let position = start;
  while (position < end && !isLineBreak(chars[position])) position++;
  for (; position < end; position = endOfLine(position)) {
    if (text.startsWith(indentation, ++position)) continue;
    const content = skipSpaces(position);
    if (isLineBreak(chars[content]) && indentation.startsWith(text.slice(position, content))) continue;
    report(position, "the line does not start with the same white space as the raw string's closing line");
  }
}
