import path from "node:path";
import { remember } from "../../collections";
import { WorkspaceError } from "../errors";
import { type DirectoryEntry, diskFileSystem, type FileSystem } from "../disk/file-system";
import { changedSince, requireGitRoot, resolveCommit, runGit } from "./git";
import { childOf, foldersUpFrom, isSourceName, isWithin } from "../disk/paths";

const BLOBS_PER_CALL = 500;

/**
 * The checkout as it was at a commit. What git ignores (`obj`), submodules, and all outside the checkout are as on disk.
 * Only the files that differ from the work tree are asked of git.
 */
export function gitFileSystem(ref: string, folder: string): FileSystem {
  const root = requireGitRoot(folder);
  const commit = resolveCommit(ref, root);
  return blobFileSystem(root, blobsOf(commit, root), new Set(changedSince(commit, root)));
}

/** The disk, but each changed file has the content of its blob, or is absent if it has none. */
export function blobFileSystem(
  root: string,
  blobs: ReadonlyMap<string, string>,
  changed: ReadonlySet<string>,
  disk: FileSystem = diskFileSystem,
): FileSystem {
  const restored = new Map<string, Map<string, DirectoryEntry>>();
  for (const file of changed) {
    const steps = blobs.has(file) ? foldersUpFrom(file).filter((step) => step !== root && isWithin(root, step)) : [];
    for (const step of steps) {
      const name = path.basename(step);
      remember(restored, path.dirname(step), () => new Map()).set(name, { name, isDirectory: step !== file });
    }
  }
  const contents = new Map<string, Buffer>();
  const sourceBlobs = [...changed].filter(isSourceName).flatMap((file) => blobs.get(file) ?? []);
  const contentOf = (blob: string) => {
    // Starting git costs more than reading a file, and changed sources are asked for one after another.
    const start = contents.has(blob) ? -1 : sourceBlobs.indexOf(blob);
    const batch = start < 0 ? [blob] : sourceBlobs.slice(start, start + BLOBS_PER_CALL);
    for (const [name, bytes] of readBlobs(
      batch.filter((one) => !contents.has(one)),
      root,
    ))
      contents.set(name, bytes);
    return contents.get(blob);
  };
  return {
    readFile(file) {
      if (!changed.has(file)) return disk.readFile(file);
      const blob = blobs.get(file);
      return blob === undefined ? undefined : contentOf(blob);
    },
    readDirectory(directory) {
      const real = disk.realPath(directory);
      const [onDisk, former] = [disk.readDirectory(real), restored.get(real)];
      if (!onDisk && !former) return undefined;
      const isAsItWas = ({ name, isDirectory, isLink }: DirectoryEntry) =>
        !former?.has(name) && ((isDirectory && !isLink) || !changed.has(childOf(real, name)));
      return [...(onDisk ?? []).filter(isAsItWas), ...(former?.values() ?? [])];
    },
    realPath: disk.realPath,
  };
}

/** Git answers each name with a line that ends in the size, then the content and a line break. */
function readBlobs(names: readonly string[], root: string): [string, Buffer][] {
  if (names.length === 0) return [];
  const output = runGit(root, ["cat-file", "--batch"], `${names.join("\n")}\n`);
  let position = 0;
  return names.map((name) => {
    const start = output.indexOf("\n", position) + 1;
    const size = Number(output.toString("latin1", position, start).split(" ")[2]);
    if (Number.isNaN(size)) throw new WorkspaceError("git-failed", `git cannot read the object ${name}`);
    position = start + size + 1;
    return [name, output.subarray(start, start + size)];
  });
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
