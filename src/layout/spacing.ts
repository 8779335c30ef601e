import type { Edit } from "../text";
import { branchesAround, closerOf } from "./groups";
import { pieceAt, piecesOf, type Layout } from "./layout";
import { countBefore, indentAt, isLineStart, lineBreakAt, skipSpacesBack } from "./lines";
import { isSameGroup, isSameStyleCopGroup } from "./order";
import { textOf, type Directive } from "./skeleton";
import type { Piece } from "./pieces";
import type { ListStyle } from "./placement";

/** Puts in, or takes out, the blank lines between groups of directives that the style asks for. */
export function spaceGroups(layout: Layout, style: ListStyle): Edit[] {
  const { separateGroups, styleCopGroups, sortSystemFirst = true } = style;
  return neighboursOf(layout).flatMap(([above, below]) => {
    const between = layout.pieces.slice(pieceAt(layout, above.start).index + 1, pieceAt(layout, below.start).index);
    const blanks = between.filter((piece) => piece.kind === "blank");
    const seen = between.filter(({ start }) => isInFirstBuild(layout, start) || !isInFirstBuild(layout, below.start));
    const isStyleCopBorder =
      above.kind !== "extern" &&
      !isSameStyleCopGroup(above, below, sortSystemFirst) &&
      !between.some((piece) => piece.hashLine);
    if (isStyleCopBorder && styleCopGroups === "omit") {
      return blanks.length === between.length ? blanks.map(({ start, end }) => ({ start, end, text: "" })) : [];
    }
    const wantsBlank =
      (isStyleCopBorder && styleCopGroups === "require" && blanks.length === 0) ||
      (separateGroups && !isSameGroup(above, below) && !seen.some((piece) => partsGroups(layout, piece)));
    return wantsBlank ? [blankLineBetween(layout, above, below)] : [];
  });
}

/** Those with no other between them, and those that are so in the first build: the one that `dotnet format` sees. */
function neighboursOf(layout: Layout): [Directive, Directive][] {
  return [layout.root, ...layout.namespaces].flatMap(({ directives }) => {
    const pairs: [Directive, Directive][] = [];
    const whole = directives.filter(({ isSplit }) => !isSplit);
    const branchOf = ({ start }: Directive) => countBefore(layout.hashLines, start);
    let lastLive: Directive | undefined;
    for (const [index, directive] of whole.entries()) {
      const previous: Directive | undefined = whole[index - 1];
      const isLive = isInFirstBuild(layout, directive.start);
      if (previous && branchOf(previous) === branchOf(directive)) pairs.push([previous, directive]);
      else if (isLive && lastLive) pairs.push([lastLive, directive]);
      if (isLive) lastLive = directive;
    }
    return pairs;
  });
}

function isInFirstBuild({ trees: [{ directives }] }: Layout, offset: number): boolean {
  return directives[countBefore(directives, offset) - 1]?.liveAfter ?? true;
}

/** To Roslyn a comment line parts two groups as a blank one does, unless it is a `///` comment. */
function partsGroups(layout: Layout, piece: Piece): boolean {
  const isPlainComment = piece.kind === "comment" && !/^\s*\/\/\/(?!\/)/.test(textOf(layout, piece));
  return piece.kind === "blank" || (isPlainComment && isLineStart(layout.text, piece.end));
}

/** Right under the upper one, or under the `#endif` of a branch that only it is in. */
function blankLineBetween(layout: Layout, above: Directive, below: Directive): Edit {
  const { text } = layout;
  const groupsAround = ({ start }: Directive) =>
    branchesAround(layout, pieceAt(layout, start)).map(({ group }) => group);
  const shared = groupsAround(below);
  const left = groupsAround(above).findLast((group) => !shared.includes(group));
  const { end } = left ? closerOf(left) : piecesOf(layout, above).at(-1)!;
  const lineBreak = lineBreakAt(text, end - 1);
  if (isLineStart(text, end)) return { start: end, end, text: lineBreak };
  return { start: skipSpacesBack(text, end), end, text: lineBreak + lineBreak + indentAt(text, end) };
}
