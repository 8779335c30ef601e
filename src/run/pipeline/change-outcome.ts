import type { ChangeTransform } from "../../../transforms/transform";
import { append, distinct, remember } from "../../collections";
import type { Reason } from "../../equivalence/verdict";
import { homeOf } from "../choosing/choose-steps";
import { Locator, elsewhere } from "../results/locator";
import type { ReportedReason } from "../results/outcome";
import type { Plan, PlannedFile, PlannedStep } from "../plan/plan";
import type { Session } from "../session";
import type { ChangeResult } from "./change-task";

interface ChangeStep {
  readonly session: Session;
  readonly plan: Plan;
  readonly transform: ChangeTransform;
  readonly members: readonly PlannedFile[];
}

/**
 * Tells the result of a change set file by file. It finds the reasons' places now, and gives the outcomes once it is
 * told which files the plan has changed for the step.
 */
export function stepsOf(
  result: ChangeResult,
  step: ChangeStep,
): (changed: readonly PlannedFile[]) => [PlannedFile, PlannedStep][] {
  const { session, plan, members } = step;
  const { name: transform, scope } = step.transform;
  if (result.status === "error") {
    const unchanged: PlannedStep = { transform, status: "unchanged", reasons: [] };
    const failure: PlannedStep = { transform, status: "error", reasons: [result.error] };
    const stepAt = (index: number) => (scope === "project" || index === 0 ? failure : unchanged);
    return () => members.map((file, index) => [file, stepAt(index)]);
  }
  const located = locate(result.reasons, step);
  const assumptions = result.assumptions.map((sentence) => session.shorten(sentence));
  plan.notes.push(...result.notes.map((note) => session.shorten(note)).filter((note) => !plan.notes.includes(note)));

  return (changed) => {
    const files = distinct([...changed, ...members]);
    const isHeldBack = result.status !== "changed" && result.status !== "unchanged";
    // What holds a project's step back concerns each of its files. Anything else is told once, where it happens.
    const concernsAll = isHeldBack && scope === "project";
    const byPath = new Map(files.map((file) => [file.path, file]));
    const told = new Map<PlannedFile, ReportedReason[]>();
    for (const { path, reason } of located) {
      const own =
        path === undefined ? undefined : (byPath.get(path) ?? (scope === "project" ? undefined : entryFor(path, step)));
      if (own) append(told, own, reason);
      const others = concernsAll ? files.filter((file) => file !== own) : own ? [] : files.slice(0, 1);
      const remark = others.length > 0 ? elsewhere(session, reason, path) : reason;
      for (const file of others) append(told, file, remark);
    }
    const changedFiles = new Set(changed);
    return distinct([...files, ...told.keys()]).map((file) => {
      const isChanged = changedFiles.has(file);
      const sharesStatus = result.status === "changed" ? isChanged : concernsAll || told.has(file);
      const outcome: PlannedStep = {
        transform,
        status: sharesStatus ? result.status : "unchanged",
        reasons: told.get(file) ?? [],
        ...(isChanged && assumptions.length > 0 && { assumptions }),
        ...(isChanged && result.unlessConfirmed && { unlessConfirmed: result.unlessConfirmed }),
      };
      return [file, outcome];
    });
  };
}

/** Each reason in the file as the user has it. */
function locate(
  reasons: readonly Reason[],
  { session, plan }: ChangeStep,
): { path?: string; reason: ReportedReason }[] {
  const locators = new Map<string, Locator | undefined>();
  const locatorOf = (path: string) =>
    remember(locators, path, () => {
      const history = plan.files.get(path)?.history;
      const original = session.snapshot.read(path) ?? (history && "");
      return original === undefined ? undefined : new Locator(session, original, history);
    });
  return reasons.map((reason) => {
    const path = reason.path && plan.changes.originOf(reason.path);
    const locator = path && reason.offset !== undefined ? locatorOf(path) : undefined;
    const placeless = { ...reason, offset: undefined, beforeOrigin: undefined, afterOrigin: undefined };
    const isThere = path && (plan.files.has(path) || session.snapshot.readBytes(path));
    return {
      path: isThere ? path : undefined,
      reason: locator?.reason(reason) ?? new Locator(session, "").reason(placeless),
    };
  });
}

function entryFor(path: string, { session, plan }: ChangeStep): PlannedFile {
  const blank = { transforms: [], options: {}, projects: [] };
  return remember(plan.files, path, () => ({ ...blank, path, home: homeOf(session, path), steps: [] }));
}
