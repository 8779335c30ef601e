import fs from "node:fs";
import path from "node:path";
import type { ChosenFile } from "../../workspace/choose-files";
import type { Session } from "../session";
import { UsageError } from "../usage-error";
import { readJournal } from "./journal";
import { leftoversIn, removeScratch } from "./scratch";
import { areEqual, contentsOf, type Write } from "./staged-write";
import { writeTogether } from "./write-together";

/** Finishes the edits that a killed run began around the chosen files, clears its leftovers, and says what it did. */
export function recover(session: Session, chosen: readonly ChosenFile[]): string[] {
  const files = new Set(chosen.filter((file) => file.isWritable).map((file) => file.path));
  const folders = new Set([session.cwd]);
  for (const file of files)
    folders.add(path.dirname(file)).add(path.dirname(session.workspace.projectOf(file) ?? file));
  const leftovers = [...folders].flatMap(leftoversIn);
  const notes = leftovers.flatMap((leftover) => {
    try {
      return leftover.endsWith(".journal") ? finish(session, leftover, files) : [];
    } catch (error) {
      const cause = session.shorten(error instanceof Error ? error.message : String(error));
      const advice = "Mend that and run again, or delete the journal to give up the edit.";
      throw new UsageError(
        `The interrupted edit in ${session.display(leftover)} cannot be finished: ${cause}. ${advice}`,
      );
    }
  });
  leftovers.forEach(removeScratch);
  return notes;
}

/** Goes forward, never back: a file that was edited since may already rest on the new global usings. */
function finish(session: Session, journal: string, chosen: ReadonlySet<string>): string[] {
  const folder = path.dirname(journal);
  const writes = readJournal(journal);
  const stranger = writes.find((write) => !chosen.has(write.path) && !liesIn(folder, write.path));
  if (stranger) throw new Error(`${stranger.path} is not among the chosen files`);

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

function liesIn(folder: string, file: string): boolean {
  const parent = path.dirname(file);
  const realParent = fs.existsSync(parent) ? fs.realpathSync.native(parent) : parent;
  return /\.(cs|editorconfig)$/i.test(file) && path.join(realParent, path.sep).startsWith(path.join(folder, path.sep));
}

/** Whether the contents are the start of the new ones and then the rest of the old, as a write in place leaves them. */
function isTorn(now: Uint8Array | undefined, { before, after }: Write): boolean {
  if (!now || !before || now.length < before.length) return false;
  let written = 0;
  while (written < now.length && now[written] === after[written]) written++;
  return areEqual(now.subarray(written), before.subarray(written));
}
