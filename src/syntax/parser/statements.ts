import { Modifier, NONE, NodeKind, TokenKind } from "../kinds";
import { Word } from "../lexer/words";
import { scanDeclarationExpression } from "./ambiguities";
import {
  accept,
  acceptWord,
  advance,
  afterClosing,
  at,
  context,
  current,
  enter,
  expect,
  fail,
  finish,
  finishToken,
  kindAt,
  leave,
  missing,
  moveTo,
  parseList,
  peek,
  position,
  skipUnexpected,
  wordAt,
} from "./cursor";
import { parseExpression } from "./expressions";
import { parseLocalDeclaration, parseVariableDeclaration, startsLocalDeclaration, startsVariables } from "./locals";
import { startsExpression } from "./lookahead";
import { Precedence } from "./operators";
import { parsePattern, parseWhenClause } from "./patterns";
import { parseDeclarationExpression, parsePrimary } from "./primaries";
import { parseType } from "./types";

export function parseBlock(): void {
  const start = position;
  if (!accept(TokenKind.OpenBrace)) return missing("`{`");
  if (context.skipBodies) moveTo(afterClosing(start));
  else {
    while (!endsStatements()) parseStatementOrSkip();
    expect(TokenKind.CloseBrace);
  }
  finish(NodeKind.Block, start, NONE, 0);
}

/** An access modifier means that a `}` is missing and the next member has begun. */
function endsStatements(): boolean {
  switch (current) {
    case TokenKind.CloseBrace:
    case TokenKind.EndOfFile:
    case TokenKind.PublicKeyword:
    case TokenKind.PrivateKeyword:
    case TokenKind.ProtectedKeyword:
    case TokenKind.InternalKeyword:
      return true;
    default:
      return false;
  }
}

export function parseStatementOrSkip(): void {
  const start = position;
  parseStatement();
  if (position === start) skipUnexpected("a statement");
}

function parseStatement(): void {
  enter();
  parseAnyStatement();
  leave();
}

function parseAnyStatement(): void {
  const start = position;
  switch (current) {
    case TokenKind.Identifier:
      if (peek() === TokenKind.Colon) return parseLabeled();
      if (wordAt(start) === Word.Await && peek() === TokenKind.ForeachKeyword) return parseForEach();
      if (wordAt(start) === Word.Await && peek() === TokenKind.UsingKeyword) return parseUsing();
      if (wordAt(start) === Word.Yield && (peek() === TokenKind.ReturnKeyword || peek() === TokenKind.BreakKeyword))
        return parseYield();
      break;
    case TokenKind.OpenBrace:
      return parseBlock();
    case TokenKind.IfKeyword:
      return parseIf();
    case TokenKind.ReturnKeyword:
      return parseJump(NodeKind.Return, peek() !== TokenKind.Semicolon);
    case TokenKind.ThrowKeyword:
      return parseJump(NodeKind.Throw, peek() !== TokenKind.Semicolon);
    case TokenKind.BreakKeyword:
      return parseLoopJump(NodeKind.Break);
    case TokenKind.ContinueKeyword:
      return parseLoopJump(NodeKind.Continue);
    case TokenKind.GotoKeyword:
      return parseGoto();
    case TokenKind.ForeachKeyword:
      return parseForEach();
    case TokenKind.ForKeyword:
      return parseFor();
    case TokenKind.WhileKeyword:
      return parseHeaded(NodeKind.While, parseExpression);
    case TokenKind.LockKeyword:
      return parseHeaded(NodeKind.Lock, parseExpression);
    case TokenKind.FixedKeyword:
      return parseHeaded(NodeKind.Fixed, parseVariableDeclaration);
    case TokenKind.DoKeyword:
      return parseDo();
    case TokenKind.UsingKeyword:
      return parseUsing();
    case TokenKind.SwitchKeyword:
      return parseSwitch();
    case TokenKind.TryKeyword:
      return parseTry();
    case TokenKind.Semicolon:
      return finishToken(NodeKind.EmptyStatement);
    case TokenKind.CheckedKeyword:
    case TokenKind.UncheckedKeyword:
    case TokenKind.UnsafeKeyword:
      if (peek() !== TokenKind.OpenBrace) break;
      advance();
      parseBlock();
      return finish(NodeKind.KeywordBlock, start, start, 0);
  }
  if (startsLocalDeclaration(start)) return parseLocalDeclaration(start, Modifier.None);
  if (!startsExpression(start)) return missing("a statement");
  parseExpression();
  expect(TokenKind.Semicolon);
  finish(NodeKind.ExpressionStatement, start, NONE, 0);
}

function parseParenthesized(parseContent: () => void): void {
  expect(TokenKind.OpenParen);
  parseContent();
  expect(TokenKind.CloseParen);
}

/** `keyword (header) statement` */
function parseHeaded(kind: NodeKind, parseHeader: () => void): void {
  const start = position;
  const modifiers = acceptWord(Word.Await) ? Modifier.Await : Modifier.None;
  const keyword = advance();
  parseParenthesized(parseHeader);
  parseStatement();
  finish(kind, start, keyword, modifiers);
}

function parseLabeled(): void {
  const label = advance();
  advance();
  parseStatement();
  finish(NodeKind.Labeled, label, label, 0);
}

/** Loops along `else if`, so that the chain may be of any length. */
function parseIf(): void {
  const starts = [];
  let hasElse;
  do {
    starts.push(advance());
    parseParenthesized(parseExpression);
    parseStatement();
    hasElse = accept(TokenKind.ElseKeyword);
  } while (hasElse && current === TokenKind.IfKeyword);
  if (hasElse) parseStatement();
  for (let index = starts.length - 1; index >= 0; index--) finish(NodeKind.If, starts[index], starts[index], 0);
}

function parseJump(kind: NodeKind, hasValue: boolean, start = position): void {
  const keyword = advance();
  if (hasValue) parseExpression();
  expect(TokenKind.Semicolon);
  finish(kind, start, keyword, 0);
}

function parseLoopJump(kind: NodeKind): void {
  parseJump(kind, false, peek() === TokenKind.Identifier ? advance() : position);
}

function parseYield(): void {
  const start = advance();
  parseJump(NodeKind.Yield, current === TokenKind.ReturnKeyword, start);
}

function parseGoto(): void {
  const start = advance();
  if (current === TokenKind.CaseKeyword || current === TokenKind.DefaultKeyword || current === TokenKind.Identifier) {
    return parseJump(NodeKind.Goto, current === TokenKind.CaseKeyword, start);
  }
  fail("expected a label");
  finish(NodeKind.Error, start, NONE, 0);
}

function parseDo(): void {
  const start = advance();
  parseStatement();
  expect(TokenKind.WhileKeyword);
  parseParenthesized(parseExpression);
  expect(TokenKind.Semicolon);
  finish(NodeKind.Do, start, start, 0);
}

function parseFor(): void {
  const start = advance();
  expect(TokenKind.OpenParen);
  if (startsVariables(position)) {
    parseVariableDeclaration();
    expect(TokenKind.Semicolon);
  } else parseList(parseExpression, TokenKind.Semicolon, false);
  if (current !== TokenKind.Semicolon) parseExpression();
  expect(TokenKind.Semicolon);
  parseList(parseExpression, TokenKind.CloseParen, false);
  parseStatement();
  finish(NodeKind.For, start, start, 0);
}

function parseForEach(): void {
  parseHeaded(NodeKind.ForEach, parseForEachHeader);
}

function parseForEachHeader(): void {
  if (current === TokenKind.OpenParen && scanDeclarationExpression(position, false) === NONE) parsePrimary();
  else parseDeclarationExpression(true);
  expect(TokenKind.InKeyword);
  parseExpression();
}

function parseUsing(): void {
  const start = position;
  const keyword = current === TokenKind.UsingKeyword ? start : start + 1;
  if (kindAt(keyword + 1) === TokenKind.OpenParen) return parseHeaded(NodeKind.UsingStatement, parseResource);
  moveTo(keyword + 1);
  parseLocalDeclaration(start, keyword === start ? Modifier.Using : Modifier.Using | Modifier.Await);
}

function parseResource(): void {
  if (startsVariables(position)) parseVariableDeclaration();
  else parseExpression();
}

function parseSwitch(): void {
  const start = advance();
  if (current === TokenKind.OpenParen) parsePrimary();
  else missing("`(`");
  if (expect(TokenKind.OpenBrace) !== NONE) {
    while (!endsStatements()) {
      if (startsSwitchLabel()) parseSwitchSection();
      else skipUnexpected("`case` or `default`");
    }
    expect(TokenKind.CloseBrace);
  }
  finish(NodeKind.Switch, start, start, 0);
}

function startsSwitchLabel(): boolean {
  return current === TokenKind.CaseKeyword || (current === TokenKind.DefaultKeyword && peek() === TokenKind.Colon);
}

function parseSwitchSection(): void {
  const start = position;
  while (startsSwitchLabel()) {
    const label = advance();
    const isCase = kindAt(label) === TokenKind.CaseKeyword;
    if (isCase) parseCasePattern();
    expect(TokenKind.Colon);
    finish(isCase ? NodeKind.CaseLabel : NodeKind.DefaultLabel, label, label, 0);
  }
  while (!endsStatements() && !startsSwitchLabel()) parseStatementOrSkip();
  finish(NodeKind.SwitchSection, start, NONE, 0);
}

function parseCasePattern(): void {
  // Here a lone `_` is the name of a constant, not a discard.
  if (wordAt(position) === Word.Underscore && (peek() === TokenKind.Colon || wordAt(position + 1) === Word.When)) {
    finishToken(NodeKind.IdentifierName);
    finish(NodeKind.ConstantPattern, position - 1, NONE, 0);
  } else parsePattern();
  parseWhenClause(Precedence.Assignment);
}

function parseTry(): void {
  const start = advance();
  parseBlock();
  if (!at(TokenKind.CatchKeyword) && !at(TokenKind.FinallyKeyword)) fail("expected `catch` or `finally`");
  while (current === TokenKind.CatchKeyword) parseCatch();
  const keyword = position;
  if (accept(TokenKind.FinallyKeyword)) {
    parseBlock();
    finish(NodeKind.Finally, keyword, NONE, 0);
  }
  finish(NodeKind.Try, start, start, 0);
}

function parseCatch(): void {
  const start = advance();
  let name = NONE;
  if (accept(TokenKind.OpenParen)) {
    parseType();
    if (current === TokenKind.Identifier) name = advance();
    expect(TokenKind.CloseParen);
  }
  const when = position;
  if (acceptWord(Word.When)) {
    parseParenthesized(parseExpression);
    finish(NodeKind.WhenClause, when, NONE, 0);
  }
  parseBlock();
  finish(NodeKind.Catch, start, name, 0);
}
