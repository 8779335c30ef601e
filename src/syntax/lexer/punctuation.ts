import { TokenKind } from "../kinds";

export const PUNCTUATION = new Map<TokenKind, string>(
  "{ } ( ) [ ] ; , . .. : :: ? ?? => -> + - * / % & | ^ ! ~ ++ -- && || == != < <= << > >= = += -= *= /= %= &= |= ^= <<= ??="
    .split(" ")
    .map((spelling, index) => [TokenKind.OpenBrace + index, spelling]),
);

/**
 * At `kind << 7 | character`, the token that the character makes of that one, or 0. Every prefix of an operator is an
 * operator too, so following this from kind 0 finds the longest.
 */
export const LONGER_PUNCTUATION = tabulatePunctuation();

function tabulatePunctuation(): Uint8Array {
  const table = new Uint8Array(TokenKind.BoolKeyword << 7);
  const kinds = new Map([...PUNCTUATION].map(([kind, spelling]) => [spelling, kind]));
  for (const [kind, spelling] of PUNCTUATION) {
    const shorter = kinds.get(spelling.slice(0, -1)) ?? 0;
    table[(shorter << 7) | spelling.charCodeAt(spelling.length - 1)] = kind;
  }
  return table;
}
