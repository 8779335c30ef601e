import type { Item } from "../binding/nesting";
import { LiveState, SETS_STATE, type SyntaxTree } from "../syntax";
import type { TreePair } from "./alignment";
import { generatedMarkerOf } from "./comments";
import type { Pair } from "./comparison";

/** A point in a file's code from which `#nullable`, `#pragma` or `#line` put the compiler in a new state. */
interface StateChange {
  /** The item of the file, and how much of its punctuation precedes: respelling a name changes neither. */
  readonly position: string;
  readonly state: string;
  readonly offset: number;
}

/** The offset in `before` at which code would come under other `#nullable`, `#pragma` or `#line` lines, if any. */
export function firstStateDifference({ before, after }: TreePair, items: Pair<readonly Item[]>): number | undefined {
  const [old, now] = [stateChanges(before, items.before), stateChanges(after, items.after)];
  for (let index = 0; index < Math.max(old.length, now.length); index++) {
    const isSame = old[index]?.position === now[index]?.position && old[index]?.state === now[index]?.state;
    if (!isSame) return old[index]?.offset ?? 0;
  }
  return undefined;
}

function stateChanges(tree: SyntaxTree, items: readonly Item[]): StateChange[] {
  const lines = tree.directives.filter(({ kind, live }) => live && SETS_STATE[kind]);
  if (lines.length === 0) return [];
  const changes: StateChange[] = [];
  const settings = new LiveState(generatedMarkerOf(tree) !== undefined);
  const initial = settings.key;
  let next = 0;
  for (const [index, { node }] of items.entries()) {
    let token = tree.firstToken(node);
    let passed = 0;
    while (next < lines.length && lines[next].start < tree.end(node)) {
      for (; tree.tokenStart(token) < lines[next].start; token++)
        if (/^[;{}(),]$/.test(tree.tokenText(token))) passed++;
      while (next < lines.length && lines[next].start < tree.tokenStart(token)) settings.apply(lines[next++]);
      const state = settings.key;
      if (state !== (changes.at(-1)?.state ?? initial))
        changes.push({ position: `${index}:${passed}`, state, offset: tree.tokenStart(token) });
    }
  }
  return changes;
}
