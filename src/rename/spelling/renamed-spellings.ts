import type { Meaning } from "../../binding/meaning";
import { enclosing } from "../../binding/positions";
import { distinctBy } from "../../collections";
import { NONE, NodeKind } from "../../syntax";
import { partsOf } from "../dotted-names";
import type { Future } from "../future";
import { RenameMap } from "../rename-map";
import type { Occurrence } from "./references";
import { pathTo, spellingOf, spellingsOfPath, withAttributeForms, writeSpelling, type Spelling } from "./speller";

export const NO_RENAMES = new RenameMap([], () => false);

/** What a name is to mean afterwards. A type is its own symbol still; a namespace gets its new name. */
export function wantedMeaning({ meaning, view }: Occurrence, future: Future): Meaning {
  if (meaning.kind !== "namespace") return meaning;
  const fullName = future.successorOf(view.compilation, meaning.fullName, meaning.externAlias);
  return { ...meaning, fullName: fullName ?? meaning.fullName };
}

/** The spellings that keep a name's shape: a simple name stays simple, a full one full, and a relative one relative. */
export function spellingsInShape(occurrence: Occurrence, wanted: Meaning, future: Future): readonly Spelling[] {
  const { head, meaning, view } = occurrence;
  const written = spellingOf(occurrence);
  const { qualifier, parts } = written;
  const isAliased = head.through?.alias !== undefined;
  if (isAliased && qualifier === undefined && parts.length === 1) return [written];
  const [before, after] = [pathTo(meaning, NO_RENAMES), pathTo(wanted, future.renames)];
  if (!before || !after) {
    const name = wanted.kind === "type" ? future.renames.nameOf(wanted.symbol).name : parts[0];
    return withAttributeForms([{ qualifier, parts: parts.with(-1, name) }], occurrence);
  }

  const ownCount = isAliased && qualifier === undefined ? parts.length - 1 : parts.length;
  const omitted = before.slice(0, -ownCount).join(".");
  const beyond = (namespace: string | undefined) => {
    const start = partsOf(namespace ?? "");
    return start.length < after.length && start.every((part, index) => after[index] === part)
      ? [after.slice(start.length)]
      : [];
  };
  let shapes: Spelling[];
  if (isAliased) {
    const rests = beyond(future.successorOf(view.compilation, omitted, head.externAlias));
    shapes = rests.map((rest) => ({ qualifier, parts: qualifier === undefined ? [parts[0], ...rest] : rest }));
  } else if (qualifier !== undefined || (omitted === "" && (parts.length > 1 || wanted.kind === "namespace"))) {
    shapes = [{ qualifier, parts: after }];
    // `Lib.Item` still works in `Shop` once `Lib` is `Shop.Lib`. But a directive should not become relative.
    if (qualifier === undefined && !isInDirective(occurrence)) shapes.unshift(written);
  } else if (parts.length === 1 && wanted.kind !== "namespace") {
    shapes = [{ parts: after.slice(-1) }];
  } else {
    const relative = [...beyond(future.renames.namespaceFor(omitted)), after.slice(-parts.length)];
    shapes = [written, ...relative.map((rest) => ({ parts: rest }))];
  }
  return distinctBy(withAttributeForms(shapes, occurrence), writeSpelling);
}

/** For a name whose shape cannot be kept: the shortest first, but a qualified name stays qualified. */
export function longerSpellings(occurrence: Occurrence, wanted: Meaning, future: Future): readonly Spelling[] {
  const path = pathTo(wanted, future.renames) ?? [];
  const least = isInDirective(occurrence) ? path.length : Math.min(occurrence.parts.length, path.length);
  const spellings = spellingsOfPath(path, wanted.externAlias);
  const isLongEnough = ({ parts }: Spelling) => parts.length >= least;
  return withAttributeForms(
    [...spellings.filter(isLongEnough), ...spellings.filter((one) => !isLongEnough(one))],
    occurrence,
  );
}

export function isInDirective({ binder: { tree }, parts }: Occurrence): boolean {
  return enclosing(tree, parts[0], (kind) => kind === NodeKind.UsingDirective) !== NONE;
}
