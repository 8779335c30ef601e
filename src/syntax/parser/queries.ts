import { NONE, NodeKind, TokenKind } from "../kinds";
import { Word } from "../lexer/words";
import {
  accept,
  acceptWord,
  advance,
  context,
  expect,
  expectWord,
  fail,
  finish,
  peek,
  position,
  wordAt,
} from "./cursor";
import { parseExpression } from "./expressions";
import { parseType } from "./types";

export function parseQuery(): void {
  const start = position;
  const wasInQuery = context.inQuery;
  context.inQuery = true;
  do {
    while (parseBodyClause());
    parseResultClause();
  } while (parseInto(NodeKind.QueryContinuation));
  context.inQuery = wasInQuery;
  finish(NodeKind.Query, start, NONE, 0);
}

function parseBodyClause(): boolean {
  const start = position;
  if (acceptWord(Word.From)) finish(NodeKind.FromClause, start, parseSource(), 0);
  else if (acceptWord(Word.Join)) {
    const name = parseSource();
    expectWord(Word.On);
    parseExpression();
    expectWord(Word.Equals);
    parseExpression();
    parseInto(NodeKind.JoinInto);
    finish(NodeKind.JoinClause, start, name, 0);
  } else if (acceptWord(Word.Let)) {
    const name = expect(TokenKind.Identifier);
    expect(TokenKind.Equals);
    parseExpression();
    finish(NodeKind.LetClause, start, name, 0);
  } else if (acceptWord(Word.Where)) {
    parseExpression();
    finish(NodeKind.WhereClause, start, NONE, 0);
  } else if (acceptWord(Word.Orderby)) {
    do parseOrdering();
    while (accept(TokenKind.Comma));
    finish(NodeKind.OrderByClause, start, NONE, 0);
  }
  return position > start;
}

/** Parses `T x in source`, and returns `x`. */
function parseSource(): number {
  if (peek() !== TokenKind.InKeyword) parseType();
  const name = expect(TokenKind.Identifier);
  expect(TokenKind.InKeyword);
  parseExpression();
  return name;
}

function parseOrdering(): void {
  const start = position;
  parseExpression();
  const word = wordAt(position);
  finish(NodeKind.Ordering, start, word === Word.Ascending || word === Word.Descending ? advance() : NONE, 0);
}

function parseResultClause(): void {
  const start = position;
  if (acceptWord(Word.Select)) {
    parseExpression();
    finish(NodeKind.SelectClause, start, NONE, 0);
  } else if (acceptWord(Word.Group)) {
    parseExpression();
    expectWord(Word.By);
    parseExpression();
    finish(NodeKind.GroupClause, start, NONE, 0);
  } else fail("a query must end with `select` or `group`");
}

function parseInto(kind: NodeKind): boolean {
  const start = position;
  if (!acceptWord(Word.Into)) return false;
  finish(kind, start, expect(TokenKind.Identifier), 0);
  return true;
}
