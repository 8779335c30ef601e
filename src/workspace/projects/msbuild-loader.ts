import path from "node:path";
import { distinct } from "../../collections";
import { orError, WorkspaceError } from "../errors";
import { diskFileSystem } from "../disk/file-system";
import { Files } from "../disk/files";
import type { Host } from "../msbuild/host";
import { isProjectName, resolveWritten } from "../disk/paths";
import { type CompilerCall, factsOfCall, optionValues } from "./compiler-call";
import { runMsbuild } from "./design-time-build";
import { type BuildFacts, type BuildName, type Loader, nameOf } from "./loader";
import { awaitsRestore, type Build } from "./project";
import { isRazorOutput } from "./razor-inputs";
import { generatorOutputOf, mayHoldGenerator, UNSEEN_CODE_ASSUMPTION } from "./sources";
import type { StaticLoader } from "./static-loader";
import { isXamlOutput } from "./xaml-output";

export interface MsbuildOptions {
  /** Projects that will be asked about. MSBuild is slow to start, so it gets them all at once. */
  expectedProjects(): readonly string[];
  /** Calls recorded earlier. With these, MSBuild is not run. */
  readonly recorded?: readonly CompilerCall[];
}

/** Takes a build's facts from the way that the installed SDK calls the compiler. The static loader lists the builds. */
export class MsbuildLoader implements Loader {
  private readonly asked = new Set<Build>();
  private readonly calls = new Map<Build, CompilerCall>();
  private readonly makers = new Map<string, BuildName>();
  private readonly errors: string[] = [];
  /** The builds whose source generators may not have run, because compiling failed. */
  private readonly ungenerated = new Set<Build>();
  /** Made anew after each run of MSBuild, which writes files. */
  private files = new Files(diskFileSystem);

  constructor(
    private readonly host: Host,
    private readonly staticLoader: StaticLoader,
    private readonly options: MsbuildOptions,
  ) {}

  buildsOf(project: string): readonly BuildName[] {
    return this.staticLoader.buildsOf(project);
  }

  sourcesOf(name: BuildName): readonly string[] {
    return this.factsOf(name).sources;
  }

  factsOf(name: BuildName): BuildFacts {
    const build = this.staticLoader.buildNamed(name);
    const guess = this.staticLoader.factsOf(build);
    if (!this.canBuild(build)) return guess;
    if (!this.asked.has(build)) this.ask(build);
    const call = this.calls.get(build);
    if (!call) {
      const error = this.errors.find((line) => line.includes(build.project)) ?? this.errors[0];
      throw new WorkspaceError("msbuild-failed", error ?? "MSBuild did not call the C# compiler", build.project);
    }
    const facts = factsOfCall(call, this.files, (assembly) => this.makers.get(assembly));
    const mayLackCode = this.ungenerated.has(build) || guess.markupFiles.length > 0;
    return {
      ...facts,
      sources: distinct([...facts.sources, ...generatorOutputOf(build.evaluation, this.files)]).filter(
        (source) => !isRazorOutput(source) && !isXamlOutput(source, this.files),
      ),
      markupFiles: guess.markupFiles,
      razor: guess.razor,
      hasPublicProgram: guess.hasPublicProgram,
      mayGenerateCode: mayLackCode || guess.mayGenerateCode,
      // A design-time build uses a stale restore without a word.
      gaps: [...facts.gaps, ...guess.gaps.filter((gap) => gap.missing?.kind === "newer-restore")],
      assumptions: mayLackCode ? [UNSEEN_CODE_ASSUMPTION] : [],
    };
  }

  /** Only a solution mixes configurations. */
  private canBuild(build: Build): boolean {
    const { project, mixedBy, isUndeclared, system } = build;
    return (
      !mixedBy && !isUndeclared && system === this.staticLoader.home && isProjectName(project) && !awaitsRestore(build)
    );
  }

  private ask(wanted: Build): void {
    const projects = [wanted.project, ...(this.asked.size === 0 ? this.options.expectedProjects() : [])];
    const builds = projects.flatMap((project) => {
      const own = orError(() => this.staticLoader.chosenBuildsOf(project).filter((build) => this.canBuild(build)));
      return own instanceof WorkspaceError ? [] : own;
    });
    const reached = new Set([wanted, ...builds]);
    for (const build of reached)
      for (const edge of this.staticLoader.graph.projectsSeenBy(build)) reached.add(edge.build);
    const batch = [...reached].filter((build) => !this.asked.has(build) && this.canBuild(build));
    const { recorded } = this.options;
    const { calls, errors } = recorded
      ? { calls: recorded, errors: [] }
      : runMsbuild(this.host.dotnet, batch, "arguments");
    this.errors.push(...errors);
    for (const build of batch) this.note(build, calls);
    if (!recorded) this.runGenerators(batch);
    this.files = new Files(diskFileSystem);
  }

  private note(build: Build, calls: readonly CompilerCall[]): void {
    this.asked.add(build);
    const call = calls.find(
      ({ project, framework, configuration }) =>
        project === build.project && framework === build.frameworkName && configuration === build.configuration,
    );
    if (call) this.calls.set(build, call);
    for (const output of call?.outputs ?? [])
      this.makers.set(resolveWritten(build.evaluation.folder, output), nameOf(build));
  }

  private runGenerators(batch: readonly Build[]): void {
    const builds = batch.filter((build) => {
      const call = this.calls.get(build);
      const analyzers = call ? optionValues(call, "analyzer") : [];
      return analyzers
        .map((analyzer) => resolveWritten(build.evaluation.folder, analyzer))
        .some((file) => !FRAMEWORK_ANALYZER.test(path.basename(file)) && mayHoldGenerator(this.files, file));
    });
    if (builds.length === 0) return;
    const [error] = runMsbuild(this.host.dotnet, builds, "generators").errors;
    if (error) for (const build of builds) this.ungenerated.add(build);
  }
}

/** These only complete what the sources declare, and are not worth a build. */
const FRAMEWORK_ANALYZER =
  /^(System|ILLink|Microsoft\.(Extensions|Interop|AspNetCore))\.|^Microsoft\.CodeAnalysis\..*(NetAnalyzers|CodeStyle)/;
