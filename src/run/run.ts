import { checkoutAbove } from "../workspace/git/git";
import { TaskCache } from "./cache/task-cache";
import { choose } from "./choosing/choose";
import { chooseSteps, type StepChoice } from "./choosing/choose-steps";
import { loadTransform } from "./plugins/load-transforms";
import { stepOptionsOf, type FileChoice, type StepOptions } from "./options";
import type { ChangeReader, RunOutcome } from "./results/outcome";
import { makeSteps, type StageOptions } from "./pipeline/stages";
import { Plan } from "./plan/plan";
import { Session } from "./session";
import { outcomeOf } from "./results/summary";

export interface RunOptions extends FileChoice, StepChoice, StepOptions, StageOptions {
  /** Default: `preview`. Only `write` touches the disk. */
  readonly mode?: RunOutcome["mode"];
  /** Record the new style in `.editorconfig`. */
  readonly updateConfig?: boolean;
  /** Called as each phase of the run ends. */
  readonly onPhase?: (phase: string) => void;
}

export interface RunResult extends RunOutcome {
  readonly readChange: ChangeReader;
  /** Frees the contents that `readChange` gives. */
  close(): void;
}

/** Plans every edit against the files as they are, and only then writes. The session is stale after a write. */
export function runTransforms(session: Session, options: RunOptions): Promise<RunResult> {
  const judged = checksIndex(session, options) ? new Session({ ...session.options, fromIndex: true }) : session;
  return run(judged, options, false);
}

/** A commit records what is staged, so that is what a check of staged files reads. The SDK can read only the disk. */
export function checksIndex(session: Session, { staged, mode, compile }: RunOptions): boolean {
  const isInCheckout = () => checkoutAbove(session.cwd) !== undefined;
  return !!staged && mode === "check" && !compile && !session.options.msbuild && !session.unsaved && isInCheckout();
}

/** `inOrder` does every task, in one thread. */
async function run(session: Session, options: RunOptions, inOrder: boolean): Promise<RunResult> {
  const { mode = "preview", compile } = options;
  const stepOptions = stepOptionsOf(options);
  // A mistyped name should fail before the search for files.
  const named = await Promise.all((options.transforms ?? []).map((source) => loadTransform(source, session.cwd)));
  const plan = new Plan();

  let chosen = choose(session, options);
  if (mode === "write") {
    const { recover } = await import("./writing/recover");
    plan.notes.push(...recover(session, chosen));
    // Finishing an edit may have made a file, so the projects are read afresh.
    if (plan.notes.length > 0) chosen = choose((session = session.renewed()), options);
  }
  const { sources, files, notes } = chooseSteps(session, chosen, options, stepOptions);
  plan.notes.push(...notes);
  for (const file of files) plan.files.set(file.path, file);
  options.onPhase?.("choose files");

  const taskCache = inOrder ? undefined : TaskCache.open(session, sources, files.length);
  await makeSteps(session, plan, sources, options, taskCache);
  // Which files such a gap holds up depends on their order, and only one thread keeps that fixed.
  if (session.index.hasLateGaps && (options.jobs !== 1 || taskCache)) {
    plan.changes.close();
    const again = await run(session.renewed(), { ...options, jobs: 1 }, true);
    return { ...again, notes: [...new Set([...plan.notes, ...again.notes])] };
  }
  session.saveCache();
  // Writing would outdate the results at once.
  if (mode !== "write") taskCache?.save();
  options.onPhase?.("transform and check");
  if (compile) {
    await (await import("./compile/confirm")).confirmByCompiling(session, plan);
    options.onPhase?.("compile");
  }
  if (options.updateConfig) {
    const names = named.map((transform) => transform.name);
    (await import("./plan/record-style")).recordStyle(session, plan, names, stepOptions);
  }
  if (mode === "write") {
    await (await import("./writing/write-plan")).writePlan(session, plan);
    options.onPhase?.("write");
  }
  return resultOf(session, plan, mode);
}

function resultOf(session: Session, plan: Plan, mode: RunOutcome["mode"]): RunResult {
  const { changes } = plan;
  const paths = new Map([...plan.files.keys()].map((file) => [session.display(file), file]));
  return {
    ...outcomeOf(session, plan, mode),
    readChange(file) {
      const change = changes.get(paths.get(file.path) ?? "");
      if (!change) throw new RangeError(`${file.path} has no change to read`);
      return change;
    },
    close: () => changes.close(),
  };
}
