import type { MemberSymbol } from "../../symbols/model";
import { NONE, NodeKind } from "../../syntax";
import type { ExtensionLadder } from "../extensions";
import { isNameOf } from "../positions";
import { matchesOf } from "./applicability";
import { resolutionOfName } from "./calls";
import { invokeOf } from "./conversions";
import { isDynamic } from "./dynamic";
import { isCallee, operandOf } from "./expressions";
import type { FileTypes } from "./file-types";
import { mayBeFunction } from "./function-positions";
import { awaiterCalls, collectionCalls, deconstructCalls, enumeratorCalls, pinningCalls } from "./implicit-calls";
import { indexingSearches } from "./indexing";
import { ADAPTABLE, UNKNOWN_VALUE, byValue, type Operand } from "./operands";
import { hasOwnOperator, isPlainCondition, operandsOf, withoutLifting } from "./operators";
import { resolutionOfSubpattern } from "./patterns";
import { clauseCalls } from "./queries";
import type { Resolution } from "./resolution";
import { resolutionOfElement, resolutionOfInitializer, targetTypes } from "./targets";
import { Truth, both, every, some } from "./truth";
import { identityOrReference } from "./type-conversions";
import { hasKind, tupleElements } from "./types";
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
      !resolution.access.ladder || resolution.ownLevel().isFinal || isOwnMethodGroup(file, use, resolution);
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
  const all = ladder.flat();
  if (!resolution.access.args && all.some((member) => member.kind === "method")) {
    if (all.every((member) => member.kind === "method") && needsValue(file, use)) return [];
    // Without arguments the compiler sorts out `extension` blocks loosely: a method that cannot apply may hide a property.
    if (all.some((member) => member.extension === "block"))
      return ladder.map((members) => ({ members, isFinal: false }));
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
      return kind === "namespace" || isDynamic(file, tree.firstChild(node)) ? [] : [resolutionOfName(file, node)];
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

/** Whether a method that is named but not called is surely the receiver's own. */
function isOwnMethodGroup(file: FileTypes, { form, node }: ExtensionUse, { access }: Resolution): boolean {
  const { tree, types } = file;
  if (form !== "member" || isCallee(tree, node) || access.found.overloads.length === 0) return false;
  const call = tree.kind(tree.parent(node)) === NodeKind.Argument ? tree.parent(tree.parent(tree.parent(node))) : NONE;
  if (call !== NONE && isNameOf(tree, call)) return file.binder.meaningOf(tree.firstChild(call)).kind === "keyword";
  const methods = access.found.overloads;
  const suits = (isStatic: boolean) => access.through !== (isStatic ? "value" : "type");
  if (access.typeArguments.length > 0 || !methods.every((method) => suits(method.isStatic))) return false;
  return targetTypes(file, node).every((target) => {
    const invoke = hasKind(target, "delegate") ? invokeOf(types, target) : undefined;
    if (!invoke) return false;
    const fits = some(methods, ({ parameters, typeParameters, type }) => {
      if (typeParameters.length > 0 || parameters.length !== invoke.parameters.length) return Truth.No;
      const takes = every(invoke.parameters, (given, at) =>
        given.refKind === "none" && parameters[at].refKind === "none"
          ? identityOrReference(types, given.type, parameters[at].type)
          : Truth.No,
      );
      return both(takes, identityOrReference(types, type, invoke.type));
    });
    return fits === Truth.Yes;
  });
}

/** Extension operators are told apart only by whether they could take the operands. */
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
  const mayApply = (symbol: MemberSymbol) => {
    const member = file.types.declarationOf(symbol);
    const candidate = symbol.isStatic ? { ...member, receiver: undefined } : member;
    return [operands, lifted].some(
      (each) => matchesOf(file.types, candidate, { args: each.map(byValue), typeArguments: [] }).length > 0,
    );
  };
  return [{ isSettled: false, contenders: (ladder) => looseContenders(ladder, mayApply) }];
}

/** For a search that does not rank its candidates: every one that may apply has a say, at any level. */
export function looseContenders(ladder: ExtensionLadder, mayApply: (member: MemberSymbol) => boolean): Contenders[] {
  return ladder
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
