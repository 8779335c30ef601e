import { isLineBreak } from "../../text/line-map";
import type { Defines } from "../conditions";
import { NONE, TokenKind } from "../kinds";
import { TokenField } from "../storage";
import {
  addEndOfFile,
  addToken,
  chars,
  countRun,
  endOfLine,
  loadText,
  report,
  text,
  textLength,
  tokenCount,
  tokens,
} from "./buffers";
import { Char, CHAR_CLASSES, CharClass, isDigit, isSpace } from "./characters";
import { lexUnusualIdentifier } from "./identifiers";
import { resetInterpolation } from "./interpolation";
import { addToHash, internRange, kindOfName, prepareNames } from "./names";
import { lexNumber } from "./numbers";
import { finishPreprocessor, readDirective, startPreprocessor } from "./preprocessor";
import { LONGER_PUNCTUATION } from "./punctuation";
import { resetSkipping, skipBodyAfterToken } from "./skipping";
import { lexQuoted } from "./strings";

export const enum LexMode {
  Everything,
  SkipBodies,
  /** Stops at the `}` or `:` that ends the expression of an interpolation. */
  Hole,
}

const CONFLICT_MARKER_LENGTH = 7;

/** Fills the token buffer and the list of directives. */
export function lex(source: string, defines: Defines, mode: LexMode): void {
  startLexer(source, defines);
  lexTokens(0, mode);
  finishPreprocessor();
  addEndOfFile();
}

export function startLexer(source: string, defines: Defines): void {
  prepareNames();
  loadText(source);
  startPreprocessor(defines);
  resetInterpolation();
  resetSkipping();
}

/** Returns where it stopped. An opening bracket's value becomes its closing token, or NONE. */
export function lexTokens(position: number, mode: LexMode): number {
  const source = chars;
  const classes = CHAR_CLASSES;
  // While a bracket is open, its value links to the open one around it.
  let open = NONE;
  scanning: for (;;) {
    let code = source[position];
    let charClass: CharClass = classes[code];
    while (charClass === CharClass.Space) charClass = classes[(code = source[++position])];
    const start = position;
    switch (charClass) {
      case CharClass.Letter: {
        let hash = 0;
        do {
          hash = addToHash(hash, code);
          code = source[++position];
        } while (classes[code] <= CharClass.Digit);
        if (code > Char.LastAscii || code === Char.Backslash) {
          position = lexUnusualIdentifier(start);
          break;
        }
        const name = internRange(start, position, hash);
        addToken(kindOfName(name), start, position, name << 1);
        break;
      }
      case CharClass.Digit:
        position = lexNumber(start);
        break;
      case CharClass.Separator:
        addToken(LONGER_PUNCTUATION[code], start, ++position, 0);
        break;
      case CharClass.Open:
        addToken(LONGER_PUNCTUATION[code], start, ++position, open);
        open = tokenCount - 1;
        break;
      case CharClass.Close:
        if (mode === LexMode.Hole && open === NONE && code === Char.CloseBrace) break scanning;
        open = closeBracket(open, LONGER_PUNCTUATION[code]);
        addToken(LONGER_PUNCTUATION[code], start, ++position, 0);
        break;
      case CharClass.Operator:
        if (code === Char.Slash && (position = skipComment(start)) > start) continue;
        if (mode === LexMode.Hole && open === NONE && code === Char.Colon) break scanning;
        position = lexOperator(start, code);
        break;
      default:
        if (position >= textLength) break scanning;
        if (code === Char.Hash && mode !== LexMode.Hole) position = readDirective(start, tokenCount > 0);
        else if (isSpace(code) || isLineBreak(code)) position++;
        else position = lexOther(start);
        continue;
    }
    if (mode === LexMode.SkipBodies) position = skipBodyAfterToken(position, open);
  }
  while (open !== NONE) open = setClosingToken(open, NONE);
  return position;
}

/** Gives `start` if no comment starts at that slash. */
export function skipComment(start: number): number {
  const next = chars[start + 1];
  if (next === Char.Slash) return endOfLine(start + 2);
  if (next !== Char.Star) return start;
  const close = text.indexOf("*/", start + 2);
  if (close >= 0) return close + 2;
  report(start, "the comment has no closing `*/`");
  return textLength;
}

/** Returns the bracket that is open afterwards. A `}` gives up on the brackets that were left open within it. */
function closeBracket(open: number, kind: TokenKind): number {
  while (open !== NONE) {
    if (tokens[open * TokenField.Count + TokenField.Kind] === kind - 1) return setClosingToken(open, tokenCount);
    if (kind !== TokenKind.CloseBrace) break;
    open = setClosingToken(open, NONE);
  }
  return open;
}

function setClosingToken(open: number, close: number): number {
  const field = open * TokenField.Count + TokenField.Value;
  const outer = tokens[field];
  tokens[field] = close;
  return outer;
}

function lexOperator(start: number, first: number): number {
  let end = start + 1;
  let code = chars[end];
  if (first === Char.Dot && isDigit(code)) return lexNumber(start);
  if (code === first && isConflictMarker(start)) {
    report(start, "merge conflict marker");
    addToken(TokenKind.Bad, start, (end = endOfLine(start)), 0);
    return end;
  }
  let kind = LONGER_PUNCTUATION[first];
  while (code <= Char.LastAscii && LONGER_PUNCTUATION[(kind << 7) | code] !== 0) {
    kind = LONGER_PUNCTUATION[(kind << 7) | code];
    code = chars[++end];
  }
  addToken(kind, start, end, 0);
  return end;
}

function isConflictMarker(start: number): boolean {
  if (start > 0 && !isLineBreak(chars[start - 1])) return false;
  const code = chars[start];
  if (countRun(start, code) < CONFLICT_MARKER_LENGTH) return false;
  if (code === Char.Equals || code === Char.Bar) return true;
  return (code === Char.Less || code === Char.Greater) && chars[start + CONFLICT_MARKER_LENGTH] === Char.Space;
}

function lexOther(start: number): number {
  let end = lexQuoted(start);
  if (end === start) end = lexUnusualIdentifier(start);
  if (end > start) return end;
  const code = text.codePointAt(start)!;
  const shown =
    code > Char.Space && code < Char.LastAscii
      ? `\`${text[start]}\``
      : `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  report(start, `unexpected character ${shown}`);
  addToken(TokenKind.Bad, start, (end = start + (code > 0xffff ? 2 : 1)), 0);
  return end;
}
