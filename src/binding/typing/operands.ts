import type { Parameter } from "../../symbols/model";
import type { Truth } from "./truth";
import { UNKNOWN, isUnknown, type Type } from "./types";

/** An expression, as far as conversions care. Many have no type until they are converted. */
export type Operand =
  | Value
  | { readonly kind: "null" }
  /** `default`, `throw`, `new()` and `out var`, which take whatever type is wanted. */
  | { readonly kind: "adaptable" }
  | TupleOperand
  | { readonly kind: "collection"; readonly elements: readonly Operand[] }
  /** A conditional or switch expression whose branches have no common type. */
  | { readonly kind: "branches"; readonly branches: readonly Operand[] }
  | Lambda
  | MethodGroup;

export interface Value {
  readonly kind: "value";
  readonly type: Type;
  /** Absent if it is surely no numeric constant; NaN if it may be one, of whatever value. */
  readonly constant?: number;
  /** An interpolated string, or several joined by `+`. */
  readonly interpolation?: "single" | "sum";
  /** The arms of a conditional or switch expression, which may convert one by one. */
  readonly branches?: readonly Operand[];
}

export interface TupleOperand {
  readonly kind: "tuple";
  readonly elements: readonly Operand[];
  /** Absent if an element has none. */
  readonly type: Type | undefined;
}

/** A lambda, an anonymous method, or what a query clause stands for. Its body is typed once, never per overload. */
export interface Lambda {
  readonly kind: "lambda";
  /** Absent in `delegate { }`, which fits any count. */
  readonly parameterCount: number | undefined;
  /** Absent if the parameters' types are left to inference. */
  readonly writtenTypes: readonly Type[] | undefined;
  readonly writtenReturnType: Type | undefined;
  readonly isAsync: boolean;
  /** False for an anonymous method, and with `ref` or `out` parameters: these obey further rules. */
  readonly isPlain: boolean;
  /** What every overload that could take the lambda agrees on. The body is typed with these. */
  parameterTypes(): readonly Type[];
  /** Whether the body can do without returning a value, and whether it can return one. */
  shape(): { readonly fitsVoid: Truth; readonly fitsValue: Truth };
  results(): readonly Operand[];
}

export interface MethodGroup {
  readonly kind: "method-group";
  /** What it returns when called with such arguments; undefined if it surely cannot be. */
  returnTypeFor(parameters: readonly DelegateParameter[]): Type | undefined;
}

export interface DelegateParameter {
  readonly type: Type;
  readonly refKind: Parameter["refKind"];
}

export interface Argument {
  readonly operand: Operand;
  readonly refKind: Parameter["refKind"];
  readonly label?: string;
}

export const UNKNOWN_VALUE: Value = { kind: "value", type: UNKNOWN };
export const ADAPTABLE: Operand = { kind: "adaptable" };

export function valueOf(type: Type): Value {
  return { kind: "value", type };
}

export function byValue(operand: Operand): Argument {
  return { operand, refKind: "none" };
}

/** Undefined if it surely has none. A function may have one. */
export function naturalType(operand: Operand): Type | undefined {
  if (operand.kind === "value" || operand.kind === "tuple") return operand.type;
  if (operand.kind === "lambda") return operand.writtenTypes && UNKNOWN;
  return operand.kind === "method-group" ? UNKNOWN : undefined;
}

export function mayBeConstant(operand: Operand): boolean {
  return operand.kind !== "value" || operand.constant !== undefined || isUnknown(operand.type);
}
