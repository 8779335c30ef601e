import fs from "node:fs";
import path from "node:path";
import { writeJournal } from "./journal";
import { releaseScratch, removeScratch } from "./scratch";
import { commit, demandUnchanged, discard, stage, type StagedWrite, type Write } from "./staged-write";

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
  let committed = 0;
  let journal: string | undefined;
  let current = writes[0];
  try {
    for (current of writes) staged.push(stage(current));
    if (staged.length > 1 || staged[0].scratch === undefined) journal = writeJournal(folder, writes);
    for (current of writes) demandUnchanged(current);
    for (; committed < staged.length; committed++) commit((current = staged[committed]));
    if (journal) removeScratch(journal);
    return undefined;
  } catch (error) {
    staged.slice(committed).forEach(discard);
    // In reverse, and no further than the first failure: later files may rest on earlier ones.
    const isUndone = writes.slice(0, committed).reverse().every(undo);
    if (journal) (isUndone ? removeScratch : releaseScratch)(journal);
    return { path: current.path, error };
  }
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
