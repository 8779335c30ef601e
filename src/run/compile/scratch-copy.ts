import fs from "node:fs";
import path from "node:path";
import { SdkError } from "./sdk";

const NOT_COPIED = new Set([".git", ".vs", "node_modules"]);
const BUILD_OUTPUT = new Set(["bin", "obj"]);
const SETTINGS = /^(directory\.(build|packages)\.(props|targets|rsp)|global\.json|nuget\.config|.*\.slnx?)$/i;
const BUILD_FILE = /\.(\w+proj|props|targets|projitems)$/i;
const UPWARD_PATH = /(?:\.\.[\\/])+[^"'<>;*$]*/g;

/** A copy of all that some projects may need, so that building them never touches the user's tree. */
export class ScratchCopy {
  private readonly folder: string;
  private readonly roots: string[] = [];

  constructor(
    private readonly scratch: string,
    private readonly projects: readonly string[],
  ) {
    this.folder = path.join(scratch, "tree");
    for (const project of projects) this.add(repositoryOf(project));
  }

  /** The copy keeps whole paths, so that relative ones between its parts still hold. */
  pathOf(original: string): string {
    return path.join(this.folder, original.slice(path.parse(original).root.length));
  }

  /** A text with the paths of the copy turned back into the user's. */
  original(text: string): string {
    return text.replaceAll(this.folder + path.sep, path.parse(this.projects[0]).root);
  }

  private add(root: string): void {
    if (this.holds(root)) return;
    if (root === path.dirname(root)) throw new SdkError(`cannot copy all of ${root} in order to build it`);
    this.roots.push(root);
    const buildFiles: string[] = [];
    this.copy(root, buildFiles, []);
    for (const needed of buildFiles.flatMap(pathsAbove))
      this.add(BUILD_FILE.test(needed) ? repositoryOf(needed) : needed);
  }

  private holds(file: string): boolean {
    return this.roots.some((root) => file === root || file.startsWith(root + path.sep));
  }

  // Links are followed, since a build could write through a copied link into the user's tree.
  private copy(source: string, buildFiles: string[], ancestors: string[]): void {
    if (!fs.existsSync(source)) return;
    const target = this.pathOf(source);
    const stats = fs.statSync(source);
    if (stats.isFile()) {
      fs.mkdirSync(path.dirname(target), { recursive: true });
      if (!fs.existsSync(target)) fs.copyFileSync(source, target, fs.constants.COPYFILE_FICLONE);
      if (BUILD_FILE.test(source)) buildFiles.push(source);
    }
    const real = fs.realpathSync(source);
    if (!stats.isDirectory() || real === this.scratch || ancestors.includes(real)) return;
    const names = fs.readdirSync(source);
    const isProjectFolder = names.some((name) => /\.\w+proj$/i.test(name));
    for (const name of names) {
      if (NOT_COPIED.has(name) || (isProjectFolder && BUILD_OUTPUT.has(name))) continue;
      this.copy(path.join(source, name), buildFiles, [...ancestors, real]);
    }
  }
}

/** The outermost folder with a solution or build settings, within the work tree that holds a project. */
function repositoryOf(project: string): string {
  let outermost = path.dirname(project);
  for (let folder = outermost; folder !== path.dirname(folder); folder = path.dirname(folder)) {
    const names = fs.readdirSync(folder);
    if (names.some((name) => SETTINGS.test(name))) outermost = folder;
    if (names.includes(".git")) break;
  }
  return outermost;
}

/** What a build file reaches through `..`, leaving out the folders that merely hold it. */
function pathsAbove(buildFile: string): string[] {
  return Array.from(fs.readFileSync(buildFile, "utf8").matchAll(UPWARD_PATH), ([written]) =>
    path.resolve(path.dirname(buildFile), written.trim().replaceAll("\\", "/")),
  ).filter((found) => !buildFile.startsWith(path.join(found, path.sep)) && fs.existsSync(found));
}
