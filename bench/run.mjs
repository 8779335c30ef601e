import { existsSync, mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir, totalmem } from "node:os";
import { join } from "node:path";
import yargs from "yargs";
import { compare } from "./compare.mjs";
import { compareRename, scaleRename } from "./rename.mjs";
import { scaleFile, scaleFrameworks, scaleSolution } from "./scaling.mjs";
import { generateSolution } from "./solution/generate.mjs";

const runs = { type: "number", default: 5, describe: "Runs of each measure; the median counts" };
const lines = (size) => ({ type: "number", default: size, describe: "Size of the generated solution" });

await yargs(process.argv.slice(2))
  .scriptName("npm run bench --")
  .command(
    "$0 [folder]",
    "Against dotnet format, on a copy of a folder or on a generated solution",
    {
      lines: lines(200_000),
      runs,
      "peer-runs": { type: "number", default: 3, describe: "Runs of dotnet format; 0 leaves it out" },
      solution: { type: "string", describe: "The solution or project in the folder, if there are several" },
      placement: { choices: ["inside", "outside"], describe: "Where the usings go; by default, where most are not" },
      restore: { type: "boolean", default: true, describe: "Run dotnet restore on the copy first" },
    },
    inScratchFolder(compare),
  )
  .command(
    "scale",
    "A generated solution against one ten times its size",
    { lines: lines(1_000_000), runs },
    inScratchFolder(scaleSolution),
  )
  .command(
    "scale-frameworks",
    "A generated solution for one target framework against the same for four",
    { lines: lines(200_000), runs },
    inScratchFolder(scaleFrameworks),
  )
  .command(
    "scale-file",
    "One file against one with ten times the methods, usings or #if symbols",
    { runs },
    inScratchFolder(scaleFile),
  )
  .command(
    "rename",
    "A namespace rename against Roslyn's Renamer, on a generated solution",
    { lines: lines(200_000), runs, "peer-runs": { type: "number", default: 3, describe: "Runs of Roslyn" } },
    inScratchFolder(compareRename),
  )
  .command(
    "scale-rename",
    "That rename on a generated solution and on one a tenth of its size",
    { lines: lines(1_000_000), runs },
    inScratchFolder(scaleRename),
  )
  .command(
    "generate <folder>",
    "Only write a solution",
    { lines: lines(200_000), seed: { type: "number", default: 1 } },
    generate,
  )
  .check((options) => options.runs === undefined || options.runs >= 1 || "--runs must be at least 1")
  .strict()
  .version(false)
  .fail((message, error) => {
    console.error(`bench: ${message ?? error.message}`);
    process.exit(2);
  })
  .parseAsync();

function inScratchFolder(benchmark) {
  return async (options) => {
    const gigabytes = Math.round(totalmem() / 2 ** 30);
    console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, ${gigabytes} GB, Node ${process.version}`);
    const scratch = realpathSync(mkdtempSync(join(tmpdir(), "sharpshift-bench-")));
    await benchmark(scratch, options).finally(() => rmSync(scratch, { recursive: true, force: true }));
  };
}

async function generate({ folder, ...options }) {
  if (existsSync(folder) && readdirSync(folder).length > 0) throw new Error(`${folder} is not empty`);
  const size = generateSolution(folder, options);
  console.log(`${size.projects} projects, ${size.files} files, ${size.lines} lines in ${folder}`);
}
