import type { Gap } from "../../symbols/inputs";
import { distinct, remember } from "../../collections";
import { orError, WorkspaceError } from "../errors";
import type { OperatingSystem } from "../sdk/operating-systems";
import { compilerOptionsOf } from "./compiler-options";
import { dependenciesOf } from "./dependencies";
import type { Build } from "./project";
import { sourcesOf } from "./sources";

export interface BuildSource {
  /** Every build that the system makes of the project. */
  evaluate(project: string, system: OperatingSystem): readonly Build[];
  /** The builds that a build refers to directly. */
  referencesOf(build: Build): readonly Build[];
}

/**
 * A project that asks which system builds it, or that refers to one that does, is evaluated for each system. A build
 * that comes out the same as one already known is that one.
 */
export class SystemBuilds {
  private readonly builds = new Map<string, readonly Build[] | WorkspaceError>();
  private readonly asking = new Map<string, boolean>();
  private readonly signatures = new Map<Build, string>();

  /** `systems` starts with the one that restores and builds here. */
  constructor(
    private readonly source: BuildSource,
    private readonly systems: readonly OperatingSystem[],
  ) {}

  /** Those of the first system come first. */
  all(project: string): readonly Build[] {
    const own = this.on(project, this.systems[0]);
    if (this.systems.length === 1 || !this.asksForSystem(project)) return own;
    return distinct(this.systems.flatMap((system) => this.on(project, system)));
  }

  on(project: string, system: OperatingSystem): readonly Build[] {
    const [home] = this.systems;
    if (system !== home && !this.asksForSystem(project)) return this.on(project, home);
    const key = `${system} ${project}`;
    const builds = remember(this.builds, key, () =>
      orError(() => {
        const made = this.source.evaluate(project, system);
        if (system === home) return made;
        // Projects that refer to each other in a circle come back here.
        this.builds.set(key, made);
        const known = this.systems.slice(0, this.systems.indexOf(system)).flatMap((one) => this.on(project, one));
        return made.map((build) => known.find((other) => this.isSame(build, other)) ?? build);
      }),
    );
    if (builds instanceof WorkspaceError) throw builds;
    return builds;
  }

  private asksForSystem(project: string): boolean {
    const known = this.asking.get(project);
    if (known !== undefined) return known;
    this.asking.set(project, false);
    for (const build of this.on(project, this.systems[0])) {
      let asks = [...build.evaluation.documents].some((document) => document.asksForSystem);
      for (const other of asks ? [] : this.source.referencesOf(build)) asks ||= this.asksForSystem(other.project);
      if (asks) return this.asking.set(project, true).has(project);
    }
    return false;
  }

  private isSame(left: Build, right: Build): boolean {
    const selection = ({ frameworkName, properties, mixedBy }: Build) =>
      JSON.stringify([frameworkName, properties, mixedBy?.name]);
    return selection(left) === selection(right) && this.signatureOf(left) === this.signatureOf(right);
  }

  /** All that an evaluation gives the compiler. */
  private signatureOf(build: Build): string {
    return remember(this.signatures, build, () => {
      const { evaluation } = build;
      const assemblies = ["Reference", "COMReference"].map((type) => {
        const { value, doubt } = evaluation.items(type);
        return [doubt, value.map((item) => [item.identity, item.get("HintPath"), item.get("Aliases")])];
      });
      const projects = this.source.referencesOf(build).map(({ id }) => id);
      const parts = [compilerOptionsOf(build), sourcesOf(evaluation), dependenciesOf(evaluation), assemblies, projects];
      return JSON.stringify([build.framework, ...parts]);
    });
  }
}

/** Nothing done on this machine supplies a fact that only another system's build lacks. */
export function withForeignCure(gap: Gap, { system }: Build, home: OperatingSystem): Gap {
  const os = home === "Windows" ? "Windows_NT" : "Unix";
  return {
    ...gap,
    code: gap.code === "not-restored" ? "missing-reference" : gap.code,
    message: `${gap.message}, in the build on ${system}`,
    help: `run sharpshift on ${system}, or pass -p OS=${os} to check only the builds on ${home}`,
  };
}
