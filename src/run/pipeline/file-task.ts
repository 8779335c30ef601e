import { runStep } from "../steps/file-step";
import type { FileTransform, StepResult, TransformOptions } from "../../../transforms/transform";
import { FileModel } from "../../binding/file-model";
import { isMarkupName } from "../../markup/markup";
import { decode, encode } from "../../text";
import type { EditHistory } from "../../text/edit-history";
import { isGenerated } from "../../workspace/choosing/generated";
import type { Settings } from "../../workspace/settings/settings";
import { deferringToCompiler, forceEdit } from "../steps/doubts";
import { Locator } from "../results/locator";
import type { StepOptions } from "../options";
import type { FileChange } from "../results/outcome";
import type { Obstacle, PlannedStep } from "../plan/plan";
import { FileTrouble, reasonFor } from "../errors/trouble";
import type { TaskContext } from "./tasks";

/** Some steps to make on one file, none of which can change what another file sees. */
export interface FileTask {
  readonly kind: "file";
  readonly path: string;
  /** Indexes into the run's transforms. */
  readonly transforms: readonly number[];
  readonly options: StepOptions & TransformOptions;
  /** Set if earlier stages changed the file: where the user has it, and what was done to it. */
  readonly past?: { readonly path: string; readonly history: EditHistory };
  /** Set if a later stage may report a place in the file. */
  readonly keepsHistory?: boolean;
}

export interface FileResult {
  readonly steps: readonly PlannedStep[];
  readonly projects: readonly string[];
  readonly change?: FileChange;
  readonly history?: EditHistory;
  /** Why no step can be made on the file, now or later in the run. */
  readonly obstacle?: Obstacle;
}

const GENERATED: Obstacle = {
  status: "skipped",
  reasons: [{ code: "generated", message: "the file is generated", help: "--include-generated edits it anyway" }],
};

/** It keeps nothing of the file. */
export function doFileTask(context: TaskContext, task: FileTask): FileResult {
  try {
    return makeSteps(context, task);
  } catch (error) {
    const reasons = [reasonFor(error, "unreadable", task.path, context.session)];
    return { steps: [], projects: [], obstacle: { status: "error", reasons } };
  }
}

/** With `generatedCode`, all that a step takes from the repository's settings. */
export function layoutOptionsOf(settings: Settings): TransformOptions {
  const { indentUnit, trailingBraces, systemFirst, separateGroups, styleCopGroups } = settings;
  return { indentUnit, trailingBraces, sortSystemFirst: systemFirst, separateGroups, styleCopGroups };
}

function makeSteps({ session, snapshot, transforms }: TaskContext, task: FileTask): FileResult {
  const { path, past } = task;
  const before = snapshot.readBytes(path) ?? session.read(path);
  const { text, encoding } = decode(before, path);
  const original = past ? (session.snapshot.read(past.path) ?? "") : text;
  let history = past?.history ?? [];
  const settings = session.settings.settingsFor(path);
  if (!task.options.includeGenerated && isGenerated(path, original, settings.generatedCode)) {
    return { steps: [], projects: [], obstacle: GENERATED };
  }

  if (isMarkupName(path)) return { steps: [], projects: snapshot.projectsOf(path) };

  let file = new FileModel({ path, text, compilations: snapshot.compilationsFor(path) });
  const syntaxError = file.syntaxError();
  if (syntaxError) {
    throw new FileTrouble(new Locator(session, original, history).reason({ code: "syntax-error", ...syntaxError }));
  }

  const options = Object.assign(layoutOptionsOf(settings), task.options);
  const steps = task.transforms.map((index): PlannedStep => {
    const transform = transforms[index] as FileTransform;
    try {
      const attempt = (allowUnproven: boolean | undefined) =>
        runStep(transform, file, allowUnproven === options.allowUnproven ? options : { ...options, allowUnproven });
      const force = (refusal: StepResult) => forceEdit(transform, refusal, options);
      const { result, unlessConfirmed } = deferringToCompiler(attempt, options, force);
      const step = new Locator(session, original, history).step(transform.name, result);
      file = result.file;
      history = [...history, ...result.history];
      return unlessConfirmed ? { ...step, unlessConfirmed } : step;
    } catch (error) {
      return { transform: transform.name, status: "error", reasons: [reasonFor(error, "bad-input", path, session)] };
    }
  });

  const projects = snapshot.projectsOf(path);
  if (file.text === text) return { steps, projects };
  try {
    const change = { before, after: encode(file.text, encoding, path) };
    return task.keepsHistory ? { steps, projects, change, history } : { steps, projects, change };
  } catch (error) {
    throw new FileTrouble(reasonFor(error, "unencodable", path, session));
  }
}
