import { LineMap, type Position } from "../text";
import { alignLines } from "../text/line-alignment";

const WORD = /[\p{L}\p{N}_]+/uy;

/** Finds, for a place in a text that earlier steps have edited, the same place in the file as the user has it. */
export class OriginalPositions {
  readonly originalLines: LineMap;
  private readonly editedLines: LineMap;
  /** For each edited line that only moved sideways, its original line. */
  private readonly partners = new Map<number, number>();
  /** The original lines that were moved, rewritten or removed. */
  private readonly unpaired: number[] = [];

  constructor(original: string, edited: string) {
    this.originalLines = new LineMap(original);
    this.editedLines = edited === original ? this.originalLines : new LineMap(edited);
    if (edited === original) return;
    alignLines(linesOf(this.originalLines), linesOf(this.editedLines)).forEach((partner, index) => {
      if (partner < 0) this.unpaired.push(index + 1);
      else this.partners.set(partner + 1, index + 1);
    });
  }

  at(offset: number): Position {
    const position = this.editedLines.position(offset);
    if (this.editedLines === this.originalLines) return position;
    const text = this.editedLines.lineText(position.line);
    const partner = this.partners.get(position.line);
    if (partner === undefined) return this.inRewrittenLine(position, text);
    const shift = this.originalLines.lineText(partner).length - text.length;
    return { line: partner, column: Math.max(1, position.column + shift) };
  }

  /** Picks the occurrence of the same word whose surroundings are most alike, and of those the nearest. */
  private inRewrittenLine({ line, column }: Position, text: string): Position {
    const expectedLine = this.lineAfterPartnerAbove(line);
    WORD.lastIndex = column - 1;
    const word = WORD.exec(text)?.[0] ?? text.charAt(column - 1);
    let best = { line: expectedLine, column: 1, score: -Infinity };
    for (const candidate of word === "" ? [] : this.unpaired) {
      const candidateText = this.originalLines.lineText(candidate);
      const remoteness = Math.abs(candidate - expectedLine) / this.originalLines.lineCount;
      for (let at = candidateText.indexOf(word); at >= 0; at = candidateText.indexOf(word, at + 1)) {
        const score = likeness(text, column - 1, candidateText, at) - remoteness;
        if (score > best.score) best = { line: candidate, column: at + 1, score };
      }
    }
    return { line: best.line, column: best.column };
  }

  private lineAfterPartnerAbove(line: number): number {
    let above = line;
    while (above > 0 && !this.partners.has(above)) above--;
    return Math.min((this.partners.get(above) ?? 0) + 1, this.originalLines.lineCount);
  }
}

function linesOf(lines: LineMap): string[] {
  return Array.from({ length: lines.lineCount }, (_, index) => lines.lineText(index + 1));
}

/** Bounds the work in a very long line. */
const MAX_CONTEXT = 200;

/** How many characters agree on both sides of two places. */
function likeness(left: string, leftAt: number, right: string, rightAt: number): number {
  const agreeing = (first: number, step: number) => {
    let count = 0;
    for (let shift = first; count < MAX_CONTEXT && left[leftAt + shift] !== undefined; shift += step, count++) {
      if (left[leftAt + shift] !== right[rightAt + shift]) break;
    }
    return count;
  };
  return agreeing(0, 1) + agreeing(-1, -1);
}
