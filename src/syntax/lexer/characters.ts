export const enum Char {
  Nul = 0,
  Tab = 9,
  LineFeed = 10,
  Return = 13,
  Space = 32,
  Bang = 33,
  Quote = 34,
  Hash = 35,
  Dollar = 36,
  Ampersand = 38,
  Apostrophe = 39,
  OpenParen = 40,
  CloseParen = 41,
  Star = 42,
  Plus = 43,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Zero = 48,
  Nine = 57,
  Colon = 58,
  Semicolon = 59,
  Less = 60,
  Equals = 61,
  Greater = 62,
  At = 64,
  UpperU = 85,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  LowerU = 117,
  OpenBrace = 123,
  Bar = 124,
  CloseBrace = 125,
  LastAscii = 127,
}

/** What the lexer does at a character. The identifier characters come first, so one comparison finds them. */
export const enum CharClass {
  Letter,
  Digit,
  Space,
  /** A token of one character whatever follows, brackets aside. */
  Separator,
  Open,
  Close,
  Operator,
  Other,
}

/** Indexed by any UTF-16 code unit; those past ASCII are Other. */
export const CHAR_CLASSES = classifyCharacters();

function classifyCharacters(): Uint8Array {
  const classes = new Uint8Array(0x10000).fill(CharClass.Other);
  const assign = (characters: string, charClass: CharClass) => {
    for (const character of characters) classes[character.charCodeAt(0)] = charClass;
  };
  assign("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_", CharClass.Letter);
  assign("0123456789", CharClass.Digit);
  assign(" \t\r\n\v\f\x1a", CharClass.Space);
  assign(";,~", CharClass.Separator);
  assign("([{", CharClass.Open);
  assign(")]}", CharClass.Close);
  assign(".:?=+-*/%&|^!<>", CharClass.Operator);
  return classes;
}

export function isDigit(code: number): boolean {
  return code >= Char.Zero && code <= Char.Nine;
}

/** White space within a line. */
export function isSpace(code: number): boolean {
  if (code <= Char.LastAscii) {
    return CHAR_CLASSES[code] === CharClass.Space && code !== Char.LineFeed && code !== Char.Return;
  }
  if (code === 0xa0 || code === 0x1680 || (code >= 0x2000 && code <= 0x200a)) return true;
  return code === 0x202f || code === 0x205f || code === 0x3000 || code === 0xfeff;
}
