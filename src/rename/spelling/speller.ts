import { declaredTypeOf } from "../../binding/color-color";
import type { Import } from "../../binding/imports";
import { lookupMember, lookupQualifier, type Query } from "../../binding/lookup";
import { drawsConflictWarning, type Meaning } from "../../binding/meaning";
import { nextNameAfter, qualifierOf, takesAttributeSuffix } from "../../binding/positions";
import { NONE } from "../../syntax";
import { partsOf, writeDotted } from "../dotted-names";
import type { RenameMap } from "../rename-map";
import { lastPart, type Occurrence } from "./references";

export interface Spelling {
  /** What stands before `::`. */
  readonly qualifier?: string;
  readonly parts: readonly string[];
}

/** How names are looked up at one place: as they are today, or as they will be after a rename. */
export interface Lookup {
  head(query: Query): Meaning;
  member(left: Meaning, query: Query): Meaning;
  qualifier(name: string): Meaning;
}

export function presentLookup({ binder, parts }: Occurrence): Lookup {
  const site = binder.siteAt(parts[0]);
  return {
    head: (query) => binder.lookupAt(parts[0], query),
    member: (left, query) => lookupMember(left, query, site),
    qualifier: (name) => lookupQualifier(name, site.scope),
  };
}

export function spellingOf({ binder: { tree }, parts }: Occurrence): Spelling {
  return { qualifier: qualifierOf(tree, parts[0]), parts: parts.map((part) => tree.nodeName(part)) };
}

export function writeSpelling({ qualifier, parts }: Spelling): string {
  return (qualifier === undefined ? "" : `${qualifier}::`) + writeDotted(parts);
}

export function isSameSpelling(a: Spelling, b: Spelling): boolean {
  return a.qualifier === b.qualifier && a.parts.join() === b.parts.join();
}

/** The identifiers from the root to what a name means. Undefined if a dotted name cannot reach it. */
export function pathTo(meaning: Meaning, renames: RenameMap): string[] | undefined {
  if (meaning.through?.isConstructed) return undefined;
  if (meaning.kind === "namespace") return partsOf(meaning.fullName);
  if (meaning.kind === "type") return renames.pathOf(meaning.symbol);
  if (meaning.kind !== "members") return undefined;
  const [{ containingType, name }] = meaning.members;
  const isInOneType = meaning.members.every((member) => member.containingType === containingType);
  return isInOneType && containingType.arity === 0 ? renames.pathOf(containingType)?.concat(name) : undefined;
}

/** The endings of a path, the shortest first, and then the whole of it from the root. */
export function spellingsOfPath(path: readonly string[], externAlias?: string): Spelling[] {
  if (path.length === 0) return [];
  const endings = path.map((_, index) => ({ parts: path.slice(-index - 1) }));
  return [...endings, { qualifier: externAlias ?? "global", parts: path }];
}

/** `[Tag]` may stand for `TagAttribute`. A name that was written without the suffix prefers to stay so. */
export function withAttributeForms(spellings: readonly Spelling[], occurrence: Occurrence): readonly Spelling[] {
  const { tree } = occurrence.binder;
  const last = lastPart(occurrence);
  if (!takesAttributeSuffix(tree, last) || tree.nodeName(last).endsWith("Attribute")) return spellings;
  return spellings.flatMap((spelling) => {
    const short = /^(.+)Attribute$/.exec(spelling.parts[spelling.parts.length - 1])?.[1];
    return short ? [{ ...spelling, parts: spelling.parts.with(-1, short) }, spelling] : [spelling];
  });
}

/** What a spelling means in the place of an occurrence, and what its first part does. */
export function resolveAt(spelling: Spelling, occurrence: Occurrence, lookup: Lookup): Resolution {
  const { view, binder, parts, meaning: wanted } = occurrence;
  const last = lastPart(occurrence);
  const query = binder.queryAt(last);
  const found = resolve(spelling, query, lookup, (final, find) => binder.lookupWithSuffix(last, final, find));
  const { meaning } = found;
  const isValue = meaning.kind === "local" || (meaning.kind === "members" && meaning.members[0].kind !== "method");
  if (!isValue || found.head !== meaning || nextNameAfter(binder.tree, last) === NONE) {
    return found;
  }
  // In `Color.Red`, a value named like its own type gives way to the type.
  const isAsItWas = wanted.orValue !== undefined && binder.tree.nodeName(parts[0]) === spelling.parts[0];
  const declared = isAsItWas || binder !== view.binder ? undefined : declaredTypeOf(view.binder, meaning);
  const givesWay =
    isAsItWas || (declared?.kind === "named" && wanted.kind === "type" && declared.symbol === wanted.symbol);
  return givesWay ? resolve(spelling, { ...query, mode: "type" }, lookup) : found;
}

export interface Resolution {
  readonly head: Meaning;
  readonly meaning: Meaning;
}

/** `query` is that for the last part. */
export function resolve(
  { qualifier, parts }: Spelling,
  query: Query,
  lookup: Lookup,
  findLast: (query: Query, find: (query: Query) => Meaning) => Meaning = (final, find) => find(final),
): Resolution {
  let left = qualifier === undefined ? undefined : lookup.qualifier(qualifier);
  let head = left;
  const find = (part: Query) => (left ? lookup.member(left, part) : lookup.head(part));
  const mode = query.mode === "type" || query.cref ? "type" : "expression";
  for (const name of parts.slice(0, -1)) {
    left = find({ name, arity: 0, mode, cref: query.cref });
    head ??= left;
  }
  const meaning = findLast({ ...query, name: parts[parts.length - 1] }, find);
  return { head: head ?? meaning, meaning };
}

/** Whether `found` is what `wanted` is. Both are in terms of today's types. */
export function isSameMeaning(wanted: Meaning, found: Meaning): boolean {
  if (drawsConflictWarning(found) && !wanted.hidesNamesake) return false;
  if (typeArgumentsFrom(wanted.through) !== typeArgumentsFrom(found.through)) return false;
  switch (wanted.kind) {
    case "namespace":
      return (
        found.kind === "namespace" && found.fullName === wanted.fullName && found.externAlias === wanted.externAlias
      );
    case "type":
      return found.kind === "type" && found.symbol === wanted.symbol;
    case "members":
      return (
        found.kind === "members" &&
        found.members.length === wanted.members.length &&
        found.members.every((member) => wanted.members.includes(member))
      );
    default:
      return wanted.through !== undefined && found.through?.key === wanted.through.key;
  }
}

/** `using Ints = List<int>;` and `using static Box<int>;` bring type arguments that the symbol does not show. */
function typeArgumentsFrom(through: Import | undefined): string | undefined {
  return through?.isConstructed ? through.targetKey : undefined;
}
