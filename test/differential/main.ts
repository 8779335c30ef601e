import fs from "node:fs";
import yargs, { type Argv } from "yargs";
import { type Oracle, startOracle } from "../oracle/oracle";
import { type Corpus, type CorpusOptions, openCorpus } from "./corpus";
import { checkDotnetFormat } from "./dotnet-format";
import { programs } from "./generator/programs";
import { checkPrograms } from "./programs";
import { checkMigrations } from "./migrations";
import { checkNames } from "./names";
import { checkRenames } from "./renames";
import { checkRivals } from "./rivals";
import { Tally } from "./tally";
import { checkUnusedUsings } from "./unused-usings";

const MOVE = "usings-outside/usings-inside";
const USUAL_MIGRATIONS = [
  MOVE,
  `${MOVE}+repair`,
  "remove-redundant-usings",
  "remove-unused-usings",
  "hoist-global-usings",
];

const withFolder = (command: Argv) =>
  command
    .positional("folder", { type: "string", demandOption: true, coerce: (name: string) => fs.realpathSync(name) })
    .option("quick", { type: "boolean", describe: "Only one framework of each project, in Debug" })
    .option("only", { type: "string", describe: "Only the projects whose path holds this" });

const show = (title: string, text: string) => console.log(`-- ${title} --\n${text}`);

void yargs(process.argv.slice(2))
  .scriptName("npm run differential --")
  .command(
    "names <folder>",
    "Compare every name bound to a namespace, type or alias with Roslyn's symbol",
    withFolder,
    (options) => reportOn(options, checkNames),
  )
  .command(
    "migrate <folder> [migrations..]",
    "Judge the edits of migrations (a,b: one after the other; a/b: whichever applies; a+repair), and force their refusals through",
    (command) =>
      withFolder(command).positional("migrations", {
        type: "string",
        array: true,
        default: [MOVE],
      }),
    (options) => reportOn(options, (corpus, tally) => checkMigrations(corpus, options.migrations, tally)),
  )
  .command(
    "unused <folder>",
    "Count how many of the usings that Roslyn calls unnecessary are removed",
    withFolder,
    (options) => reportOn(options, checkUnusedUsings),
  )
  .command(
    "rivals <folder>",
    "Plant a rival for every name and call, and demand that the check notices each one that wins",
    withFolder,
    (options) => reportOn({ ...options, quick: true }, checkRivals),
  )
  .command(
    "all <folder>",
    "Do names, unused, and migrate for moving, repairing, removing and hoisting, which share the compiler's work",
    withFolder,
    (options) =>
      reportOn(options, async (corpus, tally) => {
        await checkNames(corpus, tally);
        await checkUnusedUsings(corpus, tally);
        await checkMigrations(corpus, USUAL_MIGRATIONS, tally);
      }),
  )
  .command(
    "generated",
    "Run the transforms on small programs whose names collide",
    (command) =>
      command
        .option("seed", { type: "number", default: 0, describe: "The first seed" })
        .option("count", { type: "number", default: 1000 })
        .option("show", { type: "boolean", describe: "Print each program and each edit" }),
    (options) =>
      report((oracle, tally) =>
        checkPrograms(oracle, programs(options.seed, options.count, oracle), tally, {
          show: options.show ? show : undefined,
        }),
      ),
  )
  .command(
    "renames",
    "Make random renames, moves and merges in the same programs, and compare Roslyn's symbols through the map",
    (command) =>
      command
        .option("seed", { type: "number", default: 0, describe: "The first seed" })
        .option("count", { type: "number", default: 1000 })
        .option("each", { type: "number", default: 1, describe: "Renames for each program" })
        .option("show", { type: "boolean", describe: "Print each program and each edit" }),
    (options) =>
      report((oracle, tally) =>
        checkRenames(oracle, programs(options.seed, options.count, oracle), tally, {
          each: options.each,
          show: options.show ? show : undefined,
        }),
      ),
  )
  .command(
    "dotnet-format <folder>",
    "Judge what dotnet format does with a folder of .case files",
    (command) => command.positional("folder", { type: "string", demandOption: true }),
    (options) => report((oracle, tally) => checkDotnetFormat(oracle, options.folder, tally)),
  )
  .demandCommand()
  .strict()
  .parse();

function reportOn(options: CorpusOptions, check: (corpus: Corpus, tally: Tally) => Promise<void>): Promise<void> {
  return report(async (oracle, tally) => {
    const corpus = await openCorpus(oracle, options);
    for (const file of corpus.files) corpus.tallyFor(file, tally).count("files");
    for (const build of corpus.builds) corpus.tallyFor(build.project, tally).count("builds");
    await check(corpus, tally);
  });
}

async function report(check: (oracle: Oracle, tally: Tally) => Promise<void>): Promise<void> {
  const oracle = await startOracle();
  const tally = new Tally(console.log);
  await check(oracle, tally).finally(oracle.close);
  console.log(`\n${tally.table()}\n\n${tally.faults.length} faults`);
  process.exitCode = tally.faults.length > 0 ? 1 : 0;
}
