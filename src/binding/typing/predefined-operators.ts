import { ENUM_VALUE_FIELD } from "../../symbols/synthesized-members";
import { converts } from "./conversions";
import { numericName } from "./numeric";
import type { Operand, Value } from "./operands";
import { withoutLifting } from "./operators";
import { Truth } from "./truth";
import type { TypeSystem } from "./type-system";
import { NULLABLE, UNKNOWN, hasKind, isUnknown, nameOf, withoutNullable, type Type } from "./types";

const COMPARISON = /^(==|!=|<|>|<=|>=)$/;
const SHIFT = /^(<<|>>|>>>)$/;
/** The types that arithmetic is done in, the one that absorbs the others first. */
const PROMOTIONS = ["Decimal", "Double", "Single", "UInt64", "Int64", "UInt32"];

export function isComparison(operator: string): boolean {
  return COMPARISON.test(operator);
}

/** Whether the operand's type has only the operators that the language gives it. */
export function isPrimitive(operand: Operand): boolean {
  if (operand.kind !== "value") return operand.kind === "null";
  const type = withoutNullable(operand.type);
  return numericName(type) !== "" || hasKind(type, "enum") || /^System\.(String|Boolean)$/.test(nameOf(type));
}

/** The result of an operator of the language on primitive operands; undefined if none surely applies. */
export function predefinedResult(types: TypeSystem, operator: string, operands: readonly Operand[]): Type | undefined {
  const values = operands.filter((operand) => operand.kind === "value");
  if (values.length === 0) return undefined;
  if (values.length < operands.length && /^[=!]=$/.test(operator)) return types.core("System.Boolean");
  const text = values.find((value) => nameOf(value.type) === "System.String");
  if (text && operator === "+" && operands.length === 2) return text.type;
  if (values.length < operands.length) return undefined;
  const result =
    values.length === 1 ? unaryResult(types, operator, values[0]) : binaryResult(types, operator, values[0], values[1]);
  const isLifted = !isComparison(operator) && values.some((value) => nameOf(value.type) === NULLABLE);
  return result && !isUnknown(result) && isLifted ? types.core(NULLABLE, result) : result;
}

function unaryResult(types: TypeSystem, operator: string, value: Value): Type | undefined {
  const type = withoutNullable(value.type);
  if (operator === "!") return nameOf(type) === "System.Boolean" ? type : undefined;
  if (hasKind(type, "enum")) return /^(~|\+\+|--)$/.test(operator) ? type : undefined;
  const name = numericName(type);
  if (name === "" || (operator === "~" && !isIntegral(name)) || (operator === "-" && name === "UInt64"))
    return undefined;
  if (operator.length === 2) return type;
  // `-2147483648` is an `int`, but not with brackets around the number.
  if (operator === "-" && name === "UInt32") return value.constant === 2 ** 31 ? UNKNOWN : types.core("System.Int64");
  return PROMOTIONS.includes(name) ? type : types.core("System.Int32");
}

function binaryResult(types: TypeSystem, operator: string, left: Value, right: Value): Type | undefined {
  const [one, other] = [withoutNullable(left.type), withoutNullable(right.type)];
  const names = [numericName(one), numericName(other)];
  const boolean = types.core("System.Boolean");
  if (names.includes("")) {
    const isEnum = hasKind(one, "enum");
    const sum = isEnum || hasKind(other, "enum") ? enumArithmetic(types, operator, left, right) : undefined;
    if (sum) return sum;
    if (one !== other) return isEnum && right.constant === 0 && isComparison(operator) ? boolean : undefined;
    if (/^[=!]=$/.test(operator) || (isEnum && isComparison(operator))) return boolean;
    return (isEnum && /^[&|^]$/.test(operator)) || (one === boolean && /^([&|^]|&&|\|\|)$/.test(operator))
      ? one
      : undefined;
  }
  if (operator === "&&" || operator === "||") return undefined;
  if ((SHIFT.test(operator) || /^[&|^]$/.test(operator)) && !names.every(isIntegral)) return undefined;
  if (SHIFT.test(operator)) return PROMOTIONS.includes(names[1]) ? undefined : unaryResult(types, "+", left);
  const promoted = promote(types, [left, right], names);
  return promoted && isComparison(operator) ? boolean : promoted;
}

/** `e + 1`, `1 + e` and `e - 1` are of the enum, and `e - e` of its underlying type. `e - 0` is a case of its own. */
function enumArithmetic(types: TypeSystem, operator: string, left: Value, right: Value): Type | undefined {
  const [one, other] = [withoutNullable(left.type), withoutNullable(right.type)];
  const [enumType, step] = hasKind(one, "enum") ? [one, right] : [other, left];
  if (enumType.kind !== "named" || (operator !== "+" && (operator !== "-" || enumType !== one))) return undefined;
  const underlying = types.membersNamed(enumType, ENUM_VALUE_FIELD)[0]?.type ?? UNKNOWN;
  if (one === other) return operator === "-" ? underlying : undefined;
  if (operator === "-" && step.constant !== undefined && !step.constant) return undefined;
  return converts(types, withoutLifting(step), underlying) === Truth.Yes ? enumType : undefined;
}

function promote(types: TypeSystem, values: readonly Value[], names: readonly string[]): Type | undefined {
  const widest = PROMOTIONS.find((name) => names.includes(name)) ?? "Int32";
  if (widest === "Decimal" && names.some((name) => name === "Double" || name === "Single")) return undefined;
  const signed = widest.startsWith("U") ? values[names.findIndex((name) => /^(SByte|Int)/.test(name))] : undefined;
  if (!signed) return types.core(`System.${widest}`);
  // A constant that is not negative converts to the unsigned type.
  if (signed.constant !== undefined && signed.constant >= 0 && names.includes("Int32"))
    return types.core(`System.${widest}`);
  if (widest === "UInt64") return undefined;
  return signed.constant === undefined ? types.core("System.Int64") : UNKNOWN;
}

function isIntegral(name: string): boolean {
  return !/^(Single|Double|Decimal)$/.test(name);
}
