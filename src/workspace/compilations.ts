import type { AssemblyReference, CompilationInputs, Gap, ProjectReference } from "../symbols/inputs";
import { distinct, distinctBy, remember } from "../collections";
import { orError, WorkspaceError } from "./errors";
import { stemOf } from "./disk/paths";
import { unreadable } from "./projects/gaps";
import type { BuildFacts, BuildName, Loader } from "./projects/loader";

type NamedReference = BuildFacts["projects"][number];

interface Followed {
  readonly reference: ProjectReference;
  /** Those of the referenced build that can hide something from its consumers. */
  readonly hidingGaps: readonly Gap[];
}

/** What the user adds to every compilation. */
export interface Additions {
  readonly defines: readonly string[];
  readonly references: readonly AssemblyReference[];
}

/** Joins builds' facts into inputs that refer to each other. Equal lists are one array, which halves their size. */
export class Compilations {
  private readonly inputs = new Map<string, CompilationInputs>();
  private readonly references = new Map<NamedReference, Followed>();
  private readonly underway = new Set<string>();
  private readonly lists = new Map<string, (readonly unknown[])[]>();

  constructor(
    private readonly loader: Loader,
    private readonly additions: Additions,
  ) {}

  of(build: BuildName): CompilationInputs {
    return remember(this.inputs, build.id, () => {
      this.underway.add(build.id);
      try {
        return this.join(build);
      } finally {
        this.underway.delete(build.id);
      }
    });
  }

  private join(build: BuildName): CompilationInputs {
    const facts = this.loader.factsOf(build);
    const { references } = this.additions;
    const projects: ProjectReference[] = [];
    const gaps = facts.gaps.filter((gap) => !this.isSupplied(gap));
    const inherited = new Set<Gap>();
    for (const named of facts.projects) {
      const followed = this.references.get(named) ?? this.follow(named);
      if (followed instanceof WorkspaceError) {
        gaps.push(unreadable(followed, "mend the referenced project"));
        continue;
      }
      projects.push(followed.reference);
      for (const gap of followed.hidingGaps) inherited.add(gap);
    }
    return {
      ...facts,
      id: build.id,
      projectPath: build.project,
      framework: build.frameworkName,
      configuration: build.configuration,
      defines: distinct([...facts.defines, ...this.additions.defines]),
      sources: this.shared(facts.sources, (source) => source),
      assemblies: this.shared(
        references.length > 0 ? [...facts.assemblies, ...references] : facts.assemblies,
        (one) => one.path + one.aliases,
      ),
      projects,
      gaps: distinctBy([...gaps, ...inherited], (gap) => [gap.affects, gap.path, gap.line, gap.message].join("\0")),
    };
  }

  private follow(named: NamedReference): Followed | WorkspaceError {
    const { build, aliases } = named;
    if (this.underway.has(build.id)) {
      return new WorkspaceError("broken-project", "the project references itself through others", build.project);
    }
    const inputs = orError(() => this.of(build));
    if (inputs instanceof WorkspaceError) return inputs;
    return remember(this.references, named, () => ({
      reference: { inputs, aliases },
      hidingGaps: inputs.gaps.filter((gap) => gap.affects === "declarations"),
    }));
  }

  /** Whether `--reference` gives the assembly that the gap misses. */
  private isSupplied({ missing }: Gap): boolean {
    const name = missing?.kind === "assembly" && missing.name.toLowerCase();
    return this.additions.references.some(({ path }) => stemOf(path).toLowerCase() === name);
  }

  private shared<T>(list: readonly T[], keyOf: (value: T) => string): readonly T[] {
    if (list.length === 0) return list;
    const similar = remember(
      this.lists,
      `${list.length}\0${keyOf(list[list.length - 1])}`,
      () => [],
    ) as (readonly T[])[];
    const isSame = (left: T, right: T) => left === right || keyOf(left) === keyOf(right);
    const equal = similar.find((other) => other === list || other.every((value, index) => isSame(value, list[index])));
    if (!equal) similar.push(list);
    return equal ?? list;
  }
}
