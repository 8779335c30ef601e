import { createHash } from "node:crypto";
import { deflateSync } from "node:zlib";

const BASE_85 = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~";
/** A line starts with the letter for its number of bytes: A is 1, z is 52. */
const LENGTH_LETTERS = BASE_85.slice(10, 62);

/** The body of a patch as `git diff --binary` writes it. The second literal lets `git apply -R` undo it. */
export function binaryPatch(before: Uint8Array | undefined, after: Uint8Array | undefined): string {
  return `index ${blobId(before)}..${blobId(after)}\nGIT binary patch\n${literal(after)}${literal(before)}`;
}

function blobId(bytes: Uint8Array | undefined): string {
  if (!bytes) return "0".repeat(40);
  return createHash("sha1").update(`blob ${bytes.length}\0`).update(bytes).digest("hex");
}

function literal(bytes: Uint8Array = new Uint8Array()): string {
  const packed = deflateSync(bytes);
  let text = `literal ${bytes.length}\n`;
  for (let start = 0; start < packed.length; start += LENGTH_LETTERS.length) {
    const line = packed.subarray(start, start + LENGTH_LETTERS.length);
    text += `${LENGTH_LETTERS[line.length - 1]}${base85(line)}\n`;
  }
  return `${text}\n`;
}

function base85(bytes: Buffer): string {
  const padded = Buffer.concat([bytes], Math.ceil(bytes.length / 4) * 4);
  let text = "";
  for (let start = 0; start < padded.length; start += 4) {
    const group = padded.readUInt32BE(start);
    for (let power = 4; power >= 0; power--) text += BASE_85[Math.floor(group / 85 ** power) % 85];
  }
  return text;
}
