import { statSync } from "node:fs";
import { readMetadataBytes } from "../metadata";
import { BINARY_DATA, decode, InputError } from "../text";
import { readRegularFile } from "../text/read-file";
import { outlineAssembly } from "./assembly-outline";
import { isSystemError, problemOf } from "./gaps";
import { buildOutline, type Outline } from "./outline";
import { writePack, type PackEntry } from "./pack";
import { outlineSource } from "./source-outline";

/** Plain data, so that it can go to a worker. */
export interface OutlineRequest {
  readonly path: string;
  readonly kind: "source" | "assembly";
}

/** Reads and outlines files, on any thread. The result is for `SymbolIndex.adopt`, and its buffer can be transferred. */
export function outlineFiles(requests: readonly OutlineRequest[]): Uint8Array {
  return writePack(requests.map((request) => outlineFile(request, stampOf(request.path))));
}

/** The stamp is taken before the file is read, so that an edit in between cannot pass for the state that was read. */
export function outlineFile({ path, kind }: OutlineRequest, stamp: string): PackEntry {
  const outline = outlineOrProblem(() => {
    if (kind === "source") return outlineSource(readSourceFile(path));
    const metadata = readMetadataBytes(path);
    return metadata ? outlineAssembly(metadata) : buildOutline([], {});
  });
  // The cause of a failure may pass without any change to the file.
  return { path, stamp: outline.facts.problem ? "" : stamp, outline };
}

/** Undefined where `readSource` leaves the file to the disk. */
export function outlineSupplied(path: string, readSource: (path: string) => string | undefined): Outline | undefined {
  return outlineOrProblem(() => {
    const text = readSource(path);
    return text === undefined ? undefined : outlineSource(text);
  });
}

function outlineOrProblem<Result>(outline: () => Result): Result | Outline {
  try {
    return outline();
  } catch (error) {
    return buildOutline([], { problem: problemOf(error) });
  }
}

export function readSourceFile(path: string): string {
  const bytes = readRegularFile(path);
  try {
    return decode(bytes, path).text;
  } catch (error) {
    if (!(error instanceof InputError) || error.cause !== BINARY_DATA) throw error;
    // Binary data declares nothing, and is no reason to doubt the other files.
    return "";
  }
}

/**
 * Changes whenever the content may have. A program can set the modification time back, but not the change time. Since
 * that moves in ticks, a file that was changed within the last tick gets no stamp: it could change again unnoticed.
 */
export function stampOf(path: string): string {
  try {
    const { size, mtimeMs, ctimeMs, ino } = statSync(path);
    const tick = ctimeMs % 1000 === 0 ? COARSE_TICK_MS : FINE_TICK_MS;
    return Date.now() - ctimeMs < tick ? "" : `${size} ${ino} ${microseconds(mtimeMs)} ${microseconds(ctimeMs)}`;
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return "";
  }
}

function microseconds(milliseconds: number): number {
  return Math.round(milliseconds * 1000);
}

/** Above the 16 ms of Windows and the 10 ms of Linux. */
const FINE_TICK_MS = 50;
/** For file systems that keep whole seconds, or two of them. */
const COARSE_TICK_MS = 2100;
