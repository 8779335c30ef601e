import { changePartOf, isChangeTransform } from "../../../transforms/transform";
import { pathsIn, type ChangeSet } from "../../changes/change-set";
import { byteChangesOf } from "../../changes/overlay";
import { append, distinct } from "../../collections";
import { isMarkupName } from "../../markup/markup";
import type { Snapshot } from "../../proof/snapshot";
import { isSourceName } from "../../workspace/disk/paths";
import { homeOf } from "../choosing/choose-steps";
import type { Plan, PlannedFile, PlannedStep } from "../plan/plan";
import { doTasks, type Stage } from "../workers/scheduler";
import { stepsOf } from "./change-outcome";
import type { ChangeResult, ChangeTask } from "./change-task";
import { doTask } from "./tasks";

const NO_PROJECT = { code: "no-project", message: "the file belongs to no project" };
const BY_SERIOUSNESS = ["error", "refused", "unproven", "changed", "skipped", "unchanged"];

/** Makes a step that may change several files, and gives each file one outcome for it. */
export async function makeChangeStep(stage: Stage, plan: Plan, index: number): Promise<void> {
  const { session } = stage;
  const transform = changePartOf(stage.transforms[index]);
  if (!transform) return;
  // A step on a project takes either its C# or its markup.
  const takesMarkup = !isChangeTransform(stage.transforms[index]);
  const isMember = ({ path, transforms }: PlannedFile) =>
    transforms.includes(index) && (transform.scope !== "project" || isMarkupName(path) === takesMarkup);
  const steps = new Map<PlannedFile, PlannedStep>();
  const groups = new Map<string | undefined, PlannedFile[]>();
  for (const file of plan.wanted().filter(isMember)) {
    const projects = transform.scope === "project" ? file.projects : [undefined];
    const obstacle = file.obstacle ?? (projects.length === 0 && { status: "skipped" as const, reasons: [NO_PROJECT] });
    if (obstacle) steps.set(file, { transform: transform.name, ...obstacle });
    else for (const project of projects) append(groups, project, file);
  }

  const tasks = [...groups].map(([project, members]): ChangeTask => {
    return {
      kind: "change",
      transform: index,
      project,
      members: members.map((file) => plan.pathOf(file)),
      options: members[0].options,
    };
  });
  const results = new Map<ChangeTask, ChangeResult>();
  const start = await doTasks(
    stage,
    tasks,
    (task) => task.project ?? "",
    (task, result) => results.set(task, result),
  );

  // Each was proved against the same snapshot. That stands only where no earlier change set reaches the same project.
  const reached = new Set<string>();
  for (const task of tasks) {
    let [snapshot, result] = [start, results.get(task)!];
    if (
      reached.size > 0 &&
      reachOf(result, start).some((one) => one === ANYWHERE || reached.has(one) || reached.has(ANYWHERE))
    ) {
      snapshot = session.snapshot.overlaid(plan.overlay());
      result = doTask({ ...stage, snapshot }, task);
    }
    for (const project of reachOf(result, snapshot)) reached.add(project);
    const members = groups.get(task.project)!;
    const outcome = stepsOf(result, { session, plan, transform, members });
    const changed =
      "changes" in result && result.changes ? addToPlan(result.changes, snapshot, stage, plan, members) : [];
    for (const [file, step] of outcome(changed)) {
      const rank = (other: PlannedStep) => BY_SERIOUSNESS.indexOf(other.status);
      if (!steps.has(file) || rank(step) < rank(steps.get(file)!)) steps.set(file, step);
    }
  }
  for (const [file, step] of steps) file.steps.push(step);
}

const ANYWHERE = "*";

/** The projects in which a change set may make a difference. */
function reachOf(result: ChangeResult, snapshot: Snapshot): string[] {
  const changes = "changes" in result && result.changes;
  if (!changes) return [];
  const paths = pathsIn(changes);
  if (changes.renames?.length || !paths.every((file) => isSourceName(file) || isMarkupName(file))) return [ANYWHERE];
  return distinct(paths.flatMap((file) => snapshot.projectsOf(file)));
}

function addToPlan(
  changes: ChangeSet,
  snapshot: Snapshot,
  { session }: Stage,
  plan: Plan,
  members: readonly PlannedFile[],
): PlannedFile[] {
  for (const rename of changes.renames ?? []) plan.renames.push(rename);
  const created = new Map(changes.creates?.map(({ path, text }) => [path, text]));
  const edits = new Map(changes.edits?.map((file) => [file.path, file.edits]));
  const byteChanges = byteChangesOf(changes, snapshot.readBytes);
  const files = plan.add(byteChanges, (file) => ({
    home: homeOf(session, file),
    // A new source gets the steps that follow. Another file that was not chosen gets none.
    ...(created.has(file) && isSourceName(file) && { transforms: members[0].transforms, options: members[0].options }),
  }));
  byteChanges.forEach(({ path, movedFrom = path, before }, index) => {
    const round = before
      ? (edits.get(movedFrom) ?? [])
      : [{ start: 0, end: 0, text: created.get(path)!.replace(/^\ufeff/, "") }];
    if (isSourceName(path)) files[index].projects = snapshot.projectsOf(movedFrom);
    files[index].history = [...(files[index].history ?? []), round];
  });
  // The step rests on the earlier edits of every file, and the later ones rest on it.
  plan.tieTogether([...files, ...members]);
  return files;
}
