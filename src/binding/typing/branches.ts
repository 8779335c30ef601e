import { NodeKind } from "../../syntax";
import { bestCommonType } from "./bounds";
import { converts } from "./conversions";
import { operandOf } from "./expressions";
import type { FileTypes } from "./file-types";
import { mayBeConstant, naturalType, type Operand } from "./operands";
import { Truth, every } from "./truth";
import type { TypeSystem } from "./type-system";
import { UNKNOWN, agreedType, isUnknown, sameType, withoutNullable, type Type } from "./types";

/** The results that a Conditional or SwitchExpression chooses from. */
export function branchesOf(file: FileTypes, node: number): Operand[] {
  const { tree } = file;
  const parts = tree.children(node).slice(1);
  return parts.map((part) => operandOf(file, tree.kind(part) === NodeKind.SwitchArm ? tree.lastChild(part) : part));
}

export function conditionalOperand(file: FileTypes, node: number): Operand {
  const branches = branchesOf(file, node);
  const type = conditionalType(file.types, branches);
  if (!type) return { kind: "branches", branches };
  const isConstant = [...branches, operandOf(file, file.tree.firstChild(node))].every(mayBeConstant);
  return { kind: "value", type, branches, constant: isConstant ? NaN : undefined };
}

/** The type of one branch, if the other converts to it and not the other way round. */
function conditionalType(types: TypeSystem, branches: readonly Operand[]): Type | undefined {
  const [first, second] = branches.map(ownType);
  if (isUnknown(first) || isUnknown(second)) return UNKNOWN;
  if (first && second && sameType(first, second) === Truth.Yes) return agreedType([first, second]);
  const fits = [first, second].map((type, at) => (type ? converts(types, branches[1 - at], type) : Truth.No));
  if (fits[0] === Truth.No && fits[1] === Truth.No) return undefined;
  if (!fits.includes(Truth.Yes) || !fits.includes(Truth.No)) return UNKNOWN;
  return fits[0] === Truth.Yes ? first : second;
}

/** The natural type of a function does not count among branches. */
function ownType(branch: Operand): Type | undefined {
  return branch.kind === "value" || branch.kind === "tuple" ? branch.type : undefined;
}

export function switchOperand(file: FileTypes, node: number): Operand {
  const branches = branchesOf(file, node);
  const type = bestCommonType(file.types, branches);
  if (!type) return { kind: "branches", branches };
  const fits = every(branches, (branch) => converts(file.types, branch, type));
  return fits === Truth.No
    ? { kind: "branches", branches }
    : { kind: "value", type: fits === Truth.Yes ? type : UNKNOWN, branches };
}

/** The type of `left ?? right`. */
export function coalescedType({ types }: FileTypes, left: Operand, right: Operand): Type {
  if (left.kind === "null") return naturalType(right) ?? UNKNOWN;
  const [whole, other] = [naturalType(left) ?? UNKNOWN, naturalType(right)];
  if (isUnknown(whole) || (right.kind === "value" && isUnknown(other))) return UNKNOWN;
  const possible: Type[] = [];
  for (const type of [withoutNullable(whole), whole]) {
    const fits = converts(types, right, type);
    if (fits !== Truth.No) possible.push(type);
    if (fits === Truth.Yes) return agreedType(possible);
  }
  return agreedType(other ? [...possible, other] : possible);
}
