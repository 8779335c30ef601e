import { TokenKind } from "../kinds";
import { addToken, chars, text } from "./buffers";
import { Char, CHAR_CLASSES, CharClass } from "./characters";
import { internString, kindOfName } from "./names";

export interface Identifier {
  value: string;
  end: number;
}

const UNICODE_ESCAPE = /\\u([0-9a-fA-F]{4})|\\U(000[0-9a-fA-F]{5})/y;

/** The slow path, for identifiers with `@`, escapes or letters past ASCII. Gives `start` if there is none. */
export function lexUnusualIdentifier(start: number): number {
  const identifier = readIdentifier(chars[start] === Char.At ? start + 1 : start);
  if (!identifier) return start;
  const name = internString(identifier.value);
  const escaped = identifier.value.length !== identifier.end - start;
  addToken(escaped ? TokenKind.Identifier : kindOfName(name), start, identifier.end, (name << 1) | Number(escaped));
  return identifier.end;
}

export function readIdentifier(start: number): Identifier | undefined {
  let value = "";
  let end = start;
  for (;;) {
    let code = chars[end];
    let next = end + 1;
    if (code === Char.Backslash) {
      UNICODE_ESCAPE.lastIndex = end;
      const escape = UNICODE_ESCAPE.exec(text);
      if (!escape) break;
      code = parseInt(escape[1] ?? escape[2], 16);
      next = UNICODE_ESCAPE.lastIndex;
    }
    if (!(end === start ? startsIdentifier(code) : continuesIdentifier(code))) break;
    if (code <= Char.LastAscii || !/\p{Cf}/u.test(String.fromCodePoint(code))) value += String.fromCodePoint(code);
    end = next;
  }
  return end === start ? undefined : { value, end };
}

function startsIdentifier(code: number): boolean {
  if (code <= Char.LastAscii) return CHAR_CLASSES[code] === CharClass.Letter;
  return /[\p{L}\p{Nl}]/u.test(String.fromCodePoint(code));
}

function continuesIdentifier(code: number): boolean {
  if (code <= Char.LastAscii) return CHAR_CLASSES[code] <= CharClass.Digit;
  return /[\p{L}\p{Nl}\p{Nd}\p{Pc}\p{Mn}\p{Mc}\p{Cf}]/u.test(String.fromCodePoint(code));
}
