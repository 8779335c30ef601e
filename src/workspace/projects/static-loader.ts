import path from "node:path";
import type { AssemblyReference, CompilationInputs, Gap, ProjectReference } from "../../symbols/inputs";
import { distinct, distinctBy, remember } from "../collections";
import { orError, WorkspaceError } from "../errors";
import { nearestFramework } from "../frameworks";
import type { Host } from "../msbuild/host";
import { isProjectName, resolveWritten } from "../paths";
import { compilerOptionsOf } from "./compiler-options";
import { Conflicts } from "./conflicts";
import { type Dependencies, dependenciesOf, type ProjectDependency } from "./dependencies";
import { missingReference, unreadable } from "./gaps";
import { Packages } from "./packages";
import type { Packs } from "./packs";
import { type Build, type BuildChoice, buildsOf } from "./project";
import { ReferenceResolver } from "./references";
import { markupFilesOf, type Sources, sourcesOf } from "./sources";

/** A build's inputs, with the projects that it sees still as builds. */
export interface BuildFacts extends Omit<
  CompilationInputs,
  "id" | "projectPath" | "framework" | "configuration" | "projects"
> {
  readonly projects: readonly (Omit<ProjectReference, "inputs"> & { readonly build: Build })[];
}

/** Where the facts about builds come from. */
export interface Loader {
  /** Throws a WorkspaceError for a broken project. */
  buildsOf(project: string): readonly Build[];
  sourcesOf(build: Build): readonly string[];
  factsOf(build: Build): BuildFacts;
}

interface Edge {
  readonly dependency: ProjectDependency;
  readonly build: Build;
}

/** Reads project files and runs none of their code. */
export class StaticLoader implements Loader {
  private readonly builds = new Map<string, readonly Build[] | WorkspaceError>();
  private readonly sources = new Map<Build, Sources>();
  private readonly dependencies = new Map<Build, Dependencies & { edges: Edge[] }>();
  private readonly packages: Packages;
  private readonly conflicts: Conflicts;

  constructor(
    private readonly host: Host,
    private readonly packs: Packs,
    private readonly choice: BuildChoice,
  ) {
    this.packages = new Packages(host);
    this.conflicts = new Conflicts(host.files.system);
  }

  buildsOf(project: string): readonly Build[] {
    const builds = remember(this.builds, project, () => orError(() => buildsOf(this.host, project, this.choice)));
    if (builds instanceof WorkspaceError) throw builds;
    return builds;
  }

  sourcesOf(build: Build): readonly string[] {
    return this.readSources(build).files;
  }

  factsOf(build: Build): BuildFacts {
    const own = this.dependenciesOf(build);
    const seen = this.projectsSeenBy(build);
    const passedOn = (isRestorable(build) ? seen : []).map((edge) => this.dependenciesOf(edge.build));
    const inherited = passedOn.flatMap(({ packages }) => packages.filter((one) => one.flows));
    const frameworks = [...own.frameworks, ...passedOn.flatMap((one) => one.frameworks.filter(({ flows }) => flows))];
    const assets = this.packages.assetsOf(build, own.packages, inherited);
    const names = frameworks.map(({ name }) => name);
    const references = new ReferenceResolver(build, assets, this.packs).resolve(names, this.conflicts);
    const options = compilerOptionsOf(build);
    const sources = this.readSources(build);
    const foreign = seen.filter((edge) => !isProjectName(edge.build.project)).map((edge) => this.outputOf(edge));
    return {
      ...options,
      ...references,
      sources: assets.sources.length > 0 ? distinct([...sources.files, ...assets.sources]) : sources.files,
      markupFiles: markupFilesOf(build.evaluation),
      assemblies: [...references.assemblies, ...foreign.filter((output) => "aliases" in output)],
      projects: seen
        .filter((edge) => isProjectName(edge.build.project))
        .map((edge) => ({ build: edge.build, aliases: edge.dependency.aliases })),
      gaps: [
        ...[options, sources, own, assets, references].flatMap((part) => part.gaps),
        ...foreign.filter((output) => "affects" in output),
      ],
    };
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

  /** The build of a referenced project that goes with the consumer's. */
  nearestBuild(consumer: Build, project: string, frameworkName: string): Build {
    const builds = this.buildsOf(project);
    const isDebug = (build: Build) => /debug/i.test(build.configuration);
    const sameConfiguration =
      [
        builds.filter((build) => build.configuration === consumer.configuration),
        builds.filter((build) => build.configuration === consumer.properties.Configuration),
        builds.filter((build) => isDebug(build) === isDebug(consumer)),
      ].find((matching) => matching.length > 0) ?? builds;
    const named = sameConfiguration.find((build) => build.frameworkName === frameworkName);
    return named ?? nearestFramework(consumer.framework, sameConfiguration, (build) => build.framework);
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

  /** A project in another language is known only by what it has built. */
  private outputOf({ build, dependency }: Edge): AssemblyReference | Gap {
    const built = this.buildsOf(build.project)
      .filter((other) => other !== build && other.frameworkName === build.frameworkName)
      .toSpliced(0, 0, build)
      .map(({ evaluation }) => {
        const written = `${evaluation.property("OutputPath").value}/${evaluation.property("AssemblyName").value}.dll`;
        return this.host.files.findFile(resolveWritten(evaluation.folder, written));
      })
      .find(Boolean);
    if (built) return { path: built, aliases: dependency.aliases };
    const message = `${path.basename(build.project)} is not C#, and has not been built`;
    return missingReference(dependency.place, message, "build it once");
  }
}

/** Only projects restored through `PackageReference` see the references of their references. */
function isRestorable({ evaluation }: Build): boolean {
  return evaluation.isTrue("UsingMicrosoftNETSdk") || evaluation.items("PackageReference").value.length > 0;
}
