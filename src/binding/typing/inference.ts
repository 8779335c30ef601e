import { Bounds, bestCommonType } from "./bounds";
import { invokeOf, plainElementType, resultsFor } from "./conversions";
import { naturalType, type Argument, type Lambda, type Operand } from "./operands";
import type { Member, TypeSystem } from "./type-system";
import {
  TASK,
  UNKNOWN,
  VALUE_TASK,
  isVoid,
  mentionsUnknown,
  nameOf,
  substitute,
  tupleElements,
  withoutNullable,
  type ParameterType,
  type Substitution,
  type Type,
} from "./types";

interface FunctionArgument {
  readonly operand: Operand & { kind: "lambda" | "method-group" };
  readonly target: Type;
  readonly inputs: readonly Type[];
  readonly output: Type;
}

/**
 * Infers a method's type arguments; undefined if that surely fails. With `until`, it stops once that lambda's parameter
 * types are settled, before looking at its body, and what is not yet inferred is unknown.
 */
export function inferTypeArguments(
  types: TypeSystem,
  typeParameters: readonly ParameterType[],
  args: readonly Argument[],
  targets: readonly Type[],
  until?: Operand,
): Substitution | undefined {
  const bounds = new Bounds(types, typeParameters);
  const functions: FunctionArgument[] = [];
  args.forEach(({ operand, refKind }, index) => {
    const target = targets[index];
    // A parameter type that was not found may mention any of the type parameters.
    if (mentionsUnknown(target)) for (const parameter of typeParameters) bounds.add("lower", UNKNOWN, parameter);
    if (refKind !== "none" && operand.kind === "value") return bounds.add("exact", operand.type, target);
    const invoke = operand.kind === "lambda" || operand.kind === "method-group" ? invokeOf(types, target) : undefined;
    if (!invoke || (operand.kind !== "lambda" && operand.kind !== "method-group")) {
      return addOperand(bounds, operand, target);
    }
    const inputs = invoke.parameters.map((parameter) => parameter.type);
    const written = operand.kind === "lambda" ? operand.writtenTypes : undefined;
    if (written?.length === inputs.length) written.forEach((type, at) => bounds.add("exact", type, inputs[at]));
    if (operand.kind === "lambda" && operand.writtenReturnType)
      bounds.add("exact", operand.writtenReturnType, invoke.type);
    functions.push({ operand, target, inputs: written ? [] : inputs, output: invoke.type });
  });

  const isReady = (argument: FunctionArgument) => argument.inputs.every((type) => bounds.unfixedIn(type).length === 0);
  const awaited = functions.find((argument) => argument.operand === until);
  while (bounds.unfixedParameters().length > 0) {
    if (until && (awaited ? isReady(awaited) : functions.length > 0)) break;
    for (const argument of functions) {
      if (bounds.unfixedIn(argument.output).length > 0 && isReady(argument)) addOutput(types, bounds, argument);
    }
    const next = nextToFix(bounds, functions);
    if (next.length === 0 || !next.every((parameter) => bounds.fix(parameter))) return undefined;
  }
  return new Map(typeParameters.map((parameter) => [parameter, bounds.fixed.get(parameter) ?? UNKNOWN]));
}

function addOperand(bounds: Bounds, operand: Operand, target: Type, isNested = false): void {
  if (operand.kind === "collection") {
    const element = plainElementType(withoutNullable(target));
    if (!element) return target.kind === "parameter" ? undefined : bounds.add("lower", UNKNOWN, target);
    return operand.elements.forEach((inner) => addOperand(bounds, inner, element, true));
  }
  const targets = operand.kind === "tuple" ? tupleElements(target) : undefined;
  if (operand.kind === "tuple" && targets?.length === operand.elements.length) {
    return operand.elements.forEach((inner, index) => addOperand(bounds, inner, targets[index], true));
  }
  const type = isNested && operand.kind === "lambda" ? UNKNOWN : naturalType(operand);
  if (type && !isVoid(type)) bounds.add("lower", type, target);
}

function addOutput(types: TypeSystem, bounds: Bounds, { operand, target, output }: FunctionArgument): void {
  const invoke = invokeOf(types, substitute(target, bounds.fixed));
  if (!invoke) return;
  let type: Type | undefined;
  if (operand.kind === "method-group") type = operand.returnTypeFor(invoke.parameters);
  else if ((operand.parameterCount ?? invoke.parameters.length) === invoke.parameters.length) {
    type = inferredReturnType(types, operand, invoke);
  }
  if (type && !isVoid(type)) bounds.add("lower", type, output);
}

/** Undefined if the lambda surely has none. */
export function inferredReturnType(types: TypeSystem, lambda: Lambda, invoke: Member): Type | undefined {
  if (lambda.writtenReturnType) return lambda.writtenReturnType;
  const results = resultsFor(lambda, invoke);
  const type = bestCommonType(types, results);
  if (!lambda.isAsync) return type;
  const task = nameOf(invoke.type).startsWith(VALUE_TASK) ? VALUE_TASK : TASK;
  const mayBeOtherTask = invoke.type.kind === "named" && !invoke.type.symbol.metadataName.startsWith(task);
  if (mayBeOtherTask) return UNKNOWN;
  // An expression of unknown type may be void, which makes the lambda a plain task.
  if (type?.kind === "unknown") return UNKNOWN;
  if (type) return types.core(`${task}\`1`, type);
  return results.every((result) => result.kind === "value") ? types.core(task) : undefined;
}

/** Those that wait for no other, or failing that, those that others wait for. */
function nextToFix(bounds: Bounds, functions: readonly FunctionArgument[]): ParameterType[] {
  const waiting = new Set<ParameterType>();
  const awaited = new Set<ParameterType>();
  for (const argument of functions) {
    const inputs = argument.inputs.flatMap((type) => bounds.unfixedIn(type));
    const outputs = bounds.unfixedIn(argument.output);
    if (inputs.length === 0 || outputs.length === 0) continue;
    for (const parameter of inputs) awaited.add(parameter);
    for (const parameter of outputs) waiting.add(parameter);
  }
  const bounded = bounds.unfixedParameters().filter((parameter) => bounds.hasBound(parameter));
  const independent = bounded.filter((parameter) => !waiting.has(parameter));
  return independent.length > 0 ? independent : bounded.filter((parameter) => awaited.has(parameter));
}
