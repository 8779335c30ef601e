import { mayBecome, type Meaning } from "../binding/meaning";
import { ladderKey } from "../binding/offers";
import { isHead, lastNameOf, leftOf, nextNameAfter, qualifierOf, takesAttributeSuffix } from "../binding/positions";
import { isNameUncontested } from "../binding/uncontested";
import { Attachment, NONE, type SyntaxTree } from "../syntax";
import { forEachNamePair } from "./alignment";
import { owesNothingTo, passagesOf, type Comparison, type NamePair, type Region } from "./comparison";
import type { Correspondence } from "./correspondence";
import { headsOf, isBeyondLadders } from "./heads";

/** The names, spelled the same before and after, whose meaning changes. The first part of a name decides the rest. */
export function reboundNames(comparison: Comparison): NamePair[] {
  const { correspondence } = comparison;
  const contested = contestedNames(comparison);
  if (!correspondence) return contested.filter((pair) => !mayBecome(...meaningsOf(pair)));
  const rebound = contested.filter((pair) => changesMeaning(pair, correspondence) && !leadsNowhere(comparison, pair));
  // What follows a rebound name changes with it, and is not told again.
  const told = new Set(rebound.map(({ before, binders }) => binders.before.tree.start(before)));
  return rebound.filter(
    ({
      before,
      binders: {
        before: { tree },
      },
    }) => {
      let left = nameBefore(tree, before);
      while (left !== NONE && !told.has(tree.start(left))) left = nameBefore(tree, left);
      return left === NONE;
    },
  );
}

/** The names for which the two scopes offer different candidates, which is rare, or under which declarations differ. */
export function contestedNames(comparison: Comparison): NamePair[] {
  const find = () => comparison.regions.flatMap((region) => contestedNamesIn(comparison, region));
  return contestedByComparison.get(comparison) ?? contestedByComparison.set(comparison, find());
}

const contestedByComparison = new Attachment<Comparison, NamePair[]>();

/** The first parts of the names in a region that are spelled the same before and after. */
export function headsIn(
  comparison: Comparison,
  region: Region,
  passes: (tree: SyntaxTree, node: number) => boolean = () => true,
): NamePair[] {
  const pairs: NamePair[] = [];
  for (const { passage, trees, binders } of passagesOf(comparison, region)) {
    const { before, after } = headsOf(trees, passage);
    for (let index = 0; index < before.length; index++) {
      if (passes(trees.before, before[index])) pairs.push({ before: before[index], after: after[index], binders });
    }
  }
  return pairs;
}

function contestedNamesIn(comparison: Comparison, region: Region): NamePair[] {
  const contested = new Set<string>();
  let hasAnyBeyondLadders = false;
  for (const { passage, trees } of passagesOf(comparison, region)) {
    const heads = headsOf(trees, passage);
    hasAnyBeyondLadders ||= heads.hasAnyBeyondLadders;
    for (const name of heads.names) if (!contested.has(name) && hasOtherCandidates(region, name)) contested.add(name);
  }
  if (comparison.correspondence) return affectedNamesIn(comparison, region, contested, comparison.correspondence);
  if (contested.size === 0 && !hasAnyBeyondLadders) return [];
  return headsIn(comparison, region, (tree, node) => isSuspect(tree, node, contested));
}

/** Where declarations differ, any part of a dotted name may find something else, and then so may the parts after it. */
function affectedNamesIn(
  comparison: Comparison,
  region: Region,
  contested: ReadonlySet<string>,
  correspondence: Correspondence,
): NamePair[] {
  const pairs: NamePair[] = [];
  for (const { passage, trees, binders } of passagesOf(comparison, region)) {
    const tree = trees.before;
    const suspects = new Set<number>();
    forEachNamePair(trees, passage, (before, after) => {
      const name = tree.nodeName(before);
      const isAffected =
        correspondence.affects(name) ||
        (takesAttributeSuffix(tree, before) && correspondence.affects(`${name}Attribute`)) ||
        (isHead(tree, before) ? isSuspect(tree, before, contested) : suspects.has(nameBefore(tree, before)));
      if (!isAffected) return;
      suspects.add(before);
      pairs.push({ before, after, binders });
    });
  }
  return pairs;
}

function leadsNowhere(comparison: Comparison, { before, binders: { before: binder } }: NamePair): boolean {
  let name = before;
  while (binder.meaningOf(name).kind === "namespace" && nextNameAfter(binder.tree, name) !== NONE)
    name = nextNameAfter(binder.tree, name);
  const meaning = binder.meaningOf(name);
  // A cref that links nowhere cannot get worse.
  const isBrokenCref = binder !== comparison.before && (meaning.kind === "unresolved" || meaning.kind === "ambiguous");
  return (isBrokenCref && comparison.correspondence?.renames.isEmpty === false) || owesNothingTo(comparison, meaning);
}

function nameBefore(tree: SyntaxTree, name: number): number {
  const left = leftOf(tree, name);
  return left === NONE ? NONE : lastNameOf(tree, left);
}

export function hasOtherCandidates({ before, after }: Region, name: string): boolean {
  return !isNameUncontested(before, after, name) && ladderKey(before, name) !== ladderKey(after, name);
}

function isSuspect(tree: SyntaxTree, node: number, contested: ReadonlySet<string>): boolean {
  if (isBeyondLadders(tree, node)) return true;
  if (qualifierOf(tree, node) !== undefined) return false;
  const name = tree.nodeName(node);
  return contested.has(name) || (takesAttributeSuffix(tree, node) && contested.has(`${name}Attribute`));
}

/** A namespace before a dot is only the way to a type: it has changed if that has. */
function changesMeaning(pair: NamePair, correspondence: Correspondence): boolean {
  const [old, now] = meaningsOf(pair);
  if (correspondence.mayBecome(old, now)) return false;
  const { binders } = pair;
  const before = nextNameAfter(binders.before.tree, pair.before);
  const after = nextNameAfter(binders.after.tree, pair.after);
  const leadsOn = old.kind === "namespace" && now.kind === "namespace" && !now.hidesNamesake;
  return !leadsOn || before === NONE || after === NONE || changesMeaning({ before, after, binders }, correspondence);
}

export function meaningsOf({ before, after, binders }: NamePair): [Meaning, Meaning] {
  return [binders.before.meaningOf(before), binders.after.meaningOf(after)];
}
