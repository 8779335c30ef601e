import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { threadId } from "node:worker_threads";
import { hasErrorCode } from "../errors/trouble";

/** The name is short, so it fits wherever the file's own name does, and no build takes it for a source. */
const SCRATCH_NAME = /^\.sharpshift-(\d+)-\d+-\d+\.(tmp|journal|original)$/;
/** A process id may be in use again; no run keeps a scratch file for this long. */
const MAX_LIFETIME_MS = 10 * 60 * 1000;
/** Linux counts a process's start in hundredths of a second since the boot. */
const MS_IN_A_TICK = 10;
/** Some file systems round times to two seconds. */
const CLOCK_SLACK_MS = 2000;

let count = 0;
const inUse = new Set<string>();

export function newScratchPath(folder: string, kind: "tmp" | "journal"): string {
  const file = path.join(folder, `.sharpshift-${process.pid}-${threadId}-${count++}.${kind}`);
  inUse.add(file);
  return file;
}

/** The name that a file keeps while it is rewritten under this journal. */
export function originalBeside(journal: string): string {
  return journal.replace(/\.journal$/, ".original");
}

/**
 * The name that a moving file has while it makes way for another. That is the user's file, so it does not count as a
 * leftover, and is never cleared.
 */
export function waitingName(journal: string, index: number): string {
  return path.basename(journal).replace(/\.journal$/, `-${index}.moving`);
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

/** Removes the unfinished files that ended runs left in a folder. No edit depends on them. */
export function clearDraftsIn(folder: string): void {
  for (const leftover of leftoversIn(folder)) if (leftover.endsWith(".tmp")) removeScratch(leftover);
}

function isAbandoned(file: string): boolean {
  const owner = Number(SCRATCH_NAME.exec(path.basename(file))![1]);
  if (owner === process.pid) return !inUse.has(file);
  // A file that was put aside keeps its old modification time.
  const modified = fs.lstatSync(file, { throwIfNoEntry: false })?.ctimeMs ?? Date.now();
  return !isRunning(owner) || hasOnlyItsId(owner, modified) || Date.now() - modified > MAX_LIFETIME_MS;
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return hasErrorCode(error, "EPERM");
  }
}

/**
 * Whether the id lives on without the run that wrote at that time. That is usual in a container: nothing may collect
 * a killed process, and each start deals out the same few ids to processes and threads.
 */
function hasOnlyItsId(pid: number, writtenAt: number): boolean {
  try {
    const fields = fs.readFileSync(`/proc/${pid}/stat`, "latin1").split(") ").at(-1)!.split(" ");
    const [state, startTicks] = [fields[0], Number(fields[19])];
    const startedAt = Date.now() - os.uptime() * 1000 + startTicks * MS_IN_A_TICK;
    return state === "Z" || startedAt > writtenAt + CLOCK_SLACK_MS || fs.existsSync(`/proc/self/task/${pid}`);
  } catch {
    // Other systems have no such file.
    return false;
  }
}
