import { workerData } from "piscina";
import type { Transform } from "../../transforms/transform";
import { takeTurn, type Turn, type TurnResult } from "./file-turn";
import { loadTransform } from "./load-transforms";
import type { WorkerSetup } from "./pool";
import { Session } from "./session";

const { options, sources } = workerData as WorkerSetup;
const session = new Session(options);
const loading = Promise.all(sources.map((source) => loadTransform(source, session.cwd)));

export default async function takeBatch(turns: readonly Turn[]): Promise<TurnResult[]> {
  const transforms = (await loading) as Transform[];
  return turns.map((turn) => takeTurn(session, transforms, turn));
}
