import fs from "node:fs";
import { UsageError } from "../run/usage-error";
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
  return text.includes("\0")
    ? text
    : text
        .split(/\r\n?|\n/)
        .map((line) => `${pathOn(line)}\0`)
        .join("");
}

/** Unless a file has that very name, a line may have spaces around it, git's quotes, or the backslashes of Windows. */
function pathOn(line: string): string {
  if (fs.existsSync(line)) return line;
  const [, quoted] = /^"(.*)"$/.exec(line.trim()) ?? [];
  const readings = quoted === undefined ? [line.trim().replaceAll("\\", "/")] : [quoted, unescaped(quoted)];
  return readings.find(fs.existsSync) ?? readings.at(-1)!;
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
