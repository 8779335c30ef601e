import path from "node:path";
import type { ProjectModel, ProjectStepResult, ProjectTransform } from "../../transforms/transform";
import { applyEdits, decode, encode, UTF8, type DecodedText } from "../text";
import { isGenerated } from "../workspace/choosing/generated";
import { deferringToCompiler } from "./doubts";
import type { PlannedStep } from "./file-turn";
import { Locator } from "./locator";
import type { StepOptions } from "./options";
import type { FileChange, ReportedReason, Status } from "./outcome";
import type { Plan, PlannedFile } from "./plan";
import type { Session } from "./session";
import { reasonFor } from "./trouble";
import { hardLinksOf } from "./writing/hard-links";

interface ProjectStep {
  readonly session: Session;
  readonly plan: Plan;
  readonly transform: ProjectTransform;
  readonly project: string;
  /** The project's chosen files that nothing stands in the way of. */
  readonly members: readonly PlannedFile[];
}

const NO_PROJECT = { code: "no-project", message: "the file belongs to no project" };
const BY_SERIOUSNESS = ["error", "refused", "unproven", "changed", "skipped", "unchanged"];

/** Makes a project-wide step in each project that holds one of `files`, and gives each file one outcome for it. */
export function makeProjectStep(
  session: Session,
  plan: Plan,
  transform: ProjectTransform,
  files: readonly PlannedFile[],
): void {
  const outcomes = new Map<PlannedFile, PlannedStep>();
  const byProject = new Map<string, PlannedFile[]>();
  for (const file of files) {
    if (file.obstacle || file.projects.length === 0) {
      outcomes.set(file, {
        transform: transform.name,
        ...(file.obstacle ?? { status: "skipped", reasons: [NO_PROJECT] }),
      });
      continue;
    }
    for (const project of file.projects) {
      if (!byProject.has(project)) byProject.set(project, []);
      byProject.get(project)!.push(file);
    }
  }
  for (const [project, members] of byProject) {
    for (const [file, step] of stepsIn({ session, plan, transform, project, members })) {
      const rank = (other: PlannedStep) => BY_SERIOUSNESS.indexOf(other.status);
      if (!outcomes.has(file) || rank(step) < rank(outcomes.get(file)!)) outcomes.set(file, step);
    }
  }
  for (const [file, step] of outcomes) file.steps.push(step);
}

function stepsIn(step: ProjectStep): [PlannedFile, PlannedStep][] {
  const { session, transform, project, members } = step;
  try {
    const { options } = members[0];
    const model = modelOf(step, options);
    const attempt = (allowUnproven: boolean | undefined) =>
      transform.runOnProject(model, { ...options, allowUnproven });
    const { result, unlessConfirmed } = deferringToCompiler(attempt, options);
    return applyResult(step, result, unlessConfirmed);
  } catch (error) {
    const reasons = [reasonFor(error, "bad-input", project, session)];
    return members.map((file) => [file, { transform: transform.name, status: "error", reasons }]);
  }
}

function modelOf(step: ProjectStep, options: StepOptions): ProjectModel {
  const { session, plan, project, members } = step;
  // A shared file's other projects would not get the global usings.
  const isShared = (file: PlannedFile) =>
    file.projects.length > 1 || hardLinksOf(session.workspace, file.path).length > 0;
  const editable = new Set(members.filter((file) => !isShared(file)).map((file) => file.path));
  return {
    compilations: session.workspace.compilationsOf(project).map((inputs) => session.index.compilation(inputs)),
    directory: path.dirname(project),
    open: (file) => session.open(file, currentText(step, file).text, undefined, project),
    isEditable: (file) => editable.has(file),
    isGenerated(file) {
      if (options.includeGenerated) return false;
      const planned = plan.files.get(file);
      if (planned && !planned.obstacle) return false;
      return isGenerated(file, currentText(step, file).text, session.settings.settingsFor(file).generatedCode);
    },
    wouldCompile: (file) => session.workspace.wouldCompile(project, file),
  };
}

function currentText({ session, plan }: ProjectStep, file: string): DecodedText {
  return decode(plan.changes.get(file)?.after ?? session.read(file), file);
}

function applyResult(
  step: ProjectStep,
  result: ProjectStepResult,
  unlessConfirmed: Status | undefined,
): [PlannedFile, PlannedStep][] {
  const { session, plan, transform, project, members } = step;
  // All that can fail comes before the plan is touched.
  const reasons = result.reasons.map((reason) => ({ path: reason.path, reported: locate(step, reason) }));
  const changes = new Map(result.files.map((file) => [file.path, changeOf(step, file)]));
  const created = [...changes.keys()]
    .filter((file) => !plan.files.has(file))
    .map((file) => ({ ...members[0], path: file, projects: [project], steps: [] }));

  for (const file of created) plan.files.set(file.path, file);
  for (const [file, change] of changes) plan.changes.set(file, change);
  if (result.status === "changed") {
    plan.addedGlobalUsings.set(project, result.addedGlobalUsings);
    // The step rests on the earlier edits of every file, and the later ones rest on it.
    plan.tieTogether([...created, ...members]);
  }

  const files = [...created, ...members];
  const paths = new Set(files.map((file) => file.path));
  // What holds the step back concerns every file. A remark on a step that was not held back is told once.
  const isHeldBack = result.status !== "changed" && result.status !== "unchanged";
  const general = reasons
    .filter((reason) => isHeldBack || !paths.has(reason.path ?? ""))
    .map((reason) => ({ path: reason.path, reported: elsewhere(session, reason.reported, reason.path) }));
  const spokesman = files.find((file) => changes.has(file.path)) ?? files[0];
  const assumptions = result.assumptions.map((sentence) => session.shorten(sentence));
  return files.map((file) => {
    const own = reasons.filter((reason) => reason.path === file.path);
    const others = isHeldBack || file === spokesman ? general : [];
    const isChanged = changes.has(file.path);
    const outcome: PlannedStep = {
      transform: transform.name,
      status: result.status === "changed" && !isChanged ? "unchanged" : result.status,
      reasons: [...own, ...others.filter((reason) => reason.path !== file.path)].map((reason) => reason.reported),
      ...(isChanged && assumptions.length > 0 && { assumptions }),
      ...(isChanged && unlessConfirmed && { unlessConfirmed }),
    };
    return [file, outcome];
  });
}

function changeOf(step: ProjectStep, { path: file, isNew, edits }: ProjectStepResult["files"][number]): FileChange {
  if (isNew) return { before: undefined, after: encode(applyEdits("", edits), UTF8, file) };
  const earlier = step.plan.changes.get(file);
  const before = earlier ? earlier.before : step.session.read(file);
  const { text, encoding } = decode(earlier?.after ?? before!, file);
  return { before, after: encode(applyEdits(text, edits), encoding, file) };
}

function locate(step: ProjectStep, reason: ProjectStepResult["reasons"][number]): ReportedReason {
  if (reason.path === undefined || reason.offset === undefined) {
    return new Locator(step.session, "").reason({ ...reason, offset: undefined });
  }
  const original = decode(step.session.read(reason.path), reason.path).text;
  return new Locator(step.session, original, currentText(step, reason.path).text).reason(reason);
}

/** A reason as it is reported on a file other than its own. */
function elsewhere(session: Session, { code, name, message, help, project, line }: ReportedReason, file?: string) {
  const place = file === undefined ? "" : `${session.display(file)}${line ? `:${line}` : ""}: `;
  return { code, ...(name && { name }), message: place + message, ...(help && { help }), ...(project && { project }) };
}
