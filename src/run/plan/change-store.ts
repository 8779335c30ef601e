import { randomUUID } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { FileChange, FileFate } from "../results/outcome";

const MAX_BYTES_IN_MEMORY = 64 * 1024 * 1024;

/** Where the file goes. The path is absolute. */
type Departure = Pick<FileFate, "deleted" | "movedTo">;

type Stored = Uint8Array | { readonly position: number; readonly length: number };

/**
 * The old and new contents of the files that a run changes, by the path that each has on disk. What does not fit in
 * memory goes to a nameless file.
 */
export class ChangeStore {
  private readonly changes = new Map<string, { before: Stored | undefined; after: Stored }>();
  private readonly departures = new Map<string, Departure>();
  private readonly arrivals = new Map<string, string>();
  private bytesInMemory = 0;
  private spill: (NamelessFile & { length: number }) | undefined;

  constructor(private readonly maxBytesInMemory = MAX_BYTES_IN_MEMORY) {}

  has(file: string): boolean {
    return this.changes.has(file);
  }

  get(file: string): FileChange | undefined {
    const change = this.changes.get(file);
    return change && { before: change.before && this.load(change.before), after: this.load(change.after) };
  }

  /** Reads the new contents that the file has now, whatever becomes of it later. */
  readerOf(file: string): () => Uint8Array {
    const { after } = this.changes.get(file)!;
    return () => this.load(after);
  }

  fateOf(file: string): FileFate {
    const change = this.changes.get(file);
    return change && !change.before ? { created: true } : (this.departures.get(file) ?? {});
  }

  /** The path on disk of the file that has this path once the changes are made. */
  originOf(file: string): string {
    return this.arrivals.get(file) ?? file;
  }

  /** A change that leads back to the old contents is no change. Without a `departure`, an earlier one still holds. */
  set(file: string, { before, after }: FileChange, departure = this.departures.get(file) ?? {}): void {
    const leaves = departure.deleted || (departure.movedTo ?? file) !== file;
    this.forgetDeparture(file);
    if (!leaves && before && Buffer.compare(before, after) === 0) return this.delete(file);
    this.changes.set(file, { before: before && this.save(before), after: this.save(after) });
    if (leaves) this.departures.set(file, departure);
    if (leaves && departure.movedTo) this.arrivals.set(departure.movedTo, file);
  }

  delete(file: string): void {
    this.forgetDeparture(file);
    this.changes.delete(file);
  }

  close(): void {
    this.spill?.close();
    this.spill = undefined;
    for (const map of [this.changes, this.departures, this.arrivals]) map.clear();
  }

  private forgetDeparture(file: string): void {
    const movedTo = this.departures.get(file)?.movedTo;
    if (movedTo && this.arrivals.get(movedTo) === file) this.arrivals.delete(movedTo);
    this.departures.delete(file);
  }

  private save(bytes: Uint8Array): Stored {
    if (this.bytesInMemory + bytes.length <= this.maxBytesInMemory) {
      this.bytesInMemory += bytes.length;
      return bytes;
    }
    this.spill ??= { ...openNamelessFile(), length: 0 };
    const position = this.spill.length;
    fs.writeFileSync(this.spill.descriptor, bytes);
    this.spill.length += bytes.length;
    return { position, length: bytes.length };
  }

  private load(stored: Stored): Uint8Array {
    if (!("position" in stored)) return stored;
    const bytes = Buffer.allocUnsafe(stored.length);
    const count = fs.readSync(this.spill!.descriptor, bytes, 0, stored.length, stored.position);
    if (count < stored.length) throw new Error(`a temporary file in ${os.tmpdir()} was cut short`);
    return bytes;
  }
}

interface NamelessFile {
  readonly descriptor: number;
  close(): void;
}

/** Its space is freed however the process ends. It has no folder of its own: Windows removes none with an open file. */
function openNamelessFile(): NamelessFile {
  const file = path.join(os.tmpdir(), `sharpshift-${randomUUID()}`);
  const descriptor = fs.openSync(file, "wx+", 0o600);
  try {
    fs.unlinkSync(file);
  } catch {
    // Some file systems keep the name of an open file, so it is tried again on closing.
  }
  return {
    descriptor,
    close() {
      fs.closeSync(descriptor);
      fs.rmSync(file, { force: true });
    },
  };
}
