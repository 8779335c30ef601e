import { posix } from "node:path";
import type { ChangeReader, FileChange, RunOutcome } from "../run/outcome";
import { decode } from "../text/encoding";
import { hunksOf } from "../text/hunks";
import { binaryPatch } from "./binary-patch";
import { readableHunks } from "./changes";
import type { PathOptions, Write } from "./output";
import { printable } from "./printable";
import { type Colors, createColors } from "./snippet";

export interface DiffOptions extends PathOptions {
  readonly color: boolean;
  /** A person reads it, so it shows decoded, harmless text and not the file's bytes. Colour implies this. */
  readonly isTerminal?: boolean;
}

/** A patch in git's format, which gives the same bytes as `--write`. Returns notes for standard error. */
export function writeDiff(outcome: RunOutcome, readChange: ChangeReader, write: Write, options: DiffOptions): string[] {
  const colors = createColors(options.color);
  const notes: string[] = [];
  for (const file of outcome.files.filter(({ changed }) => changed)) {
    const change = readChange(file);
    const path = posix.join(options.prefix ?? "", file.path);
    if (options.color || options.isTerminal) {
      write(diffForReading(path, change, colors));
    } else if (isWideEncoding(change.after)) {
      write(gitHeader(path, change) + binaryPatch(change));
      notes.push(`${file.path} is UTF-16 or UTF-32, which a text patch cannot hold; ${BINARY_PATCH_HELP}`);
    } else {
      write(gitHeader(path, change) + sideHeaders(path, change));
      write(Buffer.from(hunksOf(latin1(change.before), latin1(change.after)), "latin1"));
    }
  }
  return notes;
}

const BINARY_PATCH_HELP = "the diff has it as a binary patch, for `git apply` only";

function isWideEncoding(bytes: Uint8Array): boolean {
  return bytes.includes(0) && /^utf-(16|32)/.test(decode(bytes).encoding.charset);
}

function latin1(bytes: Uint8Array | undefined): string {
  return bytes ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1") : "";
}

function diffForReading(path: string, change: FileChange, colors: Colors): string {
  const header = (gitHeader(path, change) + sideHeaders(path, change)).trimEnd().split("\n");
  const paints: Record<string, (text: string) => string> = { "+": colors.green, "-": colors.red, "@": colors.cyan };
  const body = readableHunks(change).map((line) => paints[line[0]]?.(line) ?? line);
  return `${[...header.map(colors.bold), ...body].join("\n")}\n`;
}

function gitHeader(path: string, { before }: FileChange): string {
  return `diff --git ${quote(`a/${path}`)} ${quote(`b/${path}`)}\n${before ? "" : "new file mode 100644\n"}`;
}

function sideHeaders(path: string, { before }: FileChange): string {
  // The tab tells `patch` where a name with spaces ends.
  const side = (name: string) => quote(name) + (name.includes(" ") ? "\t" : "");
  return `--- ${before ? side(`a/${path}`) : "/dev/null"}\n+++ ${side(`b/${path}`)}\n`;
}

/** Git's C-style quoting, where a name needs it. Letters of any script stay readable. */
function quote(name: string): string {
  const needsEscape = (text: string) => /["\\\t]/.test(text) || printable(text) !== text;
  if (!needsEscape(name)) return name;
  const octal = (character: string) =>
    [...Buffer.from(character)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`);
  return `"${[...name].flatMap((character) => (needsEscape(character) ? octal(character) : character)).join("")}"`;
}
