import { remember } from "../collections";
import type { Compilation, MemberSymbol, TypeSymbol } from "../symbols/model";
import { Attachment } from "../syntax";
import { isAccessible } from "./accessibility";
import type { Import } from "./imports";
import type { Rung, Scope, Site } from "./scope";
import { INDEXER, rivalNames } from "./typing/operator-names";

/** The candidate sets for one extension name, nearest first, with empty levels and repeats dropped. */
export type ExtensionLadder = readonly (readonly MemberSymbol[])[];

export interface ExtensionOffer {
  readonly member: MemberSymbol;
  readonly through: Import | undefined;
  /** Its index in `Scope.rungs`. */
  readonly rung: number;
}

const offersByScope = new Attachment<Scope, Map<string, readonly (readonly ExtensionOffer[])[]>>();

/** The ladder of a scope. It holds inaccessible members too, since that depends on the site. */
export function extensionOffers(scope: Scope, name: string): readonly (readonly ExtensionOffer[])[] {
  const candidates = extensionCandidates(scope.compilation, name);
  if (candidates.length === 0) return [];
  const byName = offersByScope.get(scope) ?? offersByScope.set(scope, new Map());
  return remember(byName, name, () => buildLadder(scope, candidates));
}

const operatorsByCompilation = new Attachment<Compilation, Map<string, readonly MemberSymbol[]>>();

/** An operator is searched for together with its compound and checked forms, and an indexer with its stand-ins. */
export function extensionCandidates(compilation: Compilation, name: string): readonly MemberSymbol[] {
  if (!name.startsWith("op_") && name !== INDEXER) return compilation.extensionsNamed(name);
  const byName = operatorsByCompilation.get(compilation) ?? operatorsByCompilation.set(compilation, new Map());
  return remember(byName, name, () =>
    rivalNames(name)
      .flatMap((rival) => compilation.extensionsNamed(rival))
      .filter(mayBeCalledImplicitly),
  );
}

/** `a[^1]` never calls a method `Count()`, of which LINQ has many. */
function mayBeCalledImplicitly({ name, kind }: MemberSymbol): boolean {
  return kind === "property" || (name !== "Length" && name !== "Count");
}

const accessibleParts = new WeakMap<object, Map<TypeSymbol | undefined, ExtensionLadder>>();

/** The part of a scope's ladder that is accessible at a site. */
export function accessibleLadder(offers: readonly (readonly ExtensionOffer[])[], site: Site): ExtensionLadder {
  if (offers.length === 0) return [];
  const byType = accessibleParts.get(offers) ?? new Map<TypeSymbol | undefined, ExtensionLadder>();
  accessibleParts.set(offers, byType);
  return remember(byType, site.type, () =>
    offers
      .map((level) => level.map((offer) => offer.member).filter((member) => isUsableAt(member, site)))
      .filter((members) => members.length > 0),
  );
}

/** Roslyn takes an operator even from a class that it could not name. */
export function isUsableAt(member: MemberSymbol, site: Site): boolean {
  return isAccessible(member, site) && (member.name.startsWith("op_") || isAccessible(member.containingType, site));
}

function buildLadder(scope: Scope, candidates: readonly MemberSymbol[]): ExtensionOffer[][] {
  const ladder: ExtensionOffer[][] = scope.rungs.map(() => []);
  let owner: TypeSymbol | undefined;
  let source: Omit<ExtensionOffer, "member"> | undefined;
  for (const member of candidates) {
    // Overloads come in runs, and share the place of their class.
    if (member.containingType !== owner) source = nearestSource(scope, (owner = member.containingType));
    if (source) ladder[source.rung].push({ member, through: source.through, rung: source.rung });
  }
  return ladder.filter((offers) => offers.length > 0);
}

function nearestSource(scope: Scope, owner: TypeSymbol): Omit<ExtensionOffer, "member"> | undefined {
  for (const [index, rung] of scope.rungs.entries()) {
    const through = rung.kind === "imports" ? importOf(rung, owner) : undefined;
    const isMember =
      rung.kind === "members" && rung.namespace === owner.namespace && isDeclaredUnder(scope, owner, undefined);
    if (through || isMember) return { through, rung: index };
  }
  return undefined;
}

function importOf({ scope }: Rung & { scope: Scope }, owner: TypeSymbol): Import | undefined {
  const ofNamespace = scope.namespaceImports().get(owner.namespace);
  return (
    ofNamespace?.find((entry) => isDeclaredUnder(scope, owner, entry.target.externAlias)) ??
    scope.staticImports.find(({ target }) => target.kind === "type" && target.symbol === owner)
  );
}

function isDeclaredUnder(scope: Scope, type: TypeSymbol, externAlias: string | undefined): boolean {
  return scope.compilation.declared(type.name, externAlias).types.includes(type);
}

export function areLaddersEqual<T>(a: readonly (readonly T[])[], b: readonly (readonly T[])[]): boolean {
  return a.length === b.length && a.every((level, index) => hasSameItems(level, b[index]));
}

function hasSameItems<T>(a: readonly T[], b: readonly T[]): boolean {
  return (
    a.length === b.length && (a.every((item, index) => item === b[index]) || new Set([...a, ...b]).size === a.length)
  );
}
