import { distinct } from "../../collections";
import { Modifier, NONE, NodeKind, TokenKind } from "../../syntax";
import { isNameOf } from "../positions";
import { resolutionOfName } from "./calls";
import { invokeOf } from "./conversions";
import { FileTypes } from "./file-types";
import { valueOf } from "./operands";
import { Resolution, type Access } from "./resolution";
import { targetTypes } from "./targets";
import { UNKNOWN, hasKind, isUnknown, type Type } from "./types";
import { isVar } from "./written-types";

/** The ways in which the compiler may resolve `a.M`: for each type that `a` may have, and each delegate that it may become. */
export function resolutionsOfMember(file: FileTypes, node: number): Resolution[] {
  const resolution = resolutionOfName(file, node);
  const { access } = resolution;
  if (!access.args && takesNaturalType(file, node, access))
    return [new Resolution(file.types, { ...access, isNatural: true })];
  if (!access.args) return asDelegates(file, node, resolution) ?? [resolution];
  const receivers = isUnknown(access.receiver) ? typesOfLambdaParameter(file, file.tree.firstChild(node)) : undefined;
  if (
    !receivers ||
    file.tree.tokenKind(file.tree.token(node)) !== TokenKind.Dot ||
    file.tree.hasModifier(node, Modifier.Conditional)
  )
    return [resolution];
  const name = file.tree.nodeName(file.tree.lastChild(node));
  return receivers.map((type) => file.access(node, type, name, access.args, { typeArguments: access.typeArguments }));
}

/** In `Over(x => x.M())`, the body is bound once for each overload of `Over`. Undefined if a type is not known. */
function typesOfLambdaParameter(file: FileTypes, name: number): Type[] | undefined {
  const { tree, types } = file;
  const meaning = tree.kind(name) === NodeKind.IdentifierName ? file.binder.meaningOf(name) : undefined;
  if (
    meaning?.kind !== "local" ||
    tree.kind(meaning.declaration) !== NodeKind.Parameter ||
    tree.typeChild(meaning.declaration) !== NONE
  )
    return undefined;
  const list = tree.parent(meaning.declaration);
  const index = tree.children(list).indexOf(meaning.declaration);
  const all = targetTypes(file, tree.parent(list)).map(
    (target) => invokeOf(types, target)?.parameters[index]?.type ?? UNKNOWN,
  );
  return all.length === 0 || all.some(isUnknown) ? undefined : distinct(all);
}

/** A method group is resolved like a call with the delegate's parameters. Undefined if it may be anything else. */
function asDelegates(file: FileTypes, node: number, { access }: Resolution): Resolution[] | undefined {
  const extensions = access.ladder?.().flat() ?? [];
  const name = file.tree.nodeName(file.tree.lastChild(node));
  const mayBeValue =
    access.found.value || file.types.compilation.extensionsNamed(name).some(({ kind }) => kind !== "method");
  if (mayBeValue || access.found.overloads.length + extensions.length === 0) return undefined;
  const invokes = targetTypes(file, node).map((target) =>
    hasKind(target, "delegate") ? invokeOf(file.types, target) : undefined,
  );
  if (invokes.length === 0 || !invokes.every((invoke) => invoke !== undefined)) return undefined;
  return invokes.map((invoke) => {
    const args = invoke.parameters.map(({ type, refKind }) => ({ operand: valueOf(type), refKind }));
    return new Resolution(file.types, { ...access, args, invoke });
  });
}

/** Whether a method that is named, and neither called nor given a delegate type, is surely the receiver's own. */
export function isOwnMethodGroup(file: FileTypes, node: number, { access }: Resolution): boolean {
  const { tree } = file;
  if (access.args || access.found.overloads.length === 0) return false;
  const parent = tree.parent(node);
  const call = tree.kind(parent) === NodeKind.Argument ? tree.parent(tree.parent(parent)) : NONE;
  if (call !== NONE && isNameOf(tree, call)) return file.binder.meaningOf(tree.firstChild(call)).kind === "keyword";

  return (
    access.isNatural === true &&
    access.found.overloads.some(
      ({ isStatic, typeParameters }) => typeParameters.length === 0 && isStatic === (access.through === "type"),
    )
  );
}

/** Since C# 13, `var f = a.M;` takes its type from the nearest methods that could be meant, the own ones first. */
function takesNaturalType(file: FileTypes, node: number, { typeArguments, through, found }: Access): boolean {
  const { tree, types } = file;
  // A static method can hide the instance method that gave the type, and then any extension may be taken for it.
  const isMixed = distinct(found.overloads.map(({ isStatic }) => isStatic)).length > 1;
  if (
    isMixed ||
    types.languageVersion < 13 ||
    typeArguments.length > 0 ||
    through === "either" ||
    tree.kind(tree.parent(node)) !== NodeKind.Initializer
  )
    return false;
  const declaration = tree.parent(tree.parent(tree.parent(node)));
  return tree.kind(declaration) === NodeKind.VariableDeclaration && isVar(file, tree.firstChild(declaration));
}
