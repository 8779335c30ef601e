/** A legacy Windows code page. The ranges are the insides of character classes, over bytes read as Latin-1. */
interface CodePage {
  /** As `TextDecoder` knows it. */
  readonly label: string;
  /** The two bytes of a double-byte character. A trail byte may be ASCII, such as a backslash or a brace. */
  readonly pairs?: readonly [leads: string, trails: string];
}

export const WESTERN = 1252;

export const CODE_PAGES: ReadonlyMap<number, CodePage> = new Map<number, CodePage>([
  [874, { label: "windows-874" }],
  [932, { label: "shift_jis", pairs: ["\x81-\x9f\xe0-\xfc", "\x40-\x7e\x80-\xfc"] }],
  [936, { label: "gbk", pairs: ["\x81-\xfe", "\x40-\x7e\x80-\xfe"] }],
  [949, { label: "euc-kr", pairs: ["\x81-\xfe", "A-Za-z\x81-\xfe"] }],
  [950, { label: "big5", pairs: ["\x81-\xfe", "\x40-\x7e\xa1-\xfe"] }],
  ...[1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258].map(
    (page) => [page, { label: `windows-${page}` }] as const,
  ),
]);

/** Matches the bytes of each character that is not ASCII. */
export function characterPattern(codePage: number): RegExp {
  const { pairs } = CODE_PAGES.get(codePage)!;
  return new RegExp(`${pairs ? `[${pairs[0]}][${pairs[1]}]|` : ""}[\x80-\xff]`, "g");
}

/** Any bytes give a text, from which `encodeCodePage` gives the same bytes. */
export function decodeCodePage(latin1: string, codePage: number): string {
  const { characters } = tableOf(codePage);
  return latin1.replace(characterPattern(codePage), (bytes) => characters.get(bytes) ?? standInFor(bytes));
}

/** `lacking` gives the error for a character that the code page does not have. */
export function encodeCodePage(text: string, codePage: number, lacking: (character: string) => Error): Buffer {
  const { spellings } = tableOf(codePage);
  const latin1 = text.replace(/\P{ASCII}/gu, (character) => {
    const bytes = spellings.get(character) ?? bytesBehind(character);
    if (bytes === undefined) throw lacking(character);
    return bytes;
  });
  return Buffer.from(latin1, "latin1");
}

/** Bytes that are no character, or a second spelling of one, become this plus their value: a private character. */
const STAND_IN_BASE = 0xf0000;

function standInFor(bytes: string): string {
  return String.fromCodePoint(STAND_IN_BASE + Buffer.from(bytes, "latin1").readUIntBE(0, bytes.length));
}

function bytesBehind(standIn: string): string | undefined {
  const value = standIn.codePointAt(0)! - STAND_IN_BASE;
  if (value < 0x80 || value > 0xffff) return undefined;
  return value > 0xff ? String.fromCharCode(value >> 8, value & 0xff) : String.fromCharCode(value);
}

interface Table {
  readonly characters: ReadonlyMap<string, string>;
  readonly spellings: ReadonlyMap<string, string>;
}

const tables = new Map<number, Table>();

function tableOf(codePage: number): Table {
  if (!tables.has(codePage)) tables.set(codePage, buildTable(codePage));
  return tables.get(codePage)!;
}

/** Node decodes these code pages but encodes none, so every spelling is decoded once. */
function buildTable(codePage: number): Table {
  const { label, pairs } = CODE_PAGES.get(codePage)!;
  const doubles = pairs ? bytesIn(pairs[0]).flatMap((lead) => bytesIn(pairs[1]).map((trail) => lead + trail)) : [];
  // Shift-JIS has IBM's letters twice, and Windows writes the later copy.
  const isSpareCopy = (bytes: string) => codePage === 932 && /^[\xed\xee]/.test(bytes);
  const decoder = new TextDecoder(label);
  const spellings = new Map<string, string>();
  for (const bytes of [...bytesIn("\x80-\xff"), ...doubles]) {
    // Unless it streams, Node 20 takes Windows-1252 for Latin-1.
    const character = decoder.decode(Buffer.from(bytes, "latin1"), { stream: true }) + decoder.decode();
    const isCharacter = /^[\x80-\ufffc]$/.test(character);
    if (isCharacter && !spellings.has(character) && !isSpareCopy(bytes)) spellings.set(character, bytes);
  }
  return { spellings, characters: new Map([...spellings].map(([character, bytes]) => [bytes, character])) };
}

function bytesIn(range: string): string[] {
  const pattern = new RegExp(`[${range}]`);
  return Array.from({ length: 256 }, (_, byte) => String.fromCharCode(byte)).filter((byte) => pattern.test(byte));
}
