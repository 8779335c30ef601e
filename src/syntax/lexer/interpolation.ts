import { isLineBreak } from "../../text/line-map";
import { NONE, TokenKind } from "../kinds";
import { MAX_NESTING } from "../limits";
import { TokenField } from "../storage";
import { addToken, chars, countRun, report, textLength, tokenCount, tokens } from "./buffers";
import { Char } from "./characters";
import { LexMode, lexTokens } from "./lexer";
import { closeRawString, RAW_QUOTES, skipEscape, startsMultilineContent, UNCLOSED_STRING } from "./strings";

interface Style {
  /** How many braces open a hole. */
  braces: number;
  quotes: number;
  raw: boolean;
  verbatim: boolean;
  multiline: boolean;
}

let depth = 0;

export function resetInterpolation(): void {
  depth = 0;
}

/** Gives `start` if no interpolated string starts at that `$` or `@`. */
export function lexInterpolatedString(start: number): number {
  let position = chars[start] === Char.At ? start + 1 : start;
  const braces = countRun(position, Char.Dollar);
  position += braces;
  if (chars[position] === Char.At && chars[start] !== Char.At) position++;
  if (chars[position] !== Char.Quote)
    return braces > 1 ? lexBad(start, position, "expected a string after `$`") : start;
  if (depth >= MAX_NESTING) return lexBad(start, textLength, `strings are nested more than ${MAX_NESTING} deep`);

  const verbatim = position - start > braces;
  const run = countRun(position, Char.Quote);
  const raw = !verbatim && run >= RAW_QUOTES;
  if (braces > 1 && !raw) report(start, "only a raw string can start with more than one `$`");
  const quotes = raw ? run : 1;
  position += quotes;
  const multiline = verbatim || (raw && startsMultilineContent(position));
  const startToken = tokenCount;
  addToken(TokenKind.InterpolatedStart, start, position, NONE);
  depth++;
  const end = lexContent(start, position, { braces: raw ? braces : 1, quotes, raw, verbatim, multiline });
  depth--;
  tokens[startToken * TokenField.Count + TokenField.Value] = tokenCount - 1;
  return end;
}

function lexBad(start: number, end: number, message: string): number {
  report(start, message);
  addToken(TokenKind.Bad, start, end, 0);
  return end;
}

function lexContent(start: number, position: number, style: Style): number {
  const pieces = [];
  for (;;) {
    const textEnd = skipText(position, style, false);
    if (textEnd > position) addToken(TokenKind.InterpolatedText, position, textEnd, 0);
    if (style.raw && style.multiline) pieces.push(position, textEnd);
    position = textEnd;
    if (chars[position] !== Char.OpenBrace) break;
    position = lexHole(position, style);
  }
  let end = position;
  if (chars[position] !== Char.Quote) report(start, UNCLOSED_STRING);
  else end = style.raw ? closeRawString(pieces, position, style.quotes) : position + 1;
  addToken(TokenKind.InterpolatedEnd, position, end, 0);
  return end;
}

/** Stops at a hole, at the closing quotes, at the end of a format, or where the string is cut off. */
function skipText(position: number, style: Style, inFormat: boolean): number {
  while (position < textLength) {
    const code = chars[position];
    if (code === Char.Quote) {
      const run = style.raw ? countRun(position, code) : 1;
      if (style.verbatim && chars[position + 1] === Char.Quote) position++;
      else if (run >= style.quotes) break;
      position += run;
    } else if (code === Char.OpenBrace || code === Char.CloseBrace) {
      if (inFormat) break;
      const run = countRun(position, code);
      const unescaped = style.raw ? run >= style.braces : run % 2 === 1;
      if (unescaped && code === Char.OpenBrace) {
        if (style.raw && run >= 2 * style.braces) report(position, "the raw string has too few `$` for this many `{`");
        return position + run - style.braces;
      }
      if (unescaped) report(position, "this `}` closes no interpolation");
      position += run;
    } else if (code === Char.Backslash && !style.raw && !style.verbatim) position = skipEscape(position);
    else if (!style.multiline && isLineBreak(code)) break;
    else position++;
  }
  return position;
}

function lexHole(start: number, style: Style): number {
  addToken(TokenKind.InterpolationOpen, start, start + style.braces, 0);
  let position = lexTokens(start + style.braces, LexMode.Hole);
  if (chars[position] === Char.Colon) {
    const formatStart = position;
    position = skipText(position, style, true);
    addToken(TokenKind.InterpolatedText, formatStart, position, 0);
  }
  let end = position;
  while (end - position < style.braces && chars[end] === Char.CloseBrace) end++;
  if (end - position < style.braces) report(start, "the interpolation has no closing `}`");
  addToken(TokenKind.InterpolationClose, position, end, 0);
  return end;
}
