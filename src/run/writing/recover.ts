import fs from "node:fs";
import path from "node:path";
import type { ChosenFile } from "../../workspace/choosing/choose-files";
import type { Session } from "../session";
import { UsageError } from "../usage-error";
import { areEqual, contentsOf, type Write } from "./files";
import { isTorn, putBack } from "./in-place";
import { readJournal } from "./journal";
import { leftoversAround } from "./leftovers";
import { clearDraftsIn, originalBeside, removeScratch } from "./scratch";
import { writeTogether } from "./write-together";

/** Finishes the edits that a killed run began around the chosen files, clears its leftovers, and says what it did. */
export function recover(session: Session, chosen: readonly ChosenFile[]): string[] {
  const files = new Set(chosen.filter((file) => file.isWritable).map((file) => file.path));
  const leftovers = leftoversAround(session, files);
  const explaining = <Result>(journal: string, action: () => Result): Result => {
    try {
      return action();
    } catch (error) {
      const cause = session.shorten(error instanceof Error ? error.message : String(error));
      const advice = "Mend that and run again, or delete the journal to give up the edit.";
      throw new UsageError(
        `The interrupted edit in ${session.display(journal)} cannot be finished: ${cause}. ${advice}`,
      );
    }
  };
  // Drafts go first: after a full disk, their space may be needed.
  leftovers.filter((leftover) => leftover.endsWith(".tmp")).forEach(removeScratch);
  const edits = leftovers
    .filter((leftover) => leftover.endsWith(".journal"))
    .map((journal) => ({ journal, writes: explaining(journal, () => readTrusted(journal, files)) }));
  for (const folder of new Set(edits.flatMap(({ writes }) => writes.map((write) => path.dirname(write.path))))) {
    clearDraftsIn(folder);
  }
  // A file that was being rewritten in place must be whole and back before its project's edit goes on.
  edits.sort((left, right) => left.writes.length - right.writes.length);
  const notes = edits.flatMap(({ journal, writes }) => explaining(journal, () => finish(session, journal, writes)));
  leftovers.forEach(removeScratch);
  return [...new Set(notes)];
}

/** A journal may have come with the repository, so it is not allowed to reach just any file. */
function readTrusted(journal: string, chosen: ReadonlySet<string>): Write[] {
  const writes = readJournal(journal);
  const stranger = writes.find((write) => !chosen.has(write.path) && !liesIn(path.dirname(journal), write.path));
  if (stranger) throw new Error(`${stranger.path} is not among the chosen files`);
  return writes;
}

function liesIn(folder: string, file: string): boolean {
  const parent = path.dirname(file);
  const realParent = fs.existsSync(parent) ? fs.realpathSync.native(parent) : parent;
  return /\.(cs|editorconfig)$/i.test(file) && path.join(realParent, path.sep).startsWith(path.join(folder, path.sep));
}

/** Goes forward, never back: a file that was edited since may already rest on the new global usings. */
function finish(session: Session, journal: string, writes: readonly Write[]): string[] {
  const folder = path.dirname(journal);
  if (writes.length === 1 && !putBack(writes[0], journal)) {
    const file = session.display(writes[0].path);
    return [`${file} or a hard link to it has changed since an edit was interrupted; check its links and its owner.`];
  }
  removeScratch(originalBeside(journal));

  const states = writes.map((write) => ({ write, now: contentsOf(write.path) }));
  if (states.every(({ write, now }) => areEqual(now, write.before))) return [];
  const notes = [`Finished an edit that was interrupted in ${session.display(folder) || "."}.`];
  const remaining: Write[] = [];
  for (const { write, now } of states) {
    if (areEqual(now, write.after)) continue;
    if (areEqual(now, write.before) || isTorn(now, write)) remaining.push({ ...write, before: now });
    else notes.push(`${session.display(write.path)} has changed since, and was left out of that edit.`);
  }
  const failure = remaining.length > 0 ? writeTogether(remaining, folder) : undefined;
  if (failure) throw new Error(`${failure.path}: ${Object(failure.error).message}`);
  return notes;
}
