import { tupleElements, type ParameterType, type Type } from "../../binding/typing/types";
import { writeIdentifier } from "../../binding/write-names";
import type { TypeSymbol } from "../../symbols/model";

export type TypeArguments = ReadonlyMap<ParameterType, string>;

/** A spelling that means the type anywhere. Undefined if a part of it is not known. */
export function typeText(type: Type, typeArguments: TypeArguments = new Map()): string | undefined {
  const all = (types: readonly Type[]) => {
    const texts = types.map((each) => typeText(each, typeArguments));
    return texts.every((text) => text !== undefined) ? texts : undefined;
  };
  if (type.kind === "parameter") return typeArguments.get(type);
  if (type.kind === "array") {
    const element = typeText(type.element, typeArguments);
    return element?.replace(/(\[,*\])*$/, (inner) => `[${",".repeat(type.rank - 1)}]${inner}`);
  }
  if (type.kind !== "named") return undefined;
  const names = type.elementNames;
  const elements = names && all(tupleElements(type) ?? []);
  if (names && elements && elements.length > 1) {
    return `(${elements.map((text, index) => (names[index] ? `${text} ${writeIdentifier(names[index])}` : text)).join(", ")})`;
  }
  const texts = all(type.typeArguments);
  return texts && nameOf(type.symbol, texts);
}

function nameOf(symbol: TypeSymbol, typeArguments: readonly string[]): string {
  const split = typeArguments.length - symbol.arity;
  const outer = symbol.containingType
    ? `${nameOf(symbol.containingType, typeArguments.slice(0, split))}.`
    : `global::${symbol.namespace
        .split(".")
        .filter(Boolean)
        .map((part) => `${writeIdentifier(part)}.`)
        .join("")}`;
  return outer + writeIdentifier(symbol.name) + (symbol.arity > 0 ? `<${typeArguments.slice(split).join(", ")}>` : "");
}
