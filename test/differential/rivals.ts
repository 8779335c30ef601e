import fs from "node:fs";
import path from "node:path";
import { FileModel } from "../../src/binding/file-model";
import { checkEdit } from "../../src/equivalence/check";
import type { Verdict } from "../../src/equivalence/verdict";
import { Session } from "../../src/run/session";
import type { CompilationInputs } from "../../src/symbols/inputs";
import { SymbolIndex } from "../../src/symbols/symbol-index";
import { applyEdits, decode } from "../../src/text";
import type { Oracle, Rival, RivalsOfFile } from "../oracle/oracle";
import type { Corpus } from "./corpus";
import { compilationOf } from "./names";
import type { Tally } from "./tally";

const FILES_PER_QUESTION = 50;
const TRIALS_PER_INDEX = 300;
/** Marks a rival for the compiler alone. The check would have a second reason to refuse it. */
const ALARM = '[global::System.Obsolete("", true)]';

/** One project in one build, as the oracle and the product know it. */
export interface RivalProject {
  id: string;
  inputs: CompilationInputs;
  oracle: Pick<Oracle, "rivals" | "winningRivals">;
}

/** What the compiler and the check say when a directive for some rivals is added. */
interface Trial {
  winners: Rival[];
  verdict: Verdict;
}

/** Plants rivals in each file of real projects, in the first build of each. */
export async function checkRivals(corpus: Corpus, tally: Tally): Promise<void> {
  const session = new Session({ cwd: corpus.folder, cache: false });
  for (const build of corpus.mainBuilds) {
    const files = build.sources.filter((file) => corpus.files.has(file) && !corpus.brokenFiles.has(file));
    if (files.length === 0) continue;
    const inputs = compilationOf(session.open(files[0], ""), build)?.inputs;
    if (inputs) await plantRivals({ id: build.id, inputs, oracle: corpus.oracle }, files, tally);
    else tally.fault("builds that we do not know", build.id);
  }
}

/**
 * Declares a rival for each name and call of some files, and imports it right beside their code. Wherever the compiler
 * then reaches the rival, the check must not call that edit safe.
 */
export async function plantRivals(
  project: RivalProject,
  files: string[],
  tally: Tally,
  check = checkEdit,
): Promise<void> {
  const planter = new Planter(project, check);
  for (let start = 0; start < files.length; start += FILES_PER_QUESTION) {
    const answers = await project.oracle.rivals(project.id, files.slice(start, start + FILES_PER_QUESTION));
    for (const [file, answer] of Object.entries(answers)) {
      tally.count("files with rivals");
      tally.count("rivals that cannot be declared", answer.undeclarable);
      const tryOut = planter.trialsOn(file, answer);
      for (const round of inRounds(answer.rivals)) await judgeRound(file, round, tryOut, tally);
    }
  }
}

/** Rivals of one kind go together, but never two of one name: the check's reasons tell only names apart. */
function inRounds(rivals: Rival[]): Rival[][] {
  const rounds: Rival[][] = [];
  for (const rival of rivals) {
    const fitting = rounds.find(
      (round) => round[0].kind === rival.kind && round.every(({ name }) => name !== rival.name),
    );
    if (fitting) fitting.push(rival);
    else rounds.push([rival]);
  }
  return rounds;
}

async function judgeRound(file: string, round: Rival[], tryOut: (rivals: Rival[]) => Promise<Trial>, tally: Tally) {
  const together = await tryOut(round);
  const blamed = new Set(together.verdict.reasons.map(({ name }) => name?.replace(/^@/, "")));
  for (const rival of round) {
    let wins = together.winners.includes(rival);
    let isNoticed = blamed.has(rival.name);
    let { verdict } = together;
    // One rival's win can change what the names after it mean, so a disagreement is tried again alone.
    if (wins !== isNoticed) {
      const alone = await tryOut([rival]);
      [wins, isNoticed, verdict] = [alone.winners.length > 0, alone.verdict.status !== "safe", alone.verdict];
    }
    const detail = `${file}: ${rival.declaration.replace(ALARM, "")}`;
    tally.count("rivals planted");
    if (wins && isNoticed) tally.count(`rivals that win and are noticed: ${rival.kind}`);
    else if (wins) tally.fault("RIVALS UNNOTICED", detail);
    else if (!isNoticed) tally.count("rivals that lose and are let pass");
    else tally.note("rivals that lose but hold the edit up", `${detail}: ${verdict.reasons[0].message}`);
  }
}

/** Gives the compiler and the product a project with one more file, which holds the rivals. */
class Planter {
  private readonly planted = new Map<string, string>();
  private index!: SymbolIndex;
  private trials = 0;

  constructor(
    private readonly project: RivalProject,
    private readonly check: typeof checkEdit,
  ) {}

  trialsOn(file: string, { directiveOffsets }: RivalsOfFile): (rivals: Rival[]) => Promise<Trial> {
    const { text } = decode(fs.readFileSync(file), file);
    const plantedFile = path.join(path.dirname(file), "Planted.rivals.cs");
    return async (rivals) => {
      const source = `namespace Planted { ${rivals.map(({ declaration }) => declaration).join("\n")} }`;
      const directive = rivals[0].kind.startsWith("static member")
        ? "using static global::Planted.Members_;"
        : "using global::Planted;";
      const edited = applyEdits(
        text,
        directiveOffsets.map((start) => ({ start, end: start, text: start === 0 ? `${directive}\n` : directive })),
      );
      const overlay = new Map([
        [file, edited],
        [plantedFile, source],
      ]);
      const lines = await this.project.oracle.winningRivals(this.project.id, file, plantedFile, overlay);
      const before = new FileModel({ path: file, text, compilations: [this.with(source.replaceAll(ALARM, ""))] });
      return { winners: lines.map((line) => rivals[line - 1]), verdict: this.check(before, before.withText(edited)) };
    };
  }

  private with(source: string) {
    if (this.trials++ % TRIALS_PER_INDEX === 0) {
      this.planted.clear();
      this.index = new SymbolIndex({ readSource: (file) => this.planted.get(file) });
    }
    const { inputs } = this.project;
    const file = path.resolve(`/planted/${this.trials}.cs`);
    this.planted.set(file, source);
    return this.index.compilation({ ...inputs, id: `${inputs.id} ${file}`, sources: [...inputs.sources, file] });
  }
}
