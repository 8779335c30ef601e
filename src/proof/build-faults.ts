import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { globalImportsOf } from "../binding/imports";
import { distinctBy } from "../collections";
import type { Pair } from "../equivalence/comparison";
import type { Reason, Verdict } from "../equivalence/verdict";
import type { Compilation, CompilationInputs } from "../symbols";
import { seesDeclarations, settingsOf, type Difference } from "./difference";
import { partedResources } from "./resource-owners";
import type { Snapshot } from "./snapshot";

/** What a change does besides editing sources. */
export interface Extent {
  readonly isRename: boolean;
  readonly moves: ReadonlyMap<string, string>;
  /** Any file that is neither C# nor markup may be imported by a project. */
  readonly touchesOtherFiles: boolean;
}

/** Whether a project is built after a change as it was before, as far as no single file can tell. */
export function checkBuilds(
  snapshots: Pair<Snapshot>,
  project: string,
  difference: Difference,
  { isRename, moves, touchesOtherFiles }: Extent,
): Verdict {
  const [old, now] = [snapshots.before.compilationsOf(project), snapshots.after.compilationsOf(project)];
  const verdict = (status: Verdict["status"], reasons: Reason[]): Verdict => ({
    status: reasons.length > 0 ? status : "safe",
    reasons: distinctBy(reasons, ({ message }) => message),
    assumptions: [],
  });
  const fault = (what: string): Reason => ({
    code: "changes-build",
    message: `would change ${what} of ${path.basename(project)}`,
    project: { path: project },
  });
  if (
    !areSameBuilds(old, now) ||
    now.some(({ inputs }, index) => settingsOf(inputs) !== settingsOf(old[index].inputs))
  ) {
    return verdict("refused", [fault("the frameworks, references or compiler options")]);
  }

  const options = touchesOtherFiles ? changedOptions(snapshots, project, isRename) : [];
  if (options.length > 0)
    return verdict(
      "refused",
      options.map((name) => fault(`the \`${name}\``)),
    );
  // A rename follows each resource to its new name by itself.
  const parted = isRename ? [] : partedResources(snapshots, project, moves);
  if (parted.length > 0) return verdict("refused", parted);

  const [oldInputs, newInputs] = [old, now].map((builds) => builds.map(({ inputs }) => inputs));
  const seen = difference.seenFrom(oldInputs, newInputs);
  const faults = now.flatMap((build, index) => {
    // The sources that the build generates follow a rename by themselves.
    const [stranger] = isRename ? [] : difference.strangersIn(old[index].inputs, build.inputs);
    const sources = stranger ? [fault(`whether ${stranger.before ?? stranger.after} is a source`)] : [];
    const mayBreakUsings = seesDeclarations(seen) || !isDeepStrictEqual(oldInputs[index].usings, build.inputs.usings);
    return [...sources, ...(mayBreakUsings ? brokenProjectUsings(old[index], build) : [])];
  });
  if (faults.length > 0) return verdict("refused", faults);

  return verdict("unproven", newGaps(oldInputs, newInputs));
}

export function areSameBuilds(old: readonly Compilation[], now: readonly Compilation[]): boolean {
  return old.length === now.length && old.every(({ inputs }, index) => inputs.id === now[index].inputs.id);
}

function changedOptions({ before, after }: Pair<Snapshot>, project: string, isRename: boolean): string[] {
  const [old, now] = [before, after].map(({ workspace }) => workspace.otherOptionsOf(project));
  const names = old.flatMap((build, index) => Object.keys(build).filter((name) => build[name] !== now[index]?.[name]));
  return names.filter((name) => !isRename || !NAMING_CODE.includes(name));
}

const NAMING_CODE = ["StartupObject", "InterceptorsNamespaces", "InterceptorsPreviewNamespaces"];

/** A `<Using>` item is in no file, so no file's check would see it lose its target. */
function brokenProjectUsings(old: Compilation, now: Compilation): Reason[] {
  const { projectPath } = now.inputs;
  const unresolvedIn = (build: Compilation) =>
    globalImportsOf(build).filter((entry) => entry.source.place?.path === projectPath && !entry.isResolved);
  const broken = unresolvedIn(now);
  const known = new Set(broken.length > 0 ? unresolvedIn(old).map(({ text }) => text) : []);
  return broken
    .filter(({ text }) => !known.has(text))
    .map(({ text, source }) => ({
      code: "breaks-directive",
      message: `would leave the project's \`${text}\` where its target is not found`,
      project: source.place,
    }));
}

function newGaps(old: readonly CompilationInputs[], now: readonly CompilationInputs[]): Reason[] {
  const known = new Set(old.flatMap(({ gaps }) => gaps.map(({ message }) => message)));
  return now
    .flatMap(({ gaps }) => gaps.filter(({ message }) => !known.has(message)))
    .map(({ code, message, help, path: file, line }) => ({ code, message, help, project: { path: file, line } }));
}
