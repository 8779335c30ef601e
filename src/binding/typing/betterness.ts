import type { Match } from "./applicability";
import { delegateTypeOf, invokeOf, mayBeStringHandler, plainElementType, typeConverts } from "./conversions";
import { inferredReturnType } from "./inference";
import { isNativeInteger, isSignedIntegral, isUnsignedIntegral } from "./numeric";
import type { Operand } from "./operands";
import { Truth, every } from "./truth";
import { spanConversion } from "./type-conversions";
import type { TypeSystem } from "./type-system";
import {
  READ_ONLY_SPAN,
  SPAN,
  TASK,
  UNKNOWN,
  VALUE_TASK,
  argumentOf,
  isVoid,
  mentionsUnknown,
  nameOf,
  partsOf,
  sameType,
  tupleElements,
  withoutNullable,
  type Type,
} from "./types";

type Better = "first" | "second" | "neither" | "unsure";

/** Whether the first surely is the better function member, should both apply. */
export function surelyBeats(types: TypeSystem, first: Match, second: Match): boolean {
  let isBetter = false;
  let areAllSame = true;
  for (const [index, { operand, refKind }] of first.args.entries()) {
    const [one, other] = [first.targets[index], second.targets[index]];
    if (sameType(one, other) === Truth.Yes) continue;
    areAllSame = false;
    const better = refKind === "out" ? "neither" : betterConversion(types, operand, one, other);
    if (better === "second" || better === "unsure") return false;
    isBetter ||= better === "first";
  }
  return isBetter || winsTieBreak(first, second, areAllSame);
}

function winsTieBreak(first: Match, second: Match, areAllSame: boolean): boolean {
  const [firstCount, secondCount] = [first, second].map(countParametersInUse);
  if (firstCount !== secondCount) {
    return first.isExpanded === second.isExpanded ? firstCount === first.args.length : second.isExpanded;
  }
  if (!areAllSame) return false;
  const [isFirstGeneric, isSecondGeneric] = [first, second].map((match) => match.member.typeParameters.length > 0);
  if (isFirstGeneric !== isSecondGeneric) return isSecondGeneric;
  if (first.isExpanded !== second.isExpanded) return second.isExpanded;
  const surplus = first.member.parameters.length - second.member.parameters.length;
  if (first.isExpanded && surplus !== 0) return surplus > 0;
  const [firstTypes, secondTypes] = [first, second].map((match) => match.parameters.map((each) => each.declaredType));
  const specific = moreSpecific(firstTypes, secondTypes);
  if (specific !== "neither" || !first.isExpanded) return specific === "first";
  return nameOf(first.member.parameters.at(-1)?.type ?? UNKNOWN) === READ_ONLY_SPAN && takesParamsArray(second, first);
}

function takesParamsArray(match: Match, rival: Match): boolean {
  const [own, other] = [match, rival].map(({ member }) => member.parameters.at(-1)?.type ?? UNKNOWN);
  return own.kind === "array" && sameType(own.element, plainElementType(other) ?? UNKNOWN) === Truth.Yes;
}

/** The arguments, and the defaults that stand in for missing ones. */
function countParametersInUse({ member, parameters }: Match): number {
  return parameters.length + member.parameters.filter((each) => !each.isParams && !parameters.includes(each)).length;
}

function moreSpecific(first: readonly Type[], second: readonly Type[]): Better {
  const verdicts = first.map((one, index): Better => {
    const other = second[index];
    if (!other || one.kind === "unknown" || other.kind === "unknown") return "unsure";
    if (one.kind === "parameter") return other.kind === "parameter" ? "neither" : "second";
    if (other.kind === "parameter") return "first";
    return one.kind === other.kind && nameOf(one) === nameOf(other)
      ? moreSpecific(partsOf(one), partsOf(other))
      : "neither";
  });
  if (verdicts.includes("unsure")) return "unsure";
  return pick(verdicts.includes("first"), verdicts.includes("second"));
}

function betterConversion(types: TypeSystem, operand: Operand, first: Type, second: Type): Better {
  if (mentionsUnknown(first) || mentionsUnknown(second) || sameType(first, second) !== Truth.No) return "unsure";
  if (operand.kind === "value" && operand.interpolation && [first, second].some(mayBeStringHandler)) return "unsure";
  const isFunction = operand.kind === "lambda" || operand.kind === "method-group";
  if (isFunction && !(delegateTypeOf(first) && delegateTypeOf(second))) {
    return delegateTypeOf(first) ? "first" : "unsure";
  }
  const exact = [first, second].map((type) => matchesExactly(types, operand, type));
  if (exact.includes(Truth.Maybe)) return "unsure";
  if (exact[0] !== exact[1]) return exact[0] === Truth.Yes ? "first" : "second";
  if (operand.kind === "collection" || operand.kind === "branches" || operand.kind === "method-group") return "unsure";
  if (operand.kind === "value") {
    // A conversion of the whole beats one of the branches.
    const isWhole = (type: Type) => typeConverts(types, operand.type, type) === Truth.Yes;
    if (operand.branches && !(isWhole(first) && isWhole(second))) return "unsure";
    const [isFirstSpan, isSecondSpan] = [first, second].map(
      (type) => spanConversion(types, operand.type, type) !== undefined,
    );
    if (isFirstSpan !== isSecondSpan) return pick(isFirstSpan, isSecondSpan);
  }
  return betterTarget(types, first, second);
}

function matchesExactly(types: TypeSystem, operand: Operand, type: Type): Truth {
  if (operand.kind === "value") return sameType(operand.type, type);
  if (operand.kind === "tuple") {
    const targets = tupleElements(type);
    if (targets?.length !== operand.elements.length) return Truth.No;
    return every(operand.elements, (element, index) => matchesExactly(types, element, targets[index]));
  }
  if (operand.kind !== "lambda") return Truth.No;
  const invoke = invokeOf(types, type);
  if (!invoke) return Truth.Maybe;
  if (isVoid(invoke.type)) return Truth.No;
  const inferred = inferredReturnType(types, operand, invoke);
  if (inferred) return sameType(inferred, invoke.type);
  return operand.results().every((result) => result.kind === "null" || result.kind === "adaptable")
    ? Truth.No
    : Truth.Maybe;
}

function betterTarget(types: TypeSystem, first: Type, second: Type): Better {
  const same = sameType(first, second);
  if (same !== Truth.No) return same === Truth.Yes ? "neither" : "unsure";
  const elements = [first, second].map((type) => argumentOf(type, SPAN, READ_ONLY_SPAN));
  if (types.languageVersion >= 14 && elements[0] && elements[1] && nameOf(first) !== nameOf(second)) {
    if (sameType(elements[0], elements[1]) !== Truth.Yes) return "unsure";
    return nameOf(first) === READ_ONLY_SPAN ? "first" : "second";
  }
  const [forward, backward] = [typeConverts(types, first, second), typeConverts(types, second, first)];
  if (forward === Truth.Maybe || backward === Truth.Maybe) return "unsure";
  if (forward === Truth.Yes || backward === Truth.Yes) return pick(forward === Truth.Yes, backward === Truth.Yes);
  const [firstResult, secondResult] = [first, second].map((type) => argumentOf(type, `${TASK}\`1`, `${VALUE_TASK}\`1`));
  if (firstResult && secondResult)
    return nameOf(first) === nameOf(second) ? betterTarget(types, firstResult, secondResult) : "unsure";
  const [firstInvoke, secondInvoke] = [first, second].map((type) => invokeOf(types, type));
  if (firstInvoke && secondInvoke) {
    const byResult = pick(!isVoid(firstInvoke.type), !isVoid(secondInvoke.type));
    if (byResult !== "neither") return byResult;
    const returnsDelegates = delegateTypeOf(firstInvoke.type) && delegateTypeOf(secondInvoke.type);
    return returnsDelegates ? "unsure" : betterTarget(types, firstInvoke.type, secondInvoke.type);
  }
  const [one, other] = [first, second].map(withoutNullable);
  if (isNativeInteger(one) || isNativeInteger(other)) return "unsure";
  return pick(isSignedIntegral(one) && isUnsignedIntegral(other), isSignedIntegral(other) && isUnsignedIntegral(one));
}

function pick(isFirst: boolean, isSecond: boolean): Better {
  return isFirst === isSecond ? "neither" : isFirst ? "first" : "second";
}
