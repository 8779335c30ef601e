import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** A path as project files write it, with either kind of slash, made absolute. */
export function resolveWritten(folder: string, written: string): string {
  return path.resolve(folder, withSlashes(written));
}

export function withSlashes(text: string): string {
  return text.replaceAll("\\", "/");
}

/** Faster than `path.join`, for a normal folder and a plain name. */
export function childOf(folder: string, name: string): string {
  return folder.endsWith(path.sep) ? folder + name : folder + path.sep + name;
}

/** True for the folder itself too. */
export function isWithin(folder: string, file: string): boolean {
  return file === folder || file.startsWith(childOf(folder, ""));
}

/** Windows and macOS take two paths that differ in letter case for one, and git may know a file by either. */
export function ignoresCase(): boolean {
  return process.platform === "win32" || process.platform === "darwin";
}

/** Equal for two paths that this system takes for one. */
export function pathKey(file: string): string {
  return ignoresCase() ? file.toLowerCase() : file;
}

/** The folder and those above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const folders = [folder];
  for (let parent = path.dirname(folder); parent !== folders.at(-1); parent = path.dirname(parent)) {
    folders.push(parent);
  }
  return folders;
}

export function stemOf(file: string): string {
  return path.basename(file, path.extname(file));
}

export const isSourceName = (name: string): boolean => /\.cs$/i.test(name);
export const isProjectName = (name: string): boolean => /\.csproj$/i.test(name);
export const isSolutionName = (name: string): boolean => /\.sln[xf]?$/i.test(name);

/** macOS keeps a file's attributes in `._Name` on other systems' disks. */
export const isFinderName = (name: string): boolean => name.startsWith("._");

/** Build output and tools' own folders, which hold nobody's sources. */
export const isToolFolderName = (name: string): boolean => /^(bin|obj|node_modules|\.git|\.vs)$/i.test(name);

/** For a search below the root that nobody asked for by name. */
export function isWorthEntering(root: string, folder: string, name: string): boolean {
  return !isSharedFolder(root) && isWithin(root, folder) && !isToolFolderName(name) && !name.startsWith(".");
}

/** A folder whose contents have nothing to do with each other. On Windows, a checkout may have a drive to itself. */
export function isSharedFolder(folder: string): boolean {
  if (folder === path.dirname(folder)) return !fs.existsSync(childOf(folder, ".git"));
  return isWithin(folder, HOME) || TEMPORARY.includes(folder);
}

const HOME = os.homedir();
const TEMPORARY = [os.tmpdir(), `/private${os.tmpdir()}`, "/tmp", "/private/tmp"];
