import { Modifier, NONE, NodeKind, TokenKind, isSimpleName, type SyntaxTree } from "../../syntax";
import { bestCommonType } from "./bounds";
import { conditionalOperand, switchOperand } from "./branches";
import { elementAccessType, invocationOperand, memberOperand, nameOperand } from "./calls";
import type { FileTypes } from "./file-types";
import { awaitedType, iterationType } from "./implicit-calls";
import { lambdaOperand } from "./lambdas";
import { literalOperand } from "./literals";
import { ADAPTABLE, UNKNOWN_VALUE, mayBeConstant, naturalType, valueOf, type Operand } from "./operands";
import { assignmentOperand, binaryOperand, unaryOperand } from "./operators";
import { queryType } from "./queries";
import { nullableOf } from "./type-references";
import { NULLABLE, SPAN, UNKNOWN, isUnknown, nameOf, partsOf, type Type } from "./types";
import { enclosingType, isVar, writtenType } from "./written-types";

/** `var b = (a, a); var c = (b, b);` doubles a type with each line. */
const MAX_TYPE_SIZE = 200;
/** A longer chain such as `a.b().c()...` is typed from its start, so that the call stack stays shallow. */
const MAX_RECURSIVE_CHAIN = 8;

export function operandOf(file: FileTypes, node: number): Operand {
  if (node === NONE) return UNKNOWN_VALUE;
  const chain = [];
  for (
    let link = node;
    isChainLink(file.tree, link) && !file.knows(findOperand, link);
    link = file.tree.firstChild(link)
  ) {
    if (!isCallee(file.tree, link)) chain.push(link);
  }
  if (chain.length > MAX_RECURSIVE_CHAIN)
    for (const link of chain.reverse()) file.remember(findOperand, link, UNKNOWN_VALUE);
  return file.remember(findOperand, node, UNKNOWN_VALUE);
}

export function typeOf(file: FileTypes, node: number): Type {
  return naturalType(operandOf(file, node)) ?? UNKNOWN;
}

export function isCallee(tree: SyntaxTree, node: number): boolean {
  return tree.kind(tree.parent(node)) === NodeKind.Invocation && tree.firstChild(tree.parent(node)) === node;
}

function isChainLink(tree: SyntaxTree, node: number): boolean {
  return tree.kind(node) === NodeKind.Binary || isAccess(tree, node);
}

/** Whether a node continues a `?.` that is on its left. */
function isAccess(tree: SyntaxTree, node: number): boolean {
  const kind = tree.kind(node);
  if (kind === NodeKind.PostfixUnary) return tree.tokenKind(tree.token(node)) === TokenKind.Bang;
  return kind === NodeKind.MemberAccess || kind === NodeKind.Invocation || kind === NodeKind.ElementAccess;
}

function findOperand(file: FileTypes, node: number): Operand {
  const operand = operandByKind(file, node);
  const type = operand.kind === "value" || operand.kind === "tuple" ? operand.type : undefined;
  if (type && sizeWithin(type, MAX_TYPE_SIZE) < 0) return UNKNOWN_VALUE;
  return type && endsConditionalAccess(file.tree, node) ? valueOf(nullableOf(file.types, type)) : operand;
}

/** What is left of the budget; negative if the type is larger. */
function sizeWithin(type: Type, budget: number): number {
  return partsOf(type).reduce((left, part) => (left < 0 ? left : sizeWithin(part, left)), budget - 1);
}

function endsConditionalAccess(tree: SyntaxTree, node: number): boolean {
  const parent = tree.parent(node);
  if (isAccess(tree, parent) && tree.firstChild(parent) === node) return false;
  for (let link = node; isAccess(tree, link); link = tree.firstChild(link)) {
    if (tree.hasModifier(link, Modifier.Conditional)) return true;
  }
  return false;
}

function operandByKind(file: FileTypes, node: number): Operand {
  const { tree, types } = file;
  const first = tree.firstChild(node);
  switch (tree.kind(node)) {
    case NodeKind.Literal:
      return literalOperand(file, node);
    case NodeKind.InterpolatedString:
      return { kind: "value", type: types.core("System.String"), interpolation: "single", constant: NaN };
    case NodeKind.IdentifierName:
    case NodeKind.GenericName:
      return nameOperand(file, node);
    case NodeKind.MemberAccess:
      return memberOperand(file, node);
    case NodeKind.Invocation:
      return invocationOperand(file, node);
    case NodeKind.Parenthesized:
    case NodeKind.CheckedExpression:
    case NodeKind.RefExpression:
      return operandOf(file, first);
    case NodeKind.PrefixUnary:
    case NodeKind.PostfixUnary:
      return unaryOperand(file, node);
    case NodeKind.Binary:
      return binaryOperand(file, node);
    case NodeKind.Assignment:
      return assignmentOperand(file, node);
    case NodeKind.Conditional:
      return conditionalOperand(file, node);
    case NodeKind.SwitchExpression:
      return switchOperand(file, node);
    case NodeKind.Cast: {
      const constant = mayBeConstant(operandOf(file, tree.lastChild(node))) ? NaN : undefined;
      return { kind: "value", type: writtenType(file, first), constant };
    }
    case NodeKind.DefaultOf:
      return { kind: "value", type: writtenType(file, first), constant: 0 };
    case NodeKind.SizeOf:
      return { kind: "value", type: types.core("System.Int32"), constant: NaN };
    case NodeKind.Tuple:
      return tupleOperand(file, node);
    case NodeKind.CollectionExpression:
      return { kind: "collection", elements: tree.children(node).map((element) => operandOf(file, element)) };
    case NodeKind.Lambda:
    case NodeKind.AnonymousMethod:
      return lambdaOperand(file, node);
    case NodeKind.ThrowExpression:
      return ADAPTABLE;
    case NodeKind.ObjectCreation:
      return tree.typeChild(node) === NONE ? ADAPTABLE : valueOf(writtenType(file, first));
    case NodeKind.DeclarationExpression:
      return isVar(file, first) ? ADAPTABLE : valueOf(writtenType(file, first));
    default:
      return valueOf(typeByKind(file, node));
  }
}

function typeByKind(file: FileTypes, node: number): Type {
  const { tree, types } = file;
  switch (tree.kind(node)) {
    case NodeKind.This:
      return enclosingType(file, node);
    case NodeKind.Base: {
      const bases = types.supertypes(enclosingType(file, node));
      return bases.hasUnknownBase ? UNKNOWN : (bases.classes[1] ?? UNKNOWN);
    }
    case NodeKind.ElementAccess:
      return elementAccessType(file, node);
    case NodeKind.Await:
      return awaitedType(file, node);
    case NodeKind.Spread:
      return iterationType(file, node);
    case NodeKind.Query:
      return queryType(file, node);
    case NodeKind.With:
      return typeOf(file, tree.firstChild(node));
    case NodeKind.As:
      return writtenType(file, tree.lastChild(node));
    case NodeKind.IsType:
    case NodeKind.IsPattern:
      return types.core("System.Boolean");
    case NodeKind.TypeOf:
      return types.core("System.Type");
    case NodeKind.Range: {
      const isPlain = (end: number) => !isUnknown(typeOf(file, end)) && nameOf(typeOf(file, end)) !== NULLABLE;
      return tree.children(node).every(isPlain) ? types.core("System.Range") : UNKNOWN;
    }
    case NodeKind.ArrayCreation:
      return tree.nodeName(node) === "new" ? createdArrayType(file, node) : stackAllocatedType(file, node);
    case NodeKind.AnonymousObject: {
      const members = tree.children(node);
      const names = members.map((member) => givenName(tree, member) ?? "");
      return {
        kind: "anonymous",
        names,
        typeArguments: members.map((member) => typeOf(file, tree.firstChild(member))),
      };
    }
    default:
      return UNKNOWN;
  }
}

/** As the whole initializer of a variable, `stackalloc` may give a pointer. */
function stackAllocatedType(file: FileTypes, node: number): Type {
  const array = createdArrayType(file, node);
  const mayBePointer = file.tree.kind(file.tree.parent(node)) === NodeKind.Initializer;
  return array.kind === "array" && !mayBePointer ? file.types.core(SPAN, array.element) : UNKNOWN;
}

function createdArrayType(file: FileTypes, node: number): Type {
  const { tree } = file;
  if (tree.typeChild(node) !== NONE) return writtenType(file, tree.typeChild(node));
  const initializer = tree.child(node, NodeKind.ArrayInitializer);
  const elements = initializer === NONE ? [] : tree.children(initializer);
  if (elements.some((element) => tree.kind(element) === NodeKind.ArrayInitializer)) return UNKNOWN;
  const element = bestCommonType(
    file.types,
    elements.map((each) => operandOf(file, each)),
  );
  return { kind: "array", element: element ?? UNKNOWN, rank: 1 };
}

function tupleOperand(file: FileTypes, node: number): Operand {
  const { tree } = file;
  const args = tree.children(node);
  const elements = args.map((argument) => operandOf(file, tree.firstChild(argument)));
  const elementTypes = elements.map(naturalType);
  const given = args.map((argument) => givenName(tree, argument));
  // An inferred name gives way if it is repeated or reserved.
  const isUsable = (name = "") => !/^(Item\d+|Rest|ToString|Equals|GetHashCode|CompareTo|Deconstruct)$/.test(name);
  const isUnique = (name?: string) => given.indexOf(name) === given.lastIndexOf(name);
  const names = given.map((name, at) =>
    tree.token(args[at]) !== NONE || (isUsable(name) && isUnique(name)) ? name : undefined,
  );
  const isTyped = elementTypes.every((type) => type !== undefined);
  return { kind: "tuple", elements, type: isTyped ? file.types.tuple(elementTypes, names) : undefined };
}

/** The name of a tuple element or anonymous member, written or taken from its expression. */
function givenName(tree: SyntaxTree, member: number): string | undefined {
  if (tree.token(member) !== NONE) return tree.nodeName(member);
  let value = tree.firstChild(member);
  if (tree.kind(value) === NodeKind.PostfixUnary && isAccess(tree, value)) value = tree.firstChild(value);
  if (tree.kind(value) === NodeKind.MemberAccess) value = tree.lastChild(value);
  return isSimpleName(tree.kind(value)) ? tree.nodeName(value) : undefined;
}
