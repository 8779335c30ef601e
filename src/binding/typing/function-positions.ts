import { NodeKind } from "../../syntax";
import { operandOf } from "./expressions";
import type { FileTypes } from "./file-types";
import { binaryOperatorNames } from "./operator-names";
import { isPrimitive } from "./predefined-operators";
import { targetTypes } from "./targets";
import { hasKind, nameOf, type Type } from "./types";

/** Nodes in which no operand may be a method group. */
const VALUE_PARENTS = new Set([
  NodeKind.MemberAccess,
  NodeKind.ElementAccess,
  NodeKind.Await,
  NodeKind.Range,
  NodeKind.IsPattern,
  NodeKind.ArrayRank,
  NodeKind.ForEach,
  NodeKind.Spread,
  NodeKind.If,
  NodeKind.While,
]);

/** Whether a method group could stand at `node` without an error: `x.Count > 0` calls no extension method. */
export function mayBeFunction(file: FileTypes, node: number): boolean {
  const { tree } = file;
  const parent = tree.parent(node);
  const kind = tree.kind(parent);
  if (VALUE_PARENTS.has(kind)) return false;
  if (kind === NodeKind.Parenthesized) return mayBeFunction(file, parent);
  if (kind === NodeKind.Cast) return true;
  if (kind === NodeKind.Assignment && tree.firstChild(parent) === node) return false;
  if (kind === NodeKind.Binary) {
    const operator = tree.operatorText(parent);
    if (operator === "??") return tree.firstChild(parent) !== node;
    const other = operandOf(file, tree.firstChild(parent) === node ? tree.lastChild(parent) : tree.firstChild(parent));
    // An operator of the other operand's type, or an extension operator, might take a delegate.
    return (
      !isPrimitive(other) ||
      other.kind !== "value" ||
      nameOf(other.type) === "System.String" ||
      hasExtensionOperator(file, operator)
    );
  }
  return !targetTypes(file, node).every(takesNoFunction);
}

function takesNoFunction(type: Type): boolean {
  return hasKind(type, "struct") || hasKind(type, "enum") || type.kind === "array" || nameOf(type) === "System.String";
}

function hasExtensionOperator({ types }: FileTypes, operator: string): boolean {
  return binaryOperatorNames(operator).some((name) => types.compilation.extensionsNamed(name).length > 0);
}
