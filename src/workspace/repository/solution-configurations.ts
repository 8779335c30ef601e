import path from "node:path";
import { distinctBy, remember } from "../../collections";
import { orError, WorkspaceError } from "../errors";
import type { Files } from "../disk/files";
import { MAX_BUILDS } from "../disk/limits";
import { descendantsOf, type Element, parseXml } from "../msbuild/xml";
import { isProjectName, resolveWritten } from "../disk/paths";

export type Selection = readonly [configuration: string, platform: string];

/** One entry of a solution's list of configurations, which says how each of its projects is built. */
export interface SolutionConfiguration {
  /** Such as `Staging of Shop.sln`. */
  readonly name: string;
  readonly selections: ReadonlyMap<string, Selection>;
  /** Whether its projects differ in their configuration, so that one may see another's code under other symbols. */
  readonly isMixed: boolean;
}

/** For each solution configuration by its name, each project's path as written and its selection. */
type Mappings = Map<string, [string, Selection][]>;

/** Reads each solution once. */
export class SolutionConfigurations {
  private readonly bySolution = new Map<string, SolutionConfiguration[]>();

  constructor(
    private readonly files: Files,
    private readonly solutionsAround: (project: string) => readonly string[],
  ) {}

  holding(project: string): SolutionConfiguration[] {
    return this.solutionsAround(project)
      .flatMap((solution) => remember(this.bySolution, solution, () => this.read(solution)))
      .filter(({ selections }) => selections.has(project));
  }

  /** A broken solution builds nothing, so it adds no build. */
  private read(solution: string): SolutionConfiguration[] {
    const mappings = orError(() => {
      const text = this.files.readText(solution, "broken-solution");
      return /\.slnx$/i.test(solution) ? xmlMappings(parseXml(text, solution, "broken-solution")) : textMappings(text);
    });
    if (mappings instanceof WorkspaceError) return [];
    if (mappings.size > MAX_BUILDS) {
      throw new WorkspaceError("broken-solution", `more than ${MAX_BUILDS} configurations`, solution);
    }
    const paths = new Map<string, string>();
    const pathOf = (written: string) =>
      remember(paths, written, () => this.files.findFile(resolveWritten(path.dirname(solution), written)) ?? written);
    const all = Array.from(mappings, ([name, entries]): SolutionConfiguration => {
      const own = entries.filter(([written]) => isProjectName(written));
      return {
        name: `${name} of ${path.basename(solution)}`,
        selections: new Map(own.map(([written, [one, platform]]) => [pathOf(written), [one, asInProjects(platform)]])),
        isMixed: new Set(own.map(([, [configuration]]) => configuration.toLowerCase())).size > 1,
      };
    });
    return distinctBy(all, ({ selections }) => [...selections].join());
  }
}

const PROJECT_ENTRY = /^[ \t]*Project\("[^"]*"\)\s*=\s*"[^"]*"\s*,\s*"([^"]*)"\s*,\s*"([^"]*)"/gm;
const MAPPING = /^[ \t]*(\{[^}\n]*\})\.([^=\n]+)\.ActiveCfg *= *([^|\r\n]+)\|([^\r\n]+)/gm;

function textMappings(text: string): Mappings {
  const projects = new Map(Array.from(text.matchAll(PROJECT_ENTRY), ([, written, id]) => [id.toUpperCase(), written]));
  const mappings: Mappings = new Map();
  for (const [, id, name, configuration, platform] of text.matchAll(MAPPING)) {
    remember(mappings, name, () => []).push([projects.get(id.toUpperCase()) ?? "", [configuration, platform.trim()]]);
  }
  return mappings;
}

/** Only the exceptions are written: a project has the solution's build type and any processor, unless a rule applies. */
function xmlMappings(root: Element): Mappings {
  const named = (elements: readonly Element[], tag: string) => elements.filter(({ name }) => name === tag);
  const declared = named(root.children, "Configurations").flatMap(({ children }) => children);
  const namesOf = (tag: string, defaults: string[]) => {
    const names = named(declared, tag).flatMap(({ attributes }) => attributes.Name ?? []);
    return names.length > 0 ? names.slice(0, MAX_BUILDS + 1) : defaults;
  };
  const projects = named(descendantsOf(root), "Project");
  const mappings: Mappings = new Map();
  for (const type of namesOf("BuildType", ["Debug", "Release"])) {
    for (const platform of namesOf("Platform", ["Any CPU"]).slice(0, MAX_BUILDS + 1 - mappings.size)) {
      const applies = ({ attributes: { Solution = "*|*" } }: Element) =>
        Solution.split("|").every((part, index) => part === "*" || isSameName(part, [type, platform][index] ?? ""));
      const ruled = ({ children }: Element, tag: string) => named(children, tag).findLast(applies)?.attributes.Project;
      mappings.set(
        `${type}|${platform}`,
        projects.map((one) => [
          one.attributes.Path ?? "",
          [ruled(one, "BuildType") ?? type, ruled(one, "Platform") ?? "Any CPU"],
        ]),
      );
    }
  }
  return mappings;
}

function asInProjects(platform: string): string {
  return platform.replace(/^Any CPU$/i, "AnyCPU");
}

function isSameName(left: string, right: string): boolean {
  return asInProjects(left).toLowerCase() === asInProjects(right).toLowerCase();
}
