import type { Overlay } from "../../changes/overlay";
import { isSourceName } from "../disk/paths";
import { blobOverlay } from "./blobs";
import { readIndex } from "./changed-files";
import { listPaths, requireGitRoot } from "./git";

/**
 * How the checkout as it is staged differs from the disk, submodules too. Untracked C# files are not there. Other
 * untracked files are, like ignored ones, since they may be this machine's part of the build.
 */
export function stagedOverlay(folder: string): Overlay {
  const root = requireGitRoot(folder);
  const entries = readIndex(root);
  const blobs = new Map(entries.flatMap(({ kind, path, object }) => (kind === "file" ? [[path, object]] : [])));
  const changed = [
    ...listPaths(root, ["ls-files", "--modified", "-z"]).filter((file) => blobs.has(file)),
    ...listPaths(root, ["ls-files", "--others", "--exclude-standard", "-z"]).filter(isSourceName),
  ];
  const inSubmodules = entries.flatMap(({ kind, path }) => (kind === "submodule" ? [...stagedOverlay(path)] : []));
  return new Map([...blobOverlay(changed, blobs, root), ...inSubmodules]);
}
