import { settingOf } from "../syntax";
import { stateAt, valueIn } from "./compiler-state";
import type { Skeleton } from "./skeleton";
import { isCode, type Piece } from "./pieces";

/** `#` lines that belong together. A `pair` is a `#pragma warning` or `#nullable` and the line that undoes it. */
export interface Group {
  readonly kind: "conditional" | "region" | "pair";
  /** From the opener to the closer. */
  readonly lines: Piece[];
  holdsCode: boolean;
}

/** The stretch between one line of a group and the next. */
export interface Branch {
  readonly group: Group;
  /** The line before it. */
  readonly line: Piece;
  readonly parent: Branch | undefined;
}

export interface Nesting {
  /** Inner ones before those around them. */
  readonly groups: readonly Group[];
  /** By piece: the innermost branch around it. A group's own lines stand outside it. */
  readonly branches: readonly (Branch | undefined)[];
  readonly groupOfLine: ReadonlyMap<Piece, Group>;
}

export function findGroups(skeleton: Skeleton, pieces: readonly Piece[]): Nesting {
  const pairs = findPairs(skeleton, pieces);
  const groups = [];
  const branches = [];
  const groupOfLine = new Map<Piece, Group>();
  let branch: Branch | undefined;
  for (const piece of pieces) {
    const kind = piece.hashLine?.kind;
    const isCloser = kind === "endif" || kind === "endregion" || pairs.closers.has(piece);
    let group: Group | undefined;
    if (branch && (isCloser || kind === "elif" || kind === "else")) {
      ({ group, parent: branch } = branch);
    } else if (kind === "if" || kind === "region" || pairs.openers.has(piece)) {
      group = { kind: kind === "if" ? "conditional" : kind === "region" ? kind : "pair", lines: [], holdsCode: false };
    }
    branches.push(branch);
    if (branch && (isCode(piece) || group?.holdsCode)) branch.group.holdsCode = true;
    if (!group) continue;
    group.lines.push(piece);
    groupOfLine.set(piece, group);
    if (isCloser) groups.push(group);
    else branch = { group, line: piece, parent: branch };
  }
  return { groups, branches, groupOfLine };
}

/** The branches around a piece, innermost first. */
export function branchesAround({ branches }: Nesting, piece: Piece): Branch[] {
  const around = [];
  for (let branch = branches[piece.index]; branch; branch = branch.parent) around.push(branch);
  return around;
}

export function closerOf(group: Group): Piece {
  return group.lines.at(-1)!;
}

/** Only pairs around directives and no code matter. They never cross the lines of another group. */
function findPairs(skeleton: Skeleton, pieces: readonly Piece[]): { openers: Set<Piece>; closers: Set<Piece> } {
  const openers = new Set<Piece>();
  const closers = new Set<Piece>();
  let open: Piece[] = [];
  const outerLevels: Piece[][] = [];
  let lastCode = -1;
  let lastDirective = -1;
  for (const piece of pieces) {
    if (isCode(piece)) lastCode = piece.index;
    if (piece.directive) lastDirective = piece.index;
    const line = piece.hashLine;
    if (!line) continue;
    if (line.kind === "if" || line.kind === "region") outerLevels.push(open);
    if (["if", "region", "elif", "else"].includes(line.kind)) open = [];
    if (line.kind === "endif" || line.kind === "endregion") open = outerLevels.pop() ?? [];
    if (!settingOf(line)) continue;

    const opener = open.at(-1);
    if (opener && lastCode < opener.index && opener.index < lastDirective && undoes(skeleton, opener, piece)) {
      openers.add(open.pop()!);
      closers.add(piece);
    } else {
      open.push(piece);
    }
  }
  return { openers, closers };
}

function undoes(skeleton: Skeleton, opener: Piece, closer: Piece): boolean {
  const [set, unset] = [settingOf(opener.hashLine!)!, settingOf(closer.hashLine!)!];
  if (set.word === unset.word || set.keys.toSorted().join() !== unset.keys.toSorted().join()) return false;
  const before = stateAt(skeleton, opener.start);
  return unset.keys.every((key) => valueIn(before, key) === unset.word);
}
