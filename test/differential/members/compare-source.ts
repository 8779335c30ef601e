import path from "node:path";
import { encodeFiles } from "../../../src/run/compile/roslyn-process";
import type { Oracle } from "../../oracle/oracle";
import { indexOf } from "../../support/compilation";
import { compareChoices, type Comparison } from "./compare";
import { inputsFromArguments } from "./inputs";
import { randomCalls } from "./random-calls";

const SOURCE = path.resolve("/program/Calls.cs");
const ASSEMBLIES = ["Runtime", "Collections", "Linq", "Linq.Expressions", "Linq.Queryable", "Memory"];
const MAX_PRUNING_ROUNDS = 5;

/** Compares our choices with the compiler's in a program of one file, which must compile. */
export async function compareSource(oracle: Oracle, text: string, version: number): Promise<Comparison[]> {
  const project = await load(oracle, text, version);
  const [error] = await oracle.errors(project.id);
  if (error) throw new Error(`line ${error.line} does not compile: ${error.message}`);
  const choices = await oracle.choices(project.id, [SOURCE]);
  const [inputs] = inputsFromArguments([project]).values();
  const comparisons = compareChoices(indexOf({ [SOURCE]: text }).compilation(inputs), SOURCE, text, choices[SOURCE]);
  const lines = text.split("\n");
  return comparisons.map((each) => ({ ...each, detail: `${each.detail}\n  ${lines[each.line - 1]}` }));
}

/** The same for random overloads and arguments, as far as the compiler accepts them. */
export async function compareRandomCalls(
  oracle: Oracle,
  seed: number,
  count: number,
  version: number,
): Promise<Comparison[]> {
  const { prelude, cases } = randomCalls(seed, count);
  const firstLine = prelude.split("\n").length + 1;
  let kept = cases;
  for (let round = 0; round < MAX_PRUNING_ROUNDS; round++) {
    const { id } = await load(oracle, [prelude, ...kept].join("\n"), version);
    const faulty = new Set((await oracle.errors(id)).map((error) => error.line - firstLine));
    if (faulty.size === 0) break;
    kept = kept.filter((_, index) => !faulty.has(index));
  }
  return compareSource(oracle, [prelude, ...kept].join("\n"), version);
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
