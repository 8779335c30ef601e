// Saved bytecode makes the command start sooner. V8 hardly checks it: it accepts that of another Node build, or a damaged
// one, and then crashes. So these files say who made them, and carry a checksum.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import v8 from "node:v8";

export interface Bytecode {
  readonly data: Buffer;
  /** The flags of the runs that it was saved after. It holds the functions that they reached. */
  readonly runs: readonly string[];
}

const CHECKSUM_BYTES = 20;
/** Room for a few versions of Node and of sharpshift side by side. */
const MAX_FILES = 8;

/** Differs after any change to the Node binary, to V8's flags or to the script, even one that keeps path and version. */
export function makerOf(script: string, binary = process.execPath): string {
  const files = [binary, script].map((file) => {
    const { ino, size, mtimeMs, ctimeMs } = fs.statSync(file);
    return [file, ino, size, mtimeMs, ctimeMs];
  });
  const facts = [files, process.versions, process.arch, v8.cachedDataVersionTag()];
  return createHash("sha1").update(JSON.stringify(facts)).digest("hex");
}

export function packBytecode(maker: string, { data, runs }: Bytecode): Buffer {
  const content = Buffer.concat([Buffer.from(`${JSON.stringify(runs)}\n`), data]);
  return Buffer.concat([checksumOf(maker, content), content]);
}

/** Undefined unless the bytes are whole, and `maker` packed them. */
export function unpackBytecode(maker: string, bytes: Buffer): Bytecode | undefined {
  const content = bytes.subarray(CHECKSUM_BYTES);
  if (!checksumOf(maker, content).equals(bytes.subarray(0, CHECKSUM_BYTES))) return undefined;
  const lineEnd = content.indexOf("\n");
  return { runs: JSON.parse(content.toString("utf8", 0, lineEnd)), data: content.subarray(lineEnd + 1) };
}

/** Bytecode is run, so it is taken only from a folder and a file that no other user can write. */
export function readUserBytecode(cacheFolder: string, maker: string): Bytecode | undefined {
  const folder = path.join(cacheFolder, "bytecode");
  if (!fs.existsSync(path.join(folder, maker)) || !isPrivate(fs.lstatSync(folder))) return undefined;
  const { O_RDONLY, O_NOFOLLOW, O_NONBLOCK } = fs.constants;
  const descriptor = fs.openSync(path.join(folder, maker), O_RDONLY | O_NOFOLLOW | O_NONBLOCK);
  try {
    const stats = fs.fstatSync(descriptor);
    return stats.isFile() && isPrivate(stats) ? unpackBytecode(maker, fs.readFileSync(descriptor)) : undefined;
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Does nothing until a run has made the cache folder, or if that is another user's, as under `sudo`. */
export function writeUserBytecode(cacheFolder: string, maker: string, make: () => Bytecode): void {
  if (!fs.existsSync(cacheFolder) || !isOwn(fs.statSync(cacheFolder))) return;
  const folder = path.join(cacheFolder, "bytecode");
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  if (!isPrivate(fs.lstatSync(folder))) return;
  const temporary = path.join(folder, `${maker}.${process.pid}`);
  try {
    fs.writeFileSync(temporary, packBytecode(maker, make()), { mode: 0o600, flag: "wx" });
    fs.renameSync(temporary, path.join(folder, maker));
  } finally {
    fs.rmSync(temporary, { force: true });
  }
  removeOldest(folder);
}

function removeOldest(folder: string): void {
  const files = fs
    .readdirSync(folder)
    .filter((name) => /^[0-9a-f]{40}(\.\d+)?$/.test(name))
    .map((name) => ({ name, writtenAt: fs.statSync(path.join(folder, name)).mtimeMs }))
    .sort((left, right) => right.writtenAt - left.writtenAt);
  for (const { name } of files.slice(MAX_FILES)) fs.rmSync(path.join(folder, name), { force: true });
}

function checksumOf(maker: string, content: Buffer): Buffer {
  return createHash("sha1").update(maker).update(content).digest();
}

/** Windows has no such owners and modes. The cache lies in the user's profile there, which is closed to others. */
function isOwn(stats: fs.Stats): boolean {
  return !process.geteuid || stats.uid === process.geteuid();
}

function isPrivate(stats: fs.Stats): boolean {
  return !stats.isSymbolicLink() && isOwn(stats) && (!process.geteuid || (stats.mode & 0o022) === 0);
}
