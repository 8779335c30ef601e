import type { Binder } from "../binding/binder";
import type { Import } from "../binding/imports";
import { nestingOf } from "../binding/nesting";
import type { Scope } from "../binding/scope";
import { LiveState } from "../syntax";
import type { Comparison } from "./comparison";
import { offsetsBefore, reasonAt } from "./reasons";
import { missingFrom, retargetedImports } from "./retargeted-imports";
import { twiceAliasedImports } from "./twice-aliased";
import type { Reason } from "./verdict";

/** The errors and warnings that the directives themselves would newly raise, and changes that reach other files. */
export function directiveFaults(comparison: Comparison): Reason[] {
  return [
    ...brokenDirectives(comparison),
    ...retargetedDirectives(comparison),
    ...newConflictWarnings(comparison),
    ...newDuplicates(comparison),
    ...twiceAliasedImports(comparison),
    ...changedGlobalUsings(comparison),
  ];
}

function brokenDirectives(comparison: Comparison): Reason[] {
  const unresolved = (binder: Binder) => binder.scopes.imports().filter((entry) => !entry.isResolved);
  const broken = unresolved(comparison.after);
  if (broken.length === 0) return [];
  const earlier = unresolved(comparison.before);
  // What was not found may be generated, and follow a rename. That is a doubt.
  if (earlier.length >= broken.length && comparison.correspondence?.renames.isEmpty === false) return [];
  const known = new Set(earlier.map((entry) => entry.key));
  return broken
    .filter((entry) => !known.has(entry.key))
    .map((entry) =>
      reasonAt(comparison, entry, "breaks-directive", `would leave \`${entry.text}\` where its target is not found`),
    );
}

/** A directive that reads as it did and imports something else, though no name may depend on it. */
function retargetedDirectives(comparison: Comparison): Reason[] {
  // Once the types of `Shop.Models` are in `Models`, `using Models;` is meant to import that. Each name is still compared.
  if (comparison.correspondence?.renames.isEmpty === false) return [];
  return retargetedImports(comparison)
    .filter(({ after }) => after.isResolved)
    .map(({ before, after }) => ({
      ...reasonAt(comparison, before, "breaks-directive", `would change what \`${before.text}\` imports`),
      directiveOffsets: offsetsBefore(comparison, [before, after.target.through]),
    }));
}

function newConflictWarnings(comparison: Comparison): Reason[] {
  const [old, now] = [comparison.before, comparison.after].map((binder) =>
    binder.scopes.imports().filter((entry) => entry.warningCount > 0),
  );
  const total = (imports: readonly Import[]) => imports.reduce((sum, entry) => sum + entry.warningCount, 0);
  if (total(now) <= total(old)) return [];
  const entry = now.find(({ text }) => !old.some((other) => other.text === text)) ?? now[0];
  const message = `would write \`${entry.text}\`, where a name conflicts with an imported one (CS0435 to CS0437)`;
  return [reasonAt(comparison, entry, "breaks-directive", message)];
}

function newDuplicates(comparison: Comparison): Reason[] {
  const repeats = duplicatesIn(comparison.after);
  if (repeats.length === 0) return [];
  const { before, after } = comparison;
  const earlier = duplicatesIn(before);
  const isSame = (old: Import, now: Import) =>
    identityOf(old) === identityOf(now) ||
    (old.alias === now.alias && comparison.correspondence?.isSameTarget(old, now));
  const isSilenced = (binder: Binder, entry: Import) =>
    LiveState.at(binder.tree, entry.source.written?.start ?? 0).silences("CS0105") || repeatsGlobalUsing(binder, entry);
  return repeats
    .filter((entry) => {
      const index = earlier.findIndex(
        (old) => isSame(old, entry) && (!isSilenced(before, old) || isSilenced(after, entry)),
      );
      if (index >= 0) earlier.splice(index, 1);
      return index < 0;
    })
    .map((entry) => {
      const message =
        entry.alias === undefined
          ? `would repeat \`${entry.text}\` (CS0105)`
          : `would declare the alias \`${entry.alias}\` twice (CS1537)`;
      return reasonAt(comparison, entry, "duplicate-directive", message);
    });
}

/** `#nullable` does not tell two constructions over value types apart. */
function identityOf(entry: Import): string {
  return entry.alias ?? entry.keyWithoutNullability;
}

/** Beside `global using N;`, two of `using N;` at the top of a file draw no warning. */
function repeatsGlobalUsing({ tree, scopes }: Binder, entry: Import): boolean {
  const top = scopes.scopeOf(nestingOf(tree).levels[0]);
  return top.ownImports.includes(entry) && top.imports.some(({ source, key }) => source.isGlobal && key === entry.key);
}

function duplicatesIn(binder: Binder): Import[] {
  return nestingOf(binder.tree).levels.flatMap((level) => duplicatesAt(binder.scopes.scopeOf(level)));
}

/** A directive may repeat a global using of another file, but an alias may not. */
function duplicatesAt(scope: Scope): Import[] {
  const sharedAliases = scope.imports.filter((entry) => !entry.source.written && entry.alias !== undefined);
  const seen = new Set(scope.externAliases);
  return [...sharedAliases, ...scope.ownImports].filter((entry) => seen.size === seen.add(identityOf(entry)).size);
}

/** Other files see a file's global usings. They are checked too only where the new text has a compilation of its own. */
function changedGlobalUsings(comparison: Comparison): Reason[] {
  if (comparison.before.compilation !== comparison.after.compilation) return [];
  const [old, now] = [comparison.before, comparison.after].map((binder) =>
    binder.scopes.imports().filter((entry) => entry.source.isGlobal),
  );
  if (old.length + now.length === 0) return [];
  return [...missingFrom(old, now), ...missingFrom(now, old)].map((entry) =>
    reasonAt(
      comparison,
      entry,
      "changes-global-usings",
      `would change \`${entry.text}\`, which every file of the project sees`,
    ),
  );
}
