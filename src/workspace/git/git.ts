import fs from "node:fs";
import path from "node:path";
import { distinct } from "../../collections";
import { causeOf, WorkspaceError } from "../errors";
import { diskFileSystem } from "../disk/file-system";
import { foldersUpFrom } from "../disk/paths";
import { loadChildProcess } from "../libraries";

/** The nearest folder with a `.git`. Asking git would take longer than a small run. */
export function checkoutAbove(folder: string): string | undefined {
  return foldersUpFrom(folder).find((one) => fs.existsSync(path.join(one, ".git")));
}

/** The top of the checkout that holds the folder, with links resolved. */
export function gitRoot(folder: string): string | undefined {
  // With the GIT_DIR of a hook, git takes any folder that it is started in for the top.
  const { status, stdout } = spawnGit(checkoutAbove(folder) ?? folder, ["rev-parse", "--show-toplevel"]);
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

export function requireGitRoot(folder: string): string {
  const root = gitRoot(folder);
  if (root === undefined)
    throw new WorkspaceError("git-failed", "not in a git checkout, or git is not installed", folder);
  return root;
}

export function resolveCommit(ref: string, root: string): string {
  const commit = ref.startsWith("-") ? undefined : objectNamed(`${ref}^{commit}`, root);
  if (commit === undefined) throw new WorkspaceError("git-failed", `git knows no commit named ${ref}`);
  return commit;
}

export function objectNamed(name: string, root: string): string | undefined {
  const { status, stdout } = spawnGit(root, ["rev-parse", "--verify", "--quiet", name]);
  return status === 0 ? stdout.toString().trim() : undefined;
}

/** The absolute paths that a command prints, each ended by NUL. */
export function listPaths(root: string, args: readonly string[], prefixLength = 0): string[] {
  const names = runGit(root, args).toString().split("\0");
  return names.filter((name) => name !== "").map((name) => path.resolve(root, name.slice(prefixLength)));
}

export function runGit(folder: string, args: readonly string[], input?: string | Uint8Array): Buffer {
  const { status, stdout, stderr, error } = spawnGit(folder, args, input);
  if (status === 0) return stdout;
  throw new WorkspaceError("git-failed", `git ${args[0]} failed: ${causeOf(error ?? stderr.toString())}`);
}

export function spawnGit(cwd: string, args: readonly string[], input?: string | Uint8Array) {
  const options = { cwd, input, env: environmentIn(cwd), maxBuffer: Infinity };
  return loadChildProcess().spawnSync("git", ["--no-optional-locks", ...args], options);
}

const REPOSITORY_VARIABLES = ["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR"];

/** What git tells a hook is about the hook's own checkout, and would mislead it in a submodule. */
function environmentIn(folder: string): NodeJS.ProcessEnv {
  const isTold = REPOSITORY_VARIABLES.some((name) => name in process.env);
  if (!isTold || checkoutAbove(folder) === checkoutAbove(diskFileSystem.realPath("."))) return process.env;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLES.includes(name)));
}
