import fs from "node:fs";
import path from "node:path";
import { rename, type Write } from "./files";
import { newScratchPath, releaseScratch, removeScratch } from "./scratch";

const VERSION = 1;

/** One line of the journal. The path is relative to the journal's folder, and the contents are in base 64. */
interface Entry {
  readonly path: string;
  readonly before?: string;
  readonly after: string;
}

/** Records writes that are about to begin, so that a later run can finish them. It appears whole or not at all. */
export function writeJournal(folder: string, writes: readonly Write[]): string {
  const draft = newScratchPath(folder, "tmp");
  const journal = newScratchPath(folder, "journal");
  try {
    const descriptor = fs.openSync(draft, "wx", 0o600);
    try {
      const append = (record: object) => fs.writeFileSync(descriptor, `${JSON.stringify(record)}\n`);
      append({ version: VERSION });
      for (const { path: file, before, after } of writes) {
        append({ path: path.relative(folder, file), before: before && base64(before), after: base64(after) });
      }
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

/** Throws if it is damaged, or of another version. */
export function readJournal(journal: string): Write[] {
  const bytes = fs.readFileSync(journal);
  const records: unknown[] = [];
  // The whole might not fit in one string.
  for (let start = 0, end; start < bytes.length; start = end + 1) {
    end = bytes.indexOf("\n", start);
    if (end < 0) throw new Error("it is cut short");
    records.push(JSON.parse(bytes.toString("utf8", start, end)));
  }
  if (Object(records[0]).version !== VERSION) throw new Error("another version of sharpshift wrote it");
  return (records.slice(1) as Entry[]).map((entry) => ({
    path: path.resolve(path.dirname(journal), entry.path),
    before: entry.before === undefined ? undefined : Buffer.from(entry.before, "base64"),
    after: Buffer.from(entry.after, "base64"),
  }));
}

function base64(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("base64");
}
