import path from "node:path";
import { countOf } from "../report/output";
import type { RunOutcome } from "../run/outcome";
import { runGit } from "../workspace/git/git";

/** A hook that checks the work tree would otherwise pass a fix that was never staged. */
export function notesOnUnstagedChanges({ files }: RunOutcome, cwd: string): string[] {
  if (files.length === 0) return [];
  const listed = runGit(cwd, ["ls-files", "--modified", "-z", "--", ":/"]).toString().split("\0");
  const modified = new Set(listed.map((name) => path.resolve(cwd, name)));
  const unstaged = files.filter((file) => modified.has(path.resolve(cwd, file.path)));
  if (unstaged.length === 0) return [];
  const subject = unstaged[0].path + (unstaged.length > 1 ? ` and ${countOf(unstaged.length - 1, "more file")}` : "");
  return [`Not all changes to ${subject} are staged; what was checked is the work tree.`];
}
