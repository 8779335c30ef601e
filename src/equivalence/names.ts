import { meaningKey } from "../binding/meaning";
import { ladderKey } from "../binding/offers";
import { isCrefWithParameters, isHead, qualifierOf, takesAttributeSuffix } from "../binding/positions";
import { isNameUncontested } from "../binding/uncontested";
import { remember } from "../symbols/collections";
import { Attachment, type SyntaxTree } from "../syntax";
import { forEachNamePair } from "./alignment";
import { passagesOf, type Comparison, type NamePair, type Region } from "./comparison";

/** The names, spelled the same before and after, whose meaning changes. The first part of a name decides the rest. */
export function reboundNames(comparison: Comparison): NamePair[] {
  return contestedNames(comparison).filter(changesMeaning);
}

/** The first parts of names for which the two scopes offer different candidates, which is rare. */
export function contestedNames(comparison: Comparison): NamePair[] {
  return contestedByComparison.get(comparison) ?? contestedByComparison.set(comparison, findContestedNames(comparison));
}

const contestedByComparison = new Attachment<Comparison, NamePair[]>();

function findContestedNames(comparison: Comparison): NamePair[] {
  return comparison.regions.flatMap((region) => {
    const verdicts = new Map<string, boolean>();
    const hasOtherCandidates = (name: string) => remember(verdicts, name, () => areLaddersOther(region, name));
    return headsIn(comparison, region, (tree, node) => isSuspect(tree, node, hasOtherCandidates));
  });
}

function areLaddersOther({ before, after }: Region, name: string): boolean {
  return !isNameUncontested(before, after, name) && ladderKey(before, name) !== ladderKey(after, name);
}

/** The first parts of the names in a region that are spelled the same before and after. */
export function headsIn(
  comparison: Comparison,
  region: Region,
  passes: (tree: SyntaxTree, node: number) => boolean = () => true,
): NamePair[] {
  const pairs: NamePair[] = [];
  for (const { passage, binders } of passagesOf(comparison, region)) {
    const trees = { before: binders.before.tree, after: binders.after.tree };
    forEachNamePair(trees, passage, (before, after) => {
      if (isHead(trees.before, before) && passes(trees.before, before)) pairs.push({ before, after, binders });
    });
  }
  return pairs;
}

function changesMeaning({ before, after, binders }: NamePair): boolean {
  return meaningKey(binders.before.meaningOf(before)) !== meaningKey(binders.after.meaningOf(after));
}

function isSuspect(tree: SyntaxTree, node: number, hasOtherCandidates: (name: string) => boolean): boolean {
  const qualifier = qualifierOf(tree, node);
  if (qualifier !== undefined) return qualifier !== "global";
  // There an alias differs from its target, which a ladder does not show.
  if (isCrefWithParameters(tree, node)) return true;
  const name = tree.nodeName(node);
  return hasOtherCandidates(name) || (takesAttributeSuffix(tree, node) && hasOtherCandidates(`${name}Attribute`));
}
