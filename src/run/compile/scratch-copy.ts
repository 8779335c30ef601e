import fs from "node:fs";
import path from "node:path";
import { foldersUpFrom, isSharedFolder, isWithin } from "../../workspace/disk/paths";
import { SdkError } from "./sdk";

const NOT_COPIED = new Set([".git", ".vs", "node_modules", "$RECYCLE.BIN", "System Volume Information"]);
const BUILD_OUTPUT = new Set(["bin", "obj"]);
const SETTINGS = /^(directory\.(build|packages)\.(props|targets|rsp)|global\.json|nuget\.config|.*\.slnx?)$/i;
const BUILD_FILE = /\.(\w+proj|props|targets|projitems)$/i;
const UPWARD_PATH = /((?:\.\.[\\/])+)[^"'<>;*$]*/g;

/** A copy of all that some projects may need, so that building them never touches the user's tree. */
export class ScratchCopy {
  private readonly roots: string[] = [];
  private readonly files = new Set<string>();
  /** The roots, and the folders that build files climb to with `..`. */
  private readonly reached: string[] = [];
  /** For each drive, the folder that holds all of that, and its copy. Whole paths would pass Windows' limit sooner. */
  private readonly tops: { readonly original: string; readonly copy: string }[];

  constructor(
    private readonly scratch: string,
    projects: readonly string[],
  ) {
    for (const project of projects) this.add(repositoryOf(project));
    const driveOf = (file: string) => path.parse(file).root;
    this.tops = [...new Set(this.reached.map(driveOf))].map((drive, index) => {
      const onDrive = this.reached.filter((file) => driveOf(file) === drive);
      const original = foldersUpFrom(onDrive[0]).find((folder) => onDrive.every((file) => isWithin(folder, file)))!;
      // The name stays, as a project may take its own from its folder's.
      return { original, copy: path.join(scratch, String(index), path.basename(original)) };
    });
    for (const file of this.files) {
      fs.mkdirSync(path.dirname(this.pathOf(file)), { recursive: true });
      fs.copyFileSync(file, this.pathOf(file), fs.constants.COPYFILE_FICLONE);
    }
  }

  /** A file outside the copy, which a project names by its absolute path, is read where it is. */
  pathOf(original: string): string {
    const top = this.tops.find((one) => isWithin(one.original, original));
    return top ? path.join(top.copy, path.relative(top.original, original)) : original;
  }

  /** A text with the paths of the copy turned back into the user's. */
  original(text: string): string {
    const withSlash = (folder: string) => path.join(folder, path.sep);
    return this.tops.reduce(
      (result, top) => result.replaceAll(withSlash(top.copy), () => withSlash(top.original)),
      text,
    );
  }

  private add(root: string): void {
    if (this.roots.some((other) => isWithin(other, root))) return;
    if (root === path.dirname(root) && isSharedFolder(root))
      throw new SdkError(`cannot copy all of ${root} in order to build it`);
    this.roots.push(root);
    this.reached.push(root);
    const buildFiles: string[] = [];
    this.list(root, buildFiles, []);
    for (const buildFile of buildFiles) {
      for (const { summit, target } of pathsAbove(buildFile)) {
        this.reached.push(summit);
        // A folder that merely holds the build file is not needed as a whole.
        if (!isWithin(target, buildFile)) this.add(BUILD_FILE.test(target) ? repositoryOf(target) : target);
      }
    }
  }

  // Links are followed, since a build could write through a copied link into the user's tree.
  private list(source: string, buildFiles: string[], ancestors: string[]): void {
    if (!fs.existsSync(source)) return;
    const stats = fs.statSync(source);
    if (stats.isFile()) {
      this.files.add(source);
      if (BUILD_FILE.test(source)) buildFiles.push(source);
    }
    const real = fs.realpathSync(source);
    if (!stats.isDirectory() || real === this.scratch || ancestors.includes(real)) return;
    const names = fs.readdirSync(source);
    const isProjectFolder = names.some((name) => /\.\w+proj$/i.test(name));
    for (const name of names) {
      if (NOT_COPIED.has(name) || (isProjectFolder && BUILD_OUTPUT.has(name))) continue;
      this.list(path.join(source, name), buildFiles, [...ancestors, real]);
    }
  }
}

/** The outermost folder with a solution or build settings, within the work tree that holds a project. */
function repositoryOf(project: string): string {
  let outermost = path.dirname(project);
  for (const folder of foldersUpFrom(outermost)) {
    if (folder === path.dirname(folder) && isSharedFolder(folder)) break;
    const names = fs.readdirSync(folder);
    if (names.some((name) => SETTINGS.test(name))) outermost = folder;
    if (names.includes(".git")) break;
  }
  return outermost;
}

/** What a build file reaches through `..`, and the highest folder on the way there. */
function pathsAbove(buildFile: string): { summit: string; target: string }[] {
  const resolve = (written: string) => path.resolve(path.dirname(buildFile), written.trim().replaceAll("\\", "/"));
  return Array.from(fs.readFileSync(buildFile, "utf8").matchAll(UPWARD_PATH), ([written, climb]) => ({
    summit: resolve(climb),
    target: resolve(written),
  })).filter(({ target }) => fs.existsSync(target));
}
