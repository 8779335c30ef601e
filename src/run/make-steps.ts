import { isProjectTransform, type ProjectTransform, type Transform } from "../../transforms/transform";
import type { Turn, TurnResult } from "./file-turn";
import { loadTransform, type TransformSource } from "./load-transforms";
import type { Plan, PlannedFile } from "./plan";
import type { Session } from "./session";
import type { TurnCache } from "./turn-cache";
import { takeTurns } from "./turns";
import { UsageError } from "./usage-error";

export interface Pace {
  readonly jobs?: number;
  /** Called after each file's turn. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** Makes every file's steps. A project-wide step waits for those before it in all files. */
export async function makeSteps(
  session: Session,
  plan: Plan,
  sources: readonly TransformSource[],
  pace: Pace,
  earlierRun?: TurnCache,
) {
  const loaded = await Promise.all(sources.map((source) => loadTransform(source, session.cwd)));
  const barrier = findProjectStep(session, loaded);
  const crew = { session, sources, transforms: loaded as Transform[], jobs: pace.jobs };
  const wanted = () => [...plan.files.values()].filter((file) => file.transforms.length > 0);
  const total = wanted().length * (barrier < loaded.length - 1 ? 2 : 1);
  let done = 0;

  async function makeFileSteps(isDue: (index: number) => boolean, cache?: TurnCache): Promise<void> {
    const record = (file: PlannedFile, result: TurnResult) => {
      if (result.change) plan.changes.set(file.path, result.change);
      if (result.obstacle) file.obstacle = result.obstacle;
      else file.projects = result.projects;
      const names = file.transforms.filter(isDue).map((index) => loaded[index].name);
      const { obstacle } = file;
      file.steps.push(...(obstacle ? names.map((transform) => ({ transform, ...obstacle })) : result.steps));
      pace.onProgress?.(Math.min(++done, total), total);
    };
    const open: PlannedFile[] = [];
    const dueTurn = (file: PlannedFile) => turnOf(plan, file, file.transforms.filter(isDue));
    for (const file of wanted()) {
      const known = file.obstacle ? { steps: [], projects: file.projects } : cache?.recall(file, dueTurn(file));
      if (known) record(file, known);
      else open.push(file);
    }
    await takeTurns(crew, open, dueTurn, (file, result) => {
      cache?.keep(file, result);
      record(file, result);
    });
  }

  await makeFileSteps((index) => index < barrier, earlierRun);
  if (barrier === loaded.length) return;
  const { makeProjectStep } = await import("./project-step");
  makeProjectStep(session, plan, loaded[barrier] as ProjectTransform, wanted());
  if (barrier < loaded.length - 1) await makeFileSteps((index) => index > barrier);
}

/** Its index, or the number of transforms if there is none. */
function findProjectStep(session: Session, transforms: readonly (Transform | ProjectTransform)[]): number {
  const [first, second] = transforms.filter(isProjectTransform);
  if (second) throw new UsageError(`${second.name} can stand only once in a run.`);
  if (first && session.unsaved) throw new UsageError(`${first.name} edits whole projects, not standard input.`);
  return first ? transforms.indexOf(first) : transforms.length;
}

function turnOf(plan: Plan, { path, options, projects }: PlannedFile, transforms: readonly number[]): Turn {
  const added = projects.map((project) => plan.addedGlobalUsings.get(project) ?? []);
  const addedGlobalUsings = added.some((directives) => directives.length > 0) ? added : undefined;
  return { path, transforms, options, earlier: plan.changes.get(path), addedGlobalUsings };
}
