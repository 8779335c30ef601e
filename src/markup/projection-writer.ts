import { LineMap } from "../text";
import { Projection, type MarkupGap, type Reference, type Segment, type Span } from "./projection";

/** A markup file's decoded text. */
export interface MarkupText {
  readonly path: string;
  readonly text: string;
}

export function spanIn({ path }: MarkupText, { start, end }: { start: number; end: number }): Span {
  return { path, start, end };
}

export class ProjectionWriter {
  readonly references: Reference[] = [];
  readonly gaps: MarkupGap[] = [];
  /** The line that is being written, from 1. */
  line = 1;
  private readonly pieces: string[] = [];
  private readonly segments: Segment[] = [];
  private length = 0;
  private cause: Span;

  constructor(private readonly path: string) {
    this.cause = { path, start: 0, end: 0 };
  }

  /** Generated text. Messages about it point at `cause`, or else at the last cause or copy. */
  write(text: string, cause = this.cause): void {
    if (text === "") return;
    const last = this.segments.at(-1);
    if (!last || last.isCopy || last.source !== cause) {
      this.segments.push({ offset: this.length, source: cause, isCopy: false });
    }
    this.append(text, cause);
  }

  copy({ path, text }: MarkupText, start: number, end: number): void {
    if (start === end) return;
    const last = this.segments.at(-1);
    if (last?.isCopy && last.source.path === path && last.source.end === start) {
      this.segments[this.segments.length - 1] = { ...last, source: { path, start: last.source.start, end } };
    } else {
      this.segments.push({ offset: this.length, source: { path, start, end }, isCopy: true });
    }
    this.append(text.slice(start, end), { path, start, end });
  }

  finish(): Projection {
    const { path, segments, references, gaps } = this;
    return new Projection({ path, text: this.pieces.join(""), segments, references, gaps });
  }

  private append(text: string, cause: Span): void {
    this.pieces.push(text);
    this.length += text.length;
    this.line += text.match(LINE_BREAKS)?.length ?? 0;
    this.cause = cause;
  }
}

const LINE_BREAKS = /\r\n|[\n\r\u0085\u2028\u2029]/g;

export function gapAt({ path, text }: MarkupText, offset: number, message: string): MarkupGap {
  return { path, offset, line: new LineMap(text).lineOf(offset), message };
}
