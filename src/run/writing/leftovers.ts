import fs from "node:fs";
import path from "node:path";
import { foldersUpFrom, isWithin } from "../../workspace/disk/paths";
import type { Session } from "../session";
import { folderAround, pathsOf } from "./files";
import { readJournal, type Journal } from "./journal";
import { leftoversIn } from "./scratch";

/** The scratch files of ended runs in the working folder, in the folders of some files, and in all folders above them. */
export function leftoversAround(session: Session, files: Iterable<string>): string[] {
  const near = new Set([session.cwd]);
  for (const file of files) {
    near.add(path.dirname(file)).add(path.dirname(session.workspace.projectOf(file) ?? file));
  }
  // Above the repository lie folders such as /tmp, where anybody may leave a file.
  const isTrusted = (leftover: string) =>
    near.has(path.dirname(leftover)) ||
    isWithin(session.workspace.rootOf(path.join(session.cwd, "any")), leftover) ||
    fs.lstatSync(leftover, { throwIfNoEntry: false })?.uid === (process.getuid?.() ?? 0);
  return [...new Set([...near].flatMap(foldersUpFrom))].flatMap(leftoversIn).filter(isTrusted);
}

/** For a run that writes nothing, and so cannot finish them. */
export function notesOnInterruptedEdits(session: Session, files: Iterable<string>): string[] {
  const journals = leftoversAround(session, files).filter(isJournal);
  const places = journals.map((journal) => {
    try {
      return placeOf(session, readJournal(journal));
    } catch {
      // The run that writes will say what is wrong with it.
      return session.display(path.dirname(journal)) || ".";
    }
  });
  return [...new Set(places)].map((place) => `An edit in ${place} was interrupted; the next --write finishes it.`);
}

export function isJournal(leftover: string): boolean {
  return leftover.endsWith(".journal");
}

/** The folder that an edit is about, as reports show it. */
export function placeOf(session: Session, { changes }: Journal): string {
  return session.display(folderAround(pathsOf(changes))) || ".";
}
