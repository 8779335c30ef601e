import path from "node:path";
import { setImmediate } from "node:timers/promises";
import { batchesOf } from "../../collections";
import type { Plan, Unit } from "../plan";
import type { Session } from "../session";
import { reasonFor } from "../trouble";
import { clearDraftsIn } from "./scratch";
import { writeAlone, writeTogether } from "./write-together";

/** Windows has only Ctrl-C to both hold back and raise again. */
const STOP_SIGNALS: readonly NodeJS.Signals[] =
  process.platform === "win32" ? ["SIGINT"] : ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"];
const UNITS_BETWEEN_PAUSES = 64;

/** Writes each unit of the plan. The steps of a unit that cannot be written become errors. */
export async function writePlan(session: Session, plan: Plan): Promise<void> {
  const units = plan.units();
  if (units.length === 0) return;
  // Settings files may lie above the folders that were cleared before the run.
  for (const { path: file } of units.flatMap((unit) => unit.files).filter((file) => file.transforms.length === 0)) {
    clearDraftsIn(path.dirname(file));
  }
  const signals = new HeldSignals();
  try {
    for (const batch of batchesOf(units, UNITS_BETWEEN_PAUSES)) {
      await setImmediate();
      if (signals.received) return;
      await Promise.all(batch.map((unit) => writeUnit(session, plan, unit)));
    }
    await setImmediate();
  } finally {
    signals.release();
  }
}

async function writeUnit(session: Session, plan: Plan, { files, folder }: Unit): Promise<void> {
  const writes = files.map((file) => ({ path: file.path, ...plan.changes.get(file.path)! }));
  const failure = writes.length === 1 ? await writeAlone(writes[0]) : writeTogether(writes, folder);
  if (!failure) return;
  const own = reasonFor(failure.error, "write-failed", failure.path, session);
  const message = `the project's edits land together, and ${session.display(failure.path)} could not be written`;
  for (const file of files) {
    plan.withdraw(file, "error", () => [file.path === failure.path ? own : { code: "group-not-written", message }]);
  }
}

/** Makes a signal wait for the next pause, when no unit is half written and no scratch file is about. */
class HeldSignals {
  received: NodeJS.Signals | undefined;
  private readonly unheard = STOP_SIGNALS.filter((signal) => process.listenerCount(signal) === 0);
  private readonly hold = (signal: NodeJS.Signals) => (this.received ??= signal);

  constructor() {
    for (const signal of this.unheard) process.on(signal, this.hold);
  }

  release(): void {
    for (const signal of this.unheard) process.off(signal, this.hold);
    if (this.received) process.kill(process.pid, this.received);
  }
}
