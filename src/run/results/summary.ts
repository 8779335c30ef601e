import type { FileOutcome, ProjectToRestore, RunOutcome, StepOutcome, Summary } from "./outcome";
import type { Plan, PlannedFile } from "../plan/plan";
import type { Session } from "../session";

export function outcomeOf(session: Session, plan: Plan, mode: RunOutcome["mode"]): RunOutcome {
  const files = [...plan.files.values()]
    .map((file) => fileOutcomeOf(session, plan, file))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
  return { mode, files, summary: summarize(files), projectsToRestore: projectsToRestore(files), notes: plan.notes };
}

function fileOutcomeOf(session: Session, plan: Plan, file: PlannedFile): FileOutcome {
  const nearest = /proj$/i.test(file.home) ? file.home : undefined;
  const project = file.projects.length === 0 || file.projects.includes(file.home) ? nearest : file.projects[0];
  const { movedTo, ...fate } = plan.changes.fateOf(file.path);
  return {
    path: session.display(file.path),
    ...(project && { project: session.display(project) }),
    changed: plan.changes.has(file.path),
    ...fate,
    ...(movedTo && { movedTo: session.display(movedTo) }),
    steps: file.steps.map(({ transform, status, reasons, repairs, assumptions }): StepOutcome => ({
      transform,
      status,
      reasons,
      ...(repairs && { repairs }),
      ...(assumptions && { assumptions }),
    })),
  };
}

export function summarize(files: readonly FileOutcome[]): Summary {
  const summary = { files: files.length, changed: 0, unchanged: 0, skipped: 0, refused: 0, unproven: 0, error: 0 };
  for (const { changed, steps } of files) {
    const has = (status: string) => steps.some((step) => step.status === status);
    const troubles = (["refused", "unproven", "error"] as const).filter(has);
    for (const status of troubles) summary[status]++;
    if (changed) summary.changed++;
    else if (troubles.length === 0) summary[has("skipped") ? "skipped" : "unchanged"]++;
  }
  return summary;
}

function projectsToRestore(files: readonly FileOutcome[]): ProjectToRestore[] {
  const counts = new Map<string, number>();
  for (const { steps } of files) {
    const reasons = steps.flatMap((step) => (step.status === "unproven" ? step.reasons : []));
    const projects = reasons.flatMap(({ code, project }) => (code === "not-restored" && project ? project.path : []));
    for (const project of new Set(projects)) counts.set(project, (counts.get(project) ?? 0) + 1);
  }
  return [...counts].map(([path, count]) => ({ path, files: count })).sort((a, b) => b.files - a.files);
}
