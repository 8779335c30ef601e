import path from "node:path";
import { setImmediate } from "node:timers/promises";
import { serialize } from "node:v8";
import limitConcurrency from "p-limit";
import Piscina from "piscina";
import type { Overlay } from "../../changes/overlay";
import type { OutlineRequest } from "../../symbols";
import type { ProjectOptions } from "../options";
import type { ResultOf, Task } from "../pipeline/tasks";

/** What a worker needs to see the projects and transforms as the main thread does. */
export interface WorkerSetup {
  readonly options: ProjectOptions;
  readonly sources: readonly string[];
  /** A `SentOverlay`, in shared memory. */
  readonly overlay: Uint8Array;
}

export type SentOverlay = readonly (readonly [path: string, bytes: Uint8Array | undefined])[];

export type WorkerJob =
  { readonly requests: readonly OutlineRequest[] } | { readonly tasks: readonly Task[]; readonly shared: SharedFacts };

/** What the main thread has found out. It lies in shared memory, so sending it copies nothing. */
export interface SharedFacts {
  readonly projects: Uint8Array;
  readonly outlines: Uint8Array | undefined;
}

/** The main thread hands out work only between its own batches, so each worker holds some in reserve. */
const BATCHES_FOR_EACH_WORKER = 3;

/** A job gives undefined if its worker failed, as for want of memory. It is then the caller's to do. */
export class WorkerPool {
  private readonly threads: Piscina;

  constructor(
    private readonly workers: number,
    options: ProjectOptions,
    sources: readonly string[],
    overlay: Overlay,
  ) {
    const sent: SentOverlay = [...overlay].map(([file, bytesOf]) => [file, bytesOf?.()]);
    const bytes = serialize(sent);
    const setup: WorkerSetup = { options, sources, overlay: new Uint8Array(new SharedArrayBuffer(bytes.length)) };
    setup.overlay.set(bytes);
    this.threads = new Piscina({
      filename: path.join(__dirname, "worker.js"),
      workerData: setup,
      minThreads: workers,
      maxThreads: workers,
      concurrentTasksPerWorker: BATCHES_FOR_EACH_WORKER,
      recordTiming: false,
    });
    // A worker's failure also rejects its jobs, which is where it is dealt with.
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

  doTasks<Kind extends Task>(tasks: readonly Kind[], shared: SharedFacts): Promise<ResultOf<Kind>[] | undefined> {
    return this.run({ tasks, shared });
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }

  private run<Result>(job: WorkerJob): Promise<Result | undefined> {
    return this.threads.run(job).catch(() => undefined);
  }
}
