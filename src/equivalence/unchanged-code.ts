import { diffArrays } from "diff";
import { append } from "../collections";
import type { SyntaxTree } from "../syntax";
import type { Passage, TreePair } from "./alignment";
import type { Pair } from "./comparison";

/** A diff takes time with the square of this. What lies beyond it is paired only where a stretch is one of a kind. */
const MAX_DIFFERING_STRETCHES = 5000;

/** The tokens from one `;`, `{` or `}` to the next. */
interface Stretch {
  readonly text: string;
  /** The subtree that it is part of. */
  readonly node: number;
  readonly first: number;
  readonly last: number;
}

export interface UnchangedCode {
  readonly passages: Passage[];
  /** How many stretches of the new text are in no passage, lone braces aside. */
  readonly rewritten: number;
  /** The texts differ too much for a diff, so that some unchanged code may count as rewritten. */
  readonly isPastLimit: boolean;
}

/**
 * Pairs the code that two texts have in common, given as subtrees in source order. Stretches are compared whole, so
 * that layout does not count, and a name in a rewritten statement is not taken for an old one.
 */
export function unchangedCode(trees: TreePair, nodes: Pair<readonly number[]>): UnchangedCode {
  const [old, now] = [stretchesOf(trees.before, nodes.before), stretchesOf(trees.after, nodes.after)];
  const passages = new Map<string, Passage & { tokens: Map<number, number> }>();
  const { pairs, isPastLimit } = pairStretches(old, now);
  for (const { before, after } of pairs) {
    const key = `${before.node} ${after.node}`;
    const passage = passages.get(key) ?? {
      before: before.node,
      after: after.node,
      respellings: [],
      tokens: new Map(),
      attachments: [],
    };
    passages.set(key, passage);
    for (let token = before.first; token <= before.last; token++)
      passage.tokens.set(token, token - before.first + after.first);
  }
  const hasCode = ({ first, last }: Stretch) => first < last;
  const rewritten = now.filter(hasCode).length - pairs.filter(({ after }) => hasCode(after)).length;
  return { passages: [...passages.values()], rewritten, isPastLimit };
}

function pairStretches(old: readonly Stretch[], now: readonly Stretch[]) {
  // Those that one side lacks altogether can pair with nothing, and are most of what a large rewrite leaves.
  const [oldByText, newByText] = [byText(old), byText(now)];
  const [left, right] = [old.filter(({ text }) => newByText.has(text)), now.filter(({ text }) => oldByText.has(text))];
  const comparator = (a: Stretch, b: Stretch) => a.text === b.text;
  const pairs: Pair<Stretch>[] = [];
  let [oldIndex, newIndex] = [0, 0];
  const diff = diffArrays(left, right, { comparator, maxEditLength: MAX_DIFFERING_STRETCHES });
  for (const { added, removed, count } of diff ?? []) {
    for (let index = 0; index < count && !added && !removed; index++) {
      pairs.push({ before: left[oldIndex + index], after: right[newIndex + index] });
    }
    if (!added) oldIndex += count;
    if (!removed) newIndex += count;
  }
  // A member that changed its place in the file is still unchanged code.
  const paired = new Set(pairs.flatMap(({ before, after }) => [before, after]));
  for (const after of right) {
    const [before, ...others] = oldByText.get(after.text) ?? [];
    const isUnique = others.length === 0 && newByText.get(after.text)?.length === 1;
    if (isUnique && !paired.has(after)) pairs.push({ before, after });
  }
  return { pairs, isPastLimit: !diff };
}

function byText(stretches: readonly Stretch[]): Map<string, Stretch[]> {
  const lists = new Map<string, Stretch[]>();
  for (const stretch of stretches) append(lists, stretch.text, stretch);
  return lists;
}

function stretchesOf(tree: SyntaxTree, nodes: readonly number[]): Stretch[] {
  const stretches = [];
  for (const node of nodes) {
    let [text, first] = ["", tree.firstToken(node)];
    for (let last = first; last <= tree.lastToken(node); last++) {
      const word = tree.name(last);
      // A raw string is indented with the code around it, and git may have changed its line ends.
      text += `${word.length > 2 ? word.replace(/[\r\n]\s*/g, "\n") : word} `;
      if (word !== ";" && word !== "{" && word !== "}" && last < tree.lastToken(node)) continue;
      stretches.push({ text, node, first, last });
      [text, first] = ["", last + 1];
    }
  }
  return stretches;
}
