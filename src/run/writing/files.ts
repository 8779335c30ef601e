import fs from "node:fs";
import path from "node:path";
import { foldersUpFrom, isWithin } from "../../workspace/disk/paths";
import type { ByteChange } from "../../changes/overlay";
import { hasErrorCode } from "../errors/trouble";

export type { ByteChange };

/** New contents under one name. */
export interface Write extends ByteChange {
  readonly after: Uint8Array;
}

export function isPlainWrite(change: ByteChange): change is Write {
  return change.after !== undefined && change.movedFrom === undefined;
}

export function oldPathOf(change: ByteChange): string {
  return change.movedFrom ?? change.path;
}

export function pathsOf(changes: readonly ByteChange[]): string[] {
  return [...new Set(changes.flatMap((change) => [oldPathOf(change), change.path]))];
}

/** The changes that lead back. */
export function reversed(changes: readonly ByteChange[]): ByteChange[] {
  return changes.map((change) => ({
    ...change,
    path: oldPathOf(change),
    movedFrom: change.movedFrom && change.path,
    before: change.after,
    after: change.before,
  }));
}

/** The innermost folder that holds all of the files. */
export function folderAround(files: readonly string[]): string {
  const folders = foldersUpFrom(path.dirname(files[0]));
  return folders.find((folder) => files.every((file) => isWithin(folder, file))) ?? folders[0];
}

/** Removes the folders above a file that hold nothing any more, as `git apply` does. The working folder stays. */
export function removeEmptyFoldersAbove(file: string): void {
  for (const folder of foldersUpFrom(path.dirname(file))) {
    try {
      if (folder === process.cwd()) return;
      fs.rmdirSync(folder);
    } catch (error) {
      if (!hasErrorCode(error, "ENOENT")) return;
    }
  }
}

/** About a second in all. */
const RENAME_PAUSES_MS = [10, 20, 40, 80, 160, 320, 400];

export function contentsOf(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    if (hasErrorCode(error, "ENOENT", "ENOTDIR")) return undefined;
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
