import fs from "node:fs";
import path from "node:path";
import { decode } from "../../text";
import type { FileOutcome, ReportedReason, RunOutcome, StepOutcome } from "./outcome";
import { UsageError } from "../errors/usage-error";
import { contentsOf } from "../writing/files";
import { replaceFile } from "../writing/write-together";

const VERSION = 1;
const STALE_ENTRIES_NAMED = 5;

/** It has no line or column, so it outlives edits elsewhere in the file. `path` is relative to the baseline. */
interface Entry extends Pick<ReportedReason, "code" | "name" | "before" | "after"> {
  readonly path: string;
  readonly transform: string;
}

/** The refused and unproven steps that a team has accepted. */
export class Baseline {
  private readonly file: string;
  private entries: Map<string, Entry>;

  constructor(
    private readonly name: string,
    private readonly cwd: string,
    mayBeMissing: boolean,
  ) {
    const file = path.resolve(cwd, name);
    this.file = fs.existsSync(file) ? fs.realpathSync.native(file) : file;
    if (fs.statSync(file, { throwIfNoEntry: false })?.isDirectory()) throw new UsageError(`${name} is a folder.`);
    const bytes = contentsOf(this.file);
    if (!bytes && !mayBeMissing) throw new UsageError(`${name}: no such baseline. --update-baseline makes it.`);
    this.entries = byKey(bytes ? parseEntries(decode(bytes, name).text, name) : []);
  }

  /** Marks each step whose every reason is accepted, and notes the entries that accept nothing any more. */
  apply<Outcome extends RunOutcome>(outcome: Outcome): Outcome {
    const mark = (file: FileOutcome, step: StepOutcome): StepOutcome => {
      const entries = this.entriesOf(file, step);
      const isAccepted = entries.length > 0 && entries.every((entry) => this.entries.has(keyOf(entry)));
      return isAccepted ? { ...step, baselined: true } : step;
    };
    const files = outcome.files.map((file) => ({ ...file, steps: file.steps.map((step) => mark(file, step)) }));
    return { ...outcome, files, notes: [...outcome.notes, ...this.notesOnStaleEntries(outcome)] };
  }

  /** Accepts what this run found. Entries for steps that it did not make stay, unless their file is gone. */
  update(outcome: RunOutcome): void {
    this.entries = this.entriesAfter(outcome);
    const accepted = [...this.entries.keys()].sort().map((key) => this.entries.get(key));
    const after = Buffer.from(`${JSON.stringify({ version: VERSION, accepted }, undefined, 2)}\n`);
    try {
      replaceFile(this.file, after);
    } catch (error) {
      throw new UsageError(`${this.name} cannot be written: ${(error as Error).message}`);
    }
  }

  private entriesAfter(outcome: RunOutcome): Map<string, Entry> {
    const steps = outcome.files.flatMap((file) => file.steps.map((step) => ({ file, step })));
    const judged = steps.filter(({ step }) => step.status !== "error");
    const made = new Set(judged.map(({ file, step }) => `${step.transform}:${this.pathOf(file)}`));
    const exists = (entry: Entry) => fs.existsSync(path.resolve(path.dirname(this.file), entry.path));
    const kept = [...this.entries.values()].filter((entry) => !made.has(`${entry.transform}:${entry.path}`));
    return byKey([...kept.filter(exists), ...judged.flatMap(({ file, step }) => this.entriesOf(file, step))]);
  }

  /** Left in, such an entry would let the same refusal come back unseen. */
  private notesOnStaleEntries(outcome: RunOutcome): string[] {
    const current = this.entriesAfter(outcome);
    const stale = [...this.entries].filter(([key]) => !current.has(key)).map(([, entry]) => entry);
    if (stale.length === 0) return [];
    const named = stale
      .slice(0, STALE_ENTRIES_NAMED)
      .map((one) => `${one.path} (${one.transform}, ${one.name ?? one.code})`);
    const more = stale.length > named.length ? ` and ${stale.length - named.length} more` : "";
    const count = stale.length === 1 ? "1 stale entry" : `${stale.length} stale entries`;
    return [`${this.name} has ${count}: ${named.join(", ")}${more}. --update-baseline removes what is stale.`];
  }

  private entriesOf(file: FileOutcome, { transform, status, reasons }: StepOutcome): Entry[] {
    if (status !== "refused" && status !== "unproven") return [];
    return reasons.map(({ code, name, before, after }) => ({
      path: this.pathOf(file),
      transform,
      code,
      name,
      before,
      after,
    }));
  }

  private pathOf(file: FileOutcome): string {
    return path.relative(path.dirname(this.file), path.resolve(this.cwd, file.path)).replaceAll(path.sep, "/");
  }
}

function keyOf({ path: file, transform, code, name, before, after }: Entry): string {
  return JSON.stringify([file, transform, code, name, before, after]);
}

function byKey(entries: readonly Entry[]): Map<string, Entry> {
  return new Map(entries.map((entry) => [keyOf(entry), entry]));
}

function parseEntries(text: string, name: string): Entry[] {
  if (text.trim() === "") return [];
  let content;
  try {
    content = Object(JSON.parse(text));
  } catch (error) {
    throw new UsageError(`${name} is not a baseline: ${(error as Error).message}`);
  }
  if (typeof content.version === "number" && content.version !== VERSION) {
    throw new UsageError(`${name} is a baseline of version ${content.version}; this sharpshift reads ${VERSION}.`);
  }
  const isEntry = (entry: unknown) =>
    ["path", "transform", "code"].every((key) => typeof Object(entry)[key] === "string");
  if (content.version === VERSION && Array.isArray(content.accepted) && content.accepted.every(isEntry)) {
    return content.accepted;
  }
  throw new UsageError(`${name} is not a baseline: it needs "version" and a list "accepted".`);
}
