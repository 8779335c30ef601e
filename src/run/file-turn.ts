import { runStep } from "../../transforms/step";
import type { StepResult, Transform, TransformOptions } from "../../transforms/transform";
import type { FileModel } from "../binding/file-model";
import { checkEdit } from "../equivalence/check";
import { decode, encode } from "../text";
import { isGenerated } from "../workspace/choosing/generated";
import type { Settings } from "../workspace/settings/settings";
import { deferringToCompiler, forceEdit } from "./doubts";
import { Locator } from "./locator";
import type { StepOptions } from "./options";
import type { FileChange, ReportedReason, Status, StepOutcome } from "./outcome";
import type { Session } from "./session";
import { FileTrouble, reasonFor } from "./trouble";

/** Some steps to make on one file. Plain data, as is the result: a worker may take the turn. */
export interface Turn {
  readonly path: string;
  /** Indexes into the run's transforms. */
  readonly transforms: readonly number[];
  readonly options: StepOptions & TransformOptions;
  /** What the steps before a project-wide one, and that one, made of the file. */
  readonly earlier?: FileChange;
  /** What hoisting has added: one list for each project that compiles the file. */
  readonly addedGlobalUsings?: readonly (readonly string[])[];
}

export interface TurnResult {
  readonly steps: readonly PlannedStep[];
  readonly projects: readonly string[];
  readonly change?: FileChange;
  /** Why no step can be made on the file, now or later in the run. */
  readonly obstacle?: Obstacle;
}

export interface PlannedStep extends StepOutcome {
  /** The step stands only if the compiler confirms it, and otherwise has this status. */
  readonly unlessConfirmed?: Status;
}

export interface Obstacle {
  readonly status: Status;
  readonly reasons: readonly ReportedReason[];
}

const GENERATED: Obstacle = {
  status: "skipped",
  reasons: [{ code: "generated", message: "the file is generated", help: "--include-generated edits it anyway" }],
};

/** Never throws, and keeps nothing of the file. */
export function takeTurn(session: Session, transforms: readonly Transform[], turn: Turn): TurnResult {
  try {
    return makeSteps(session, transforms, turn);
  } catch (error) {
    const reasons = [reasonFor(error, "unreadable", turn.path, session)];
    return { steps: [], projects: [], obstacle: { status: "error", reasons } };
  }
}

/** With `generatedCode`, all that a turn takes from the repository's settings. */
export function layoutOptionsOf(settings: Settings): TransformOptions {
  const { indentUnit, trailingBraces, systemFirst, separateGroups, styleCopGroups } = settings;
  return { indentUnit, trailingBraces, sortSystemFirst: systemFirst, separateGroups, styleCopGroups };
}

function makeSteps(session: Session, transforms: readonly Transform[], turn: Turn): TurnResult {
  const { path, earlier } = turn;
  const before = earlier ? earlier.before : session.read(path);
  const { text, encoding } = decode(earlier?.after ?? before!, path);
  const original = earlier?.before ? decode(earlier.before, path).text : text;
  const settings = session.settings.settingsFor(path);
  if (!turn.options.includeGenerated && isGenerated(path, original, settings.generatedCode)) {
    return { steps: [], projects: [], obstacle: GENERATED };
  }

  let file = session.open(path, text, turn.addedGlobalUsings?.[0]);
  const syntaxError = file.syntaxError();
  if (syntaxError) {
    throw new FileTrouble(new Locator(session, original, text).reason({ code: "syntax-error", ...syntaxError }));
  }

  const options = Object.assign(layoutOptionsOf(settings), turn.options);
  const steps = turn.transforms.map((index): PlannedStep => {
    const transform = transforms[index];
    try {
      const attempt = (allowUnproven: boolean | undefined) =>
        checkInOtherProjects(
          runStep(transform, file, allowUnproven === options.allowUnproven ? options : { ...options, allowUnproven }),
          file,
          turn,
          allowUnproven,
        );
      const force = (refusal: StepResult) => forceEdit(transform, refusal, options);
      const { result, unlessConfirmed } = deferringToCompiler(attempt, options, force);
      const step = new Locator(session, original, file.text).step(transform.name, result);
      file = result.file;
      return unlessConfirmed ? { ...step, unlessConfirmed } : step;
    } catch (error) {
      return { transform: transform.name, status: "error", reasons: [reasonFor(error, "bad-input", path, session)] };
    }
  });

  const projects = session.projectsOf(path);
  if (file.text === text) return { steps, projects };
  try {
    return { steps, projects, change: { before, after: encode(file.text, encoding, path) } };
  } catch (error) {
    throw new FileTrouble(reasonFor(error, "unencodable", path, session));
  }
}

/** Hoisting may have given each project of a shared file other global usings, and the edit must be safe with each. */
function checkInOtherProjects(result: StepResult, given: FileModel, turn: Turn, allowUnproven = false): StepResult {
  if (result.status !== "changed") return result;
  for (const added of turn.addedGlobalUsings?.slice(1) ?? []) {
    const before = given.withAddedGlobalUsings(added);
    const { status, reasons } = checkEdit(before, before.withText(result.file.text));
    if (status === "safe" || (status === "unproven" && allowUnproven)) continue;
    return { status, reasons, repairs: [], assumptions: [], file: given };
  }
  return result;
}
