import { Truth, truthOf } from "./truth";
import { nameOf, type Type } from "./types";

const TO_REAL = ["Single", "Double", "Decimal"];
const WIDENINGS = new Map<string, readonly string[]>([
  ["SByte", ["Int16", "Int32", "Int64", ...TO_REAL]],
  ["Byte", ["Int16", "UInt16", "Int32", "UInt32", "Int64", "UInt64", ...TO_REAL]],
  ["Int16", ["Int32", "Int64", ...TO_REAL]],
  ["UInt16", ["Int32", "UInt32", "Int64", "UInt64", ...TO_REAL]],
  ["Char", ["UInt16", "Int32", "UInt32", "Int64", "UInt64", ...TO_REAL]],
  ["Int32", ["Int64", ...TO_REAL]],
  ["UInt32", ["Int64", "UInt64", ...TO_REAL]],
  ["Int64", TO_REAL],
  ["UInt64", TO_REAL],
  ["Single", ["Double"]],
  ["Double", []],
  ["Decimal", []],
]);
const CONSTANT_RANGES = new Map<string, readonly [number, number]>([
  ["SByte", [-128, 127]],
  ["Byte", [0, 255]],
  ["Int16", [-32768, 32767]],
  ["UInt16", [0, 65535]],
  ["UInt32", [0, Infinity]],
  ["UInt64", [0, Infinity]],
]);
const SHORT_NAMES = new Map([...WIDENINGS.keys()].map((name) => [`System.${name}`, name]));

/** `Int32` and so on for the built-in numeric types and `char`; else "". */
export function numericName(type: Type): string {
  return SHORT_NAMES.get(nameOf(type)) ?? "";
}

/** `nint` and `IntPtr` share a name, but not always their conversions and operators. */
export function isNativeInteger(type: Type): boolean {
  return nameOf(type) === "System.IntPtr" || nameOf(type) === "System.UIntPtr";
}

export function widens(from: Type, to: Type): Truth {
  if (isNativeInteger(from)) return /64|Single|Double|Decimal/.test(numericName(to)) ? Truth.Maybe : Truth.No;
  if (isNativeInteger(to)) return /Byte|16|32|Char/.test(numericName(from)) ? Truth.Maybe : Truth.No;
  return truthOf(WIDENINGS.get(numericName(from))?.includes(numericName(to)) ?? false);
}

/** The conversions that only a constant has. Its value is NaN where it is not known. */
export function constantFits(value: number, from: Type, to: Type): Truth {
  const source = numericName(from);
  if (source === "" || to.kind !== "named") return Truth.No;
  if (to.symbol.typeKind === "enum") {
    if (value === 0 && source === "Int32") return Truth.Yes;
    return value === 0 || Number.isNaN(value) ? Truth.Maybe : Truth.No;
  }
  const target = numericName(to);
  const range = CONSTANT_RANGES.get(target);
  if (!range || !(source === "Int32" || (source === "Int64" && target === "UInt64"))) return Truth.No;
  return Number.isNaN(value) ? Truth.Maybe : truthOf(value >= range[0] && value <= range[1]);
}

export function isSignedIntegral(type: Type): boolean {
  return /^(SByte|Int)/.test(numericName(type));
}

export function isUnsignedIntegral(type: Type): boolean {
  return /^(Byte|UInt)/.test(numericName(type));
}
