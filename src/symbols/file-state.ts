import { createHash } from "node:crypto";
import { statSync, type Stats } from "node:fs";
import { isSystemError } from "./gaps";

/** What a file held when it was read. */
export interface Digests {
  readonly content: string;
  /** Of the part that other files can depend on, which leaves out the bodies of a source. */
  readonly declarations: string;
}

export function digestOf(...parts: readonly (string | Uint8Array)[]): string {
  return parts.reduce((hash, part) => hash.update(part).update("\0"), createHash("sha1")).digest("base64");
}

/**
 * Changes whenever the content may have, and so spares reading it. A program can set the modification time back, but not
 * the change time. A file that was changed within the clock's last tick gets no stamp: it could change again unnoticed.
 */
export function stampOf(path: string): string {
  const status = statusOf(path);
  if (!status || !isSettled(status, Date.now())) return "";
  return `${status.size} ${status.ino} ${microseconds(status.mtimeMs)} ${microseconds(status.ctimeMs)}`;
}

/** Whether all who have read the file since that time have read the same. */
export function isUnchangedSince(path: string, time: number): boolean {
  const status = statusOf(path);
  return status !== undefined && isSettled(status, time);
}

function isSettled({ ctimeMs }: Stats, time: number): boolean {
  return time - ctimeMs >= (ctimeMs % 1000 === 0 ? COARSE_TICK_MS : FINE_TICK_MS);
}

function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return undefined;
  }
}

function microseconds(milliseconds: number): number {
  return Math.round(milliseconds * 1000);
}

/** Above the 16 ms of Windows and the 10 ms of Linux. */
const FINE_TICK_MS = 50;
/** For file systems that keep whole seconds, or two of them. */
const COARSE_TICK_MS = 2100;
