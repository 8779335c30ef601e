import { diskFileSystem, type FileSystem } from "../disk/file-system";
import { isSourceName } from "../disk/paths";
import { readIndex } from "./changed-files";
import { listPaths, requireGitRoot } from "./git";
import { blobFileSystem } from "./git-file-system";

/**
 * The checkout as it is staged, submodules too; the disk itself where the two do not differ. Untracked C# files are not
 * there. Other untracked files are, like ignored ones, since they may be this machine's part of the build.
 */
export function indexFileSystem(folder: string, disk: FileSystem = diskFileSystem): FileSystem {
  const root = requireGitRoot(folder);
  const entries = readIndex(root);
  const blobs = new Map(entries.flatMap(({ kind, path, object }) => (kind === "file" ? [[path, object]] : [])));
  const changed = new Set([
    ...listPaths(root, ["ls-files", "--modified", "-z"]).filter((file) => blobs.has(file)),
    ...listPaths(root, ["ls-files", "--others", "--exclude-standard", "-z"]).filter(isSourceName),
  ]);
  return entries
    .filter(({ kind }) => kind === "submodule")
    .reduce(
      (system, submodule) => indexFileSystem(submodule.path, system),
      changed.size === 0 ? disk : blobFileSystem(root, blobs, changed, disk),
    );
}
