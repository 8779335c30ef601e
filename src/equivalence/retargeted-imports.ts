import type { Binder } from "../binding/binder";
import type { Import } from "../binding/imports";
import { distinct, distinctBy } from "../collections";
import type { Pair } from "./comparison";

type KeyOf = (entry: Import) => string;

/** The directives that read as they did, wherever they now stand, and import something else. */
export function retargetedImports(
  { before, after }: Pair<Binder>,
  keyOf: KeyOf = (entry) => entry.key,
): Pair<Import>[] {
  const [old, now] = [before.scopes.imports(), after.scopes.imports()];
  // One that stays may come to import what another does elsewhere in the file.
  const inPlace = distinct(now.map((entry) => entry.scope.namespace)).flatMap((namespace) => {
    const isThere = (entry: Import) => entry.scope.namespace === namespace;
    return retargetedAmong(old.filter(isThere), now.filter(isThere), keyOf);
  });
  return distinctBy([...retargetedAmong(old, now, keyOf), ...inPlace], (pair) => pair.after);
}

function retargetedAmong(old: readonly Import[], now: readonly Import[], keyOf: KeyOf): Pair<Import>[] {
  const missingFrom = (entries: readonly Import[], others: readonly Import[]) => {
    const keys = new Set(others.map(keyOf));
    return entries.filter((entry) => !keys.has(keyOf(entry)));
  };
  const gained = missingFrom(now, old);
  if (gained.length === 0) return [];
  return missingFrom(old, now).flatMap((lost) =>
    gained.filter(({ text }) => text === lost.text).map((entry) => ({ before: lost, after: entry })),
  );
}
