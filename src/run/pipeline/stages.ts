import { changePartOf, isChangeTransform, type Transform } from "../../../transforms/transform";
import { isMarkupName } from "../../markup/markup";
import type { TaskCache } from "../cache/task-cache";
import { loadTransform, type TransformSource } from "../plugins/load-transforms";
import type { Plan, PlannedFile } from "../plan/plan";
import type { Session } from "../session";
import { UsageError } from "../errors/usage-error";
import { doTasks, type Stage } from "../workers/scheduler";
import { makeChangeStep } from "./change-stage";
import type { FileTask } from "./file-task";

export interface StageOptions {
  readonly jobs?: number;
  /** Called after each file's task. */
  readonly onProgress?: (done: number, total: number) => void;
}

/**
 * Makes every file's steps. Steps on single files run side by side, in one stage. A step that may change several files
 * is a stage of its own: it sees all that came before it, and all that follows sees it.
 */
export async function makeSteps(
  session: Session,
  plan: Plan,
  sources: readonly TransformSource[],
  { jobs, onProgress }: StageOptions,
  cache?: TaskCache,
): Promise<void> {
  const transforms = await Promise.all(sources.map((source) => loadTransform(source, session.cwd)));
  const spanning = transforms.find(isChangeTransform);
  if (spanning && session.unsaved) throw new UsageError(`${spanning.name} edits whole projects, not standard input.`);
  const stages = stagesOf(
    transforms,
    plan.wanted().some(({ path }) => isMarkupName(path)),
  );
  const total = plan.wanted().length * stages.filter(Array.isArray).length;
  let done = 0;
  const tick = () => onProgress?.(Math.min(++done, total), total);

  for (const [index, due] of stages.entries()) {
    const overlay = plan.overlay();
    // The cache knows files as the disk has them.
    const stage = { session, sources, transforms, jobs, overlay, cache: overlay.size === 0 ? cache : undefined };
    if (Array.isArray(due)) await makeFileSteps(stage, plan, due, index < stages.length - 1, tick);
    else await makeChangeStep(stage, plan, due);
  }
}

/** Indexes of transforms: a list for a stage of file steps, and a number for one of a change set. */
function stagesOf(transforms: readonly Transform[], hasMarkup: boolean): (number[] | number)[] {
  // A step on projects needs to know of each file whether it can be edited, which a stage with no steps finds out.
  const [first] = transforms;
  const stages: (number[] | number)[] = first && isChangeTransform(first) && first.scope !== "project" ? [] : [[]];
  transforms.forEach((transform, index) => {
    const last = stages.at(-1);
    if (isChangeTransform(transform)) stages.push(index);
    else if (Array.isArray(last)) last.push(index);
    else stages.push([index]);
  });
  // The markup's turn comes after that of the C# files, for each transform of their stage in order.
  const editsMarkup = (index: number) => hasMarkup && changePartOf(transforms[index]) !== undefined;
  return stages.flatMap((due) => (Array.isArray(due) ? [due, ...due.filter(editsMarkup)] : [due]));
}

async function makeFileSteps(
  stage: Stage,
  plan: Plan,
  due: readonly number[],
  keepsHistory: boolean,
  tick: () => void,
) {
  const dueIn = ({ path, transforms }: PlannedFile) =>
    isMarkupName(path) ? [] : transforms.filter((index) => due.includes(index));
  const standStill = (file: PlannedFile) => {
    for (const index of dueIn(file)) file.steps.push({ transform: stage.transforms[index].name, ...file.obstacle! });
  };
  const files = new Map<FileTask, PlannedFile>();
  for (const file of plan.wanted()) {
    if (!file.obstacle) {
      const past = plan.changes.has(file.path) ? { path: file.path, history: file.history ?? [] } : undefined;
      const { options } = file;
      files.set({ kind: "file", path: plan.pathOf(file), transforms: dueIn(file), options, past, keepsHistory }, file);
      continue;
    }
    standStill(file);
    tick();
  }
  const homeOf = (task: FileTask) => files.get(task)!.home;
  await doTasks(stage, [...files.keys()], homeOf, (task, { steps, projects, change, history, obstacle }) => {
    const file = files.get(task)!;
    if (change) {
      const before = task.past ? plan.changes.get(file.path)?.before : change.before;
      plan.changes.set(file.path, { before, after: change.after });
      file.history = history;
    }
    if (obstacle) file.obstacle = obstacle;
    else file.projects = projects;
    if (obstacle) standStill(file);
    else file.steps.push(...steps);
    tick();
  });
}
