import fs from "node:fs";
import path from "node:path";
import type { FileChange } from "../outcome";
import { FileTrouble, hasErrorCode } from "../trouble";
import { newScratchPath, releaseScratch, removeScratch } from "./scratch";

export interface Write extends FileChange {
  readonly path: string;
}

export interface StagedWrite extends Write {
  /** Holds the new contents, ready to take the file's name. Absent if the file has to be written in place. */
  readonly scratch: string | undefined;
}

const PERMISSION_BITS = 0o7777;
const WRITE_BITS = 0o222;

/** Does all of a write that is likely to fail, and leaves the file itself as it is. */
export function stage(write: Write): StagedWrite {
  const stats = fs.lstatSync(write.path, { throwIfNoEntry: false });
  if (stats?.isFile() && !isWritable(write.path, stats)) {
    throw new FileTrouble({ code: "read-only", message: "the file is read-only", help: "make it writable" });
  }
  if (stats && !stats.isFile()) throw changedOnDisk();
  // A new file under the old name would part it from its other hard links.
  if (stats && stats.nlink > 1) return { ...write, scratch: undefined };
  const scratch = newScratchPath(path.dirname(write.path), "tmp");
  try {
    writeLike(scratch, write.after, stats);
    return { ...write, scratch };
  } catch (error) {
    removeScratch(scratch);
    // Only a write in place keeps an owner that this user cannot give a file to.
    if (stats && hasErrorCode(error, "EPERM", "EINVAL")) return { ...write, scratch: undefined };
    throw error;
  }
}

/** Compares contents: an edit can keep a file's size and time stamp. */
export function demandUnchanged({ path: file, before, after }: Write): void {
  const now = contentsOf(file);
  // The file may have been written already through another hard link, and then nothing is lost.
  if (!areEqual(now, before) && !areEqual(now, after)) throw changedOnDisk();
}

export function commit(write: StagedWrite): void {
  if (write.scratch === undefined) return overwrite(write);
  fs.renameSync(write.scratch, write.path);
  releaseScratch(write.scratch);
}

export function discard({ scratch }: StagedWrite): void {
  if (scratch !== undefined) removeScratch(scratch);
}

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

/** Root may write anything, so the mode is asked as well as the system. */
function isWritable(file: string, stats: fs.Stats): boolean {
  try {
    fs.accessSync(file, fs.constants.W_OK);
    return (stats.mode & WRITE_BITS) !== 0;
  } catch {
    return false;
  }
}

function writeLike(file: string, bytes: Uint8Array, model: fs.Stats | undefined): void {
  const descriptor = fs.openSync(file, "wx", model && model.mode & PERMISSION_BITS);
  try {
    // This fails on a full disk. A single `write`, as in the write-file-atomic package, stops short in silence.
    fs.writeFileSync(descriptor, bytes);
    if (!model) return;
    const made = fs.fstatSync(descriptor);
    const hasOtherOwner = made.uid !== model.uid || made.gid !== model.gid;
    if (hasOtherOwner) fs.fchownSync(descriptor, model.uid, model.gid);
    if (hasOtherOwner || made.mode !== model.mode) fs.fchmodSync(descriptor, model.mode & PERMISSION_BITS);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Not atomic, so a journal must cover it. */
function overwrite({ path: file, before, after }: Write): void {
  const descriptor = fs.openSync(file, "r+");
  const put = (bytes: Uint8Array) => {
    for (let done = 0; done < bytes.length;) done += fs.writeSync(descriptor, bytes, done, bytes.length - done, done);
    fs.ftruncateSync(descriptor, bytes.length);
  };
  try {
    put(after);
  } catch (error) {
    if (before) put(before);
    throw error;
  } finally {
    fs.closeSync(descriptor);
  }
}

function changedOnDisk(): FileTrouble {
  const message = "the file changed after it was read, so it was not overwritten";
  return new FileTrouble({ code: "changed-on-disk", message, help: "run again" });
}
