import fs from "node:fs";
import path from "node:path";
import { version } from "../../package.json";
import { once } from "../collections";
import { writeReasons, writeSummary } from "../report/terminal";
import type { RunOutcome } from "../run/results/outcome";
import type { RunResult } from "../run/run";
import { UsageError } from "../run/errors/usage-error";
import { workingTreeEncodings } from "../workspace/git/attributes";
import { EXIT_FINDINGS, EXIT_FINE, EXIT_TROUBLE } from "./command";
import type { MigrateFlags } from "./migrate-flags";
import { pathsFrom, rootFor } from "./repository-paths";
import type { Output } from "./terminal";

/** Writes the diff or the report. Gives notes for standard error. */
export async function writeFormat(
  format: NonNullable<MigrateFlags["format"]>,
  result: RunResult,
  { write, color, isTerminal }: Output,
  cwd: string,
): Promise<string[]> {
  const { readChange } = result;
  if (format === "json") {
    (await import("../report/json")).writeJson(result, write);
    return [];
  }
  if (format === "diff" && result.summary.changed === 0) return [];
  const root = rootFor(result.files, cwd);
  const fromRoot = pathsFrom(root, cwd);
  if (format === "diff") {
    const changed = result.files.filter((file) => file.changed).map((file) => fromRoot(file.path));
    const encodings = once(() => workingTreeEncodings(changed, root));
    const gitEncodingOf = (file: string) => encodings().get(fromRoot(file));
    return (await import("../report/diff")).writeDiff(result, readChange, write, {
      color,
      isTerminal,
      fromRoot,
      gitEncodingOf,
    });
  }
  if (format === "sarif")
    (await import("../report/sarif")).writeSarif(result, write, { version, readChange, fromRoot });
  else (await import("../report/github")).writeGithub(result, readChange, write, { fromRoot });
  return [];
}

export function writeExplanations(
  outcome: RunOutcome,
  { write, color }: Output,
  flags: Partial<Pick<MigrateFlags, "quiet" | "verbose" | "stdin-filepath">>,
): void {
  if (!flags.quiet) {
    writeReasons(outcome, write, { color, verbose: flags.verbose });
    if (!flags["stdin-filepath"]) writeSummary(outcome, write, { color });
    return;
  }
  const files = outcome.files.map((file) => ({ ...file, steps: file.steps.filter((step) => step.status === "error") }));
  writeReasons({ ...outcome, files }, write, { color });
}

export function exitCodeOf({ mode, summary, files }: RunOutcome): number {
  if (summary.error > 0) return EXIT_TROUBLE;
  const isHeldBack = files.some(({ steps }) =>
    steps.some(({ status, baselined }) => (status === "refused" || status === "unproven") && !baselined),
  );
  return isHeldBack || (mode === "check" && summary.changed > 0) ? EXIT_FINDINGS : EXIT_FINE;
}

/** Tries the place first, so that a long run does not end with nowhere to put its page. */
export function prepareHtmlReport(file: string): (result: RunResult) => Promise<void> {
  const failing = <Result>(action: () => Result): Result => {
    try {
      return action();
    } catch (error) {
      throw new UsageError(`${file} cannot be written: ${(error as Error).message}`);
    }
  };
  failing(() => {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (fs.statSync(file, { throwIfNoEntry: false })?.isDirectory()) throw new Error("it is a folder");
    for (const place of [path.dirname(file), file].filter(fs.existsSync)) fs.accessSync(place, fs.constants.W_OK);
  });
  return async (result) => {
    const { writeHtml } = await import("../report/html");
    const { replaceFile } = await import("../run/writing/write-together");
    const chunks: Uint8Array[] = [];
    writeHtml(result, result.readChange, (chunk) => void chunks.push(Buffer.from(chunk)));
    failing(() => replaceFile(file, Buffer.concat(chunks)));
  };
}
