import path from "node:path";
import type { Overlay } from "../../changes/overlay";
import { remember } from "../../collections";
import type { DirectoryEntry, FileSystem } from "./file-system";
import { childOf } from "./paths";

/** A file system with some files changed, added or taken away. Folders are made as needed. */
export function overlayFileSystem(system: FileSystem, overlay: Overlay): FileSystem {
  const entries = new Map<string, Map<string, DirectoryEntry>>();
  for (const [file, bytesOf] of overlay) {
    for (let step = file; bytesOf && step !== path.dirname(step); step = path.dirname(step)) {
      const [name, inFolder] = [path.basename(step), remember(entries, path.dirname(step), () => new Map())];
      if (inFolder.has(name)) break;
      inFolder.set(name, { name, isDirectory: step !== file });
    }
  }
  const parents = new Set([...overlay.keys()].map((file) => path.dirname(file)));
  return {
    ...system,
    readFile: (file) => (overlay.has(file) ? overlay.get(file)?.() : system.readFile(file)),
    readDirectory(folder) {
      const real = system.realPath(folder);
      const [listed, added] = [system.readDirectory(folder), entries.get(real)];
      const isThere = ({ name }: DirectoryEntry) => listed?.some((entry) => entry.name === name);
      // The very same list tells the caller that what it knows of the folder still holds.
      if (!parents.has(real) && [...(added?.values() ?? [])].every(isThere)) return listed;
      const kept = (listed ?? []).filter(({ name, isDirectory }) => isDirectory || !overlay.has(childOf(real, name)));
      const names = new Set(kept.map(({ name }) => name));
      return [...kept, ...[...(added?.values() ?? [])].filter(({ name }) => !names.has(name))];
    },
  };
}
