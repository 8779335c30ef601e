import { Attachment } from "./attachment";
import { NONE, NodeKind, TokenKind } from "./kinds";
import { errors, tokenCount, tokens } from "./lexer/buffers";
import { lex, LexMode } from "./lexer/lexer";
import { takeTree } from "./parse";
import { parseCref } from "./parser/crefs";
import { advance, at, finish, moveTo, nodeCount, position, rewind, startParser } from "./parser/cursor";
import { TokenField } from "./storage";
import type { SyntaxTree } from "./tree";
import { triviaBefore } from "./trivia";

export interface Cref {
  /** A Cref node of `Crefs.tree`. */
  node: number;
  /** The token of the file's own tree that the comment comes before. */
  precedes: number;
}

export interface Crefs {
  /** Has only the tokens and nodes of crefs, at their offsets in the file's text. */
  tree: SyntaxTree;
  crefs: Cref[];
}

/** The values of all crefs as C# text, each ended by a `;`, and where each character of that came from. */
interface Values {
  code: string;
  offsets: number[];
  precedes: number[];
}

const MARKUP = /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<[\w:.-]+((?:\s+[\w:.-]+\s*=\s*(?:"[^"]*"|'[^']*'))+)/g;
const ATTRIBUTE = /([\w:.-]+)\s*=\s*("[^"]*"|'[^']*')/g;
const ENTITY = /&(?:(lt|gt|amp)|#(\d{1,5})|#x([\da-fA-F]{1,4}));/y;
const NAMED_ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&" };
/** An id such as `T:System.String` or even `A::B`, which is not looked up; or text that is no cref and could swallow the next. */
const NOT_A_NAME = /^[^:]:|["'#;$]|\/[/*]|[=|<>]{7}/;

const cache = new Attachment<SyntaxTree, Crefs>();
let noCrefs: Crefs | undefined;

/** The well-formed `cref` attributes of the live documentation comments, in source order. */
export function parseCrefs(tree: SyntaxTree): Crefs {
  const known = cache.get(tree);
  if (known) return known;
  const values = findValues(tree);
  return cache.set(tree, values.code === "" ? (noCrefs ??= parseValues("", values)) : parseValues(tree.text, values));
}

function findValues(tree: SyntaxTree): Values {
  const values: Values = { code: "", offsets: [], precedes: [] };
  for (let offset = tree.text.indexOf("cref"); offset >= 0;) {
    const token = tree.tokenAt(offset);
    if (offset < tree.tokenStart(token)) addValuesBefore(tree, token, values);
    offset = tree.text.indexOf("cref", tree.tokenEnd(token));
  }
  return values;
}

function addValuesBefore(tree: SyntaxTree, token: number, values: Values): void {
  const base = token === 0 ? 0 : tree.tokenEnd(token - 1);
  for (const tag of documentationBefore(tree, token).matchAll(MARKUP)) {
    if (!tag[1]?.includes("cref")) continue;
    const attributesStart = base + tag.index + tag[0].length - tag[1].length;
    for (const { 0: whole, 1: name, 2: quoted, index } of tag[1].matchAll(ATTRIBUTE)) {
      const start = attributesStart + index + whole.length - quoted.length + 1;
      if (name === "cref" && addValue(quoted.slice(1, -1), start, values)) values.precedes.push(token);
    }
  }
}

/** The trivia before the token, with all but the XML of its documentation comments turned to spaces. */
function documentationBefore(tree: SyntaxTree, token: number): string {
  let xml = "";
  for (const { kind, start, end } of triviaBefore(tree, token)) {
    if (kind === "doc-line") xml += `   ${tree.text.slice(start + 3, end)}`;
    else if (kind === "doc-block") xml += tree.text.slice(start, end).replace(/^([ \t]*)\*/gm, "$1 ");
    else xml += " ".repeat(end - start);
  }
  return xml;
}

function addValue(value: string, start: number, values: Values): boolean {
  let code = "";
  const firstOffset = values.offsets.length;
  for (let index = 0; index < value.length;) {
    values.offsets.push(start + index);
    ENTITY.lastIndex = index;
    const entity = value[index] === "&" ? ENTITY.exec(value) : null;
    const character = entity ? decodeEntity(entity) : value[index];
    code += character === "{" ? "<" : character === "}" ? ">" : character;
    index += entity ? entity[0].length : 1;
  }
  if (NOT_A_NAME.test(code)) {
    values.offsets.length = firstOffset;
    return false;
  }
  values.code += `${code};`;
  values.offsets.push(start + value.length);
  return true;
}

function decodeEntity([, name, decimal, hexadecimal]: RegExpExecArray): string {
  return name ? NAMED_ENTITIES[name] : String.fromCharCode(decimal ? Number(decimal) : parseInt(hexadecimal, 16));
}

function parseValues(text: string, { code, offsets, precedes }: Values): Crefs {
  lex(code, new Set(), LexMode.Everything);
  errors.length = 0;
  startParser(Infinity, false);
  const crefs = [];
  for (const token of precedes) {
    const start = position;
    parseCref();
    if (errors.length === 0 && at(TokenKind.Semicolon)) crefs.push({ node: nodeCount - 1, precedes: token });
    else rewind(start, 0);
    while (!at(TokenKind.Semicolon) && !at(TokenKind.EndOfFile)) advance();
    if (at(TokenKind.Semicolon)) advance();
  }
  moveTo(tokenCount);
  finish(NodeKind.CompilationUnit, 0, NONE, 0);
  for (let base = 0; base < tokenCount * TokenField.Count; base += TokenField.Count) {
    const start = offsets[tokens[base + TokenField.Start]] ?? text.length;
    const isSeparator = tokens[base + TokenField.Kind] === TokenKind.Semicolon;
    tokens[base + TokenField.End] = isSeparator ? start : (offsets[tokens[base + TokenField.End]] ?? text.length);
    tokens[base + TokenField.Start] = start;
  }
  return { tree: takeTree(text), crefs };
}
