import { FileModel } from "../binding/file-model";
import { typeKey } from "../binding/meaning";
import { checkEdit } from "../equivalence/check";
import type { Pair } from "../equivalence/comparison";
import type { Correspondence } from "../equivalence/correspondence";
import { closestOf } from "../equivalence/edited-file";
import type { Reason, Verdict } from "../equivalence/verdict";
import type { Markup, ProjectedFile } from "../markup/markup";
import type { MarkupGap, Projection, Reference } from "../markup/projection";
import { gapAt } from "../markup/projection-writer";
import type { Compilation, TypeSymbol } from "../symbols/model";
import { NodeKind } from "../syntax";
import { seesDeclarations, type Seen } from "./difference";
import { isConcerned, onOneIndex } from "./file-comparison";
import { gapReason, gapsOf, reasonInMarkup, retargetingReason } from "./markup-reasons";

/** A markup file in one snapshot. */
export interface MarkupSide {
  readonly markup: Markup;
  readonly path: string;
  readonly compilations: readonly Compilation[];
}

export interface MarkupChange {
  readonly seen: Seen;
  /** Whether the file, or an imports file above it, has another text. */
  readonly isEdited: boolean;
  /** Absent where both sides declare the same, so that the first one's index serves for both. */
  readonly correspondence?: Correspondence;
}

const SAFE: Verdict = { status: "safe", reasons: [], assumptions: [] };

/** One verdict for each way in which the builds read the file. Each reason has the path and offsets of `before`. */
export function checkMarkup(sides: Pair<MarkupSide>, change: MarkupChange): Verdict[] {
  const { before, after } = sides;
  const files = before.markup.open(before.path, before.compilations);
  if (files.length === 0) return uncompiledGaps(before, change).map((gap) => unmade("unproven", [gapReason(gap)]));
  return files.flatMap((old) => {
    const counterparts = old.model.compilations.map((each) => closestOf(after.compilations, each));
    const later = change.correspondence
      ? after.markup.open(after.path, counterparts)
      : (change.isEdited ? after.markup.open(after.path, old.model.compilations) : [old]).map(({ projection }) => ({
          projection,
          model: new FileModel({ path: after.path, text: projection.text, compilations: counterparts }),
        }));
    if (later.length > 0) return later.map((now) => compare({ before: old, after: now }, sides, change));
    return unmade("refused", [
      { code: "changes-build", message: "would take this file out of the build", path: before.path },
    ]);
  });
}

function compare(files: Pair<ProjectedFile>, sides: Pair<MarkupSide>, change: MarkupChange): Verdict {
  const { seen, isEdited, correspondence } = change;
  const { projection } = files.before;
  const { read } = sides.before.markup;
  const gaps = gapsOf(files.before, read);
  if (gaps.length > 0) return unmade("unproven", gaps.map(gapReason));

  const isSame = (old: TypeSymbol, now: TypeSymbol) =>
    correspondence?.isSameType(old, now) ?? typeKey(old) === typeKey(now);
  const [newGap] = files.after.projection.gaps;
  const faults: Reason[] = newGap
    ? [{ code: "breaks-syntax", message: `would not compile: ${newGap.message}`, path: projection.path }]
    : retargetings({ before: projection, after: files.after.projection }, isSame);
  if (faults.length > 0) return unmade("refused", faults);

  const models = { before: files.before.model, after: files.after.model };
  if (models.before.text === models.after.text && !isConcerned(models.before, seen)) return SAFE;
  const { before, after } = correspondence ? models : onOneIndex(models, "before", seen);
  const verdict = checkEdit(before, after, { correspondence });
  if (verdict.status === "safe" && isEdited) {
    const doubts = unseenComponents(files);
    if (doubts.length > 0) return unmade("unproven", doubts);
  }
  return { ...verdict, reasons: verdict.reasons.map((reason) => reasonInMarkup(reason, projection, read)) };
}

/** An edit of names keeps the order of the references. After a tag that changes its kind, they no longer line up. */
function retargetings(projections: Pair<Projection>, isSame: (old: TypeSymbol, now: TypeSymbol) => boolean): Reason[] {
  const [old, now] = [projections.before, projections.after].map(referencesInOrder);
  const reasons: Reason[] = [];
  for (const [index, before] of old.entries()) {
    const after = now[index] as Reference | undefined;
    if (after && !haveSameTargets(before, after, isSame)) {
      const effect =
        before.kind === "class"
          ? `part \`${before.name}\` from its code-behind`
          : `change what the ${before.kind} \`${before.name}\` means`;
      reasons.push(retargetingReason(before, after, before, `would ${effect}`));
    }
    if (
      after?.kind === before.kind &&
      !after.endSpan === !before.endSpan &&
      (reasons.length === 0 || old.length === now.length)
    )
      continue;
    return reasons.length > 0 ? reasons : [changesMarkup(before.span.path, before.span.start)];
  }
  return old.length === now.length ? reasons : [changesMarkup(projections.before.path, undefined)];
}

function referencesInOrder({ path, references }: Projection): Reference[] {
  const own = references.filter(({ span }) => span.path === path).sort((a, b) => a.span.start - b.span.start);
  return [...references.filter(({ span }) => span.path !== path), ...own];
}

function haveSameTargets(
  { targets: old }: Reference,
  { targets: now }: Reference,
  isSame: (old: TypeSymbol, now: TypeSymbol) => boolean,
): boolean {
  return old.length === now.length && old.every((type) => now.some((other) => isSame(type, other)));
}

function changesMarkup(path: string, offset: number | undefined): Reason {
  return {
    code: "changes-code",
    message: "would change the markup, not only directives and the spelling of names",
    path,
    offset,
  };
}

/** A missing reference may have a component in any namespace, and no name in the C# would show that. */
function unseenComponents({ before, after }: Pair<ProjectedFile>): Reason[] {
  const tag = before.projection.references.find(({ kind, name }) => kind === "tag" && /^\p{Lu}/u.test(name));
  if (!tag || usingsOf(before.model) === usingsOf(after.model)) return [];
  return before.model.compilations
    .flatMap((compilation) => compilation.gaps())
    .filter(({ affects, within }) => affects === "declarations" && !within)
    .slice(0, 1)
    .map(({ code, message, help, path, line }) => ({
      code,
      message,
      help,
      path: tag.span.path,
      offset: tag.span.start,
      project: { path, line },
    }));
}

/** As a set, since neither their order nor a repeat means anything to a tag. */
function usingsOf(model: FileModel): string {
  const [tree] = model.trees;
  const usings = [tree.root, ...tree.childrenOfKind(tree.root, NodeKind.Namespace)].flatMap((level) =>
    tree.childrenOfKind(level, NodeKind.UsingDirective).map((node) => tree.nodeText(node).replace("global::", "")),
  );
  return [...new Set(usings)].sort().join();
}

/** A view that is compiled as the program runs gets no global usings, but it may name anything. */
export function uncompiledGaps({ markup, path }: MarkupSide, { seen, isEdited }: MarkupChange): MarkupGap[] {
  if (!isEdited && !seesDeclarations(seen)) return [];
  const text = markup.read(path);
  const { names } = seen;
  const offset =
    isEdited || names === "all" ? 0 : [...text.matchAll(/[\p{L}\p{N}_]+/gu)].find(([word]) => names.has(word))?.index;
  return offset === undefined ? [] : [gapAt({ path, text }, offset, NOT_COMPILED)];
}

export const NOT_COMPILED = "no build compiles the file, so its class and its usings are not known";

function unmade(status: Verdict["status"], reasons: readonly Reason[]): Verdict {
  return { status, reasons, assumptions: [] };
}
