import { MAX_EXPRESSION_DEPTH } from "../disk/limits";

/** Text with `$(...)`, `@(...)` and `%(...)` in it. */
export type Template = readonly Part[];

export type Part =
  | string
  | { readonly kind: "property"; readonly name: string; readonly calls: readonly Call[] }
  | { readonly kind: "static"; readonly type: string; readonly calls: readonly Call[] }
  | ItemList
  | { readonly kind: "metadata"; readonly name: string }
  | { readonly kind: "unknown"; readonly text: string };

export interface ItemList {
  readonly kind: "items";
  readonly type: string;
  /** A transform `->'...'` is a call with an empty name. */
  readonly calls: readonly Call[];
  readonly separator: string;
}

/** A method, a property (no arguments) or an indexer (named `[]`). */
export interface Call {
  readonly name: string;
  readonly args: readonly Template[];
}

/** Something that only MSBuild itself can work out. The message completes "cannot evaluate ...". */
export class Unevaluated extends Error {}

/** Never throws: what is malformed becomes an `unknown` part, and an unclosed bracket is text, as in MSBuild. */
export function parseTemplate(text: string, depth = 0): Template {
  const parts: Part[] = [];
  let done = 0;
  const opening = /[$@%]\(/g;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const end = closingBracket(text, match.index + 1);
    if (end === -1) break;
    if (match.index > done) parts.push(text.slice(done, match.index));
    parts.push(parseReference(text.slice(match.index, end + 1), depth));
    done = opening.lastIndex = end + 1;
  }
  if (done < text.length) parts.push(text.slice(done));
  return parts;
}

/** Where the bracket that opens at `start` closes, skipping quoted text; -1 if it never does. */
export function closingBracket(text: string, start: number): number {
  const [open, close] = text[start] === "[" ? "[]" : "()";
  let depth = 0;
  for (let index = start; index < text.length; index++) {
    const character = text[index];
    if (character === open) depth++;
    else if (character === close && --depth === 0) return index;
    else if (QUOTES.includes(character)) {
      index = text.indexOf(character, index + 1);
      if (index === -1) break;
    }
  }
  return -1;
}

/** Values are held with `%XX` escapes until their last use, so that an escaped `;` or `*` stays plain text. */
export function escape(text: string): string {
  return text.replace(/[%;*?]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
}

export function unescape(text: string): string {
  if (!text.includes("%")) return text;
  return text.replace(/%([\da-f]{2})/gi, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)));
}

const QUOTES = "'\"`";

function parseReference(text: string, depth: number): Part {
  const body = text.slice(2, -1).trim();
  try {
    if (depth > MAX_EXPRESSION_DEPTH) throw new Unevaluated();
    if (text[0] === "$") return parseProperty(body, depth);
    if (text[0] === "@") return parseItemList(body, depth);
    const metadata = /^(?:[\w-]+\s*\.\s*)?([\w-]+)$/.exec(body);
    return metadata ? { kind: "metadata", name: metadata[1].toLowerCase() } : text;
  } catch (error) {
    if (error instanceof Unevaluated) return { kind: "unknown", text };
    throw error;
  }
}

function parseProperty(body: string, depth: number): Part {
  if (body === "") return "";
  const type = /^\[([\w.]+)\]\s*::/.exec(body);
  if (type) return { kind: "static", type: type[1], calls: parseCalls(`.${body.slice(type[0].length)}`, depth) };
  const name = /^[\w-]+/.exec(body)?.[0];
  if (name === undefined) throw new Unevaluated();
  return { kind: "property", name: name.toLowerCase(), calls: parseCalls(body.slice(name.length), depth) };
}

function parseCalls(text: string, depth: number): Call[] {
  const calls: Call[] = [];
  for (let rest = text.trim(); rest !== ""; rest = rest.trimStart()) {
    const member = /^\.\s*(\w+)\s*/.exec(rest);
    if (!member && rest[0] !== "[") throw new Unevaluated();
    rest = rest.slice(member?.[0].length ?? 0);
    const [args, length] = rest[0] === "(" || !member ? parseArguments(rest, depth) : [[], 0];
    calls.push({ name: member?.[1] ?? "[]", args });
    rest = rest.slice(length);
  }
  return calls;
}

function parseItemList(body: string, depth: number): ItemList {
  const type = /^\w(?:\w|-(?!>))*/.exec(body)?.[0];
  if (type === undefined) throw new Unevaluated();
  const calls: Call[] = [];
  let rest = body.slice(type.length).trimStart();
  while (rest.startsWith("->")) {
    const step = /^->\s*(?:'([^']*)'|(\w+)\s*(?=\())/.exec(rest);
    if (!step) throw new Unevaluated();
    rest = rest.slice(step[0].length);
    const [args, length] = step[2] ? parseArguments(rest, depth) : [[parseTemplate(step[1], depth + 1)], 0];
    calls.push({ name: step[2] ?? "", args });
    rest = rest.slice(length).trimStart();
  }
  const separator = rest === "" ? ";" : /^,\s*'([^']*)'$/.exec(rest)?.[1];
  if (separator === undefined) throw new Unevaluated();
  return { kind: "items", type: type.toLowerCase(), calls, separator };
}

/** The arguments in the brackets that the text starts with, and the length of those brackets. */
function parseArguments(text: string, depth: number): [Template[], number] {
  const end = closingBracket(text, 0);
  if (end === -1) throw new Unevaluated();
  const args: string[] = [];
  let start = 1;
  for (let index = 1; index < end; index++) {
    const character = text[index];
    if (character === "(") index = closingBracket(text, index);
    else if (QUOTES.includes(character)) index = text.indexOf(character, index + 1);
    else if (character === ",") {
      args.push(text.slice(start, index));
      start = index + 1;
    }
    if (index === -1) throw new Unevaluated();
  }
  const last = text.slice(start, end);
  if (args.length > 0 || last.trim() !== "") args.push(last);
  return [args.map((argument) => parseTemplate(unquote(argument.trim()), depth + 1)), end + 1];
}

function unquote(text: string): string {
  return text.length >= 2 && QUOTES.includes(text[0]) && text.endsWith(text[0]) ? text.slice(1, -1) : text;
}
