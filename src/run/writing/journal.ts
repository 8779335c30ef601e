import fs from "node:fs";
import path from "node:path";
import { rename, type ByteChange } from "./files";
import { newScratchPath, releaseScratch, removeScratch } from "./scratch";

/** Version 1 has no moves, deletions or modes. A release that knows only that one must not take a move for a creation. */
const VERSION = 2;
const READABLE_VERSIONS: readonly unknown[] = [1, VERSION];
const PLAIN_PERMISSIONS = 0o777;

/** One line of the journal. Paths are relative to the journal's folder, and the contents are in base 64. */
interface Entry {
  readonly path: string;
  readonly before?: string;
  readonly after?: string;
  readonly movedFrom?: string;
  readonly mode?: number;
}

export interface Journal {
  readonly path: string;
  readonly version: number;
  readonly changes: readonly ByteChange[];
}

/** Records changes that are about to begin, so that a later run can finish them. It appears whole or not at all. */
export function writeJournal(folder: string, changes: readonly ByteChange[]): string {
  const draft = newScratchPath(folder, "tmp");
  const journal = newScratchPath(folder, "journal");
  try {
    const descriptor = fs.openSync(draft, "wx", 0o600);
    try {
      const append = (record: object) => fs.writeFileSync(descriptor, `${JSON.stringify(record)}\n`);
      append({ version: VERSION });
      for (const change of changes) append(entryOf(change, folder));
    } finally {
      fs.closeSync(descriptor);
    }
    rename(draft, journal);
    releaseScratch(draft);
    return journal;
  } catch (error) {
    removeScratch(draft);
    releaseScratch(journal);
    throw error;
  }
}

/** Throws if it is damaged, or of a later version. */
export function readJournal(journal: string): Journal {
  const bytes = fs.readFileSync(journal);
  const records: unknown[] = [];
  // The whole might not fit in one string.
  for (let start = 0, end; start < bytes.length; start = end + 1) {
    end = bytes.indexOf("\n", start);
    if (end < 0) throw new Error("it is cut short");
    records.push(JSON.parse(bytes.toString("utf8", start, end)));
  }
  if (records.length < 2) throw new Error("it is cut short");
  const { version } = Object(records[0]);
  if (!READABLE_VERSIONS.includes(version)) throw new Error("another version of sharpshift wrote it");
  const changes = records.slice(1).map((entry) => changeOf(Object(entry), path.dirname(journal)));
  return { path: journal, version, changes };
}

function entryOf({ path: file, before, after, movedFrom, mode }: ByteChange, folder: string): Entry {
  const base64 = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("base64");
  return {
    path: path.relative(folder, file),
    before: before && base64(before),
    after: after && base64(after),
    movedFrom: movedFrom && path.relative(folder, movedFrom),
    mode,
  };
}

function changeOf({ path: file, before, after, movedFrom, mode }: Entry, folder: string): ByteChange {
  const sides = [before, after].filter((side) => typeof side === "string").length;
  if (typeof file !== "string" || sides < (movedFrom === undefined ? 1 : 2)) throw new Error("it is damaged");
  const bytesOf = (text: string | undefined) => (text === undefined ? undefined : Buffer.from(text, "base64"));
  return {
    path: path.resolve(folder, file),
    before: bytesOf(before),
    after: bytesOf(after),
    movedFrom: movedFrom && path.resolve(folder, movedFrom),
    mode: mode && mode & PLAIN_PERMISSIONS,
  };
}
