import os from "node:os";
import path from "node:path";
import { distinct, remember, splitList } from "./collections";
import { orError, WorkspaceError } from "./errors";
import type { Files } from "./files";
import {
  childOf,
  foldersUpFrom,
  isProjectName,
  isSolutionName,
  isSourceName,
  isToolFolderName,
  isWithin,
  resolveWritten,
  withSlashes,
} from "./paths";

/** Where a project's sources may lie, besides its own folder. Both parts are in lower case, and empty for "any". */
interface Reach {
  readonly prefix: string;
  readonly name: string;
}

interface Survey {
  readonly projects: string[];
  /** Only the projects that may compile a file outside their folder. */
  readonly reaches: Map<string, Reach[]>;
}

/** Finds the projects that may compile a file, from a look at the text of project files and no evaluation. */
export class Repository {
  private readonly projectsByFolder = new Map<string, readonly string[]>();
  private readonly roots = new Map<string, string>();
  private readonly surveys = new Map<string, Survey>();

  /** `namedFolders` are the working folder and those that the user named. */
  constructor(
    private readonly files: Files,
    private readonly namedFolders: readonly string[],
  ) {}

  /** The projects in the folder and above it, nearest first, up to the top of the checkout. */
  projectsAbove(folder: string): readonly string[] {
    return remember(this.projectsByFolder, folder, () => {
      const parent = path.dirname(folder);
      const isTop = parent === folder || this.isCheckout(folder);
      return [...this.files.filesIn(folder, isProjectName), ...(isTop ? [] : this.projectsAbove(parent))];
    });
  }

  /** The projects that may link the file or import its shared project. */
  projectsLinking(file: string): string[] {
    const [lowered, name] = [file.toLowerCase(), path.basename(file).toLowerCase()];
    const covers = (reach: Reach) => lowered.startsWith(reach.prefix) && (reach.name === "" || reach.name === name);
    const { reaches } = this.survey(this.rootOf(path.dirname(file)));
    return [...reaches].filter(([, all]) => all.some(covers)).map(([project]) => project);
  }

  projectsAround(folder: string): readonly string[] {
    return this.survey(this.rootOf(folder)).projects;
  }

  /** The checkout; failing that, the highest folder that a solution, a project or the user marks as belonging. */
  rootOf(folder: string): string {
    return remember(this.roots, folder, () => {
      const above = foldersUpFrom(folder);
      const end = above.findIndex(isSharedFolder);
      const candidates = above.slice(0, end);
      const checkout = candidates.find((one) => this.isCheckout(one));
      const holds = (one: string | undefined, test: (name: string) => boolean) =>
        one !== undefined && this.files.filesIn(one, test).length > 0;
      const belongs = (one: string, index: number) =>
        this.namedFolders.includes(one) ||
        holds(one, (name) => isSolutionName(name) || isProjectName(name) || /^Directory\.Build\./i.test(name)) ||
        holds(candidates[index - 1], (name) => /\.(cs|sh)proj$/i.test(name)) ||
        candidates.slice(0, index + 1).every((step) => holds(step, isSourceName));
      return checkout ?? candidates.findLast(belongs) ?? folder;
    });
  }

  /** The C# files below a root that lie under no project. */
  looseFilesIn(root: string): string[] {
    const found: string[] = [];
    this.files.walk(root, {
      enter: (_reached, real, entry) =>
        isWorthEntering(root, real, entry.name) && this.files.filesIn(real, isProjectName).length === 0,
      file: (_reached, real, { name }) => {
        if (isSourceName(name)) found.push(real);
      },
    });
    return distinct(found);
  }

  private isCheckout(folder: string): boolean {
    return this.files.exists(childOf(folder, ".git"));
  }

  private survey(root: string): Survey {
    return remember(this.surveys, root, () => {
      const buildFiles: string[] = [];
      const reaches = new Map<string, Reach[]>();
      const noteLink = (reached: string, real: string) => {
        for (const project of this.projectsAbove(path.dirname(reached))) {
          remember(reaches, project, () => []).push({ prefix: real.toLowerCase(), name: "" });
        }
      };
      this.files.walk(root, {
        enter: (reached, real, { name, isLink }) => {
          if (isLink) noteLink(reached, real);
          return !isLink && isWorthEntering(root, real, name);
        },
        file: (reached, real, { name, isLink }) => {
          if (/\.(csproj|props|targets|projitems)$/i.test(name)) buildFiles.push(reached);
          else if (isLink && isSourceName(name)) noteLink(reached, real);
        },
      });
      for (const [project, found] of this.writtenReaches(buildFiles)) {
        if (found.length > 0) remember(reaches, project, () => []).push(...found);
      }
      return { projects: buildFiles.filter(isProjectName), reaches };
    });
  }

  /** For each project, the reach of its own `Compile` items and of those in all that it may import. */
  private writtenReaches(buildFiles: readonly string[]): [string, Reach[]][] {
    const scans = new Map(buildFiles.map((file) => [file, this.scan(file)]));
    const importable = buildFiles.filter((file) => !isProjectName(file));
    const byName = new Map<string, string[]>();
    for (const file of importable) remember(byName, path.basename(file).toLowerCase(), () => []).push(file);
    const isAutomatic = (file: string) => /^Directory\./i.test(path.basename(file));
    const automatic = importable.filter(isAutomatic);
    const linking = importable.filter((file) => !isAutomatic(file) && scans.get(file)?.reaches.length);
    const importsOf = (file: string) =>
      (scans.get(file)?.imports ?? []).flatMap((name) => (name === "" ? linking : (byName.get(name) ?? [])));
    return buildFiles.filter(isProjectName).map((project) => {
      const reached = new Set([project, ...automatic.filter((file) => isWithin(path.dirname(file), project))]);
      for (const file of reached) for (const next of importsOf(file)) reached.add(next);
      return [project, [...reached].flatMap((file) => scans.get(file)?.reaches ?? [])];
    });
  }

  /** An import is given by its file name in lower case, or empty where a property or wildcard hides that. */
  private scan(file: string): { reaches: Reach[]; imports: string[] } {
    const text = orError(() => this.files.readText(file, "broken-project"));
    if (text instanceof WorkspaceError) return { reaches: [], imports: [] };
    const valuesOf = (pattern: RegExp) => [...text.matchAll(pattern)].flatMap((match) => splitList(match[2]));
    const includes = valuesOf(/<Compile\s[^<]*?\bInclude\s*=\s*(["'])(.*?)\1/gis);
    const imports = valuesOf(/<Import\s[^<]*?\bProject\s*=\s*(["'])(.*?)\1/gs).map(
      (written) =>
        /(?:^|[\\/'()])([^\\/'()*?]+\.(?:props|targets|projitems))\b/i.exec(written)?.[1].toLowerCase() ?? "",
    );
    const own = childOf(path.dirname(file), "").toLowerCase();
    const reaches = includes.map((written) => reachOf(written, file));
    return { reaches: reaches.filter(({ prefix }) => !isProjectName(file) || !prefix.startsWith(own)), imports };
  }
}

function reachOf(written: string, file: string): Reach {
  const anchored = withSlashes(written).replace(/^\$\(MSBuildThisFileDirectory\)/i, "./");
  const isLiteral = (text: string) => !/[*?%&()]/.test(text);
  const segments = anchored.split("/");
  const last = segments[segments.length - 1];
  const name = isLiteral(last) ? last.toLowerCase() : "";
  // In an import, a relative path starts at the importing project.
  const hasKnownStart = isProjectName(file) || anchored !== withSlashes(written);
  if (!hasKnownStart || /[()]/.test(anchored)) return { prefix: "", name };
  const fixed = segments.slice(
    0,
    segments.findIndex((segment) => !isLiteral(segment)),
  );
  return { prefix: childOf(resolveWritten(path.dirname(file), [...fixed, "."].join("/")), "").toLowerCase(), name };
}

function isWorthEntering(root: string, folder: string, name: string): boolean {
  return !isSharedFolder(root) && isWithin(root, folder) && !isToolFolderName(name) && !name.startsWith(".");
}

/** A folder whose contents have nothing to do with each other. */
function isSharedFolder(folder: string): boolean {
  return folder === path.dirname(folder) || isWithin(folder, HOME) || TEMPORARY.includes(folder);
}

const HOME = os.homedir();
const TEMPORARY = [os.tmpdir(), `/private${os.tmpdir()}`, "/tmp", "/private/tmp"];
