import { deserialize } from "node:v8";
import { workerData } from "piscina";
import { outlineFiles } from "../../symbols";
import { loadTransform } from "../plugins/load-transforms";
import { doTask, type ResultOf, type Task, type TaskContext } from "../pipeline/tasks";
import { Session } from "../session";
import type { SentOverlay, SharedFacts, WorkerJob, WorkerSetup } from "./pool";

const { options, sources, overlay } = workerData as WorkerSetup;
const session = new Session(options);
let context: Promise<TaskContext> | undefined;

export default async function doJob(job: WorkerJob): Promise<Uint8Array | ResultOf<Task>[] | undefined> {
  if ("requests" in job) return outlineFiles(job.requests);
  const ready = await (context ??= prepare(job.shared));
  const results = job.tasks.map((task) => doTask(ready, task));
  // The main thread then does these tasks, and so learns of the damage.
  return session.index.hasLateGaps ? undefined : results;
}

async function prepare({ projects, outlines }: SharedFacts): Promise<TaskContext> {
  session.workspace.adopt(projects);
  if (outlines) session.index.adopt(outlines);
  const files = deserialize(overlay) as SentOverlay;
  const snapshot = session.snapshot.overlaid(new Map(files.map(([path, bytes]) => [path, bytes && (() => bytes)])));
  return {
    session,
    snapshot,
    transforms: await Promise.all(sources.map((source) => loadTransform(source, session.cwd))),
  };
}
