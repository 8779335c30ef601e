import fs from "node:fs";
import path from "node:path";
import { changedSince, listPaths, objectNamed, requireGitRoot, resolveCommit, runGit, spawnGit } from "./git";

/**
 * What changed since this branch left the ref, so that what others did there does not count. A folder in the list, such
 * as a new submodule, stands for all that it holds.
 */
export function changedOnBranch(ref: string, folder: string): string[] {
  const root = requireGitRoot(folder);
  const commit = resolveCommit(ref, root);
  const base = spawnGit(root, ["merge-base", commit, "HEAD"]);
  return withSubmodules(root, base.status === 0 ? base.stdout.toString().trim() : commit, changedSince);
}

/** What the next commit would change. A folder in the list stands for all that it holds. */
export function stagedFiles(folder: string): string[] {
  const root = requireGitRoot(folder);
  const differing = (commit: string | undefined, checkout: string) =>
    listPaths(checkout, ["diff", "--cached", "--name-only", "--no-renames", "-z", ...(commit ? [commit] : []), "--"]);
  const head = objectNamed("HEAD", root);
  return head ? withSubmodules(root, head, differing) : differing(undefined, root);
}

export interface IndexEntry {
  readonly path: string;
  readonly kind: "file" | "submodule";
  readonly object: string;
}

/** Links, files with a merge conflict, and submodules that are not checked out are left out. */
export function readIndex(root: string): IndexEntry[] {
  const lines = runGit(root, ["ls-files", "--stage", "-z"]).toString().split("\0");
  return lines.flatMap((line): IndexEntry[] => {
    const [, mode, object, name] = /^(100|160)\d+ (\w+) 0\t(.*)$/s.exec(line) ?? [];
    if (!mode) return [];
    const entry = { path: path.resolve(root, name), object };
    if (mode === "100") return [{ ...entry, kind: "file" }];
    return fs.existsSync(path.join(entry.path, ".git")) ? [{ ...entry, kind: "submodule" }] : [];
  });
}

/** Git names only a submodule's folder. Its files are compared with the commit that `commit` records for it. */
function withSubmodules(root: string, commit: string, list: (commit: string, root: string) => string[]): string[] {
  const submodules = readIndex(root).flatMap((entry) => (entry.kind === "submodule" ? [entry.path] : []));
  const inner = submodules.flatMap((folder) => {
    const recorded = objectNamed(`${commit}:${path.relative(root, folder).replaceAll(path.sep, "/")}`, root);
    return recorded && objectNamed(`${recorded}^{commit}`, folder) ? withSubmodules(folder, recorded, list) : [folder];
  });
  return [...list(commit, root).filter((file) => !submodules.includes(file)), ...inner];
}
