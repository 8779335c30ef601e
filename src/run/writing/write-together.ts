import fs from "node:fs";
import path from "node:path";
import { contentsOf, type Write } from "./files";
import { writeJournal } from "./journal";
import { clearDraftsIn, releaseScratch, removeScratch } from "./scratch";
import { commit, commitInBackground, demandUnchanged, discard, stage, type StagedWrite } from "./staged-write";

export interface WriteFailure {
  readonly path: string;
  readonly error: unknown;
}

/**
 * Makes all of the writes or none. A lone rename is atomic; anything more is covered by a journal in `folder`,
 * from which the next run finishes what a kill cut short.
 */
export function writeTogether(
  writes: readonly Write[],
  folder = path.dirname(writes[0].path),
): WriteFailure | undefined {
  const staged: StagedWrite[] = [];
  const committed: Write[] = [];
  let journal: string | undefined;
  let current = writes[0];
  try {
    for (current of writes) staged.push(stage(current));
    if (staged.length > 1) journal = writeJournal(folder, writes);
    for (current of writes) demandUnchanged(current);
    for (current of writes) {
      commit(staged.shift()!);
      committed.push(current);
    }
    if (journal) removeScratch(journal);
    return undefined;
  } catch (error) {
    staged.forEach(discard);
    // In reverse, and no further than the first failure: later files may rest on earlier ones.
    const isUndone = committed.reverse().every(undo);
    if (journal) (isUndone ? removeScratch : releaseScratch)(journal);
    return { path: current.path, error };
  }
}

/** Like `writeTogether` for one file, but the caller need not wait for the rename. */
export async function writeAlone(write: Write): Promise<WriteFailure | undefined> {
  const staged: StagedWrite[] = [];
  try {
    staged.push(stage(write));
    demandUnchanged(write);
    await commitInBackground(staged.shift()!);
    return undefined;
  } catch (error) {
    staged.forEach(discard);
    return { path: write.path, error };
  }
}

/** For a file that is the run's own output, such as a baseline. A link to it stays one. Throws if it fails. */
export function replaceFile(file: string, after: Uint8Array): void {
  const real = fs.existsSync(file) ? fs.realpathSync.native(file) : path.resolve(file);
  fs.mkdirSync(path.dirname(real), { recursive: true });
  clearDraftsIn(path.dirname(real));
  const failure = writeTogether([{ path: real, before: contentsOf(real), after }]);
  if (failure) throw failure.error;
}

function undo({ path: file, before, after }: Write): boolean {
  try {
    if (before) return writeTogether([{ path: file, before: after, after: before }]) === undefined;
    fs.unlinkSync(file);
    return true;
  } catch {
    return false;
  }
}
