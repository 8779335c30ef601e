import path from "node:path";
import { remember } from "./collections";
import { type DirectoryEntry, diskFileSystem, type FileSystem } from "./file-system";
import { changedSince, requireGitRoot, resolveCommit, runGit } from "./git";
import { childOf, foldersUpFrom, isWithin } from "./paths";

/**
 * The checkout as it was at a commit. What git ignores (`obj`), submodules, and all outside the checkout are as on disk.
 * Only the files that differ from the work tree are asked of git.
 */
export function gitFileSystem(ref: string, folder: string): FileSystem {
  const root = requireGitRoot(folder);
  const commit = resolveCommit(ref, root);
  const blobs = blobsOf(commit, root);
  const changed = new Set(changedSince(commit, root));
  const restored = new Map<string, Map<string, DirectoryEntry>>();
  for (const file of changed) {
    const steps = blobs.has(file) ? foldersUpFrom(file).filter((step) => step !== root && isWithin(root, step)) : [];
    for (const step of steps) {
      const name = path.basename(step);
      remember(restored, path.dirname(step), () => new Map()).set(name, { name, isDirectory: step !== file });
    }
  }
  const contents = new Map<string, Buffer>();
  return {
    readFile(file) {
      if (!changed.has(file)) return diskFileSystem.readFile(file);
      const blob = blobs.get(file);
      return blob === undefined ? undefined : remember(contents, blob, () => runGit(root, ["cat-file", "blob", blob]));
    },
    readDirectory(directory) {
      const real = diskFileSystem.realPath(directory);
      const [onDisk, former] = [diskFileSystem.readDirectory(real), restored.get(real)];
      if (!onDisk && !former) return undefined;
      const isAsItWas = ({ name, isDirectory, isLink }: DirectoryEntry) =>
        !former?.has(name) && ((isDirectory && !isLink) || !changed.has(childOf(real, name)));
      return [...(onDisk ?? []).filter(isAsItWas), ...(former?.values() ?? [])];
    },
    realPath: diskFileSystem.realPath,
  };
}

/** The object name of each plain file. */
function blobsOf(commit: string, root: string): Map<string, string> {
  const blobs = new Map<string, string>();
  for (const line of runGit(root, ["ls-tree", "-r", "-z", commit]).toString().split("\0")) {
    const match = /^100\d+ blob (\w+)\t(.*)$/s.exec(line);
    if (match) blobs.set(path.resolve(root, match[2]), match[1]);
  }
  return blobs;
}
