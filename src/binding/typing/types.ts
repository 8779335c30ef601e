import type { TypeParameter, TypeSymbol } from "../../symbols/model";
import { Truth, both, every, truthOf } from "./truth";

export type Type = NamedType | ArrayType | PointerType | ParameterType | AnonymousType | UnknownType;

export interface NamedType {
  readonly kind: "named";
  readonly symbol: TypeSymbol;
  /** Those of the outermost type first. */
  readonly typeArguments: readonly Type[];
  /** A tuple's element names, if they are known. */
  readonly elementNames?: readonly (string | undefined)[];
}

export interface ArrayType {
  readonly kind: "array";
  readonly element: Type;
  readonly rank: number;
}

export interface PointerType {
  readonly kind: "pointer";
  readonly element: Type;
}

/** There is one object for each type parameter. */
export interface ParameterType {
  readonly kind: "parameter";
  readonly declared: Omit<TypeParameter, "constraints" | "context">;
  constraints(): readonly Type[];
}

export interface AnonymousType {
  readonly kind: "anonymous";
  readonly names: readonly string[];
  readonly typeArguments: readonly Type[];
}

/** Stands for any type, `dynamic` included. It may be part of another type. */
export interface UnknownType {
  readonly kind: "unknown";
}

export type Substitution = ReadonlyMap<ParameterType, Type>;

export const UNKNOWN: UnknownType = { kind: "unknown" };
/** Unknown like any other, but for this: no extension is looked for on it. */
export const DYNAMIC: UnknownType = { kind: "unknown" };

export function isUnknown(type: Type | undefined): boolean {
  return type?.kind === "unknown";
}

export function mentionsUnknown(type: Type): boolean {
  return isUnknown(type) || partsOf(type).some(mentionsUnknown);
}

export const NULLABLE = "System.Nullable`1";
export const SPAN = "System.Span`1";
export const READ_ONLY_SPAN = "System.ReadOnlySpan`1";
export const ENUMERABLE = "System.Collections.Generic.IEnumerable`1";
export const TASK = "System.Threading.Tasks.Task";
export const VALUE_TASK = "System.Threading.Tasks.ValueTask";
/** What a one-dimensional array implements, beside the interfaces of `System.Array`. */
export const ARRAY_INTERFACES = ["IEnumerable", "ICollection", "IList", "IReadOnlyCollection", "IReadOnlyList"].map(
  (name) => `System.Collections.Generic.${name}\`1`,
);
/** A longer tuple nests the rest in its last type argument. */
export const TUPLE_WIDTH = 7;

/** The metadata name of a named type, else "". */
export function nameOf(type: Type): string {
  return type.kind === "named" ? type.symbol.metadataName : "";
}

export function hasKind(type: Type, typeKind: TypeSymbol["typeKind"]): boolean {
  return type.kind === "named" && type.symbol.typeKind === typeKind;
}

export function isVoid(type: Type): boolean {
  return nameOf(type) === "System.Void";
}

/** The `T` of a `G<T>`, if the type is one of the named generic types. */
export function argumentOf(type: Type, ...names: readonly string[]): Type | undefined {
  return type.kind === "named" && names.includes(type.symbol.metadataName) ? type.typeArguments[0] : undefined;
}

export function withoutNullable(type: Type): Type {
  return argumentOf(type, NULLABLE) ?? type;
}

export function tupleElements(type: Type): readonly Type[] | undefined {
  if (type.kind !== "named" || !type.symbol.metadataName.startsWith("System.ValueTuple`")) return undefined;
  if (type.typeArguments.length <= TUPLE_WIDTH) return type.typeArguments;
  const rest = tupleElements(type.typeArguments[TUPLE_WIDTH]);
  return rest && [...type.typeArguments.slice(0, TUPLE_WIDTH), ...rest];
}

export function partsOf(type: Type): readonly Type[] {
  if (type.kind === "named" || type.kind === "anonymous") return type.typeArguments;
  return type.kind === "array" || type.kind === "pointer" ? [type.element] : [];
}

export function mentions(type: Type, part: Type): boolean {
  return type === part || partsOf(type).some((inner) => mentions(inner, part));
}

export function substitute(type: Type, substitution: Substitution): Type {
  if (substitution.size === 0) return type;
  if (type.kind === "parameter") return substitution.get(type) ?? type;
  return withParts(type, (part) => substitute(part, substitution));
}

function withParts(type: Type, change: (part: Type, index: number) => Type): Type {
  if (type.kind === "array" || type.kind === "pointer") return { ...type, element: change(type.element, 0) };
  if (type.kind === "unknown" || type.kind === "parameter" || type.typeArguments.length === 0) return type;
  return { ...type, typeArguments: type.typeArguments.map(change) };
}

/** Whether there is an identity conversion. */
export function sameType(first: Type, second: Type): Truth {
  if (first.kind === "unknown" || second.kind === "unknown") return Truth.Maybe;
  const shape = sameShape(first, second);
  if (shape === Truth.No) return shape;
  const parts = partsOf(second);
  const sameParts = every(partsOf(first), (part, index) => sameType(part, parts[index]));
  return both(shape, sameParts);
}

/** Compares the outermost level only. Two assemblies' types of one name may be one type, by forwarding. */
export function sameShape(first: Type, second: Type): Truth {
  if (first === second) return Truth.Yes;
  if (first.kind === "named" && second.kind === "named") {
    if (first.symbol === second.symbol) return Truth.Yes;
    return first.symbol.metadataName === second.symbol.metadataName ? Truth.Maybe : Truth.No;
  }
  if (first.kind === "array" && second.kind === "array") return truthOf(first.rank === second.rank);
  if (first.kind === "anonymous" && second.kind === "anonymous") {
    return truthOf(first.names.join() === second.names.join());
  }
  return truthOf(first.kind === "pointer" && second.kind === "pointer");
}

/** What can be said of a type that is one of these: the parts in which they differ are unknown. */
export function agreedType(types: readonly Type[]): Type {
  return types.length === 0 ? UNKNOWN : types.reduce(agreeOnTwo);
}

function agreeOnTwo(first: Type, second: Type): Type {
  if (first === second) return first;
  if (sameShape(first, second) !== Truth.Yes) return UNKNOWN;
  const parts = partsOf(second);
  const agreed = withParts(first, (part, index) => agreeOnTwo(part, parts[index]));
  if (agreed.kind !== "named" || second.kind !== "named") return agreed;
  return agreed.elementNames?.join() === second.elementNames?.join() ? agreed : { ...agreed, elementNames: undefined };
}

/** Whether all that `known` says holds for `type` too. */
export function isDescribedBy(type: Type, known: Type): boolean {
  if (known.kind === "unknown") return true;
  const parts = partsOf(type);
  return (
    sameShape(type, known) === Truth.Yes && partsOf(known).every((part, index) => isDescribedBy(parts[index], part))
  );
}

export function isReferenceType(type: Type, seen: readonly Type[] = []): Truth {
  switch (type.kind) {
    case "unknown":
      return type === DYNAMIC ? Truth.Yes : Truth.Maybe;
    case "named":
      return truthOf(type.symbol.typeKind !== "struct" && type.symbol.typeKind !== "enum");
    case "parameter": {
      if (type.declared.special !== "none") return truthOf(type.declared.special === "class");
      if (seen.includes(type)) return Truth.No;
      const implied = type.constraints().map((constraint) => {
        if (hasKind(constraint, "interface") || /^System\.(Object|ValueType|Enum)$/.test(nameOf(constraint))) {
          return Truth.No;
        }
        // `where T : U` with `U : class` still lets T be a struct, if U is an interface.
        const truth = isReferenceType(constraint, [...seen, type]);
        return constraint.kind === "parameter" ? both(truth, Truth.Maybe) : truth;
      });
      return Math.max(Truth.No, ...implied);
    }
    default:
      return truthOf(type.kind !== "pointer");
  }
}

export function isValueType(type: Type): Truth {
  if (type.kind === "unknown") return Truth.Maybe;
  if (type.kind !== "parameter") return truthOf(hasKind(type, "struct") || hasKind(type, "enum"));
  if (type.declared.special !== "none") return truthOf(type.declared.special === "struct");
  return type.constraints().some(isUnknown) ? Truth.Maybe : Truth.No;
}
