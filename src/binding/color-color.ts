import type { MemberSymbol, TypeSymbol } from "../symbols/model";
import { Modifier, NONE, NodeKind } from "../syntax";
import type { Binder } from "./binder";
import { lookupInType, resolveDefinition } from "./lookup";
import type { Meaning } from "./meaning";
import { nextNameAfter } from "./positions";

/** In `Color.Red`, a value named like its own type gives way to the type if the member is static. */
export function typeBehindValue(binder: Binder, name: number, value: Meaning): Meaning | undefined {
  const { tree } = binder;
  const next = nextNameAfter(tree, name);
  if (next === NONE || tree.hasModifier(tree.parent(next), Modifier.Conditional)) return undefined;
  const type = binder.lookupAt(name, { name: tree.nodeName(name), arity: 0, mode: "type" });
  if (type.kind !== "type") return undefined;
  const declared = declaredTypeOf(binder, value);
  if (declared !== undefined && declared?.metadataName !== type.symbol.metadataName) return undefined;

  const query = binder.queryAt(next);
  const member = lookupInType(type.symbol, query, binder.siteAt(name));
  if (member?.kind === "type") return { ...type, orValue: value, mayBeValue: declared === undefined };
  const named = member?.kind === "members" ? member.members : blockExtensions(binder, name, query.name);
  const argumentCount =
    query.mode === "invocation" ? tree.children(tree.lastChild(tree.parent(tree.parent(next)))).length : undefined;
  const fitting = named.filter((each) => argumentCount === undefined || mayTake(each, argumentCount));
  if (!fitting.some((each) => each.isStatic)) return undefined;
  return {
    ...type,
    orValue: value,
    mayBeValue: declared === undefined || fitting.some((each) => !each.isStatic || each.extension),
  };
}

function blockExtensions(binder: Binder, node: number, name: string): MemberSymbol[] {
  return binder
    .extensionLadder(node, name)
    .flat()
    .filter((member) => member.extension === "block");
}

function mayTake(member: MemberSymbol, argumentCount: number): boolean {
  if (member.kind !== "method") return true;
  const { parameters } = member.signature();
  const count = argumentCount - (member.extension === "classic" ? 1 : 0);
  const required = parameters.filter((parameter) => !parameter.isOptional && !parameter.isParams).length;
  return count >= required && (count <= parameters.length || parameters.some((parameter) => parameter.isParams));
}

/** Null for a type with no name and for a type parameter, and undefined where it is inferred or not found. */
export function declaredTypeOf(binder: Binder, value: Meaning): TypeSymbol | null | undefined {
  if (value.kind === "members") {
    const [member] = value.members;
    const { type, context } = member.signature();
    if (type.kind === "array" || type.kind === "tuple") return null;
    const symbol = resolveDefinition(type, context, { type: member.containingType }, binder.compilation);
    return type.kind === "nullable" && isValueType(symbol) ? null : symbol;
  }
  if (value.kind !== "local") return undefined;
  const { tree } = binder;
  const kind = tree.kind(value.declaration);
  const isPart = kind === NodeKind.VariableDeclarator || kind === NodeKind.SingleDesignation;
  if (!isPart && kind !== NodeKind.Parameter) return undefined;
  const type = tree.typeChild(isPart ? tree.parent(value.declaration) : value.declaration);
  if (type === NONE) return undefined;
  if (tree.kind(type) === NodeKind.ArrayType || tree.kind(type) === NodeKind.TupleType) return null;
  const meaning = binder.meaningOf(type);
  if (meaning.kind === "type-parameter") return null;
  return meaning.kind === "type" ? meaning.symbol : undefined;
}

function isValueType(type: TypeSymbol | undefined): boolean {
  return type?.typeKind === "struct" || type?.typeKind === "enum";
}
