import fs from "node:fs";
import path from "node:path";
import type { ChosenFile } from "../../workspace/choosing/choose-files";
import { isWithin } from "../../workspace/disk/paths";
import { resolveLinks, type Session } from "../session";
import { UsageError } from "../errors/usage-error";
import { advance, removeEmptyFolders } from "./advance";
import { areEqual, contentsOf, isPlainWrite, pathsOf, reversed, type Write } from "./files";
import { isTorn, putBack } from "./in-place";
import { readJournal, type Journal } from "./journal";
import { isJournal, leftoversAround, placeOf } from "./leftovers";
import { Progress, SET_ASIDE, startingStations } from "./progress";
import { leftoversIn, originalBeside, removeScratch } from "./scratch";
import { writeNow } from "./write-together";

const MAX_FILES_NAMED = 5;

/**
 * Finishes or undoes, each as a whole, the edits that a killed run began in the repository, clears its leftovers, and
 * says what it did. Throws a UsageError if a file of such an edit has changed since.
 */
export function recover(session: Session, chosen: readonly ChosenFile[]): string[] {
  const files = new Set(chosen.filter((file) => file.isWritable).map((file) => file.path));
  const leftovers = new Set(leftoversAround(session, files));
  const journals: Journal[] = [];
  // A journal leads to further folders, and the loop goes on to what they hold.
  for (const leftover of leftovers) {
    if (!isJournal(leftover)) continue;
    const journal = explaining(session, leftover, () => readTrusted(leftover, files));
    journals.push(journal);
    const places = startingStations(journal.changes, leftover).map((station) => station.waitingPath);
    const folders = new Set([...pathsOf(journal.changes), ...places].map((file) => path.dirname(file)));
    for (const other of [...folders].flatMap(leftoversIn)) leftovers.add(other);
  }
  // Drafts go first: after a full disk, their space may be needed.
  [...leftovers].filter((leftover) => leftover.endsWith(".tmp")).forEach(removeScratch);
  // A file that was being rewritten in place must be whole and back before the edit that it belongs to goes on.
  journals.sort((left, right) => Number(!rewriteIn(left)) - Number(!rewriteIn(right)));
  const notes = journals.flatMap((journal) => {
    const write = rewriteIn(journal);
    const told = explaining(session, journal.path, () =>
      write ? finishRewrite(session, journal, write) : settle(session, journal, files),
    );
    removeScratch(journal.path);
    return told;
  });
  leftovers.forEach(removeScratch);
  return [...new Set(notes)];
}

function explaining<Result>(session: Session, journal: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (error instanceof UsageError) throw error;
    const cause = session.shorten(error instanceof Error ? error.message : String(error));
    const advice = `Mend that and run again. ${adviceToGiveUp(session, journal)}`;
    throw new UsageError(`The interrupted edit in ${session.display(journal)} cannot be finished: ${cause}. ${advice}`);
  }
}

function adviceToGiveUp(session: Session, journal: string): string {
  return `To give the edit up instead, restore its files from version control and delete ${session.display(journal)}.`;
}

/** A journal may have come with the repository, so it is not allowed to reach just any file. */
function readTrusted(file: string, chosen: ReadonlySet<string>): Journal {
  const journal = readJournal(file);
  const stranger = pathsOf(journal.changes).find((one) => !chosen.has(one) && !liesIn(path.dirname(file), one));
  if (stranger) throw new Error(`${stranger} is not among the chosen files`);
  return journal;
}

function liesIn(folder: string, file: string): boolean {
  const real = resolveLinks(file);
  return isWithin(folder, real) && !/(^|[\\/])\.git([\\/]|$)/i.test(path.relative(folder, real));
}

/** The one write of a journal that covers a rewrite in place. */
function rewriteIn({ changes: [first, second] }: Journal): Write | undefined {
  return !second && first.before && isPlainWrite(first) ? first : undefined;
}

function finishRewrite(session: Session, journal: Journal, write: Write): string[] {
  const file = session.display(write.path);
  const isBack = putBack(write, journal.path);
  removeScratch(originalBeside(journal.path));
  if (!isBack) {
    return [`${file} or a hard link to it has changed since an edit was interrupted; check its links and its owner.`];
  }
  const now = contentsOf(write.path);
  if (areEqual(now, write.before)) return [];
  if (!areEqual(now, write.after)) {
    if (!isTorn(now, write)) return [`${file} has changed since an edit to it was interrupted, and was left as it is.`];
    writeNow({ ...write, before: now });
  }
  return [`Finished an edit that was interrupted in ${placeOf(session, journal)}.`];
}

function settle(session: Session, journal: Journal, chosen: ReadonlySet<string>): string[] {
  const progress = new Progress(journal.changes, journal.path);
  const changed = progress.changedMeanwhile();
  if (changed.length > 0) throw new UsageError(explainStop(session, journal, changed));
  const isAtStart = progress.isAtStart();
  // Only new files are left after `git restore .`, and that user has given the edit up. Version 1 promised to finish.
  const goesBack = isAtStart || (journal.version > 1 && progress.sparesOldFiles());
  const failure = advance((goesBack ? new Progress(reversed(journal.changes), journal.path) : progress).stations());
  if (failure) throw new Error(`${failure.path}: ${Object(failure.error).message}`);
  removeEmptyFolders(journal.changes);
  if (isAtStart) return [];
  const done = `${goesBack ? "Undid" : "Finished"} an edit that was interrupted in ${placeOf(session, journal)}.`;
  const newer = newerBystanders(journal, chosen);
  if (newer.length === 0) return [done];
  return [done, `That edit was not checked against ${listOf(session, newer)}, written since; build to be sure.`];
}

/** Such a file may rely on what the edit takes away, such as a global using. */
function newerBystanders(journal: Journal, chosen: ReadonlySet<string>): string[] {
  const timeOf = (file: string) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const [own, begun] = [new Set(pathsOf(journal.changes)), timeOf(journal.path)];
  return [...chosen].filter((file) => !own.has(file) && timeOf(file) > begun);
}

function listOf(session: Session, files: readonly string[]): string {
  const names = files.slice(0, MAX_FILES_NAMED).map((file) => session.display(file));
  return names.join(", ") + (files.length > names.length ? ` and ${files.length - names.length} more` : "");
}

function explainStop(session: Session, journal: Journal, changed: readonly string[]): string {
  const first = session.display(changed[0]);
  const cure = contentsOf(changed[0])
    ? `rename ${first} to ${first}${SET_ASIDE}`
    : `create an empty file ${first}${SET_ASIDE}`;
  return [
    `An edit in ${placeOf(session, journal)} was interrupted, and ${listOf(session, changed)}`,
    `${changed.length === 1 ? "has" : "have"} changed since, so it is neither finished nor undone.`,
    `To go on, ${cure}${changed.length === 1 ? "" : ", do likewise for the others,"} and run again;`,
    `then make your own change once more. ${adviceToGiveUp(session, journal.path)}`,
  ].join(" ");
}
