import { existsSync } from "node:fs";
import path from "node:path";
import type { Overlay } from "../../changes/overlay";
import { diskFileSystem } from "../disk/file-system";
import { isSourceName } from "../disk/paths";
import { WorkspaceError, orError } from "../errors";
import { blobOverlay } from "./blobs";
import { changedSince, listPaths, resolveCommit, runGit } from "./git";
import { guessMoves } from "./moved-files";

/** A checkout as it was at a commit, told as its difference from the work tree. What git ignores is as on disk. */
export interface Revision {
  /** The commit of the checkout, and that of each submodule. */
  readonly commits: readonly string[];
  readonly overlay: Overlay;
  /** For each file that has moved since, the path that it had. */
  readonly formerPaths: ReadonlyMap<string, string>;
  /** The submodules whose old commit is not there to be read. They count as unchanged. */
  readonly unreadSubmodules: readonly string[];
}

const LIST_TREE = ["ls-tree", "-r", "-z"];

/** Reads git's objects, and only those of files that differ from the work tree. */
export function readRevision(ref: string, root: string): Revision {
  const commit = resolveCommit(ref, root);
  const { blobs, submodules } = treeOf(runGit(root, [...LIST_TREE, commit]), root);
  const listed = changedSince(commit, root);
  // Git names only the folder of a submodule that is new.
  const changed = listed.filter((file) => !submodules.has(file)).flatMap(filesAt);
  const isLinked = (folder: string) =>
    runGit(root, ["ls-files", "--stage", "--", folder]).toString().startsWith("160000");
  const removed = listed
    .filter((folder) => submodules.has(folder) && !isCheckout(folder) && !isLinked(folder))
    .map((folder) => ({ folder, files: readRemovedSubmodule(folder, submodules.get(folder)!, commit, root) }));
  const overlay = new Map([...blobOverlay(changed, blobs, root), ...removed.flatMap(({ files = [] }) => [...files])]);
  const own = {
    commits: [commit],
    overlay,
    formerPaths: formerPathsIn(overlay, commit, root),
    unreadSubmodules: removed.filter(({ files }) => !files).map(({ folder }) => folder),
  };

  const inner = [...submodules]
    .filter(([folder]) => isCheckout(folder))
    .map(([folder, pinned]): Revision => {
      const revision = orError(() => readRevision(pinned, folder));
      const unread = { commits: [], overlay: new Map(), formerPaths: new Map(), unreadSubmodules: [folder] };
      return revision instanceof WorkspaceError ? unread : revision;
    });
  return mergeRevisions([own, ...inner]);
}

function isCheckout(folder: string): boolean {
  return existsSync(path.join(folder, ".git"));
}

function filesAt(place: string): string[] {
  if (!diskFileSystem.readDirectory(place)) return [place];
  if (!isCheckout(place)) return [];
  return listPaths(place, ["ls-files", "--cached", "--others", "--exclude-standard", "-z"]).flatMap(filesAt);
}

/** Git keeps the objects of a submodule that was removed or moved under its name. Undefined if they cannot be read. */
function readRemovedSubmodule(folder: string, pinned: string, commit: string, root: string): Overlay | undefined {
  const files = orError(() => {
    const name = runGit(root, ["config", "-z", "--blob", `${commit}:.gitmodules`, "--list"])
      .toString()
      .split("\0")
      .map((setting) => /^submodule\.(.*)\.path\n(.*)$/s.exec(setting))
      .find((match) => match && path.resolve(root, match[2]) === folder)?.[1];
    if (name === undefined) return undefined;
    const store = path.resolve(
      root,
      runGit(root, ["rev-parse", "--git-path", `modules/${name}`])
        .toString()
        .trim(),
    );
    // Its own work tree may be gone, and git would not start without one.
    const options = [`--git-dir=${store}`, `--work-tree=${root}`];
    const { blobs, submodules } = treeOf(runGit(root, [...options, ...LIST_TREE, pinned]), folder);
    return submodules.size > 0 ? undefined : blobOverlay([...blobs.keys()], blobs, root, options);
  });
  return files instanceof WorkspaceError ? undefined : files;
}

export function mergeRevisions(revisions: readonly Revision[]): Revision {
  return {
    commits: revisions.flatMap(({ commits }) => commits),
    overlay: new Map(revisions.flatMap(({ overlay }) => [...overlay])),
    formerPaths: new Map(revisions.flatMap(({ formerPaths }) => [...formerPaths])),
    unreadSubmodules: revisions.flatMap(({ unreadSubmodules }) => unreadSubmodules),
  };
}

/** Git pairs the files that it tracks. One that was moved and not yet added is new to git, and is paired here. */
function formerPathsIn(overlay: Overlay, commit: string, root: string): Map<string, string> {
  const gone = new Set([...overlay.keys()].filter((file) => overlay.get(file) && !existsSync(file)));
  const formerPaths = new Map<string, string>();
  if (gone.size === 0) return formerPaths;
  const fields = runGit(root, ["diff", "--cached", "-M", "--diff-filter=R", "--name-status", "-z", commit, "--"])
    .toString()
    .split("\0");
  for (let at = 0; at + 2 < fields.length; at += 3) {
    const [from, to] = [path.resolve(root, fields[at + 1]), path.resolve(root, fields[at + 2])];
    if (existsSync(to) && gone.delete(from)) formerPaths.set(to, from);
  }
  const textOf = (bytes: Uint8Array | undefined) => Buffer.from(bytes ?? []).toString("latin1");
  const added = [...overlay.keys()].filter(
    (file) => !overlay.get(file) && !formerPaths.has(file) && isSourceName(file),
  );
  const guessed = guessMoves(
    { paths: [...gone].filter(isSourceName), read: (file) => textOf(overlay.get(file)?.()) },
    { paths: added, read: (file) => textOf(diskFileSystem.readFile(file)) },
  );
  return new Map([...formerPaths, ...guessed]);
}

/** The object name of each plain file, and the commit of each submodule. */
function treeOf(listing: Buffer, root: string): Record<"blobs" | "submodules", Map<string, string>> {
  const tree = { blobs: new Map<string, string>(), submodules: new Map<string, string>() };
  for (const line of listing.toString().split("\0")) {
    const match = /^(100\d+ blob|160000 commit) (\w+)\t(.*)$/s.exec(line);
    if (match) tree[match[1].endsWith("blob") ? "blobs" : "submodules"].set(path.resolve(root, match[3]), match[2]);
  }
  return tree;
}
