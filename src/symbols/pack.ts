import type { Digests } from "./file-state";
import { alignToWord, Outline } from "./outline";

export interface PackEntry {
  readonly path: string;
  /** The state of the file when it was read; empty if that would not show a later change. */
  readonly stamp: string;
  /** Absent unless the file was read whole for a cache. */
  readonly digests?: Digests;
  readonly outline: Outline;
}

type FileState = Pick<PackEntry, "stamp" | "digests">;

/** Many outlines in one buffer: the length of a JSON table of contents, the table, and then each outline. */
export function writePack(
  entries: readonly PackEntry[],
  allocate = (length: number): ArrayBufferLike => new ArrayBuffer(length),
): Uint8Array {
  const outlines = entries.map((entry) => entry.outline.bytes);
  const contents = JSON.stringify(
    entries.flatMap(({ path, stamp, digests }, index) => [
      path,
      digests ? { stamp, digests } : stamp,
      outlines[index].length,
    ]),
  );
  let position = 4 + alignToWord(Buffer.byteLength(contents));
  const pack = Buffer.from(allocate(outlines.reduce((length, outline) => length + outline.length, position)));
  pack.writeUInt32LE(pack.write(contents, 4));
  for (const outline of outlines) {
    pack.set(outline, position);
    position += outline.length;
  }
  return pack;
}

/** The outlines are views of the pack. */
export function readPack(pack: Uint8Array): PackEntry[] {
  const aligned = pack.byteOffset % 4 === 0 ? pack : new Uint8Array(pack);
  const buffer = Buffer.from(aligned.buffer, aligned.byteOffset, aligned.length);
  const words = new Int32Array(aligned.buffer, aligned.byteOffset, aligned.length >> 2);
  const contents = JSON.parse(buffer.toString("utf8", 4, 4 + words[0])) as (string | number | FileState)[];
  const entries: PackEntry[] = [];
  let position = 4 + alignToWord(words[0]);
  for (let index = 0; index < contents.length; index += 3) {
    const length = contents[index + 2] as number;
    const outline = new Outline(buffer, words, position, length);
    const state = contents[index + 1] as string | FileState;
    const { stamp, digests }: FileState = typeof state === "string" ? { stamp: state } : state;
    entries.push({ path: contents[index] as string, stamp, digests, outline });
    position += length;
  }
  return entries;
}
