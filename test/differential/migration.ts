import fs from "node:fs";
import path from "node:path";
import type { StepOutcome } from "../../src/run/results/outcome";
import { runTransforms } from "../../src/run/run";
import type { Session } from "../../src/run/session";
import { decode, encode } from "../../src/text";
import { findTransform } from "../../transforms/registry";
import { runStep } from "../../src/run/steps/file-step";
import { isChangeTransform, type Transform, type TransformOptions } from "../../transforms/transform";
import { forcedText, isHeldBack } from "./forcing";

/** What the product does with one file, or would have done but for the check. */
export interface FileMigration {
  steps: readonly StepOutcome[];
  edited?: Uint8Array;
  forced?: Uint8Array;
  /** The transforms that would change the edited file again. */
  unsettled: string[];
}

/**
 * Runs a migration without writing. `a,b` is one transform after the other; `a/b` is whichever first has something
 * to do in a file; a final `+repair` allows repairs.
 */
export async function migrate(session: Session, migration: string): Promise<Map<string, FileMigration>> {
  const [alternatives, repair] = migration.split("+");
  const options = { repair: repair === "repair" };
  const files = new Map<string, FileMigration>();
  for (const alternative of alternatives.split("/")) {
    const transforms = alternative.split(",");
    const run = await runTransforms(session, { ...options, transforms, jobs: 1 });
    for (const outcome of run.files) {
      const file = path.resolve(session.cwd, outcome.path);
      const earlier = files.get(file);
      if (earlier && (hasWork(earlier.steps) || outcome.steps.every(({ status }) => status === "unchanged"))) continue;
      const edited = outcome.changed ? run.readChange(outcome).after : undefined;
      files.set(file, { steps: outcome.steps, edited, ...followUp(session, file, outcome.steps, edited, options) });
    }
    run.close();
  }
  return files;
}

function hasWork(steps: readonly StepOutcome[]): boolean {
  return steps.some(({ status }) => status !== "unchanged" && status !== "skipped");
}

function followUp(
  session: Session,
  file: string,
  steps: readonly StepOutcome[],
  edited: Uint8Array | undefined,
  options: TransformOptions,
) {
  const transforms = steps.map((step) => findTransform(step.transform)!);
  if (!hasWork(steps) || transforms.some(isChangeTransform)) return { unsettled: [] };
  const { text, encoding } = decode(edited ?? fs.readFileSync(file), file);
  const model = session.open(file, text);
  const heldBack = transforms[steps.findIndex(isHeldBack)] as Transform | undefined;
  const forced = heldBack && forcedText(heldBack, model);
  const again = edited
    ? transforms.filter((each) => runStep(each as Transform, model, options).status === "changed")
    : [];
  return {
    forced: forced === undefined ? undefined : encode(forced, encoding, file),
    unsettled: again.map(({ name }) => name),
  };
}
