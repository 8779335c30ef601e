import fs from "node:fs";
import path from "node:path";
import { threadId } from "node:worker_threads";
import { hasErrorCode } from "../trouble";

/** The name is short, so it fits wherever the file's own name does, and no build takes it for a source. */
const SCRATCH_NAME = /^\.sharpshift-(\d+)-\d+-\d+\.(tmp|journal)$/;
/** A process id may be in use again; no run keeps a scratch file for this long. */
const MAX_LIFETIME_MS = 10 * 60 * 1000;

let count = 0;
const inUse = new Set<string>();

export function newScratchPath(folder: string, kind: "tmp" | "journal"): string {
  const file = path.join(folder, `.sharpshift-${process.pid}-${threadId}-${count++}.${kind}`);
  inUse.add(file);
  return file;
}

/** For a scratch file that was renamed, or is left for a later run. */
export function releaseScratch(file: string): void {
  inUse.delete(file);
}

export function removeScratch(file: string): void {
  releaseScratch(file);
  try {
    fs.unlinkSync(file);
  } catch {
    // It was never made, or the next run will clear it.
  }
}

/** The scratch files in a folder whose runs have ended. */
export function leftoversIn(folder: string): string[] {
  try {
    const names = fs.readdirSync(folder).filter((name) => SCRATCH_NAME.test(name));
    return names.map((name) => path.join(folder, name)).filter(isAbandoned);
  } catch {
    return [];
  }
}

function isAbandoned(file: string): boolean {
  const owner = Number(SCRATCH_NAME.exec(path.basename(file))![1]);
  if (owner === process.pid) return !inUse.has(file);
  const modified = fs.lstatSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
  return !isRunning(owner) || Date.now() - modified > MAX_LIFETIME_MS;
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return hasErrorCode(error, "EPERM");
  }
}
