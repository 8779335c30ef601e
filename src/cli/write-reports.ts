import fs from "node:fs";
import path from "node:path";
import { version } from "../../package.json";
import { writeReasons, writeSummary } from "../report/terminal";
import type { RunOutcome } from "../run/outcome";
import type { RunResult } from "../run/run";
import { UsageError } from "../run/usage-error";
import type { MigrateFlags } from "./migrate-flags";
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
  const prefix = pathBelowGitRoot(cwd);
  if (format === "diff") {
    return (await import("../report/diff")).writeDiff(result, readChange, write, { color, isTerminal, prefix });
  }
  if (format === "sarif") (await import("../report/sarif")).writeSarif(result, write, { version, readChange, prefix });
  else (await import("../report/github")).writeGithub(result, readChange, write, { prefix });
  return [];
}

export function writeExplanations(outcome: RunOutcome, { write, color }: Output, flags: MigrateFlags): void {
  if (!flags.quiet) {
    writeReasons(outcome, write, { color, verbose: flags.verbose });
    if (!flags["stdin-filepath"]) writeSummary(outcome, write, { color });
    return;
  }
  const files = outcome.files.map((file) => ({ ...file, steps: file.steps.filter((step) => step.status === "error") }));
  writeReasons({ ...outcome, files }, write, { color });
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

/** Such as `src/`. Empty at the root, and outside a repository. Asking git would take longer than a small run. */
export function pathBelowGitRoot(cwd: string): string {
  let below = "";
  for (let folder = cwd; !fs.existsSync(path.join(folder, ".git")); folder = path.dirname(folder)) {
    if (folder === path.dirname(folder)) return "";
    below = `${path.basename(folder)}/${below}`;
  }
  return below;
}
