import fs from "node:fs";
import type { FileChange } from "../outcome";
import { hasErrorCode } from "../trouble";

export interface Write extends FileChange {
  readonly path: string;
}

/** About a second in all. */
const RENAME_PAUSES_MS = [10, 20, 40, 80, 160, 320, 400];

export function contentsOf(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    if (hasErrorCode(error, "ENOENT")) return undefined;
    throw error;
  }
}

export function areEqual(left: Uint8Array | undefined, right: Uint8Array | undefined): boolean {
  return left && right ? Buffer.compare(left, right) === 0 : left === right;
}

/** Windows refuses while another program has either file open, as virus scanners and indexers do for a moment. */
export function rename(from: string, to: string): void {
  for (const pause of process.platform === "win32" ? RENAME_PAUSES_MS : []) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!hasErrorCode(error, "EPERM", "EACCES", "EBUSY")) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  fs.renameSync(from, to);
}
