import path from "node:path";
import { runChangeStep, type ChangeStepResult } from "../steps/change-step";
import { changePartOf, type ChangeTransform, type ProposalContext } from "../../../transforms/transform";
import { pathsIn, type ChangeSet } from "../../changes/change-set";
import { remember } from "../../collections";
import type { Reason } from "../../equivalence/verdict";
import { isGenerated } from "../../workspace/choosing/generated";
import { isToolFolderName, isWithin } from "../../workspace/disk/paths";
import { deferringToCompiler } from "../steps/doubts";
import type { StepOptions } from "../options";
import type { ReportedReason, Status } from "../results/outcome";
import { resolveLinks } from "../session";
import { reasonFor } from "../errors/trouble";
import { hardLinksOf } from "../writing/hard-links";
import { layoutOptionsOf } from "./file-task";
import type { TaskContext } from "./tasks";

/** One step that may change several files: those of one project, or any of the repository. */
export interface ChangeTask {
  readonly kind: "change";
  /** An index into the run's transforms. */
  readonly transform: number;
  readonly project?: string;
  /** The chosen files that nothing stands in the way of. */
  readonly members: readonly string[];
  readonly options: StepOptions;
}

export type ChangeResult =
  | (ChangeStepResult & { readonly unlessConfirmed?: Status })
  | { readonly status: "error"; readonly error: ReportedReason };

export function doChangeTask(context: TaskContext, task: ChangeTask): ChangeResult {
  const { session, snapshot, transforms } = context;
  try {
    const transform = changePartOf(transforms[task.transform]) as ChangeTransform;
    const surroundings = surroundingsOf(context, task);
    const attempt = (allowUnproven: boolean | undefined) =>
      runChangeStep(transform, snapshot, { ...surroundings, options: { ...task.options, allowUnproven } });
    const { result, unlessConfirmed } = deferringToCompiler(attempt, task.options);
    const reasons = result.changes ? outOfBounds(context, task, result.changes) : [];
    return reasons.length > 0
      ? { status: "refused", reasons, assumptions: [], notes: [] }
      : { ...result, unlessConfirmed };
  } catch (error) {
    return { status: "error", error: reasonFor(error, "bad-input", task.project ?? "", session) };
  }
}

function surroundingsOf(
  { session, snapshot }: TaskContext,
  task: ChangeTask,
): Omit<ProposalContext, "options" | "prove"> {
  const { project, options } = task;
  const members = new Set(task.members);
  const root = session.workspace.rootOf(project ?? task.members[0] ?? path.join(session.cwd, "any"));
  const generated = new Map<string, boolean>();
  const isMade = (file: string) =>
    remember(generated, file, () => {
      // Packages bring sources too, and the build writes its own to `obj`.
      const isTheUsers =
        isWithin(root, file) && !path.relative(root, path.dirname(file)).split(path.sep).some(isToolFolderName);
      if (!members.has(file) && !isTheUsers) return true;
      if (options.includeGenerated || (project !== undefined && members.has(file))) return false;
      return isGenerated(file, snapshot.read(file) ?? "", session.settings.settingsFor(file).generatedCode);
    });
  // What a step does for one project, the other projects of a shared file would lack.
  const isShared = (file: string) => project !== undefined && snapshot.projectsOf(file).length > 1;
  const hasTwin = (file: string) => project !== undefined && hardLinksOf(session.workspace, file).length > 0;
  const isChosen = (file: string) => members.has(file) && !isMade(file) && !hasTwin(file);
  return {
    project,
    isGenerated: isMade,
    isChosen,
    isEditable: (file) => isChosen(file) && !isShared(file),
    optionsFor: (file) => ({ ...layoutOptionsOf(session.settings.settingsFor(file)), ...options }),
    settingOf: (file, key) => session.settings.writtenValue(key, file),
    isOff: (rule, file) => session.settings.isOff(rule, file),
  };
}

/** The proof sees the repository, and so cannot vouch for what a change does beyond it, or under a second name. */
function outOfBounds({ session }: TaskContext, { project, members }: ChangeTask, changes: ChangeSet): Reason[] {
  const { workspace } = session;
  const roots = new Set((project ? [project, ...members] : members).map((file) => workspace.rootOf(file)));
  const edits = new Map(changes.edits?.map((file) => [file.path, JSON.stringify(file.edits)]));
  // Where letter case does not count, the new name of `Url.cs` -> `URL.cs` still leads to the old one.
  const isRecased = (old: string, now: string) =>
    old.toLowerCase() === now.toLowerCase() && changes.moves?.some(({ from, to }) => from === old && to === now);
  const obstacleTo = (file: string) => {
    const real = resolveLinks(file);
    if (real !== file && !isRecased(real, file)) return "is reached through a link";
    if (![...roots].some((root) => isWithin(root, file))) return "lies outside the repository";
    if (file.split(path.sep).some((name) => name.toLowerCase() === ".git")) return "belongs to git";
    const twin = edits.has(file) && hardLinksOf(workspace, file).find((other) => edits.get(other) !== edits.get(file));
    return twin && `is the same file on disk as ${twin}`;
  };
  return pathsIn(changes).flatMap((file) => {
    const obstacle = obstacleTo(file);
    return obstacle ? [{ code: "not-editable", message: `would change ${file}, which ${obstacle}` }] : [];
  });
}
