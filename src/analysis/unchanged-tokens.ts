import { diffArrays } from "diff";
import type { SyntaxTree } from "../syntax";

/** Beyond this many differing stretches, the middle of a file counts as rewritten. */
const MAX_DIFFERING_STRETCHES = 5000;

export interface Code {
  readonly tree: SyntaxTree;
  /** The subtrees to compare, in source order. */
  readonly nodes: readonly number[];
}

/**
 * For each token of `after` that stands in unchanged code, the token that it was. Code is compared in stretches that end
 * at `;`, `{` or `}`, so that layout does not count, and a name in a rewritten statement is not taken for an old one.
 */
export function unchangedTokens(before: Code, after: Code): Map<number, number> {
  const [old, now] = [stretchesOf(before), stretchesOf(after)];
  const pairs = new Map<number, number>();
  const pair = (oldIndex: number, newIndex: number) => {
    for (const [index, token] of now[newIndex].tokens.entries()) pairs.set(token, old[oldIndex].tokens[index]);
  };
  let head = 0;
  for (; head < Math.min(old.length, now.length) && old[head].text === now[head].text; head++) pair(head, head);
  let tail = 0;
  while (head + tail < Math.min(old.length, now.length) && old.at(-1 - tail)?.text === now.at(-1 - tail)?.text) {
    tail++;
    pair(old.length - tail, now.length - tail);
  }
  const [oldTexts, newTexts] = [old, now].map((all) => all.slice(head, all.length - tail).map(({ text }) => text));
  let [oldIndex, newIndex] = [head, head];
  for (const { added, removed, count } of diffArrays(oldTexts, newTexts, { maxEditLength: MAX_DIFFERING_STRETCHES }) ??
    []) {
    if (!added && !removed) for (let index = 0; index < count; index++) pair(oldIndex + index, newIndex + index);
    if (!added) oldIndex += count;
    if (!removed) newIndex += count;
  }
  return pairs;
}

function stretchesOf({ tree, nodes }: Code): { text: string; tokens: number[] }[] {
  const stretches = [];
  for (const node of nodes) {
    let stretch = { text: "", tokens: [] as number[] };
    for (let token = tree.firstToken(node); token <= tree.lastToken(node); token++) {
      const text = tree.name(token);
      // A raw string is indented with the code around it.
      stretch.text += `${text.length > 2 ? text.replace(/\n\s*/g, "\n") : text} `;
      stretch.tokens.push(token);
      if (text !== ";" && text !== "{" && text !== "}" && token < tree.lastToken(node)) continue;
      stretches.push(stretch);
      stretch = { text: "", tokens: [] };
    }
  }
  return stretches;
}
