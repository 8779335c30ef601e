/**
 * Finds where C# trivia would end, without moving. After `@if (a) { }` the same text may be markup, in which `/*` starts
 * nothing and further statements follow. So the answers are kept, or a file of such would take quadratic time.
 */
export class Lookahead {
  private readonly ends = new Map<number, number>();
  private readonly closers = new Map<RegExp, { from: number; at: number }>();

  constructor(private readonly text: string) {}

  endOfTrivia(start: number): number {
    const passed: number[] = [];
    let position = start;
    for (let next; !this.ends.has(position) && (next = this.endOfPiece(position)) > position; position = next) {
      passed.push(position);
    }
    const end = this.ends.get(position) ?? position;
    for (const each of passed) this.ends.set(each, end);
    return end;
  }

  private endOfPiece(start: number): number {
    const { text } = this;
    WHITESPACE.lastIndex = start;
    if (WHITESPACE.test(text)) return WHITESPACE.lastIndex;
    if (text.startsWith("//", start) || text[start] === "#") return this.past(LINE_BREAK, start + 1);
    if (text.startsWith("/*", start)) return this.past(COMMENT_END, start + 2);
    return text.startsWith("@*", start) ? this.past(RAZOR_COMMENT_END, start + 2) : start;
  }

  private past(closer: RegExp, from: number): number {
    const known = this.closers.get(closer);
    if (known && known.from <= from && from + 2 <= known.at) return known.at;
    closer.lastIndex = from;
    const at = closer.test(this.text) ? closer.lastIndex : this.text.length;
    this.closers.set(closer, { from, at });
    return at;
  }
}

const WHITESPACE = /[\s\u0085]+/y;
const LINE_BREAK = /[\r\n\u0085\u2028\u2029]/g;
const COMMENT_END = /\*\//g;
const RAZOR_COMMENT_END = /\*@/g;
