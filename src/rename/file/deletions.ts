import { settingOf } from "../../syntax/compiler-state";
import { pieceAt, type Layout } from "../../layout/layout";
import {
  isFirstOnLine,
  isLineEnd,
  isLineStart,
  lineStartAt,
  nextLineStart,
  skipSpaces,
  skipSpacesBack,
} from "../../layout/lines";
import { byStart, type Span } from "../../layout/skeleton";
import { finishLine } from "../../layout/pieces";
import { NONE, triviaBefore } from "../../syntax";
import type { Edit } from "../../text";

/** A declaration with the comments that belong to it, in text order. The `#` lines among the comments are left out. */
export function withComments(layout: Layout, declaration: Span): Span[] {
  const { text, trees } = layout;
  const tree = trees.find((each) => each.tokenStart(each.tokenAt(declaration.start)) === declaration.start) ?? trees[0];
  const token = tree.tokenAt(declaration.start);
  const trivia = triviaBefore(tree, token);
  const ownLine = token === 0 ? 0 : trivia.findIndex(({ kind }) => kind === "newline");
  const lastHashLine = trivia.findLastIndex(({ kind }) => kind === "directive");
  const comments = trivia.filter(({ kind, start }, index) => {
    const isDoc = kind === "doc-line" || kind === "doc-block";
    const isNear = (kind === "line-comment" || kind === "block-comment") && index > lastHashLine;
    return index >= ownLine && (isDoc || isNear) && !layout.header.has(pieceAt(layout, start));
  });
  const lineEnd = finishLine(text, declaration.end);
  const end = Math.max(declaration.end, text.slice(0, lineEnd).trimEnd().length);
  return [...comments, withWholeBranches(layout, { start: declaration.start, end })].sort(byStart);
}

/** Takes in the rest of each `#if` or `#region` that begins or ends within the span. */
export function withWholeBranches({ hashLines }: Layout, span: Span): Span {
  let { start, end } = span;
  for (const line of hashLines) {
    if (line.start < span.start || line.start >= span.end || line.opener === NONE || line.closer === NONE) continue;
    start = Math.min(start, hashLines[line.opener].start);
    end = Math.max(end, hashLines[line.closer].end);
  }
  return { start, end };
}

/** Deletes spans, with the lines and blank lines that they leave over. */
export function deleteSpans(text: string, spans: readonly Span[]): Edit[] {
  const edits = joinNeighbours(text, spans).map((span) => ({ ...withSpaceAround(text, span), text: "" }));
  return edits.map((edit, index) => ({ ...edit, start: Math.max(edit.start, edits[index - 1]?.end ?? 0) }));
}

/** Adds the `#if`, `#region` and `#pragma` pairs that hold nothing but deleted spans. */
export function withEmptiedGroups({ text, hashLines }: Layout, spans: readonly Span[]): Span[] {
  let all = joinNeighbours(text, spans);
  const stateBetween = (from: number, to: number) => {
    const gap = { start: hashLines[from].end, end: hashLines[to].start };
    const inside = all.find(({ start, end }) => start >= gap.start && end <= gap.end);
    const left = inside
      ? text.slice(gap.start, inside.start) + text.slice(inside.end, gap.end)
      : text.slice(gap.start, gap.end);
    return left.trim() !== "" ? "occupied" : inside ? "emptied" : "empty";
  };
  // From the last, so that inner groups go before those around them.
  for (let index = hashLines.length - 1; index >= 0; index--) {
    const lines = linesOfGroup(hashLines, index);
    const states = lines.slice(1).map((line, at) => stateBetween(lines[at], line));
    if (!states.includes("emptied") || states.includes("occupied")) continue;
    all = joinNeighbours(text, [
      ...all,
      { start: hashLines[index].start, end: hashLines[lines[lines.length - 1]].end },
    ]);
  }
  return all;
}

function linesOfGroup(hashLines: Layout["hashLines"], index: number): number[] {
  const setting = settingOf(hashLines[index]);
  if (setting?.word === "disable") {
    const closer = hashLines.findIndex(
      (line, at) => at > index && settingOf(line)?.keys.join() === setting.keys.join(),
    );
    const isPair = closer > 0 && hashLines[index].kind === "pragma" && settingOf(hashLines[closer])?.word === "restore";
    return isPair ? [index, closer] : [];
  }
  if (hashLines[index].opener !== index) return [];
  const lines = [];
  for (let at = index; at !== NONE; at = hashLines[at].next) lines.push(at);
  return lines;
}

function joinNeighbours(text: string, spans: readonly Span[]): Span[] {
  const joined: Span[] = [];
  for (const span of spans.toSorted(byStart)) {
    const last = joined.at(-1);
    if (!last || text.slice(last.end, span.start).trim() !== "") joined.push(span);
    else joined[joined.length - 1] = { start: last.start, end: Math.max(last.end, span.end) };
  }
  return joined;
}

function withSpaceAround(text: string, span: Span): Span {
  const after = skipSpaces(text, span.end);
  if (!isLineEnd(text, after)) return { start: span.start, end: after };
  if (!isFirstOnLine(text, span.start)) return { start: skipSpacesBack(text, span.start), end: after };
  const [start, end] = [lineStartAt(text, span.start), nextLineStart(text, after)];
  const above = text.slice(0, start).trimEnd();
  const blanksStart = above === "" ? 0 : nextLineStart(text, above.length);
  const next = end + text.slice(end).search(/\S|$/);
  const blanksEnd = next === text.length ? next : lineStartAt(text, next);
  const isFirst =
    above === "" || /(\{|^\s*#\s*(if|el|region).*)$/.test(text.slice(lineStartAt(text, above.length), above.length));
  const isLast = next === text.length || /^(\}|#\s*(el|end))/.test(text.slice(next, next + 12));
  if (isFirst && !isLast) return { start, end: blanksEnd };
  const keepsEnding = end < text.length || isLineStart(text, end) || above === "";
  return { start: !keepsEnding ? above.length : isLast || blanksEnd > end ? blanksStart : start, end };
}
