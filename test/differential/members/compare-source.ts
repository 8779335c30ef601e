import path from "node:path";
import { encodeFiles } from "../../../src/run/compile/roslyn-process";
import type { Compilation } from "../../../src/symbols";
import type { Oracle, OracleProject } from "../../oracle/oracle";
import { indexOf } from "../../support/compilation";
import { compareChoices, type Comparison } from "./compare";
import { inputsFromArguments } from "./inputs";
import { randomCalls } from "./random-calls";
import { compareRejectedCalls } from "./rejected-calls";

const SOURCE = path.resolve("/program/Calls.cs");
const ASSEMBLIES = ["Runtime", "Collections", "Linq", "Linq.Expressions", "Linq.Queryable", "Memory"];
const MAX_PRUNING_ROUNDS = 5;

/** Compares our choices with the compiler's in a program of one file, which must compile. */
export async function compareSource(oracle: Oracle, text: string, version: number): Promise<Comparison[]> {
  const project = await load(oracle, text, version);
  const [error] = await oracle.errors(project.id);
  if (error) throw new Error(`line ${error.line} does not compile: ${error.message}`);
  const choices = await oracle.choices(project.id, [SOURCE]);
  return withSourceLines(compareChoices(compilationOf(project, text), SOURCE, text, choices[SOURCE]), text);
}

/** The same for random overloads and arguments. */
export async function compareRandomCalls(
  oracle: Oracle,
  seed: number,
  count: number,
  version: number,
): Promise<Comparison[]> {
  const { prelude, cases } = randomCalls(seed, count);
  const firstLine = prelude.split("\n").length + 1;
  const rejected: Comparison[] = [];
  let kept = cases;
  for (let round = 0; round < MAX_PRUNING_ROUNDS; round++) {
    const text = [prelude, ...kept].join("\n");
    const project = await load(oracle, text, version);
    const errors = await oracle.errors(project.id);
    if (errors.length === 0) break;
    rejected.push(...withSourceLines(compareRejectedCalls(compilationOf(project, text), SOURCE, text, errors), text));
    const faulty = new Set(errors.map((error) => error.line - firstLine));
    kept = kept.filter((_, index) => !faulty.has(index));
  }
  return [...rejected, ...(await compareSource(oracle, [prelude, ...kept].join("\n"), version))];
}

function compilationOf(project: OracleProject, text: string): Compilation {
  const [inputs] = inputsFromArguments([project]).values();
  return indexOf({ [SOURCE]: text }).compilation(inputs);
}

function withSourceLines(comparisons: Comparison[], text: string): Comparison[] {
  const lines = text.split("\n");
  return comparisons.map((each) => ({ ...each, detail: `${each.detail}\n  ${lines[each.line - 1]}` }));
}

async function load(oracle: Oracle, text: string, version: number) {
  const references = ASSEMBLIES.map((name) => `-r:${path.join(oracle.sdk.referenceAssemblies, `System.${name}.dll`)}`);
  const project = {
    id: "Calls",
    directory: path.dirname(SOURCE),
    outputs: [],
    arguments: ["-out:Calls.dll", "-target:library", `-langversion:${version}`, ...references, SOURCE],
    contents: encodeFiles([[SOURCE, text]]),
  };
  await oracle.load([project]);
  return project;
}
