import fs from "node:fs";
import path from "node:path";
import { setImmediate } from "node:timers/promises";
import { batchesOf } from "../../collections";
import { foldersUpFrom, isSharedFolder, isWithin } from "../../workspace/disk/paths";
import type { Plan, Unit } from "../plan/plan";
import type { Session } from "../session";
import { reasonFor } from "../errors/trouble";
import { folderAround, isPlainWrite, pathsOf, type ByteChange } from "./files";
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

async function writeUnit(session: Session, plan: Plan, { files }: Unit): Promise<void> {
  const changes = files.map((file) => plan.byteChangeOf(file));
  const [first] = changes;
  const isOneRename = changes.length === 1 && isPlainWrite(first) && (first.before || hasFolder(first.path));
  const failure = isOneRename ? await writeAlone(first) : writeTogether(changes, journalFolder(session, changes));
  if (!failure) return;
  const own = reasonFor(failure.error, "write-failed", failure.path, session);
  const message = `these edits land together, and ${session.display(failure.path)} could not be written`;
  for (const file of files) {
    plan.withdraw(file, "error", () => [file.path === failure.path ? own : { code: "group-not-written", message }]);
  }
}

function hasFolder(file: string): boolean {
  return fs.existsSync(path.dirname(file));
}

/** The top of the repository, where a run from any of its folders looks. */
function journalFolder(session: Session, changes: readonly ByteChange[]): string {
  const paths = pathsOf(changes);
  const around = foldersUpFrom(folderAround(paths)).find((folder) => fs.existsSync(folder))!;
  const root = session.workspace.rootOf(path.join(around, path.basename(paths[0])));
  const outermost = [session.cwd, root].filter((folder) => isWithin(folder, around) && !isSharedFolder(folder));
  return outermost.sort((left, right) => left.length - right.length)[0] ?? around;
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
