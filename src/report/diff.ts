import { isUtf8 } from "node:buffer";
import type { ChangeReader, FileChange, FileOutcome, RunOutcome } from "../run/results/outcome";
import { decode } from "../text/encoding";
import { hunksOf } from "../text/hunks";
import { InputError } from "../text/input-error";
import { binaryPatch } from "./binary-patch";
import { keepsContents, readableHunks, textsOf } from "./changes";
import type { PathOptions, Write } from "./output";
import { printable } from "./printable";
import { type Colors, createColors } from "./snippet";

export interface DiffOptions extends PathOptions {
  readonly color: boolean;
  /** A person reads it, so it shows decoded, harmless text and not the file's bytes. Colour implies this. */
  readonly isTerminal?: boolean;
  /** The file's `working-tree-encoding`. Git turns such a file into UTF-8 before it applies a patch. */
  readonly gitEncodingOf?: (path: string) => string | undefined;
}

/** A patch in git's format, which gives the same bytes as `--write`. Returns notes for standard error. */
export function writeDiff(outcome: RunOutcome, readChange: ChangeReader, write: Write, options: DiffOptions): string[] {
  const colors = createColors(options.color);
  const notes: string[] = [];
  const changed = outcome.files.filter((file) => file.changed);
  // After a move to its name, git would take the deletion of a file for that of the newcomer.
  for (const file of [...changed.filter((one) => one.deleted), ...changed.filter((one) => !one.deleted)]) {
    const change = readChange(file);
    const sides = sidesOf(file, change, options.fromRoot ?? String);
    const gitEncoding = isUtf8Text(change) ? undefined : options.gitEncodingOf?.(file.path);
    const recoded = gitEncoding && textsAsGitReads(change, gitEncoding);
    if (options.color || options.isTerminal) {
      write(diffForReading(sides, change, colors));
    } else if (keepsContents(change)) {
      write(gitHeader(sides, change));
    } else if (recoded) {
      write(gitHeader(sides, change) + sideHeaders(sides) + hunksOf(recoded[0], recoded[1]));
    } else if (change.before?.includes(0) || change.after.includes(0)) {
      write(gitHeader(sides, change) + binaryPatch(change.before, file.deleted ? undefined : change.after));
      const kind = isWideEncoding(file.deleted ? change.before! : change.after) ? "UTF-16 or UTF-32" : "binary";
      notes.push(`${file.path} is ${kind}, which a text patch cannot hold; ${BINARY_PATCH_HELP}`);
    } else {
      write(gitHeader(sides, change) + sideHeaders(sides));
      write(Buffer.from(hunksOf(latin1(change.before), latin1(change.after)), "latin1"));
    }
  }
  return notes;
}

const BINARY_PATCH_HELP = "the diff has it as a binary patch, for `git apply` only";

/** The file's path before and after. A created file has only the second, and a deleted one only the first. */
interface Sides {
  readonly from?: string;
  readonly to?: string;
}

function sidesOf(
  { path, movedTo, deleted }: FileOutcome,
  { before }: FileChange,
  fromRoot: (path: string) => string,
): Sides {
  return { from: before && fromRoot(path), to: deleted ? undefined : fromRoot(movedTo ?? path) };
}

function isUtf8Text({ before, after }: FileChange): boolean {
  return [before, after].every((bytes) => !bytes || (!bytes.includes(0) && isUtf8(bytes)));
}

/** Git's name for a code page outranks our guess, if Node knows that name. */
function textsAsGitReads(change: FileChange, encoding: string): string[] | undefined {
  if (/^utf/i.test(encoding)) return textsOf(change);
  try {
    return [change.before, change.after].map((bytes) => new TextDecoder(encoding).decode(bytes));
  } catch {
    return textsOf(change);
  }
}

function isWideEncoding(bytes: Uint8Array): boolean {
  try {
    return /^utf-(16|32)/.test(decode(bytes).encoding.charset);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function latin1(bytes: Uint8Array | undefined): string {
  return bytes ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1") : "";
}

function diffForReading(sides: Sides, change: FileChange, colors: Colors): string {
  const header = (gitHeader(sides, change) + (keepsContents(change) ? "" : sideHeaders(sides))).trimEnd().split("\n");
  const paints: Record<string, (text: string) => string> = { "+": colors.green, "-": colors.red, "@": colors.cyan };
  const body = readableHunks(change).map((line) => paints[line[0]]?.(line) ?? line);
  return `${[...header.map(colors.bold), ...body].join("\n")}\n`;
}

function gitHeader({ from, to }: Sides, change: FileChange): string {
  const first = `diff --git ${quote(`a/${from ?? to}`)} ${quote(`b/${to ?? from}`)}\n`;
  if (!from) return `${first}new file mode 100644\n`;
  if (!to) return `${first}deleted file mode 100644\n`;
  if (from === to) return first;
  const similarity = keepsContents(change) ? "similarity index 100%\n" : "";
  return `${first}${similarity}rename from ${quote(from)}\nrename to ${quote(to)}\n`;
}

function sideHeaders({ from, to }: Sides): string {
  // The tab tells `patch` where a name with spaces ends.
  const side = (name: string | undefined) => (name ? quote(name) + (name.includes(" ") ? "\t" : "") : "/dev/null");
  return `--- ${side(from && `a/${from}`)}\n+++ ${side(to && `b/${to}`)}\n`;
}

/** Git's C-style quoting, where a name needs it. Letters of any script stay readable. */
function quote(name: string): string {
  const needsEscape = (text: string) => /["\\\t]/.test(text) || printable(text) !== text;
  if (!needsEscape(name)) return name;
  const octal = (character: string) =>
    [...Buffer.from(character)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`);
  return `"${[...name].flatMap((character) => (needsEscape(character) ? octal(character) : character)).join("")}"`;
}
