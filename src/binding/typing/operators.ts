import { NodeKind, TokenKind } from "../../syntax";
import { coalescedType } from "./branches";
import { typeConverts } from "./conversions";
import { operandOf, typeOf } from "./expressions";
import type { FileTypes } from "./file-types";
import { findMembers } from "./member-lookup";
import { UNKNOWN_VALUE, byValue, mayBeConstant, naturalType, valueOf, type Operand } from "./operands";
import { binaryOperatorNames, unaryOperatorNames } from "./operator-names";
import { isComparison, isPrimitive, predefinedResult } from "./predefined-operators";
import type { Resolution } from "./resolution";
import { Truth } from "./truth";
import { nullableOf } from "./type-references";
import { NULLABLE, UNKNOWN, agreedType, isReferenceType, isUnknown, nameOf, withoutNullable, type Type } from "./types";

export function unaryOperand(file: FileTypes, node: number): Operand {
  const { tree, types } = file;
  const operator = tree.operatorText(node);
  const operand = operandOf(file, tree.firstChild(node));
  if (operator === "!" && tree.kind(node) === NodeKind.PostfixUnary) return operand;
  if (operand.kind !== "value" || isUnknown(operand.type)) return UNKNOWN_VALUE;
  if (operator === "&") return valueOf({ kind: "pointer", element: operand.type });
  if (operator === "*") return valueOf(operand.type.kind === "pointer" ? operand.type.element : UNKNOWN);
  if (operator === "^") return valueOf(nameOf(operand.type) === NULLABLE ? UNKNOWN : types.core("System.Index"));
  const constant = operand.constant === undefined ? undefined : operator === "-" ? -operand.constant : NaN;
  return { kind: "value", type: operator.length === 2 ? operand.type : resultType(file, node), constant };
}

export function binaryOperand(file: FileTypes, node: number): Operand {
  const operands = operandsOf(file, node);
  if (file.tree.tokenKind(file.tree.token(node)) === TokenKind.QuestionQuestion)
    return valueOf(coalescedType(file, operands[0], operands[1]));
  const isInterpolated = operands.every((operand) => operand.kind === "value" && operand.interpolation);
  const type = resultType(file, node);
  // A sum of interpolated strings converts to a string handler, but not to `FormattableString`.
  if (isInterpolated) return { kind: "value", type, constant: NaN, interpolation: "sum" };
  return { kind: "value", type, constant: operands.every(mayBeConstant) ? NaN : undefined };
}

export function assignmentOperand(file: FileTypes, node: number): Operand {
  const [left, right] = operandsOf(file, node);
  if (left.kind !== "value") return left.kind === "adaptable" ? valueOf(naturalType(right) ?? UNKNOWN) : UNKNOWN_VALUE;
  return valueOf(
    file.tree.operatorText(node) === "??=" && nameOf(left.type) === NULLABLE
      ? coalescedType(file, left, right)
      : left.type,
  );
}

export function operandsOf(file: FileTypes, node: number): Operand[] {
  return file.tree.children(node).map((child) => operandOf(file, child));
}

/** `+` for `+=`. */
function plainOperator({ tree }: FileTypes, node: number): string {
  const text = tree.operatorText(node);
  return tree.kind(node) === NodeKind.Assignment ? text.slice(0, -1) : text;
}

function resultType(file: FileTypes, node: number): Type {
  const { types } = file;
  const operator = plainOperator(file, node);
  const operands = operandsOf(file, node);
  if (operands.some((operand) => isUnknown(naturalType(operand)))) return UNKNOWN;
  if (operands.every(isPrimitive)) return predefinedResult(types, operator, operands) ?? UNKNOWN;
  const declared = declaredOperator(file, node);
  const { matches, isFinal } = declared.ownLevel();
  const isLifted = operands.some((operand) => operand.kind === "value" && nameOf(operand.type) === NULLABLE);
  const results = matches.map(({ type }) => (isLifted && !isComparison(operator) ? nullableOf(types, type) : type));
  if (isFinal) return agreedType(results);
  const mayBeExtension = types.compilation.extensionsNamed(operatorName(file, node)).length > 0;
  if (declared.access.found.isOpen || (mayBeExtension && !hasOwnOperator(file, node))) return UNKNOWN;
  // The lifted form of a declared operator takes `null` too, which is not matched above.
  if (operands.some((operand) => operand.kind === "null") && !/^[=!]=$/.test(operator)) return UNKNOWN;
  if (isComparison(operator)) return agreedType([...results, types.core("System.Boolean")]);
  const text = operands.map(naturalType).find((type) => type && nameOf(type) === "System.String");
  return text && operator === "+" ? agreedType([...results, text]) : UNKNOWN;
}

export function operatorName(file: FileTypes, node: number): string {
  const namesOf = file.tree.children(node).length === 1 ? unaryOperatorNames : binaryOperatorNames;
  return namesOf(plainOperator(file, node))[0] ?? "";
}

/** The operators that the operands' own types declare. Nullable operands are matched as their values. */
function declaredOperator(file: FileTypes, node: number): Resolution {
  const operands = operandsOf(file, node).map(withoutLifting);
  const query = { name: operatorName(file, node), arity: 0, isInvoked: true };
  const owners = new Set(operands.map(naturalType).filter((type) => type !== undefined));
  const found = [...owners].map((owner) => findMembers(file.types, owner, query, file.binder.siteAt(node)));
  // Each operand's operators compete on equal terms with the other's.
  const overloads = new Map(
    found.flatMap((each) => each.overloads).map((member) => [member.symbol, { ...member, owner: undefined }]),
  );
  return file.call(
    UNKNOWN,
    { overloads: [...overloads.values()], isOpen: found.some((each) => each.isOpen) },
    operands.map(byValue),
  );
}

export function withoutLifting(operand: Operand): Operand {
  return operand.kind === "value" && nameOf(operand.type) === NULLABLE
    ? valueOf(withoutNullable(operand.type))
    : operand;
}

/** Whether an operator of the language, or of an operand's type, surely applies, so that no extension is sought. */
export function hasOwnOperator(file: FileTypes, node: number): boolean {
  const operands = operandsOf(file, node);
  const operator = plainOperator(file, node);
  if (operands.every(isPrimitive)) return predefinedResult(file.types, operator, operands) !== undefined;
  if (operands.some((operand) => operand.kind === "tuple" || operand !== withoutLifting(operand))) return false;
  const hasNull = operands.some((operand) => operand.kind === "null");
  const comparesReference =
    hasNull &&
    /^[=!]=$/.test(operator) &&
    operands.some((operand) => isReferenceType(naturalType(operand) ?? UNKNOWN) === Truth.Yes);
  return comparesReference || declaredOperator(file, node).ownLevel().isFinal;
}

export function isPlainCondition(file: FileTypes, node: number): boolean {
  return typeConverts(file.types, typeOf(file, node), file.types.core("System.Boolean")) === Truth.Yes;
}
