import path from "node:path";
import { distinct } from "../../collections";
import { causeOf, WorkspaceError } from "../errors";
import { diskFileSystem } from "../disk/file-system";
import { loadChildProcess } from "../libraries";

/** The top of the checkout that holds the folder, with links resolved. */
export function gitRoot(folder: string): string | undefined {
  const { status, stdout } = spawnGit(folder, ["rev-parse", "--show-toplevel"]);
  return status === 0 ? diskFileSystem.realPath(path.resolve(stdout.toString().replace(/\r?\n$/, ""))) : undefined;
}

/** The files in which the work tree differs from a commit, untracked and deleted ones included. */
export function changedSince(ref: string, folder: string): string[] {
  const root = requireGitRoot(folder);
  // A plain `git diff` would rewrite the index. These two together miss nothing that it lists.
  const staged = listPaths(root, [
    "diff",
    "--cached",
    "--name-only",
    "--no-renames",
    "-z",
    resolveCommit(ref, root),
    "--",
  ]);
  const status = ["status", "--porcelain", "--no-renames", "--untracked-files=all", "--ignore-submodules", "-z"];
  return distinct([...staged, ...listPaths(root, status, "XY ".length)]);
}

/** Like `changedSince`, but from where this branch left the ref, so that what others did there does not count. */
export function changedOnBranch(ref: string, folder: string): string[] {
  const root = requireGitRoot(folder);
  const commit = resolveCommit(ref, root);
  const base = spawnGit(root, ["merge-base", commit, "HEAD"]);
  return changedSince(base.status === 0 ? base.stdout.toString().trim() : commit, root);
}

export function stagedFiles(folder: string): string[] {
  return listPaths(requireGitRoot(folder), ["diff", "--cached", "--name-only", "--no-renames", "-z"]);
}

export function requireGitRoot(folder: string): string {
  const root = gitRoot(folder);
  if (root === undefined)
    throw new WorkspaceError("git-failed", "not in a git checkout, or git is not installed", folder);
  return root;
}

export function resolveCommit(ref: string, root: string): string {
  const found = ref.startsWith("-")
    ? undefined
    : spawnGit(root, ["rev-parse", "--verify", "--quiet", `${ref}^{commit}`]);
  if (found?.status !== 0) throw new WorkspaceError("git-failed", `git knows no commit named ${ref}`);
  return found.stdout.toString().trim();
}

/** The absolute paths that a command prints, each ended by NUL. */
function listPaths(root: string, args: readonly string[], prefixLength = 0): string[] {
  const names = runGit(root, args).toString().split("\0");
  return names.filter((name) => name !== "").map((name) => path.resolve(root, name.slice(prefixLength)));
}

export function runGit(folder: string, args: readonly string[], input?: string): Buffer {
  const { status, stdout, stderr, error } = spawnGit(folder, args, input);
  if (status === 0) return stdout;
  throw new WorkspaceError("git-failed", `git ${args[0]} failed: ${causeOf(error ?? stderr.toString())}`);
}

function spawnGit(cwd: string, args: readonly string[], input?: string) {
  return loadChildProcess().spawnSync("git", ["--no-optional-locks", ...args], { cwd, input, maxBuffer: Infinity });
}
