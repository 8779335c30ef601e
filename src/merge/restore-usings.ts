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
 * Puts back the usings that a transform dropped from one side, but for unedited ones that the other side has removed too.
 * The transform sees only the work tree, so it takes `using Shop.Text;` for unused if the branch has just added the extension
 * method that needs it. Undefined if the transform did more than delete lines.
 */
export function restoreUsings({ before, after, base, other }: Texts): string | undefined {
  const parts = diffLines(before, after);
  const onlyDeletes = parts.every((part) => !part.added);
  // Where nothing was respelled, `using Text;` is not `using System.Text;`.
  const isAmong = (names: readonly string[], name: string) => (onlyDeletes ? names.includes(name) : has(names, name));
  const [inAfter, inBase, inOther] = [after, base, other].map(usingsOf);
  const isLost = (name: string) => !isAmong(inAfter, name) && (!isAmong(inBase, name) || has(inOther, name));
  if (!onlyDeletes) return usingsOf(before).some(isLost) ? undefined : after;

  // A side may also have changed an alias's target, or put a comment beside a using.
  const unedited = new Set([base, after].flatMap(linesOf).map(withoutSpace));
  const comesBack = (line: string) => usingsOf(line).some((name) => isLost(name) || !unedited.has(withoutSpace(line)));
  const staysOut = (line: string) => usingsOf(line).length > 0 && !comesBack(line);
  const restore = (text: string) =>
    usingsOf(text).some(isLost) || linesOf(text).some(comesBack) ? linesOf(text).filter((line) => !staysOut(line)) : [];
  const restored = parts.flatMap(({ value, removed }) => (removed ? restore(value) : value)).join("");
  const inRestored = usingsOf(restored);
  return usingsOf(before).every((name) => !isLost(name) || inRestored.includes(name)) ? restored : undefined;
}

function linesOf(text: string): string[] {
  return text.split(/(?<=\n)/);
}

function withoutSpace(line: string): string {
  return line.replace(/\s/g, "");
}

function usingsOf(text: string): string[] {
  return Array.from(text.matchAll(USING), ([, name]) => name);
}

/** A move may have turned `Models` into `Shop.Models`. */
function has(names: readonly string[], name: string): boolean {
  return names.some((one) => one === name || one.endsWith(`.${name}`));
}
