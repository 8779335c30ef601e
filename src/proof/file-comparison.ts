import { namesUsedIn, type FileModel } from "../binding/file-model";
import type { Pair } from "../equivalence/comparison";
import { typesWithin, type Names } from "../equivalence/correspondence";
import { closestOf } from "../equivalence/edited-file";
import type { GlobalUsing, TypeRef } from "../symbols/model";
import { withGlobalUsingsOf } from "../symbols/other-global-usings";
import type { Seen } from "./difference";

/**
 * Where the declarations in sight are the same, both texts can use the symbols of one snapshot. That spares the other's
 * index, and most lookups. `base` is the snapshot whose index is at hand.
 */
export function onOneIndex(files: Pair<FileModel>, base: keyof Pair<unknown>, seen: Seen): Pair<FileModel> {
  const [kept, other] = base === "before" ? [files.before, files.after] : [files.after, files.before];
  const compilations = seen.globalUsings
    ? kept.compilations.map((each) => withGlobalUsingsOf(each, closestOf(other.compilations, each)))
    : kept.compilations;
  const borrowing = (other.text === kept.text && other.path === kept.path ? kept : other).withCompilations(
    compilations,
  );
  return base === "before" ? { before: kept, after: borrowing } : { before: borrowing, after: kept };
}

/** Whether a file that did not change spells, or implicitly calls, something that did. */
export function isConcerned(file: FileModel, { names, globalUsings }: Seen): boolean {
  return globalUsings || usesAnyOf(file, names);
}

function usesAnyOf(file: FileModel, names: Names): boolean {
  if (names === "all") return true;
  // A global alias or `using static` may bring what changed under a name that the file does not spell.
  const isIndirect = ({ alias, isStatic, target }: GlobalUsing) =>
    (isStatic || alias !== undefined) && wordsIn(target).some((word) => names.has(word));
  if (file.compilations.some((compilation) => compilation.globalUsings().some(isIndirect))) return true;
  return file.trees.some((tree) => [...namesUsedIn(tree)].some((name) => names.has(name)));
}

function wordsIn(type: TypeRef): string[] {
  const own = type.kind === "written" ? type.parts.map(({ name }) => name) : [];
  return [...own, ...typesWithin(type).flatMap(wordsIn)];
}
