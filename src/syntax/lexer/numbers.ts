import { TokenKind } from "../kinds";
import { addToken, chars, report, text } from "./buffers";
import { Char, CHAR_CLASSES, CharClass, isDigit } from "./characters";

const NUMBER =
  /0x[\da-f_]*(?:ul?|lu?)?|0b[01_]*(?:ul?|lu?)?|[\d_]+(?:ul?|lu?)|[\d_]*(?:\.\d[\d_]*)?(?:e[+-]?[\d_]*)?[fdm]?/iy;
const MISSING_DIGITS = /^0[xb][ul]*$|_[ul]*$|^(?!0x).*(?:_[.efdm]|e[+-]?(?![\d+-]))/i;

export function lexNumber(start: number): number {
  let end = start;
  while (isDigit(chars[end])) end++;
  if (CHAR_CLASSES[chars[end]] === CharClass.Letter || chars[end] === Char.Dot) {
    NUMBER.lastIndex = start;
    const literal = NUMBER.exec(text)![0];
    if (MISSING_DIGITS.test(literal)) report(start, "invalid number");
    end = start + literal.length;
  }
  addToken(TokenKind.NumericLiteral, start, end, 0);
  return end;
}
