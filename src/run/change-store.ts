import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { FileChange } from "./outcome";

const MAX_BYTES_IN_MEMORY = 64 * 1024 * 1024;

type Stored = Uint8Array | { readonly position: number; readonly length: number };

/** The old and new contents of the files that a run changes. What does not fit in memory goes to a nameless file. */
export class ChangeStore {
  private readonly changes = new Map<string, { before: Stored | undefined; after: Stored }>();
  private bytesInMemory = 0;
  private spill: { descriptor: number; length: number } | undefined;

  constructor(private readonly maxBytesInMemory = MAX_BYTES_IN_MEMORY) {}

  has(file: string): boolean {
    return this.changes.has(file);
  }

  get(file: string): FileChange | undefined {
    const change = this.changes.get(file);
    return change && { before: change.before && this.load(change.before), after: this.load(change.after) };
  }

  /** A change that leads back to the old contents is no change. */
  set(file: string, { before, after }: FileChange): void {
    if (before && Buffer.compare(before, after) === 0) this.delete(file);
    else this.changes.set(file, { before: before && this.save(before), after: this.save(after) });
  }

  delete(file: string): void {
    this.changes.delete(file);
  }

  close(): void {
    if (this.spill) fs.closeSync(this.spill.descriptor);
    this.spill = undefined;
    this.changes.clear();
  }

  private save(bytes: Uint8Array): Stored {
    if (this.bytesInMemory + bytes.length <= this.maxBytesInMemory) {
      this.bytesInMemory += bytes.length;
      return bytes;
    }
    this.spill ??= { descriptor: openNamelessFile(), length: 0 };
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

/** Its space is freed however the process ends. */
function openNamelessFile(): number {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "sharpshift-"));
  const descriptor = fs.openSync(path.join(folder, "changes"), "wx+", 0o600);
  fs.rmSync(folder, { recursive: true, force: true });
  return descriptor;
}
