/** Both count from 1. Columns count UTF-16 code units, as the C# compiler's do. */
export interface Position {
  line: number;
  column: number;
}

/** Offsets to lines and back. Lines count from 1. */
export class LineMap {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    const lineBreak = /\r\n|[\n\r\u0085\u2028\u2029]/g;
    while (lineBreak.test(text)) this.starts.push(lineBreak.lastIndex);
  }

  /** A final line break starts one more, empty, line. */
  get lineCount(): number {
    return this.starts.length;
  }

  lineOf(offset: number): number {
    let low = 1;
    let high = this.starts.length;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle - 1] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  position(offset: number): Position {
    const line = this.lineOf(offset);
    return { line, column: offset - this.lineStart(line) + 1 };
  }

  /** Undefined if the text has no such place. */
  offset({ line, column }: Position): number | undefined {
    if (line < 1 || line > this.lineCount || column < 1) return undefined;
    const offset = this.lineStart(line) + column - 1;
    return offset <= this.lineEnd(line) ? offset : undefined;
  }

  /** Past the last line, the end of the text. */
  lineStart(line: number): number {
    return this.starts[line - 1] ?? this.text.length;
  }

  /** The end of the line, before its line break. */
  lineEnd(line: number): number {
    if (line >= this.lineCount) return this.text.length;
    const next = this.starts[line];
    return next >= 2 && this.text.startsWith("\r\n", next - 2) ? next - 2 : next - 1;
  }

  lineText(line: number): string {
    return this.text.slice(this.lineStart(line), this.lineEnd(line));
  }
}

export function isLineBreak(code: number): boolean {
  return code === 10 || code === 13 || code === 0x85 || code === 0x2028 || code === 0x2029;
}
