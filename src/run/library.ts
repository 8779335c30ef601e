import fs from "node:fs";
import path from "node:path";
import type { Verdict } from "../equivalence/verdict";
import { prove } from "../proof/prove";
import type { NamePair } from "../rename/request";
import { decode } from "../text";
import type { StepChoice } from "./choosing/choose-steps";
import { Locator, elsewhere } from "./results/locator";
import type { ProjectOptions, StepOptions } from "./options";
import type { FileOutcome, ReportedReason } from "./results/outcome";
import { runRename, type RenameOptions } from "./rename";
import { runTransforms, type RunOptions, type RunResult } from "./run";
import { resolveLinks, Session } from "./session";

/** The projects around a folder. Each call sees the files as they are at that moment. */
export interface OpenWorkspace {
  /** Does what the command does. One file's trouble is an `error` step; bad options are thrown. */
  run(options?: RunOptions): Promise<RunResult>;
  /** Does what `sharpshift rename` does, in the whole repository. All of `renames` hold at once. */
  rename(renames: readonly NamePair[], options?: RenameOptions): Promise<RunResult>;
  /** Transforms `text` as if it were the file's content. The file need not exist, and nothing is written. */
  transformText(file: string, text: string, options?: TextOptions): Promise<TransformedText>;
  /** Whether every name, in this file and in the others, would keep its meaning if the file held `newText`. */
  checkEdit(file: string, newText: string): EditVerdict;
}

export type TextOptions = StepChoice & Omit<StepOptions, "compile">;

export interface TransformedText extends FileOutcome {
  readonly text: string;
}

export interface EditVerdict extends Omit<Verdict, "reasons"> {
  readonly reasons: readonly ReportedReason[];
}

export function openWorkspace(projectOptions: ProjectOptions = {}): OpenWorkspace {
  const cwd = fs.realpathSync.native(projectOptions.cwd ?? ".");
  const options = { ...projectOptions, cwd };
  return {
    run: (runOptions = {}) => runTransforms(new Session({ paths: runOptions.paths, ...options }), runOptions),

    rename: (renames, renameOptions = {}) => runRename(new Session(options), renames, renameOptions),

    async transformText(file, text, textOptions) {
      const session = new Session(options, { path: resolveLinks(path.resolve(cwd, file)), bytes: Buffer.from(text) });
      const { files, readChange } = await runTransforms(session, { ...textOptions, mode: "preview" });
      return { ...files[0], text: files[0].changed ? Buffer.from(readChange(files[0]).after).toString() : text };
    },

    checkEdit(file, newText) {
      const session = new Session(options);
      const real = resolveLinks(path.resolve(cwd, file));
      const { text } = decode(session.read(real), real);
      const edit = { start: 0, end: text.length, text: newText.replace(/^\ufeff/, "") };
      const verdict = prove(session.snapshot, { edits: [{ path: real, edits: [edit] }] });
      const reasons = verdict.reasons.map(({ path: where = real, ...reason }) => {
        const reported = new Locator(session, session.snapshot.read(where) ?? "").reason(reason);
        return where === real ? reported : elsewhere(session, reported, where);
      });
      return { ...verdict, reasons };
    },
  };
}
