import type { MemberSymbol } from "../../symbols/model";
import { NONE, NodeKind } from "../../syntax";
import { matchReceiver } from "./applicability";
import { argumentsOf, indexedType } from "./calls";
import { isDynamic } from "./dynamic";
import { FileTypes } from "./file-types";
import { byValue, valueOf, type Argument } from "./operands";
import { INDEXER } from "./operator-names";
import { matchedType } from "./patterns";
import { looseContenders, type Search } from "./searches";
import { resolutionOfInitializer } from "./targets";
import { UNKNOWN, isVoid, nameOf, type Type } from "./types";

/**
 * The searches of `a[x]`, `{ [x] = y }` and `a is [x, .. y]`. The compiler tries the type's own indexers, then for an
 * `Index` or a `Range` its own `Length` or `Count` with an `int` indexer or `Slice`, and then the same among extensions.
 */
export function indexingSearches(file: FileTypes, node: number): Search[] {
  const { type, argumentLists } = indexingAt(file, node);
  if (type.kind === "array" || type.kind === "pointer") return [];
  const isList = file.tree.kind(node) === NodeKind.ListPattern;
  if (file.tree.kind(node) === NodeKind.ElementAccess && isDynamic(file, file.tree.firstChild(node))) return [];

  return argumentLists.flatMap((args): Search[] => {
    const operand = args.length === 1 ? args[0].operand : undefined;
    const mayBe = (name: string) =>
      operand?.kind === "value" && (operand.type === UNKNOWN || nameOf(operand.type) === name);
    const mayCount = mayBe("System.Index") || mayBe("System.Range");
    const hasIndexer = file.access(node, type, INDEXER, args, { isOwnOnly: true }).ownLevel().isFinal;
    if (hasIndexer && (!isList || isCountable(file, node, type))) return [];
    const standIn = mayBe("System.Range") ? "Slice" : INDEXER;
    const isKnown = operand?.kind === "value" && operand.type !== UNKNOWN;
    if (mayCount && isKnown && isCountable(file, node, type) && hasOwnPattern(file, node, type, standIn)) return [];

    const hasSay = (member: MemberSymbol) =>
      (member.name === INDEXER || (member.name === "Slice" ? standIn === "Slice" : mayCount)) &&
      matchReceiver(file.types, file.types.declarationOf(member), byValue(valueOf(type))) !== undefined;
    return [{ isSettled: false, contenders: (ladder) => looseContenders(ladder, hasSay) }];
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
    const { value } = file.access(node, type, name).access.found;
    return (
      value?.symbol?.kind === "property" &&
      !value.symbol.isStatic &&
      !value.symbol.signature().mayLackGetter &&
      isInteger(value.type)
    );
  });
}

/** Whether the type itself has `this[int]` or `Slice(int, int)`. A string has `Substring` for that. */
export function hasOwnPattern(file: FileTypes, node: number, type: Type, name: string): boolean {
  if (nameOf(type) === "System.String") return true;
  return file
    .access(node, type, name, [])
    .access.found.overloads.some(
      ({ isStatic, typeParameters, parameters, type: result }) =>
        !isStatic &&
        !isVoid(result) &&
        typeParameters.length === 0 &&
        parameters.length === (name === INDEXER ? 1 : 2) &&
        parameters.every(({ declaredType, refKind }) => refKind === "none" && isInteger(declaredType)),
    );
}

function isInteger(type: Type): boolean {
  return nameOf(type) === "System.Int32";
}
