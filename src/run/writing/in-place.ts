// A new file under the old name would part it from its hard links, or from an owner that this user cannot give it to.
// Such a file is rewritten in place. That is not atomic, so meanwhile a finished stand-in holds its name, and the file
// itself goes by a scratch name. A journal lets a later run put it back.
import fs from "node:fs";
import path from "node:path";
import { decode, encode } from "../../text";
import { areEqual, contentsOf, rename, type Write } from "./files";
import { originalBeside, releaseScratch, removeScratch } from "./scratch";

const STICKY_BIT = 0o1000;

/** `standIn` holds the new contents. If this throws, the file is as it was, or else the journal is still there. */
export function rewriteInPlace(write: Write, standIn: string, journal: string): void {
  const original = originalBeside(journal);
  const isAside = stepAside(write.path, original, standIn);
  const put = (contents: Uint8Array) => {
    overwrite(isAside ? original : write.path, contents);
    if (isAside) rename(original, write.path);
    removeScratch(journal);
  };
  try {
    put(write.after);
  } catch (error) {
    releaseScratch(journal);
    put(write.before!);
    throw error;
  } finally {
    removeScratch(standIn);
  }
}

/** False where the system does not allow it. The file is then rewritten under its own name. */
function stepAside(file: string, original: string, standIn: string): boolean {
  // In such a folder, only a file's owner may take a name from it.
  if (fs.statSync(path.dirname(file)).mode & STICKY_BIT) return false;
  try {
    fs.linkSync(file, original);
    rename(standIn, file);
    return true;
  } catch {
    removeScratch(original);
    return false;
  }
}

/** Puts back a file that a killed run left aside. False if it or its stand-in was edited since: then both stay. */
export function putBack(write: Write, journal: string): boolean {
  const original = originalBeside(journal);
  const aside = fs.lstatSync(original, { bigint: true, throwIfNoEntry: false });
  if (!aside?.isFile() || aside.ino === fs.lstatSync(write.path, { bigint: true, throwIfNoEntry: false })?.ino)
    return true;
  const now = fs.readFileSync(original);
  if (![write.before, write.after].some((whole) => areEqual(now, whole)) && !isTorn(now, write)) return false;
  const standIn = contentsOf(write.path);
  // The user may have given the edit up, as with `git restore`.
  const wanted = write.before && areEqual(standIn, write.before) ? write.before : write.after;
  overwrite(original, wanted);
  if (!areEqual(standIn, wanted)) return false;
  rename(original, write.path);
  return true;
}

/** Whether the contents are the start of the new ones and then the rest of the old, as `overwrite` may leave them. */
export function isTorn(now: Uint8Array | undefined, { before, after }: Write): boolean {
  if (!now || !before || now.length < before.length) return false;
  return [after, padded(after, before.length)].some((bytes) => {
    let written = 0;
    while (written < now.length && now[written] === bytes[written]) written++;
    return areEqual(now.subarray(written), before.subarray(written));
  });
}

/** One call covers all of the old contents. Until the file is cut to size, it is the new text followed by spaces. */
function overwrite(file: string, contents: Uint8Array): void {
  const descriptor = fs.openSync(file, "r+");
  try {
    const bytes = padded(contents, fs.fstatSync(descriptor).size);
    for (let done = 0; done < bytes.length;) done += fs.writeSync(descriptor, bytes, done, bytes.length - done, done);
    fs.ftruncateSync(descriptor, contents.length);
  } finally {
    fs.closeSync(descriptor);
  }
}

function padded(bytes: Uint8Array, length: number): Uint8Array {
  if (bytes.length >= length) return bytes;
  return Buffer.concat([bytes, Buffer.alloc(length - bytes.length, spaceIn(bytes))]);
}

function spaceIn(bytes: Uint8Array): Uint8Array {
  try {
    return encode(" ", { ...decode(bytes).encoding, bom: false });
  } catch {
    // No padding suits a binary file, so any will do.
    return Buffer.from(" ");
  }
}
