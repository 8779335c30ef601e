import path from "node:path";
import { distinct, remember } from "../../collections";
import type { Files } from "../disk/files";
import {
  childOf,
  foldersUpFrom,
  isProjectName,
  isSharedFolder,
  isSolutionName,
  isSourceName,
  isWithin,
  isWorthEntering,
} from "../disk/paths";
import type { WorkspaceError } from "../errors";
import { VERSION_FILE } from "../unity/unity-project";
import type { Survey } from "./survey";

interface LooseFiles {
  readonly files: readonly string[];
  readonly unlistable: readonly WorkspaceError[];
}

/** Finds the projects that may compile a file, from a look at the text of project files and no evaluation. */
export class Repository {
  private readonly projectsByFolder = new Map<string, readonly string[]>();
  private readonly roots = new Map<string, string>();
  private readonly checkouts = new Map<string, readonly string[]>();
  private readonly looseFiles = new Map<string, LooseFiles>();
  private readonly surroundings = new Map<string, { above: readonly string[]; links: Survey["links"] }>();
  private readonly reachesByFolder = new Map<string, Survey["reaches"]>();

  /** `namedFolders` are the working folder and those that the user named. */
  constructor(
    private readonly files: Files,
    private readonly namedFolders: readonly string[],
    private readonly survey: (root: string) => Survey,
  ) {}

  /** The projects in the folder and above it, nearest first, up to the top of the checkout. */
  projectsAbove(folder: string): readonly string[] {
    return remember(this.projectsByFolder, folder, () => {
      const parent = path.dirname(folder);
      const isTop = parent === folder || this.isCheckout(folder);
      return [...this.files.filesIn(folder, isProjectName), ...(isTop ? [] : this.projectsAbove(parent))];
    });
  }

  /** Those above it, and those that may link it or import its shared project, also from around a submodule. */
  projectsThatMayCompile(file: string): string[] {
    const folder = path.dirname(file);
    const { above, links } = remember(this.surroundings, folder, () => ({
      above: [folder, ...this.checkoutsAround(folder).map((one) => path.dirname(one))]
        .filter((one) => one === folder || !isSharedFolder(one))
        .flatMap((one) => this.projectsAbove(one)),
      links: this.rootsAround(folder).flatMap((root) => this.survey(root).links),
    }));
    const name = path.basename(file).toLowerCase();
    return distinct([
      ...above,
      ...this.reachesInto(folder).flatMap((reach) => (reach.name === "" || reach.name === name ? reach.project : [])),
      ...links.filter(({ target }) => isWithin(target, file)).flatMap((link) => this.projectsAbove(link.folder)),
    ]);
  }

  /** The projects that list a source by this file's name, at a path that may be its own. */
  projectsNaming(file: string): string[] {
    const name = path.basename(file).toLowerCase();
    return distinct(
      this.reachesInto(path.dirname(file)).flatMap((reach) => (reach.name === name ? reach.project : [])),
    );
  }

  projectsAround(folder: string): readonly string[] {
    return this.survey(this.rootOf(folder)).projects;
  }

  solutionsAround(folder: string): readonly string[] {
    return this.survey(this.rootOf(folder)).solutions;
  }

  /** The checkout; failing that, the highest folder that a solution, a project or the user marks as belonging. */
  rootOf(folder: string): string {
    return remember(this.roots, folder, () => {
      const above = foldersUpFrom(folder);
      const end = above.findIndex(isSharedFolder);
      const candidates = end < 0 ? above : above.slice(0, end);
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

  /** The C# files below a root that lie under no project, and the folders there that cannot be listed. */
  looseFilesIn(root: string): LooseFiles {
    return remember(this.looseFiles, root, () => {
      const found: string[] = [];
      const unlistable: WorkspaceError[] = [];
      const isUnitys = (folder: string, name: string) =>
        /^(Assets|Packages|Library)$/.test(name) && this.files.exists(path.join(folder, "..", VERSION_FILE));
      this.files.walk(root, {
        enter: (_reached, real, { name }) =>
          isWorthEntering(root, real, name) &&
          this.files.filesIn(real, isProjectName).length === 0 &&
          !isUnitys(real, name),
        file: (_reached, real, { name }) => void (isSourceName(name) && found.push(real)),
        unlistable: (error) => void unlistable.push(error),
      });
      return { files: distinct(found), unlistable };
    });
  }

  private reachesInto(folder: string): Survey["reaches"] {
    return remember(this.reachesByFolder, folder, () => {
      const lowered = childOf(folder, "").toLowerCase();
      const reaches = this.rootsAround(folder).flatMap((root) => this.survey(root).reaches);
      return reaches.filter(({ prefix }) => lowered.startsWith(prefix));
    });
  }

  /** Its own root, and the checkouts and named folders that hold that one. */
  private rootsAround(folder: string): string[] {
    const root = this.rootOf(folder);
    const named = this.namedFolders.filter(
      (one) => isWithin(one, root) && this.files.filesIn(one, isSolutionName).length > 0,
    );
    return distinct([root, ...this.checkoutsAround(folder), ...named]);
  }

  /** Nearest first. A submodule has more than one. */
  private checkoutsAround(folder: string): readonly string[] {
    return remember(this.checkouts, folder, () =>
      isSharedFolder(folder)
        ? []
        : [...(this.isCheckout(folder) ? [folder] : []), ...this.checkoutsAround(path.dirname(folder))],
    );
  }

  private isCheckout(folder: string): boolean {
    return this.files.exists(childOf(folder, ".git"));
  }
}
