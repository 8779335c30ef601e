import type { TypeSymbol } from "../../symbols/model";
import { Truth } from "./truth";
import { resolveType, whereIn } from "./type-references";
import type { TypeSystem } from "./type-system";
import { ARRAY_INTERFACES, hasKind, isUnknown, sameType, substitute, type NamedType, type Type } from "./types";

export interface Supertypes {
  /** The type itself unless it is an interface, then its base classes down to `object`. */
  readonly classes: readonly NamedType[];
  /** Those, and every interface. */
  readonly all: readonly NamedType[];
  /** A type that it inherits members from was not found. */
  readonly hasUnknownBase: boolean;
  readonly hasUnknownInterface: boolean;
}

const IMPLIED_BASE = {
  class: "System.Object",
  interface: "System.Object",
  struct: "System.ValueType",
  enum: "System.Enum",
  delegate: "System.MulticastDelegate",
};

export function declaredSupertypes(types: TypeSystem, symbol: TypeSymbol): Supertypes {
  const self = types.ownType(symbol);
  const { typeKind } = symbol;
  const bases = (typeKind === "enum" ? [] : symbol.bases()).map(({ type, context }) =>
    resolveType(types, type, whereIn(symbol, context, [], true)),
  );
  const hasBaseClass = bases.some((base) => hasKind(base, "class"));
  const isMissing = bases.some(isUnknown);
  if (!hasBaseClass && symbol.metadataName !== "System.Object") bases.push(types.core(IMPLIED_BASE[typeKind]));
  if (symbol.isRecord) bases.push(types.core("System.IEquatable`1", self));
  const known = bases.filter((base) => !isUnknown(base));
  const inherited = merge(types, known);
  const givesMembers = (base: Type) => typeKind === "interface" || hasKind(base, "class");
  return {
    classes: typeKind === "interface" ? inherited.classes : [self, ...inherited.classes],
    all: [self, ...inherited.all],
    hasUnknownBase:
      (isMissing && (typeKind === "interface" || (typeKind === "class" && !hasBaseClass))) ||
      known.some((base) => givesMembers(base) && types.supertypes(base).hasUnknownBase),
    hasUnknownInterface: isMissing || inherited.hasUnknownInterface,
  };
}

export function supertypesOf(types: TypeSystem, type: Type): Supertypes {
  switch (type.kind) {
    case "named": {
      const declared = types.basesOf(type.symbol);
      const substitution = types.substitutionOf(type);
      const fill = (base: NamedType) =>
        base.symbol === type.symbol ? type : (substitute(base, substitution) as NamedType);
      return { ...declared, classes: declared.classes.map(fill), all: declared.all.map(fill) };
    }
    case "array": {
      const interfaces = type.rank === 1 ? ARRAY_INTERFACES.map((name) => types.core(name, type.element)) : [];
      return merge(types, [types.core("System.Array"), ...interfaces.filter((each) => !isUnknown(each))]);
    }
    case "parameter": {
      const implied = types.core(type.declared.special === "struct" ? "System.ValueType" : "System.Object");
      return merge(types, [...type.constraints(), implied]);
    }
    case "anonymous":
      return merge(types, [types.core("System.Object")]);
    default:
      return { classes: [], all: [], hasUnknownBase: isUnknown(type), hasUnknownInterface: isUnknown(type) };
  }
}

/**
 * The types whose members a value has. A type parameter has those of the interfaces that its constraints name, and not of
 * those that its class implements: with `where T : List<int>` there is no `IList.Contains(object)`.
 */
export function memberOwnersOf(types: TypeSystem, type: Type): readonly NamedType[] {
  const { classes, all } = types.supertypes(type);
  if (type.kind !== "parameter") return hasKind(type, "interface") ? all : classes;
  const constraints = new Set<Type>([type]);
  for (const each of constraints)
    if (each.kind === "parameter") each.constraints().forEach((one) => constraints.add(one));
  const named = merge(
    types,
    [...constraints].filter((each) => hasKind(each, "interface")),
  ).all;
  const isNamed = (base: NamedType) =>
    named.some((one) => one.symbol === base.symbol && sameType(one, base) !== Truth.No);
  return all.filter((base) => !hasKind(base, "interface") || isNamed(base));
}

function merge(types: TypeSystem, bases: readonly Type[]): Supertypes {
  const parts = bases.map((base) => types.supertypes(base));
  const all: NamedType[] = [];
  for (const base of parts.flatMap((part) => part.all)) {
    if (!all.some((other) => other.symbol === base.symbol && sameType(other, base) === Truth.Yes)) all.push(base);
  }
  return {
    classes: parts.reduce<readonly NamedType[]>(
      (best, { classes }) => (classes.length > best.length ? classes : best),
      [],
    ),
    all,
    hasUnknownBase: parts.some((part) => part.hasUnknownBase),
    hasUnknownInterface: parts.some((part) => part.hasUnknownInterface),
  };
}
