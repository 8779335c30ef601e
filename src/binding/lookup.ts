import type { MemberSymbol, SourceContext, TypeRef, TypeSymbol, WrittenName } from "../symbols/model";
import { parameterFieldName } from "../symbols/synthesized-members";
import { NONE } from "../syntax";
import { isAccessible, isAccessibleInCref, isLocalToAnotherFile } from "./accessibility";
import { isOfferedTwice } from "./extern-namespaces";
import { derivesFrom, lookupChain } from "./inheritance";
import { DEPENDENT, meaningKey, type Meaning } from "./meaning";
import { aliasNamed, meetsTopLevelLocal, namespaceMembers, offersOf } from "./offers";
import { scopeOf, type Scope, type Site } from "./scope";
import { isInvocable } from "./typing/invocable";

/** What is looked for. `invocation` is an expression that is being called, which passes over what cannot be. */
export interface Query {
  readonly name: string;
  readonly arity: number;
  readonly mode: "type" | "expression" | "invocation";
  /** A cref sees internal types of any assembly; outside its parameter list it does not see inherited members. */
  readonly cref?: "member" | "parameter";
  readonly isAttribute?: boolean;
}

export const TYPE_KEYWORDS = new Set(["var", "dynamic", "nint", "nuint", "unmanaged", "notnull"]);
/** Those of them that stand for one type. */
export const NAMES_A_TYPE = /^(dynamic|nu?int)$/;
const EXPRESSION_KEYWORDS = new Set(["_", "nameof", "nint", "nuint"]);

/** After `using nint = int[];`, `nint` is still the keyword: only an alias of a named type takes its place. */
export function isAliasOfUnnamedType({ kind, through }: Meaning): boolean {
  return kind === "composite-type" && /^(array|pointer|unknown)$/.test(through?.source.directive.target.kind ?? "");
}

/** Looks up a simple name outward from the innermost type. Locals and methods' type parameters are the caller's. */
export function lookupSimpleName(query: Query, site: Site): Meaning {
  const { name, arity } = query;
  for (let type = site.type; type; type = type.containingType) {
    const mayBeTypeParameter = arity === 0 && type.arity > 0 && query.mode !== "invocation";
    if (mayBeTypeParameter && type.typeParameters().some((parameter) => parameter.name === name)) {
      return { kind: "type-parameter", name, owner: type };
    }
    if (site.inHeader && type === site.type) continue;
    const member = lookupInType(type, query, site) ?? (site.isTopLevel ? undefined : primaryParameterOf(type, query));
    if (member) return member;
  }
  const found = lookupInNamespaces(query, site);
  if (found) return found;
  const isKeyword = arity === 0 && (query.mode === "type" ? TYPE_KEYWORDS : EXPRESSION_KEYWORDS).has(name);
  return { kind: isKeyword ? "keyword" : "unresolved", name };
}

/** Every part of a type sees the parameters of its primary constructor. */
export function primaryParameterOf(type: TypeSymbol, { name, arity, mode, cref }: Query): Meaning | undefined {
  const members = arity > 0 || mode === "type" || cref ? [] : type.membersNamed(parameterFieldName(name));
  return members.length > 0 ? { kind: "members", members } : undefined;
}

function lookupInNamespaces(query: Query, site: Site): Meaning | undefined {
  const { scope } = site;
  for (let index = 0; index < scope.rungs.length; index++) {
    const rung = scope.rungs[index];
    const found = choose(offersOf(rung, query.name, scope), query, site);
    if (!found) continue;
    // CS0576: a member of a namespace and an alias of that declaration may not share a name that is used.
    const alias = rung.kind === "members" && query.arity === 0 && rung.scope && aliasNamed(rung.scope, query.name);
    if (alias) return { kind: "ambiguous", candidates: [found, alias], rung: index };
    // The local wins, as an error. Its rival is kept, since some builds may lack the local.
    if (query.mode !== "type" && meetsTopLevelLocal(rung, query.name, scope)) {
      const local: Meaning = { kind: "local", name: query.name, declaration: NONE };
      return { kind: "ambiguous", candidates: [local, found], rung: index };
    }
    // Offers are made for each lookup, so this one is nobody else's.
    return Object.assign(found, { rung: index });
  }
  return undefined;
}

/** Looks up the name after a dot. */
export function lookupMember(left: Meaning, query: Query, site: Site): Meaning {
  const unresolved: Meaning = { kind: "unresolved", name: query.name };
  if (left.kind === "namespace") {
    return choose(namespaceMembers(site.scope, left.fullName, query.name, left.externAlias), query, site) ?? unresolved;
  }
  const member = left.kind === "type" ? lookupInType(left.symbol, query, site) : undefined;
  if (member) return left.externAlias === undefined ? member : { ...member, externAlias: left.externAlias };
  return query.mode === "type" ? unresolved : DEPENDENT;
}

/** Looks up what stands before `::`, which can only be an alias. */
export function lookupQualifier(qualifier: string, scope: Scope): Meaning {
  if (qualifier === "global") return { kind: "namespace", fullName: "" };
  for (const [index, rung] of scope.rungs.entries()) {
    const alias = rung.kind === "aliases" && aliasNamed(rung.scope, qualifier);
    if (alias) return { ...alias, rung: index };
    // Roslyn passes over a namespace's members here, but stops at an imported type (CS0431).
    const query: Query = { name: qualifier, arity: 0, mode: "type" };
    if (rung.kind === "imports" && choose(offersOf(rung, qualifier, scope), query, { scope })) break;
  }
  return { kind: "unresolved", name: qualifier };
}

/** The members of a type that answer the query, inherited ones included. */
export function lookupInType(type: TypeSymbol, query: Query, site: Site): Meaning | undefined {
  const methods: MemberSymbol[] = [];
  for (const owner of query.cref === "member" ? [type] : lookupChain(type, site.scope.compilation)) {
    const viable = declaredIn(owner, query).filter((offer) => isViable(offer, query, site, type));
    const other = viable.find((offer) => !isMethod(offer));
    if (other && methods.length === 0) return other;
    for (const offer of viable) if (isMethod(offer)) methods.push(...offer.members);
  }
  return methods.length > 0 ? { kind: "members", members: methods } : undefined;
}

function declaredIn(type: TypeSymbol, { name, mode }: Query): Meaning[] {
  const offers: Meaning[] = type.nestedTypesNamed(name).map((symbol) => ({ kind: "type", symbol }));
  if (mode === "type") return offers;
  // The members of an `extension` block belong to the block, not to the class around it.
  const members = type.membersNamed(name).filter((member) => member.extension !== "block" || member.kind === "method");
  return offers.concat(members.map((member) => ({ kind: "members", members: [member] })));
}

/** The meaning of each part of a namespace-or-type name. Its type arguments are not looked into. */
export function resolveName({ qualifier, parts }: WrittenName, site: Site): Meaning[] {
  let left = qualifier === undefined ? undefined : lookupQualifier(qualifier, site.scope);
  return parts.map(({ name, typeArguments }) => {
    const query: Query = { name, arity: typeArguments.length, mode: "type" };
    return (left = left ? lookupMember(left, query, site) : lookupSimpleName(query, site));
  });
}

/** The meaning of a name's first part. */
export function resolveHead({ qualifier, parts }: WrittenName, site: Site): Meaning {
  return resolveName({ kind: "written", qualifier, parts: parts.slice(0, 1) }, site)[0];
}

/** The declaration that a type reference names, if it names one. `site` says where in `context` it is written. */
export function resolveDefinition(
  type: TypeRef,
  context: SourceContext | undefined,
  site: Omit<Site, "scope">,
  viewer: Scope["compilation"],
): TypeSymbol | undefined {
  if (type.kind === "metadata") return viewer.findType(type.name);
  if (type.kind === "nullable") return resolveDefinition(type.element, context, site, viewer);
  if (type.kind !== "written" || !context) return undefined;
  const meaning = resolveName(type, { scope: scopeOf(context), type: site.type, inHeader: site.inHeader }).at(-1);
  return meaning?.kind === "type" ? meaning.symbol : undefined;
}

/** `heir` is the type that a member is looked for in, which may fill in the type parameters of a base. */
export function isViable(offer: Meaning, query: Query, site: Site, heir?: TypeSymbol): boolean {
  const isAlias = offer.through?.alias !== undefined;
  if (offer.kind === "members") {
    const [member] = offer.members;
    if (!isViableMember(member, query, site)) return false;
    return query.mode !== "invocation" || isInvocable(member, offer.through ?? heir, site.scope.compilation);
  }
  if (query.mode === "invocation" && offer.kind !== "namespace") return false;
  if (offer.kind !== "type") return query.arity === 0;
  if (isAlias) return query.arity === 0 && !isLocalToAnotherFile(offer.symbol, site);
  return offer.symbol.arity === query.arity && (query.cref ? isAccessibleInCref : isAccessible)(offer.symbol, site);
}

function isViableMember(member: MemberSymbol, query: Query, site: Site): boolean {
  if (query.mode === "type" || !(query.cref ? isAccessibleInCref : isAccessible)(member, site)) return false;
  if (member.kind === "method") return query.arity === 0 || member.signature().typeParameters.length === query.arity;
  return query.arity === 0;
}

function isMethod(meaning: Meaning): meaning is Meaning & { kind: "members" } {
  return meaning.kind === "members" && meaning.members[0].kind === "method";
}

/** What one rung's offers come to, by Roslyn's tie-breaks. */
function choose(offers: readonly Meaning[], query: Query, site: Site): Meaning | undefined {
  if (offers.length === 0) return undefined;
  const viable = offers.filter((offer) => isViable(offer, query, site));
  if (viable.length <= 1) return viable[0];
  const distinct = [...new Map(viable.toReversed().map((offer) => [meaningKey(offer), offer])).values()].reverse();
  if (viable.every(isMethod)) {
    const members = [...new Set(viable.flatMap((offer) => offer.members))];
    return distinct.length === 1
      ? { ...distinct[0], kind: "members", members }
      : { kind: "members", members, merged: distinct };
  }
  if (distinct.length === 1)
    return isOfferedTwice(distinct[0], viable) ? { kind: "ambiguous", candidates: viable } : distinct[0];
  return breakTie(distinct, query, site) ?? { kind: "ambiguous", candidates: distinct };
}

function breakTie(candidates: readonly Meaning[], query: Query, { scope }: Site): Meaning | undefined {
  const fileLocal = candidates.filter((offer) => offer.kind === "type" && offer.symbol.fileLocalTo !== undefined);
  const [local] = fileLocal;
  if (fileLocal.length === 1 && local.kind === "type") {
    const givesWay =
      query.isAttribute && candidates.length === 2 && !derivesFrom(local.symbol, "System.Attribute", scope.compilation);
    const winner = candidates.find((offer) => (offer === local) !== Boolean(givesWay));
    return winner && { ...winner, hasFileLocalTie: true };
  }
  // Where full names are equal, the project's own declaration hides an imported one (CS0435 to CS0437).
  const fullNames = candidates.map((offer) =>
    offer.kind === "type" ? offer.symbol.metadataName : offer.kind === "namespace" ? offer.fullName : offer,
  );
  if (new Set(fullNames).size > 1) return undefined;
  const own =
    candidates.find((offer) => offer.kind === "type" && offer.symbol.assembly === scope.compilation.assembly) ??
    candidates.find((offer) => offer.kind === "namespace");
  return own && { ...own, hidesNamesake: true };
}
