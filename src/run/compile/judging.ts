import fs from "node:fs";
import { isMarkupName } from "../../markup/markup";
import type { Invocation } from "./capture";
import { type Comparison, encodeFiles, type RoslynProcess } from "./roslyn-process";

/** Files that are written together or not at all. Paths are absolute. */
export interface EditUnit {
  files: readonly { path: string; bytes: Uint8Array }[];
  /** Every project that compiles them. */
  projects: readonly string[];
}

export type CompileVerdict = { status: "confirmed" } | Objection;

/** `mismatch`: the compiler saw a difference. `undecided`: it could not see all of the edit. */
interface Objection {
  status: "mismatch" | "undecided";
  message: string;
  path?: string;
  line?: number;
  column?: number;
}

export async function judgeUnits(
  units: readonly EditUnit[],
  invocations: Invocation[],
  buildErrors: string[],
  judge: RoslynProcess,
): Promise<CompileVerdict[]> {
  const objections = new Map<EditUnit, Objection>();
  const unsteadyGenerators = new Map<EditUnit, string>();
  const neverLive = new Map<string, number[]>();
  for (const invocation of invocations) {
    const own = units.filter(
      (unit) => unit.projects.includes(invocation.project) && objections.get(unit)?.status !== "mismatch",
    );
    if (own.length === 0) continue;
    // One at a time, so that a large solution is never all in memory.
    await judge.ask({ command: "load", projects: [invocation] });
    const objectTo = async (chosen: EditUnit[]) => {
      const comparison = await compare(chosen, invocation, judge);
      const generator = comparison.unsteadyGenerator;
      if (generator) for (const unit of chosen) unsteadyGenerators.set(unit, generator);
      return objectionTo(comparison, invocation);
    };
    await findObjections(own, objectTo, objections);
    const files = own.flatMap((unit) => unit.files.map((file) => file.path));
    const inactive = await judge.ask<Record<string, number[]>>({ command: "inactive", project: invocation.id, files });
    for (const [file, lines] of Object.entries(inactive)) {
      const stillInactive = new Set(neverLive.get(file) ?? lines);
      neverLive.set(
        file,
        lines.filter((line) => stillInactive.has(line)),
      );
    }
  }
  return units.map(
    (unit) =>
      objections.get(unit) ??
      buildFailure(unit, invocations, buildErrors) ??
      unseenOutput(unsteadyGenerators.get(unit)) ??
      unseenCode(unit, neverLive) ?? { status: "confirmed" },
  );
}

/** Halves the units until those responsible stand alone. Each trial includes the units accepted so far, as they will be written together. */
async function findObjections(
  units: EditUnit[],
  objectTo: (chosen: EditUnit[]) => Promise<Objection | undefined>,
  objections: Map<EditUnit, Objection>,
): Promise<void> {
  const accepted: EditUnit[] = [];
  const pending = [units];
  for (let trial = pending.pop(); trial; trial = pending.pop()) {
    const objection = await objectTo([...accepted, ...trial]);
    if (!objection) accepted.push(...trial);
    else if (trial.length === 1 || objection.status === "undecided")
      trial.forEach((unit) => objections.set(unit, objection));
    else pending.push(trial.slice(trial.length >> 1), trial.slice(0, trial.length >> 1));
  }
}

function compare(units: EditUnit[], invocation: Invocation, judge: RoslynProcess): Promise<Comparison> {
  const sources = new Set(invocation.sources);
  const files = units
    .flatMap((unit) => unit.files)
    .filter((file) => sources.has(file.path) || (!fs.existsSync(file.path) && !isMarkupName(file.path)));
  const overlay = encodeFiles(files.map((file) => [file.path, file.bytes]));
  return judge.ask<Comparison>({ command: "compare", project: invocation.id, overlay });
}

function objectionTo(comparison: Comparison, invocation: Invocation): Objection | undefined {
  const [oldError] = comparison.oldErrors;
  if (oldError)
    return {
      status: "undecided",
      message: `${invocation.id} does not build before the edit: ${oldError.code}: ${oldError.message}`,
    };
  const finding = comparison.newFindings.find(({ isError }) => isError) ?? comparison.newFindings[0];
  if (finding) {
    const place = finding.path ? { path: finding.path, line: finding.line, column: finding.column } : {};
    return {
      status: "mismatch",
      message: `after the edit the compiler reports ${finding.code}: ${finding.message}`,
      ...place,
    };
  }
  if (comparison.assembly === "different")
    return { status: "mismatch", message: `the edit changes the assembly of ${invocation.id}` };
  return comparison.sameCrefs
    ? undefined
    : { status: "mismatch", message: `the edit changes the target of a cref in ${invocation.id}` };
}

/** A framework or configuration that failed has no invocation, so MSBuild's errors count too. */
function buildFailure(unit: EditUnit, invocations: Invocation[], buildErrors: string[]): Objection | undefined {
  for (const project of unit.projects) {
    const error = buildErrors.find((line) => line.includes(project));
    if (!error && invocations.some((invocation) => invocation.project === project)) continue;
    return {
      status: "undecided",
      message: `${project} does not build before the edit: ${error ?? buildErrors[0] ?? "the compiler was not called"}`,
    };
  }
  return undefined;
}

function unseenOutput(generator: string | undefined): Objection | undefined {
  if (generator) return { status: "undecided", message: `the output of ${generator} varies from run to run` };
  return undefined;
}

function unseenCode(unit: EditUnit, neverLive: Map<string, number[]>): Objection | undefined {
  for (const { path } of unit.files) {
    if (isMarkupName(path)) return { status: "undecided", message: "the compiler is not given edited markup", path };
    const lines = neverLive.get(path);
    if (!lines && fs.existsSync(path)) return { status: "undecided", message: "no build compiles it", path };
    if (lines?.length)
      return {
        status: "undecided",
        message: "no build makes this #if branch live; pass --define",
        path,
        line: lines[0],
      };
  }
  return undefined;
}
