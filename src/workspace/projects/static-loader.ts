import path from "node:path";
import type { AssemblyReference, Gap } from "../../symbols/inputs";
import { remember } from "../../collections";
import { WorkspaceError } from "../errors";
import { nearestFramework } from "../sdk/frameworks";
import type { OperatingSystem } from "../sdk/operating-systems";
import type { Host } from "../msbuild/host";
import { resolveWritten } from "../disk/paths";
import type { SolutionConfigurations } from "../repository/solution-configurations";
import { compilerOptionsOf } from "./compiler-options";
import { Conflicts } from "./conflicts";
import type { PackageDependency } from "./dependencies";
import { embeddedValidationOf, VALIDATION_NAMESPACE } from "./embedded-validation";
import { missingReference, unevaluated } from "./gaps";
import { type BuildFacts, type BuildName, type Loader } from "./loader";
import { territoryOf } from "./other-languages";
import { Packages } from "./packages";
import type { Packs } from "./packs";
import { awaitsRestore, type Build, type BuildChoice, buildsOf, inFrameworks, systemsOf } from "./project";
import { type Edge, isRestorable, namesPackages, ProjectGraph } from "./project-graph";
import { razorInputsOf } from "./razor-inputs";
import { ReferenceResolver } from "./references";
import { markupFilesOf, namesGenerators, type Sources, sourcesOf, UNSEEN_CODE_ASSUMPTION } from "./sources";
import { withForeignCure } from "./system-builds";
import { filledTemplate } from "./templates";

/** Reads project files and runs none of their code. */
export class StaticLoader implements Loader {
  /** The system whose builds this machine restores and makes. */
  readonly home: OperatingSystem;
  readonly graph: ProjectGraph;
  private readonly sources = new Map<Build, Sources>();
  private readonly packages: Packages;
  private readonly conflicts: Conflicts;

  constructor(
    private readonly host: Host,
    private readonly packs: Packs,
    private readonly choice: BuildChoice,
    solutions: SolutionConfigurations,
  ) {
    const systems = systemsOf(choice);
    [this.home] = systems;
    this.graph = new ProjectGraph(
      (project, system) => buildsOf(host, project, choice, solutions.holding(project), system),
      systems,
      host.files,
    );
    this.packages = new Packages(host);
    this.conflicts = new Conflicts(host.files);
  }

  buildsOf(project: string): readonly Build[] {
    return this.graph.builds.all(project);
  }

  chosenBuildsOf(project: string): readonly Build[] {
    return inFrameworks(this.buildsOf(project), this.choice.frameworks);
  }

  buildNamed({ id, project }: BuildName): Build {
    const build = this.buildsOf(project).find((one) => one.id === id);
    if (!build) throw new WorkspaceError("broken-project", "the project changed while it was being read", project);
    return build;
  }

  sourcesOf(name: BuildName): readonly string[] {
    return this.readSources(this.buildNamed(name)).files;
  }

  factsOf(name: BuildName): BuildFacts {
    const build = this.buildNamed(name);
    const facts = this.read(build);
    if (facts.gaps.length === 0) return facts;
    return { ...facts, gaps: facts.gaps.map(this.reachableCures(build)) };
  }

  /** `--msbuild` answers only for this system's builds, and only after a restore; that of a Windows project needs a switch elsewhere. */
  private reachableCures(build: Build): (gap: Gap) => Gap {
    const needsMsbuild = ({ missing }: Gap) => missing?.kind === "msbuild-answer";
    const isForWindows = this.home !== "Windows" && /^windows$/i.test(build.framework.platform);
    const restore = `run \`dotnet restore${isForWindows ? " -p:EnableWindowsTargeting=true" : ""}\``;
    const isReady = !awaitsRestore(build);
    const isHome = build.system === this.home;
    const atHome = isHome
      ? []
      : this.graph.builds.on(build.project, this.home).flatMap((one) => this.factsOf(one).gaps);
    return (gap) => {
      if (gap.code === "not-restored" && (isHome || !isReady)) return { ...gap, help: restore };
      if (isHome) return isReady || !needsMsbuild(gap) ? gap : { ...gap, help: `${restore}, then ${gap.help}` };
      const same = atHome.find(({ affects, message }) => affects === gap.affects && message === gap.message);
      return same && !needsMsbuild(gap) ? same : withForeignCure(gap, build, this.home);
    };
  }

  private read(build: Build): BuildFacts {
    const own = this.graph.dependenciesOf(build);
    const seen = this.graph.projectsSeenBy(build);
    const inherited: PackageDependency[] = [];
    const frameworks = [...own.frameworks];
    for (const edge of isRestorable(build) ? seen : []) {
      const theirs = this.graph.dependenciesOf(edge.build);
      for (const one of theirs.packages) if (one.flows) inherited.push(one);
      for (const one of theirs.frameworks) if (one.flows) frameworks.push(one);
    }
    const assets = this.packages.assetsOf(build, own.packages, inherited, this.standInFor(build));
    const names = frameworks.map(({ name }) => name);
    const seesStandard = seen.some((edge) => edge.isStandard);
    const references = new ReferenceResolver(build, assets, this.packs).resolve(names, seesStandard, this.conflicts);
    const options = compilerOptionsOf(build);
    const sources = this.readSources(build);
    const templates = assets.templates.map((template) => filledTemplate(template, build.evaluation));
    const markupFiles = markupFilesOf(build.evaluation);
    const { razor, gaps: razorGaps } = razorInputsOf(build.evaluation);
    const validation = embeddedValidationOf(build, sources.files, this.host.files);
    const made = [...validation.sources, ...templates.flatMap(({ value, doubt }) => (doubt ? [] : [value]))];
    const generates = assets.hasGenerators || markupFiles.length > 0 || namesGenerators(build.evaluation);
    const foreign = seen.filter((edge) => !edge.reference).map((edge) => this.outputOf(edge));
    return {
      ...options,
      ...references,
      sources: made.length > 0 ? [...sources.files, ...made] : sources.files,
      usings: validation.isImported ? [...options.usings, { target: VALIDATION_NAMESPACE }] : options.usings,
      internalsVisibleTo: [...options.internalsVisibleTo, ...sources.friends],
      markupFiles,
      razor,
      unseenTypes: sources.unseenTypes,
      hasPublicProgram: makesProgramPublic(build, [...names, ...assets.frameworkReferences]),
      // Any package that is not restored may hold a generator.
      mayGenerateCode: generates || assets.gaps.length > 0 || (!assets.isRestored && namesPackages(build)),
      assumptions: [
        ...references.assumptions,
        ...(assets.assumptions ?? []),
        ...(generates ? [UNSEEN_CODE_ASSUMPTION] : []),
      ],
      assemblies: [...references.assemblies, ...foreign.filter((output) => "aliases" in output)],
      projects: seen.map((edge) => edge.reference).filter((reference) => reference !== undefined),
      gaps: [
        ...[options, sources, own, assets, validation, references].flatMap((part) => part.gaps),
        ...razorGaps,
        ...foreign.filter((output) => "affects" in output),
        ...templates.flatMap(({ doubt }) => unevaluated("declarations", doubt)),
      ],
    };
  }

  filesListedIn(project: string, type: string): string[] {
    const items = this.buildsOf(project)[0].evaluation.items(type).value;
    return items.flatMap((item) => this.host.files.findFile(item.fullPath) ?? []);
  }

  /** A framework that only another system builds is not restored here. */
  private standInFor(build: Build): Build | undefined {
    if (build.system === this.home) return undefined;
    return nearestFramework(build.framework, this.graph.builds.on(build.project, this.home), (one) => one.framework);
  }

  private readSources(build: Build): Sources {
    return remember(this.sources, build, () => sourcesOf(build.evaluation));
  }

  /** A project in another language is known by what it has built, or else only by where its names lie. */
  private outputOf({ build, dependency }: Edge): AssemblyReference | Gap {
    const built = this.graph.builds
      .on(build.project, this.home)
      .filter((other) => other !== build && other.frameworkName === build.frameworkName)
      .toSpliced(0, 0, build)
      .map(({ evaluation }) => {
        const written = `${evaluation.property("OutputPath").value}/${evaluation.property("TargetName").value}.dll`;
        return this.host.files.findFile(resolveWritten(evaluation.folder, written));
      })
      .find(Boolean);
    if (built) return { path: built, aliases: dependency.aliases };
    const message = `${path.basename(build.project)} is not C#, and has not been built`;
    const within = territoryOf(build.project, build.evaluation);
    return { ...missingReference(dependency.place, message, "build it once"), within };
  }
}

/** ASP.NET Core brings such a generator from version 10, so that tests can name the class. */
function makesProgramPublic({ framework }: Build, frameworkReferences: readonly string[]): boolean {
  return framework.version[0] >= 10 && frameworkReferences.some((name) => /^Microsoft\.AspNetCore\.App$/i.test(name));
}
