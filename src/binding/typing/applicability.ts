import { Bounds } from "./bounds";
import { converts, invokeOf, lambdaHeadFits, mayBeStringHandler, plainElementType } from "./conversions";
import { inferTypeArguments } from "./inference";
import { valueOf, type Argument, type Operand } from "./operands";
import { isPrimitive } from "./predefined-operators";
import { Truth, both, either, every, truthOf } from "./truth";
import { identityOrReference, inherits, receiverConversion, refStructImplements } from "./type-conversions";
import { NO_SUBSTITUTION, type Member, type TypeSystem, type TypedParameter } from "./type-system";
import {
  NULLABLE,
  READ_ONLY_SPAN,
  SPAN,
  UNKNOWN,
  argumentOf,
  hasKind,
  isReferenceType,
  isUnknown,
  isValueType,
  mentions,
  mentionsUnknown,
  nameOf,
  sameType,
  substitute,
  type ParameterType,
  type Substitution,
  type Type,
} from "./types";

/** The arguments of a call. Those of an extension start with the receiver. */
export interface Call {
  readonly args: readonly Argument[];
  readonly typeArguments: readonly Type[];
  /** For a method group, the `Invoke` of its delegate type. The arguments are then its parameters. */
  readonly invoke?: Member;
}

/** A member in one form, normal or with `params` expanded, that may take a call. */
export interface Match {
  readonly member: Member;
  readonly args: readonly Argument[];
  readonly isExpanded: boolean;
  /** For each argument. */
  readonly parameters: readonly TypedParameter[];
  /** For each argument, the type that it is converted to. */
  readonly targets: readonly Type[];
  readonly type: Type;
  /** Whether it takes the arguments, which is enough to hide the members of base types. */
  readonly takesArguments: Truth;
  /** Whether it does, and passes the later tests too. */
  readonly applies: Truth;
}

/**
 * The forms in which a member may apply. With `until`, only as far as is known before that argument is converted:
 * bodies of lambdas are not judged, so the result is good for its `targets` only.
 */
export function matchesOf(types: TypeSystem, member: Member, call: Call, until?: Operand): Match[] {
  const normal = matchForm(types, member, call, false, until);
  if (call.invoke) return normal ? asDelegateTarget(types, normal, call.invoke) : [];
  const last = member.parameters.at(-1);
  const mayExpand = last?.isParams && (last.type.kind === "array" || types.languageVersion >= 13);
  if (!mayExpand || (!until && normal?.takesArguments === Truth.Yes)) return normal ? [normal] : [];
  const expanded = matchForm(types, member, call, true, until);
  if (!normal || !expanded) return [normal ?? expanded].filter((match) => match !== undefined);
  return [normal, { ...expanded, applies: both(expanded.applies, Truth.Maybe) }];
}

/** A delegate fills in no default values, and passes over a method that returns something else. */
function asDelegateTarget(types: TypeSystem, match: Match, invoke: Member): Match[] {
  const { member, args } = match;
  if (member.parameters.length + (member.receiver ? 1 : 0) !== args.length) return [];
  // Nor does it pass a value, its receiver included, to an `in` or `ref` parameter, as a call does.
  const isByRef =
    [member, invoke].some(({ symbol }) => symbol?.signature().returnsByRef) ||
    match.parameters.some(({ refKind }, index) => refKind !== args[index].refKind);
  const fits =
    isByRef || (member.receiver && isSpan(match.targets[0]))
      ? Truth.Maybe
      : sinceImprovedCandidates(types, identityOrReference(types, match.type, invoke.type));
  return [{ ...match, applies: both(match.applies, fits) }];
}

/** A method group does not convert its receiver to a span, as a call does. */
function isSpan(type: Type): boolean {
  return argumentOf(type, SPAN, READ_ONLY_SPAN) !== undefined;
}

function matchForm(
  types: TypeSystem,
  member: Member,
  call: Call,
  isExpanded: boolean,
  until?: Operand,
): Match | undefined {
  const { args } = call;
  const parameters = assignParameters(member, args, isExpanded);
  if (!parameters) return undefined;
  const declared = parameters.map((parameter) =>
    isExpanded && parameter.isParams ? paramsElement(parameter) : parameter.type,
  );
  const substitution = typeArgumentsFor(types, member, call, declared, until);
  if (!substitution) return undefined;
  const targets = declared.map((type) => substitute(type, substitution));
  const argumentsFit = every(args, (argument, index) => {
    if (parameters[index] === member.receiver)
      return receiverFits(types, argument.operand, parameters[index], targets[index]);
    if (until && !isSelfContained(argument.operand)) return headFits(types, argument.operand, targets[index]);
    return argumentFits(types, argument, parameters[index], targets[index]);
  });
  if (argumentsFit === Truth.No) return undefined;
  const isInferred = [...substitution.values()].every((type) => !mentionsUnknown(type));
  const takesArguments = both(argumentsFit, isInferred ? Truth.Yes : Truth.Maybe);
  const applies = both(takesArguments, sinceImprovedCandidates(types, meetsConstraints(types, member, substitution)));
  const type = substitute(member.type, substitution);
  return { member, args, isExpanded, parameters, targets, type, takesArguments, applies };
}

/** An extension that is named but not called: a property, or a method group. Only the receiver is known,
 * which is enough for a method only where it gives the group its natural type, as in `var f = a.M;`. */
export function matchReceiver(
  types: TypeSystem,
  member: Member,
  receiver: Argument,
  isNatural = false,
): Match | undefined {
  const parameter = member.receiver;
  if (!parameter || receiver.operand.kind !== "value") return undefined;
  const bounds = new Bounds(types, member.typeParameters);
  bounds.add("lower", receiver.operand.type, parameter.type);
  for (const each of member.typeParameters) bounds.fix(each);
  const target = substitute(parameter.type, bounds.fixed);
  const takesArguments = receiverFits(types, receiver.operand, parameter, target);
  if (takesArguments === Truth.No) return undefined;
  const isMethod = member.symbol?.kind === "method";
  const isDetermined = member.typeParameters.every(
    (each) =>
      !mentionsUnknown(bounds.fixed.get(each) ?? UNKNOWN) &&
      !member.parameters.some(({ type }) => mentions(type, each)),
  );
  const isDecided = !isMethod || (isNatural && isDetermined && parameter.refKind === "none" && !isSpan(target));
  const applies = both(takesArguments, isDecided ? meetsConstraints(types, member, bounds.fixed) : Truth.Maybe);
  const type = isMethod ? UNKNOWN : substitute(member.type, bounds.fixed);
  const [parameters, targets] = [[parameter], [target]];
  return { member, args: [receiver], isExpanded: false, parameters, targets, type, takesArguments, applies };
}

/** Before C# 7.3 a candidate that fails these tests stays in, and is an error if it wins. */
export function sinceImprovedCandidates(types: TypeSystem, passes: Truth): Truth {
  return types.languageVersion >= 7.3 ? passes : either(passes, Truth.Maybe);
}

/** The parameter that each argument goes to; undefined if count or labels rule the member out. */
function assignParameters(
  member: Member,
  args: readonly Argument[],
  isExpanded: boolean,
): TypedParameter[] | undefined {
  const all = member.receiver ? [member.receiver, ...member.parameters] : member.parameters;
  const assigned: TypedParameter[] = [];
  let isOutOfOrder = false;
  for (const [index, { label }] of args.entries()) {
    const byPosition = isExpanded ? all[Math.min(index, all.length - 1)] : all[index];
    const parameter = label === undefined ? byPosition : all.find((each) => each.name === label);
    if (!parameter || (label === undefined && isOutOfOrder)) return undefined;
    const earlier = assigned.indexOf(parameter);
    const joinsList = isExpanded && parameter.isParams && label === undefined && args[earlier]?.label === undefined;
    if (earlier >= 0 && !joinsList) return undefined;
    isOutOfOrder ||= parameter !== byPosition;
    assigned.push(parameter);
  }
  const mayBeLeftOut = (parameter: TypedParameter) => (parameter.isParams ? isExpanded : parameter.isOptional);
  return all.every((parameter) => mayBeLeftOut(parameter) || assigned.includes(parameter)) ? assigned : undefined;
}

function paramsElement(parameter: TypedParameter): Type {
  return plainElementType(parameter.type) ?? UNKNOWN;
}

function typeArgumentsFor(
  types: TypeSystem,
  { typeParameters, symbol }: Member,
  { args, typeArguments }: Call,
  targets: readonly Type[],
  until: Operand | undefined,
): Substitution | undefined {
  if (typeArguments.length === 0) {
    return typeParameters.length === 0
      ? NO_SUBSTITUTION
      : inferTypeArguments(types, typeParameters, args, targets, until);
  }
  const isWhole = typeArguments.length === typeParameters.length;
  if (!isWhole && !(symbol?.extension === "block" && typeArguments.length < typeParameters.length)) return undefined;
  return new Map(typeParameters.map((parameter, index) => [parameter, isWhole ? typeArguments[index] : UNKNOWN]));
}

function receiverFits(types: TypeSystem, operand: Operand, parameter: TypedParameter, target: Type): Truth {
  if (operand.kind !== "value") return Truth.Maybe;
  return parameter.refKind === "none"
    ? receiverConversion(types, operand.type, target)
    : sameType(operand.type, target);
}

/** Whether it can be converted without typing the body of a lambda. */
function isSelfContained(operand: Operand): boolean {
  return operand.kind === "null" || (operand.kind === "value" && !operand.branches);
}

function headFits(types: TypeSystem, operand: Operand, target: Type): Truth {
  if (operand.kind !== "lambda" && operand.kind !== "method-group") return Truth.Maybe;
  const invoke = invokeOf(types, target);
  if (!invoke) return converts(types, operand, target);
  return operand.kind === "lambda" ? lambdaHeadFits(operand, invoke) : Truth.Maybe;
}

function argumentFits(
  types: TypeSystem,
  { operand, refKind }: Argument,
  parameter: TypedParameter,
  target: Type,
): Truth {
  if (refKind === "none") {
    if (parameter.refKind === "none" || parameter.refKind === "in") return converts(types, operand, target);
    // `ref` is left out before a string handler.
    const isHandler = operand.kind === "value" && (operand.interpolation || isUnknown(operand.type));
    return parameter.refKind === "ref" && isHandler && mayBeStringHandler(target) ? Truth.Maybe : Truth.No;
  }
  const isPassedAlike =
    refKind === "ref" && parameter.refKind === "in" ? Truth.Maybe : truthOf(refKind === parameter.refKind);
  return both(isPassedAlike, operand.kind === "value" ? sameType(operand.type, target) : Truth.Yes);
}

function meetsConstraints(types: TypeSystem, member: Member, substitution: Substitution): Truth {
  if (member.typeParameters.length === 0) return Truth.Yes;
  const all = new Map([...member.substitution, ...substitution]);
  return every(member.typeParameters, (parameter) => {
    const type = substitution.get(parameter) ?? UNKNOWN;
    const inheritsAll = every(parameter.constraints(), (constraint) => {
      const wanted = substitute(constraint, all);
      return either(
        sameType(type, wanted),
        either(inherits(types, type, wanted), refStructImplements(types, type, wanted)),
      );
    });
    return both(inheritsAll, meetsKeywordConstraints(type, parameter));
  });
}

function meetsKeywordConstraints(type: Type, { declared }: ParameterType): Truth {
  if (declared.special === "class" && isReferenceType(type) !== Truth.Yes) return isReferenceType(type);
  if (declared.special === "struct") {
    const isPlainValue = nameOf(type) === NULLABLE ? Truth.No : isValueType(type);
    if (isPlainValue !== Truth.Yes) return isPlainValue;
  }
  if (type.kind === "named" && type.symbol.isRefStruct && !declared.allowsRefStruct) return Truth.No;
  if (declared.needsConstructor && (type.kind === "array" || hasKind(type, "interface") || hasKind(type, "delegate")))
    return Truth.No;
  const isUnusual =
    type.kind === "pointer" ||
    (type.kind === "parameter" && type.declared.allowsRefStruct && !declared.allowsRefStruct);
  const isSurelyUnmanaged = isPrimitive(valueOf(type)) || (type.kind === "parameter" && type.declared.isUnmanaged);
  const needsMore =
    (declared.isUnmanaged && !isSurelyUnmanaged) || (declared.needsConstructor && isValueType(type) !== Truth.Yes);
  return isUnusual || needsMore ? Truth.Maybe : Truth.Yes;
}
