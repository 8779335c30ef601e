import path from "node:path";
import limitConcurrency from "p-limit";
import Piscina from "piscina";
import type { Turn, TurnResult } from "./file-turn";
import type { ProjectOptions } from "./options";

/** What a worker needs to see the projects and transforms as the main thread does. */
export interface WorkerSetup {
  readonly options: ProjectOptions;
  readonly sources: readonly string[];
}

/** The main thread hands out work only between its own batches, so each worker holds some in reserve. */
const BATCHES_FOR_EACH_WORKER = 3;

export class WorkerPool {
  /** Bounds the batches under way, and with them the file contents in transit. */
  readonly whenFree: limitConcurrency.Limit;
  private readonly threads: Piscina<readonly Turn[], TurnResult[]>;

  constructor(workers: number, setup: WorkerSetup) {
    this.whenFree = limitConcurrency(workers * BATCHES_FOR_EACH_WORKER);
    this.threads = new Piscina({
      filename: path.join(__dirname, "worker.js"),
      workerData: setup,
      minThreads: workers,
      maxThreads: workers,
      concurrentTasksPerWorker: BATCHES_FOR_EACH_WORKER,
      recordTiming: false,
    });
    // A worker's failure also rejects its batches, which is where it is dealt with.
    this.threads.on("error", () => undefined);
  }

  /** Undefined if the worker failed, as for want of memory. The batch is then the caller's to do. */
  run(turns: readonly Turn[]): Promise<TurnResult[] | undefined> {
    return this.threads.run(turns).catch(() => undefined);
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }
}
