import path from "node:path";
import { isMarkupName } from "../markup/markup";
import type { CompilationInputs, Gap } from "../symbols/inputs";
import { distinct, remember } from "../collections";
import type { Additions, Compilations } from "./compilations";
import type { Files } from "./disk/files";
import { isSourceName, stemOf } from "./disk/paths";
import { orError, WorkspaceError } from "./errors";
import { type Program, programIn } from "./projects/file-based-programs";
import { ALL_FACTS, unlistable, unreadable } from "./projects/gaps";
import type { BuildName, Loader } from "./projects/loader";
import { BASE_FRAMEWORK, type Packs } from "./projects/packs";
import { inFrameworks } from "./projects/project";
import type { Repository } from "./repository/repository";
import { frameworkDefines, NEWEST_FRAMEWORK, NEWEST_LANGUAGE_VERSION, parseFramework } from "./sdk/frameworks";
import type { UnityLoader } from "./unity/unity-loader";

export interface TracerParts {
  readonly files: Files;
  readonly repository: Repository;
  readonly loader: Loader;
  readonly unity: UnityLoader;
  readonly packs: Packs;
  readonly compilations: Compilations;
  readonly additions: Additions;
  readonly frameworks: readonly string[];
  /** The nearest project above a file that compiles anything. */
  projectOf(file: string): string | undefined;
  compilationsOfProgram(program: Program): CompilationInputs[];
}

/** Finds the builds that compile a file, and makes one up for a file that none compiles. Paths are true ones. */
export class Tracer {
  private readonly sourceSets = new Map<readonly string[], ReadonlySet<string>>();
  private readonly improvised = new Map<string, CompilationInputs[]>();
  private readonly programs = new Map<string, CompilationInputs[]>();
  private readonly includingPrograms: Map<string, Program[]>;

  /** Finding the programs takes a walk of the repository, which a tracer for a few more or fewer sources can spare. */
  constructor(
    private readonly parts: TracerParts,
    earlier?: Tracer,
  ) {
    this.includingPrograms = earlier?.includingPrograms ?? new Map();
  }

  /** Never empty. */
  trace(file: string): CompilationInputs[] {
    if (isMarkupName(file)) return this.traceMarkup(file);
    const builds = this.buildsCompiling(file, this.projectsThatMayCompile(file));
    const compiled = [...builds.map((build) => this.parts.compilations.of(build)), ...this.inPrograms(file, builds)];
    const all = [...compiled, ...this.besideUnityAssembly(file, builds)];
    const found = all.length > 0 ? all : this.improvisedFor(file);
    const gaps = this.doubtsOfLinkingProjects(file, builds);
    return gaps.length === 0 ? found : [...found, { ...found[0], id: `${found[0].id}|?${file}`, gaps }];
  }

  /** Whether a build in any framework, or a program, compiles the file. */
  isCompiled(file: string): boolean {
    const builds = this.buildsCompiling(file, this.projectsThatMayCompile(file), []);
    return builds.length > 0 || this.inPrograms(file, builds).length > 0;
  }

  projectsThatMayCompile(file: string): string[] {
    const { repository, unity } = this.parts;
    const projects = repository.projectsThatMayCompile(file);
    const root = unity.rootOf(path.dirname(file));
    // The project files that the editor writes say more than its folders do, as long as they list the file.
    const generated = projects.filter((project) => path.dirname(project) === root && unity.isWhole(root));
    if (root === undefined || this.buildsCompiling(file, generated).length > 0) return projects;
    return [...projects, unity.assemblyOf(root, file)];
  }

  buildsCompiling(file: string, candidates: readonly string[], frameworks = this.parts.frameworks): BuildName[] {
    const { loader, repository } = this.parts;
    const [nearest] = repository.projectsAbove(path.dirname(file));
    return candidates.flatMap((project) => {
      const compiling = orError(() =>
        inFrameworks(loader.buildsOf(project), frameworks).filter((one) => this.includes(loader.sourcesOf(one), file)),
      );
      if (!(compiling instanceof WorkspaceError)) return compiling;
      // A broken project elsewhere builds nothing, so nothing can break in it.
      if (nearest && path.dirname(project) === path.dirname(nearest)) throw compiling;
      return [];
    });
  }

  includes(sources: readonly string[], file: string): boolean {
    return remember(this.sourceSets, sources, () => new Set(sources)).has(file);
  }

  /** Markup is no source, so one that no build lists is added to none. */
  private traceMarkup(file: string): CompilationInputs[] {
    const { compilations, frameworks, loader, projectOf } = this.parts;
    const buildsOf = (project: string) =>
      inFrameworks(loader.buildsOf(project), frameworks).map((build) => compilations.of(build));
    const nearest = projectOf(file);
    const own = nearest ? buildsOf(nearest) : [];
    const others = this.projectsThatMayCompile(file)
      .filter((project) => project !== nearest)
      .map((project) => orError(() => buildsOf(project)))
      .flatMap((builds) => (builds instanceof WorkspaceError ? [] : builds));
    const listing = [...own, ...others].filter(({ markupFiles }) => this.includes(markupFiles, file));
    if (listing.length > 0) return listing;
    return own.length > 0
      ? own
      : this.looseCompilations(file).map((inputs) => ({ ...inputs, sources: inputs.sources.filter(isSourceName) }));
  }

  /** A project may name the file by a path that cannot be evaluated, or be unreadable, and so hide one of its builds. */
  private doubtsOfLinkingProjects(file: string, builds: readonly BuildName[]): Gap[] {
    const { loader, repository } = this.parts;
    const others = repository.projectsNaming(file).filter((one) => !builds.some(({ project }) => project === one));
    const doubts = others.flatMap((project) => {
      const gaps = orError(() => loader.buildsOf(project).flatMap((build) => loader.factsOf(build).gaps));
      if (gaps instanceof WorkspaceError) return unreadable(gaps, "mend that project");
      const name = path.basename(file).toLowerCase();
      const isLost = gaps.some(({ missing }) => missing?.kind === "source" && missing.name.toLowerCase() === name);
      return (isLost && gaps.find(({ code }) => code === "unevaluated")) || [];
    });
    return doubts.flatMap((gap) =>
      ALL_FACTS.map((affects) => ({
        ...gap,
        affects,
        message: `another project may compile this file: ${gap.message}`,
      })),
    );
  }

  /** The programs that take the file in with `#:include`; or else its own, if it is one and no project compiles it. */
  private inPrograms(file: string, builds: readonly BuildName[]): CompilationInputs[] {
    const { files, repository, compilationsOfProgram } = this.parts;
    const compilationsOf = (program: Program) =>
      remember(this.programs, program.file, () => compilationsOfProgram(program));
    const including = (key: string, candidates: () => readonly string[]) =>
      remember(this.includingPrograms, key, () => candidates().flatMap((one) => programIn(one, files) ?? [])).filter(
        (program) => program.includesFiles,
      );
    const [folder, root] = [path.dirname(file), repository.rootOf(path.dirname(file))];
    const programs = [
      ...including(root, () => repository.looseFilesIn(root).files),
      ...(builds.length > 0 ? [] : including(`+${folder}`, () => files.filesIn(folder, isSourceName))),
    ];
    const found = distinct(programs.flatMap(compilationsOf)).filter(({ sources }) => this.includes(sources, file));
    const own = found.length > 0 || builds.length > 0 ? undefined : programIn(file, files);
    return own ? compilationsOf(own) : found;
  }

  /** What the editor does not import, such as a package's `Samples~`, is meant to be compiled by it all the same. */
  private besideUnityAssembly(file: string, builds: readonly BuildName[]): CompilationInputs[] {
    const { unity } = this.parts;
    const root = unity.rootOf(path.dirname(file));
    if (root === undefined || builds.length > 0) return [];
    return this.compilationsBeside(unity.assemblyOf(root, file), file);
  }

  private improvisedFor(file: string): CompilationInputs[] {
    const nearest = this.parts.projectOf(file);
    return nearest ? this.compilationsBeside(nearest, file) : this.looseCompilations(file);
  }

  /** The project's inputs, with that file and the others of its folder added. */
  private compilationsBeside(project: string, file: string): CompilationInputs[] {
    const { compilations, files, frameworks, loader } = this.parts;
    const folder = path.dirname(file);
    return this.improvise(`+${folder}`, file, (extra) =>
      inFrameworks(loader.buildsOf(project), frameworks)
        .map((build) => compilations.of(build))
        .map((inputs) => ({
          ...inputs,
          id: `${inputs.id}|+${extra[0] ?? folder}`,
          sources: distinct([...inputs.sources, ...files.filesIn(folder, isSourceName), ...extra]),
        })),
    );
  }

  private looseCompilations(file: string): CompilationInputs[] {
    const { additions, frameworks, packs, repository } = this.parts;
    const root = repository.rootOf(path.dirname(file));
    const frameworkName = frameworks[0] ?? NEWEST_FRAMEWORK;
    const framework = parseFramework(frameworkName);
    const pack = packs.find(BASE_FRAMEWORK, framework);
    const loose = repository.looseFilesIn(root);
    return this.improvise(root, file, (extra) => [
      {
        id: `${extra[0] ?? root}|${frameworkName}|loose`,
        projectPath: undefined,
        assemblyName: stemOf(root),
        framework: frameworkName,
        configuration: "Debug",
        defines: distinct(["DEBUG", "TRACE", ...frameworkDefines(framework), ...additions.defines]),
        languageVersion: NEWEST_LANGUAGE_VERSION,
        sources: [...loose.files, ...extra],
        markupFiles: [],
        usings: [],
        assemblies: [...(pack?.assemblies ?? []).map((one) => ({ path: one, aliases: [] })), ...additions.references],
        shippedFrameworks: pack?.shipped ? [pack.shipped] : [],
        projects: [],
        internalsVisibleTo: [],
        gaps: loose.unlistable.map(unlistable),
        assumptions: pack?.assumption ? [pack.assumption] : [],
      },
    ]);
  }

  /** Shares inputs between the files of a group. One that the group lacks, such as an unsaved file, is `extra`. */
  private improvise(group: string, file: string, make: (extra: string[]) => CompilationInputs[]): CompilationInputs[] {
    const shared = remember(this.improvised, group, () => make([]));
    return this.includes(shared[0].sources, file) ? shared : remember(this.improvised, file, () => make([file]));
  }
}
