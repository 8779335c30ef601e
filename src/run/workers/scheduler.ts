import os from "node:os";
import type { Transform } from "../../../transforms/transform";
import type { Overlay } from "../../changes/overlay";
import { batchesOf, compareText } from "../../collections";
import type { Snapshot } from "../../proof/snapshot";
import { outlineFiles } from "../../symbols";
import { WorkspaceError, orError } from "../../workspace/errors";
import type { TaskCache } from "../cache/task-cache";
import type { TransformSource } from "../plugins/load-transforms";
import { doTask, filesOf, type ResultOf, type Task } from "../pipeline/tasks";
import type { Session } from "../session";
import type { WorkerPool } from "./pool";

const FILES_IN_BATCH = 24;
const OUTLINES_IN_BATCH = 64;
/** A thread has to load and warm up its own copy of the code, which only this many files repay. */
const FILES_WORTH_A_THREAD = 800;

/** Tasks that can run side by side, and all that they need. */
export interface Stage {
  readonly session: Session;
  readonly sources: readonly TransformSource[];
  readonly transforms: readonly Transform[];
  /** How the snapshot that the tasks start from differs from the session's. */
  readonly overlay: Overlay;
  /** That snapshot, if it is at hand already. */
  readonly snapshot?: Snapshot;
  /** The number of threads, this one included. Default: as many cores as there is work for. */
  readonly jobs?: number;
  readonly cache?: TaskCache;
}

/**
 * Gets each task's result from the cache, this thread or a worker, in any order. Tasks with one home are kept together.
 * Gives the snapshot that they started from.
 */
export async function doTasks<Kind extends Task>(
  stage: Stage,
  tasks: readonly Kind[],
  homeOf: (task: Kind) => string,
  record: (task: Kind, result: ResultOf<Kind>) => void,
): Promise<Snapshot> {
  const { session, sources, transforms, overlay, cache, snapshot = session.snapshot.overlaid(overlay) } = stage;
  const open = tasks.filter((task) => {
    const known = cache?.recall(task, homeOf(task));
    if (known) record(task, known);
    return !known;
  });
  open.sort((a, b) => compareText(homeOf(a), homeOf(b)));
  const finish = (task: Kind, result: ResultOf<Kind>) => {
    cache?.keep(task, result);
    record(task, result);
  };
  const doHere = (task: Kind) => finish(task, doTask({ session, transforms, snapshot }, task));
  const files = open.flatMap(filesOf);
  const batches = batchesOf(open, Math.ceil((FILES_IN_BATCH * open.length) / files.length) || 1);
  const workers = Math.min(threadsFor(stage, files.length), batches.length) - 1;
  if (workers < 1) {
    open.forEach(doHere);
    return snapshot;
  }

  const { WorkerPool } = await import("./pool");
  const pool = new WorkerPool(workers, { ...session.options, cache: false }, sources.map(String), overlay);
  try {
    const projects = session.workspace.share(files);
    const needsIndex = transforms.length === 0 || transforms.some((transform) => !transform.keepsScopes);
    const outlines = needsIndex ? await buildIndex(session, pool, files) : undefined;
    await pool.shareOut(
      batches,
      (batch) => batch.forEach(doHere),
      async (batch) => {
        const results = await pool.doTasks(batch, { projects, outlines });
        batch.forEach((task, index) => (results ? finish(task, results[index]) : doHere(task)));
      },
    );
  } finally {
    await pool.close();
  }
  return snapshot;
}

/** Reads each source and DLL once, on all threads, into memory that all of them can see. */
async function buildIndex(
  { index, workspace }: Session,
  pool: WorkerPool,
  files: readonly string[],
): Promise<Uint8Array> {
  const compilations = files.flatMap((file) => {
    const found = orError(() => workspace.compilationsFor(file));
    // The file's own task meets the same trouble, and reports it.
    return found instanceof WorkspaceError ? [] : found;
  });
  await pool.shareOut(
    batchesOf(index.pendingFiles(compilations), OUTLINES_IN_BATCH),
    (batch) => index.adopt(outlineFiles(batch)),
    async (batch) => index.adopt((await pool.outline(batch)) ?? outlineFiles(batch)),
  );
  return index.share();
}

function threadsFor({ sources, jobs }: Stage, fileCount: number): number {
  // A function cannot be sent to a worker.
  if (sources.some((source) => typeof source !== "string")) return 1;
  return jobs ?? Math.min(os.availableParallelism(), Math.ceil(fileCount / FILES_WORTH_A_THREAD));
}
