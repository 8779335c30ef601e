import type { MemberSymbol } from "../../symbols/model";
import { Modifier, NONE, NodeKind, TokenKind, isMember, isSimpleName } from "../../syntax";
import type { Meaning } from "../meaning";
import { enclosing, isNameOf, outward } from "../positions";
import { isCallee, operandOf, typeOf } from "./expressions";
import type { FileTypes } from "./file-types";
import { hasOwnPattern } from "./indexing";
import { NOTHING_KNOWN, asDeclaredInClass, type Found } from "./member-lookup";
import { ADAPTABLE, UNKNOWN_VALUE, byValue, naturalType, valueOf, type Argument, type Operand } from "./operands";
import { INDEXER } from "./operator-names";
import { Resolution, type Access } from "./resolution";
import { Truth } from "./truth";
import {
  DYNAMIC,
  NULLABLE,
  UNKNOWN,
  argumentOf,
  hasKind,
  isUnknown,
  nameOf,
  sameType,
  withoutNullable,
  type Type,
} from "./types";
import { localOperand } from "./variables";
import { localFunction, refKindOf, typeArgumentsOf, writtenType } from "./written-types";

interface Receiver {
  readonly type: Type;
  readonly through: Access["through"];
}

const UNKNOWN_RECEIVER: Receiver = { type: UNKNOWN, through: "either" };

/** Stands for a use about which nothing is known. It is `undefined` in the caches. */
function unknownAccess(file: FileTypes, node: number, name: string): Resolution {
  const { tree } = file;
  const list = isCallee(tree, node) ? tree.children(tree.lastChild(tree.parent(node))) : undefined;
  const args = list?.map((argument) => argumentAt(file, argument, UNKNOWN_VALUE));
  return file.access(node, UNKNOWN, name, args, { through: "either" });
}

/** A member access or simple name, with its arguments if it is called. */
export function resolutionOfName(file: FileTypes, node: number): Resolution {
  const name = file.tree.kind(node) === NodeKind.MemberAccess ? file.tree.lastChild(node) : node;
  return file.remember(findResolutionOfName, node, undefined) ?? unknownAccess(file, node, file.tree.nodeName(name));
}

function findResolutionOfName(file: FileTypes, node: number): Resolution | undefined {
  const { tree } = file;
  return resolveWith(
    file,
    node,
    isCallee(tree, node) ? argumentsOf(file, tree.lastChild(tree.parent(node))) : undefined,
  );
}

function resolveWith(file: FileTypes, node: number, args: Access["args"]): Resolution {
  const { tree } = file;
  if (tree.kind(node) !== NodeKind.MemberAccess) return resolveSimpleName(file, node, args);
  const name = tree.lastChild(node);
  const { type, through } = receiverOf(file, node);
  const isInherited = tree.kind(tree.firstChild(node)) === NodeKind.Base;
  return file.access(node, type, tree.nodeName(name), args, {
    through,
    isInherited,
    typeArguments: typeArgumentsOf(file, name),
  });
}

function receiverOf(file: FileTypes, access: number): Receiver {
  const { tree, binder } = file;
  const left = tree.firstChild(access);
  if (tree.hasModifier(access, Modifier.Conditional))
    return { type: withoutNullable(typeOf(file, left)), through: "value" };
  if (tree.tokenKind(tree.token(access)) === TokenKind.MinusGreater) {
    const pointer = typeOf(file, left);
    return { type: pointer.kind === "pointer" ? pointer.element : UNKNOWN, through: "value" };
  }
  const meaning = binder.meaningOf(left);
  if (meaning.kind === "namespace" || mayBeUnseenMember(file, left)) return UNKNOWN_RECEIVER;
  if (tree.kind(left) === NodeKind.PredefinedType || namesType(meaning))
    return { type: writtenType(file, left), through: "type" };
  const type = typeOf(file, left);
  if (type === DYNAMIC) return { type, through: "value" };
  if (isUnknown(type))
    return meaning.kind === "dependent" && tree.kind(left) !== NodeKind.MemberAccess
      ? { type, through: "value" }
      : UNKNOWN_RECEIVER;
  const isAlsoType =
    tree.kind(left) === NodeKind.IdentifierName && sameType(type, writtenType(file, left)) === Truth.Yes;
  return { type, through: isAlsoType ? "either" : "value" };
}

function namesType(meaning: Meaning): boolean {
  if (meaning.orValue) return false;
  return (
    meaning.kind === "type" ||
    meaning.kind === "composite-type" ||
    meaning.kind === "type-parameter" ||
    meaning.kind === "keyword"
  );
}

/** Whether a simple name may mean a member of a base class that was not found. */
function mayBeUnseenMember(file: FileTypes, node: number): boolean {
  const { tree, binder, types } = file;
  if (!isSimpleName(tree.kind(node))) return false;
  const meaning = binder.meaningOf(node);
  if (meaning.kind === "local") return false;
  for (let symbol = binder.siteAt(node).type; symbol; symbol = symbol.containingType) {
    const bases = types.basesOf(symbol);
    const holds = (member: MemberSymbol) => bases.all.some((base) => base.symbol === member.containingType);
    if (meaning.kind === "members" && holds(meaning.members[0])) return false;
    if (bases.hasUnknownBase) return true;
  }
  return false;
}

/** In `Color Color`, the variable or member. */
function valueMeaning(file: FileTypes, name: number): Meaning {
  const meaning = file.binder.meaningOf(name);
  return meaning.orValue ?? meaning;
}

function resolveSimpleName(file: FileTypes, name: number, args: Access["args"]): Resolution {
  const { tree, types } = file;
  const meaning = valueMeaning(file, name);
  const typeArguments = typeArgumentsOf(file, name);
  if (meaning.kind === "local") {
    const member =
      tree.kind(meaning.declaration) === NodeKind.LocalFunction && localFunction(file, meaning.declaration);
    return file.call(UNKNOWN, member ? { overloads: [member], isOpen: false } : NOTHING_KNOWN, args, typeArguments);
  }
  if (meaning.kind !== "members" || mayBeUnseenMember(file, name)) return file.call(UNKNOWN, NOTHING_KNOWN, args);
  const [{ containingType }] = meaning.members;
  if (meaning.through || meaning.merged) {
    const members = meaning.members.map((symbol) =>
      asDeclaredInClass(types.memberOf(types.construct(symbol.containingType, []), symbol)),
    );
    const value = members[0].symbol?.kind === "method" ? undefined : members[0];
    return file.call(UNKNOWN, { overloads: value ? [] : members, value, isOpen: false }, args, typeArguments);
  }
  for (let symbol = file.binder.siteAt(name).type; symbol; symbol = symbol.containingType) {
    const type = types.ownType(symbol);
    if (types.supertypesNamed(type, containingType.metadataName).length === 0) continue;
    const through = hasThis(file, name) ? "either" : "type";
    return file.access(name, type, meaning.members[0].name, args, { through, typeArguments, isInherited: true });
  }
  return file.call(UNKNOWN, NOTHING_KNOWN, args);
}

function hasThis({ tree }: FileTypes, node: number): boolean {
  const member = enclosing(tree, node, isMember);
  if (member === NONE || tree.hasModifier(member, Modifier.Static)) return false;
  let part = node;
  while (tree.parent(part) !== member) part = outward(tree, part);
  return [NodeKind.Block, NodeKind.ArrowBody, NodeKind.Accessor].includes(tree.kind(part));
}

export function nameOperand(file: FileTypes, name: number): Operand {
  const meaning = valueMeaning(file, name);
  if (meaning.kind === "keyword" && meaning.name === "_") return ADAPTABLE;
  if (meaning.kind === "local" && file.tree.kind(meaning.declaration) !== NodeKind.LocalFunction) {
    return localOperand(file, meaning.declaration, name);
  }
  return memberOperand(file, name);
}

export function memberOperand(file: FileTypes, node: number): Operand {
  const resolution = resolutionOfName(file, node);
  if (resolution.access.receiver === DYNAMIC) return valueOf(DYNAMIC);
  const { found } = resolution.access;
  if (found.overloads.length > 0) {
    return { kind: "method-group", returnTypeFor: (parameters) => groupReturnType(file, node, parameters) };
  }
  const { type, symbol } = found.value ?? resolution.outcome();
  return { kind: "value", type, constant: symbol?.isConst ? NaN : undefined };
}

function groupReturnType(
  file: FileTypes,
  node: number,
  parameters: readonly { type: Type; refKind: Argument["refKind"] }[],
): Type | undefined {
  const resolution = resolveWith(
    file,
    node,
    parameters.map(({ type, refKind }) => ({ operand: valueOf(type), refKind })),
  );
  const { matches, type } = resolution.outcome();
  const { found, ladder } = resolution.access;
  const hasCandidate = resolution.ownLevel().matches.length > 0 || (ladder?.().length ?? 0) > 0;
  if (!hasCandidate && !found.isOpen && !file.types.isIncomplete) return undefined;
  // A delegate accepts fewer candidates than a call does, so the winner stands only if it is one of those.
  const fitsDelegate = matches.every(({ member, args, targets, isExpanded }) => {
    const isExact = ({ operand }: Argument, at: number) =>
      operand.kind === "value" && sameType(operand.type, targets[at]) === Truth.Yes;
    return !isExpanded && member.parameters.length === parameters.length && args.every(isExact);
  });
  return fitsDelegate || (found.overloads.length === 1 && !ladder?.().length) ? type : UNKNOWN;
}

export function invocationOperand(file: FileTypes, node: number): Operand {
  const { tree } = file;
  if (isNameOf(tree, node) && file.binder.meaningOf(tree.firstChild(node)).kind === "keyword") {
    return { kind: "value", type: file.types.core("System.String"), constant: NaN };
  }
  const resolution = resolutionOfArguments(file, tree.lastChild(node));
  const { receiver, found, args } = resolution.access;
  // A method is chosen at run time if it is passed a dynamic value, but a local function is not.
  const isLate =
    args?.some(({ operand, refKind }) => refKind === "none" && naturalType(operand) === DYNAMIC) &&
    found.overloads[0]?.symbol !== undefined;
  return valueOf(receiver === DYNAMIC || isLate ? DYNAMIC : resolution.outcome().type);
}

/** What an argument list is passed to: a method, a delegate, an indexer or a constructor. */
export function resolutionOfArguments(file: FileTypes, list: number): Resolution {
  return file.remember(findResolutionOfArguments, list, undefined) ?? file.call(UNKNOWN, NOTHING_KNOWN, undefined);
}

function findResolutionOfArguments(file: FileTypes, list: number): Resolution | undefined {
  const { tree } = file;
  const parent = tree.parent(list);
  const first = tree.firstChild(parent);
  if (tree.kind(parent) === NodeKind.ElementAccess) {
    const options = { isOwnOnly: true, isInherited: tree.kind(first) === NodeKind.Base };
    return file.access(parent, indexedType(file, parent), "this[]", argumentsOf(file, list), options);
  }
  if (tree.kind(parent) !== NodeKind.Invocation) return undefined;
  const isNamed = tree.kind(first) === NodeKind.MemberAccess || isSimpleName(tree.kind(first));
  const isVariable = isSimpleName(tree.kind(first)) && namesVariable(file, first);
  const named = isNamed && !isVariable ? resolutionOfName(file, first) : undefined;
  if (named && !named.access.found.value) return named;
  const delegate = named?.access.found.value?.type ?? typeOf(file, first);
  return hasKind(delegate, "delegate")
    ? file.access(parent, delegate, "Invoke", argumentsOf(file, list), { isOwnOnly: true })
    : undefined;
}

function namesVariable(file: FileTypes, name: number): boolean {
  const meaning = file.binder.meaningOf(name);
  return meaning.kind === "local" && file.tree.kind(meaning.declaration) !== NodeKind.LocalFunction;
}

export function constructorsOf(file: FileTypes, type: Type): Found {
  if (type.kind !== "named") return NOTHING_KNOWN;
  return { overloads: file.types.membersNamed(type, ".ctor"), isOpen: file.types.mayHaveUnseenPart(type.symbol) };
}

export function indexedType(file: FileTypes, access: number): Type {
  const type = typeOf(file, file.tree.firstChild(access));
  return file.tree.hasModifier(access, Modifier.Conditional) ? (argumentOf(type, NULLABLE) ?? type) : type;
}

export function elementAccessType(file: FileTypes, node: number): Type {
  const { tree, types } = file;
  const indexed = indexedType(file, node);
  const list = tree.lastChild(node);
  const index = tree.firstChild(list) === NONE ? UNKNOWN : typeOf(file, tree.firstChild(tree.firstChild(list)));
  if (indexed === DYNAMIC) return DYNAMIC;
  if (indexed.kind === "pointer") return indexed.element;
  if (indexed.kind === "array")
    return nameOf(index) === "System.Range" ? indexed : isUnknown(index) ? UNKNOWN : indexed.element;
  const resolution = resolutionOfArguments(file, list);
  if (!resolution.ownLevel().isFinal && types.compilation.extensionsNamed(INDEXER).length > 0) return UNKNOWN;
  if (resolution.ownLevel().matches.length > 0 || resolution.access.found.isOpen) return resolution.outcome().type;
  // A type with no indexer for `Index` or `Range` gets them through its `int` indexer and `Slice`.
  const integer = byValue(valueOf(types.core("System.Int32")));
  if (nameOf(index) === "System.Index")
    return file.access(node, indexed, "this[]", [integer], { isOwnOnly: true }).outcome().type;
  if (nameOf(index) !== "System.Range") return UNKNOWN;
  if (nameOf(indexed) === "System.String") return indexed;
  return hasOwnPattern(file, node, indexed, "Slice")
    ? file.access(node, indexed, "Slice", [integer, integer], { isOwnOnly: true }).outcome().type
    : UNKNOWN;
}

export function argumentsOf(file: FileTypes, list: number): Argument[] {
  const { tree } = file;
  return tree.children(list).map((node) => argumentAt(file, node, operandOf(file, tree.firstChild(node))));
}

function argumentAt(file: FileTypes, node: number, operand: Operand): Argument {
  return {
    operand,
    refKind: refKindOf(file, node),
    label: file.tree.token(node) === NONE ? undefined : file.tree.nodeName(node),
  };
}
