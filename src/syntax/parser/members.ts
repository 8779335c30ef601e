import { Modifier, NONE, NodeKind, TokenKind } from "../kinds";
import { Word } from "../lexer/words";
import {
  accept,
  advance,
  at,
  current,
  enter,
  expect,
  fail,
  finish,
  kindAt,
  leave,
  missing,
  moveTo,
  peek,
  position,
  skipUnexpected,
  wordAt,
} from "./cursor";
import { parseTypeDeclaration, startsTypeDeclaration } from "./declarations";
import { scanType, scanTypeArguments, TypePlace } from "./lookahead";
import { parseModifiers } from "./modifiers";
import { afterOperator } from "./operators";
import { parseArgumentList } from "./primaries";
import {
  parseAttributeLists,
  parseBody,
  parseDeclarators,
  parseInitializer,
  parseMethodRest,
  parseParameter,
  parseParameterList,
} from "./signatures";
import { parseName, parseType } from "./types";

/** Always passes at least one token. */
export function parseMember(): void {
  enter();
  const start = position;
  parseAttributeLists();
  const modifiers = parseModifiers();
  if (startsTypeDeclaration(position)) parseTypeDeclaration(start, modifiers);
  else if (current === TokenKind.Identifier && peek() === TokenKind.OpenParen) parseConstructor(start, modifiers);
  else if (current === TokenKind.Tilde) parseDestructor(start, modifiers);
  else if (current === TokenKind.EventKeyword) parseEvent(start, modifiers);
  else if (current === TokenKind.ImplicitKeyword || current === TokenKind.ExplicitKeyword)
    parseConversion(start, modifiers);
  else if (current === TokenKind.Identifier || scanType(position) !== NONE) parseTypedMember(start, modifiers);
  else if (position === start) skipUnexpected("a declaration");
  else {
    fail("expected a declaration");
    finish(NodeKind.Error, start, NONE, 0);
  }
  leave();
}

function parseConstructor(start: number, modifiers: Modifier): void {
  const name = advance();
  parseParameterList();
  const colon = position;
  if (accept(TokenKind.Colon)) {
    const keyword = current === TokenKind.ThisKeyword ? advance() : expect(TokenKind.BaseKeyword);
    if (current === TokenKind.OpenParen) parseArgumentList();
    else missing("`(`");
    finish(NodeKind.ConstructorInitializer, colon, keyword, 0);
  }
  parseBody(modifiers);
  finish(NodeKind.Constructor, start, name, modifiers);
}

function parseDestructor(start: number, modifiers: Modifier): void {
  advance();
  const name = expect(TokenKind.Identifier);
  parseParameterList();
  parseBody(modifiers);
  finish(NodeKind.Destructor, start, name, modifiers);
}

function parseEvent(start: number, modifiers: Modifier): void {
  const typeStart = advance() + 1;
  parseType();
  if (!parseExplicitInterface() && peek() !== TokenKind.OpenBrace)
    return parseField(NodeKind.EventField, start, typeStart, modifiers);
  const name = expect(TokenKind.Identifier);
  parseAccessors();
  finish(NodeKind.Event, start, name, modifiers);
}

function parseField(kind: NodeKind, start: number, typeStart: number, modifiers: Modifier): void {
  parseDeclarators(typeStart, modifiers);
  expect(TokenKind.Semicolon);
  finish(kind, start, NONE, modifiers);
}

function parseConversion(start: number, modifiers: Modifier): void {
  const keyword = advance();
  parseExplicitInterface();
  expect(TokenKind.OperatorKeyword);
  if (accept(TokenKind.CheckedKeyword)) modifiers |= Modifier.Checked;
  parseType();
  parseParameterList();
  parseBody(modifiers);
  finish(NodeKind.ConversionOperator, start, keyword, modifiers);
}

function parseTypedMember(start: number, modifiers: Modifier): void {
  const typeStart = position;
  parseType();
  const isExplicit = parseExplicitInterface();
  const name = position;
  if (accept(TokenKind.OperatorKeyword)) return parseOperator(start, modifiers);
  if (accept(TokenKind.ThisKeyword)) {
    parseParameterList(parseParameter, TokenKind.OpenBracket);
    parsePropertyBody();
    return finish(NodeKind.Indexer, start, name, modifiers);
  }
  if (current !== TokenKind.Identifier) {
    fail("expected a name");
    return finish(NodeKind.Error, start, NONE, 0);
  }
  const next = peek();
  if (next === TokenKind.OpenBrace || next === TokenKind.Arrow) {
    advance();
    parsePropertyBody();
    finish(NodeKind.Property, start, name, modifiers);
  } else if (next === TokenKind.OpenParen || next === TokenKind.Less || isExplicit) {
    advance();
    parseMethodRest(modifiers);
    finish(NodeKind.Method, start, name, modifiers);
  } else parseField(NodeKind.Field, start, typeStart, modifiers);
}

/** Parses the `I<T>.` before a member's name, if there is one. */
function parseExplicitInterface(): boolean {
  const start = position;
  const dot = findLastDot(start);
  if (dot === NONE) return false;
  parseName(TypePlace.Ordinary, dot);
  expect(TokenKind.Dot);
  finish(NodeKind.ExplicitInterface, start, NONE, 0);
  return true;
}

/** In the dotted name that starts at the token; NONE if it has no dot. */
export function findLastDot(token: number): number {
  let dot = NONE;
  while (kindAt(token++) === TokenKind.Identifier) {
    if (kindAt(token) === TokenKind.Less && (token = scanTypeArguments(token)) === NONE) break;
    if (kindAt(token) === TokenKind.Dot) dot = token;
    else if (kindAt(token) !== TokenKind.ColonColon) break;
    token++;
  }
  return dot;
}

function parseOperator(start: number, modifiers: Modifier): void {
  if (accept(TokenKind.CheckedKeyword)) modifiers |= Modifier.Checked;
  const operator = parseOverloadableOperator();
  parseParameterList();
  parseBody(modifiers);
  finish(NodeKind.Operator, start, operator, modifiers);
}

/** Returns its first token, or NONE. */
export function parseOverloadableOperator(): number {
  const operator = position;
  const isSymbol = current >= TokenKind.Plus && current <= TokenKind.LessLessEquals && current !== TokenKind.Equals;
  if (!isSymbol && current !== TokenKind.TrueKeyword && current !== TokenKind.FalseKeyword) {
    fail("expected an operator that can be overloaded");
    return NONE;
  }
  moveTo(afterOperator(operator));
  return operator;
}

function parsePropertyBody(): void {
  if (current === TokenKind.Arrow) return parseBody(Modifier.None);
  parseAccessors();
  if (current !== TokenKind.Equals) return;
  parseInitializer();
  expect(TokenKind.Semicolon);
}

function parseAccessors(): void {
  if (expect(TokenKind.OpenBrace) === NONE) return;
  while (!at(TokenKind.CloseBrace) && !at(TokenKind.EndOfFile)) {
    const start = position;
    parseAttributeLists();
    const modifiers = parseModifiers();
    if (!isAccessorWord(wordAt(position))) {
      fail("expected `get`, `set`, `init`, `add` or `remove`");
      return finish(NodeKind.Error, start, NONE, 0);
    }
    const name = advance();
    parseBody(modifiers);
    finish(NodeKind.Accessor, start, name, modifiers);
  }
  expect(TokenKind.CloseBrace);
}

function isAccessorWord(word: Word): boolean {
  return word === Word.Get || word === Word.Set || word === Word.Init || word === Word.Add || word === Word.Remove;
}
