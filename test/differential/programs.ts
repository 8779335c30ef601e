import fs from "node:fs";
import path from "node:path";
import { SdkError } from "../../src/run/compile/sdk";
import type { Snapshot } from "../../src/proof/snapshot";
import { TRANSFORMS } from "../../transforms/registry";
import { runStep } from "../../src/run/steps/file-step";
import {
  GLOBAL_ON_MODES,
  isChangeTransform,
  type ChangeTransform,
  type Transform,
  type TransformOptions,
} from "../../transforms/transform";
import { runOnProject, textsAfter } from "../support/snapshot";
import { differencesIn, type Oracle, type Overlay } from "../oracle/oracle";
import { scratchFolder } from "../oracle/scratch-folder";
import { compareNames } from "./compare-names";
import { LIBRARY, SUBJECT } from "./generator/draft";
import { type Program, projectsOf, referencesOf } from "./generator/program";
import { supportAssembly } from "./generator/programs";
import { Memo } from "./memo";
import { forcedText, isHeldBack } from "./forcing";
import { ProgramHost } from "./program-host";
import { rememberingOracle } from "./remembering-oracle";
import type { Tally } from "./tally";

const MOVES = TRANSFORMS.filter(({ name }) => name.startsWith("usings-"));
/** It gives types other full names, so its assembly must differ. */
const RENAMING = "sync-namespaces";
const OTHERS = TRANSFORMS.filter((transform) => !MOVES.includes(transform) && transform.name !== RENAMING);

export interface ProgramOptions {
  /** By default a program gets both moves and two of the other transforms. */
  everyTransform?: boolean;
  /** Is given each program and each edit of it. */
  show?: (title: string, text: string) => void;
}

/** A few errors show only when a program is emitted, which pruning does not do. */
class UnfitProgram extends Error {}

/** One program under test. */
interface Trial {
  seed: number;
  project: Snapshot;
  subject: string;
  tally: Tally;
  /** The first thing that an edit changes, in any build. */
  differenceIn(overlay: Overlay, title: string): Promise<string | undefined>;
}

/** Compares the names of each program with Roslyn's, runs transforms on it, and has the oracle judge what they do. */
export async function checkPrograms(
  oracle: Oracle,
  programs: AsyncIterable<Program> | Program[],
  tally: Tally,
  options: ProgramOptions = {},
): Promise<void> {
  const support = await supportAssembly(oracle);
  const scratch = scratchFolder();
  const host = new ProgramHost(referencesOf(oracle, support), scratch);
  const memo = new Memo("generated");

  async function checkProgram(program: Program): Promise<void> {
    const { seed, files } = program;
    for (const [file, text] of Object.entries(files)) options.show?.(`seed ${seed}: ${file}`, text);
    const root = path.resolve(`/seed-${seed}`);
    const subject = path.join(root, SUBJECT);
    const projects = projectsOf(program, root, oracle, support);
    const builds = projects.map(({ id }) => id).filter((id) => id.startsWith("App"));
    const judge = rememberingOracle(oracle, memo, projects);
    const library =
      LIBRARY in files && seed % 2 === 1 ? Buffer.from(await judge.assembly("Library"), "base64") : undefined;
    const project = host.open(program, root, library);
    const names = (await judge.names("App", [subject]))[subject];
    compareNames(project.file(subject), project.compilationsFor(subject)[0], names, `seed ${seed}`, tally);

    async function differenceIn(overlay: Overlay, title: string) {
      for (const [file, text] of overlay) options.show?.(`${title}: ${path.basename(file)}`, String(text));
      for (const id of builds) {
        const judgement = await judge.compare(id, overlay);
        if (judgement.oldErrors.length > 0)
          throw new UnfitProgram(`it does not compile: ${judgement.oldErrors[0].message}`);
        const [difference] = differencesIn(judgement);
        if (difference) return `${id}: ${difference.message}`;
      }
      return undefined;
    }
    const trial = { seed, project, subject, tally, differenceIn };
    const unsafeBefore = tally.get("refusals needed");
    const drawn = [seed, seed + 4].map((index) => OTHERS[index % OTHERS.length]);
    const aimed = OTHERS.find(({ name }) => name === program.aim);
    const others = options.everyTransform ? OTHERS : new Set([drawn[0], aimed ?? drawn[1]]);
    for (const transform of [...MOVES, ...others]) {
      const mode = GLOBAL_ON_MODES[Math.floor(seed / OTHERS.length) % GLOBAL_ON_MODES.length];
      if (isChangeTransform(transform)) await tryOnProject(trial, transform);
      else await tryOnSubject(trial, transform, { globalOn: transform === aimed ? "all" : mode });
    }
    if (tally.get("refusals needed") > unsafeBefore) tally.count("programs that are really unsafe");
  }

  for await (const program of programs) {
    tally.count("programs");
    await checkProgram(program).catch((error: Error) =>
      error instanceof SdkError || error instanceof UnfitProgram
        ? tally.note(
            "programs that Roslyn rejects or crashes on",
            `seed ${program.seed}: ${error.message.split("\n")[0]}`,
          )
        : tally.fault("crashes", `seed ${program.seed}: ${error.stack?.split("\n", 3).join(" ")}`),
    );
  }
  fs.rmSync(scratch, { recursive: true });
}

async function tryOnSubject(trial: Trial, transform: Transform, options: TransformOptions): Promise<void> {
  const { seed, project, subject, tally } = trial;
  const title = transform.name + (options.repair ? " --repair" : "");
  const file = project.file(subject);
  const result = runStep(transform, file, options);
  tally.count(`${title} ${result.status}`);
  if (result.status === "changed") {
    await judgeEdit(trial, new Map([[subject, result.file.text]]), title);
    const isSettled = runStep(transform, result.file, options).status !== "changed";
    if (!isSettled) tally.fault("changed again by a second run", `seed ${seed}: ${title}`);
  }
  if (!isHeldBack(result) || options.repair) return;
  const forced = forcedText(transform, file, options);
  const detail = `seed ${seed}: ${title} ${result.status}: ${result.reasons[0]?.code}: ${result.reasons[0]?.message}`;
  if (forced === undefined) tally.note("refusals with no edit to force", detail);
  else if (await trial.differenceIn(new Map([[subject, forced]]), `${title}, forced`)) tally.count("refusals needed");
  else tally.note("refusals needless", detail);
  await tryOnSubject(trial, transform, { ...options, repair: true });
}

async function tryOnProject(trial: Trial, transform: ChangeTransform): Promise<void> {
  const { status, changes } = runOnProject(transform, trial.project);
  trial.tally.count(`${transform.name} ${status}`);
  const overlay = new Map([...textsAfter(trial.project, changes)].map(([file, text]) => [file, text ?? ""]));
  if (status === "changed") await judgeEdit(trial, overlay, transform.name);
}

async function judgeEdit({ seed, tally, differenceIn }: Trial, overlay: Overlay, title: string): Promise<void> {
  tally.count("edits judged");
  const difference = await differenceIn(overlay, title);
  if (difference) tally.fault("WRONG EDITS", `seed ${seed}: ${title}: ${difference}`);
}
