import path from "node:path";
import type { Gap } from "../../symbols/inputs";
import { distinctBy, remember } from "../../collections";
import type { Files } from "../disk/files";
import { isProjectName } from "../disk/paths";
import { orError, WorkspaceError } from "../errors";
import { nearestFramework, parseFramework, STANDARD } from "../sdk/frameworks";
import type { OperatingSystem } from "../sdk/operating-systems";
import { type Dependencies, dependenciesOf, type ProjectDependency } from "./dependencies";
import { missingReference, unreadable } from "./gaps";
import { type BuildFacts, nameOf } from "./loader";
import { gapsOfPassedProperties } from "./passed-properties";
import type { Build } from "./project";
import { type BuildSource, SystemBuilds } from "./system-builds";

export interface Edge {
  readonly dependency: ProjectDependency;
  readonly build: Build;
  readonly project: string;
  readonly isStandard: boolean;
  /** As a consumer's facts name it. Undefined for a project in another language. */
  readonly reference: BuildFacts["projects"][number] | undefined;
}

const POSED_FRAMEWORK = "ReferringTargetFrameworkForProjectReferences";

/** Which build of which project each build refers to. */
export class ProjectGraph {
  readonly builds: SystemBuilds;
  private readonly dependencies = new Map<Build, Dependencies & { edges: Edge[] }>();
  /** For each kind of consumer, the edge that it gets from another project's reference. */
  private readonly passedOn = new Map<string, Map<ProjectDependency, Edge>>();

  constructor(
    evaluate: BuildSource["evaluate"],
    systems: readonly OperatingSystem[],
    private readonly files: Files,
  ) {
    const referencesOf = (build: Build) => this.dependenciesOf(build).edges.map((edge) => edge.build);
    this.builds = new SystemBuilds({ evaluate, referencesOf }, systems);
  }

  /** Direct references first, then those that they pass on. */
  projectsSeenBy(build: Build): Edge[] {
    const seen = new Map(this.dependenciesOf(build).edges.map((edge) => [edge.project, edge]));
    if (!isRestorable(build) || build.evaluation.isTrue("DisableTransitiveProjectReferences"))
      return [...seen.values()];
    const { system, configuration, framework, mixedBy, evaluation } = build;
    const kind = JSON.stringify([
      system,
      configuration,
      framework,
      mixedBy?.name,
      evaluation.property(POSED_FRAMEWORK).value,
    ]);
    const passedOn = remember(this.passedOn, kind, () => new Map<ProjectDependency, Edge>());
    for (const { build: through } of seen.values()) {
      for (const { dependency, project } of this.dependenciesOf(through).edges) {
        if (!dependency.flows || seen.has(project) || project === build.project) continue;
        let edge = passedOn.get(dependency);
        if (!edge) {
          edge = edgeOf({ ...dependency, aliases: [], framework: "" }, this.nearestBuild(build, project, ""));
          passedOn.set(dependency, edge);
        }
        seen.set(project, edge);
      }
    }
    return [...seen.values()];
  }

  dependenciesOf(build: Build): Dependencies & { edges: Edge[] } {
    return remember(this.dependencies, build, () => {
      const dependencies = dependenciesOf(build.evaluation);
      const followed = dependencies.projects.map((dependency) => this.follow(build, dependency));
      const edges = distinctBy(
        followed.filter((one) => "build" in one),
        (edge) => edge.project,
      );
      const { projects, packages, frameworks, gaps } = dependencies;
      const passed = edges.flatMap((edge) =>
        edge.reference ? gapsOfPassedProperties(edge.dependency, edge.build) : [],
      );
      const unfollowed = followed.filter((one) => "affects" in one);
      return { projects, packages, frameworks, edges, gaps: [...gaps, ...unfollowed, ...passed] };
    });
  }

  private follow(consumer: Build, dependency: ProjectDependency): Edge | Gap {
    const project = this.files.findFile(dependency.name);
    if (!project) {
      const message = `the referenced project ${path.basename(dependency.name)} is missing`;
      return missingReference(dependency.place, message, "check it out, or mend the reference");
    }
    const edge = orError(() => {
      const build = this.nearestBuild(consumer, project, dependency.framework);
      // A project that cannot be evaluated fails here, and not in its consumer.
      void build.evaluation;
      return edgeOf(dependency, build);
    });
    return edge instanceof WorkspaceError ? unreadable(edge, "mend the referenced project") : edge;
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
    const posed = consumer.evaluation.property(POSED_FRAMEWORK).value;
    const framework = posed ? parseFramework(posed) : consumer.framework;
    return named ?? nearestFramework(framework, sameConfiguration, (build) => build.framework);
  }
}

/** A chain of projects passes each edge on many times, so what consumers ask of it is worked out once. */
function edgeOf(dependency: ProjectDependency, build: Build): Edge {
  const { project, framework } = build;
  const reference = isProjectName(project) ? { build: nameOf(build), aliases: dependency.aliases } : undefined;
  return { dependency, build, project, isStandard: framework.identifier === STANDARD, reference };
}

/** Only projects restored through `PackageReference` see the references of their references. */
export function isRestorable(build: Build): boolean {
  return build.evaluation.isTrue("UsingMicrosoftNETSdk") || namesPackages(build);
}

export function namesPackages({ evaluation }: Build): boolean {
  return ["PackageReference", "GlobalPackageReference"].some(
    (type) => evaluation.itemTable.ownItems(type).value.length > 0,
  );
}
