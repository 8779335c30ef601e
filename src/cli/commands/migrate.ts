import fs from "node:fs";
import path from "node:path";
import v8 from "node:v8";
import { checksIndex, runTransforms } from "../../run/run";
import { resolveLinks, Session, type UnsavedFile } from "../../run/session";
import { suggestion } from "../../run/errors/suggestion";
import { UsageError } from "../../run/errors/usage-error";
import { notesOnInterruptedEdits } from "../../run/writing/leftovers";
import { defineCommand, EXIT_FINDINGS, EXIT_FINE } from "../command";
import { COMMANDS } from "../commands";
import { readFileList } from "../file-list";
import { MIGRATE_CONFLICTS, MIGRATE_FLAGS, runOptionsOf, spreadValueLists, type MigrateFlags } from "../migrate-flags";
import { Progress } from "../progress";
import { projectOptionsOf } from "../project-flags";
import type { Terminal } from "../terminal";
import { Timings } from "../timings";
import { exitCodeOf, prepareHtmlReport, writeExplanations, writeFormat } from "../write-reports";

/** Left alone, V8 lets the heap grow to several times what is in use. A huge run trades a little time for that memory. */
const FILES_IN_A_HUGE_RUN = 10_000;
const HEAP_GROWTH_PERCENT = 25;

const DOTNET_FORMAT_COMMANDS = ["format", "style", "analyzers"];

export const command = defineCommand({
  flags: MIGRATE_FLAGS,
  conflicts: MIGRATE_CONFLICTS,
  // An editor would put the report in place of the file's text.
  overrules: { "stdin-filepath": ["check", "format"] },
  examples: [
    ["sharpshift App.sln -t usings-outside -t file-scoped", "Preview a migration as a diff"],
    ["sharpshift src -t usings-outside --repair --write", "Make it, and qualify the names that would rebind"],
    ["sharpshift --check --since origin/main", "Fail if a changed file is not in the style of .editorconfig"],
  ],
  prepare: spreadValueLists,
  run: migrate,
});

async function migrate(operands: string[], flags: MigrateFlags, terminal: Terminal): Promise<number> {
  // Editors name standard input as other formatters expect it.
  const paths = flags["stdin-filepath"] ? operands.filter((operand) => operand !== "-") : operands;
  const timings = new Timings();
  const options = runOptionsOf(paths, flags);
  rejectMistypedCommand(paths[0]);
  const unsaved = flags["stdin-filepath"] ? readUnsaved(flags["stdin-filepath"], terminal) : undefined;
  const filesFrom = flags["files-from"] && readFileList(flags["files-from"], terminal);
  const session = new Session({ ...projectOptionsOf(flags), paths }, unsaved);
  const baseline = flags.baseline
    ? new (await import("../../run/results/baseline")).Baseline(
        flags.baseline,
        session.cwd,
        flags["update-baseline"] ?? false,
      )
    : undefined;
  const writeHtmlReport = flags.report ? prepareHtmlReport(flags.report) : undefined;
  timings.end("start up");

  const progress = terminal.stderr.isTerminal && !flags.quiet ? new Progress() : undefined;
  const onProgress = (done: number, total: number) => {
    if (done === 1 && total >= FILES_IN_A_HUGE_RUN)
      v8.setFlagsFromString(`--heap-growing-percent=${HEAP_GROWTH_PERCENT}`);
    progress?.update(done, total);
  };
  const onPhase = (phase: string) => {
    progress?.stop();
    timings.end(phase);
  };
  const run = await runTransforms(session, { ...options, filesFrom, onProgress, onPhase }).finally(() =>
    progress?.stop(),
  );
  if (flags["update-baseline"]) baseline?.update(run);
  const result = baseline?.apply(run) ?? run;

  const notes = [...result.notes];
  if (flags.verbose && flags.config) notes.push(`Flags were also read from ${flags.config}.`);
  if (!flags.write && !unsaved) {
    notes.push(
      ...notesOnInterruptedEdits(
        session,
        result.files.map((file) => path.resolve(session.cwd, file.path)),
      ),
    );
  }
  if (flags.staged) {
    const read = checksIndex(session, options) ? "index" : "work tree";
    notes.push(...(await import("../staged")).notesOnUnstagedChanges(result, session.cwd, read));
  }
  if (unsaved && !flags.format && result.mode !== "check") {
    terminal.stdout.write(result.files[0]?.changed ? result.readChange(result.files[0]).after : unsaved.bytes);
  } else if (flags.format || !(flags.write || flags.quiet)) {
    notes.push(...(await writeFormat(flags.format ?? "diff", result, terminal.stdout, session.cwd)));
  }
  writeExplanations({ ...result, notes }, terminal.stderr, flags);
  await writeHtmlReport?.(result);
  timings.end("report");
  if (flags.timings) terminal.stderr.write(timings.render());
  result.close();

  const exitCode = exitCodeOf(result);
  return exitCode === EXIT_FINDINGS && flags["exit-zero"] ? EXIT_FINE : exitCode;
}

function rejectMistypedCommand(word: string | undefined): void {
  if (word === undefined || !/^[a-z]{4,}$/.test(word) || fs.existsSync(word)) return;
  if (word === "help") throw new UsageError("For help, pass --help.");
  if (DOTNET_FORMAT_COMMANDS.includes(word)) {
    throw new UsageError(`"${word}" is a command of dotnet format. Leave it out; --diagnostics chooses the rules.`);
  }
  if (COMMANDS.has(word)) throw new UsageError(`The command must come before its flags: sharpshift ${word} ...`);
  const hint = suggestion(word, [...COMMANDS.keys()]);
  if (hint) throw new UsageError(`"${word}" is neither a path nor a command.${hint}`);
}

function readUnsaved(file: string, terminal: Terminal): UnsavedFile {
  return { path: resolveLinks(path.resolve(file)), bytes: terminal.readStdin() };
}
