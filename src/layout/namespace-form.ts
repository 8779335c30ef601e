import { NONE, anyOf, settingOf, type Directive as HashLine } from "../syntax";
import type { Edit } from "../text";
import { guardAt, implies } from "./guards";
import { hasTrailingBraces, indentUnit, indentWithin, shiftLines } from "./indentation";
import {
  countBefore,
  endsWithLineBreak,
  indentAt,
  isFirstOnLine,
  isLineEnd,
  isLineStart,
  lineBreakAt,
  lineEndAt,
  lineStartAt,
  nextLineStart,
  skipSpaces,
  skipSpacesBack,
} from "./lines";
import type { Skeleton, Container, Span } from "./skeleton";
import { finishLine } from "./pieces";

/** Turns block namespaces, of which no build has more than one, into file-scoped ones. */
export function toFileScoped(skeleton: Skeleton, scopes: readonly Container[]): Edit[] {
  const closers = new Map(scopes.flatMap((scope) => scope.closers.map((closer) => [closer.start, closer])));
  const cuts = [
    ...scopes.flatMap((scope) => dropOpeningBrace(skeleton, scope)),
    ...[...closers.values()].map((closer) => dropClosingBrace(skeleton.text, closer)),
  ].sort((a, b) => a.start - b.start || a.end - b.end);

  const edits = [];
  let position = 0;
  for (const cut of cuts) {
    // In an empty namespace the cuts for the two braces meet.
    if (cut.end <= position && cut.start < position) continue;
    const scope = scopes.findLast(({ bodyStart }) => bodyStart <= position);
    const unit = scope && position < scope.closers.at(-1)!.start ? indentWithin(skeleton, scope) : "";
    if (unit && position < cut.start)
      edits.push(shiftLines(skeleton, { start: position, end: cut.start }, unit, "left"));
    edits.push({ start: Math.max(cut.start, position), end: cut.end, text: cut.text });
    position = cut.end;
  }
  return edits;
}

/** What the settings say. It counts only where the file shows no style of its own. */
export interface BlockStyle {
  readonly indentUnit?: string;
  readonly trailingBraces?: boolean;
}

/** Undefined if no pair of braces would enclose the same code in every build. */
export function toBlockScoped(
  skeleton: Skeleton,
  scopes: readonly Container[],
  fallback: BlockStyle,
): Edit[] | undefined {
  const unit = indentUnit(skeleton, fallback.indentUnit);
  const isTrailing = hasTrailingBraces(skeleton) ?? fallback.trailingBraces ?? false;
  if (scopes[0].bodyStart !== scopes[0].openers[0].end) return addSharedBraces(skeleton, scopes[0], unit);
  const bodies = scopes.map((scope) => ({ scope, end: endOfBody(skeleton, scope) }));
  const holdsItsCode = ({ scope, end }: (typeof bodies)[number]) =>
    [...scope.members, ...scope.directives].every(({ start }) => start < end);
  return bodies.every(holdsItsCode)
    ? bodies.flatMap(({ scope, end }) => addBraces(skeleton, scope, end, unit, isTrailing))
    : undefined;
}

function dropOpeningBrace(skeleton: Skeleton, scope: Container): Edit[] {
  const { text } = skeleton;
  const brace = scope.bodyStart - 1;
  const lineBreak = lineBreakAt(text, brace);
  const semicolons = scope.headers.map(({ end }) => ({ start: end, end, text: ";" }));
  const afterBrace = skipSpaces(text, scope.bodyStart);
  const [closer] = scope.closers;
  const beforeBrace = text.slice(0, brace).trimEnd().length;
  const isEmpty = text.slice(scope.bodyStart, closer.start).trim() === "";
  // What follows the `}` on its line can join the header's line, but not that of a comment or a `#`.
  if (isEmpty && (beforeBrace === scope.headers.at(-1)!.end || isLineEnd(text, skipSpaces(text, closer.end)))) {
    const end = nextLineStart(text, closer.end);
    return [...semicolons, { start: beforeBrace, end, text: text.slice(closer.end, end) }];
  }
  const nextLine = nextLineStart(text, brace);
  const followsBlank = (offset: number) => skipBlankLinesBack(text, offset) < offset;
  const blank = isBlankLine(text, nextLine) || endsBranch(text, nextLine) ? "" : lineBreak;

  if (isFirstOnLine(text, brace)) {
    const start = lineStartAt(text, brace);
    const parting = followsBlank(start) ? "" : lineBreak;
    if (isLineEnd(text, afterBrace)) return [...semicolons, { start, end: nextLine, text: blank && parting }];
    return [...semicolons, { start, end: afterBrace, text: parting + indentAt(text, brace) }];
  }
  const start = skipSpacesBack(text, brace);
  const end = finishLine(text, scope.bodyStart);
  if (!isLineStart(text, end))
    return [...semicolons, { start, end, text: lineBreak + lineBreak + indentAt(text, brace) }];
  const rest = isLineEnd(text, afterBrace) ? text.slice(afterBrace, end) : text.slice(scope.bodyStart, end);
  return [...semicolons, { start, end, text: rest + blank }];
}

function dropClosingBrace(text: string, closer: Span): Edit {
  const after = skipSpaces(text, closer.end);
  // A comment between `}` and `;` stays.
  const inner = text
    .slice(closer.start + 1, closer.end)
    .replace(/;$/, "")
    .trimStart();
  const kept = inner === "" ? "" : `${inner} `;
  if (!isFirstOnLine(text, closer.start)) {
    const isLast = isLineEnd(text, after) && kept === "";
    return { start: skipSpacesBack(text, closer.start), end: after, text: isLast ? "" : ` ${kept}` };
  }
  if (!isLineEnd(text, after) || kept !== "") return { start: lineStartAt(text, closer.start), end: after, text: kept };
  const start = skipBlankLinesBack(text, lineStartAt(text, closer.start));
  if (after < text.length) return { start, end: nextLineStart(text, after), text: "" };
  return { start: start - (text.startsWith("\r\n", start - 2) ? 2 : 1), end: after, text: "" };
}

/** The end of the file or of the namespace's branch, less the `#` lines there that close what began above it. */
function endOfBody({ text, hashLines }: Skeleton, scope: Container): number {
  const above = countBefore(hashLines, scope.bodyStart);
  const endsOuterBranch = ({ kind, opener }: HashLine) => opener !== NONE && opener < above && kind !== "endregion";
  let index = above;
  while (index < hashLines.length && !endsOuterBranch(hashLines[index])) index++;
  let end = skipBlankLinesBack(text, hashLines[index] ? lineStartAt(text, hashLines[index].start) : text.length);

  const settingsBetween = (from: number, to: number) =>
    hashLines.slice(from, to).flatMap((line) => settingOf(line)?.keys ?? []);
  while (--index >= above && nextLineStart(text, hashLines[index].start) === end) {
    const line = hashLines[index];
    const setting = settingOf(line);
    const restoresOuter =
      setting?.word === "restore" &&
      setting.keys.every(
        (key) => settingsBetween(0, above).includes(key) && !settingsBetween(above, index).includes(key),
      );
    if (!restoresOuter && !(line.kind === "endregion" && line.opener < above)) break;
    end = skipBlankLinesBack(text, lineStartAt(text, line.start));
  }
  return end;
}

function addBraces(skeleton: Skeleton, scope: Container, end: number, unit: string, isTrailing: boolean): Edit[] {
  const { text } = skeleton;
  const semicolon = scope.bodyStart - 1;
  const lineBreak = lineBreakAt(text, semicolon);
  const indent = indentAt(text, scope.headers[0].start);
  const lineEnd = finishLine(text, scope.bodyStart);
  const sharesLine = !isLineStart(text, lineEnd) && lineEnd < text.length;
  const comment = text.slice(scope.bodyStart, lineEnd).trimEnd();
  const header = isTrailing ? ` {${comment}` : `${comment}${lineBreak}${indent}{`;

  const bodyStart = Math.min(sharesLine ? lineEnd : skipBlankLines(text, lineEnd), Math.max(end, lineEnd));
  const start = isFirstOnLine(text, semicolon) ? semicolon : skipSpacesBack(text, semicolon);
  const opening = { start, end: bodyStart, text: header + lineBreak + (sharesLine ? indent + unit : "") };
  return [opening, ...indentAndClose(skeleton, { start: bodyStart, end: Math.max(end, bodyStart) }, unit, indent)];
}

/** `#if A`, `namespace X;`, `#else`, `namespace Y;`, `#endif`: the headers share one pair of braces. */
function addSharedBraces(skeleton: Skeleton, scope: Container, unit: string): Edit[] | undefined {
  const { text } = skeleton;
  const hasHeader = anyOf(scope.openers.map(({ start }) => guardAt(skeleton, start)));
  const lineEnd = nextLineStart(text, scope.bodyStart);
  if (!implies(guardAt(skeleton, lineEnd), hasHeader)) return undefined;

  const body = { start: skipBlankLines(text, lineEnd), end: endOfBody(skeleton, scope) };
  return [
    ...scope.openers.map((opener) => ({ ...opener, text: "" })),
    { start: lineEnd, end: body.start, text: `{${lineBreakAt(text, scope.bodyStart)}` },
    ...indentAndClose(skeleton, body, unit, ""),
  ];
}

function indentAndClose(skeleton: Skeleton, body: Span, unit: string, indent: string): Edit[] {
  const { text } = skeleton;
  const lineBreak = lineBreakAt(text, Math.max(body.end - 1, 0));
  const isOpenEnded = body.end === text.length && !endsWithLineBreak(text);
  const before = isOpenEnded && body.start < body.end ? lineBreak : "";
  const closer = { start: body.end, end: body.end, text: `${before}${indent}}${isOpenEnded ? "" : lineBreak}` };
  return [shiftLines(skeleton, body, unit, "right"), closer];
}

function isBlankLine(text: string, start: number): boolean {
  return start < text.length && isLineEnd(text, skipSpaces(text, start));
}

function endsBranch(text: string, start: number): boolean {
  return /^\s*#\s*(elif|else|endif)/.test(text.slice(start, lineEndAt(text, start)));
}

function skipBlankLines(text: string, start: number): number {
  while (isBlankLine(text, start)) start = nextLineStart(text, start);
  return start;
}

/** From the start of a line or the end of the text, back to the end of the last line with something on it. */
function skipBlankLinesBack(text: string, offset: number): number {
  let end = offset;
  while (end > 0 && /\s/.test(text[end - 1])) end--;
  return end === 0 ? 0 : Math.min(nextLineStart(text, end), offset);
}
