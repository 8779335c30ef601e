import { alignLines } from "./line-alignment";

const CONTEXT_LINES = 3;
const NO_FINAL_NEWLINE = "\n\\ No newline at end of file\n";

/** Old lines that give way to new ones, as half-open ranges. */
interface Change {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly newStart: number;
  readonly newEnd: number;
}

export interface HunkOptions {
  /** For reading only: a line that only moved sideways counts as context, so the result does not apply. */
  readonly ignoreIndentation?: boolean;
}

/**
 * The hunks of a unified diff, without the file header. As in git, only LF ends a line and everything else is
 * content, so a file's bytes read as Latin-1 give a patch for any encoding that keeps ASCII.
 */
export function hunksOf(before: string, after: string, options: HunkOptions = {}): string {
  const oldLines = splitAfterLineFeeds(before);
  const newLines = splitAfterLineFeeds(after);
  const changes = findChanges(oldLines, newLines, options);
  let hunks = "";
  let first = 0;
  for (let next = 1; next <= changes.length; next++) {
    if (next < changes.length && changes[next].oldStart - changes[next - 1].oldEnd <= 2 * CONTEXT_LINES) continue;
    hunks += printHunk(changes.slice(first, next), oldLines, newLines);
    first = next;
  }
  return hunks;
}

function splitAfterLineFeeds(text: string): string[] {
  const lines: string[] = [];
  for (let start = 0; start < text.length;) {
    const end = text.indexOf("\n", start) + 1 || text.length;
    lines.push(text.slice(start, end));
    start = end;
  }
  return lines;
}

function findChanges(oldLines: string[], newLines: string[], { ignoreIndentation }: HunkOptions): Change[] {
  const partners = alignLines(oldLines, newLines);
  const changes: Change[] = [];
  let oldStart = 0;
  let newStart = 0;
  for (let oldEnd = 0; oldEnd <= oldLines.length; oldEnd++) {
    const newEnd = oldEnd < oldLines.length ? partners[oldEnd] : newLines.length;
    if (newEnd < 0 || (!ignoreIndentation && oldLines[oldEnd] !== newLines[newEnd])) continue;
    if (oldEnd > oldStart || newEnd > newStart) changes.push({ oldStart, oldEnd, newStart, newEnd });
    oldStart = oldEnd + 1;
    newStart = newEnd + 1;
  }
  return changes;
}

function printHunk(changes: Change[], oldLines: string[], newLines: string[]): string {
  const first = changes[0];
  const last = changes[changes.length - 1];
  const leading = Math.min(CONTEXT_LINES, first.oldStart);
  const trailing = Math.min(CONTEXT_LINES, oldLines.length - last.oldEnd);
  const oldRange = printRange(first.oldStart - leading, last.oldEnd + trailing);
  const newRange = printRange(first.newStart - leading, last.newEnd + trailing);
  let hunk = `@@ -${oldRange} +${newRange} @@\n`;
  let contextStart = first.newStart - leading;
  for (const change of changes) {
    hunk += printLines(" ", newLines, contextStart, change.newStart);
    hunk += printLines("-", oldLines, change.oldStart, change.oldEnd);
    hunk += printLines("+", newLines, change.newStart, change.newEnd);
    contextStart = change.newEnd;
  }
  return hunk + printLines(" ", newLines, contextStart, contextStart + trailing);
}

function printRange(start: number, end: number): string {
  return `${end === start ? start : start + 1},${end - start}`;
}

function printLines(sign: string, lines: string[], start: number, end: number): string {
  if (start === end) return "";
  const printed = sign + lines.slice(start, end).join(sign);
  return lines[end - 1].endsWith("\n") ? printed : printed + NO_FINAL_NEWLINE;
}
