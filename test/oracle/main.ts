import fs from "node:fs";
import path from "node:path";
import fastGlob from "fast-glob";
import yargs from "yargs";
import type { Finding } from "../../src/run/compile/roslyn-process";
import { differencesIn, type Oracle, type Overlay, startOracle } from "./oracle";
import { overlayFor, restoredProjects } from "./restored-projects";

const folder = { type: "string", demandOption: true, coerce: (name: string) => path.resolve(name) } as const;

void yargs(process.argv.slice(2))
  .scriptName("npm run oracle --")
  .command(
    "syntax <folder>",
    "List the syntax errors of every .cs file",
    (command) => command.positional("folder", folder).option("define", { type: "string", array: true }),
    (options) =>
      report(async (oracle) => (await oracle.syntaxErrors(sourcesIn(options.folder), options.define)).map(describe)),
  )
  .command(
    "errors <folder>",
    "List the compiler's errors in every restored project",
    (command) => command.positional("folder", folder),
    (options) => report((oracle) => compilerErrors(oracle, options.folder)),
  )
  .command(
    "compare <before> <after>",
    "Compare restored projects with a second folder, which may hold only the files that changed",
    (command) => command.positional("before", folder).positional("after", folder),
    (options) => report((oracle) => compareFolders(oracle, options.before, options.after)),
  )
  .demandCommand()
  .strict()
  .parse();

async function report(findProblems: (oracle: Oracle) => Promise<string[]>): Promise<void> {
  const oracle = await startOracle();
  const problems = await findProblems(oracle).finally(oracle.close);
  for (const problem of problems) console.log(problem);
  process.exitCode = problems.length > 0 ? 1 : 0;
}

async function compilerErrors(oracle: Oracle, root: string): Promise<string[]> {
  const projects = await restoredProjects(root);
  await oracle.load(projects);
  const problems = [];
  for (const { id } of projects) {
    const errors = await oracle.errors(id);
    console.error(`${id}: ${errors.length} errors`);
    problems.push(errors.map(describe));
  }
  return [...new Set(problems.flat())];
}

async function compareFolders(oracle: Oracle, before: string, after: string): Promise<string[]> {
  const changed: Overlay = new Map();
  for (const file of sourcesIn(after)) {
    const original = path.join(before, path.relative(after, file));
    const bytes = fs.readFileSync(file);
    if (!fs.existsSync(original) || !bytes.equals(fs.readFileSync(original))) changed.set(original, bytes);
  }
  const projects = await restoredProjects(before);
  await oracle.load(projects);
  const problems = [];
  for (const project of projects) {
    const overlay = overlayFor(project, changed);
    if (overlay.size === 0) continue;
    const judgement = await oracle.compare(project.id, overlay);
    console.error(`${project.id}: ${overlay.size} files changed, assembly ${judgement.assembly}`);
    problems.push(
      ...differencesIn(judgement).map((difference) => `${difference.path || project.id}: ${difference.message}`),
    );
  }
  return problems;
}

function sourcesIn(root: string): string[] {
  return fastGlob
    .sync("**/*.cs", { cwd: root, dot: true, ignore: ["**/{bin,obj}/**"] })
    .map((file) => path.join(root, file));
}

function describe(finding: Finding): string {
  return `${finding.path}:${finding.line}:${finding.column}: ${finding.code} ${finding.message}`;
}
