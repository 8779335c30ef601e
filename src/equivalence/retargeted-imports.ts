import type { Import } from "../binding/imports";
import { distinct, distinctBy } from "../collections";
import type { Comparison, Pair } from "./comparison";

/** The directives that read as they did, wherever they now stand, and import something else. */
export function retargetedImports({ before, after, correspondence }: Comparison): Pair<Import>[] {
  const [old, now] = [before.scopes.imports(), after.scopes.imports()];
  // One that stays may come to import what another does elsewhere in the file.
  const inPlace = distinct(now.map((entry) => entry.scope.namespace)).flatMap((namespace) => {
    const isThere = (entry: Import) => entry.scope.namespace === namespace;
    return retargetedAmong(old.filter(isThere), now.filter(isThere));
  });
  return distinctBy([...retargetedAmong(old, now), ...inPlace], (pair) => pair.after).filter(
    (pair) => !correspondence?.isSameTarget(pair.before, pair.after),
  );
}

function retargetedAmong(old: readonly Import[], now: readonly Import[]): Pair<Import>[] {
  const gained = missingFrom(now, old);
  if (gained.length === 0) return [];
  return missingFrom(old, now).flatMap((lost) =>
    gained.filter(({ text }) => text === lost.text).map((entry) => ({ before: lost, after: entry })),
  );
}

export function missingFrom(entries: readonly Import[], others: readonly Import[]): Import[] {
  const keys = new Set(others.map((entry) => entry.key));
  return entries.filter((entry) => !keys.has(entry.key));
}
