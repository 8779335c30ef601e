import type { Edit } from "../text";
import { isAboutOneDirective } from "./comments";
import { Draft } from "./draft";
import { piecesOf, type Layout } from "./layout";
import { endsWithLineBreak, isLineStart, lineBreakAt, skipSpaces } from "./lines";
import { directiveComparer } from "./order";
import type { Directive } from "./skeleton";
import { isCode, type Piece } from "./pieces";

/**
 * Sorts each run of the given directives; a `#` line, or a directive that is not given, ends a run. As in Roslyn, a
 * run that is in order keeps its blank lines, and one that is not loses them.
 */
export function sortDirectives(layout: Layout, directives: readonly Directive[], systemFirst = true): Edit[] {
  const draft = new Draft(layout);
  const compare = directiveComparer(systemFirst);
  const firstToken = layout.pieces.find((piece) => piece.directive || isCode(piece));
  for (const whole of findRuns(layout, directives)) {
    const run = withoutFrame(layout, whole, whole[0].directive === firstToken?.directive);
    const sorted = run.toSorted((a, b) => compare(a.directive, b.directive));
    if (sorted.every((entry, index) => entry === run[index])) continue;
    const span = layout.pieces.slice(run[0].pieces[0].index, run.at(-1)!.pieces.at(-1)!.index + 1);
    draft.replace(span[0], sorted.map((entry, index) => inPlaceOf(layout, entry, run[index])).join(""));
    for (const piece of span.slice(1)) draft.replace(piece, "");
  }
  return draft.edits();
}

/** A directive with the comments that move with it. */
interface Entry {
  readonly directive: Directive;
  readonly pieces: readonly Piece[];
}

/** A comment that stands apart between two directives goes with the second. */
function findRuns(layout: Layout, directives: readonly Directive[]): Entry[][] {
  const runs: Entry[][] = [];
  let next = Infinity;
  for (const directive of directives) {
    const own = piecesOf(layout, directive);
    while (layout.pieces[next]?.kind === "blank") next++;
    let reach = next;
    while (reach < own[0].index && ["blank", "comment"].includes(layout.pieces[reach].kind)) reach++;
    const end = own.at(-1)!.index + 1;
    if (reach === own[0].index) runs.at(-1)!.push({ directive, pieces: layout.pieces.slice(next, end) });
    else runs.push([{ directive, pieces: own }]);
    next = end;
  }
  return runs;
}

/** The comments above the file's first list, and those under any list, are about the list and stay where they are. */
function withoutFrame({ text }: Layout, run: readonly Entry[], opensFile: boolean): Entry[] {
  const isCommentLine = ({ kind, end }: Piece) => kind === "comment" && isLineStart(text, end);
  const hasHeading = opensFile && !run.every(({ pieces }) => isCommentLine(pieces[0]));
  const isOwn = (piece: Piece) => !isCommentLine(piece) || isAboutOneDirective(text, piece);
  return run.map(({ directive, pieces }, index) => {
    const start = index === 0 && hasHeading ? pieces.findIndex(isOwn) : 0;
    const end = index === run.length - 1 ? pieces.findIndex((piece) => piece.directive) + 1 : pieces.length;
    return { directive, pieces: pieces.slice(start, end) };
  });
}

/** An entry takes over the indentation and the line ending of the one whose place it gets. */
function inPlaceOf({ text }: Layout, entry: Entry, place: Entry): string {
  const [start, end] = [place.pieces[0].start, place.pieces.at(-1)!.end];
  const old = text.slice(start, end);
  const content = text.slice(entry.pieces[0].start, entry.pieces.at(-1)!.end).trim();
  const endsInComment = /\/\/[^\r\n]*$/.test(content) && end < text.length;
  const ending = endsWithLineBreak(old) || endsInComment ? lineBreakAt(text, end - 1) : old.slice(old.trimEnd().length);
  return old.slice(0, skipSpaces(old, 0)) + content + ending;
}
