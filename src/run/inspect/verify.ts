import fs from "node:fs";
import path from "node:path";
import { distinct } from "../../collections";
import { isMarkupName } from "../../markup/markup";
import { isImportsName } from "../../markup/razor/unit";
import { Difference, seesAnything, type FilePair } from "../../proof/difference";
import { orError, WorkspaceError } from "../../workspace/errors";
import { gitRoot } from "../../workspace/git/git";
import { mergeRevisions, readRevision, type Revision } from "../../workspace/git/revision";
import { TaskCache } from "../cache/task-cache";
import { choose } from "../choosing/choose";
import { homeOf } from "../choosing/choose-steps";
import type { FileChoice } from "../options";
import type { VerifyTask } from "../pipeline/verify-task";
import { resolveLinks, type Session } from "../session";
import { FileTrouble, reasonFor } from "../errors/trouble";
import { UsageError } from "../errors/usage-error";
import { doTasks } from "../workers/scheduler";
import { Findings, type Inspection } from "./inspection";

/** Compares the chosen files with the repository as it was at a git ref. It reads git's objects and writes nothing. */
export async function verify(session: Session, choice: FileChoice, ref: string, jobs?: number): Promise<Inspection> {
  const files = choose(session, { ...choice, includeMarkup: true }).map((file) => file.path);
  const revision = mergeRevisions(checkoutsOf(session, choice.paths ?? []).map((root) => readRevision(ref, root)));
  const { overlay, formerPaths, commits } = revision;
  const snapshot = session.snapshot.overlaid(overlay);
  const difference = new Difference(snapshot, session.snapshot, changedFilesOf(revision), true);

  const findings = new Findings(session);
  const tasks: VerifyTask[] = [];
  const notCompared = { newFiles: 0, rewrittenStatements: 0 };
  // An imports file or a project file decides about the classes of other markup files.
  const mayChangeClasses = snapshot.workspace !== session.workspace || [...overlay.keys()].some(isImportsName);
  for (const file of files) {
    findings.add(file, []);
    const formerPath = formerPaths.get(file) ?? file;
    if (overlay.has(formerPath) && !overlay.get(formerPath)) {
      notCompared.newFiles++;
      continue;
    }
    try {
      const builds = session.workspace.compilationsFor(file);
      const old = orError(() => snapshot.workspace.compilationsFor(formerPath));
      if (old instanceof WorkspaceError) {
        const message = `at ${ref}, ${session.shorten(old.message)}`;
        throw new FileTrouble({ code: old.code, message, help: "verify against a commit whose projects can be read" });
      }
      const seen = difference.seenFrom(old, builds);
      const isChanged = overlay.has(formerPath) || (isMarkupName(file) && mayChangeClasses);
      if (isChanged || seesAnything(seen)) tasks.push({ kind: "verify", path: file, formerPath, isChanged, seen });
      for (const gap of builds.flatMap(({ gaps }) => gaps)) findings.noteGap(gap);
    } catch (error) {
      findings.fail(file, reasonFor(error, "bad-input", file, session));
    }
  }

  // The old state is the commits and the disk, as long as its projects are those of the disk.
  const isKnown = snapshot.workspace === session.workspace || [...overlay.keys()].every((file) => /\.cs$/i.test(file));
  const cache = isKnown ? TaskCache.open(session, [], tasks.length, commits.join()) : undefined;
  const stage = { session, sources: [], transforms: [], overlay, snapshot, jobs, cache };
  await doTasks(
    stage,
    tasks,
    (task) => homeOf(session, task.path),
    (task, { reasons, rewritten, gaps, markupGaps = [], inOtherFiles = [], error }) => {
      if (error) findings.fail(task.path, error);
      else findings.add(task.path, reasons);
      for (const gap of gaps) findings.noteGap(gap);
      for (const gap of markupGaps) findings.noteMarkupGap(gap);
      for (const { path, reason } of inOtherFiles) findings.add(path, [reason]);
      notCompared.rewrittenStatements += rewritten;
    },
  );
  if (!session.index.hasLateGaps) cache?.save();

  for (const folder of revision.unreadSubmodules) {
    findings.note(
      `the submodule ${session.display(folder)} was not compared, since it lacks its old commit; run git fetch there`,
    );
  }
  return { ...findings.result(), notCompared };
}

/** The checkouts that hold the paths named. A submodule counts by itself only if nothing around it is named. */
function checkoutsOf(session: Session, paths: readonly string[]): string[] {
  const folders = (paths.length > 0 ? paths : ["."]).map((written) => {
    let folder = resolveLinks(path.resolve(session.cwd, written));
    while (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) folder = path.dirname(folder);
    return session.workspace.rootOf(path.join(folder, "any"));
  });
  const roots = distinct(folders).map((folder) => {
    const root = gitRoot(folder);
    if (root !== undefined) return root;
    throw new UsageError(`verify needs a git repository, and ${session.display(folder) || "."} is in none.`);
  });
  return distinct(roots).filter((root) => !roots.some((other) => root.startsWith(other + path.sep)));
}

function changedFilesOf({ overlay, formerPaths }: Revision): FilePair[] {
  const moved = new Set([...formerPaths].flat());
  const others = [...overlay].filter(([file]) => !moved.has(file));
  return [
    ...[...formerPaths].map(([after, before]) => ({ before, after })),
    ...others.map(([file, was]) => ({ before: was && file, after: fs.existsSync(file) ? file : undefined })),
  ];
}
