// The fast mode: bodies are passed over character by character, and give no tokens. The lexer has to guess what is a
// body. It may miss one, which the parser then steps over; it never takes a list of members or accessors for one.
import { NONE, TokenKind } from "../kinds";
import { TokenField } from "../storage";
import { chars, dropTokensFrom, textLength, tokenCount, tokens } from "./buffers";
import { Char } from "./characters";
import { skipComment } from "./lexer";
import { readDirective } from "./preprocessor";
import { lexQuoted } from "./strings";
import { Word } from "./words";

export const enum SkipUntil {
  CloseBrace,
  Semicolon,
  EndOfText,
}

const SIGNIFICANT = new Uint8Array(0x10000);
for (const character of "\0{};\"'@$/#") SIGNIFICANT[character.charCodeAt(0)] = 1;

let inTypeHeader = false;
let inInitializer = false;

export function resetSkipping(): void {
  inTypeHeader = inInitializer = false;
}

/** Called after each token with the innermost open bracket; returns where to go on. */
export function skipBodyAfterToken(position: number, open: number): number {
  const token = tokenCount - 1;
  switch (kindOf(token)) {
    case TokenKind.Identifier:
      if (isWord(token, Word.Record) || isWord(token, Word.Extension)) inTypeHeader = true;
      break;
    case TokenKind.ClassKeyword:
    case TokenKind.StructKeyword:
    case TokenKind.InterfaceKeyword:
      inTypeHeader = true;
      break;
    case TokenKind.Equals:
      if (isAmongMembers(open)) inInitializer = true;
      break;
    case TokenKind.Semicolon:
      resetSkipping();
      break;
    case TokenKind.Arrow:
      return !inInitializer && open !== NONE && isAmongMembers(open)
        ? skipCode(position, SkipUntil.Semicolon)
        : position;
    case TokenKind.OpenBrace: {
      if (inInitializer) return skipCode(position, SkipUntil.CloseBrace);
      if (!isAmongMembers(valueOf(token))) break;
      const isBody =
        !inTypeHeader && token > 1 && (kindOf(token - 1) === TokenKind.CloseParen || isAccessorName(token - 1));
      inTypeHeader = false;
      return isBody ? skipCode(position, SkipUntil.CloseBrace) : position;
    }
    case TokenKind.CloseBrace:
      // An enum's last value ends here with no semicolon. A brace that was skipped into is directly behind.
      if (token > 0 && kindOf(token - 1) !== TokenKind.OpenBrace) inInitializer = false;
  }
  return position;
}

/** Returns the offset of the unmatched `}`, of the `;` if that was asked for, or of the end. */
export function skipCode(position: number, until: SkipUntil): number {
  const source = chars;
  const significant = SIGNIFICANT;
  const firstDropped = tokenCount;
  for (let depth = 0; ;) {
    while (significant[source[position]] === 0) position++;
    const start = position++;
    switch (source[start]) {
      case Char.OpenBrace:
        depth++;
        break;
      case Char.CloseBrace:
        if (depth-- === 0 && until !== SkipUntil.EndOfText) return start;
        break;
      case Char.Semicolon:
        if (depth === 0 && until === SkipUntil.Semicolon) return start;
        break;
      case Char.Slash:
        position = Math.max(position, skipComment(start));
        break;
      case Char.Hash:
        position = readDirective(start, firstDropped > 0);
        break;
      case Char.Nul:
        if (start >= textLength) return start;
        break;
      default:
        position = Math.max(position, lexQuoted(start));
        dropTokensFrom(firstDropped);
    }
  }
}

function isAmongMembers(open: number): boolean {
  return open === NONE || kindOf(open) === TokenKind.OpenBrace;
}

/** A property may be called `get` too, but then its type comes before. */
function isAccessorName(token: number): boolean {
  const before = kindOf(token - 1);
  if (before !== TokenKind.OpenBrace && before !== TokenKind.CloseBrace && before !== TokenKind.Semicolon) return false;
  return kindOf(token) === TokenKind.Identifier;
}

function isWord(token: number, word: Word): boolean {
  return valueOf(token) === word << 1;
}

function kindOf(token: number): TokenKind {
  return tokens[token * TokenField.Count + TokenField.Kind];
}

function valueOf(token: number): number {
  return tokens[token * TokenField.Count + TokenField.Value];
}
