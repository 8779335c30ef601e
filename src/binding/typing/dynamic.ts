import type { MemberSymbol } from "../../symbols/model";
import { NONE, NodeKind } from "../../syntax";
import { resolveName } from "../lookup";
import type { Meaning } from "../meaning";
import { scopeOf } from "../scope";
import { resolutionOfName } from "./calls";
import { typeOf } from "./expressions";
import { FileTypes } from "./file-types";
import { UNKNOWN } from "./types";
import { isVar } from "./written-types";

/** Whether an expression is surely `dynamic`, so that no extension is looked for on it. */
export function isDynamic(file: FileTypes, expression: number): boolean {
  return file.remember(findIsDynamic, expression, false);
}

function findIsDynamic(file: FileTypes, node: number): boolean {
  const { tree, binder } = file;
  if (typeOf(file, node) !== UNKNOWN) return false;
  const first = tree.firstChild(node);
  const kind = tree.kind(node);
  if (kind === NodeKind.Cast || kind === NodeKind.As)
    return spellsDynamic(file, kind === NodeKind.Cast ? first : tree.lastChild(node));
  if (kind === NodeKind.Parenthesized || kind === NodeKind.ElementAccess) return isDynamic(file, first);
  if (kind === NodeKind.Invocation) return isDynamic(file, first);
  if (kind === NodeKind.MemberAccess && isDynamic(file, first)) return true;
  if (kind !== NodeKind.MemberAccess && kind !== NodeKind.IdentifierName) return false;
  const meaning = binder.meaningOf(node);
  if (meaning.kind === "local") return isDynamicLocal(file, meaning.declaration);
  const { symbol } = resolutionOfName(file, node).outcome();
  return symbol !== undefined && isDynamicKeyword(meaningOfType(symbol));
}

function isDynamicLocal(file: FileTypes, declaration: number): boolean {
  const { tree } = file;
  const kind = tree.kind(declaration);
  if (kind === NodeKind.Parameter) return spellsDynamic(file, tree.typeChild(declaration));
  if (kind !== NodeKind.VariableDeclarator && kind !== NodeKind.SingleDesignation) return false;
  const type = tree.typeChild(tree.parent(declaration));
  const initializer = tree.child(declaration, NodeKind.Initializer);
  return initializer !== NONE && isVar(file, type)
    ? isDynamic(file, tree.firstChild(initializer))
    : spellsDynamic(file, type);
}

function spellsDynamic({ tree, binder }: FileTypes, type: number): boolean {
  return (
    type !== NONE &&
    isDynamicKeyword(binder.meaningOf(tree.kind(type) === NodeKind.NullableType ? tree.firstChild(type) : type))
  );
}

function isDynamicKeyword(meaning: Meaning | undefined): boolean {
  return meaning?.kind === "keyword" && meaning.name === "dynamic";
}

/** What the name of a member's type means, if it is written in a source. */
export function meaningOfType(member: MemberSymbol): Meaning | undefined {
  const { type, context } = member.signature();
  const plain = type.kind === "nullable" ? type.element : type;
  if (plain.kind !== "written" || !context) return undefined;
  return resolveName(plain, { scope: scopeOf(context), type: member.containingType }).at(-1);
}
