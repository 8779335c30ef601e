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
import type { Survey } from "./survey";

/** Finds the projects that may compile a file, from a look at the text of project files and no evaluation. */
export class Repository {
  private readonly projectsByFolder = new Map<string, readonly string[]>();
  private readonly roots = new Map<string, string>();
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

  /** The projects that may link the file or import its shared project. */
  projectsLinking(file: string): string[] {
    const [folder, name] = [path.dirname(file), path.basename(file).toLowerCase()];
    const { reaches, links } = this.survey(this.rootOf(folder));
    const reaching = remember(this.reachesByFolder, folder, () => {
      const lowered = childOf(folder, "").toLowerCase();
      return reaches.filter(({ prefix }) => lowered.startsWith(prefix));
    });
    return [
      ...reaching.filter((reach) => reach.name === "" || reach.name === name).map(({ project }) => project),
      ...links.filter(({ target }) => isWithin(target, file)).flatMap((link) => this.projectsAbove(link.folder)),
    ];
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
}
