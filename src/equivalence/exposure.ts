import { extensionOffers } from "../binding/extensions";
import { qualifierOf } from "../binding/positions";
import type { Scope } from "../binding/scope";
import { typerOf } from "../binding/typing/typer";
import { extensionNames, type ExtensionUse } from "../binding/typing/uses";
import type { SyntaxTree } from "../syntax";
import { blindSpots, blindSpotsUpTo } from "./blind-spots";
import type { Comparison, NamePair, Region } from "./comparison";
import { usesIn } from "./extension-calls";
import { headsIn } from "./names";
import { respelledNames } from "./respellings";

/** A token of the text before the edit. */
export interface Spot {
  readonly tree: SyntaxTree;
  readonly token: number;
}

/** The first name or call for which an unseen declaration would count differently after the edit. */
export function exposedToken(comparison: Comparison, region: Region, isEverywhere: boolean): Spot | undefined {
  const respelled = respelledNames(comparison, region).map(({ before, after, binders }) => ({
    before: binders.before.tree.owner(before[0]),
    after: binders.after.tree.owner(after[0]),
    binders,
  }));
  return (
    exposedName(region, [...respelled, ...headsIn(comparison, region)], isEverywhere) ??
    exposedCall(comparison, region, isEverywhere)
  );
}

export function exposedName(region: Region, names: readonly NamePair[], isEverywhere: boolean): Spot | undefined {
  const spots = { before: blindSpots(region.before, isEverywhere), after: blindSpots(region.after, isEverywhere) };
  const exposure = (side: "before" | "after", pair: NamePair) => {
    const binder = pair.binders[side];
    const meaning = binder.meaningOf(pair[side]);
    const isFoundNearer = meaning.rung === undefined && meaning.kind !== "unresolved";
    if (isFoundNearer || qualifierOf(binder.tree, pair[side]) !== undefined) return "";
    return blindSpotsUpTo(spots[side], meaning.rung);
  };
  const exposed = names.find((pair) => exposure("before", pair) !== exposure("after", pair));
  return exposed && spotOf(exposed);
}

function exposedCall(comparison: Comparison, region: Region, isEverywhere: boolean): Spot | undefined {
  const [old, now] = [region.before, region.after].map((scope) => blindSpots(scope, isEverywhere));
  const ladder = (scope: Scope, blind: readonly string[][], name: string) => {
    if (blind.every((level) => level.length === 0)) return "";
    const rungsWithCandidates = extensionOffers(scope, name).map(([offer]) => offer.rung);
    const levels = blind.map((level, rung) => (rungsWithCandidates.includes(rung) ? [...level, "known"] : level));
    return levels.filter((level) => level.length > 0).join("\n");
  };
  const isExposed = (name: string) => ladder(region.before, old, name) !== ladder(region.after, now, name);
  return firstUse(comparison, region, isExposed, (use) => !typerOf(comparison.before).memberSurelyWins(use));
}

export function firstUse(
  comparison: Comparison,
  region: Region,
  isCandidate: (name: string) => boolean,
  passes: (use: ExtensionUse) => boolean,
): Spot | undefined {
  const { tree } = comparison.before;
  for (const name of extensionNames(tree)) {
    const use = isCandidate(name) ? usesIn(comparison, region, name).find(passes) : undefined;
    if (use) return { tree, token: use.token };
  }
  return undefined;
}

export function spotOf({ before, binders }: NamePair): Spot {
  return { tree: binders.before.tree, token: binders.before.tree.token(before) };
}
