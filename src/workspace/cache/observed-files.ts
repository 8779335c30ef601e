import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import path from "node:path";
import { remember } from "../../collections";
import type { DirectoryEntry } from "../disk/file-system";
import { Files, type FoundEntry } from "../disk/files";

/** For each path: its stamp, empty if that proves nothing, and the answers that hold while the stamp does. */
export type Observations = Record<string, { stamp: string; answers: Record<string, string> }>;

/** Time stamps are coarse: what changed this shortly before a run may change again unnoticed. */
const SETTLING_MS = 2500;

/** Files that note every answer they give, so that a later run can tell whether it would get the same. */
export class ObservedFiles extends Files {
  private readonly startedAt = Date.now();
  private readonly answers = new Map<string, Record<string, string>>();
  private readonly fileStamps = new Map<string, string>();

  override list(folder: string): readonly DirectoryEntry[] {
    const entries = super.list(folder);
    if (entries.length > 0 || this.findFolder(folder)) this.answersAbout(folder).list ??= describeListing(this, folder);
    return entries;
  }

  override findFolder(folder: string): string | undefined {
    const found = super.findFolder(folder);
    // That a folder is absent was found out from the one above, and is noted there.
    if (found) this.answersAbout(folder).folder ??= found;
    return found;
  }

  override realPath(file: string): string {
    return (this.answersAbout(file).real ??= super.realPath(file));
  }

  override readBytes(file: string): Uint8Array | undefined {
    const stamp = remember(this.fileStamps, file, () => this.settledStampOf(file));
    const answers = this.answersAbout(file);
    answers.bytes = "";
    const bytes = super.readBytes(file);
    if (stamp === "") answers.bytes = digestOf(bytes);
    return bytes;
  }

  override findEntry(file: string): FoundEntry | undefined {
    const found = super.findEntry(file);
    const folder = found ? path.dirname(found.path) : super.findFolder(path.dirname(file));
    // A folder that was listed has answered for all its entries.
    const answers = folder === undefined ? undefined : this.answersAbout(folder);
    if (answers && answers.list === undefined) answers[`/${path.basename(file)}`] = describeFound(found);
    return found;
  }

  /** What was noted, added to what an earlier run noted. */
  observations(earlier: Observations): Observations {
    const all = { ...earlier };
    for (const [file, answers] of this.answers) {
      // A link's target can change while its folder does not.
      const isIndirect =
        this.system.unsettled.has(file) ||
        "real" in answers ||
        Object.values(answers).some((answer) => answer.includes(LINK));
      const stamp = isIndirect ? "" : (this.fileStamps.get(file) ?? this.settledStampOf(file));
      const old = earlier[file] ?? { stamp, answers };
      all[file] = { stamp: old.stamp === stamp ? stamp : "", answers: { ...answers, ...old.answers } };
    }
    return all;
  }

  private answersAbout(file: string): Record<string, string> {
    let answers = this.answers.get(file);
    if (!answers) this.answers.set(file, (answers = {}));
    return answers;
  }

  private settledStampOf(file: string): string {
    return stampOf(file, this.startedAt - SETTLING_MS);
  }
}

/** Whether every answer would be the same now. A folder whose stamp moved is asked again: saving a file moves it. */
export function stillHold(observations: Observations, files: Files): boolean {
  return Object.entries(observations).every(([file, { stamp, answers }]) => {
    if (stamp !== "" && stamp === stampOf(file, Infinity)) return true;
    return Object.entries(answers).every(([question, answer]) => ask(files, file, question) === answer);
  });
}

function ask(files: Files, file: string, question: string): string | undefined {
  if (question === "list") return describeListing(files, file);
  if (question === "folder") return files.findFolder(file) ?? "";
  if (question === "real") return files.realPath(file);
  if (question !== "bytes") return describeFound(files.findEntry(path.join(file, question)));
  try {
    return digestOf(files.readBytes(file));
  } catch {
    return undefined;
  }
}

/** The time of the last status change is part of it, because no program can set that back. */
function stampOf(file: string, settledBefore: number): string {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    return stats && stats.ctimeMs < settledBefore ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "";
  } catch {
    return "";
  }
}

const LINK = "\0";

function describeListing({ system }: Files, folder: string): string {
  const listing = system.listingOf(folder);
  return listing instanceof Error ? listing.message : describeEntries(listing ?? []);
}

function describeEntries(entries: readonly DirectoryEntry[]): string {
  return entries
    .map(({ name, isDirectory, isLink }) => name + (isDirectory ? "/" : "") + (isLink ? LINK : ""))
    .join("\n");
}

function describeFound(found: FoundEntry | undefined): string {
  return found ? describeEntries([found.entry]) : "";
}

function digestOf(bytes: Uint8Array | undefined): string {
  return bytes ? createHash("sha1").update(bytes).digest("base64") : "absent";
}
