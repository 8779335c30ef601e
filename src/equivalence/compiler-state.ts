import type { Directive, SyntaxTree } from "../syntax";
import type { Item } from "../binding/outline";
import type { TreePair } from "./alignment";
import type { Pair } from "./comparison";

/** A point in a file's code from which `#nullable`, `#pragma` or `#line` put the compiler in a new state. */
interface StateChange {
  /** The item of the outline, and how much of its punctuation precedes: respelling a name changes neither. */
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

/** Whether a `#pragma` turns the compiler's warning of that number off at an offset. */
export function isSilencedAt(tree: SyntaxTree, offset: number, warning: number): boolean {
  const settings = new Map<string, string>();
  for (const line of tree.directives)
    if (line.live && line.kind === "pragma" && line.start < offset) apply(line, settings);
  const spelling = new RegExp(`^warning (CS)?0*${warning}$`);
  const own = [...settings].findLast(([key]) => spelling.test(key));
  return (own?.[1] ?? settings.get("warning *")) === "disable";
}

function stateChanges(tree: SyntaxTree, items: readonly Item[]): StateChange[] {
  const lines = tree.directives.filter(({ kind, live }) => live && ["nullable", "pragma", "line"].includes(kind));
  if (lines.length === 0) return [];
  const changes: StateChange[] = [];
  const settings = new Map<string, string>();
  let next = 0;
  for (const [index, { node }] of items.entries()) {
    let token = tree.firstToken(node);
    let passed = 0;
    while (next < lines.length && lines[next].start < tree.end(node)) {
      for (; tree.tokenStart(token) < lines[next].start; token++)
        if (/^[;{}(),]$/.test(tree.tokenText(token))) passed++;
      while (next < lines.length && lines[next].start < tree.tokenStart(token)) apply(lines[next++], settings);
      const state = [...settings].sort().join(";");
      if (state !== (changes.at(-1)?.state ?? ""))
        changes.push({ position: `${index}:${passed}`, state, offset: tree.tokenStart(token) });
    }
  }
  return changes;
}

function apply({ kind, argument }: Directive, settings: Map<string, string>): void {
  const words = argument
    .replace(/\/\/.*/, "")
    .split(/[\s,]+/)
    .filter(Boolean);
  const set = (key: string, value: string, isDefault: boolean) =>
    isDefault ? settings.delete(key) : settings.set(key, value);
  if (kind === "line") set("line", words.join(" "), words[0] === "default");
  else if (kind === "nullable") {
    for (const target of words[1] ? [words[1]] : ["annotations", "warnings"])
      set(target, words[0], words[0] === "restore");
  } else if (words[0] === "warning") {
    const [, action, ...codes] = words;
    if (codes.length === 0)
      for (const key of [...settings.keys()]) if (key.startsWith("warning ")) settings.delete(key);
    for (const code of codes.length > 0 ? codes : ["*"]) {
      set(`warning ${code}`, action, action === "restore" && (code === "*" || !settings.has("warning *")));
    }
  }
}
