import path from "node:path";
import { setImmediate } from "node:timers/promises";
import limitConcurrency from "p-limit";
import Piscina from "piscina";
import type { OutlineRequest } from "../symbols";
import type { Turn, TurnResult } from "./file-turn";
import type { ProjectOptions } from "./options";

/** What a worker needs to see the projects and transforms as the main thread does. */
export interface WorkerSetup {
  readonly options: ProjectOptions;
  readonly sources: readonly string[];
}

export type WorkerTask =
  { readonly requests: readonly OutlineRequest[] } | { readonly turns: readonly Turn[]; readonly shared: SharedFacts };

/** What the main thread has found out. It lies in shared memory, so sending it copies nothing. */
export interface SharedFacts {
  readonly projects: Uint8Array;
  readonly outlines: Uint8Array | undefined;
}

/** The main thread hands out work only between its own batches, so each worker holds some in reserve. */
const BATCHES_FOR_EACH_WORKER = 3;

/** A task gives undefined if its worker failed, as for want of memory. It is then the caller's to do. */
export class WorkerPool {
  private readonly threads: Piscina;

  constructor(
    private readonly workers: number,
    setup: WorkerSetup,
  ) {
    this.threads = new Piscina({
      filename: path.join(__dirname, "worker.js"),
      workerData: setup,
      minThreads: workers,
      maxThreads: workers,
      concurrentTasksPerWorker: BATCHES_FOR_EACH_WORKER,
      recordTiming: false,
    });
    // A worker's failure also rejects its tasks, which is where it is dealt with.
    this.threads.on("error", () => undefined);
  }

  /** This thread takes batches from the front and the workers from the back, so that few projects are loaded twice. */
  async shareOut<Batch>(
    batches: readonly Batch[],
    doHere: (batch: Batch) => void,
    delegate: (batch: Batch) => Promise<void>,
  ): Promise<void> {
    // Bounds the batches under way, and with them the file contents in transit.
    const whenFree = limitConcurrency(this.workers * BATCHES_FOR_EACH_WORKER);
    let front = 0;
    let back = batches.length;
    async function workHere(): Promise<void> {
      for (await setImmediate(); front < back; await setImmediate()) doHere(batches[front++]);
    }
    try {
      const delegated = batches.map(() => whenFree(() => (front < back ? delegate(batches[--back]) : undefined)));
      await Promise.all([...delegated, workHere()]);
    } finally {
      back = front;
    }
  }

  outline(requests: readonly OutlineRequest[]): Promise<Uint8Array | undefined> {
    return this.run({ requests });
  }

  takeTurns(turns: readonly Turn[], shared: SharedFacts): Promise<TurnResult[] | undefined> {
    return this.run({ turns, shared });
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }

  private run<Result>(task: WorkerTask): Promise<Result | undefined> {
    return this.threads.run(task).catch(() => undefined);
  }
}
