import { GLOBAL_ON_MODES, KEEP_KINDS } from "../../transforms/transform";
import { DIAGNOSTICS } from "../run/diagnostics";
import type { RunOptions } from "../run/run";
import { suggestion } from "../run/suggestion";
import { UsageError } from "../run/usage-error";
import type { Flags, FlagTable } from "./command";
import { PROJECT_FLAGS, splitLists, TEXT, TEXTS, oneValue, manyValues } from "./project-flags";

const MAX_JOBS = 256;

const SWITCH = { type: "boolean" } as const;
const EDITS = { group: "Edits:" };
const FILES = { group: "Files:" };
const OUTPUT = { group: "Output:" };
const SPEED = { group: "Speed:" };
const DOTNET_FORMAT = { group: "As in dotnet format:" };

export const MIGRATE_FLAGS = {
  transform: {
    ...manyValues("NAME"),
    ...EDITS,
    alias: "t",
    describe: "A transform, or the path of your own; they run in order",
  },
  write: { ...SWITCH, ...EDITS, describe: "Write the changes" },
  check: { ...SWITCH, ...EDITS, describe: "Write nothing, and exit 1 if there are changes to make" },
  "dry-run": { ...SWITCH, ...EDITS, describe: "Write nothing (the default)" },
  repair: { ...SWITCH, ...EDITS, describe: "Instead of refusing, qualify the names that would rebind" },
  "allow-unproven": { ...SWITCH, ...EDITS, describe: "Make the edits that missing facts leave unproven" },
  compile: { ...SWITCH, ...EDITS, describe: "Let the .NET compiler have the last word; runs build logic" },
  keep: { ...TEXTS, ...EDITS, choices: KEEP_KINDS, describe: "Leave this kind of directive where it is" },
  "global-on": { ...TEXT, ...EDITS, choices: GLOBAL_ON_MODES, describe: "For insert-global (default: directives)" },
  "min-share": {
    ...oneValue("SHARE"),
    ...EDITS,
    describe: "Hoist a directive that this share of files has (default: 0.5)",
  },
  "update-config": { ...SWITCH, ...EDITS, describe: "Record the new style in .editorconfig" },

  exclude: { ...manyValues("PATH"), ...FILES, describe: "Leave out a file, folder or glob" },
  since: { ...oneValue("REF"), ...FILES, describe: "Only files that differ from this git ref" },
  staged: { ...SWITCH, ...FILES, describe: "Only files that are staged in git" },
  "files-from": { ...oneValue("FILE"), ...FILES, describe: "Read paths from a file, or - for standard input" },
  "include-generated": { ...SWITCH, ...FILES, describe: "Edit generated files too" },
  "stdin-filepath": { ...oneValue("FILE"), ...FILES, describe: "Filter standard input, as if it were this file" },

  format: {
    ...TEXT,
    ...OUTPUT,
    choices: ["diff", "json", "sarif", "github"],
    describe: "What standard output carries (default: diff; with --write, nothing)",
  },
  report: { ...oneValue("FILE.html"), ...OUTPUT, describe: "Also write a page for review to this .html file" },
  quiet: { ...SWITCH, ...OUTPUT, alias: "q", describe: "Print only errors, and what --format asks for" },
  verbose: { ...SWITCH, ...OUTPUT, describe: "Also print every skipped file and assumption" },
  "exit-zero": { ...SWITCH, ...OUTPUT, describe: "Exit 0 in place of 1; errors still exit 2" },
  baseline: { ...oneValue("FILE"), ...OUTPUT, describe: "Do not fail on the refusals that this file accepts" },
  "update-baseline": { ...SWITCH, ...OUTPUT, describe: "Make the baseline accept this run's refusals" },

  ...PROJECT_FLAGS,

  jobs: { ...oneValue("N"), ...SPEED, alias: "j", describe: "Threads to use (default: all cores, for a large run)" },
  shard: { ...oneValue("I/N"), ...SPEED, describe: "Do only part I/N of the projects" },
  timings: { ...SWITCH, ...SPEED, describe: "Print how long each phase took" },

  "verify-no-changes": { ...SWITCH, ...DOTNET_FORMAT, describe: "The same as --check" },
  include: { ...manyValues("PATH.."), ...DOTNET_FORMAT, describe: "Of the chosen files, only these" },
  diagnostics: { ...manyValues("ID.."), ...DOTNET_FORMAT, describe: `Mend these rules: ${DIAGNOSTICS.join(", ")}` },
  // Nothing is ever restored, so `--no-restore` is accepted and changes nothing.
  restore: { ...SWITCH, hidden: true },
  // An edit has no severity here, so this too is accepted and changes nothing.
  severity: { ...TEXT, hidden: true, choices: ["hidden", "info", "warn", "error"] },
} as const satisfies FlagTable;

export type MigrateFlags = Flags<typeof MIGRATE_FLAGS>;
type FlagName = keyof typeof MIGRATE_FLAGS;

const CONFLICTS: readonly (readonly [FlagName, ...FlagName[]])[] = [
  ["write", "check", "verify-no-changes", "dry-run"],
  ["transform", "diagnostics"],
  ["quiet", "verbose"],
  ["update-config", "shard"],
  ["stdin-filepath", "write", "files-from", "since", "staged", "include", "exclude", "shard"],
  ["stdin-filepath", "compile", "update-config"],
];

/** Throws a UsageError for flags that do not go together. */
export function runOptionsOf(paths: readonly string[], flags: MigrateFlags): RunOptions {
  for (const [flag, ...others] of CONFLICTS) {
    const other = flags[flag] && others.find((name) => flags[name]);
    if (other) throw new UsageError(`--${flag} and --${other} cannot be used together.`);
  }
  if (flags["stdin-filepath"] && paths.length > 0) throw new UsageError("--stdin-filepath takes no other paths.");
  if (flags["update-baseline"] && !flags.baseline) throw new UsageError("--update-baseline needs --baseline FILE.");
  if (flags["update-config"] && !flags.transform)
    throw new UsageError("--update-config needs -t, the style to record.");
  if (flags.restore) throw new UsageError("sharpshift restores nothing; run `dotnet restore` first.");
  if (flags.report && !/\.html?$/i.test(flags.report))
    throw new UsageError("--report takes the name of an .html file.");
  return {
    paths,
    include: flags.include,
    exclude: flags.exclude,
    since: flags.since,
    staged: flags.staged,
    shard: flags.shard === undefined ? undefined : shardOf(flags.shard),
    transforms: flags.transform?.flatMap((value) => (/^[a-z,-]+$/.test(value) ? splitLists([value])! : value)),
    diagnostics: splitLists(flags.diagnostics)?.map(diagnosticOf),
    mode: flags.write ? "write" : flags.check || flags["verify-no-changes"] ? "check" : "preview",
    globalOn: flags["global-on"],
    keep: flags.keep as RunOptions["keep"],
    repair: flags.repair,
    allowUnproven: flags["allow-unproven"],
    minShare: flags["min-share"] === undefined ? undefined : shareOf(flags["min-share"]),
    includeGenerated: flags["include-generated"],
    compile: flags.compile,
    updateConfig: flags["update-config"],
    jobs: flags.jobs === undefined ? undefined : jobsOf(flags.jobs),
  };
}

/**
 * `dotnet format` takes many values after one flag: `--include A.cs B.cs`. This gives each its own flag.
 * `--exclude` is read that way only beside another flag of `dotnet format`; elsewhere a path may follow it.
 */
export function spreadValueLists(args: readonly string[]): string[] {
  const isDotnetStyle = args.some((word) => /^--(include|diagnostics|verify-no-changes|no-restore)$/.test(word));
  let flag = "";
  return args.flatMap((word, index) => {
    if (word.startsWith("-")) flag = word;
    if (word.startsWith("-") || args[index - 1] === flag) return word;
    if (flag === "--diagnostics" && !/^[a-z]+\d{4}$/i.test(word)) flag = "";
    const takesMore = flag === "--diagnostics" || flag === "--include" || (flag === "--exclude" && isDotnetStyle);
    return takesMore ? [flag, word] : word;
  });
}

function diagnosticOf(typed: string): string {
  const rule = DIAGNOSTICS.find((known) => known === typed.toUpperCase());
  if (rule) return rule;
  throw new UsageError(
    `--diagnostics takes ${DIAGNOSTICS.join(", ")}, not "${typed}".${suggestion(typed, DIAGNOSTICS)}`,
  );
}

function shardOf(typed: string): RunOptions["shard"] {
  const [index, count] = /^\d+\/\d+$/.test(typed) ? typed.split("/").map(Number) : [];
  if (index >= 1 && index <= count) return { index, count };
  throw new UsageError(`--shard takes I/N, with I from 1 to N, not "${typed}".`);
}

function shareOf(typed: string): number {
  const share = typed.endsWith("%") ? Number(typed.slice(0, -1)) / 100 : Number(typed);
  if (share >= 0 && share <= 1) return share;
  throw new UsageError(`--min-share takes a share from 0 to 1, such as 0.75 or 75%, not "${typed}".`);
}

function jobsOf(typed: string): number {
  const jobs = Number(typed);
  if (Number.isInteger(jobs) && jobs >= 1 && jobs <= MAX_JOBS) return jobs;
  throw new UsageError(`--jobs takes a whole number from 1 to ${MAX_JOBS}, not "${typed}".`);
}
