import os from "node:os";
import { setImmediate } from "node:timers/promises";
import type { Transform } from "../../transforms/transform";
import { takeTurn, type Turn, type TurnResult } from "./file-turn";
import type { TransformSource } from "./load-transforms";
import type { PlannedFile } from "./plan";
import type { WorkerPool } from "./pool";
import type { Session } from "./session";

const FILES_IN_BATCH = 24;
/** A thread has to load and warm up its own copy of the code, which only this many files repay. */
const FILES_WORTH_A_THREAD = 1500;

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
  const batches = batchesOf(files);
  const workers = Math.min(threadsFor(crew, files.length), batches.length) - 1;
  let front = 0;
  let back = batches.length;
  const takeHere = (file: PlannedFile) => record(file, takeTurn(crew.session, crew.transforms, turnOf(file)));

  // The workers start from the other end, so that they and this thread load few projects twice.
  async function delegate(pool: WorkerPool): Promise<void> {
    if (front === back) return;
    const batch = batches[--back];
    const results = await pool.run(batch.map(turnOf));
    batch.forEach((file, index) => (results ? record(file, results[index]) : takeHere(file)));
  }

  async function workHere(): Promise<void> {
    while (front < back) {
      if (workers > 0) await setImmediate();
      if (front < back) batches[front++].forEach(takeHere);
    }
  }

  if (workers < 1) return workHere();
  const { WorkerPool } = await import("./pool");
  const pool = new WorkerPool(workers, { options: crew.session.options, sources: crew.sources.map(String) });
  try {
    await Promise.all([...batches.map(() => pool.whenFree(() => delegate(pool))), workHere()]);
  } finally {
    back = front;
    await pool.close();
  }
}

function threadsFor({ session, sources, jobs }: Crew, fileCount: number): number {
  // A function cannot be sent to a worker, and each worker would run MSBuild again.
  if (sources.some((source) => typeof source !== "string") || session.options.msbuild) return 1;
  return jobs ?? Math.min(os.availableParallelism(), Math.ceil(fileCount / FILES_WORTH_A_THREAD));
}

function batchesOf(files: readonly PlannedFile[]): PlannedFile[][] {
  const sorted = files.toSorted((a, b) => (a.home === b.home ? 0 : a.home < b.home ? -1 : 1));
  const count = Math.ceil(sorted.length / FILES_IN_BATCH);
  return Array.from({ length: count }, (_, index) =>
    sorted.slice(index * FILES_IN_BATCH, (index + 1) * FILES_IN_BATCH),
  );
}
