import { Modifier, NONE, NodeKind, isDesignation, isPattern } from "../../syntax";
import { enclosing } from "../positions";
import { plainElementType } from "./conversions";
import { operandOf, typeOf } from "./expressions";
import type { FileTypes } from "./file-types";
import { ADAPTABLE, byValue, type Argument } from "./operands";
import { matchedType } from "./patterns";
import { Resolution } from "./resolution";
import { targetTypes } from "./targets";
import { Truth } from "./truth";
import { inherits } from "./type-conversions";
import {
  ENUMERABLE,
  UNKNOWN,
  VALUE_TASK,
  agreedType,
  nameOf,
  partsOf,
  tupleElements,
  withoutNullable,
  type Type,
} from "./types";
import { assignedType } from "./variables";
import { isVar, writtenType } from "./written-types";

const ASYNC_ENUMERABLE = "System.Collections.Generic.IAsyncEnumerable`1";
const OUT_VARIABLE: Argument = { operand: ADAPTABLE, refKind: "out" };

interface Enumeration {
  /** Absent if the collection is enumerated through an interface, or is an array. */
  readonly call: Resolution | undefined;
  /** Absent where no enumerator pattern is used. */
  readonly enumerator: Type | undefined;
  readonly element: Type;
}

/** The type of the elements that a ForEach or Spread goes through. */
export function iterationType(file: FileTypes, node: number): Type {
  return file.remember(findEnumeration, node, undefined)?.element ?? UNKNOWN;
}

export function enumeratorCalls(file: FileTypes, node: number, name: string): Resolution[] {
  const { call } = file.remember(findEnumeration, node, undefined) ?? { call: file.access(node, UNKNOWN, name, []) };
  return call ? [call] : [];
}

/** The compiler tries the type's own method, then the interfaces, and extensions last. */
function findEnumeration(file: FileTypes, node: number): Enumeration | undefined {
  const { tree, types } = file;
  const isAsync = tree.kind(node) === NodeKind.ForEach && tree.hasModifier(node, Modifier.Await);
  const first = tree.firstChild(node);
  const written = typeOf(file, tree.kind(node) === NodeKind.ForEach ? tree.nextSibling(first) : first);
  const collection = withoutNullable(written);
  if (collection.kind === "array" && !isAsync)
    return { call: undefined, enumerator: undefined, element: collection.element };
  const name = isAsync ? "GetAsyncEnumerator" : "GetEnumerator";
  const { access } = file.access(node, collection, name, []);
  const overloads = access.found.overloads.filter(
    ({ symbol, parameters }) => symbol?.accessibility === "public" && (isAsync || parameters.length === 0),
  );
  const own = new Resolution(types, { ...access, found: { overloads, isOpen: access.found.isOpen } });
  const byPattern = (call: Resolution): Enumeration => {
    const enumerator = call.outcome().type;
    return {
      call,
      enumerator,
      element: file.access(node, enumerator, "Current", undefined, { isOwnOnly: true }).outcome().type,
    };
  };
  if (own.ownLevel().isFinal && own.ownLevel().matches.length === 1) return byPattern(own);
  const generic = types.supertypesNamed(collection, isAsync ? ASYNC_ENUMERABLE : ENUMERABLE);
  const isPlain = !isAsync && inherits(types, collection, types.core("System.Collections.IEnumerable")) === Truth.Yes;
  if (generic.length > 0 || isPlain) {
    const isSure = !access.found.isOpen && overloads.length === 0 && !types.supertypes(collection).hasUnknownInterface;
    const element = generic.length > 0 ? partsOf(agreedType(generic))[0] : types.core("System.Object");
    return { call: undefined, enumerator: isSure ? undefined : UNKNOWN, element: isSure ? element : UNKNOWN };
  }
  // An extension may take the nullable value itself.
  const call = written === collection ? own : file.access(node, UNKNOWN, name, []);
  return types.supertypes(collection).hasUnknownInterface
    ? { call, enumerator: UNKNOWN, element: UNKNOWN }
    : byPattern(call);
}

export function awaitedType(file: FileTypes, node: number): Type {
  const awaiter = awaiterCalls(file, node)[0].outcome().type;
  return file.access(node, awaiter, "GetResult", [], { isOwnOnly: true }).outcome().type;
}

/** The calls of `GetAwaiter` for an `await` expression, `await foreach` or `await using`. */
export function awaiterCalls(file: FileTypes, node: number): Resolution[] {
  return awaitedBy(file, node).map((type) => file.access(node, type, "GetAwaiter", []));
}

function awaitedBy(file: FileTypes, node: number): Type[] {
  const { tree } = file;
  const first = tree.firstChild(node);
  if (tree.kind(node) === NodeKind.Await) return [typeOf(file, first)];
  if (tree.kind(node) !== NodeKind.ForEach) return disposalResults(file, node, resourceType(file, first));
  const { enumerator } = file.remember(findEnumeration, node, undefined) ?? { enumerator: UNKNOWN };
  if (!enumerator) return [];
  const step = file.access(node, enumerator, "MoveNextAsync", [], { isOwnOnly: true }).outcome().type;
  return [step, ...disposalResults(file, node, enumerator)];
}

function resourceType(file: FileTypes, resource: number): Type {
  const { tree } = file;
  if (tree.kind(resource) !== NodeKind.VariableDeclaration) return typeOf(file, resource);
  if (!isVar(file, tree.firstChild(resource))) return writtenType(file, tree.firstChild(resource));
  const initializer = tree.child(tree.lastChild(resource), NodeKind.Initializer);
  return initializer === NONE ? UNKNOWN : typeOf(file, tree.firstChild(initializer));
}

/** `DisposeAsync` is the type's own, or else that of `IAsyncDisposable`. */
function disposalResults(file: FileTypes, node: number, resource: Type): Type[] {
  const own = file.access(node, withoutNullable(resource), "DisposeAsync", [], { isOwnOnly: true });
  const { overloads, isOpen } = own.access.found;
  return [overloads.length > 0 || isOpen ? own.outcome().type : file.types.core(VALUE_TASK)];
}

/** The parts that a Tuple, ParenthesizedDesignation or PositionalClause takes its value apart into. */
export function deconstructedTypes(file: FileTypes, node: number): readonly Type[] {
  return file.remember(findDeconstructedTypes, node, []);
}

function findDeconstructedTypes(file: FileTypes, node: number): readonly Type[] {
  const [call] = deconstructCalls(file, node);
  if (!call) return tupleElements(deconstructedType(file, node)) ?? [];
  const { matches } = call.outcome();
  const parts = file.tree.children(node);
  return parts.map((_, index) => agreedType(matches.map(({ targets }) => targets.at(index - parts.length) ?? UNKNOWN)));
}

export function deconstructCalls(file: FileTypes, node: number): Resolution[] {
  const type = deconstructedType(file, node);
  if (tupleElements(type)) return [];
  return [
    file.access(
      node,
      type,
      "Deconstruct",
      file.tree.children(node).map(() => OUT_VARIABLE),
    ),
  ];
}

function deconstructedType(file: FileTypes, node: number): Type {
  const { tree } = file;
  if (tree.kind(node) === NodeKind.PositionalClause) return matchedType(file, tree.parent(node));
  let whole = node;
  while (tree.kind(tree.parent(whole)) === NodeKind.ParenthesizedDesignation) whole = tree.parent(whole);
  const type = assignedType(file, node);
  return tree.kind(tree.parent(whole)) === NodeKind.VarPattern ? withoutNullable(type) : type;
}

/** The calls of `Add` for a collection expression, in each type that it may be converted to. */
export function collectionCalls(file: FileTypes, node: number): Resolution[] {
  const collections = targetTypes(file, node)
    .map(withoutNullable)
    .filter((type) => !plainElementType(type));
  return collections.flatMap((type) =>
    file.tree.children(node).map((element) => file.access(node, type, "Add", [byValue(operandOf(file, element))])),
  );
}

export function pinningCalls(file: FileTypes, node: number): Resolution[] {
  const type = typeOf(file, node);
  return type.kind === "array" || type.kind === "pointer" ? [] : [file.access(node, type, "GetPinnableReference", [])];
}

/** A positional pattern that finds no `Deconstruct` falls back on `ITuple`. */
export function mayMatchAsITuple({ tree, types }: FileTypes, node: number, input: Type): boolean {
  const owner = enclosing(tree, node, (kind) => !isDesignation(kind));
  if (!isPattern(tree.kind(owner))) return false;
  return (
    nameOf(input) === "System.Object" ||
    types.supertypesNamed(input, "System.Runtime.CompilerServices.ITuple").length > 0
  );
}
