// One table of identifiers serves every parse on a thread: most names recur, and then cost no allocation.
import { TokenKind } from "../kinds";
import { chars, copyText, doubled } from "./buffers";
import { Word } from "./words";

/** Past this the table starts afresh, which bounds its memory. Trees keep the list that they were made with. */
const MAX_NAMES = 1 << 19;
const KEYWORD_COUNT = TokenKind.RefvalueKeyword - TokenKind.BoolKeyword + 1;

/** The contextual keywords come first, then the reserved ones. */
export let names: string[] = [];
/** Open addressing; each slot is a hash and a name's index plus one. */
let slots = new Int32Array(0);
/** The characters of all names end to end, and where each starts. */
let spellings = new Uint16Array(1 << 16);
let spellingStarts = new Int32Array(1 << 13);

export function prepareNames(): void {
  if (names.length > 0 && names.length < MAX_NAMES) return;
  names = [];
  slots = new Int32Array(1 << 15);
  for (let word = 0; word < Word.Count; word++) internString(word === Word.Underscore ? "_" : Word[word].toLowerCase());
  for (let index = 0; index < KEYWORD_COUNT; index++) internString(keywordText(TokenKind.BoolKeyword + index));
}

export function keywordText(kind: TokenKind): string {
  const word = TokenKind[kind].slice(0, -"Keyword".length).toLowerCase();
  return kind >= TokenKind.ArglistKeyword ? `__${word}` : word;
}

export function kindOfName(name: number): TokenKind {
  const keyword = name - Word.Count;
  return keyword >= 0 && keyword < KEYWORD_COUNT ? TokenKind.BoolKeyword + keyword : TokenKind.Identifier;
}

export function addToHash(hash: number, code: number): number {
  return (Math.imul(hash, 33) + code) | 0;
}

export function internString(name: string): number {
  const codes = new Uint16Array(name.length);
  let hash = 0;
  for (let index = 0; index < name.length; index++) hash = addToHash(hash, (codes[index] = name.charCodeAt(index)));
  const found = find(codes, 0, name.length, hash);
  return found >= 0 ? found : add(codes, 0, name.length, hash, name);
}

/** Interns a range of the text being parsed. */
export function internRange(start: number, end: number, hash: number): number {
  const found = find(chars, start, end, hash);
  return found >= 0 ? found : add(chars, start, end, hash, copyText(start, end));
}

function firstSlot(hash: number): number {
  return (Math.imul(hash, 0x2c1b3c6d) >> 8) & (slots.length - 2);
}

function find(source: Uint16Array, start: number, end: number, hash: number): number {
  for (let slot = firstSlot(hash); ; slot = (slot + 2) & (slots.length - 2)) {
    const name = slots[slot + 1] - 1;
    if (name < 0) return -1;
    if (slots[slot] !== hash) continue;
    let known = spellingStarts[name];
    if (spellingStarts[name + 1] - known !== end - start) continue;
    const spelled = spellings;
    let position = start;
    while (position < end && source[position] === spelled[known++]) position++;
    if (position === end) return name;
  }
}

function add(source: Uint16Array, start: number, end: number, hash: number, value: string): number {
  const name = names.push(value) - 1;
  if (name + 1 === spellingStarts.length) spellingStarts = doubled(spellingStarts);
  let known = spellingStarts[name];
  if (known + value.length > spellings.length) {
    const larger = new Uint16Array((known + value.length) * 2);
    larger.set(spellings);
    spellings = larger;
  }
  for (let position = start; position < end; position++) spellings[known++] = source[position];
  spellingStarts[name + 1] = known;
  if (name * 4 > slots.length) growSlots();
  fillSlot(hash, name + 1);
  return name;
}

function fillSlot(hash: number, entry: number): void {
  let slot = firstSlot(hash);
  while (slots[slot + 1] !== 0) slot = (slot + 2) & (slots.length - 2);
  slots[slot] = hash;
  slots[slot + 1] = entry;
}

function growSlots(): void {
  const old = slots;
  slots = new Int32Array(old.length * 4);
  for (let slot = 0; slot < old.length; slot += 2) if (old[slot + 1] !== 0) fillSlot(old[slot], old[slot + 1]);
}
