import os from "node:os";
import type { Transform } from "../../transforms/transform";
import { batchesOf } from "../collections";
import { outlineFiles } from "../symbols";
import { takeTurn, type Turn, type TurnResult } from "./file-turn";
import type { TransformSource } from "./load-transforms";
import type { PlannedFile } from "./plan";
import type { WorkerPool } from "./pool";
import type { Session } from "./session";

const TURNS_IN_BATCH = 24;
const OUTLINES_IN_BATCH = 64;
/** A thread has to load and warm up its own copy of the code, which only this many files repay. */
const FILES_WORTH_A_THREAD = 800;
/** These leave every scope as it was, so building the index for them beforehand would be a waste. */
const NEED_NO_INDEX = ["file-scoped", "block-scoped"];

export interface Crew {
  readonly session: Session;
  readonly sources: readonly TransformSource[];
  readonly transforms: readonly Transform[];
  /** The number of threads, this one included. Default: as many cores as there is work for. */
  readonly jobs: number | undefined;
}

/** Gives each file its turn, in this thread or in a worker. Results come in any order. */
export async function takeTurns(
  crew: Crew,
  files: readonly PlannedFile[],
  turnOf: (file: PlannedFile) => Turn,
  record: (file: PlannedFile, result: TurnResult) => void,
): Promise<void> {
  const { session, sources, transforms } = crew;
  const sorted = files.toSorted((a, b) => (a.home === b.home ? 0 : a.home < b.home ? -1 : 1));
  const takeHere = (file: PlannedFile) => record(file, takeTurn(session, transforms, turnOf(file)));
  const workers = Math.min(threadsFor(crew, files.length), Math.ceil(files.length / TURNS_IN_BATCH)) - 1;
  if (workers < 1) return sorted.forEach(takeHere);

  const { WorkerPool } = await import("./pool");
  const pool = new WorkerPool(workers, { options: { ...session.options, cache: false }, sources: sources.map(String) });
  try {
    const projects = session.workspace.share(files.map((file) => file.path));
    const needsIndex = transforms.some((transform) => !NEED_NO_INDEX.includes(transform.name));
    const outlines = needsIndex ? await buildIndex(session, pool, files) : undefined;
    await pool.shareOut(
      batchesOf(sorted, TURNS_IN_BATCH),
      (batch) => batch.forEach(takeHere),
      async (batch) => {
        const results = await pool.takeTurns(batch.map(turnOf), { projects, outlines });
        batch.forEach((file, index) => (results ? record(file, results[index]) : takeHere(file)));
      },
    );
  } finally {
    await pool.close();
  }
}

/** Reads each source and DLL once, on all threads, into memory that all of them can see. */
async function buildIndex(session: Session, pool: WorkerPool, files: readonly PlannedFile[]): Promise<Uint8Array> {
  const { index, workspace } = session;
  const compilations = files.flatMap((file) => {
    try {
      return workspace.compilationsFor(file.path);
    } catch {
      // The file's own turn meets the same trouble, and reports it.
      return [];
    }
  });
  await pool.shareOut(
    batchesOf(index.pendingFiles(compilations), OUTLINES_IN_BATCH),
    (batch) => index.adopt(outlineFiles(batch)),
    async (batch) => index.adopt((await pool.outline(batch)) ?? outlineFiles(batch)),
  );
  return index.share();
}

function threadsFor({ sources, jobs }: Crew, fileCount: number): number {
  // A function cannot be sent to a worker.
  if (sources.some((source) => typeof source !== "string")) return 1;
  return jobs ?? Math.min(os.availableParallelism(), Math.ceil(fileCount / FILES_WORTH_A_THREAD));
}
