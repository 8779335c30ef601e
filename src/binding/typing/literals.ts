import { TokenKind } from "../../syntax";
import type { FileTypes } from "./file-types";
import { ADAPTABLE, UNKNOWN_VALUE, valueOf, type Operand } from "./operands";
import { READ_ONLY_SPAN } from "./types";

const REAL_SUFFIXES: Readonly<Record<string, string>> = { f: "Single", m: "Decimal" };
/** In the order that an integer literal tries them, with the suffixes that allow each. */
const INTEGER_TYPES = [
  { name: "Int32", limit: 2n ** 31n, suffixes: /^$/ },
  { name: "UInt32", limit: 2n ** 32n, suffixes: /^u?$/ },
  { name: "Int64", limit: 2n ** 63n, suffixes: /^l?$/ },
  { name: "UInt64", limit: 2n ** 64n, suffixes: /^/ },
];

export function literalOperand({ tree, types }: FileTypes, node: number): Operand {
  const token = tree.token(node);
  switch (tree.tokenKind(token)) {
    case TokenKind.NullKeyword:
      return { kind: "null" };
    case TokenKind.DefaultKeyword:
      return ADAPTABLE;
    case TokenKind.TrueKeyword:
    case TokenKind.FalseKeyword:
      return { kind: "value", type: types.core("System.Boolean"), constant: NaN };
    case TokenKind.CharacterLiteral:
      return { kind: "value", type: types.core("System.Char"), constant: NaN };
    case TokenKind.StringLiteral:
      if (tree.text[tree.tokenEnd(token) - 1] === "8")
        return valueOf(types.core(READ_ONLY_SPAN, types.core("System.Byte")));
      return { kind: "value", type: types.core("System.String"), constant: NaN };
    case TokenKind.NumericLiteral: {
      const number = readNumber(tree.tokenText(token).replaceAll("_", "").toLowerCase());
      return number
        ? { kind: "value", type: types.core(`System.${number.name}`), constant: number.value }
        : UNKNOWN_VALUE;
    }
    default:
      return UNKNOWN_VALUE;
  }
}

function readNumber(text: string): { name: string; value: number } | undefined {
  const integer = /^(0x[\da-f]+|0b[01]+|\d+)([ul]*)$/.exec(text);
  if (!integer) return { name: REAL_SUFFIXES[text.slice(-1)] ?? "Double", value: parseFloat(text) };
  const value = BigInt(integer[1]);
  const type = INTEGER_TYPES.find(({ limit, suffixes }) => value < limit && suffixes.test(integer[2]));
  return type && { name: type.name, value: Number(value) };
}
