import path from "node:path";
import type { Session } from "../session";
import { leftoversIn } from "./scratch";

/** The scratch files of ended runs in the working folder, and in the folders of some files and of their projects. */
export function leftoversAround(session: Session, files: Iterable<string>): string[] {
  const folders = new Set([session.cwd]);
  for (const file of files) {
    folders.add(path.dirname(file)).add(path.dirname(session.workspace.projectOf(file) ?? file));
  }
  return [...folders].flatMap(leftoversIn);
}

/** For a run that writes nothing, and so cannot finish them. */
export function notesOnInterruptedEdits(session: Session, files: Iterable<string>): string[] {
  const journals = leftoversAround(session, files).filter((leftover) => leftover.endsWith(".journal"));
  const folders = new Set(journals.map((journal) => session.display(path.dirname(journal)) || "."));
  return [...folders].map((folder) => `An edit in ${folder} was interrupted; the next --write finishes it.`);
}
