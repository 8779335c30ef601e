import { Modifier, NONE, NodeKind, TokenKind, isMember } from "../../syntax";
import { enclosing } from "../positions";
import { branchesOf } from "./branches";
import { argumentsOf, constructorsOf, resolutionOfArguments } from "./calls";
import { invokeOf, plainElementType, wantedResult } from "./conversions";
import { operandOf, typeOf } from "./expressions";
import type { FileTypes } from "./file-types";
import { byValue } from "./operands";
import type { Resolution } from "./resolution";
import { UNKNOWN, agreedType, hasKind, partsOf, tupleElements, withoutNullable, type Type } from "./types";
import { enclosingType, isVar, writtenType } from "./written-types";

const NOT_KNOWN: readonly Type[] = [UNKNOWN];

/** Every type that the compiler may try to convert an expression to, in overloads that lose too. */
export function targetTypes(file: FileTypes, node: number): readonly Type[] {
  return file.remember(findTargetTypes, node, NOT_KNOWN);
}

function findTargetTypes(file: FileTypes, node: number): readonly Type[] {
  const { tree } = file;
  const parent = tree.parent(node);
  const isFirst = tree.firstChild(parent) === node;
  switch (tree.kind(parent)) {
    case NodeKind.Parenthesized:
    case NodeKind.PostfixUnary:
      return targetTypes(file, parent);
    case NodeKind.Cast:
      return [writtenType(file, tree.firstChild(parent))];
    case NodeKind.Argument:
      return argumentTargets(file, parent);
    case NodeKind.Initializer:
      return [initializedType(file, tree.parent(parent))];
    case NodeKind.Assignment:
      return isFirst ? NOT_KNOWN : [assignmentTarget(file, parent)];
    case NodeKind.Binary:
      return !isFirst && tree.operatorText(parent) === "??" ? [typeOf(file, tree.firstChild(parent))] : NOT_KNOWN;
    case NodeKind.Conditional:
      return branchTargets(file, parent);
    case NodeKind.SwitchArm:
      return branchTargets(file, tree.parent(parent));
    case NodeKind.Lambda:
    case NodeKind.Return:
    case NodeKind.ArrowBody:
      return resultTargets(file, node);
    case NodeKind.Yield:
      return resultTargets(file, node).map((type) => (hasKind(type, "interface") && partsOf(type)[0]) || UNKNOWN);
    case NodeKind.MemberInitializer:
    case NodeKind.IndexInitializer:
      return [resolutionOfInitializer(file, parent).outcome().type];
    case NodeKind.CollectionInitializer:
      return resolutionOfElement(file, node).targetsOf(0);
    case NodeKind.ElementInitializer:
      return resolutionOfElement(file, parent).targetsOf(tree.children(parent).indexOf(node));
    case NodeKind.ArrayInitializer:
    case NodeKind.CollectionExpression:
      return targetTypes(file, parent).map((type) => plainElementType(type) ?? UNKNOWN);
    case NodeKind.ArrayCreation:
      return [writtenType(file, tree.typeChild(parent))];
    default:
      return NOT_KNOWN;
  }
}

/** A branch takes the type of its siblings, or, if they have none, the one that is wanted of the whole. */
function branchTargets(file: FileTypes, whole: number): readonly Type[] {
  return file.remember(hasTypedBranch, whole, true) ? [typeOf(file, whole)] : targetTypes(file, whole);
}

function hasTypedBranch(file: FileTypes, whole: number): boolean {
  return branchesOf(file, whole).some(({ kind }) => kind === "value" || kind === "tuple");
}

function assignmentTarget(file: FileTypes, assignment: number): Type {
  const type = typeOf(file, file.tree.firstChild(assignment));
  return ["=", "??="].includes(file.tree.operatorText(assignment)) || hasKind(type, "delegate") ? type : UNKNOWN;
}

function initializedType(file: FileTypes, declaration: number): Type {
  const { tree } = file;
  const type = tree.typeChild(
    tree.kind(declaration) === NodeKind.VariableDeclarator ? tree.parent(declaration) : declaration,
  );
  return type === NONE || isVar(file, type) ? UNKNOWN : writtenType(file, type);
}

function argumentTargets(file: FileTypes, argument: number): readonly Type[] {
  const { tree } = file;
  const list = tree.parent(argument);
  const index = tree.children(list).indexOf(argument);
  if (tree.kind(list) === NodeKind.Tuple)
    return targetTypes(file, list).map((type) => tupleElements(withoutNullable(type))?.[index] ?? UNKNOWN);
  const constructed = constructedType(file, tree.parent(list));
  if (!constructed) return resolutionOfArguments(file, list).targetsOf(index);
  if (hasKind(constructed, "delegate")) return [constructed];
  return file.call(constructed, constructorsOf(file, constructed), argumentsOf(file, list)).targetsOf(index);
}

/** The type whose constructor a node calls; undefined if it calls none. */
function constructedType(file: FileTypes, node: number): Type | undefined {
  const { tree } = file;
  switch (tree.kind(node)) {
    case NodeKind.ObjectCreation:
      return tree.typeChild(node) === NONE ? withoutNullable(agreedType(targetTypes(file, node))) : typeOf(file, node);
    case NodeKind.BaseList:
      return writtenType(file, tree.firstChild(node));
    case NodeKind.ConstructorInitializer: {
      const bases = file.types.supertypes(enclosingType(file, node));
      const isThis = tree.tokenKind(tree.token(node)) === TokenKind.ThisKeyword;
      return bases.hasUnknownBase ? UNKNOWN : (bases.classes[isThis ? 0 : 1] ?? UNKNOWN);
    }
    default:
      return undefined;
  }
}

/** What the function around `node` must return. */
function resultTargets(file: FileTypes, node: number): readonly Type[] {
  const { tree, types } = file;
  const isAnonymous = (kind: NodeKind) => kind === NodeKind.Lambda || kind === NodeKind.AnonymousMethod;
  const owner = enclosing(tree, node, (kind) => isAnonymous(kind) || kind === NodeKind.LocalFunction || isMember(kind));
  if (owner === NONE) return NOT_KNOWN;
  const returned = isAnonymous(tree.kind(owner))
    ? targetTypes(file, owner).map((target) => invokeOf(types, target)?.type ?? UNKNOWN)
    : [writtenType(file, tree.typeChild(owner))];
  const isAwaited = tree.hasModifier(owner, Modifier.Async) && tree.kind(tree.parent(node)) !== NodeKind.Yield;
  return returned.map((type) => wantedResult(types, isAwaited, type) ?? UNKNOWN);
}

/** The type of the object that an ObjectInitializer or CollectionInitializer fills. */
function filledType(file: FileTypes, initializer: number): Type {
  const { tree } = file;
  const owner = tree.parent(initializer);
  if (tree.kind(owner) === NodeKind.With) return typeOf(file, owner);
  return constructedType(file, owner) ?? resolutionOfInitializer(file, owner).outcome().type;
}

/** The member that a MemberInitializer or IndexInitializer sets. */
export function resolutionOfInitializer(file: FileTypes, node: number): Resolution {
  const { tree } = file;
  const type = file.remember(filledType, tree.parent(node), UNKNOWN);
  if (tree.kind(node) === NodeKind.MemberInitializer) return file.access(node, type, tree.nodeName(node));
  return file.access(node, type, "this[]", argumentsOf(file, tree.firstChild(node)), { isOwnOnly: true });
}

/** The call of `Add` for an element of a collection initializer. */
export function resolutionOfElement(file: FileTypes, element: number): Resolution {
  const { tree } = file;
  const values = tree.kind(element) === NodeKind.ElementInitializer ? tree.children(element) : [element];
  const args = values.map((value) => byValue(operandOf(file, value)));
  return file.access(element, file.remember(filledType, tree.parent(element), UNKNOWN), "Add", args);
}
