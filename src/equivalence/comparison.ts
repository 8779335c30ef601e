import type { Binder } from "../binding/binder";
import type { Meaning } from "../binding/meaning";
import type { NameBinder } from "../binding/name-binder";
import type { Scope } from "../binding/scope";
import type { Passage, TreePair } from "./alignment";
import type { Correspondence } from "./correspondence";
import type { Structure } from "./structure";

export interface Pair<T> {
  readonly before: T;
  readonly after: T;
}

/** A file before and after an edit, in one build. */
export interface Comparison extends Pair<Binder> {
  readonly attachments: unknown[];
  readonly isHypothetical: boolean;
  /** Absent where both sides see the very same symbols, which spares most lookups. */
  readonly correspondence?: Correspondence;
  /** Whether the passages hold all of both texts, in step. */
  readonly isWhole: boolean;
  /** Its code and crefs, grouped by the scopes that they stand in. */
  readonly regions: readonly Region[];
}

export interface Region extends Pair<Scope> {
  readonly code: Passage[];
  readonly crefs: Passage[];
}

/** One name before and after. */
export interface NamePair extends Pair<number> {
  readonly binders: Pair<NameBinder>;
}

/** A hypothetical build in which a name is not found does not compile, so a rename owes that name nothing there. */
export function owesNothingTo({ isHypothetical, correspondence }: Comparison, meaning: Meaning): boolean {
  return isHypothetical && meaning.kind === "unresolved" && correspondence?.renames.isEmpty === false;
}

export function compare(
  binders: Pair<Binder>,
  structure: Structure,
  isHypothetical: boolean,
  correspondence?: Correspondence,
): Comparison {
  const { before, after } = binders;
  const regions = new Map<Scope, Map<Scope, Region>>();
  const regionOf = (old: Scope, now: Scope) => {
    const byAfter = regions.get(old) ?? new Map<Scope, Region>();
    const region = byAfter.get(now) ?? { before: old, after: now, code: [], crefs: [] };
    regions.set(old, byAfter.set(now, region));
    return region;
  };
  for (const passage of structure.code) {
    regionOf(before.scopes.scopeOf(passage.levels.before), after.scopes.scopeOf(passage.levels.after)).code.push(
      passage,
    );
  }
  for (const passage of structure.crefs) {
    regionOf(before.crefs.scopeAt(passage.before), after.crefs.scopeAt(passage.after)).crefs.push(passage);
  }
  return {
    before,
    after,
    attachments: [],
    isHypothetical,
    correspondence,
    isWhole: structure.isWhole,
    regions: [...regions.values()].flatMap((byAfter) => [...byAfter.values()]),
  };
}

/** A passage with its trees and their binders. */
export interface BoundPassage {
  readonly passage: Passage;
  readonly trees: TreePair;
  readonly binders: Pair<NameBinder>;
}

export function passagesOf(comparison: Comparison, region: Region): BoundPassage[] {
  const bind = (passages: readonly Passage[], binders: Pair<NameBinder>) => {
    const trees = { before: binders.before.tree, after: binders.after.tree };
    return passages.map((passage) => ({ passage, trees, binders }));
  };
  const code = bind(region.code, comparison);
  if (region.crefs.length === 0) return code;
  return [...code, ...bind(region.crefs, { before: comparison.before.crefs, after: comparison.after.crefs })];
}
