import { constantFits } from "./numeric";
import { UNKNOWN_VALUE, valueOf, type Lambda, type MethodGroup, type Operand, type Value } from "./operands";
import { Truth, both, either, every, some, truthOf } from "./truth";
import { spanConversion, standardConversion } from "./type-conversions";
import type { Member, TypeSystem } from "./type-system";
import {
  ARRAY_INTERFACES,
  NULLABLE,
  READ_ONLY_SPAN,
  SPAN,
  TASK,
  UNKNOWN,
  VALUE_TASK,
  argumentOf,
  hasKind,
  isDescribedBy,
  isReferenceType,
  isValueType,
  isVoid,
  nameOf,
  sameType,
  tupleElements,
  withoutNullable,
  type NamedType,
  type Type,
} from "./types";

const FUNCTION_SUPERTYPES =
  /^System\.(Object|(Multicast)?Delegate|ICloneable|.*\.ISerializable|Linq\.Expressions\.(Lambda)?Expression)$/;

/** Whether an expression converts implicitly to a type. */
export function converts(types: TypeSystem, operand: Operand, to: Type): Truth {
  if (to.kind === "unknown") return Truth.Maybe;
  switch (operand.kind) {
    case "adaptable":
      return Truth.Yes;
    case "branches":
      return every(operand.branches, (branch) => converts(types, branch, to));
    case "lambda":
    case "method-group":
      return functionConverts(types, operand, to);
    case "collection":
      return collectionConverts(types, operand.elements, to);
  }
  const builtIn = convertsWithoutOperators(types, operand, to);
  return builtIn === Truth.Yes ? builtIn : either(builtIn, userDefinedConversion(types, operand, to));
}

export function typeConverts(types: TypeSystem, from: Type, to: Type): Truth {
  return converts(types, valueOf(from), to);
}

function convertsWithoutOperators(types: TypeSystem, operand: Operand, to: Type): Truth {
  if (to.kind === "unknown") return Truth.Maybe;
  if (operand.kind === "null") {
    return to.kind === "pointer" || nameOf(to) === NULLABLE ? Truth.Yes : isReferenceType(to);
  }
  if (operand.kind === "tuple") {
    const targets = tupleElements(withoutNullable(to));
    if (!targets) return operand.type ? standardConversion(types, operand.type, to) : Truth.No;
    if (targets.length !== operand.elements.length) return Truth.No;
    return every(operand.elements, (element, index) => converts(types, element, targets[index]));
  }
  if (operand.kind !== "value") return Truth.No;
  const standard = standardConversion(types, operand.type, to);
  return standard === Truth.Yes ? standard : either(standard, valueConverts(types, operand, to));
}

/** What an expression allows beyond the standard conversions of its type. */
function valueConverts(types: TypeSystem, value: Value, to: Type): Truth {
  const target = withoutNullable(to);
  if (value.interpolation) {
    if (value.interpolation === "single" && /^System\.(IFormattable|FormattableString)$/.test(nameOf(to)))
      return Truth.Yes;
    return mayBeStringHandler(to) ? Truth.Maybe : Truth.No;
  }
  if (argumentOf(to, SPAN, READ_ONLY_SPAN) && mayBeInlineArray(value.type)) return Truth.Maybe;
  const elements = tupleElements(withoutNullable(value.type));
  const targets = elements && tupleElements(target);
  if (elements && targets?.length === elements.length && (target !== to || nameOf(value.type) !== NULLABLE)) {
    return every(elements, (element, index) => typeConverts(types, element, targets[index]));
  }
  const asConstant = value.constant === undefined ? Truth.No : constantFits(value.constant, value.type, target);
  if (!value.branches) return asConstant;
  const byBranch = every(value.branches, (branch) => converts(types, branch, to));
  return either(asConstant, both(byBranch, Truth.Maybe));
}

/** Only an attribute tells. */
function mayBeInlineArray(type: Type): boolean {
  return (
    type.kind === "named" && hasKind(type, "struct") && !type.symbol.isRefStruct && type.symbol.namespace !== "System"
  );
}

export function mayBeStringHandler(type: Type): boolean {
  if (type.kind !== "named") return type.kind === "unknown";
  const { symbol } = type;
  if (["AppendLiteral", "AppendFormatted"].some((name) => symbol.membersNamed(name).length > 0)) return true;
  // A class may inherit them.
  return (
    symbol.typeKind === "class" &&
    symbol.namespace !== "System" &&
    symbol.annotations().attributes.some(({ name }) => name === "InterpolatedStringHandler")
  );
}

function userDefinedConversion(types: TypeSystem, operand: Operand, to: Type): Truth {
  const from = operand.kind === "value" || operand.kind === "tuple" ? operand.type : undefined;
  if (hasKind(to, "interface") || (from && (hasKind(from, "interface") || isVoid(from)))) return Truth.No;
  if (from && spanConversion(types, from, to) !== undefined) return Truth.No;
  const target = withoutNullable(to);
  const sources = from && types.supertypes(withoutNullable(from));
  const owners = [...(sources?.classes ?? []), ...(target.kind === "named" ? [target] : [])];
  const operators = owners.flatMap((owner) => types.membersNamed(owner, "op_Implicit"));
  const declared = some(operators, (operator) => operatorConverts(types, operator, operand, to));
  const mayHaveMore = sources?.hasUnknownBase || owners.some((owner) => types.mayHaveUnseenPart(owner.symbol));
  return mayHaveMore ? either(declared, Truth.Maybe) : declared;
}

function operatorConverts(types: TypeSystem, operator: Member, operand: Operand, to: Type): Truth {
  const input = operator.parameters[0]?.type ?? UNKNOWN;
  const gives = convertsWithoutOperators(types, valueOf(operator.type), to);
  if (gives === Truth.No) return gives;
  // Only a standard conversion may come first, which those of an interpolated string and of 0 to an enum are not.
  const isUnusual = (value: Value) => value.interpolation || hasKind(withoutNullable(input), "enum");
  const source = operand.kind === "value" && isUnusual(operand) ? valueOf(operand.type) : operand;
  const plain = convertsWithoutOperators(types, source, input);
  const underlying = operand.kind === "value" && argumentOf(operand.type, NULLABLE);
  const isLiftable = underlying && (isValueType(to) !== Truth.Yes || nameOf(to) === NULLABLE);
  const otherwise = convertsWithoutOperators(types, isLiftable ? valueOf(underlying) : operand, input);
  return both(gives, either(plain, both(otherwise, Truth.Maybe)));
}

/** The delegate type that a function is converted to, directly or as an expression tree. */
export function delegateTypeOf(type: Type): NamedType | undefined {
  const inner = argumentOf(type, "System.Linq.Expressions.Expression`1") ?? type;
  return inner.kind === "named" && inner.symbol.typeKind === "delegate" ? inner : undefined;
}

export function invokeOf(types: TypeSystem, type: Type): Member | undefined {
  const delegate = delegateTypeOf(type);
  return delegate && types.membersNamed(delegate, "Invoke")[0];
}

function functionConverts(types: TypeSystem, operand: Lambda | MethodGroup, to: Type): Truth {
  const invoke = invokeOf(types, to);
  if (!invoke) {
    if (hasKind(to, "delegate") || nameOf(to) === "System.Linq.Expressions.Expression`1") return Truth.Maybe;
    const hasNaturalType = operand.kind === "method-group" || operand.writtenTypes !== undefined;
    return hasNaturalType && FUNCTION_SUPERTYPES.test(nameOf(to)) ? Truth.Maybe : Truth.No;
  }
  if (operand.kind === "method-group") {
    return hasKind(to, "delegate") && operand.returnTypeFor(invoke.parameters) ? Truth.Maybe : Truth.No;
  }
  const head = lambdaHeadFits(operand, invoke);
  return head === Truth.No ? head : both(head, lambdaBodyFits(types, operand, invoke));
}

/** Looks only at what is written before the arrow. */
export function lambdaHeadFits(lambda: Lambda, invoke: Member): Truth {
  if (lambda.parameterCount === undefined) return Truth.Maybe;
  if (lambda.parameterCount !== invoke.parameters.length) return Truth.No;
  const written = every(lambda.writtenTypes ?? [], (type, index) => sameType(type, invoke.parameters[index].type));
  const returns = lambda.writtenReturnType ? sameType(lambda.writtenReturnType, invoke.type) : Truth.Yes;
  const isPlain = lambda.isPlain && invoke.parameters.every((parameter) => parameter.refKind === "none");
  return both(both(written, returns), isPlain ? Truth.Yes : Truth.Maybe);
}

function lambdaBodyFits(types: TypeSystem, lambda: Lambda, invoke: Member): Truth {
  const wanted = wantedResult(types, lambda.isAsync, invoke.type);
  if (!wanted) return Truth.No;
  if (wanted.kind === "unknown") return Truth.Maybe;
  const shape = isVoid(wanted) ? lambda.shape().fitsVoid : lambda.shape().fitsValue;
  if (shape === Truth.No) return shape;
  const results = isVoid(wanted) ? [] : resultsFor(lambda, invoke);
  const fits = every(results, (result) => converts(types, result, wanted));
  return both(both(shape, fits), isSurelyBoundFor(lambda, invoke) ? Truth.Yes : Truth.Maybe);
}

/** The code compiles, so the body has no error under the parameter types that all overloads agree on. */
function isSurelyBoundFor(lambda: Lambda, invoke: Member): boolean {
  return lambda
    .parameterTypes()
    .every((type, index) => sameType(type, invoke.parameters[index]?.type ?? UNKNOWN) === Truth.Yes);
}

/** What a lambda returns as that delegate. An overload that gives it other parameter types learns nothing. */
export function resultsFor(lambda: Lambda, invoke: Member): readonly Operand[] {
  const isAsTyped =
    lambda.writtenTypes ??
    lambda.parameterTypes().every((type, index) => isDescribedBy(invoke.parameters[index]?.type ?? UNKNOWN, type));
  return isAsTyped ? lambda.results() : [UNKNOWN_VALUE];
}

/** The type that `return` must give in a function of that return type; undefined if it cannot be `async`. */
export function wantedResult(types: TypeSystem, isAsync: boolean, returnType: Type): Type | undefined {
  if (!isAsync || isVoid(returnType)) return returnType;
  if (returnType.kind !== "named") return returnType.kind === "unknown" ? UNKNOWN : undefined;
  const { metadataName, namespace } = returnType.symbol;
  if (metadataName === TASK || metadataName === VALUE_TASK) return types.core("System.Void");
  const result = argumentOf(returnType, `${TASK}\`1`, `${VALUE_TASK}\`1`);
  return result ?? (namespace === "System" ? undefined : UNKNOWN);
}

function collectionConverts(types: TypeSystem, elements: readonly Operand[], to: Type): Truth {
  const target = withoutNullable(to);
  const element = plainElementType(target);
  if (element) return every(elements, (operand) => converts(types, operand, element));
  const isEnumerable = standardConversion(types, target, types.core("System.Collections.IEnumerable"));
  if (isEnumerable !== Truth.No) return Truth.Maybe;
  // A type with a collection builder needs only the enumerator pattern.
  const owners = types.supertypes(target).all;
  return both(truthOf(owners.some((owner) => owner.symbol.membersNamed("GetEnumerator").length > 0)), Truth.Maybe);
}

/** The element type of the collections that the compiler builds without looking for `Add`, and of `List<T>`. */
export function plainElementType(collection: Type): Type | undefined {
  if (collection.kind === "array") return collection.rank === 1 ? collection.element : undefined;
  return argumentOf(collection, SPAN, READ_ONLY_SPAN, "System.Collections.Generic.List`1", ...ARRAY_INTERFACES);
}
