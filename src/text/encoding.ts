import { isAscii, isUtf8 } from "node:buffer";
import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";
import { decodeCodePage, encodeCodePage, WESTERN } from "./code-pages";
import { guessCodePage } from "./guess-code-page";
import { InputError } from "./input-error";

/** `legacy` is anything that is not Unicode. */
export type Charset = "utf-8" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be" | "legacy";

export interface Encoding {
  charset: Charset;
  /** The byte order mark is never part of the text. */
  bom: boolean;
  /** Of legacy text, such as 932 for Shift-JIS. Absent for Windows-1252. */
  codePage?: number;
}

export interface DecodedText {
  text: string;
  encoding: Encoding;
}

export const UTF8: Encoding = { charset: "utf-8", bom: false };

/** The cause that `decode` gives for a file that is no text in any encoding. */
export const BINARY_DATA = "the file holds binary data, not text";

/** The largest file that is read as text. */
export const MAX_TEXT_BYTES = 64 * 1024 * 1024;

const UTF8_SAMPLE_BYTES = 1024 * 1024;
const LETTERS_FOR_EACH_STRAY_BYTE = 8;

// UTF-32LE comes before UTF-16LE, whose mark starts the same way.
const MARKS: [Charset, number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

const CODE_PAGE_KEY = "sharpshift.codePage";

/** Ends the guessing, here and in threads that start later. As for the compiler, it holds for the whole process. */
export function setDefaultCodePage(codePage: number): void {
  setEnvironmentData(CODE_PAGE_KEY, codePage);
}

/**
 * `encode` gives the same bytes back. Binary, truncated or oversized data is an InputError that names `path`.
 * What is not Unicode is read in `codePage`, or else in the default one, or else in the likeliest.
 */
export function decode(bytes: Uint8Array, path?: string, codePage?: number): DecodedText {
  if (bytes.length > MAX_TEXT_BYTES) {
    throw new InputError(path, `the file is larger than the limit of ${MAX_TEXT_BYTES / 1024 / 1024} MB`);
  }
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const marked = MARKS.find(([, mark]) => mark.every((byte, index) => buffer[index] === byte));
  const charset = marked?.[0] ?? guessCharset(buffer);
  const encoding: Encoding = { charset, bom: marked !== undefined };
  if (charset === "legacy") {
    codePage ??= (getEnvironmentData(CODE_PAGE_KEY) as number | undefined) ?? likeliestCodePage(buffer, path);
    if (codePage !== WESTERN) encoding.codePage = codePage;
  }
  const text = decodeAs(encoding, buffer.subarray(marked?.[1].length));
  if (text === undefined) throw new InputError(path, `the file is damaged: it is not valid ${charset.toUpperCase()}`);
  if (looksBinary(text)) throw new InputError(path, BINARY_DATA);
  return { text, encoding };
}

/** Text that the encoding cannot hold is an InputError that names `path`. */
export function encode(text: string, { charset, bom, codePage = WESTERN }: Encoding, path?: string): Buffer {
  const marked = bom ? `\ufeff${text}` : text;
  switch (charset) {
    case "utf-8":
      return encodeUtf8(marked, path);
    case "utf-16le":
      return Buffer.from(marked, "utf16le");
    case "utf-16be":
      return Buffer.from(marked, "utf16le").swap16();
    case "utf-32le":
      return encodeUtf32(marked);
    case "utf-32be":
      return encodeUtf32(marked).swap32();
    case "legacy":
      return encodeCodePage(text, codePage, (character) => unrepresentable(character, `code page, ${codePage}`, path));
  }
}

function guessCharset(buffer: Buffer): Charset {
  return guessUtf16(buffer) ?? (isUtf8(buffer) || isMostlyUtf8(buffer) ? "utf-8" : "legacy");
}

/** A name that is read in the wrong code page would not match its uses in other files. */
function likeliestCodePage(buffer: Buffer, path: string | undefined): number {
  const { codePage, rival } = guessCodePage(buffer.toString("latin1"));
  if (rival === undefined || !/\.cs$/i.test(path ?? "")) return codePage;
  const cure = "pass --code-page, or save the file as UTF-8";
  throw new InputError(
    path,
    `the file could be in code page ${codePage} or ${rival}, and a name depends on it; ${cure}`,
  );
}

/** As when one line was added by an editor with another encoding. Legacy text is valid UTF-8 in few places. */
function isMostlyUtf8(buffer: Buffer): boolean {
  const sample = buffer.toString("utf8", 0, UTF8_SAMPLE_BYTES).replace(/\p{ASCII}+/gu, "");
  const strays = sample.split("\ufffd").length - 1;
  return strays > 0 && sample.length - strays >= LETTERS_FOR_EACH_STRAY_BYTE * strays;
}

/** Source text is largely ASCII, which in UTF-16 has a zero in every other byte. */
function guessUtf16(buffer: Buffer): Charset | undefined {
  if (buffer.length % 2 !== 0 || !buffer.includes(0)) return undefined;
  const zeros = [0, 0];
  for (let index = 0; index < buffer.length; index++) if (buffer[index] === 0) zeros[index & 1]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) < buffer.length / 8) return undefined;
  if (odd > even * 8) return "utf-16le";
  return even > odd * 8 ? "utf-16be" : undefined;
}

/** The compiler's test is two NULs in a row. Data without them shows itself by its share of control characters. */
function looksBinary(text: string): boolean {
  if (!text.includes("\0")) return false;
  if (text.includes("\0\0")) return true;
  let controls = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 9 || (code > 13 && code < 32)) controls++;
  }
  return controls > 2 && controls > text.length / 20;
}

function decodeAs({ charset, codePage = WESTERN }: Encoding, buffer: Buffer): string | undefined {
  switch (charset) {
    case "utf-8":
      if (isAscii(buffer)) return buffer.toString("latin1");
      return isUtf8(buffer) ? buffer.toString("utf8") : decodeDamagedUtf8(buffer);
    case "utf-16le":
      return buffer.length % 2 === 0 ? buffer.toString("utf16le") : undefined;
    case "utf-16be":
      return buffer.length % 2 === 0 ? Buffer.from(buffer).swap16().toString("utf16le") : undefined;
    case "utf-32le":
      return buffer.length % 4 === 0 ? decodeUtf32(buffer) : undefined;
    case "utf-32be":
      return buffer.length % 4 === 0 ? decodeUtf32(Buffer.from(buffer).swap32()) : undefined;
    case "legacy":
      return decodeCodePage(buffer.toString("latin1"), codePage);
  }
}

/** A stray byte in UTF-8 becomes this plus its value: a lone surrogate, which valid UTF-8 never gives. */
const STRAY_BYTE_BASE = 0xdc00;

function decodeDamagedUtf8(buffer: Buffer): string {
  let text = "";
  let validFrom = 0;
  for (let index = 0; index < buffer.length;) {
    const byte = buffer[index];
    const length = byte < 0xc0 ? 1 : byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
    if (byte < 0x80 || isUtf8(buffer.subarray(index, index + length))) {
      index += length;
      continue;
    }
    text += buffer.toString("utf8", validFrom, index) + String.fromCharCode(STRAY_BYTE_BASE + byte);
    validFrom = ++index;
  }
  return text + buffer.toString("utf8", validFrom);
}

function encodeUtf8(text: string, path: string | undefined): Buffer {
  if (text.isWellFormed()) return Buffer.from(text, "utf8");
  const pieces = text.split(/(\p{Surrogate})/u).map((piece, index) => {
    if (index % 2 === 0) return Buffer.from(piece, "utf8");
    const byte = piece.charCodeAt(0) - STRAY_BYTE_BASE;
    if (byte < 0x80 || byte > 0xff) throw unrepresentable(piece, "encoding, UTF-8", path);
    return Buffer.of(byte);
  });
  return Buffer.concat(pieces);
}

function decodeUtf32(buffer: Buffer): string | undefined {
  const characters = [];
  for (let index = 0; index < buffer.length; index += 4) {
    const code = buffer.readUInt32LE(index);
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return undefined;
    characters.push(String.fromCodePoint(code));
  }
  return characters.join("");
}

function encodeUtf32(text: string): Buffer {
  const buffer = Buffer.alloc(text.length * 4);
  let length = 0;
  for (const character of text) length = buffer.writeUInt32LE(character.codePointAt(0)!, length);
  return buffer.subarray(0, length);
}

function unrepresentable(character: string, encodingName: string, path: string | undefined): InputError {
  const code = character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
  return new InputError(path, `the character U+${code} cannot be written in the file's ${encodingName}`);
}
