import { workerData } from "piscina";
import type { Transform } from "../../transforms/transform";
import { outlineFiles } from "../symbols";
import { takeTurn, type TurnResult } from "./file-turn";
import { loadTransform } from "./load-transforms";
import type { WorkerSetup, WorkerTask } from "./pool";
import { Session } from "./session";

const { options, sources } = workerData as WorkerSetup;
const session = new Session(options);
const loading = Promise.all(sources.map((source) => loadTransform(source, session.cwd)));
let hasAdopted = false;

export default async function doTask(task: WorkerTask): Promise<Uint8Array | TurnResult[] | undefined> {
  if ("requests" in task) return outlineFiles(task.requests);
  if (!hasAdopted) {
    session.workspace.adopt(task.shared.projects);
    if (task.shared.outlines) session.index.adopt(task.shared.outlines);
    hasAdopted = true;
  }
  const transforms = (await loading) as Transform[];
  const results = task.turns.map((turn) => takeTurn(session, transforms, turn));
  // The main thread then takes these turns, and so learns of the damage.
  return session.index.hasLateGaps ? undefined : results;
}
