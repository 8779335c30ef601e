import { PositionMap, applyEdits, type Edit } from "./edits";

/** The rounds of edits that a text has been through. Each round's offsets are in the text that the one before left. */
export type EditHistory = readonly (readonly Edit[])[];

/** Finds, for a place in a text that has been through `history`, the same place in the `original`. */
export function positionsIn(original: string, history: EditHistory): (offset: number) => number {
  let text = original;
  const rounds = history.map((edits) => {
    const before = text;
    return { edits, before, after: (text = applyEdits(before, edits)), positions: new PositionMap(edits) };
  });
  return (offset) =>
    rounds.reduceRight(
      (at, round) => round.positions.backward(at) ?? movedFrom(round, at) ?? round.positions.backwardNearest(at),
      offset,
    );
}

/** A moved directive is taken out by one edit and put in by another, perhaps with a longer name. Its line ends alike. */
function movedFrom(
  { edits, before, after }: { edits: readonly Edit[]; before: string; after: string },
  offset: number,
) {
  const [rest] = /^[^\r\n]*/.exec(after.slice(offset))!;
  const keyword = /^(global\s+)?(using|extern)\b/.exec(rest)?.[0];
  const ending = keyword ? /\w*\W*$/.exec(rest)![0] : rest;
  for (const wanted of rest === "" ? [] : [rest, ending]) {
    for (const { start, end } of edits) {
      const removed = before.slice(start, end);
      const found = removed.indexOf(wanted);
      if (found >= 0) return start + (keyword ? Math.max(0, removed.lastIndexOf(keyword, found)) : found);
    }
  }
  return undefined;
}
