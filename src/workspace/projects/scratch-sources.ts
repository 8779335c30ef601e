import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { threadId } from "node:worker_threads";
import type { Files } from "../disk/files";

/**
 * Gives a source that the build would make a path. That is among the user's temporary files, and named by its content,
 * since nothing may be written into the repository. Throws if it cannot be kept there.
 */
export function scratchSource(name: string, text: string, files: Files): string {
  const home = path.join(os.tmpdir(), `sharpshift-${process.getuid?.() ?? "user"}`);
  const file = path.join(home, createHash("sha256").update(text).digest("hex").slice(0, 32), name);
  fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
  if (process.getuid && fs.lstatSync(home).uid !== process.getuid()) throw new Error(`${home} is another user's`);
  if (!fs.existsSync(file)) {
    const draft = `${file}.${process.pid}-${threadId}`;
    fs.writeFileSync(draft, text);
    fs.renameSync(draft, file);
  }
  if (files.readText(file, "broken-project") !== text) throw new Error(`${file} was altered`);
  return file;
}
