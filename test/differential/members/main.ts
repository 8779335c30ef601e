// Compares the members and types that we work out with the compiler's.
//   npm run differential:members -- FOLDER [--framework NAME] [--unsettled]
//   npm run differential:members -- --random BATCHES [--seed N]
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { SymbolIndex } from "../../../src/symbols";
import { decode } from "../../../src/text";
import { startOracle, type Choice, type Oracle } from "../../oracle/oracle";
import { restoredProjects } from "../../oracle/restored-projects";
import { Memo } from "../memo";
import { compareChoices, type Comparison } from "./compare";
import { compareRandomCalls } from "./compare-source";
import { inputsFromArguments } from "./inputs";

const CASES_PER_BATCH = 1000;
const LANGUAGE_VERSIONS = [14, 13, 12, 14, 9, 7.3];

async function main(): Promise<void> {
  const text = { type: "string" } as const;
  const options = { framework: text, random: text, seed: text, unsettled: { type: "boolean" } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const oracle = await startOracle();
  try {
    const comparisons = values.random
      ? await compareBatches(oracle, Number(values.seed ?? 1), Number(values.random))
      : await compareFolder(oracle, path.resolve(positionals[0] ?? "."), values.framework);
    report(comparisons, values.unsettled);
  } finally {
    await oracle.close();
  }
}

async function compareBatches(oracle: Oracle, firstSeed: number, count: number): Promise<Comparison[][]> {
  const batches = [];
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const version = LANGUAGE_VERSIONS[seed % LANGUAGE_VERSIONS.length];
    const batch = await compareRandomCalls(oracle, seed, CASES_PER_BATCH, version);
    batches.push(batch.map((each) => ({ ...each, place: `seed ${seed}, C# ${version}` })));
  }
  return batches;
}

/** Each restored project in its first target framework, or in the one named. */
async function compareFolder(oracle: Oracle, folder: string, framework?: string): Promise<Comparison[][]> {
  const projects = await restoredProjects(folder);
  const wanted = projects.filter((project) => project.framework === (framework ?? project.framework));
  const onePerProject = new Map(wanted.toReversed().map((project) => [project.project, project]));
  const index = new SymbolIndex();
  const memo = new Memo(`choices-${path.basename(folder)}`);
  await oracle.load(projects);
  const comparisons: Comparison[][] = [];
  for (const [id, inputs] of inputsFromArguments(projects)) {
    if (![...onePerProject.values()].some((project) => project.id === id)) continue;
    const texts = new Map(inputs.sources.filter((file) => fs.existsSync(file)).map((file) => [file, readText(file)]));
    const question = [id, ...texts.values()].join();
    const choices = await memo.get<Record<string, Choice[]>>(question, () => oracle.choices(id, [...texts.keys()]));
    const compilation = index.compilation(inputs);
    for (const [file, text] of texts) comparisons.push(compareChoices(compilation, file, text, choices[file] ?? []));
  }
  return comparisons;
}

function readText(file: string): string {
  return decode(fs.readFileSync(file)).text;
}

function report(files: Comparison[][], listsUnsettled = false): void {
  const all = files.flat();
  const having = (agreement: Comparison["agreement"]) => all.filter((each) => each.agreement === agreement);
  const [contradictions, unsettled] = [having("contradiction"), having("unsettled")];
  for (const { place, agreement, keepsImport, detail } of [...(listsUnsettled ? unsettled : []), ...contradictions]) {
    console.log(`${agreement}${keepsImport ? ", keeps an import," : ""} ${place}: ${detail}`);
  }
  const known = all.filter((each) => each.isChoiceKnown).length;
  const contested = all.length - having("uncontested").length;
  console.log(`${all.length} uses, ${known} with a certain choice, ${contradictions.length} contradictions`);
  console.log(`${contested} with an extension of that name in scope, ${unsettled.length} of them unsettled`);
  const keeping = files.filter((file) => file.some((each) => each.keepsImport)).length;
  console.log(`${files.length} files, ${keeping} of them keep a namespace's extensions that they do not need`);
  if (contradictions.length > 0 || all.length === 0) process.exitCode = 1;
}

void main();
