import type { TypeSymbol } from "../symbols/model";
import type { Edit } from "../text";

/** Offsets are in the decoded text of a markup file. */
export interface Span {
  readonly path: string;
  readonly start: number;
  readonly end: number;
}

/** Something in a markup file that cannot be parsed or placed. Whatever may depend on it is unproven. */
export interface MarkupGap {
  readonly path: string;
  readonly offset: number;
  /** From 1. */
  readonly line: number;
  readonly message: string;
}

/** A name that the markup's own rules look up, and not those of C#: a tag, say. */
export interface Reference {
  /** As a message would call it: "tag", "event". */
  readonly kind: string;
  readonly name: string;
  readonly span: Span;
  /** The same name in the end tag. */
  readonly endSpan?: Span;
  /** Tells references of one name apart that may have other targets, as tags with other attributes may. */
  readonly context?: string;
  /** Empty if it reaches no type. */
  readonly targets: readonly TypeSymbol[];
  /** The directives that bring a target into reach. */
  readonly through?: readonly Span[];
}

/** The projection from `offset` up to the next segment. It is a copy of `source`, or else generated on its account. */
export interface Segment {
  readonly offset: number;
  readonly source: Span;
  readonly isCopy: boolean;
}

export interface ProjectionParts {
  readonly path: string;
  readonly text: string;
  readonly segments: readonly Segment[];
  readonly references: readonly Reference[];
  readonly gaps: readonly MarkupGap[];
}

/** The C# that a build makes of a markup file, as far as names go, with the way back to the markup. */
export class Projection implements ProjectionParts {
  readonly path: string;
  readonly text: string;
  readonly segments: readonly Segment[];
  readonly references: readonly Reference[];
  readonly gaps: readonly MarkupGap[];

  constructor({ path, text, segments, references, gaps }: ProjectionParts) {
    this.path = path;
    this.text = text;
    this.segments = segments;
    this.references = references;
    this.gaps = gaps;
  }

  /** Where a stretch of the text is written, which may be in an imports file. Undefined unless it is all one copy. */
  toMarkup(start: number, end: number): Span | undefined {
    // An empty stretch at the end of a copy belongs to that copy too.
    for (const segment of [this.segmentAt(start), this.segmentAt(start - 1)]) {
      if (!segment?.isCopy) continue;
      const shift = segment.source.start - segment.offset;
      if (end + shift <= segment.source.end)
        return { path: segment.source.path, start: start + shift, end: end + shift };
    }
    return undefined;
  }

  /** For messages: generated text stands for the markup that causes it. */
  nearestMarkup(start: number, end = start): Span {
    const segment = this.segmentAt(start);
    if (!segment) return { path: this.path, start: 0, end: 0 };
    if (!segment.isCopy) return segment.source;
    const shift = segment.source.start - segment.offset;
    return { path: segment.source.path, start: start + shift, end: Math.min(end + shift, segment.source.end) };
  }

  /** The offsets of the copies of one character. A model's type has several, and plain markup has none. */
  fromMarkup(path: string, offset: number): number[] {
    return this.segments
      .filter(({ isCopy, source }) => isCopy && source.path === path && source.start <= offset && offset < source.end)
      .map((segment) => segment.offset + offset - segment.source.start);
  }

  /** The same edit in the markup. Undefined for generated text, which follows from other edits. */
  editInMarkup({ start, end, text }: Edit): (Edit & Span) | undefined {
    const span = this.toMarkup(start, end);
    return span && { ...span, text };
  }

  private segmentAt(offset: number): Segment | undefined {
    let [low, high] = [0, this.segments.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.segments[middle].offset <= offset) low = middle + 1;
      else high = middle;
    }
    return this.segments[low - 1];
  }
}
