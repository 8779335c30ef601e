import type { Edit } from "../text";
import { Draft } from "./draft";
import { piecesOf, type Layout } from "./layout";
import { endsWithLineBreak, isLineStart, lineBreakAt, skipSpaces } from "./lines";
import { directiveComparer, isSameGroup } from "./order";
import type { Directive } from "./outline";
import type { Piece } from "./pieces";
import type { ListStyle } from "./placement";

/**
 * Sorts each run of the given directives. Any other line ends a run, and so does a blank one unless the style says
 * where blank lines belong.
 */
export function sortDirectives(layout: Layout, directives: readonly Directive[], style: ListStyle): Edit[] {
  const draft = new Draft(layout);
  const compare = directiveComparer(style.sortSystemFirst ?? true);
  for (const run of findRuns(layout, directives, style.separateGroups !== undefined)) {
    const sorted = run.toSorted((a, b) => compare(a.directive, b.directive));
    const span = layout.pieces.slice(run[0].pieces[0].index, run.at(-1)!.pieces.at(-1)!.index + 1);
    const texts = sorted.map((entry, index) => {
      const previous = sorted[index - 1]?.directive;
      const isParted = previous && style.separateGroups && !isSameGroup(previous, entry.directive);
      return inPlaceOf(layout, entry, run[index], isParted);
    });
    draft.replace(span[0], texts.join(""));
    for (const piece of span.slice(1)) draft.replace(piece, "");
  }
  return draft.edits();
}

interface Entry {
  readonly directive: Directive;
  readonly pieces: readonly Piece[];
}

function findRuns(layout: Layout, directives: readonly Directive[], spansBlankLines: boolean): Entry[][] {
  const runs: Entry[][] = [];
  let next = -1;
  for (const directive of directives) {
    const pieces = piecesOf(layout, directive);
    while (spansBlankLines && layout.pieces[next]?.kind === "blank") next++;
    if (pieces[0].index === next) runs.at(-1)!.push({ directive, pieces });
    else runs.push([{ directive, pieces }]);
    next = pieces.at(-1)!.index + 1;
  }
  return runs.filter((run) => run.length > 1);
}

/** An entry takes over the indentation and the line ending of the one whose place it gets. */
function inPlaceOf({ text }: Layout, entry: Entry, place: Entry, isParted: boolean | undefined): string {
  const [start, end] = [place.pieces[0].start, place.pieces.at(-1)!.end];
  const old = text.slice(start, end);
  const lineBreak = lineBreakAt(text, end - 1);
  const content = text.slice(entry.pieces[0].start, entry.pieces.at(-1)!.end).trim();
  const endsInComment = /\/\/[^\r\n]*$/.test(content) && end < text.length;
  const ending = endsWithLineBreak(old) || endsInComment ? lineBreak : old.slice(old.trimEnd().length);
  const blank = isParted && isLineStart(text, start) ? lineBreak : "";
  return blank + old.slice(0, skipSpaces(old, 0)) + content + ending;
}
