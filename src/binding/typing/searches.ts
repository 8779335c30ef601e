import type { MemberSymbol } from "../../symbols/model";
import { NodeKind } from "../../syntax";
import type { ExtensionLadder } from "../extensions";
import { matchesOf } from "./applicability";
import { resolutionOfName } from "./calls";
import { isCallee, operandOf } from "./expressions";
import type { FileTypes } from "./file-types";
import { mayBeFunction } from "./function-positions";
import { awaiterCalls, collectionCalls, deconstructCalls, enumeratorCalls, pinningCalls } from "./implicit-calls";
import { indexingSearches } from "./indexing";
import { isOwnMethodGroup, resolutionsOfMember } from "./member-uses";
import { ADAPTABLE, UNKNOWN_VALUE, byValue, type Operand } from "./operands";
import { hasOwnOperator, isPlainCondition, operandsOf, operatorName, withoutLifting } from "./operators";
import { resolutionOfSubpattern } from "./patterns";
import { clauseCalls } from "./queries";
import type { Resolution } from "./resolution";
import { resolutionOfElement, resolutionOfInitializer } from "./targets";
import { Truth, some } from "./truth";
import { DYNAMIC, tupleElements } from "./types";
import type { ExtensionUse, UseForm } from "./uses";

/** One search of the compiler that may go on to extensions. A use stands for any number of them. */
export interface Search {
  /** Absent for an operator or an indexing. */
  readonly resolution?: Resolution;
  /** It surely ends before it gets to extensions. */
  readonly isSettled: boolean;
  /** The extensions that have a say, level by level. */
  contenders(ladder: ExtensionLadder): Contenders[];
}

export interface Contenders {
  readonly members: readonly MemberSymbol[];
  /** One of them surely applies. */
  readonly isFinal: boolean;
}

export function searchesOf(file: FileTypes, use: ExtensionUse): Search[] {
  const { form } = use;
  if (form === "operator" || form === "condition") return operatorSearches(file, use);
  if (form === "index") return indexingSearches(file, use.node);
  return resolutionsOf(file, use, form).map((resolution) => {
    const isSettled =
      !resolution.access.ladder ||
      resolution.ownLevel().isFinal ||
      (use.form === "member" && isOwnMethodGroup(file, use.node, resolution));
    return {
      resolution,
      isSettled,
      contenders: (ladder) => (isSettled ? [] : contendersOf(file, use, resolution, ladder)),
    };
  });
}

function contendersOf(
  file: FileTypes,
  use: ExtensionUse,
  resolution: Resolution,
  ladder: ExtensionLadder,
): Contenders[] {
  const all = resolution.access.args ? [] : ladder.flat();
  if (all.some((member) => member.kind === "method")) {
    if (all.every((member) => member.kind === "method") && needsValue(file, use)) return [];
    // Without arguments the compiler sorts out `extension` blocks loosely: a method that cannot apply may hide a property.
    if (all.some((member) => member.kind !== "method")) return ladder.map((members) => ({ members, isFinal: false }));
  }
  return resolution.extensionLevels(ladder).map(({ matches, isFinal }) => ({
    members: [...new Set(matches.flatMap((match) => match.member.symbol ?? []))],
    isFinal,
  }));
}

function resolutionsOf(
  file: FileTypes,
  { node, name }: ExtensionUse,
  form: Exclude<UseForm, "operator" | "condition" | "index">,
): Resolution[] {
  const { tree, binder } = file;
  switch (form) {
    case "member": {
      const { kind } = binder.meaningOf(tree.firstChild(node));
      return kind === "namespace" || resolutionOfName(file, node).access.receiver === DYNAMIC
        ? []
        : resolutionsOfMember(file, node);
    }
    case "property":
      if (tree.kind(node) === NodeKind.MemberInitializer) return [resolutionOfInitializer(file, node)];
      return tree.kind(tree.parent(tree.parent(node))) === NodeKind.PropertyClause
        ? [resolutionOfSubpattern(file, node)]
        : [];
    case "enumerate":
      return enumeratorCalls(file, node, name);
    case "await":
      return awaiterCalls(file, node);
    case "deconstruct":
      return deconstructCalls(file, node);
    case "add":
      return [resolutionOfElement(file, node)];
    case "collect":
      return collectionCalls(file, node);
    case "pin":
      return pinningCalls(file, node);
    case "query":
      return clauseCalls(file, node, name);
  }
}

function needsValue(file: FileTypes, { form, node }: ExtensionUse): boolean {
  return form === "property" || (form === "member" && !isCallee(file.tree, node) && !mayBeFunction(file, node));
}

/** Extension operators are not ranked: the search ends at the first level where one surely takes the operands. */
function operatorSearches(file: FileTypes, { form, node, name }: ExtensionUse): Search[] {
  if (
    form === "condition"
      ? isPlainCondition(file, node)
      : hasOwnOperator(file, node) && isWholeOperator(file, node, name)
  )
    return [];
  const written = form === "condition" ? [operandOf(file, node)] : operandsOf(file, node);
  const isTruthOfResult = form === "operator" && (name === "op_True" || name === "op_False");
  const operands = isTruthOfResult
    ? [UNKNOWN_VALUE]
    : written.map((operand) => (isTuple(operand) && /quality/.test(name) ? UNKNOWN_VALUE : operand));
  const lifted = operands.map((operand) => (operand.kind === "null" ? ADAPTABLE : withoutLifting(operand)));
  const bestFit = (symbol: MemberSymbol, given: readonly Operand[]) => {
    const member = file.types.declarationOf(symbol);
    const candidate = symbol.isStatic ? { ...member, receiver: undefined } : member;
    return some(
      matchesOf(file.types, candidate, { args: given.map(byValue), typeArguments: [] }),
      ({ applies }) => applies,
    );
  };
  const mayApply = (symbol: MemberSymbol) => [operands, lifted].some((given) => bestFit(symbol, given) !== Truth.No);
  const plainName =
    form === "condition" ? name : /^(&&|\|\|)$/.test(file.tree.operatorText(node)) ? "" : operatorName(file, node);
  const endsSearch = (symbol: MemberSymbol) =>
    symbol.name === plainName && symbol.isStatic && bestFit(symbol, operands) === Truth.Yes;
  return [{ isSettled: false, contenders: (ladder) => looseContenders(ladder, mayApply, endsSearch) }];
}

/** For a search that does not rank its candidates: every one that may apply has a say, until one ends the search. */
export function looseContenders(
  ladder: ExtensionLadder,
  mayApply: (member: MemberSymbol) => boolean,
  endsSearch: (member: MemberSymbol) => boolean = () => false,
): Contenders[] {
  const last = ladder.findIndex((level) => level.some(endsSearch));
  return ladder
    .slice(0, last < 0 ? undefined : last + 1)
    .map((level) => ({ members: level.filter(mayApply), isFinal: false }))
    .filter(({ members }) => members.length > 0);
}

/** With `&&` and `||`, the truth of a declared operator's operand is a question of its own. */
function isWholeOperator(file: FileTypes, node: number, name: string): boolean {
  return (
    !/^op_(True|False)$/.test(name) || /^[=!]=$/.test(file.tree.operatorText(node)) || isPlainCondition(file, node)
  );
}

/** Tuples are compared element by element. */
function isTuple(operand: Operand): boolean {
  const plain = withoutLifting(operand);
  return plain.kind === "tuple" || (plain.kind === "value" && tupleElements(plain.type) !== undefined);
}
