import { settingOf } from "../syntax";
import { stateAt, valueIn } from "./compiler-state";
import { branchesAround, closerOf, type Group } from "./groups";
import { pieceAt, piecesOf, type Layout } from "./layout";
import type { Directive, Container } from "./skeleton";
import { isCode, type Piece } from "./pieces";

/** Where directives can be put in a scope. Places are indexes of the pieces to insert before. */
export interface Slot {
  readonly scope: Container;
  /** Before and after the directives of the same rank that are there. Equal if there are none. */
  readonly start: number;
  readonly end: number;
  /** Those among which new ones can be sorted: under no `#if` or `#pragma` that the slot is not under. */
  readonly neighbours: readonly Directive[];
}

/** The compiler wants extern aliases first, then global usings, then the others. */
export function rankOf({ kind, isGlobal }: Pick<Directive, "kind" | "isGlobal">): number {
  return kind === "extern" ? 0 : isGlobal ? 1 : 2;
}

/** Finds the slot for directives that come from `origin`. It lies within each `#if` around both the scope's code and them. */
export function findSlot(layout: Layout, scope: Container, rank: number, origin?: number): Slot {
  const { first, end: limit } = findPrologue(layout, scope, origin);
  let floor = first;
  let start: number | undefined;
  let end = first;
  let stop = limit;
  let neighbours: Directive[] = [];
  let stateChanged = false;

  for (let index = first; index < limit; index++) {
    const piece = layout.pieces[index];
    const group = layout.groupOfLine.get(piece);
    const isOpaque = group !== undefined && group.kind !== "region" && group.lines[0] === piece && !group.holdsCode;
    const held = isOpaque ? layout.pieces.slice(index, closerOf(group).index + 1) : [piece];
    const ranks = held.flatMap(({ directive }) => (directive ? [rankOf(directive)] : []));
    const own = piece.directive ? piecesOf(layout, piece.directive) : held;
    const [before, after] = [own[0].index, own.at(-1)!.index + 1];
    index = held.at(-1)!.index;

    if (ranks.length === 0) {
      if (held.some(({ hashLine }) => hashLine && settingOf(hashLine))) stateChanged = true;
    } else if (ranks.every((other) => other > rank)) {
      stop = leaveRegions(layout, before, "up", first);
      break;
    } else if (ranks.some((other) => other < rank)) {
      floor = after;
    } else {
      if (stateChanged) neighbours = [];
      stateChanged = false;
      if (piece.directive) neighbours.push(piece.directive);
      start ??= before;
      end = after;
    }
  }

  if (start !== undefined) {
    start = Math.max(floor, leaveRegions(layout, start, "up", first));
    return { scope, start, end: leaveRegions(layout, Math.max(end, floor), "down", first), neighbours };
  }
  let place;
  if (floor > first) place = leaveRegions(layout, floor, "down", first);
  else if (scope.parent) place = skipClosers(layout, first);
  else place = placeAbove(layout, first, stop, origin);
  return { scope, start: place, end: place, neighbours: [] };
}

export function offsetOf({ pieces, text }: Layout, place: number): number {
  return pieces[place]?.start ?? text.length;
}

/** The pieces between the start of a scope, or of the branch that leads to `origin`, and the first code. */
function findPrologue(layout: Layout, scope: Container, origin: number | undefined): { first: number; end: number } {
  const towardOrigin = origin === undefined ? [] : branchesAround(layout, pieceAt(layout, origin));
  let first = scope.parent ? pieceAt(layout, scope.bodyStart - 1).index + 1 : 0;
  let index = first;
  for (; index < layout.pieces.length && !isCode(layout.pieces[index]); index++) {
    const piece = layout.pieces[index];
    const group = layout.groupOfLine.get(piece);
    if (group?.kind !== "conditional") continue;
    if (group.lines[0] !== piece) break;
    const branch = towardOrigin.find((candidate) => candidate.group === group);
    if (!group.holdsCode) {
      index = closerOf(group).index;
    } else if (branch) {
      index = branch.line.index;
      first = index + 1;
    } else {
      break;
    }
  }
  return { first, end: index };
}

/** Steps out of the regions of directives around a place, so that a new block stands beside them. */
function leaveRegions(layout: Layout, place: number, direction: "up" | "down", first: number): number {
  const piece: Piece | undefined = layout.pieces[direction === "up" ? place : place - 1];
  const isLeft = ({ kind, holdsCode, lines }: Group) => kind === "region" && !holdsCode && lines[0].index >= first;
  const outermost = piece && branchesAround(layout, piece).findLast(({ group }) => isLeft(group))?.group;
  if (!outermost) return place;
  return direction === "up" ? outermost.lines[0].index : closerOf(outermost).index + 1;
}

/** Lines right under a namespace's header that end something begun above it belong to the header. */
function skipClosers({ pieces }: Layout, place: number): number {
  const isCloser = ({ hashLine }: Piece) =>
    hashLine?.kind === "endregion" || (hashLine?.kind === "pragma" && settingOf(hashLine)?.word === "restore");
  while (place < pieces.length && isCloser(pieces[place])) place++;
  return place;
}

/** Above the first code of the file and the lines that are about that code alone. */
function placeAbove(layout: Layout, first: number, code: number, origin: number | undefined): number {
  if (code === layout.pieces.length) return code;
  const isAboutCode = (piece: Piece) => {
    if (piece.kind === "comment") return !layout.header.has(piece);
    if (piece.hashLine?.kind === "region") return true;
    const setting = piece.hashLine?.kind === "pragma" && settingOf(piece.hashLine);
    if (!setting || setting.word !== "disable" || origin === undefined) return false;
    const state = stateAt(layout, origin);
    return setting.keys.every((key) => valueIn(state, key) === "restore");
  };
  let place = code;
  while (place > first && isAboutCode(layout.pieces[place - 1])) place--;
  return place;
}
