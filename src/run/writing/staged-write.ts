import fs from "node:fs";
import path from "node:path";
import { FileTrouble, hasErrorCode } from "../errors/trouble";
import { areEqual, contentsOf, rename, type Write } from "./files";
import { rewriteInPlace } from "./in-place";
import { writeJournal } from "./journal";
import { newScratchPath, releaseScratch, removeScratch } from "./scratch";

export interface StagedWrite extends Write {
  /** Holds the new contents, ready to take the file's name. */
  readonly scratch: string;
  /** For a file that has to be rewritten in place: its journal, and a file that holds the space it will grow by. */
  readonly inPlace?: { readonly journal: string; readonly reserve: string };
}

const PERMISSION_BITS = 0o7777;
const WRITE_BITS = 0o222;

/** The file's status, or nothing if there is no such file. Throws if it may not be replaced, moved or deleted. */
export function demandWritable(file: string): fs.Stats | undefined {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false });
  if (stats?.isFile() && !isWritable(file, stats)) {
    throw new FileTrouble({ code: "read-only", message: "the file is read-only", help: "make it writable" });
  }
  if (stats?.isSymbolicLink()) {
    const message = "the file is a link, and its target is not among the chosen files";
    throw new FileTrouble({
      code: "write-failed",
      message,
      help: "edit the target by hand, or put a copy in the link's place",
    });
  }
  if (stats && !stats.isFile()) throw changedOnDisk();
  return stats;
}

/**
 * Does all of a write that is likely to fail, and leaves the file itself as it is. A write that `isAnew` takes nothing
 * over from the file that has the name now.
 */
export function stage(write: Write, isAnew = false): StagedWrite {
  const stats = isAnew ? undefined : demandWritable(write.path);
  const folder = path.dirname(write.path);
  const scratch = newScratchPath(folder, "tmp");
  let reserve: string | undefined;
  try {
    const isAlike = writeLike(scratch, write.after, stats);
    if (!stats && write.mode !== undefined) isAllowed(() => fs.chmodSync(scratch, write.mode!));
    if (!stats || (isAlike && stats.nlink <= 1)) return { ...write, scratch };
    reserve = newScratchPath(folder, "tmp");
    fs.writeFileSync(reserve, write.after.subarray(stats.size), { flag: "wx", mode: 0o600 });
    return { ...write, scratch, inPlace: { journal: writeJournal(folder, [write]), reserve } };
  } catch (error) {
    removeScratch(scratch);
    if (reserve) removeScratch(reserve);
    throw error;
  }
}

/** Compares contents: an edit can keep a file's size and time stamp. */
export function demandUnchanged({ path: file, before, after }: Write): void {
  const now = contentsOf(file);
  // The file may have been written already through another hard link, and then nothing is lost.
  if (!areEqual(now, before) && !areEqual(now, after)) throw changedOnDisk();
}

/** Whether it fails or not, there is nothing to discard afterwards. */
export function commit(write: StagedWrite): void {
  const { scratch, inPlace } = write;
  if (inPlace) {
    removeScratch(inPlace.reserve);
    return rewriteInPlace(write, scratch, inPlace.journal);
  }
  try {
    rename(scratch, write.path);
    releaseScratch(scratch);
  } catch (error) {
    removeScratch(scratch);
    throw error;
  }
}

/** Renaming is most of a write's time, so another thread does it while this one stages the next file. */
export async function commitInBackground(write: StagedWrite): Promise<void> {
  if (write.inPlace) return commit(write);
  try {
    await fs.promises.rename(write.scratch, write.path);
    releaseScratch(write.scratch);
  } catch {
    commit(write);
  }
}

export function discard({ scratch, inPlace }: StagedWrite): void {
  for (const file of [scratch, ...Object.values(inPlace ?? {})]) removeScratch(file);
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

/** False if this user cannot give the file the owner and mode of the model. */
function writeLike(file: string, bytes: Uint8Array, model: fs.Stats | undefined): boolean {
  const descriptor = fs.openSync(file, "wx", model && model.mode & PERMISSION_BITS);
  try {
    // This fails on a full disk. A single `write`, as in the write-file-atomic package, stops short in silence.
    fs.writeFileSync(descriptor, bytes);
    if (!model) return true;
    const made = fs.fstatSync(descriptor);
    const hasOtherOwner = made.uid !== model.uid || made.gid !== model.gid;
    const hasItsOwner = !hasOtherOwner || isAllowed(() => fs.fchownSync(descriptor, model.uid, model.gid));
    const needsMode = hasOtherOwner || made.mode !== model.mode;
    return (!needsMode || isAllowed(() => fs.fchmodSync(descriptor, model.mode & PERMISSION_BITS))) && hasItsOwner;
  } finally {
    fs.closeSync(descriptor);
  }
}

function isAllowed(change: () => void): boolean {
  try {
    change();
    return true;
  } catch (error) {
    if (hasErrorCode(error, "EPERM", "EINVAL", "ENOTSUP")) return false;
    throw error;
  }
}

export function changedOnDisk(): FileTrouble {
  const message = "the file changed after it was read, so it was not overwritten";
  return new FileTrouble({ code: "changed-on-disk", message, help: "run again" });
}
