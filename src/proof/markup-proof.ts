import { distinct } from "../collections";
import type { Pair } from "../equivalence/comparison";
import type { Correspondence } from "../equivalence/correspondence";
import type { Verdict } from "../equivalence/verdict";
import { isMarkupName } from "../markup/markup";
import { isImportsName } from "../markup/razor/unit";
import type { CompilationInputs } from "../symbols";
import { InputError } from "../text";
import { hasSameMarkup, seesAnything, type Difference, type FilePair, type Seen } from "./difference";
import { checkMarkup } from "./markup-check";
import { gapReason } from "./markup-reasons";
import type { Snapshot } from "./snapshot";

/** Finds the markup files that a change reaches, and checks each. */
export class MarkupProof {
  private readonly changed: readonly FilePair[];

  constructor(
    private readonly snapshots: Pair<Snapshot>,
    changed: readonly FilePair[],
    private readonly difference: Difference,
    /** Undefined where the two snapshots have the same symbols. */
    private readonly correspondenceFor: (seen: Seen, keepsPlace: boolean) => Correspondence | undefined,
  ) {
    this.changed = changed.filter(({ before, after }) => isMarkupName(before ?? after ?? ""));
  }

  /** With `only`, just those of its files. */
  inProject(project: string, only?: ReadonlySet<string>): Verdict[] {
    const { before, after } = this.snapshots;
    const [old, now] = [before.markupFilesOf(project), new Set(after.markupFilesOf(project))];
    if (old.length + now.size === 0) return [];
    const builds = { before: before.workspace.compilationsOf(project), after: after.workspace.compilationsOf(project) };
    const seen = this.difference.seenFrom(builds.before, builds.after);
    const edited = this.editedIn(builds);
    const moves = new Map(this.changed.map((pair) => [pair.before, pair.after]));
    const verdicts = old.flatMap((path) => {
      const later = moves.get(path) ?? path;
      const stays = now.delete(later);
      if (only?.has(path) === false) return [];
      if (!stays) return joinsOrLeaves(path, "take this file out of the build");
      const isEdited = edited === "all" || edited.has(path) || edited.has(later);
      return isEdited || seesAnything(seen) ? this.check(project, { before: path, after: later }, seen, isEdited) : [];
    });
    return only
      ? verdicts
      : [...verdicts, ...[...now].flatMap((path) => joinsOrLeaves(path, "add markup to the build"))];
  }

  /** The file, and those below it if it is an imports file. */
  reading(path: string): Verdict[] {
    const { before } = this.snapshots;
    const readers = before.workspace
      .compilationsFor(path)
      .flatMap((inputs) => before.markup.filesReading(path, inputs));
    return before.projectsOf(path).flatMap((project) => this.inProject(project, new Set([path, ...readers])));
  }

  private editedIn(builds: Pair<readonly CompilationInputs[]>): ReadonlySet<string> | "all" {
    if (builds.before.some((build, index) => !hasSameMarkup(build, builds.after[index] ?? build))) return "all";
    const paths = distinct(this.changed.flatMap(({ before, after }) => [before ?? [], after ?? []].flat()));
    const { markup } = this.snapshots.before;
    const below = paths
      .filter(isImportsName)
      .flatMap((path) => builds.before.flatMap((build) => markup.filesReading(path, build)));
    return new Set([...paths, ...below]);
  }

  private check(project: string, paths: Pair<string>, seen: Seen, isEdited: boolean): Verdict[] {
    const sideOf = (side: keyof Pair<unknown>) => {
      const [snapshot, path] = [this.snapshots[side], paths[side]];
      const compilations = snapshot.compilationsOf(project).filter(({ inputs }) => inputs.markupFiles.includes(path));
      return { markup: snapshot.markup, path, compilations };
    };
    const sides = { before: sideOf("before"), after: sideOf("after") };
    const keepsPlace =
      paths.before === paths.after &&
      hasSameMarkup(sides.before.compilations[0].inputs, sides.after.compilations[0].inputs);
    try {
      return checkMarkup(sides, { seen, isEdited, correspondence: this.correspondenceFor(seen, keepsPlace) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const reasons = [gapReason({ path: paths.before, offset: 0, line: 1, message: error.cause })];
      return [{ status: "unproven", reasons, assumptions: [] }];
    }
  }
}

/** An imports file has no code of its own, and the files below it show what it does. */
function joinsOrLeaves(path: string, effect: string): Verdict[] {
  if (isImportsName(path)) return [];
  return [
    { status: "refused", reasons: [{ code: "changes-code", message: `would ${effect}`, path }], assumptions: [] },
  ];
}
