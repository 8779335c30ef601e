import { conditionKey, settingOf, type Condition } from "../syntax";
import type { Edit } from "../text";
import { stateAt, valueIn, wrapToKeepState, type Wrap } from "./compiler-state";
import { editedText } from "./draft";
import { branchesAround, closerOf, type Group } from "./groups";
import { byIndex, commentAfter, pieceAt, piecesOf, type Layout } from "./layout";
import { endsWithLineBreak, indentAt, isFirstOnLine, lineBreakAt, skipSpaces, splitLines } from "./lines";
import type { Directive } from "./skeleton";
import type { Piece } from "./pieces";
import type { Extraction } from "./removal";

/** A directive on its way to one place. */
export interface Arrival {
  readonly directive: Directive;
  /** Within the directive. */
  readonly respelling: readonly Edit[];
  /** False for the second and later copies. */
  readonly bringsComments: boolean;
  /** The place has this directive already, so only its comments arrive. */
  readonly isDuplicate?: boolean;
  /** A further condition to put it under. */
  readonly onlyIf?: Condition;
}

export interface Destination {
  readonly offset: number;
  readonly indent: string;
}

/** Writes out directives for a new place, with their comments and the `#` lines that they must stay under. */
export function renderBlock(
  layout: Layout,
  arrivals: readonly Arrival[],
  extraction: Extraction,
  destination: Destination,
): string {
  const lineBreak = lineBreakAt(layout.text, Math.max(destination.offset - 1, 0));
  const { pieces, cargo } = choosePieces(layout, arrivals, extraction, destination.offset);
  const output: string[] = [];
  const addLines = (lines: readonly string[]) => output.push(...lines.map((line) => line + lineBreak));
  const bases = baseIndents(layout, arrivals);

  let wrap = NO_WRAP;
  let previous: Piece | undefined;
  for (const piece of pieces) {
    const { arrival, wrap: ownWrap } = cargo.get(piece)!;
    const changesWrap = ownWrap.before.join() !== wrap.before.join();
    if (changesWrap) addLines(wrap.after);
    if (previous) output.push(blankLinesBetween(layout, previous, piece, lineBreak));
    if (changesWrap) addLines(ownWrap.before);
    const text = reindent(layout, piece, sourceOf(layout, piece, arrival), bases.get(arrival)!, destination.indent);
    output.push(endsWithLineBreak(text) ? text : text.trimEnd() + lineBreak);
    wrap = ownWrap;
    previous = piece;
  }
  addLines(wrap.after);
  return output.join("");
}

const NO_WRAP: Wrap = { before: [], after: [] };

function choosePieces(layout: Layout, arrivals: readonly Arrival[], extraction: Extraction, destination: number) {
  const cargo = new Map<Piece, { arrival: Arrival; wrap: Wrap }>();
  for (const arrival of arrivals) {
    const { directive, bringsComments, isDuplicate } = arrival;
    const own = pieceAt(layout, directive.start);
    const pieces = (bringsComments ? piecesOf(layout, directive) : [own]).filter(
      (piece) => piece !== own || !isDuplicate || (bringsComments && commentAfter(layout, directive) !== ""),
    );
    const loose = bringsComments ? (extraction.looseComments.get(directive) ?? []) : [];
    if (pieces.length + loose.length === 0) continue;

    const carried = new Set<string>();
    for (const { group, line } of branchesAround(layout, own)) {
      if (!travels(layout, group, extraction, destination)) continue;
      const lines = extraction.emptied.has(group)
        ? group.lines
        : group.lines.filter(({ index }) => index <= line.index);
      for (const piece of [...lines, closerOf(group)]) cargo.set(piece, { arrival, wrap: NO_WRAP });
      if (group.kind === "pair") for (const key of settingOf(line.hashLine!)!.keys) carried.add(key);
    }
    const wrap = isDuplicate ? NO_WRAP : wrapOf(layout, arrival, destination, carried);
    for (const piece of pieces) cargo.set(piece, { arrival, wrap });
    for (const piece of loose) cargo.set(piece, { arrival, wrap: NO_WRAP });
  }
  return { pieces: [...cargo.keys()].sort(byIndex), cargo };
}

function travels(layout: Layout, group: Group, { emptied }: Extraction, destination: number): boolean {
  if (group.kind === "region") return emptied.has(group);
  if (group.kind === "conditional") return destination <= group.lines[0].start || destination > closerOf(group).start;
  // The second line of a pair must leave things as they are at the new place.
  const { word, keys } = settingOf(closerOf(group).hashLine!)!;
  const state = stateAt(layout, destination);
  return keys.every((key) => valueIn(state, key) === word);
}

function wrapOf(layout: Layout, { directive, onlyIf }: Arrival, destination: number, carried: Set<string>): Wrap {
  const wrap = wrapToKeepState(layout, directive, destination, carried) ?? NO_WRAP;
  if (onlyIf === undefined) return wrap;
  const test = conditionKey(onlyIf).replace(/^\((.*)\)$/, "$1");
  return { before: [`#if ${test}`, ...wrap.before], after: [...wrap.after, "#endif"] };
}

function sourceOf(
  layout: Layout,
  piece: Piece,
  { directive, respelling, bringsComments, isDuplicate }: Arrival,
): string {
  if (!piece.directive) return layout.text.slice(piece.start, piece.end);
  if (isDuplicate) return layout.text.slice(directive.end, piece.end);
  return editedText(layout, bringsComments ? piece : { ...piece, end: directive.end }, respelling);
}

/** For each arrival, the least indentation among those from its scope. What lies deeper stays deeper. */
function baseIndents({ text }: Layout, arrivals: readonly Arrival[]): Map<Arrival, string> {
  const least = new Map<Directive["scope"], string>();
  for (const { directive } of arrivals) {
    const indent = isFirstOnLine(text, directive.start) ? indentAt(text, directive.start) : undefined;
    const known = least.get(directive.scope);
    if (indent !== undefined && (known === undefined || indent.length < known.length))
      least.set(directive.scope, indent);
  }
  return new Map(arrivals.map((arrival) => [arrival, least.get(arrival.directive.scope) ?? ""]));
}

function reindent(layout: Layout, piece: Piece, source: string, base: string, indent: string): string {
  const [first, ...rest] = splitLines(source);
  const content = first.slice(skipSpaces(first, 0));
  const own = layout.text.slice(piece.start, skipSpaces(layout.text, piece.start));
  if (piece.hashLine && !piece.hashLine.kind.endsWith("region")) {
    // These keep to the margin, unless the file indents them with the code.
    return (base === "" || own === "" ? own : indent + beyond(own, base)) + content;
  }
  const isNested = layout.branches[piece.index]?.group.holdsCode === false;
  const shifted = rest.map((line) =>
    line.trim() === "" || !line.startsWith(own) ? line : indent + line.slice(own.length),
  );
  return indent + (isNested ? beyond(own, base) : "") + content + shifted.join("");
}

function beyond(indent: string, base: string): string {
  return indent.startsWith(base) ? indent.slice(base.length) : "";
}

function blankLinesBetween(layout: Layout, previous: Piece, next: Piece, lineBreak: string): string {
  let index = previous.index + 1;
  while (layout.pieces[index].kind === "blank") index++;
  if (index === next.index) return layout.text.slice(previous.end, next.start);
  if (previous.hashLine || next.hashLine) return "";

  let hasBlank = false;
  for (index = previous.index + 1; index < next.index; index++) {
    const { kind } = layout.pieces[index];
    if (kind === "code" || kind === "opening") return "";
    hasBlank ||= kind === "blank";
  }
  return hasBlank ? lineBreak : "";
}
