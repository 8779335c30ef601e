import path from "node:path";
import type { Overlay } from "../changes/overlay";
import { isMarkupName } from "../markup/markup";
import type { CompilationInputs } from "../symbols/inputs";
import { ObservedFiles } from "./cache/observed-files";
import { type Memory, ProjectCache, transientMemory } from "./cache/project-cache";
import { distinct, remember, splitList } from "../collections";
import { type Additions, Compilations } from "./compilations";
import { Dotnet } from "./sdk/dotnet";
import { Environment } from "./sdk/environment";
import { orError, WorkspaceError } from "./errors";
import { asProgramBuild, type Program } from "./projects/file-based-programs";
import { type FileRoles, fileRolesOf, isLeftOutBy, templateOutputsIn } from "./projects/file-roles";
import { unignoredFiles } from "./choosing/unignored-files";
import { diskFileSystem } from "./disk/file-system";
import { overlayFileSystem } from "./disk/overlay-file-system";
import { Files } from "./disk/files";
import { loadV8 } from "./libraries";
import { Host } from "./msbuild/host";
import type { WorkspaceOptions } from "./options";
import { isSourceName, isWithin } from "./disk/paths";
import { parseDefines } from "./projects/compiler-options";
import { type BuildName, eitherLoader, type Loader, rememberingLoader } from "./projects/loader";
import { MsbuildLoader } from "./projects/msbuild-loader";
import { adjustedMsbuild } from "./projects/adjusted-msbuild";
import { otherOptionsOf } from "./projects/other-options";
import { Packs } from "./projects/packs";
import { type BuildChoice, inFrameworks } from "./projects/project";
import { StaticLoader } from "./projects/static-loader";
import { Repository } from "./repository/repository";
import { SolutionConfigurations } from "./repository/solution-configurations";
import { Tracer } from "./tracer";
import { isUnityAssembly, UnityLoader } from "./unity/unity-loader";
import { survey, type Survey } from "./repository/survey";

interface Origin {
  readonly workspace: Workspace;
  /** Set if sources came or went, and nothing else changed: whether a project may compile one of them. */
  readonly touched?: (project: string) => boolean;
}

/** Says in which compilations a file takes part. Reads only what the files asked about can see, and each thing once. */
export class Workspace {
  readonly files: Files;
  readonly cwd: string;
  private readonly choice: BuildChoice;
  private readonly memory: Memory;
  private readonly unity: UnityLoader;
  private readonly tracer: Tracer;
  private readonly staticLoader: StaticLoader;
  private readonly loader: Loader;
  private readonly compilations: Compilations;
  private readonly repository: Repository;
  private readonly packs: Packs;
  private readonly syntax: Host["syntax"];
  private readonly solutions: SolutionConfigurations;
  private readonly surveyOf: (root: string) => Survey;
  /** Trials of one change ask for the same files again and again. */
  private latestOverlay: { key: string; workspace: Workspace } | undefined;
  private readonly traced = new Map<string, CompilationInputs[]>();
  private readonly templateOutputs = new Map<string, readonly string[]>();

  /** With `origin`, this is that workspace with some files changed. */
  constructor(
    private readonly options: WorkspaceOptions = {},
    origin?: Origin,
  ) {
    const environment = new Environment(options.environment ?? process.env);
    const files = (this.files = new Files(options.fileSystem ?? diskFileSystem));
    this.cwd = path.resolve(options.cwd ?? ".");
    this.choice = choiceOf(options);
    const additions: Additions = {
      defines: parseDefines(options.defines?.join(";") ?? ""),
      references: (options.references ?? []).map((file) => ({ path: this.existing(file), aliases: [] })),
    };
    const cache = options.fileSystem || options.msbuild ? undefined : options.cache;
    const observed = cache && new ObservedFiles(files.system);
    const host = new Host(observed ?? files, new Dotnet(observed ?? files, environment), origin?.workspace.syntax);
    this.syntax = host.syntax;
    const named = [".", ...(options.paths ?? [])].map((one) => files.realPath(path.resolve(this.cwd, one)));
    this.repository = new Repository(files, named, (root) =>
      (origin?.touched ? origin.workspace : this).surveyOf(root),
    );
    this.surveyOf = (root) => this.memory.recall(`survey ${root}`, () => survey(host.files, root));
    const key = () => `projects ${JSON.stringify([this.rootAround(named[1] ?? named[0]), this.choice])}`;
    this.memory =
      cache && observed ? new ProjectCache(cache, key(), { observed, environment, files }) : transientMemory();
    const packs = (this.packs = origin?.touched ? origin.workspace.packs : new Packs(host.files, host.dotnet));
    this.solutions = origin?.touched
      ? origin.workspace.solutions
      : new SolutionConfigurations(host.files, (one) => this.repository.solutionsAround(path.dirname(one)));
    this.staticLoader = new StaticLoader(host, packs, this.choice, this.solutions);
    this.unity = new UnityLoader(host, packs, this.choice.properties);
    const expectedProjects = () => this.projectsIn(options.paths?.length === 0 ? named : named.slice(1));
    const askMsbuild = () =>
      origin
        ? adjustedMsbuild(origin.workspace.loader, origin.workspace.staticLoader, this.staticLoader)
        : new MsbuildLoader(host, this.staticLoader, { expectedProjects, recorded: options.compilerCalls });
    const ofProjectFiles = options.msbuild ? askMsbuild() : this.staticLoader;
    const loader = rememberingLoader(eitherLoader(isUnityAssembly, this.unity, ofProjectFiles), this.memory);
    this.loader = origin?.touched ? eitherLoader(origin.touched, loader, origin.workspace.loader) : loader;
    this.compilations = new Compilations(this.loader, additions);
    this.tracer = new Tracer(
      {
        files,
        packs,
        additions,
        repository: this.repository,
        loader: this.loader,
        unity: this.unity,
        compilations: this.compilations,
        frameworks: this.choice.frameworks,
        projectOf: (file) => this.projectOf(file),
        compilationsOfProgram: (program) => this.compilationsOfProgram(program),
      },
      origin?.touched && origin.workspace.tracer,
    );
  }

  /**
   * Never empty. Throws a WorkspaceError if the file's own project is broken. A package's source lies outside the
   * repository, and can be traced only to a `project` that is named.
   */
  compilationsFor(written: string, project?: string): CompilationInputs[] {
    const traced = remember(this.traced, written, () => this.tracer.trace(this.truePath(written)));
    if (project === undefined || traced.some((inputs) => inputs.projectPath === project)) return traced;
    const own = this.compilationsOf(project).filter(({ sources }) => this.tracer.includes(sources, written));
    return own.length > 0 ? own : traced;
  }

  /** One for each framework and configuration. */
  compilationsOf(project: string): CompilationInputs[] {
    return this.buildsOf(this.truePath(project)).map((build) => this.compilations.of(build));
  }

  /** The files that any build of the project compiles. */
  sourcesOf(project: string): string[] {
    return distinct(this.buildsOf(this.truePath(project)).flatMap((build) => this.loader.sourcesOf(build)));
  }

  /** The nearest project above the file, whether or not that compiles it. One that compiles nothing is passed over. */
  projectOf(file: string): string | undefined {
    const above = this.repository.projectsAbove(path.dirname(this.truePath(file)));
    return above.find((project) => this.rolesIn(project)?.compilesAny ?? true);
  }

  /** Set for a file that is no code to edit: a resource or template, or what a tool such as T4 writes. */
  roleOf(written: string): "data" | "generated" | undefined {
    const file = this.truePath(written);
    const folder = path.dirname(file);
    const projects = this.tracer.projectsThatMayCompile(file).filter((project) => !isUnityAssembly(project));
    const roles = projects.flatMap((project) => this.rolesIn(project) ?? []);
    if (roles.some(({ embedded }) => this.tracer.includes(embedded, file))) return "data";
    const outputs = remember(this.templateOutputs, folder, () => templateOutputsIn(folder, this.files));
    if (outputs.includes(file) || roles.some(({ generated }) => this.tracer.includes(generated, file)))
      return "generated";
    if (this.unity.isData(file)) return "data";
    const nearest = this.projectOf(file);
    if (!nearest || this.unity.rootOf(folder) || this.tracer.isCompiled(file)) return undefined;
    const verdict = () => ({ isLeftOut: isLeftOutBy(this.staticLoader.buildsOf(nearest), file) });
    return this.memory.recall(`left out ${file}`, verdict).isLeftOut ? "data" : undefined;
  }

  /** The top of the checkout, or of what passes for one, that holds the file. */
  rootOf(file: string): string {
    return this.repository.rootOf(path.dirname(this.truePath(file)));
  }

  /** The projects of the repository that holds the file. */
  projectsAround(file: string): readonly string[] {
    return this.repository.projectsAround(path.dirname(this.truePath(file)));
  }

  /** The projects of the repository that reference this one, directly or through others. */
  projectsSeeing(written: string): string[] {
    const project = this.truePath(written);
    const sees = (build: BuildName) => this.loader.factsOf(build).projects.some((one) => one.build.project === project);
    const around = isUnityAssembly(project)
      ? this.unity.assembliesBeside(project)
      : this.repository.projectsAround(path.dirname(project));
    return around.filter((other) => orError(() => this.buildsOf(other).some(sees)) === true);
  }

  /** The files that the file's nearest project lists as items of a type, such as `AdditionalFiles`. */
  filesListedAround(file: string, type: string): readonly string[] {
    const project = this.projectOf(file);
    return project
      ? this.memory.recall(`${type} ${project}`, () => this.staticLoader.filesListedIn(project, type))
      : [];
  }

  /** A property's value in the project's first build. Undefined if it cannot be evaluated. */
  propertyOf(project: string, name: string): string | undefined {
    if (isUnityAssembly(project)) return undefined;
    const file = this.truePath(project);
    return this.memory.recall(`$(${name}) ${file}`, () => {
      const { value, doubt } = this.staticLoader.buildsOf(file)[0].evaluation.property(name);
      return { value: doubt ? undefined : value };
    }).value;
  }

  /** For each build, the compiler's options that its inputs leave out. */
  otherOptionsOf(project: string): Record<string, string>[] {
    return isUnityAssembly(project) ? [] : this.staticLoader.buildsOf(this.truePath(project)).map(otherOptionsOf);
  }

  /** The items of a type that the project's first build lists: each one's full path, and the metadata asked for. */
  itemsOf(
    project: string,
    type: string,
    names: readonly string[],
  ): { path: string; metadata: Record<string, string> }[] {
    if (isUnityAssembly(project)) return [];
    const { evaluation } = this.staticLoader.buildsOf(this.truePath(project))[0];
    return evaluation.items(type).value.map((item) => ({
      path: this.files.findFile(item.fullPath) ?? item.fullPath,
      metadata: Object.fromEntries(names.map((name) => [name, item.get(name).value])),
    }));
  }

  /** Loads the files' projects, and gives all that is known in memory that threads share, for `adopt`. */
  share(files: Iterable<string>): Uint8Array {
    for (const file of files) orError(() => this.compilationsFor(file));
    const bytes = loadV8().serialize(this.memory.known);
    const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
    shared.set(bytes);
    return shared;
  }

  /** Takes over what a workspace with the same options found out, so as to evaluate nothing a second time. */
  adopt(shared: Uint8Array): void {
    for (const [key, value] of loadV8().deserialize(shared) as Map<string, object>) this.memory.known.set(key, value);
  }

  /** Keeps what was read for later runs, if there is a cache and anything new. */
  saveCache(): void {
    this.memory.save();
  }

  /** Those of each checkout that holds one of the paths being worked on. */
  allProjects(): string[] {
    const projects = this.roots().flatMap((root) => this.repository.projectsAround(root));
    // A Unity clone has no project files.
    const definitions = this.allFiles().filter((file) => /\.asmdef$|[\\/]ProjectVersion\.txt$/.test(file));
    const probes = definitions.map((file) => path.join(file, file.endsWith(".txt") ? "../../Assets" : "..", "any.cs"));
    const assemblies = probes.flatMap((file) => this.tracer.projectsThatMayCompile(file).filter(isUnityAssembly));
    return distinct([...projects, ...distinct(assemblies).flatMap((one) => this.unity.assembliesBeside(one))]);
  }

  allFiles(): string[] {
    return distinct(this.roots().flatMap((root) => unignoredFiles(this.files, root)));
  }

  /** The same options on another state of the files. Only the projects that this may touch are evaluated again. */
  overlaid(overlay: Overlay): Workspace {
    const fileSystem = () => overlayFileSystem(this.files.system, overlay);
    const paths = [...overlay.keys()];
    // No project depends on what a markup file holds, only on whether it is there.
    const isEditedMarkup = (file: string) =>
      isMarkupName(file) && overlay.get(file) && this.files.findFile(file) === file;
    if (!paths.every((file) => isSourceName(file) || isEditedMarkup(file)))
      return new Workspace({ ...this.options, fileSystem: fileSystem() }, { workspace: this });
    const strangers = paths.filter(
      (file) => (overlay.get(file) === undefined) === (this.files.findFile(file) === file),
    );
    if (strangers.length === 0) return this;
    const key = strangers.join("\0");
    if (this.latestOverlay?.key !== key) {
      const projects = new Set(strangers.flatMap((file) => this.tracer.projectsThatMayCompile(file)));
      const origin = { workspace: this, touched: (project: string) => projects.has(project) };
      this.latestOverlay = { key, workspace: new Workspace({ ...this.options, fileSystem: fileSystem() }, origin) };
    }
    return this.latestOverlay.workspace;
  }

  private roots(): string[] {
    const paths = this.options.paths?.length ? this.options.paths : ["."];
    return distinct(paths.map((one) => this.rootAround(this.files.realPath(path.resolve(this.cwd, one)))));
  }

  private compilationsOfProgram(program: Program): CompilationInputs[] {
    const project = `${program.file}proj`;
    const fileSystem = overlayFileSystem(
      this.files.system,
      new Map([[project, () => Buffer.from(program.projectText)]]),
    );
    const made = new Workspace({ ...this.options, fileSystem, msbuild: false });
    return made.compilationsOf(project).map((inputs) => asProgramBuild(inputs, program));
  }

  /** Undefined for a broken project, whose files report the error. */
  private rolesIn(project: string): FileRoles | undefined {
    const read = () => fileRolesOf(this.staticLoader.buildsOf(project));
    const roles = orError(() => this.memory.recall(`roles ${project}`, read));
    return roles instanceof WorkspaceError ? undefined : roles;
  }

  private buildsOf(project: string): readonly BuildName[] {
    return inFrameworks(this.loader.buildsOf(project), this.choice.frameworks);
  }

  /** Takes a file, a folder or a pattern. */
  private rootAround(target: string): string {
    return this.repository.rootOf(this.files.findFolder(target) ?? path.dirname(target));
  }

  private projectsIn(targets: readonly string[]): string[] {
    return targets.flatMap((target) =>
      this.repository.projectsAround(this.rootAround(target)).filter((project) => isWithin(target, project)),
    );
  }

  private truePath(written: string): string {
    const file = path.resolve(this.cwd, written);
    const folder = path.dirname(file);
    return this.files.findRealFile(file) ?? path.join(this.files.findFolder(folder) ?? folder, path.basename(file));
  }

  private existing(written: string): string {
    const file = this.files.findRealFile(path.resolve(this.cwd, written));
    if (!file) throw new WorkspaceError("no-match", "there is no such assembly", written);
    return file;
  }
}

/** `TargetFramework` and `Configuration` choose among builds, and must not be forced on referenced projects. */
function choiceOf({ frameworks = [], configurations = [], properties = {} }: WorkspaceOptions): BuildChoice {
  const given = Object.entries(properties);
  const chosen = (name: RegExp, values: readonly string[]) =>
    splitList([...values, ...given.filter(([key]) => name.test(key)).map(([, value]) => value)].join(), /[;,]/);
  return {
    frameworks: chosen(/^TargetFramework$/i, frameworks).map((name) => name.toLowerCase()),
    configurations: chosen(/^Configuration$/i, configurations),
    properties: Object.fromEntries(given.filter(([key]) => !/^(TargetFramework|Configuration)$/i.test(key))),
  };
}
