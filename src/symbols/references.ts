import { append } from "../collections";
import type { Declarer } from "./declarer";
import { missingFrameworkGap } from "./gaps";
import type { CompilationInputs, Gap } from "./inputs";
import type { Library } from "./library";
import type { MetadataAssembly } from "./metadata-symbols";

/** The assemblies and projects that a compilation sees, each once. */
export class References {
  readonly gaps: Gap[] = [];
  /** Dense and shared, since a thousand projects may each see a thousand others. */
  private readonly byGroup: (Declarer | undefined)[] = [];
  /** Only for those with an extern alias. */
  private readonly aliases = new Map<Declarer, readonly string[]>();

  constructor(inputs: CompilationInputs, library: Library, sourcesOf: (inputs: CompilationInputs) => Declarer) {
    const projectNames = new Set<string>();
    for (const project of inputs.projects) {
      projectNames.add(project.inputs.assemblyName.toLowerCase());
      this.add(sourcesOf(project.inputs), project.aliases);
    }

    const candidates = new Map<string, Candidate[]>();
    const offer = (assembly: MetadataAssembly, aliases: readonly string[]) => {
      if (aliases.length > 0 || !projectNames.has(assembly.key))
        append(candidates, assembly.key, { assembly, aliases });
    };
    for (const { path, aliases } of inputs.assemblies) offer(library.assemblyAt(path), aliases);
    for (const framework of inputs.shippedFrameworks) {
      const assemblies = library.shippedFramework(framework);
      if (assemblies.length === 0) this.gaps.push(missingFrameworkGap(framework, inputs.projectPath));
      for (const assembly of assemblies) offer(assembly, NO_ALIASES);
    }
    for (const rivals of candidates.values()) {
      for (const candidate of rivals) this.add(winnerFor(candidate, rivals), candidate.aliases);
    }
  }

  at(group: number): Declarer | undefined {
    return this.byGroup[group];
  }

  all(): Declarer[] {
    return this.byGroup.filter((declarer) => declarer !== undefined);
  }

  aliasesOf(declarer: Declarer): readonly string[] {
    return this.aliases.get(declarer) ?? GLOBAL_ALONE;
  }

  private add(declarer: Declarer, aliases: readonly string[]): void {
    const { group } = declarer;
    const known = this.byGroup[group];
    while (this.byGroup.length < group) this.byGroup.push(undefined);
    this.byGroup[group] = known ?? declarer;
    if (aliases.length === 0 && !(known && this.aliases.has(known))) return;
    const earlier = known ? this.aliasesOf(known) : [];
    this.aliases.set(known ?? declarer, [...new Set([...earlier, ...(aliases.length > 0 ? aliases : GLOBAL_ALONE)])]);
  }
}

interface Candidate {
  readonly assembly: MetadataAssembly;
  readonly aliases: readonly string[];
}

/**
 * Of assemblies with one name, the build keeps the highest version, and the compiler the first of equal ones. Versions
 * under different extern aliases stand side by side, which is what those are for.
 */
function winnerFor(candidate: Candidate, rivals: readonly Candidate[]): MetadataAssembly {
  if (rivals.length === 1) return candidate.assembly;
  const highest = rivals
    .filter((rival) => rival.aliases.join() === candidate.aliases.join())
    .reduce((best, rival) => (compareVersions(rival, best) > 0 ? rival : best));
  return (rivals.find((rival) => compareVersions(rival, highest) === 0) ?? highest).assembly;
}

function compareVersions(left: Candidate, right: Candidate): number {
  return left.assembly.version.map((part, index) => part - right.assembly.version[index]).find(Boolean) ?? 0;
}

const NO_ALIASES: readonly string[] = [];
const GLOBAL_ALONE: readonly string[] = ["global"];
