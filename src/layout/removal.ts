import { not, conditionKey } from "../syntax";
import type { Edit } from "../text";
import { endsSnippet, isAboutFile, isDocComment, namesDirectives } from "./comments";
import { Draft } from "./draft";
import { closerOf, type Group } from "./groups";
import { commentAfter, pieceAt, piecesOf, type Layout } from "./layout";
import { indentAt, isLineStart, lineBreakAt, lineStartAt } from "./lines";
import type { Directive, Container } from "./skeleton";
import type { Piece } from "./pieces";

/** What left the file together with some directives. */
export interface Extraction {
  /** The groups that held nothing else. */
  readonly emptied: ReadonlySet<Group>;
  /** Comments that belong to no directive but stood among them, each with the directive to travel with. */
  readonly looseComments: ReadonlyMap<Directive, readonly Piece[]>;
}

/**
 * Deletes directives, and the `#` lines that they leave with nothing to hold. Comments on other lines stay. A remark on
 * a directive's own line would seem to be about the next one, and stays only where the directive lives on elsewhere.
 */
export function removeDirectives(
  layout: Layout,
  directives: readonly Directive[],
  remarks: "keep" | "drop" = "keep",
): Edit[] {
  const draft = new Draft(layout);
  const gone = new Set<Piece>();
  for (const directive of directives) {
    const piece = pieceAt(layout, directive.start);
    const comment = commentAfter(layout, directive);
    const dropsRemarks = remarks === "drop" && !isAboutFile(layout.text, piece) && opensLine(layout, directive);
    if (dropsRemarks) for (const own of piecesOnLineOf(layout, directive)) gone.add(own);
    else if (comment === "") gone.add(piece);
    else draft.replace(piece, indentOf(layout, piece) + layout.text.slice(directive.end, piece.end).trimStart());
  }
  const { emptied, thinned } = dropEmptyGroups(layout, gone);
  for (const group of thinned) if (!emptied.has(group)) invertIfFirstBranchIsEmpty(layout, group, gone, draft);
  for (const piece of gone) draft.remove(piece);
  return draft.edits();
}

/** Takes directives out of the draft: the moving ones with all that travels with them, the dropped ones alone. */
export function extractDirectives(
  layout: Layout,
  draft: Draft,
  moving: ReadonlySet<Directive>,
  dropped: readonly Directive[],
): Extraction {
  const gone = new Set([...moving, ...dropped].flatMap((directive) => piecesOf(layout, directive)));
  const looseComments = new Map<Directive, Piece[]>();
  const take: TakeComment = (directive, comment) => {
    if (!moving.has(directive)) return;
    gone.add(comment);
    if (!looseComments.get(directive)?.push(comment)) looseComments.set(directive, [comment]);
  };
  takeCommentsInGroups(layout, gone, take);
  const { emptied } = dropEmptyGroups(layout, gone);
  takeCommentsBetween(layout, gone, take);
  for (const piece of gone) draft.remove(piece);
  return { emptied, looseComments };
}

function piecesOnLineOf(layout: Layout, directive: Directive): Piece[] {
  const lineStart = lineStartAt(layout.text, directive.start);
  return piecesOf(layout, directive).filter(({ start }) => lineStart <= start && start <= directive.start);
}

function opensLine(layout: Layout, directive: Directive): boolean {
  return isLineStart(layout.text, piecesOnLineOf(layout, directive)[0]?.start ?? directive.start);
}

function indentOf({ text }: Layout, piece: Piece): string {
  return isLineStart(text, piece.start) ? indentAt(text, piece.start) : "";
}

type TakeComment = (directive: Directive, comment: Piece) => void;

function isLoose(layout: Layout, piece: Piece, gone: ReadonlySet<Piece>): boolean {
  return piece.kind === "comment" && !gone.has(piece) && !layout.header.has(piece);
}

/** Those in a group whose directives all go. */
function takeCommentsInGroups(layout: Layout, gone: ReadonlySet<Piece>, take: TakeComment): void {
  for (const group of layout.groups) {
    if (group.holdsCode) continue;
    const inside = layout.pieces.slice(group.lines[0].index, closerOf(group).index);
    const directives = inside.filter((piece) => piece.directive);
    const staysPut = inside.some((piece) => piece.kind === "hash" && !layout.groupOfLine.has(piece));
    if (directives.length === 0 || staysPut || !directives.every((piece) => gone.has(piece))) continue;
    for (const piece of inside) if (isLoose(layout, piece, gone)) take(directives[0].directive!, piece);
  }
}

/** Those between two things that go, and those that open a namespace: left there, they would seem to be about a type. */
function takeCommentsBetween(layout: Layout, gone: ReadonlySet<Piece>, take: TakeComment): void {
  let waiting: Piece[] = [];
  let previous: Piece | undefined;
  for (const piece of layout.pieces) {
    if (isLoose(layout, piece, gone)) {
      const leaving = previous && gone.has(previous) ? previous.directive : undefined;
      if (leaving && waiting.length === 0 && endsSnippet(layout.text, piece)) take(leaving, piece);
      else waiting.push(piece);
    }
    if (piece.kind === "comment" || piece.kind === "blank") continue;
    const opensGroup = layout.groupOfLine.get(piece)?.lines[0] === piece;
    if (!gone.has(piece) || !(piece.directive || opensGroup)) {
      [waiting, previous] = [[], piece];
    } else if (piece.directive) {
      const isNamedList = waiting.length === 1 && namesDirectives(layout.text, waiting[0]);
      const goes = (comment: Piece) => {
        if (!previous) return isNamedList && headsList(layout, comment, layout.root, gone);
        const { opens } = previous;
        return (
          gone.has(previous) ||
          (opens && (isDocComment(layout.text, comment) || headsList(layout, comment, opens, gone)))
        );
      };
      const introducesIt = (comment: Piece) => touchesGroup(layout, comment, gone);
      for (const comment of waiting) if (goes(comment) || introducesIt(comment)) take(piece.directive, comment);
      [waiting, previous] = [[], piece];
    }
  }
}

/** Whether a comment at the start of a scope heads directives that all go. */
function headsList(layout: Layout, comment: Piece, scope: Container, gone: ReadonlySet<Piece>): boolean {
  return !isAboutFile(layout.text, comment) && scope.directives.every(({ start }) => gone.has(pieceAt(layout, start)));
}

/** Whether a comment stands right above a group that goes. */
function touchesGroup({ pieces }: Layout, { index }: Piece, gone: ReadonlySet<Piece>): boolean {
  while (pieces[index].kind === "comment") index++;
  return pieces[index].kind === "hash" && gone.has(pieces[index]);
}

/** Adds to `gone` the lines of groups that lost all they held, and of last branches that did. */
function dropEmptyGroups(layout: Layout, gone: Set<Piece>): { emptied: Set<Group>; thinned: Group[] } {
  const emptied = new Set<Group>();
  const thinned = new Set<Group>();
  for (const piece of gone) {
    for (let branch = layout.branches[piece.index]; branch && !thinned.has(branch.group); branch = branch.parent) {
      thinned.add(branch.group);
    }
  }
  for (const group of layout.groups) {
    if (!thinned.has(group)) continue;
    const states = group.lines.slice(0, -1).map((_, index) => branchState(layout, group, index, gone));
    if (!states.includes("occupied")) {
      emptied.add(group);
      for (const line of group.lines) gone.add(line);
    }
    for (let index = states.length - 1; index > 0 && states[index] === "emptied"; index--) gone.add(group.lines[index]);
  }
  return { emptied, thinned: [...thinned] };
}

function branchState({ pieces }: Layout, { lines }: Group, index: number, gone: ReadonlySet<Piece>) {
  const inside = pieces.slice(lines[index].index + 1, lines[index + 1].index).filter(({ kind }) => kind !== "blank");
  if (inside.length === 0) return "empty";
  return inside.every((piece) => gone.has(piece)) ? "emptied" : "occupied";
}

/** `#if A`, nothing, `#else` becomes `#if !A`. */
function invertIfFirstBranchIsEmpty(layout: Layout, group: Group, gone: Set<Piece>, draft: Draft): void {
  const [first, second] = group.lines;
  const { test, argument } = first.hashLine!;
  if (test === undefined || second.hashLine!.kind !== "else" || branchState(layout, group, 0, gone) !== "emptied")
    return;
  if (argument.includes("//") || second.hashLine!.argument !== "") return;
  const inverse = /^!?\s*\w+$/.test(argument) ? conditionKey(not(test)) : `!(${argument})`;
  draft.replace(second, `${indentOf(layout, first)}#if ${inverse}${lineBreakAt(layout.text, second.start)}`);
  gone.add(first);
}
