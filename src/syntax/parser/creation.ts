import { NONE, NodeKind, TokenKind } from "../kinds";
import {
  accept,
  advance,
  afterClosing,
  at,
  current,
  enter,
  expect,
  fail,
  finish,
  kindAt,
  lastNodeKind,
  leave,
  missing,
  parseList,
  peek,
  position,
} from "./cursor";
import { parseExpression } from "./expressions";
import { isEmptyRank, scanType, TypePlace } from "./lookahead";
import { parseArgumentList, parseLabel } from "./primaries";
import { parseType } from "./types";

/** Everything that starts with `new` or `stackalloc`. */
export function parseCreation(): void {
  const start = advance();
  if (accept(TokenKind.OpenBrace)) {
    parseList(parseAnonymousMember, TokenKind.CloseBrace, true);
    return finish(NodeKind.AnonymousObject, start, start, 0);
  }
  if (accept(TokenKind.OpenBracket)) {
    while (at(TokenKind.Comma)) advance();
    expect(TokenKind.CloseBracket);
    parseArrayInitializer();
    return finish(NodeKind.ArrayCreation, start, start, 0);
  }
  if (current !== TokenKind.OpenParen || startsTupleTypeAfterNew(position)) {
    parseType(TypePlace.AfterNew);
    if (lastNodeKind() === NodeKind.ArrayType) {
      if (at(TokenKind.OpenBrace)) parseArrayInitializer();
      return finish(NodeKind.ArrayCreation, start, start, 0);
    }
  }
  if (at(TokenKind.OpenParen)) parseArgumentList();
  else if (!at(TokenKind.OpenBrace)) fail("expected `(`, `[` or `{` after the type");
  if (at(TokenKind.OpenBrace)) parseObjectOrCollectionInitializer();
  finish(NodeKind.ObjectCreation, start, start, 0);
}

/** `new (A, B)[n]` against the arguments of `new(a, b)`. */
function startsTupleTypeAfterNew(open: number): boolean {
  const next = kindAt(afterClosing(open));
  return (next === TokenKind.OpenBracket || next === TokenKind.Question) && scanType(open) !== NONE;
}

function parseAnonymousMember(): void {
  const start = position;
  const name = parseLabel(TokenKind.Equals);
  parseExpression();
  finish(NodeKind.AnonymousMember, start, name, 0);
}

function parseBraces(kind: NodeKind, parseItem: () => void): void {
  enter();
  const start = position;
  if (accept(TokenKind.OpenBrace)) {
    parseList(parseItem, TokenKind.CloseBrace, true);
    finish(kind, start, NONE, 0);
  } else missing("`{`");
  leave();
}

function parseArrayInitializer(): void {
  parseBraces(NodeKind.ArrayInitializer, parseVariableValue);
}

export function parseVariableValue(): void {
  if (current === TokenKind.OpenBrace) parseArrayInitializer();
  else parseExpression();
}

function parseObjectOrCollectionInitializer(): void {
  if (peek() === TokenKind.CloseBrace || startsMemberInitializer(position + 1)) parseObjectInitializer();
  else parseBraces(NodeKind.CollectionInitializer, parseCollectionElement);
}

function startsMemberInitializer(token: number): boolean {
  if (kindAt(token) === TokenKind.Identifier) return kindAt(token + 1) === TokenKind.Equals;
  return (
    kindAt(token) === TokenKind.OpenBracket && !isEmptyRank(token) && kindAt(afterClosing(token)) === TokenKind.Equals
  );
}

export function parseObjectInitializer(): void {
  parseBraces(NodeKind.ObjectInitializer, parseMemberInitializer);
}

function parseMemberInitializer(): void {
  const start = position;
  const indexed = current === TokenKind.OpenBracket;
  if (indexed) parseArgumentList();
  const name = indexed ? NONE : expect(TokenKind.Identifier);
  expect(TokenKind.Equals);
  if (current === TokenKind.OpenBrace) parseObjectOrCollectionInitializer();
  else parseExpression();
  finish(indexed ? NodeKind.IndexInitializer : NodeKind.MemberInitializer, start, name, 0);
}

function parseCollectionElement(): void {
  if (current === TokenKind.OpenBrace) parseBraces(NodeKind.ElementInitializer, parseExpression);
  else parseExpression();
}

export function parseCollectionExpression(): void {
  const start = advance();
  parseList(parseSpreadOrExpression, TokenKind.CloseBracket, true);
  finish(NodeKind.CollectionExpression, start, NONE, 0);
}

function parseSpreadOrExpression(): void {
  const start = position;
  const spread = accept(TokenKind.DotDot);
  parseExpression();
  if (spread) finish(NodeKind.Spread, start, NONE, 0);
}
