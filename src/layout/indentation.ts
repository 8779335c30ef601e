import { NONE, NodeKind, TokenKind, isTypeDeclaration, triviaBefore, type SyntaxTree } from "../syntax";
import type { Edit } from "../text";
import {
  countBefore,
  indentAt,
  isFirstOnLine,
  isLineEnd,
  isLineStart,
  nextLineStart,
  skipSpaces,
  splitLines,
} from "./lines";
import { byStart, type Skeleton, type Container, type Span } from "./skeleton";

const DEFAULT_UNIT = "    ";
const TAB_WIDTH = 4;

/** The indentation of what stands, or would stand, directly in a scope. */
export function indentOfBody(skeleton: Skeleton, scope: Container, fallbackUnit?: string): string {
  const innerHeaders = () =>
    skeleton.namespaces.filter(({ parent }) => parent === scope).flatMap(({ headers }) => headers);
  const found =
    commonestIndent(skeleton.text, scope.directives) ??
    commonestIndent(skeleton.text, scope.members) ??
    commonestIndent(skeleton.text, innerHeaders());
  if (!scope.parent) return found ?? "";
  const own = indentAt(skeleton.text, scope.headers[0].start);
  return found ?? (scope.isFileScoped ? own : own + indentUnit(skeleton, fallbackUnit));
}

/** By how much a namespace's types stand to the right of its header. */
export function indentWithin({ text }: Skeleton, scope: Container): string {
  const own = indentAt(text, scope.headers[0].start);
  const found = commonestIndent(text, scope.members) ?? commonestIndent(text, scope.directives);
  const firstLine = /^[ \t]*(?=[^\s#}])/m.exec(text.slice(nextLineStart(text, scope.bodyStart)))?.[0];
  const indent = found ?? (scope.members.length === 0 ? firstLine : undefined) ?? own;
  return indent.startsWith(own) ? indent.slice(own.length) : "";
}

/** The step by which the members of the file's types are indented. */
export function indentUnit({ text, trees }: Skeleton, fallback = DEFAULT_UNIT): string {
  const steps = [];
  for (const tree of trees) {
    for (const type of outermostTypes(tree, tree.root)) {
      const own = indentAt(text, tree.start(type));
      for (const member of tree.children(type)) {
        const start = tree.start(member);
        if (start < tree.tokenStart(tree.token(type)) || !isFirstOnLine(text, start)) continue;
        const indent = indentAt(text, start);
        if (indent.length > own.length && indent.startsWith(own)) steps.push(indent.slice(own.length));
      }
    }
  }
  return commonest(steps) ?? fallback;
}

/** Whether the file's first type that spans lines has its `{` at the end of its header line. Undefined if none does. */
export function hasTrailingBraces({ text, trees }: Skeleton): boolean | undefined {
  for (const tree of trees) {
    for (const type of outermostTypes(tree, tree.root)) {
      for (let token = tree.token(type); token < tree.lastToken(type); token++) {
        if (tree.tokenKind(token) !== TokenKind.OpenBrace || tree.owner(token) !== type) continue;
        if (isFirstOnLine(text, tree.tokenStart(token))) return false;
        if (isFirstOnLine(text, tree.tokenStart(token + 1))) return true;
      }
    }
  }
  return undefined;
}

/**
 * Shifts the lines that start within a range by one unit. The text of a verbatim string stays as it is, and a raw
 * string or a block comment moves only as a whole.
 */
export function shiftLines(skeleton: Skeleton, range: Span, unit: string, direction: "left" | "right"): Edit {
  const { text } = skeleton;
  const multiLine = findMultiLineSpans(skeleton);
  const frozen = mergeSpans(multiLine.filter((span) => !canShift(text, span, unit, direction)));
  const raw = mergeSpans(multiLine.filter(({ kind }) => kind === "raw"));
  const output = [];
  let copied = range.start;
  let start = isLineStart(text, range.start) ? range.start : nextLineStart(text, range.start);
  for (; start < range.end; start = nextLineStart(text, start)) {
    if (covers(frozen, start)) continue;
    const content = skipSpaces(text, start);
    const isRaw = covers(raw, start);
    output.push(text.slice(copied, start));
    copied = start;
    if (direction === "left") {
      copied += text.startsWith(unit, start) ? unit.length : widthToStrip(text, start, content, unit);
    } else if (isRaw ? !isLineEnd(text, start) : takesIndent(text, start, content)) {
      output.push(unit);
    }
  }
  output.push(text.slice(copied, range.end));
  return { start: range.start, end: range.end, text: output.join("") };
}

interface MultiLineSpan extends Span {
  readonly kind: "verbatim" | "raw" | "comment";
}

function* outermostTypes(tree: SyntaxTree, node: number): Iterable<number> {
  for (const child of tree.children(node)) {
    const kind = tree.kind(child);
    if (isTypeDeclaration(kind) && tree.token(child) !== NONE) yield child;
    else if (kind === NodeKind.Namespace || kind === NodeKind.FileScopedNamespace) yield* outermostTypes(tree, child);
  }
}

function commonestIndent(text: string, spans: readonly Span[]): string | undefined {
  return commonest(spans.filter(({ start }) => isFirstOnLine(text, start)).map(({ start }) => indentAt(text, start)));
}

function commonest(values: readonly string[]): string | undefined {
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

function findMultiLineSpans({ trees, deadStretches }: Skeleton): MultiLineSpan[] {
  const spans: MultiLineSpan[] = [];
  for (const { start: shift, tree } of [...trees.map((tree) => ({ start: 0, tree })), ...deadStretches]) {
    const add = (kind: MultiLineSpan["kind"], start: number, end: number) => {
      if (nextLineStart(tree.text, start) < end) spans.push({ kind, start: start + shift, end: end + shift });
    };
    const addString = ({ start, end }: Span, texts: readonly Span[]) => {
      const opener = /^[$@]*("""|")/.exec(tree.text.slice(start, end))?.[0] ?? "";
      if (opener.includes("@")) for (const part of texts) add("verbatim", part.start, part.end);
      else if (opener.endsWith('"""')) add("raw", start, end);
    };
    if (tree.text.includes('"""') || /@\$?"/.test(tree.text)) forEachString(tree, addString);

    let searched = -1;
    for (let at = tree.text.indexOf("/*"); at >= 0; at = tree.text.indexOf("/*", at + 2)) {
      const token = tree.tokenAt(at);
      if (token === searched || tree.tokenStart(token) <= at) continue;
      searched = token;
      for (const { kind, start, end } of triviaBefore(tree, token)) {
        if (kind === "block-comment" || kind === "doc-block") add("comment", start, end);
      }
    }
  }
  return spans;
}

/** `texts` are the stretches of a string that are not code. */
function forEachString(tree: SyntaxTree, visit: (whole: Span, texts: readonly Span[]) => void): void {
  const open: { start: number; texts: Span[] }[] = [];
  for (let token = 0; token < tree.tokenCount; token++) {
    const kind = tree.tokenKind(token);
    const span = () => ({ start: tree.tokenStart(token), end: tree.tokenEnd(token) });
    if (kind === TokenKind.StringLiteral) visit(span(), [span()]);
    else if (kind === TokenKind.InterpolatedStart) open.push({ start: span().start, texts: [] });
    // The `{` or `"` after some text may start a line, and what stands before it there is text too.
    else if (kind === TokenKind.InterpolatedText) open.at(-1)?.texts.push({ ...span(), end: span().end + 1 });
    else if (kind === TokenKind.InterpolatedEnd && open.length > 0) {
      const { start, texts } = open.pop()!;
      visit({ start, end: span().end }, texts);
    }
  }
}

function canShift(text: string, span: MultiLineSpan, unit: string, direction: "left" | "right"): boolean {
  if (span.kind === "verbatim") return false;
  const lines = splitLines(text.slice(span.start, span.end)).slice(1);
  if (direction === "right") return true;
  if (span.kind === "raw") return lines.at(-1)!.startsWith(unit);
  const hasRoom = (line: string) => line.trim() === "" || widthOf(line.slice(0, skipSpaces(line, 0))) >= widthOf(unit);
  return hasRoom(`${indentAt(text, span.start)}/`) && lines.every(hasRoom);
}

function mergeSpans(spans: readonly Span[]): Span[] {
  const merged: Span[] = [];
  for (const span of spans.toSorted(byStart)) {
    const last = merged.at(-1);
    if (!last || span.start >= last.end) merged.push(span);
    else if (span.end > last.end) merged[merged.length - 1] = { start: last.start, end: span.end };
  }
  return merged;
}

function covers(spans: readonly Span[], offset: number): boolean {
  return spans.length > 0 && offset < spans[countBefore(spans, offset) - 1]?.end;
}

/** Blank lines stay blank, and `#` lines at the margin stay there, but for regions. */
function takesIndent(text: string, start: number, content: number): boolean {
  if (isLineEnd(text, content)) return false;
  return content > start || text[content] !== "#" || /^#\s*(end)?region/.test(text.slice(content, content + 16));
}

/** For a line that is indented less than the unit, or with tabs where the unit has spaces or the reverse. */
function widthToStrip(text: string, start: number, content: number, unit: string): number {
  let end = start;
  while (end < content && widthOf(text.slice(start, end + 1)) <= widthOf(unit)) end++;
  return end - start;
}

function widthOf(indent: string): number {
  let width = 0;
  for (const character of indent) width += character === "\t" ? TAB_WIDTH - (width % TAB_WIDTH) : 1;
  return width;
}
