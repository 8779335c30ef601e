import type { Binder } from "../binding/binder";
import type { Import } from "../binding/imports";
import type { Pair } from "./comparison";

/** The directives that read as they did, wherever they now stand, and import something else. */
export function retargetedImports(
  { before, after }: Pair<Binder>,
  keyOf = (entry: Import) => entry.key,
): Pair<Import>[] {
  const [old, now] = [before.scopes.imports(), after.scopes.imports()];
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
