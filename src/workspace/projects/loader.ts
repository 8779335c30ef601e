import type { CompilationInputs } from "../../symbols/inputs";
import type { Memory } from "../cache/project-cache";

/** One project in one target framework and configuration. */
export interface BuildName {
  readonly id: string;
  readonly project: string;
  /** As the project names it. */
  readonly frameworkName: string;
  /** With the platform after a `|`, unless that is the project's first, and with ` on Windows` for another system's. */
  readonly configuration: string;
}

/** A build's inputs as plain data, which only names the builds that it sees. */
export interface BuildFacts extends Omit<
  CompilationInputs,
  "id" | "projectPath" | "framework" | "configuration" | "projects"
> {
  readonly projects: readonly { readonly build: BuildName; readonly aliases: readonly string[] }[];
}

/** Where the facts about builds come from. Each method throws a WorkspaceError for a broken project. */
export interface Loader {
  buildsOf(project: string): readonly BuildName[];
  sourcesOf(build: BuildName): readonly string[];
  factsOf(build: BuildName): BuildFacts;
}

export function eitherLoader(isFirsts: (project: string) => boolean, first: Loader, second: Loader): Loader {
  const of = (project: string) => (isFirsts(project) ? first : second);
  return {
    buildsOf: (project) => of(project).buildsOf(project),
    sourcesOf: (build) => of(build.project).sourcesOf(build),
    factsOf: (build) => of(build.project).factsOf(build),
  };
}

/** Asks the loader only for what the memory lacks. */
export function rememberingLoader(loader: Loader, memory: Memory): Loader {
  return {
    buildsOf: (project) => memory.recall(`builds ${project}`, () => loader.buildsOf(project).map(nameOf)),
    sourcesOf: (build) => memory.recall(`sources ${build.id}`, () => loader.sourcesOf(build)),
    factsOf: (build) => memory.recall(`facts ${build.id}`, () => loader.factsOf(build)),
  };
}

export function nameOf({ id, project, frameworkName, configuration }: BuildName): BuildName {
  return { id, project, frameworkName, configuration };
}
