import { GLOBAL_ON_MODES, KEEP_KINDS, MENTION_MODES } from "../../transforms/transform";
import { DIAGNOSTICS } from "../run/choosing/diagnostics";
import type { RunOptions } from "../run/run";
import { suggestion } from "../run/errors/suggestion";
import { UsageError } from "../run/errors/usage-error";
import { grouped, manyValues, oneValue, SWITCH, TEXT, TEXTS, type Flags, type FlagTable } from "./flag";
import { PROJECT_FLAGS, splitLists } from "./project-flags";

const MAX_JOBS = 256;

/** A switch that sharpshift.json may set too. */
const SETTING = { ...SWITCH, inConfig: "plain" } as const;

export const MIGRATE_FLAGS = {
  ...grouped("Edits:", {
    transform: {
      ...manyValues("NAME"),
      alias: "t",
      offers: async () => (await import("../../transforms/registry")).TRANSFORMS.map(({ name }) => name),
      inConfig: "offered",
      configKey: "transforms",
      describe: "A transform, or the path of your own; they run in order",
    },
    write: { ...SWITCH, describe: "Write the changes" },
    check: { ...SETTING, describe: "Write nothing, and exit 1 if there are changes to make" },
    "dry-run": { ...SWITCH, describe: "Write nothing (the default)" },
    repair: { ...SETTING, describe: "Instead of refusing, qualify the names that would rebind" },
    "allow-unproven": { ...SETTING, describe: "Make the edits that missing facts leave unproven" },
    compile: { ...SWITCH, describe: "Let the .NET compiler have the last word; runs build logic" },
    keep: { ...TEXTS, choices: KEEP_KINDS, inConfig: "plain", describe: "Leave this kind of directive where it is" },
    "global-on": {
      ...TEXT,
      choices: GLOBAL_ON_MODES,
      inConfig: "plain",
      describe: "For insert-global (default: directives)",
    },
    "min-share": {
      ...oneValue("SHARE"),
      parse: shareOf,
      inConfig: "number",
      describe: "Hoist a directive that this share of files has (default: 0.5)",
    },
    mentions: {
      ...TEXT,
      choices: MENTION_MODES,
      describe: "What a rename does with old names in strings and settings",
    },
    "update-config": { ...SWITCH, describe: "Record the new style in .editorconfig" },
  }),

  ...grouped("Files:", {
    exclude: { ...manyValues("PATH"), inConfig: "patterns", describe: "Leave out a file, folder or glob" },
    since: {
      ...oneValue("REF"),
      negatable: true,
      inConfig: "plain",
      describe: "Only files changed since this branch left the git ref",
    },
    staged: { ...SWITCH, describe: "Only files that are staged in git" },
    "files-from": { ...oneValue("FILE"), describe: "Read paths from a file, or - for standard input" },
    "include-generated": { ...SETTING, describe: "Edit generated files too" },
    "include-markup": { ...SETTING, describe: "Edit the usings of Razor and XAML files too" },
    "stdin-filepath": { ...oneValue("FILE"), describe: "Filter standard input, as if it were this file" },
  }),

  ...grouped("Output:", {
    format: {
      ...TEXT,
      choices: ["diff", "json", "sarif", "github"],
      inConfig: "plain",
      describe: "What standard output carries (default: diff; with --write, nothing)",
    },
    report: {
      ...oneValue("FILE.html"),
      parse: htmlFileOf,
      describe: "Also write a page for review to this .html file",
    },
    quiet: { ...SETTING, alias: "q", describe: "Print only errors, and what --format asks for" },
    verbose: { ...SETTING, describe: "Also print every skipped file and assumption" },
    "exit-zero": { ...SETTING, describe: "Exit 0 in place of 1; errors still exit 2" },
    baseline: {
      ...oneValue("FILE"),
      negatable: true,
      inConfig: "path",
      describe: "Do not fail on the refusals that this file accepts",
    },
    "update-baseline": { ...SWITCH, describe: "Make the baseline accept this run's refusals" },
  }),

  ...PROJECT_FLAGS,

  ...grouped("Speed:", {
    jobs: {
      ...oneValue("N"),
      alias: "j",
      parse: jobsOf,
      inConfig: "number",
      describe: "Threads to use (default: all cores, for a large run)",
    },
    shard: { ...oneValue("I/N"), parse: shardOf, describe: "Do only part I/N of the projects" },
    timings: { ...SETTING, describe: "Print how long each phase took" },
  }),

  ...grouped("As in dotnet format:", {
    "verify-no-changes": { ...SWITCH, describe: "The same as --check" },
    include: { ...manyValues("PATH.."), inConfig: "path", describe: "Of the chosen files, only these" },
    diagnostics: {
      ...manyValues("ID.."),
      offers: () => DIAGNOSTICS,
      parse: diagnosticsOf,
      inConfig: "plain",
      describe: `Mend these rules: ${DIAGNOSTICS.join(", ")}`,
    },
    // Nothing is ever restored, so `--no-restore` is accepted and changes nothing.
    restore: SWITCH,
    // An edit has no severity here, so this too is accepted and changes nothing.
    severity: { ...TEXT, choices: ["hidden", "info", "warn", "error"] },
  }),
} as const satisfies FlagTable;

export type MigrateFlags = Flags<typeof MIGRATE_FLAGS>;

export const MIGRATE_CONFLICTS: readonly (readonly (keyof MigrateFlags)[])[] = [
  ["write", "check", "verify-no-changes", "dry-run"],
  ["transform", "diagnostics"],
  ["quiet", "verbose"],
  ["update-config", "shard"],
  ["stdin-filepath", "write", "files-from", "since", "staged", "include", "shard"],
  ["stdin-filepath", "compile", "update-config"],
];

/** Throws a UsageError for a flag that lacks another. */
export function runOptionsOf(paths: readonly string[], flags: MigrateFlags): RunOptions {
  if (flags["stdin-filepath"] && paths.length > 0) throw new UsageError("--stdin-filepath takes no other paths.");
  if (flags["update-baseline"] && !flags.baseline) throw new UsageError("--update-baseline needs --baseline FILE.");
  if (flags["update-config"] && !flags.transform)
    throw new UsageError("--update-config needs -t, the style to record.");
  if (flags.restore) throw new UsageError("sharpshift restores nothing; run `dotnet restore` first.");
  return {
    paths,
    include: flags.include,
    exclude: flags.exclude,
    since: flags.since || undefined,
    staged: flags.staged,
    shard: flags.shard,
    transforms: transformsOf(flags.transform),
    diagnostics: flags.diagnostics?.flat(),
    mode: flags.write ? "write" : flags.check || flags["verify-no-changes"] ? "check" : "preview",
    globalOn: flags["global-on"],
    keep: flags.keep,
    repair: flags.repair,
    allowUnproven: flags["allow-unproven"],
    minShare: flags["min-share"],
    mentions: flags.mentions,
    includeMarkup: flags["include-markup"],
    includeGenerated: flags["include-generated"],
    compile: flags.compile,
    updateConfig: flags["update-config"],
    jobs: flags.jobs,
  };
}

/** `-t a,b` is `-t a -t b`. A plug-in's path may hold a comma. */
export function transformsOf(values: readonly string[] | undefined): string[] | undefined {
  return values?.flatMap((value) => (/^[a-z,-]+$/.test(value) ? splitLists([value])! : value));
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

function htmlFileOf(typed: string): string {
  if (/\.html?$/i.test(typed)) return typed;
  throw new UsageError("--report takes the name of an .html file.");
}

function diagnosticsOf(typed: string): string[] {
  return splitLists([typed])!.map(diagnosticOf);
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
