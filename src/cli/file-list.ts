import fs from "node:fs";
import { UsageError } from "../run/errors/usage-error";
import { decode } from "../text";
import type { Terminal } from "./terminal";

const GIT_ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

/** The paths of `--files-from`, each ended by a NUL. */
export function readFileList(file: string, terminal: Terminal): string {
  if (file !== "-" && (fs.statSync(file, { throwIfNoEntry: false })?.isDirectory() ?? true)) {
    throw new UsageError(`${file}: no such list of files.`);
  }
  const bytes = file === "-" ? terminal.readStdin() : fs.readFileSync(file);
  // Without a byte order mark, NULs are separators, and no sign of UTF-16 or of binary data.
  const isMarked = bytes[0] === 0xff || bytes[0] === 0xfe;
  const text = bytes.includes(0) && !isMarked ? bytes.toString("utf8") : decode(bytes, file).text;
  const list = text.replace(/^\ufeff/, "");
  const paths = pathsInJson(list, file) ?? list.split(list.includes("\0") ? "\0" : /\r\n?|\n/);
  return paths.map((written) => `${pathOn(written)}\0`).join("");
}

/** CI actions that list changed files often give a JSON array. */
function pathsInJson(text: string, file: string): string[] | undefined {
  if (!/^\s*\[\s*["{\]]/.test(text)) return undefined;
  let list: unknown[];
  try {
    list = JSON.parse(text);
  } catch (error) {
    throw new UsageError(`${file} is not a list of files: ${(error as Error).message}`);
  }
  if (list.every((item) => typeof item === "string")) return list;
  throw new UsageError(`${file} is not a list of files: a JSON array must hold only paths.`);
}

/** Unless a file has that very name, a line may have spaces around it, git's quotes, or the backslashes of Windows. */
function pathOn(line: string): string {
  if (fs.existsSync(line)) return line;
  const [, quoted] = /^"(.*)"$/.exec(line.trim()) ?? [];
  const fromWindows = (quoted ?? line.trim()).replaceAll("\\", "/");
  const readings = quoted === undefined ? [fromWindows] : [quoted, unescaped(quoted), fromWindows];
  return readings.find(fs.existsSync) ?? (quoted === undefined ? fromWindows : unescaped(quoted));
}

/** Git writes each byte of a letter that is not ASCII in octal. */
function unescaped(quoted: string): string {
  const bytes = Buffer.from(quoted)
    .toString("latin1")
    .replace(/\\([0-7]{3}|.)/g, (_escape, code: string) =>
      code.length > 1 ? String.fromCharCode(parseInt(code, 8)) : (GIT_ESCAPES[code] ?? code),
    );
  return Buffer.from(bytes, "latin1").toString("utf8");
}
