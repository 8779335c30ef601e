import path from "node:path";
import { compareText, distinct, once } from "../../collections";
import { isMarkupName } from "../../markup/markup";
import { orError, WorkspaceError } from "../errors";
import type { Files } from "../disk/files";
import { changedOnBranch, stagedFiles } from "../git/changed-files";
import { checkoutAbove } from "../git/git";
import { IgnoreRules } from "../git/ignore-rules";
import { loadFastGlob, loadIgnore } from "../libraries";
import {
  foldersUpFrom,
  ignoresCase,
  isFinderName,
  isProjectName,
  isSolutionName,
  isSourceName,
  isToolFolderName,
  isWithin,
  pathKey,
  withSlashes,
} from "../disk/paths";
import { projectsOfSolution } from "../repository/solutions";
import { Workspace } from "../workspace";

export interface ChooseOptions {
  readonly cwd?: string;
  readonly exclude?: readonly Exclusion[];
  /** Keep only the files that changed since this branch left the git ref. */
  readonly since?: string;
  /** Keep only the files with staged changes. */
  readonly staged?: boolean;
  /** The text of a list of further paths, separated by line breaks or NULs. */
  readonly filesFrom?: string;
  /** Take Razor and XAML files too. One that is named, or matched by a pattern with its ending, is always taken. */
  readonly includeMarkup?: boolean;
  readonly workspace?: Workspace;
}

/** A path, or a pattern as in `.gitignore`, from the working folder; or some of those, from another folder. */
export type Exclusion = string | { readonly folder: string; readonly patterns: readonly string[] };

export interface ChosenFile {
  /** With links resolved. */
  readonly path: string;
  /** Absolute, as it was reached. */
  readonly shownPath: string;
  /** False if it was reached only through a link that leads out of what was chosen. */
  readonly isWritable: boolean;
  /** Whether the command line names this very file. */
  readonly isNamed?: boolean;
}

/** The C# files that the paths stand for, each once, in order. A path that matches nothing is a WorkspaceError. */
export function chooseFiles(paths: readonly string[], options: ChooseOptions = {}): ChosenFile[] {
  const cwd = path.resolve(options.cwd ?? ".");
  const chooser = new Chooser(cwd, options.workspace ?? new Workspace({ cwd }), options);
  for (const written of paths.length > 0 || options.filesFrom !== undefined ? paths : ["."]) chooser.addNamed(written);
  for (const written of parseList(options.filesFrom ?? "")) chooser.addListed(written);
  const { since, staged } = options;
  const files = chooser.result();
  const changed = since === undefined ? files : listedByGit(files, cwd, (folder) => changedOnBranch(since, folder));
  return staged ? listedByGit(changed, cwd, stagedFiles) : changed;
}

/** Asks the working folder's checkout, and that of each chosen file outside it. */
function listedByGit(files: readonly ChosenFile[], cwd: string, list: (folder: string) => string[]): ChosenFile[] {
  const own = checkoutAbove(cwd);
  const outside = files.filter((file) => file.isWritable && !(own && isWithin(own, file.path)));
  const others = distinct(outside.map((file) => path.dirname(file.path))).flatMap((one) => checkoutAbove(one) ?? []);
  const asked = others.length > 0 && outside.length === files.length ? others : [own ?? cwd, ...others];
  const listed = new Set(distinct(asked).flatMap(list).map(pathKey));
  return files.filter((file) => foldersUpFrom(pathKey(file.path)).some((step) => listed.has(step)));
}

function parseList(text: string): string[] {
  const lines = text.replace(/^\ufeff/, "").split(text.includes("\0") ? "\0" : /\r?\n/);
  return lines.filter((line) => line.trim() !== "");
}

/** As `A.cs B.txt` and `'A.cs'` do. To pass over such a line would be to pass a check that read nothing. */
const HOLDS_SOURCE_NAME = /\.cs["',;\s]/i;

class Chooser {
  private readonly files: Files;
  private readonly ignoreRules: IgnoreRules;
  /** The shown path of each file, by its real one. */
  private readonly found = new Map<string, string>();
  /** The real paths of the chosen folders and of the files that were named or reached through no link. */
  private readonly writable = new Set<string>();
  private readonly named = new Set<string | undefined>();
  private readonly includesMarkup: boolean;
  private readonly isExcluded: (file: string) => boolean;

  constructor(
    private readonly cwd: string,
    private readonly workspace: Workspace,
    { exclude = [], includeMarkup }: ChooseOptions,
  ) {
    this.includesMarkup = includeMarkup === true;
    this.files = workspace.files;
    this.ignoreRules = new IgnoreRules(this.files);
    this.isExcluded = excludedBy(cwd, exclude);
  }

  addNamed(written: string): void {
    this.add(written);
    this.named.add(this.files.findRealFile(path.resolve(this.cwd, written)));
  }

  private add(written: string): void {
    const target = path.resolve(this.cwd, written);
    const file = this.files.findFile(target);
    const count = file ? this.addFile(target, file, written) : this.addFolderOrGlob(target, written);
    if (count === 0) throw new WorkspaceError("no-match", "no C# file matches", written);
  }

  /** A list comes from a tool such as `git diff`, so it may name other kinds of file, and is never a pattern. */
  addListed(written: string): void {
    const target = path.resolve(this.cwd, written);
    if (this.files.findFolder(target)) this.addFolder(target);
    else if (isFinderName(path.basename(written))) return;
    else if (!this.isWanted(written) && (this.files.findFile(target) || !HOLDS_SOURCE_NAME.test(written))) return;
    else if (this.files.findFile(target)) this.add(written);
    else throw new WorkspaceError("no-match", "there is no such file", written);
  }

  result(): ChosenFile[] {
    const isWritable = (real: string) => foldersUpFrom(real).some((step) => this.writable.has(step));
    return [...this.found]
      .filter(([, shownPath]) => !this.isExcluded(shownPath))
      .map(([real, shownPath]) => ({
        path: real,
        shownPath,
        isWritable: real === shownPath || isWritable(real),
        ...(this.named.has(real) && { isNamed: true }),
      }))
      .sort((left, right) => compareText(withSlashes(left.shownPath), withSlashes(right.shownPath)));
  }

  private addFile(target: string, file: string, written: string): number {
    if (isSolutionName(file)) return sum(projectsOfSolution(this.files, file), (one) => this.addProjectOfSolution(one));
    if (isProjectName(file)) return this.addProject(file);
    if (!isSourceName(file) && !isMarkupName(file))
      throw new WorkspaceError("no-match", "not a C# file, project or solution", written);
    const real = this.files.findRealFile(file) ?? file;
    this.writable.add(real);
    return this.keep(target, real);
  }

  private addFolderOrGlob(target: string, written: string): number {
    if (this.files.findFolder(target)) return this.addFolder(target);
    const glob = loadFastGlob();
    const pattern = path.sep === "/" ? written : withSlashes(written);
    if (!glob.isDynamicPattern(pattern))
      throw new WorkspaceError("no-match", "there is no such file or folder", written);
    const options = { cwd: this.cwd, onlyFiles: false, followSymbolicLinks: false, suppressErrors: true };
    return sum(glob.generateTasks(pattern), (task) => {
      const base = path.resolve(this.cwd, task.base);
      const realBase = this.files.findFolder(base) ?? base;
      this.writable.add(realBase);
      const matches = glob.sync(task.positive, { ...options, ignore: ["**/node_modules/**"] });
      const kept = matches.map((match) => path.resolve(this.cwd, match)).filter((one) => !this.isLeftOut(base, one));
      // A folder's files are all among the matches of `**` already.
      return sum(kept, (match) =>
        isMarkupName(pattern) ? this.addNamedMatch(match) : this.addMatch(match, /\*\*(\/\*)?$/.test(pattern)),
      );
    });
  }

  private isWanted(name: string): boolean {
    return isSourceName(name) || (this.includesMarkup && isMarkupName(name));
  }

  private addNamedMatch(match: string): number {
    const real = this.files.findRealFile(match);
    return real ? this.keep(match, real) : 0;
  }

  private addMatch(match: string, sourcesOnly: boolean): number {
    const real = this.files.findRealFile(match);
    if (!real) return sourcesOnly || !this.files.findFolder(match) ? 0 : this.walk(match);
    if (this.isWanted(match)) return this.keep(match, real);
    return !sourcesOnly && (isProjectName(match) || isSolutionName(match)) ? this.addFile(match, real, match) : 0;
  }

  private addFolder(folder: string): number {
    this.writable.add(this.files.findFolder(folder) ?? folder);
    return this.walk(folder);
  }

  private walk(folder: string): number {
    const entered = new Set<string>();
    let count = 0;
    this.files.walk(folder, {
      enter: (reached, real, { name, isLink }) => {
        if (isToolFolderName(name) || this.ignoreRules.ignores(reached, true)) return false;
        // A link to a folder above would bring in everything beside the chosen one.
        if (isLink && (entered.has(real) || isWithin(real, this.files.findFolder(folder) ?? folder))) return false;
        entered.add(real);
        return true;
      },
      file: (reached, real, { name }) => {
        if (this.isWanted(name) && !this.ignoreRules.ignores(reached, false)) count += this.keep(reached, real);
      },
      // It stands for its files, and reading it fails as reading them would.
      unlistable: (_error, reached) => void (count += this.keep(reached, this.files.realPath(reached))),
    });
    return count;
  }

  /** A broken project's files are chosen all the same, so that each reports the error and the others go on. */
  private addProjectOfSolution(project: string): number {
    if (!this.files.findFile(project))
      throw new WorkspaceError("broken-solution", "the solution's project is missing", project);
    const count = orError(() => this.addProject(project));
    return count instanceof WorkspaceError ? this.addFolder(path.dirname(project)) : count;
  }

  /** Sources that lie outside the project's repository, as those of packages do, are not the user's to edit. */
  private addProject(project: string): number {
    const root = this.workspace.rootOf(project);
    const markup = this.includesMarkup
      ? this.workspace.compilationsOf(project).flatMap(({ markupFiles }) => markupFiles)
      : [];
    const sources = distinct([...this.workspace.sourcesOf(project), ...markup]).filter(
      (file) => this.isWanted(file) && isWithin(root, file),
    );
    const sharedFolder = (file: string) =>
      foldersUpFrom(path.dirname(project)).find((one) => isWithin(one, file)) ?? root;
    return sum(sources, (file) => (this.isLeftOut(sharedFolder(file), file) ? 0 : this.keep(file, file)));
  }

  /** Whether a walk from the folder would have passed over the file. */
  private isLeftOut(folder: string, file: string): boolean {
    const steps = foldersUpFrom(file).filter((step) => step !== folder && isWithin(folder, step));
    return steps.reverse().some((step) => {
      const isDirectory = step !== file || !this.files.findFile(file);
      return (isDirectory && isToolFolderName(path.basename(step))) || this.ignoreRules.ignores(step, isDirectory);
    });
  }

  /** A file is shown under its own name if it is reached that way too. */
  private keep(reached: string, real: string): number {
    if (!this.found.has(real) || reached === real) this.found.set(real, reached);
    return 1;
  }
}

/** Whether the file at an absolute path is left out. */
export function excludedBy(cwd: string, excludes: readonly Exclusion[]): (file: string) => boolean {
  const local = excludes.filter((one) => typeof one === "string");
  const groups = [{ folder: cwd, patterns: local }, ...excludes.filter((one) => typeof one !== "string")];
  const tests = groups.map(({ folder, patterns }) => exclusion(path.resolve(cwd, folder), patterns));
  return (file) => tests.some((isExcluded) => isExcluded(file));
}

function exclusion(cwd: string, excludes: readonly string[]): (file: string) => boolean {
  if (excludes.length === 0) return () => false;
  const paths = excludes.map((written) => pathKey(path.resolve(cwd, withSlashes(written))));
  const lines = excludes.map((written) => withSlashes(written).replace(/^\.\//, "/"));
  const patterns = once(() => loadIgnore()({ ignorecase: ignoresCase(), allowRelativePaths: true }).add(lines));
  return (file) =>
    paths.some((one) => isWithin(one, pathKey(file))) || patterns().ignores(withSlashes(path.relative(cwd, file)));
}

function sum<T>(values: readonly T[], count: (value: T) => number): number {
  return values.reduce((total, value) => total + count(value), 0);
}
