import { diffArrays } from "diff";

/** Myers's algorithm takes the square of the number of edits, so past this many it works between anchors only. */
const MAX_EDITS_IN_ONE_SEARCH = 120;

/** Half-open ranges of lines on both sides. */
interface Window {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly newStart: number;
  readonly newEnd: number;
}

interface Alignment {
  readonly oldKeys: readonly string[];
  readonly newKeys: readonly string[];
  readonly partners: Int32Array;
}

/**
 * For each old line, the index of the new line that it became, or -1. Partners rise, and may differ in indentation:
 * seen that way, a file whose every line moved sideways has only a few edits, and the search stays linear.
 */
export function alignLines(oldLines: readonly string[], newLines: readonly string[]): Int32Array {
  const alignment = {
    oldKeys: oldLines.map(withoutIndentation),
    newKeys: newLines.map(withoutIndentation),
    partners: new Int32Array(oldLines.length).fill(-1),
  };
  const whole = { oldStart: 0, oldEnd: oldLines.length, newStart: 0, newEnd: newLines.length };
  if (!searchWindow(alignment, whole)) alignBetweenAnchors(alignment, whole);
  return alignment.partners;
}

function withoutIndentation(line: string): string {
  let start = 0;
  while (line[start] === " " || line[start] === "\t") start++;
  return line.slice(start);
}

/** False if the two sides differ too much. */
function searchWindow({ oldKeys, newKeys, partners }: Alignment, window: Window): boolean {
  let { oldStart: oldLine, newStart: newLine } = window;
  while (oldLine < window.oldEnd && newLine < window.newEnd && oldKeys[oldLine] === newKeys[newLine]) {
    partners[oldLine++] = newLine++;
  }
  if (oldLine === window.oldEnd || newLine === window.newEnd) return true;
  const changes = diffArrays(oldKeys.slice(oldLine, window.oldEnd), newKeys.slice(newLine, window.newEnd), {
    maxEditLength: MAX_EDITS_IN_ONE_SEARCH,
  });
  for (const { added, removed, count } of changes ?? []) {
    if (added) newLine += count;
    else if (removed) oldLine += count;
    else for (let left = count; left > 0; left--) partners[oldLine++] = newLine++;
  }
  return changes !== undefined;
}

/** Patience alignment. A gap that still differs too much stays unaligned: a longer diff, but a right one. */
function alignBetweenAnchors(alignment: Alignment, whole: Window): void {
  let { oldStart, newStart } = whole;
  alignment.partners.fill(-1);
  for (const [oldEnd, newEnd] of longestRisingChain(uniquePairs(alignment))) {
    searchWindow(alignment, { oldStart, oldEnd, newStart, newEnd });
    alignment.partners[oldEnd] = newEnd;
    oldStart = oldEnd + 1;
    newStart = newEnd + 1;
  }
  searchWindow(alignment, { ...whole, oldStart, newStart });
}

type Pair = readonly [oldLine: number, newLine: number];

/** The lines that stand exactly once on each side, in old order. */
function uniquePairs({ oldKeys, newKeys }: Alignment): Pair[] {
  const inNew = solePlaces(newKeys);
  const pairs: Pair[] = [];
  for (const [key, oldLine] of solePlaces(oldKeys)) {
    const newLine = inNew.get(key) ?? -1;
    if (oldLine >= 0 && newLine >= 0) pairs.push([oldLine, newLine]);
  }
  return pairs;
}

function solePlaces(keys: readonly string[]): Map<string, number> {
  const places = new Map<string, number>();
  keys.forEach((key, line) => places.set(key, places.has(key) ? -1 : line));
  return places;
}

function longestRisingChain(pairs: readonly Pair[]): Pair[] {
  const chainEnds: number[] = [];
  const previous = pairs.map(([, newLine], index) => {
    let low = 0;
    let high = chainEnds.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (pairs[chainEnds[middle]][1] < newLine) low = middle + 1;
      else high = middle;
    }
    chainEnds[low] = index;
    return low > 0 ? chainEnds[low - 1] : -1;
  });
  const chain: Pair[] = [];
  for (let index = chainEnds.at(-1) ?? -1; index >= 0; index = previous[index]) chain.push(pairs[index]);
  return chain.reverse();
}
