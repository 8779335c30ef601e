import path from "node:path";
import { countOf } from "../report/output";
import type { RunOutcome } from "../run/results/outcome";
import { pathKey } from "../workspace/disk/paths";
import { listPaths, requireGitRoot } from "../workspace/git/git";
import { rootFor } from "./repository-paths";

/** Where the index and the work tree differ, says which of them the run read. */
export function notesOnUnstagedChanges({ files }: RunOutcome, cwd: string, read: "index" | "work tree"): string[] {
  if (files.length === 0) return [];
  const root = requireGitRoot(rootFor(files, cwd));
  const modified = new Set(listPaths(root, ["ls-files", "--modified", "-z"]).map(pathKey));
  const unstaged = files.filter((file) => modified.has(pathKey(path.resolve(cwd, file.path))));
  if (unstaged.length === 0) return [];
  const subject = unstaged[0].path + (unstaged.length > 1 ? ` and ${countOf(unstaged.length - 1, "more file")}` : "");
  const judged = read === "index" ? "the staged text" : "the work tree";
  return [`Not all changes to ${subject} are staged; what was checked is ${judged}.`];
}
