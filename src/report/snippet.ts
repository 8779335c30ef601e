import picocolors from "picocolors";
import { printable } from "./printable";

export type Colors = ReturnType<typeof picocolors.createColors>;
export const createColors = picocolors.createColors;

/** A longer line is cut to this much on each side of the place. */
const MAX_COLUMNS_BESIDE_MARK = 120;
const TAB = "    ";
const WIDE =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/u;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;

/** A message about a place in a file. All of its text may come from the file; it is made harmless here. */
export interface Snippet {
  /** Such as `refused`. */
  readonly label: string;
  readonly tone: "red" | "yellow" | "green" | "cyan";
  readonly headline: string;
  readonly path: string;
  readonly line?: number;
  readonly column?: number;
  readonly length?: number;
  readonly sourceLine?: string;
  readonly notes?: readonly Note[];
}

export type Note = readonly [label: string, text: string];

/** The headline, the place, the underlined source line and the notes, each line ended. */
export function renderSnippet(snippet: Snippet, colors: Colors): string {
  const { label, tone, headline, line, sourceLine, notes = [] } = snippet;
  const margin = " ".repeat(String(line ?? 1).length + 1);
  const lines = [
    colors.bold(`${colors[tone](label)}: ${printable(headline)}`),
    `${margin}${colors.blue("-->")} ${printable(placeOf(snippet))}`,
  ];
  if (line !== undefined && sourceLine !== undefined) {
    const [left, marked, right] = splitAtMark(sourceLine, snippet);
    const carets = "^".repeat(Math.max(1, displayWidth(marked)));
    lines.push(`${colors.blue(` ${line} |`)} ${left}${marked}${right}`);
    lines.push(`${margin} ${colors.blue("|")} ${" ".repeat(displayWidth(left))}${colors[tone](carets)}`);
  }
  for (const [name, text] of notes) lines.push(`${margin} ${colors.bold(`${name}:`.padEnd(6))} ${printable(text)}`);
  return `${lines.join("\n")}\n`;
}

export function placeOf({ path, line, column }: Snippet): string {
  return [path, line, column].filter((part) => part !== undefined).join(":");
}

function splitAtMark(sourceLine: string, { column = 1, length = 1 }: Snippet): string[] {
  const start = column - 1;
  const end = start + Math.min(length, MAX_COLUMNS_BESIDE_MARK);
  const from = Math.max(0, start - MAX_COLUMNS_BESIDE_MARK);
  const to = end + MAX_COLUMNS_BESIDE_MARK;
  const left = (from > 0 ? "..." : "") + sourceLine.slice(from, start);
  const right = sourceLine.slice(end, to) + (to < sourceLine.length ? "..." : "");
  return [left, sourceLine.slice(start, end), right].map((part) => printable(part).replaceAll("\t", TAB));
}

function displayWidth(text: string): number {
  let width = 0;
  for (const character of text) {
    if (character < "\x7f") width += 1;
    else if (!ZERO_WIDTH.test(character)) width += WIDE.test(character) ? 2 : 1;
  }
  return width;
}
