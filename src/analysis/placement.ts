import type { Import } from "../binding/imports";
import { lookupSimpleName } from "../binding/lookup";
import type { Meaning } from "../binding/meaning";
import type { NameBinder } from "../binding/name-binder";
import { Scope, type Site } from "../binding/scope";
import { visibleImports } from "../equivalence/blind-spots";
import { Attachment } from "../syntax";

export type Side = "outside" | "inside";

interface Placement {
  readonly side: Side;
  readonly scope: Scope;
}

const placementsByScope = new Attachment<Scope, readonly Placement[]>();

/**
 * The scopes that code would stand in with all its file's directives, meaning what they mean now, on one side of the
 * namespace. A side where they all stand already is left out.
 */
export function otherPlacements(scope: Scope): readonly Placement[] {
  let placements = placementsByScope.get(scope);
  if (!placements) placementsByScope.set(scope, (placements = findPlacements(scope)));
  return placements;
}

/** What a name would mean if the scopes outside its type were others. */
export function meaningIn(binder: NameBinder, name: number, site: Site): Meaning {
  const meaning = binder.meaningOf(name);
  const isFoundNearer = meaning.rung === undefined && !["unresolved", "keyword", "ambiguous"].includes(meaning.kind);
  if (isFoundNearer) return meaning;
  const query = binder.queryAt(name);
  const mode = meaning.kind === "type" && meaning.orValue ? "type" : query.mode;
  return binder.lookupWithSuffix(name, { ...query, mode }, (wanted) => lookupSimpleName(wanted, site));
}

function findPlacements(scope: Scope): Placement[] {
  if (!scope.parent) return [];
  const imports = visibleImports(scope);
  const globals = imports.filter((entry) => entry.source.isGlobal);
  const movable = imports.filter((entry) => !entry.source.isGlobal);
  const placements: Placement[] = [];
  if (movable.some((entry) => entry.scope.parent)) {
    placements.push({ side: "outside", scope: arranged(scope, [...globals, ...movable], []) });
  }
  if (movable.some((entry) => !entry.scope.parent))
    placements.push({ side: "inside", scope: arranged(scope, globals, movable) });
  return placements;
}

function arranged(scope: Scope, outer: readonly Import[], inner: readonly Import[]): Scope {
  const { compilation, path, namespace } = scope;
  const shared = { compilation, path, directives: [] };
  let top = scope;
  while (top.parent) top = top.parent;
  const parent = new Scope({
    ...shared,
    namespace: "",
    parent: undefined,
    externAliases: top.externAliases,
    sharedImports: outer,
  });
  return new Scope({ ...shared, namespace, parent, externAliases: scope.externAliases, sharedImports: inner });
}
