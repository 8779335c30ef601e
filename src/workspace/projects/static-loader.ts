import path from "node:path";
import type { AssemblyReference, Gap } from "../../symbols/inputs";
import { distinctBy, remember } from "../../collections";
import { orError, WorkspaceError } from "../errors";
import { nearestFramework, parseFramework, STANDARD } from "../sdk/frameworks";
import type { OperatingSystem } from "../sdk/operating-systems";
import type { Host } from "../msbuild/host";
import { isProjectName, resolveWritten } from "../disk/paths";
import type { SolutionConfigurations } from "../repository/solution-configurations";
import { compilerOptionsOf } from "./compiler-options";
import { Conflicts } from "./conflicts";
import { type Dependencies, dependenciesOf, type ProjectDependency } from "./dependencies";
import { embeddedValidationOf, VALIDATION_NAMESPACE } from "./embedded-validation";
import { missingReference, unevaluated, unreadable } from "./gaps";
import { type BuildFacts, type BuildName, type Loader, nameOf } from "./loader";
import { territoryOf } from "./other-languages";
import { Packages } from "./packages";
import type { Packs } from "./packs";
import { awaitsRestore, type Build, type BuildChoice, buildsOf, inFrameworks, systemsOf } from "./project";
import { razorInputsOf } from "./razor-inputs";
import { ReferenceResolver } from "./references";
import { markupFilesOf, namesGenerators, type Sources, sourcesOf, UNSEEN_CODE_ASSUMPTION } from "./sources";
import { type BuildSource, SystemBuilds, withForeignCure } from "./system-builds";
import { filledTemplate } from "./templates";

interface Edge {
  readonly dependency: ProjectDependency;
  readonly build: Build;
}

/** Reads project files and runs none of their code. */
export class StaticLoader implements Loader {
  /** The system whose builds this machine restores and makes. */
  readonly home: OperatingSystem;
  private readonly builds: SystemBuilds;
  private readonly sources = new Map<Build, Sources>();
  private readonly dependencies = new Map<Build, Dependencies & { edges: Edge[] }>();
  private readonly references = new Map<Build, BuildFacts["projects"][number]>();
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
    const source: BuildSource = {
      evaluate: (project, system) => buildsOf(host, project, choice, solutions.holding(project), system),
      referencesOf: (build) => this.dependenciesOf(build).edges.map((edge) => edge.build),
    };
    this.builds = new SystemBuilds(source, systems);
    this.packages = new Packages(host);
    this.conflicts = new Conflicts(host.files);
  }

  buildsOf(project: string): readonly Build[] {
    return this.builds.all(project);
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
    const needsMsbuild = ({ help }: Gap) => help.startsWith("pass --msbuild");
    if (build.system === this.home) {
      const isForWindows = this.home !== "Windows" && /^windows$/i.test(build.framework.platform);
      const restore = `run \`dotnet restore${isForWindows ? " -p:EnableWindowsTargeting=true" : ""}\``;
      const isReady = !awaitsRestore(build);
      return (gap) => {
        if (gap.code === "not-restored") return { ...gap, help: restore };
        return isReady || !needsMsbuild(gap) ? gap : { ...gap, help: `${restore}, then ${gap.help}` };
      };
    }
    const atHome = this.builds.on(build.project, this.home).flatMap((one) => this.factsOf(one).gaps);
    return (gap) =>
      (!needsMsbuild(gap) &&
        atHome.find(({ affects, message }) => affects === gap.affects && message === gap.message)) ||
      withForeignCure(gap, build, this.home);
  }

  private read(build: Build): BuildFacts {
    const own = this.dependenciesOf(build);
    const seen = this.projectsSeenBy(build);
    const passedOn = (isRestorable(build) ? seen : []).map((edge) => this.dependenciesOf(edge.build));
    const inherited = passedOn.flatMap(({ packages }) => packages.filter((one) => one.flows));
    const frameworks = [...own.frameworks, ...passedOn.flatMap((one) => one.frameworks.filter(({ flows }) => flows))];
    const assets = this.packages.assetsOf(build, own.packages, inherited, this.standInFor(build));
    const names = frameworks.map(({ name }) => name);
    const seesStandard = seen.some((edge) => edge.build.framework.identifier === STANDARD);
    const references = new ReferenceResolver(build, assets, this.packs).resolve(names, seesStandard, this.conflicts);
    const options = compilerOptionsOf(build);
    const sources = this.readSources(build);
    const templates = assets.templates.map((template) => filledTemplate(template, build.evaluation));
    const markupFiles = markupFilesOf(build.evaluation);
    const { razor, gaps: razorGaps } = razorInputsOf(build.evaluation);
    const validation = embeddedValidationOf(build, sources.files, this.host.files);
    const made = [...validation.sources, ...templates.flatMap(({ value, doubt }) => (doubt ? [] : [value]))];
    const generates = assets.hasGenerators || markupFiles.length > 0 || namesGenerators(build.evaluation);
    const foreign = seen.filter((edge) => !isProjectName(edge.build.project)).map((edge) => this.outputOf(edge));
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
      projects: seen.filter((edge) => isProjectName(edge.build.project)).map((edge) => this.referenceTo(edge)),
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

  /** Direct references first, then those that they pass on. */
  projectsSeenBy(build: Build): Edge[] {
    const seen = new Map(this.dependenciesOf(build).edges.map((edge) => [edge.build.project, edge]));
    if (!isRestorable(build) || build.evaluation.isTrue("DisableTransitiveProjectReferences"))
      return [...seen.values()];
    for (const { build: through } of seen.values()) {
      for (const { dependency, build: next } of this.dependenciesOf(through).edges) {
        if (!dependency.flows || seen.has(next.project) || next.project === build.project) continue;
        const passedOn = { ...dependency, aliases: [], framework: "" };
        seen.set(next.project, { dependency: passedOn, build: this.nearestBuild(build, next.project, "") });
      }
    }
    return [...seen.values()];
  }

  /** A framework that only another system builds is not restored here. */
  private standInFor(build: Build): Build | undefined {
    if (build.system === this.home) return undefined;
    return nearestFramework(build.framework, this.builds.on(build.project, this.home), (one) => one.framework);
  }

  /** The build of a referenced project that goes with the consumer's. */
  private nearestBuild(consumer: Build, project: string, frameworkName: string): Build {
    const builds = this.builds.on(project, consumer.system);
    const labelOf = (build: Build) => build.configuration.replace(/ on \w+$/, "");
    const isDebug = (build: Build) => /debug/i.test(build.configuration);
    const { mixedBy } = consumer;
    const mapped = mixedBy?.selections.get(project)?.[0].toLowerCase();
    const sameConfiguration =
      [
        builds.filter((build) => mixedBy && build.mixedBy === mixedBy),
        builds.filter((build) => labelOf(build).toLowerCase() === mapped),
        builds.filter((build) => labelOf(build) === labelOf(consumer)),
        builds.filter((build) => labelOf(build) === consumer.properties.Configuration),
        builds.filter((build) => isDebug(build) === isDebug(consumer)),
      ].find((matching) => matching.length > 0) ?? builds;
    const named = sameConfiguration.find((build) => build.frameworkName === frameworkName);
    const posed = consumer.evaluation.property("ReferringTargetFrameworkForProjectReferences").value;
    const framework = posed ? parseFramework(posed) : consumer.framework;
    return named ?? nearestFramework(framework, sameConfiguration, (build) => build.framework);
  }

  private referenceTo({ build, dependency: { aliases } }: Edge): BuildFacts["projects"][number] {
    const make = () => ({ build: nameOf(build), aliases });
    return aliases.length > 0 ? make() : remember(this.references, build, make);
  }

  private readSources(build: Build): Sources {
    return remember(this.sources, build, () => sourcesOf(build.evaluation));
  }

  private dependenciesOf(build: Build): Dependencies & { edges: Edge[] } {
    return remember(this.dependencies, build, () => {
      const dependencies = dependenciesOf(build.evaluation);
      const followed = dependencies.projects.map((dependency) => this.follow(build, dependency));
      const edges = distinctBy(
        followed.filter((one) => "build" in one),
        (edge) => edge.build.project,
      );
      return { ...dependencies, edges, gaps: [...dependencies.gaps, ...followed.filter((one) => "affects" in one)] };
    });
  }

  private follow(consumer: Build, dependency: ProjectDependency): Edge | Gap {
    const project = this.host.files.findFile(dependency.name);
    if (!project) {
      const message = `the referenced project ${path.basename(dependency.name)} is missing`;
      return missingReference(dependency.place, message, "check it out, or mend the reference");
    }
    const edge = orError(() => {
      const build = this.nearestBuild(consumer, project, dependency.framework);
      return { dependency, build, evaluation: build.evaluation };
    });
    return edge instanceof WorkspaceError ? unreadable(edge, "mend the referenced project") : edge;
  }

  /** A project in another language is known by what it has built, or else only by where its names lie. */
  private outputOf({ build, dependency }: Edge): AssemblyReference | Gap {
    const built = this.builds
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

/** Only projects restored through `PackageReference` see the references of their references. */
function isRestorable(build: Build): boolean {
  return build.evaluation.isTrue("UsingMicrosoftNETSdk") || namesPackages(build);
}

function namesPackages({ evaluation }: Build): boolean {
  return ["PackageReference", "GlobalPackageReference"].some(
    (type) => evaluation.itemTable.ownItems(type).value.length > 0,
  );
}

/** ASP.NET Core brings such a generator from version 10, so that tests can name the class. */
function makesProgramPublic({ framework }: Build, frameworkReferences: readonly string[]): boolean {
  return framework.version[0] >= 10 && frameworkReferences.some((name) => /^Microsoft\.AspNetCore\.App$/i.test(name));
}
