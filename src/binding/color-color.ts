import type { MemberSymbol } from "../symbols/model";
import { Modifier, NONE, NodeKind, localRoleOf } from "../syntax";
import { Binder } from "./binder";
import { lookupInType, type Query } from "./lookup";
import { isPrimaryParameter, type Meaning } from "./meaning";
import { isInNameOf, nextNameAfter } from "./positions";
import { matchReceiver } from "./typing/applicability";
import { fileTypesOf } from "./typing/file-types";
import { byValue, naturalType, valueOf } from "./typing/operands";
import { planQuery } from "./typing/query-plan";
import { Truth } from "./typing/truth";
import type { Member } from "./typing/type-system";
import { UNKNOWN, sameType, substitute, type Type } from "./typing/types";
import { localOperand } from "./typing/variables";
import { writtenType } from "./typing/written-types";

/**
 * In `Color.Red`, a value named like its own type gives way to the type if the member is static. Where static and
 * instance members compete, the result is the type with `mayBeValue`.
 */
export function typeBehindValue(binder: Binder, name: number, value: Meaning): Meaning | undefined {
  const access = accessAfter(binder, name);
  if (!access) return undefined;
  const meaning = binder.lookupAt(name, { name: binder.tree.nodeName(name), arity: 0, mode: "type" });
  if (meaning.kind === "namespace" || (meaning.kind !== "type" && !meaning.through)) return undefined;
  const file = fileTypesOf(binder);
  const type = writtenType(file, name);
  const isSame = sameType(type, declaredTypeOf(binder, value));
  const symbol = type.kind === "named" ? type.symbol : file.types.supertypes(type).classes[0]?.symbol;
  if (isSame === Truth.No || !symbol) return undefined;

  const own = lookupInType(symbol, access.query, binder.siteAt(name));
  if (own?.kind === "type") return { ...meaning, orValue: value, mayBeValue: isSame === Truth.Maybe };
  const members = own?.kind === "members" ? own.members : [];
  const extensions = members.some(({ kind }) => kind !== "method")
    ? []
    : binder.extensionLadder(name, access.query.name).flat();
  const extendsIt = (each: MemberSymbol) =>
    matchReceiver(file.types, file.types.declarationOf(each), byValue(valueOf(type)));
  const group = [...members, ...extensions.filter(extendsIt)];
  const fitting = group.filter((each) => mayTake(file.types.declarationOf(each), access.argumentCount));
  const isStatic = (member: MemberSymbol) => member.isStatic && member.extension !== "classic";
  // Whether a primary parameter is captured is decided before overloads are, so a mixed group is an error (CS9106).
  const isPrimary = value.kind === "local" ? binder.isPrimaryParameter(value.declaration) : isPrimaryParameter(value);
  if (isPrimary && group.some(isStatic) && !group.every(isStatic))
    return { ...meaning, orValue: value, mayBeValue: true };
  if (fitting[0]?.kind === "method" && isInNameOf(binder.tree, name, binder.tree.root)) {
    // Either gives the same string, but not the same warning that a variable or field is never read.
    const member = value.kind === "members" ? value.members[0] : undefined;
    return !member || (member.kind === "field" && member.containingType.assembly === binder.compilation.assembly)
      ? { ...meaning, orValue: value, mayBeValue: true }
      : undefined;
  }
  if (!fitting.some(isStatic)) return undefined;
  return { ...meaning, orValue: value, mayBeValue: isSame === Truth.Maybe || !fitting.every(isStatic) };
}

/** The member that is looked for in what a name stands for: after a dot, or by the query that it is the source of. */
function accessAfter(binder: Binder, name: number): { query: Query; argumentCount?: number } | undefined {
  const { tree } = binder;
  if (tree.kind(tree.parent(name)) === NodeKind.FromClause) {
    const call = planQuery(tree, tree.parent(tree.parent(name))).calls.find(({ source }) => source === name);
    return call && { query: { name: call.name, arity: 0, mode: "invocation" } };
  }
  const next = nextNameAfter(tree, name);
  if (next === NONE || tree.hasModifier(tree.parent(next), Modifier.Conditional)) return undefined;
  const query = binder.queryAt(next);
  if (query.mode !== "invocation") return { query };
  return { query, argumentCount: tree.children(tree.lastChild(tree.parent(tree.parent(next)))).length };
}

function mayTake({ symbol, parameters }: Member, count: number | undefined): boolean {
  if (symbol?.kind !== "method" || count === undefined) return true;
  const required = parameters.filter((parameter) => !parameter.isOptional && !parameter.isParams).length;
  return count >= required && (count <= parameters.length || parameters.some((parameter) => parameter.isParams));
}

/** The type of a variable or member. The type arguments of a member's own type are unknown. */
export function declaredTypeOf(binder: Binder, value: Meaning): Type {
  const file = fileTypesOf(binder);
  const { tree, types } = file;
  if (value.kind === "members") {
    const [member] = value.members;
    const { type } = types.declarationOf(member);
    const open = types.typeParametersOf(member.containingType).map((parameter) => [parameter, UNKNOWN] as const);
    return substitute(type, new Map(open));
  }
  if (value.kind !== "local" || localRoleOf(tree.kind(value.declaration)) === "range") return UNKNOWN;
  return naturalType(localOperand(file, value.declaration, value.declaration)) ?? UNKNOWN;
}
