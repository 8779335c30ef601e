import fs from "node:fs";
import path from "node:path";

/** All that project loading asks of a disk, so that a git ref can stand in for one. Paths are absolute. */
export interface FileSystem {
  /** Undefined if there is no such file. */
  readFile(path: string): Uint8Array | undefined;
  /** Undefined if there is no such folder; throws if it cannot be listed. A link is described by its target. */
  readDirectory(path: string): readonly DirectoryEntry[] | undefined;
  /** With links resolved; the path itself if it does not exist. */
  realPath(path: string): string;
}

export interface DirectoryEntry {
  readonly name: string;
  readonly isDirectory: boolean;
  readonly isLink?: boolean;
  /** A link whose target is not there, or not yet. */
  readonly isDangling?: boolean;
}

export const diskFileSystem: FileSystem = {
  readFile: (file) => unlessAbsent(() => fs.readFileSync(file)),
  readDirectory(folder) {
    const entries = unlessAbsent(() => fs.readdirSync(folder, { withFileTypes: true }));
    return entries?.map((entry) => describe(folder, entry)).filter((entry) => entry !== undefined);
  },
  realPath: (file) => attempt(() => fs.realpathSync.native(file)) ?? file,
};

const ABSENT = new Set<string | undefined>(["ENOENT", "ENOTDIR", "EISDIR", "ELOOP", "ENAMETOOLONG"]);

/** Pipes and devices are left out: reading one could block for ever. */
function describe(folder: string, entry: fs.Dirent): DirectoryEntry | undefined {
  const isLink = entry.isSymbolicLink();
  const target = isLink ? attempt(() => fs.statSync(path.join(folder, entry.name))) : entry;
  if (!target) return { name: entry.name, isDirectory: false, isLink, isDangling: true };
  if (!(target.isFile() || target.isDirectory())) return undefined;
  return { name: entry.name, isDirectory: target.isDirectory(), isLink };
}

function unlessAbsent<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (ABSENT.has((error as NodeJS.ErrnoException).code)) return undefined;
    throw error;
  }
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
