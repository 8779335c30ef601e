import { diffLines } from "diff";

/** It reads every `#if` branch. What it finds in a comment or a string is in each version alike, and does no harm. */
const USING = /\busing\s+(?:static\s+)?(?:unsafe\s+)?(?:global::)?([\p{L}\p{N}_.:@]+)\s*[;=]/gu;

interface Texts {
  /** One side, before and after a transform. */
  readonly before: string;
  readonly after: string;
  readonly base: string;
  readonly other: string;
}

/**
 * Puts back the usings that a transform dropped from one side, but for those that the other side has removed too. The
 * transform sees only the work tree, so it takes `using Shop.Text;` for unused if the branch has just added the extension
 * method that needs it. Undefined if the transform did more than delete lines.
 */
export function restoreUsings({ before, after, base, other }: Texts): string | undefined {
  const [inAfter, inBase, inOther] = [after, base, other].map(usingsOf);
  const isLost = (name: string) => !has(inAfter, name) && (!has(inBase, name) || has(inOther, name));
  const holdsLost = (text: string) => usingsOf(text).some(isLost);
  if (!holdsLost(before)) return after;

  const parts = diffLines(before, after);
  if (parts.some((part) => part.added)) return undefined;
  const staysOut = (line: string) => usingsOf(line).length > 0 && !holdsLost(line);
  const restore = (lines: string) => (holdsLost(lines) ? lines.split(/(?<=\n)/).filter((line) => !staysOut(line)) : []);
  const restored = parts.flatMap(({ value, removed }) => (removed ? restore(value) : value)).join("");
  const inRestored = usingsOf(restored);
  return usingsOf(before).every((name) => !isLost(name) || has(inRestored, name)) ? restored : undefined;
}

function usingsOf(text: string): string[] {
  return Array.from(text.matchAll(USING), ([, name]) => name);
}

/** A move may have turned `Models` into `Shop.Models`. */
function has(names: readonly string[], name: string): boolean {
  return names.some((one) => one === name || one.endsWith(`.${name}`));
}
