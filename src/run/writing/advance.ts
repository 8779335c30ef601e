import fs from "node:fs";
import path from "node:path";
import { areEqual, oldPathOf, pathsOf, removeEmptyFoldersAbove, rename, type ByteChange } from "./files";
import type { Station } from "./progress";
import { commit, demandUnchanged, discard, stage, type StagedWrite } from "./staged-write";

export interface WriteFailure {
  readonly path: string;
  readonly error: unknown;
}

/**
 * Takes each file from where it stands to its end, and stops at the first failure. A file is edited where it is and
 * then renamed, so it keeps its mode, owner and hard links, and is in exactly one place at every moment.
 *
 * `beforeCommitting` is called once all new contents are on the disk under scratch names, and nothing else is touched.
 */
export function advance(
  stations: readonly Station[],
  beforeCommitting?: () => WriteFailure | undefined,
): WriteFailure | undefined {
  const staged = new Set<StagedWrite>();
  const moving = stations.filter(({ change, now }) => change.after && now && now.path !== change.path);
  const deleted = stations.filter(({ change, now }) => !change.after && now);
  const vacated = new Set([...moving, ...deleted].map(({ now }) => folded(now!.path)));
  const needsVacancy = (write: StagedWrite) => !write.before && vacated.has(folded(write.path));
  let current = "";
  const commitAll = (writes: readonly StagedWrite[]) => {
    for (const write of writes) {
      current = write.path;
      staged.delete(write);
      commit(write);
    }
  };
  try {
    for (const { change, now } of stations) {
      if (!change.after || areEqual(now?.bytes, change.after)) continue;
      current = now?.path ?? change.path;
      if (!now) makeFolderFor(current);
      staged.add(stage({ path: current, before: now?.bytes, after: change.after, mode: change.mode }, !now));
    }
    for (const write of [...staged].filter((write) => !needsVacancy(write))) {
      current = write.path;
      demandUnchanged(write);
    }
    const objection = beforeCommitting?.();
    if (objection) return objection;

    // New files come first, so that a build in between finds the global usings that the edits rely on.
    commitAll([...staged].filter((write) => !write.before && !needsVacancy(write)));
    commitAll([...staged].filter((write) => write.before));
    for (const { now } of deleted) fs.unlinkSync((current = now!.path));
    const wanted = new Set(moving.map(({ change }) => folded(change.path)));
    const departures = moving.map(({ now, waitingPath }) => {
      if (!wanted.has(folded((current = now!.path)))) return current;
      rename(current, waitingPath);
      return waitingPath;
    });
    // On Windows, `shop` must go before `Shop` can be made, also where a killed run has emptied it.
    for (const old of moving.map(({ change }) => oldPathOf(change))) {
      if (wanted.has(folded(old))) removeEmptyFoldersAbove(old);
    }
    moving.forEach(({ change, now }, index) => {
      current = now!.path;
      makeFolderFor(change.path);
      rename(departures[index], change.path);
    });
    commitAll([...staged]);
    return undefined;
  } catch (error) {
    return { path: current, error };
  } finally {
    staged.forEach(discard);
  }
}

/** Removes the folders that files have left empty, or that were made for files which never came. */
export function removeEmptyFolders(changes: readonly ByteChange[]): void {
  const oneInEachFolder = new Map(pathsOf(changes).map((file) => [path.dirname(file), file]));
  for (const file of oneInEachFolder.values()) removeEmptyFoldersAbove(file);
}

function makeFolderFor(file: string): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
}

/** Names that differ only in case may be one name to the file system. */
function folded(file: string): string {
  return file.toLowerCase();
}
