import type { MemberSymbol } from "../../symbols/model";
import { NONE, NodeKind } from "../../syntax";
import type { ExtensionLadder } from "../extensions";
import { matchesOf } from "./applicability";
import { argumentsOf, indexedType } from "./calls";
import { FileTypes } from "./file-types";
import { byValue, valueOf, type Argument } from "./operands";
import { INDEXER } from "./operator-names";
import { matchedType } from "./patterns";
import { looseContenders, type Search } from "./searches";
import { resolutionOfInitializer } from "./targets";
import { Truth, some } from "./truth";
import type { Member } from "./type-system";
import { DYNAMIC, UNKNOWN, isUnknown, isVoid, nameOf, type Type } from "./types";

/**
 * The searches of `a[x]`, `{ [x] = y }` and `a is [x, .. y]`. The compiler tries the type's own indexers, then for an
 * `Index` or a `Range` its own `Length` or `Count` with an `int` indexer or `Slice`, and then the same among extensions.
 */
export function indexingSearches(file: FileTypes, node: number): Search[] {
  const { type, argumentLists } = indexingAt(file, node);
  if (type.kind === "array" || type.kind === "pointer" || type === DYNAMIC) return [];
  const isList = file.tree.kind(node) === NodeKind.ListPattern;
  const integer = byValue(valueOf(file.types.core("System.Int32")));
  const fit = (member: MemberSymbol, args: readonly Argument[], receiver = type) =>
    some(
      matchesOf(file.types, file.types.declarationOf(member), {
        args: [byValue(valueOf(receiver)), ...args],
        typeArguments: [],
      }),
      ({ applies }) => applies,
    );

  return argumentLists.flatMap((args): Search[] => {
    const operand = args.length === 1 ? args[0].operand : undefined;
    const mayBe = (name: string) =>
      operand?.kind === "value" && (isUnknown(operand.type) || nameOf(operand.type) === name);
    const [mayBeIndex, mayBeRange] = [mayBe("System.Index"), mayBe("System.Range")];
    const hasIndexer = file.access(node, type, INDEXER, args, { isOwnOnly: true }).ownLevel().isFinal;
    const needsCount = (isList || (!hasIndexer && (mayBeIndex || mayBeRange))) && !isCountable(file, node, type);
    const needsElement = !hasIndexer && mayBeIndex && !hasOwnPattern(file, node, type, INDEXER);
    const needsSlice = !hasIndexer && mayBeRange && !hasOwnPattern(file, node, type, "Slice");
    const isServed = hasIndexer || (mayBeIndex !== mayBeRange && !needsElement && !needsSlice);
    if (isServed && !needsCount) return [];

    const mayIndex = (member: MemberSymbol) =>
      member.name === INDEXER &&
      !hasIndexer &&
      (fit(member, args) !== Truth.No || (mayBeIndex && fit(member, [integer]) !== Truth.No));
    const count = (member: MemberSymbol) =>
      needsCount && /^(Length|Count)$/.test(member.name) ? fit(member, []) : Truth.No;
    const slice = (member: MemberSymbol) =>
      needsSlice && member.name === "Slice" ? fit(member, [integer, integer]) : Truth.No;
    const mayCount = (member: MemberSymbol) => count(member) !== Truth.No;
    // A nearer `Slice(this Other x, int a, int n)` is an error (CS1929), though one further out would fit.
    const maySlice = (member: MemberSymbol) =>
      needsSlice && member.name === "Slice" && fit(member, [integer, integer], UNKNOWN) !== Truth.No;
    const counts = (member: MemberSymbol) =>
      member.name === "Length" && count(member) === Truth.Yes && isCounter(file.types.declarationOf(member));
    const slices = (member: MemberSymbol) =>
      slice(member) === Truth.Yes && takesIntegers(file.types.declarationOf(member), 2);
    const contenders = (ladder: ExtensionLadder) => {
      if (ladder.some((level) => level.some(mayIndex)))
        return looseContenders(ladder, (member) => mayIndex(member) || mayCount(member) || maySlice(member));
      // With no indexer among them, the two parts are looked for one by one.
      return [...looseContenders(ladder, mayCount, counts), ...looseContenders(ladder, maySlice, slices)];
    };
    return [{ isSettled: false, contenders }];
  });
}

function indexingAt(file: FileTypes, node: number): { type: Type; argumentLists: (readonly Argument[])[] } {
  const { tree, types } = file;
  if (tree.kind(node) === NodeKind.ElementAccess)
    return { type: indexedType(file, node), argumentLists: [argumentsOf(file, tree.lastChild(node))] };
  if (tree.kind(node) === NodeKind.IndexInitializer) {
    const { receiver, args = [] } = resolutionOfInitializer(file, node).access;
    return { type: receiver, argumentLists: [args] };
  }
  const slice = tree.child(node, NodeKind.SlicePattern);
  const indexes =
    slice !== NONE && tree.firstChild(slice) !== NONE ? ["System.Index", "System.Range"] : ["System.Index"];
  return { type: matchedType(file, node), argumentLists: indexes.map((name) => [byValue(valueOf(types.core(name)))]) };
}

function isCountable(file: FileTypes, node: number, type: Type): boolean {
  return ["Length", "Count"].some((name) => {
    const symbol = file.access(node, type, name).access.found.value?.symbol;
    return symbol !== undefined && isCounter(file.types.declarationOf(symbol));
  });
}

/** Whether the type itself has `this[int]` or `Slice(int, int)`. A string has `Substring` for that. */
export function hasOwnPattern(file: FileTypes, node: number, type: Type, name: string): boolean {
  if (nameOf(type) === "System.String") return true;
  return file
    .access(node, type, name, [])
    .access.found.overloads.some(
      (member) => member.typeParameters.length === 0 && takesIntegers(member, name === INDEXER ? 1 : 2),
    );
}

function isCounter({ symbol, isStatic, type }: Member): boolean {
  return symbol?.kind === "property" && !isStatic && !symbol.signature().mayLackGetter && isInteger(type);
}

function takesIntegers({ symbol, isStatic, parameters, type }: Member, count: number): boolean {
  const isOnInstance = !isStatic || symbol?.extension === "classic";
  return (
    isOnInstance &&
    !isVoid(type) &&
    parameters.length === count &&
    parameters.every(({ declaredType, refKind }) => refKind === "none" && isInteger(declaredType))
  );
}

function isInteger(type: Type): boolean {
  return nameOf(type) === "System.Int32";
}
