import { isCrefWithParameters, isHead, qualifierOf, takesAttributeSuffix } from "../binding/positions";
import { Attachment, type SyntaxTree } from "../syntax";
import { forEachNamePair, type Passage, type TreePair } from "./alignment";

/** The first parts of a passage's names that are spelled the same before and after. Every build shares them. */
export interface Heads {
  /** The nodes, in step. */
  readonly before: readonly number[];
  readonly after: readonly number[];
  /** All that they are looked up under. */
  readonly names: ReadonlySet<string>;
  /** See `isBeyondLadders`. */
  readonly hasAnyBeyondLadders: boolean;
}

const headsByPassage = new Attachment<Passage, Heads>();

export function headsOf(trees: TreePair, passage: Passage): Heads {
  return headsByPassage.get(passage) ?? headsByPassage.set(passage, findHeads(trees, passage));
}

/** Whether a head may change its meaning although the candidates for its name stay the same. */
export function isBeyondLadders(tree: SyntaxTree, node: number): boolean {
  const qualifier = qualifierOf(tree, node);
  // Before a cref's parameters an alias differs from its target, which a ladder does not show.
  return qualifier === undefined ? isCrefWithParameters(tree, node) : qualifier !== "global";
}

function findHeads(trees: TreePair, passage: Passage): Heads {
  const tree = trees.before;
  const heads = { before: [] as number[], after: [] as number[], names: new Set<string>(), hasAnyBeyondLadders: false };
  forEachNamePair(trees, passage, (before, after) => {
    if (!isHead(tree, before)) return;
    heads.before.push(before);
    heads.after.push(after);
    heads.names.add(tree.nodeName(before));
    if (takesAttributeSuffix(tree, before)) heads.names.add(`${tree.nodeName(before)}Attribute`);
    heads.hasAnyBeyondLadders ||= isBeyondLadders(tree, before);
  });
  return heads;
}
