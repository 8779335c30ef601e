import { applyEdits, type Edit } from "../text";
import type { Layout } from "./layout";
import { LINE_BREAK, endsWithLineBreak, indentAt, isLineStart, lineBreakAt, skipSpacesBack } from "./lines";
import type { Span } from "./skeleton";
import type { Piece } from "./pieces";

/** New text between two pieces: whole lines, or a fragment for the middle of a line. */
export interface Insertion {
  readonly text: string;
  /** Whether a blank line must part it from what stands before, and after. */
  readonly blankBefore?: boolean;
  readonly blankAfter?: boolean;
}

/** Collects changes to a file's pieces, and mends the blank lines and line breaks around them. */
export class Draft {
  private readonly removed = new Set<Piece>();
  private readonly replaced = new Map<Piece, string>();
  private readonly inserted = new Map<number, Insertion[]>();

  constructor(private readonly layout: Layout) {}

  remove(piece: Piece): void {
    this.removed.add(piece);
  }

  replace(piece: Piece, text: string): void {
    this.replaced.set(piece, text);
  }

  /** Puts it before the piece with that index, after earlier insertions there. */
  insert(index: number, insertion: Insertion): void {
    const others = this.inserted.get(index);
    if (others) others.push(insertion);
    else this.inserted.set(index, [insertion]);
  }

  edits(): Edit[] {
    const { text, pieces } = this.layout;
    const output: string[] = [];
    let previous: Item | undefined;
    let gap = newGap();
    const add = (item: Item | undefined, offset: number) => {
      if (gap.isSeam || item?.insertion || previous?.insertion) mendSeam(text, offset, output, previous, gap, item);
      else output.push(gap.blankRuns[0]);
      if (item) output.push(item.text);
      previous = item;
      gap = newGap();
    };

    for (let index = 0; index <= pieces.length; index++) {
      const piece: Piece | undefined = pieces[index];
      const offset = piece?.start ?? text.length;
      for (const insertion of this.inserted.get(index) ?? []) add({ text: insertion.text, insertion }, offset);
      if (!piece) {
        add(undefined, offset);
      } else if (this.removed.has(piece)) {
        gap.isSeam = true;
        gap.endsLine ||= isLineStart(text, piece.end);
        gap.blankRuns.push("");
      } else if (piece.kind === "blank" && !this.replaced.has(piece)) {
        gap.blankRuns[gap.blankRuns.length - 1] += text.slice(piece.start, piece.end);
      } else {
        add({ text: this.replaced.get(piece) ?? text.slice(piece.start, piece.end), piece }, offset);
      }
    }
    return editsBetween(text, keepFinalLineBreak(text, output.join("")));
  }
}

/** The text of a span after edits that lie within it. */
export function editedText({ text }: Layout, { start, end }: Span, edits: readonly Edit[]): string {
  const shifted = edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
  return applyEdits(text.slice(start, end), shifted);
}

interface Item {
  readonly text: string;
  readonly piece?: Piece;
  readonly insertion?: Insertion;
}

/** What lay between two items. */
interface Gap {
  /** The blank lines before, between and after the removed pieces. */
  readonly blankRuns: string[];
  isSeam: boolean;
  endsLine: boolean;
}

function newGap(): Gap {
  return { blankRuns: [""], isSeam: false, endsLine: false };
}

function mendSeam(
  text: string,
  offset: number,
  output: string[],
  previous: Item | undefined,
  gap: Gap,
  next: Item | undefined,
): void {
  const lineBreak = lineBreakAt(text, Math.max(offset - 1, 0));
  const nextStartsLine = next?.piece ? isLineStart(text, offset) : !next || endsWithLineBreak(next.text);
  if (previous && !endsWithLineBreak(previous.text)) {
    if (!nextStartsLine && !gap.endsLine) {
      if (next?.insertion && !previous.text.endsWith(" ")) output.push(" ");
      return;
    }
    output[output.length - 1] = previous.text.slice(0, skipSpacesBack(previous.text, previous.text.length)) + lineBreak;
  }
  const wantsBlank =
    (previous?.insertion?.blankAfter && !closesBlock(next)) || (next?.insertion?.blankBefore && !opensBlock(previous));
  output.push(blankLinesToKeep(previous, gap.blankRuns, next) || (wantsBlank ? lineBreak : ""));
  if (!nextStartsLine) output.push(indentAt(text, offset));
}

function blankLinesToKeep(previous: Item | undefined, runs: readonly string[], next: Item | undefined): string {
  if (runs.length === 1) return runs[0];
  const [before, after] = [runs[0], runs.at(-1)!];
  if (!previous || (opensBlock(previous) && closesBlock(next))) return "";
  if (opensBlock(previous)) return before;
  if (closesBlock(next)) return after;
  const preferred = previous.piece?.directive ? after || before : before || after;
  return preferred || (runs.find(Boolean) ?? "");
}

function opensBlock(item: Item | undefined): boolean {
  if (!item) return true;
  const { opens, hashLine } = item.piece ?? {};
  return opens ? !opens.isFileScoped : ["if", "elif", "else", "region"].includes(hashLine?.kind ?? "");
}

function closesBlock(item: Item | undefined): boolean {
  if (!item) return true;
  return ["elif", "else", "endif", "endregion"].includes(item.piece?.hashLine?.kind ?? "") || /^\s*\}/.test(item.text);
}

function keepFinalLineBreak(before: string, after: string): string {
  if (before === "" || endsWithLineBreak(before) || !endsWithLineBreak(after)) return after;
  return after.slice(0, -2) + after.slice(-2).split(LINE_BREAK)[0];
}

/** One edit, from the first difference to the last. */
export function editsBetween(before: string, after: string): Edit[] {
  if (before === after) return [];
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  let same = 0;
  while (
    same < shorter - start &&
    before.charCodeAt(before.length - same - 1) === after.charCodeAt(after.length - same - 1)
  )
    same++;
  return [{ start, end: before.length - same, text: after.slice(start, after.length - same) }];
}
