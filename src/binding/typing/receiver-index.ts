import { append, distinct } from "../../collections";
import type { MemberSymbol } from "../../symbols/model";
import { TypeSystem } from "./type-system";
import { UNKNOWN, hasKind, nameOf, type Type } from "./types";

/** Fewer overloads than this are simply tried one by one. */
const MIN_INDEXED = 32;

/** The positions of a level's extensions by the plain class or struct that each extends; the others are under "". */
const indexes = new WeakMap<readonly MemberSymbol[], Map<string, number[]>>();

/** The extensions that may take the receiver. A generated mapper has an overload, and a call, for each of many types. */
export function narrowByReceiver(
  types: TypeSystem,
  symbols: readonly MemberSymbol[],
  receiver: Type,
): readonly MemberSymbol[] {
  if (symbols.length < MIN_INDEXED || receiver.kind !== "named") return symbols;
  const { classes, hasUnknownBase } = types.basesOf(receiver.symbol);
  if (hasUnknownBase || classes.some(({ symbol }) => types.mayHaveUnseenPart(symbol))) return symbols;
  const index = indexes.get(symbols) ?? indexByReceiver(types, symbols);
  indexes.set(symbols, index);
  const positions = ["", ...distinct(classes.map(nameOf))].flatMap((name) => index.get(name) ?? []);
  return positions.sort((a, b) => a - b).map((position) => symbols[position]);
}

function indexByReceiver(types: TypeSystem, symbols: readonly MemberSymbol[]): Map<string, number[]> {
  const index = new Map<string, number[]>();
  for (const [position, symbol] of symbols.entries()) {
    const type = types.declarationOf(symbol).receiver?.type ?? UNKNOWN;
    const isPlain = type.kind === "named" && type.typeArguments.length === 0 && !hasKind(type, "interface");
    append(index, isPlain ? nameOf(type) : "", position);
  }
  return index;
}
