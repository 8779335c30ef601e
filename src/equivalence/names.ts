import { mayBecome } from "../binding/meaning";
import { ladderKey } from "../binding/offers";
import { qualifierOf, takesAttributeSuffix } from "../binding/positions";
import { isNameUncontested } from "../binding/uncontested";
import { Attachment, type SyntaxTree } from "../syntax";
import { passagesOf, type Comparison, type NamePair, type Region } from "./comparison";
import { headsOf, isBeyondLadders } from "./heads";

/** The names, spelled the same before and after, whose meaning changes. The first part of a name decides the rest. */
export function reboundNames(comparison: Comparison): NamePair[] {
  return contestedNames(comparison).filter(changesMeaning);
}

/** The first parts of names for which the two scopes offer different candidates, which is rare. */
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
  if (contested.size === 0 && !hasAnyBeyondLadders) return [];
  return headsIn(comparison, region, (tree, node) => isSuspect(tree, node, contested));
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

function changesMeaning({ before, after, binders }: NamePair): boolean {
  return !mayBecome(binders.before.meaningOf(before), binders.after.meaningOf(after));
}
