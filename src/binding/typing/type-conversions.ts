import { widens } from "./numeric";
import { Truth, both, either, every, some, truthOf } from "./truth";
import type { TypeSystem } from "./type-system";
import {
  ARRAY_INTERFACES,
  NULLABLE,
  READ_ONLY_SPAN,
  SPAN,
  argumentOf,
  hasKind,
  isReferenceType,
  isVoid,
  nameOf,
  sameShape,
  sameType,
  tupleElements,
  withoutNullable,
  type NamedType,
  type ParameterType,
  type Type,
} from "./types";

/** Variance lets types expand without end, as in `class C : I<I<C>>`. */
const MAX_VARIANCE_DEPTH = 8;

/** The implicit conversions between types that involve no user-defined operator. */
export function standardConversion(types: TypeSystem, from: Type, to: Type): Truth {
  if (from.kind === "unknown" || to.kind === "unknown") return Truth.Maybe;
  if (from.kind === "pointer") return to.kind === "pointer" && isVoid(to.element) ? Truth.Yes : sameType(from, to);
  const target = argumentOf(to, NULLABLE);
  if (target) return sameOrWider(withoutNullable(from), target);
  const direct = sameOrWider(from, to);
  if (direct === Truth.Yes) return direct;
  return either(direct, spanConversion(types, from, to) ?? inherits(types, withoutNullable(from), to));
}

function sameOrWider(from: Type, to: Type): Truth {
  return either(sameType(from, to), widens(from, to));
}

/** The conversions that an extension allows for its receiver. */
export function receiverConversion(types: TypeSystem, from: Type, to: Type): Truth {
  const same = sameType(from, to);
  if (same === Truth.Yes || from.kind === "unknown" || to.kind === "unknown") return same;
  const [elements, targets] = [tupleElements(from), tupleElements(to)];
  if (elements && targets?.length === elements.length) {
    return every(elements, (element, index) => receiverConversion(types, element, targets[index]));
  }
  if (nameOf(to) === NULLABLE) return same;
  return either(same, spanConversion(types, from, to) ?? inherits(types, withoutNullable(from), to));
}

/** Undefined where C# 14's rules for spans have no say. */
export function spanConversion(types: TypeSystem, from: Type, to: Type): Truth | undefined {
  const target = types.languageVersion >= 14 ? argumentOf(to, SPAN, READ_ONLY_SPAN) : undefined;
  if (!target) return undefined;
  const isReadOnly = nameOf(to) === READ_ONLY_SPAN;
  if (nameOf(from) === "System.String") return isReadOnly ? sameType(types.core("System.Char"), target) : Truth.No;
  const element = from.kind === "array" && from.rank === 1 ? from.element : argumentOf(from, SPAN, READ_ONLY_SPAN);
  if (!element) return undefined;
  if (isReadOnly) return identityOrReference(types, element, target);
  return nameOf(from) === READ_ONLY_SPAN ? Truth.No : sameType(element, target);
}

export function identityOrReference(types: TypeSystem, from: Type, to: Type, depth = 0): Truth {
  const same = sameType(from, to);
  const isReference = isReferenceType(from);
  if (same === Truth.Yes || isReference === Truth.No) return same;
  return either(same, both(isReference, inherits(types, from, to, depth)));
}

/** Reference, boxing and type parameter conversions. */
export function inherits(types: TypeSystem, from: Type, to: Type, depth = 0): Truth {
  if (from.kind === "unknown" || to.kind === "unknown" || depth > MAX_VARIANCE_DEPTH) return Truth.Maybe;
  if (from.kind === "pointer" || isVoid(from) || (from.kind === "named" && from.symbol.isRefStruct)) return Truth.No;
  if (to.kind === "parameter") return from.kind === "parameter" ? dependsOn(from, to, []) : Truth.No;
  if (from.kind === "array") {
    const element = to.kind === "array" ? to.element : argumentOf(to, ...ARRAY_INTERFACES);
    const rank = to.kind === "array" ? to.rank : 1;
    if (element) return both(truthOf(from.rank === rank), identityOrReference(types, from.element, element, depth + 1));
  }
  if (to.kind !== "named" || hasKind(to, "struct") || hasKind(to, "enum")) return Truth.No;
  if (from.kind === "parameter" && from.declared.allowsRefStruct) return Truth.Maybe;
  if (to.symbol.metadataName === "System.Object") return Truth.Yes;
  const declared = some(types.supertypesNamed(from, to.symbol.metadataName), (supertype) =>
    both(sameShape(supertype, to), variantlyEqual(types, supertype, to, depth)),
  );
  return types.mayInheritUnseen(from, to) ? either(declared, Truth.Maybe) : declared;
}

function variantlyEqual(types: TypeSystem, from: NamedType, to: NamedType, depth: number): Truth {
  const parameters = types.typeParametersOf(to.symbol);
  return every(from.typeArguments, (source, index) => {
    const target = to.typeArguments[index];
    const variance = parameters[index].declared.variance;
    if (variance === "none") return sameType(source, target);
    const [narrow, wide] = variance === "out" ? [source, target] : [target, source];
    return identityOrReference(types, narrow, wide, depth + 1);
  });
}

function dependsOn(from: ParameterType, to: ParameterType, seen: readonly Type[]): Truth {
  if (seen.includes(from)) return Truth.No;
  return some(from.constraints(), (constraint) => {
    if (constraint.kind !== "parameter") return constraint.kind === "unknown" ? Truth.Maybe : Truth.No;
    return constraint === to ? Truth.Yes : dependsOn(constraint, to, [...seen, from]);
  });
}

/** A ref struct meets an interface constraint, though it cannot be converted to the interface. */
export function refStructImplements(types: TypeSystem, type: Type, wanted: Type): Truth {
  if (type.kind !== "named" || !type.symbol.isRefStruct || wanted.kind !== "named" || !hasKind(wanted, "interface"))
    return Truth.No;
  const declared = some(types.supertypesNamed(type, wanted.symbol.metadataName), (supertype) =>
    either(sameType(supertype, wanted), both(Truth.Maybe, variantlyEqual(types, supertype, wanted, 0))),
  );
  return types.mayInheritUnseen(type, wanted) ? either(declared, Truth.Maybe) : declared;
}
