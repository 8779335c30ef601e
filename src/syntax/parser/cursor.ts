// The parser's place in the tokens, and the nodes made so far. A rule notes its first token, parses its children, and
// calls `finish`, which adopts every finished node from that token on: left-recursive rules need no look-ahead.
import { NONE, NodeKind, TokenKind, type Modifier } from "../kinds";
import { doubled, errors, report, tokenCount, tokens } from "../lexer/buffers";
import { keywordText } from "../lexer/names";
import { PUNCTUATION } from "../lexer/punctuation";
import { Word } from "../lexer/words";
import { MAX_NESTING, MAX_RECOVERIES } from "../limits";
import { NodeField, TokenField } from "../storage";

export let position = 0;
/** The kind of the token at `position`. */
export let current = TokenKind.EndOfFile;
export let nodes = new Int32Array(NodeField.Count << 14);
export let nodeCount = 0;
let depth = 0;
let recoveries = 0;
let gaveUp = false;

/** What the code around the current token makes of contextual keywords. */
export const context = {
  languageVersion: Infinity,
  skipBodies: false,
  inAsync: false,
  inQuery: false,
  inPattern: false,
};

export function startParser(languageVersion: number, skipBodies: boolean): void {
  context.languageVersion = languageVersion;
  context.skipBodies = skipBodies;
  context.inAsync = context.inQuery = context.inPattern = false;
  nodeCount = depth = recoveries = 0;
  gaveUp = false;
  moveTo(0);
}

export function kindAt(token: number): TokenKind {
  return tokens[token * TokenField.Count + TokenField.Kind];
}

export function peek(): TokenKind {
  return tokens[(position + 1) * TokenField.Count + TokenField.Kind];
}

export function valueAt(token: number): number {
  return tokens[token * TokenField.Count + TokenField.Value];
}

/** An operator's value is free, so the parser can remember there how it decided to read it. */
export function setValueAt(token: number, value: number): void {
  tokens[token * TokenField.Count + TokenField.Value] = value;
}

/** The token after the bracket that closes the one at `open`; EndOfFile if there is none. */
export function afterClosing(open: number): number {
  const close = tokens[open * TokenField.Count + TokenField.Value];
  return close === NONE ? tokenCount - 1 : close + 1;
}

/** The next token at the same level of brackets. */
export function stepOver(token: number): number {
  const kind = kindAt(token);
  const opens =
    kind === TokenKind.OpenParen ||
    kind === TokenKind.OpenBracket ||
    kind === TokenKind.OpenBrace ||
    kind === TokenKind.InterpolatedStart;
  return opens && valueAt(token) !== NONE ? valueAt(token) + 1 : token + 1;
}

/** The contextual keyword that the token spells; otherwise some value that is no Word. */
export function wordAt(token: number): Word {
  const base = token * TokenField.Count;
  const value = tokens[base + TokenField.Value];
  return tokens[base + TokenField.Kind] === TokenKind.Identifier && (value & 1) === 0 ? value >> 1 : Word.Count;
}

export function touchesNext(token: number): boolean {
  return (
    tokens[token * TokenField.Count + TokenField.End] === tokens[(token + 1) * TokenField.Count + TokenField.Start]
  );
}

export function moveTo(token: number): void {
  position = token;
  current = tokens[token * TokenField.Count + TokenField.Kind];
}

/** Returns the token passed, which the caller knows not to be EndOfFile. */
export function advance(): number {
  current = tokens[++position * TokenField.Count + TokenField.Kind];
  return position - 1;
}

/** Not `current === kind`, whose answer the type checker would assume to last. */
export function at(kind: TokenKind): boolean {
  return current === kind;
}

export function accept(kind: TokenKind): boolean {
  if (current !== kind) return false;
  current = tokens[++position * TokenField.Count + TokenField.Kind];
  return true;
}

export function acceptWord(word: Word): boolean {
  if (wordAt(position) !== word) return false;
  advance();
  return true;
}

/** Returns the token, or NONE after reporting that it is missing. */
export function expect(kind: TokenKind): number {
  if (current === kind) return advance();
  failAfterPrevious(`expected ${describe(kind)}`);
  return NONE;
}

export function expectWord(word: Word): void {
  if (!acceptWord(word)) fail(`expected \`${Word[word].toLowerCase()}\``);
}

function describe(kind: TokenKind): string {
  if (kind === TokenKind.Identifier) return "a name";
  if (kind === TokenKind.InterpolationClose) return "`}`";
  return `\`${PUNCTUATION.get(kind) ?? keywordText(kind)}\``;
}

export function fail(message: string, token = position): void {
  recoveries++;
  // The lexer has already explained a bad token.
  if (gaveUp || kindAt(token) === TokenKind.Bad) return;
  report(tokens[token * TokenField.Count + TokenField.Start], message);
}

/** What is missing belongs after the previous token, which may be lines before the next. */
function failAfterPrevious(message: string): void {
  recoveries++;
  if (gaveUp || current === TokenKind.Bad) return;
  report(position === 0 ? 0 : tokens[(position - 1) * TokenField.Count + TokenField.End], message);
}

/** Stands in for a child that is not there. */
export function missing(what: string): void {
  fail(`expected ${what}`);
  finishEmpty(NodeKind.Error);
}

/** Passes over a token that fits nowhere. */
export function skipUnexpected(expected: string): void {
  fail(`expected ${expected}`);
  if (current !== TokenKind.EndOfFile) finish(NodeKind.Error, advance(), NONE, 0);
}

/** Each rule that can recur calls this first, and `leave` last. Past a limit it ends the input, so all rules return. */
export function enter(): void {
  if (++depth <= MAX_NESTING && recoveries <= MAX_RECOVERIES) return;
  if (depth > MAX_NESTING) fail(`the code is nested more than ${MAX_NESTING} deep`);
  gaveUp = true;
  moveTo(tokenCount - 1);
}

export function leave(): void {
  depth--;
}

export function finish(kind: NodeKind, firstToken: number, mainToken: number, modifiers: Modifier): void {
  const node = nodeCount++;
  const base = node * NodeField.Count;
  if (base === nodes.length) nodes = doubled(nodes);
  const fields = nodes;
  let firstChild = NONE;
  let child = node - 1;
  while (child >= 0) {
    const childBase = child * NodeField.Count;
    if (fields[childBase + NodeField.FirstToken] < firstToken) break;
    fields[childBase + NodeField.Parent] = node;
    fields[childBase + NodeField.NextSibling] = firstChild;
    firstChild = child;
    child = fields[childBase + NodeField.FirstDescendant] - 1;
  }
  fields[base + NodeField.Kind] = kind;
  fields[base + NodeField.FirstToken] = firstToken;
  fields[base + NodeField.LastToken] = position - 1;
  fields[base + NodeField.MainToken] = mainToken;
  fields[base + NodeField.Modifiers] = modifiers;
  fields[base + NodeField.FirstDescendant] = child + 1;
  fields[base + NodeField.Parent] = NONE;
  fields[base + NodeField.FirstChild] = firstChild;
  fields[base + NodeField.NextSibling] = NONE;
}

/** Appends the fields of finished nodes as they are, and returns the first of those nodes. */
export function addNodes(fields: Int32Array): number {
  const first = nodeCount;
  nodeCount += fields.length / NodeField.Count;
  while (nodeCount * NodeField.Count > nodes.length) nodes = doubled(nodes);
  nodes.set(fields, first * NodeField.Count);
  return first;
}

/** Makes a node of the current token alone. */
export function finishToken(kind: NodeKind): void {
  const token = advance();
  finish(kind, token, token, 0);
}

export function finishEmpty(kind: NodeKind): void {
  finish(kind, position, NONE, 0);
}

export function lastNodeKind(): NodeKind {
  return nodes[(nodeCount - 1) * NodeField.Count + NodeField.Kind];
}

/** Goes back to a token, and forgets the nodes from there on and the errors past `errorCount`. */
export function rewind(token: number, errorCount: number): void {
  if (gaveUp) return;
  recoveries = Math.min(recoveries, errorCount);
  while (nodeCount > 0 && nodes[(nodeCount - 1) * NodeField.Count + NodeField.FirstToken] >= token) nodeCount--;
  errors.length = errorCount;
  moveTo(token);
}

/** Parses `item, item` and the closing token. The list may be empty. */
export function parseList(parseItem: () => void, close: TokenKind, allowTrailingComma: boolean): void {
  if (current !== close) {
    do parseItem();
    while (accept(TokenKind.Comma) && !(allowTrailingComma && current === close));
  }
  expect(close);
}
