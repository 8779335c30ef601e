/** Replaces `start..end` of the original text. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** Edits may come in any order; insertions at one offset keep theirs. Overlapping edits are a RangeError. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const pieces = [];
  let position = 0;
  for (const edit of sortEdits(edits)) {
    if (edit.end > text.length) throw new RangeError(`edit ${edit.start}..${edit.end} ends after the text`);
    pieces.push(text.slice(position, edit.start), edit.text);
    position = edit.end;
  }
  pieces.push(text.slice(position));
  return pieces.join("");
}

/** A copy in text order. Overlapping or malformed edits are a RangeError. */
export function sortEdits(edits: readonly Edit[]): Edit[] {
  const sorted = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  let position = 0;
  for (const { start, end } of sorted) {
    if (!Number.isInteger(start) || !Number.isInteger(end) || start < 0 || end < start) {
      throw new RangeError(`edit ${start}..${end} is not a range`);
    }
    if (start < position) throw new RangeError(`edit ${start}..${end} overlaps one that ends at ${position}`);
    position = end;
  }
  return sorted;
}

/** Follows characters from the text before some edits to the text after them, and back. */
export class PositionMap {
  private readonly before: Spans = { starts: [], ends: [] };
  private readonly after: Spans = { starts: [], ends: [] };

  constructor(edits: readonly Edit[]) {
    let shift = 0;
    for (const { start, end, text } of sortEdits(edits)) {
      this.before.starts.push(start);
      this.before.ends.push(end);
      this.after.starts.push(start + shift);
      shift += text.length - (end - start);
      this.after.ends.push(end + shift);
    }
  }

  /** Where the character at an old offset now is; undefined if an edit removed it. */
  forward(offset: number): number | undefined {
    const index = countEndedBy(this.before, offset);
    return this.before.starts[index] <= offset ? undefined : shifted(offset, index, this.before, this.after);
  }

  /** Where the character at a new offset was; undefined if an edit inserted it. */
  backward(offset: number): number | undefined {
    const index = countEndedBy(this.after, offset);
    return this.after.starts[index] <= offset ? undefined : shifted(offset, index, this.after, this.before);
  }

  /** As `forward`, but a removed character gives the start of its replacement. */
  forwardNearest(offset: number): number {
    return this.forward(offset) ?? this.after.starts[countEndedBy(this.before, offset)];
  }

  /** As `backward`, but an inserted character gives the start of what it replaced. */
  backwardNearest(offset: number): number {
    return this.backward(offset) ?? this.before.starts[countEndedBy(this.after, offset)];
  }
}

interface Spans {
  starts: number[];
  ends: number[];
}

function shifted(offset: number, editsPassed: number, from: Spans, to: Spans): number {
  return editsPassed === 0 ? offset : offset - from.ends[editsPassed - 1] + to.ends[editsPassed - 1];
}

function countEndedBy({ ends }: Spans, offset: number): number {
  let low = 0;
  let high = ends.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ends[middle] <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
