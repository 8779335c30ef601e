import type { Binder } from "../binding/binder";
import { nestingOf } from "../binding/nesting";
import type { Gap } from "../symbols/inputs";
import type { Compilation } from "../symbols/model";
import type { Comparison } from "./comparison";
import { respelledNames } from "./respellings";

/** The missing facts that could bear on a name of the file, before or after the edit. */
export function gapsInReach(comparison: Comparison): Gap[] {
  const { before, after, regions } = comparison;
  const { compilation } = before;
  const isReached = (name: string) => [before, after].some((binder) => mentions(binder, gateOf(name, compilation)));
  // A respelled name may have been a member inherited from a missing base, which another file names.
  const respells = () => regions.some((region) => respelledNames(comparison, region).length > 0);
  return compilation
    .gaps()
    .filter(
      ({ affects, within }) => affects !== "language-version" && (!within || within.some(isReached) || respells()),
    );
}

/** The word that a file must spell to see what is under a dotted name: its first part that is new, or else its last. */
function gateOf(name: string, compilation: Compilation): string {
  const parts = name.split(".");
  const isNew = (part: string, index: number) =>
    !compilation.declared(part).namespaceParents.includes(parts.slice(0, index).join("."));
  return parts.find(isNew) ?? parts[parts.length - 1];
}

function mentions({ tree, crefs, scopes }: Binder, word: string): boolean {
  return (
    tree.identifierNames().has(word) ||
    crefs.tree.identifierNames().has(word) ||
    scopes.scopeOf(nestingOf(tree).levels[0]).imports.some(({ text }) => text.includes(word))
  );
}
