import { PositionMap, applyEdits, sortEdits, type Edit } from "../../text/edits";

/** A stretch of the original text, or new text. */
type Piece = { readonly start: number; readonly end: number } | string;

/** A text that is edited in several rounds, and still gives one list of edits on the original. */
export class Revision {
  private pieces: Piece[];
  private positions = new PositionMap([]);
  edits: Edit[] = [];
  text: string;

  constructor(private readonly original: string) {
    this.pieces = [{ start: 0, end: original.length }];
    this.text = original;
  }

  /** Where a character of the original is now. Undefined if it is gone. */
  forward(offset: number): number | undefined {
    return this.positions.forward(offset);
  }

  /** Makes edits whose offsets are in the original. One whose start an earlier round removed has no place left. */
  editOriginal(edits: readonly Edit[]): void {
    this.editCurrent(
      edits.flatMap(({ start, end, text }) => {
        if (start === end) {
          const after = start === 0 ? undefined : this.forward(start - 1);
          const at = this.forward(start) ?? (after === undefined ? undefined : after + 1);
          return at === undefined ? [] : [{ start: at, end: at, text }];
        }
        const [first, last] = [this.forward(start), this.forward(end - 1)];
        return first === undefined || last === undefined ? [] : [{ start: first, end: last + 1, text }];
      }),
    );
  }

  /** Makes edits whose offsets are in `text`. */
  editCurrent(edits: readonly Edit[]): void {
    if (edits.length === 0) return;
    const waiting = this.pieces.toReversed();
    const pieces: Piece[] = [];
    let position = 0;
    const advance = (limit: number, keeps: boolean) => {
      while (position < limit) {
        const piece = waiting.pop() as Piece;
        const length = Math.min(lengthOf(piece), limit - position);
        if (length < lengthOf(piece)) waiting.push(slice(piece, length, lengthOf(piece)));
        if (keeps) pieces.push(slice(piece, 0, length));
        position += length;
      }
    };
    const text = applyEdits(this.text, edits);
    for (const edit of sortEdits(edits)) {
      advance(edit.start, true);
      pieces.push(edit.text);
      advance(edit.end, false);
    }
    advance(this.text.length, true);
    this.text = text;
    this.pieces = pieces;
    this.edits = this.editsOfPieces();
    this.positions = new PositionMap(this.edits);
  }

  private editsOfPieces(): Edit[] {
    const edits: Edit[] = [];
    let start = 0;
    let text = "";
    const { length } = this.original;
    const kept = this.pieces.filter((piece) => lengthOf(piece) > 0);
    for (const piece of [...kept, { start: length, end: length }]) {
      if (typeof piece === "string") {
        text += piece;
        continue;
      }
      if (text !== this.original.slice(start, piece.start)) edits.push({ start, end: piece.start, text });
      [start, text] = [piece.end, ""];
    }
    return edits;
  }
}

function lengthOf(piece: Piece): number {
  return typeof piece === "string" ? piece.length : piece.end - piece.start;
}

function slice(piece: Piece, from: number, to: number): Piece {
  return typeof piece === "string" ? piece.slice(from, to) : { start: piece.start + from, end: piece.start + to };
}
