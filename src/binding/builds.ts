import { IN_EVERY_PROJECT } from "../symbols/inputs";
import type { Compilation } from "../symbols/model";
import { coveringDefines, evaluate, satisfy, symbolsOf, type Condition, type Defines } from "../syntax";

/** A compilation of a file: one that its projects define, or one with other symbols that wakes a dormant branch. */
export interface Build {
  readonly compilation: Compilation;
  readonly isHypothetical: boolean;
  readonly label: string;
}

export interface Branching {
  readonly text: string;
  /** The symbols that the file's `#if` lines test. */
  readonly symbols: ReadonlySet<string>;
  /** Equal for define sets that make the same branches live. */
  branchKey(defines: Defines): string;
}

/** Up to this many symbols that no build defines are tried in every combination. */
const MAX_COMBINED_SYMBOLS = 4;
/** Up to this many are tried one at a time. Beyond it, each branch is still live in some build. */
const MAX_SINGLE_SYMBOLS = 16;
export const MAX_REMOTE_BUILDS = 32;

export function realBuild(compilation: Compilation): Build {
  const { framework, configuration } = compilation.inputs;
  return { compilation, isHypothetical: false, label: [framework, configuration].filter(Boolean).join(" ") };
}

/**
 * The builds that somebody gets by defining a symbol that no project file mentions. They make each satisfiable branch
 * of the file live, and each of `conditions`, which guard declarations elsewhere, true.
 */
export function hypotheticalBuilds(file: Branching, real: readonly Build[], conditions: readonly Condition[]): Build[] {
  if (file.symbols.size === 0 && conditions.length === 0) return [];
  const seen = new Set<string>();
  const isNew = ({ inputs }: Compilation, defines: Defines) => {
    const truths = conditions.map((condition) => Number(evaluate(condition, defines))).join("");
    const key = `${inputs.projectPath}|${file.branchKey(defines)}|${truths}`;
    return seen.size < seen.add(key).size;
  };
  const bases = real.filter(({ compilation }) => isNew(compilation, compilation.defines));
  const builds = [...bases];
  const add = (base: Build, defines: Defines | undefined) => {
    if (defines && isNew(base.compilation, defines)) builds.push(variantOf(base, defines));
  };

  const isFree = (symbol: string) => real.every(({ compilation }) => !compilation.defines.has(symbol));
  const mentioned = conditions.reduce(
    (found: Set<string>, condition) => symbolsOf(condition, found),
    new Set(file.symbols),
  );
  for (const added of combinations([...mentioned].filter(isFree).sort())) {
    for (const base of bases) add(base, new Set([...base.compilation.defines, ...added]));
  }
  const defineSets = builds.map((build) => build.compilation.defines);
  for (const defines of coveringDefines(file.text, defineSets)) add(nearestBuild(bases, defines), defines);

  const dormant = conditions.filter(
    (condition) => !builds.some((build) => evaluate(condition, build.compilation.defines)),
  );
  for (const base of builds.slice(0, MAX_SINGLE_SYMBOLS)) {
    for (const condition of dormant) add(base, satisfy(condition, base.compilation.defines));
  }
  const variants = builds.slice(bases.length);
  return [...variants, ...variants.flatMap(withSymbolsEverywhere)];
}

/** `dotnet build -p:DefineConstants=LEGACY` wakes the branches of the referenced projects too. */
function withSymbolsEverywhere({ compilation, label }: Build): Build[] {
  const { defines, inputs } = compilation;
  const added = [...defines].filter((symbol) => !inputs.defines.includes(symbol));
  if (inputs.projects.length === 0 || !added.some((symbol) => compilation.symbolsOfReferences().has(symbol))) return [];
  const everywhere = compilation.withDefines(new Set([...defines, IN_EVERY_PROJECT]));
  return [{ compilation: everywhere, isHypothetical: true, label: `${label} in every project` }];
}

/**
 * The builds that somebody gets by defining a symbol that only other files test. Such a symbol may decide a member, a
 * base type or a signature there, which matters only to a name that has rival candidates.
 */
export function remoteBuilds(file: Branching, builds: readonly Build[]): Build[] {
  const real = builds.filter((build) => !build.isHypothetical);
  const tested = new Set(real.flatMap(({ compilation }) => compilation.declarationSymbols()));
  const free = [...tested].filter((symbol) => real.every(({ compilation }) => !compilation.defines.has(symbol)));
  if (free.every((symbol) => file.symbols.has(symbol))) return [];
  const sets = free.length > MAX_COMBINED_SYMBOLS ? free.map((symbol) => [symbol]) : combinations(free);
  return builds
    .flatMap((base) => sets.map((added) => ({ base, defines: new Set([...base.compilation.defines, ...added]) })))
    .filter(({ base, defines }) => defines.size > base.compilation.defines.size)
    .slice(0, MAX_REMOTE_BUILDS)
    .map(({ base, defines }) => variantOf(base, defines));
}

function combinations(symbols: readonly string[]): string[][] {
  if (symbols.length > MAX_SINGLE_SYMBOLS) return [[...symbols]];
  if (symbols.length > MAX_COMBINED_SYMBOLS) return [...symbols.map((symbol) => [symbol]), [...symbols]];
  const subsets = symbols.reduce((sets: string[][], symbol) => sets.concat(sets.map((set) => [...set, symbol])), [[]]);
  return subsets.slice(1).sort((a, b) => a.length - b.length);
}

function variantOf(base: Build, defines: Defines): Build {
  const { added, removed } = differenceOf(base.compilation.defines, defines);
  const changes = [
    added.length > 0 && `with ${added.join(", ")}`,
    removed.length > 0 && `without ${removed.join(", ")}`,
  ];
  const label = [base.label, ...changes].filter(Boolean).join(" ");
  return { compilation: base.compilation.withDefines(defines), isHypothetical: true, label };
}

function nearestBuild(builds: readonly Build[], defines: Defines): Build {
  const distance = (build: Build) => {
    const { added, removed } = differenceOf(build.compilation.defines, defines);
    return added.length + removed.length;
  };
  return builds.reduce((nearest, build) => (distance(build) < distance(nearest) ? build : nearest));
}

function differenceOf(from: Defines, to: Defines): { added: string[]; removed: string[] } {
  return {
    added: [...to].filter((symbol) => !from.has(symbol)),
    removed: [...from].filter((symbol) => !to.has(symbol)),
  };
}
