import type { Import } from "../binding/imports";
import type { Scope } from "../binding/scope";

/**
 * The places where a declaration that we cannot see may be, for each rung of a scope. With facts missing from the
 * project, that is every namespace; otherwise only the imports that were not found. Each counts where it first stands.
 */
export function blindSpots(scope: Scope, isEverywhere: boolean): string[][] {
  const seen = new Set<string>();
  return scope.rungs.map((rung) => {
    if (rung.kind === "aliases" || (rung.kind === "members" && !isEverywhere)) return [];
    const spots =
      rung.kind === "members"
        ? [`=namespace global::${rung.namespace}`]
        : rung.scope.imports
            .filter((entry) => entry.alias === undefined && (isEverywhere || !entry.isResolved))
            .map(spotOf);
    return spots.filter((spot) => seen.size < seen.add(spot).size).sort();
  });

  function spotOf(entry: Import): string {
    return isEverywhere && !entry.isAnchored ? `${entry.key} from ${entry.scope.namespace}` : entry.key;
  }
}

/** What could have beaten or tied with the meaning found at `rung`; all of it if nothing was found. */
export function blindSpotsUpTo(spots: readonly (readonly string[])[], rung: number | undefined): string {
  const passed = rung === undefined ? spots : spots.slice(0, rung);
  const ahead = passed.filter((level) => level.length > 0).join("\n");
  return rung === undefined || spots[rung].length === 0 ? ahead : `${ahead}\nbeside ${spots[rung].join()}`;
}

/** The directives that bring in namespaces or static members before an edit, and that nothing replaces after it. */
export function lostImports(before: Scope, after: Scope): Import[] {
  const kept = new Set(visibleImports(after).map((entry) => entry.key));
  for (const rung of after.rungs) kept.add(`=namespace global::${rung.namespace}`);
  return visibleImports(before).filter((entry) => entry.alias === undefined && !kept.has(entry.key));
}

export function visibleImports(scope: Scope | undefined): Import[] {
  return scope ? [...scope.imports, ...visibleImports(scope.parent)] : [];
}
