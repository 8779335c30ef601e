import fs from "node:fs";
import path from "node:path";
import { FileTrouble, hasErrorCode } from "../errors/trouble";
import { advance, removeEmptyFolders, type WriteFailure } from "./advance";
import { areEqual, contentsOf, folderAround, oldPathOf, pathsOf, reversed, type ByteChange, type Write } from "./files";
import { writeJournal } from "./journal";
import { Progress, startingStations } from "./progress";
import { clearDraftsIn, releaseScratch, removeScratch } from "./scratch";
import {
  changedOnDisk,
  commit,
  commitInBackground,
  demandUnchanged,
  demandWritable,
  discard,
  stage,
  type StagedWrite,
} from "./staged-write";

/**
 * Makes all of the changes or none. A journal in `folder` covers them, from which the next run finishes or undoes what
 * a kill cut short.
 */
export function writeTogether(given: readonly ByteChange[], folder: string): WriteFailure | undefined {
  const obstacle = findObstacle(given);
  if (obstacle) return obstacle;
  let changes, journal;
  try {
    changes = given.map((change) => ({ ...change, mode: change.before && fs.statSync(oldPathOf(change)).mode }));
    journal = writeJournalNear(folder, changes);
  } catch (error) {
    return { path: oldPathOf(given[0]), error };
  }
  let hasBegun = false;
  const failure = advance(startingStations(changes, journal), () => {
    // Staging takes a while, and the user may have saved a file since.
    const late = findObstacle(given);
    hasBegun = !late;
    return late;
  });
  if (failure && hasBegun && !undo(changes, journal)) {
    releaseScratch(journal);
    return failure;
  }
  removeEmptyFolders(changes);
  removeScratch(journal);
  return failure;
}

/** For one file that is edited, or created in a folder that exists. The caller need not wait for the rename. */
export async function writeAlone(write: Write): Promise<WriteFailure | undefined> {
  try {
    await commitInBackground(stageUnchanged(write));
    return undefined;
  } catch (error) {
    return { path: write.path, error };
  }
}

/** Like `writeAlone`, but it waits, and throws if it fails. */
export function writeNow(write: Write): void {
  commit(stageUnchanged(write));
}

/** For a file that is the run's own output, such as a baseline. A link to it stays one. Throws if it fails. */
export function replaceFile(file: string, after: Uint8Array): void {
  const real = fs.existsSync(file) ? fs.realpathSync.native(file) : path.resolve(file);
  fs.mkdirSync(path.dirname(real), { recursive: true });
  clearDraftsIn(path.dirname(real));
  writeNow({ path: real, before: contentsOf(real), after });
}

function stageUnchanged(write: Write): StagedWrite {
  const staged = stage(write);
  try {
    demandUnchanged(write);
    return staged;
  } catch (error) {
    discard(staged);
    throw error;
  }
}

/** The user may be allowed to write in a project, and not at the top of the repository. */
function writeJournalNear(folder: string, changes: readonly ByteChange[]): string {
  try {
    return writeJournal(folder, changes);
  } catch (error) {
    if (!hasErrorCode(error, "EACCES", "EPERM", "EROFS")) throw error;
    return writeJournal(folderAround(pathsOf(changes)), changes);
  }
}

/** The first file that is not as the changes expect it, or may not be touched. */
function findObstacle(changes: readonly ByteChange[]): WriteFailure | undefined {
  const leaving = new Set(changes.filter((change) => change.movedFrom || !change.after).map(oldPathOf));
  const byInode = new Map<string, ByteChange>();
  for (const change of changes) {
    const file = oldPathOf(change);
    try {
      if (change.before) demandAsBefore(change, byInode);
      if (change.movedFrom || !change.before) demandVacant(change, leaving);
    } catch (error) {
      return { path: file, error };
    }
  }
  return undefined;
}

function demandAsBefore(change: ByteChange, byInode: Map<string, ByteChange>): void {
  const file = oldPathOf(change);
  const stats = demandWritable(file);
  if (!stats) throw changedOnDisk();
  const now = contentsOf(file);
  const isLinked = stats.nlink > 1;
  // The file may have been written already through another hard link, and then nothing is lost.
  if (!areEqual(now, change.before) && !(isLinked && areEqual(now, change.after))) throw changedOnDisk();
  if (!isLinked || !change.after) return;
  const { dev, ino } = fs.statSync(file, { bigint: true });
  const twin = byInode.get(`${dev} ${ino}`);
  if (twin && !areEqual(twin.after, change.after)) {
    const message = "the file is a hard link to another that is to get other contents";
    throw new FileTrouble({ code: "write-failed", message, help: "put a copy in the link's place" });
  }
  byInode.set(`${dev} ${ino}`, change);
}

function demandVacant({ path: file, movedFrom }: ByteChange, leaving: ReadonlySet<string>): void {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false });
  // Where case is ignored, the file in the way may be the one that leaves.
  if (!stats || (stats.isFile() && leaving.has(fs.realpathSync.native(file)))) return;
  if (movedFrom) {
    const message = `the file cannot move, because there is already a ${path.basename(file)} in its new place`;
    throw new FileTrouble({ code: "changed-on-disk", message, help: "move that one away, and run again" });
  }
  demandWritable(file);
  throw changedOnDisk();
}

/** False if the files are left for the next run to recover. */
function undo(changes: readonly ByteChange[], journal: string): boolean {
  try {
    const back = new Progress(reversed(changes), journal);
    // In reverse, since later files may rest on earlier ones.
    return back.changedMeanwhile().length === 0 && advance(back.stations().reverse()) === undefined;
  } catch {
    return false;
  }
}
