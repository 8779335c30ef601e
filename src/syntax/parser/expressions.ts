import { Modifier, NONE, NodeKind, TokenKind } from "../kinds";
import { errors } from "../lexer/buffers";
import { Word } from "../lexer/words";
import { isCast, Question, readsAsConditionalAccess, rereadQuestion } from "./ambiguities";
import { parseObjectInitializer } from "./creation";
import {
  advance,
  context,
  current,
  enter,
  expect,
  finish,
  kindAt,
  lastNodeKind,
  leave,
  moveTo,
  peek,
  position,
  rewind,
  setValueAt,
  valueAt,
  wordAt,
} from "./cursor";
import { parseLambda, startsLambda } from "./lambdas";
import { startsExpression, startsOnlyOperand, startsQuery, TypePlace } from "./lookahead";
import { afterOperator, Precedence, precedenceAt } from "./operators";
import { parseIsOperand, parseSwitchArms } from "./patterns";
import { parseArgumentList, parseNameInExpression, parsePrimary } from "./primaries";
import { parseQuery } from "./queries";
import { parseType } from "./types";

export function parseExpression(): void {
  parseOperators(Precedence.Assignment);
}

/** Parses an expression whose operators bind at least as tightly as `minimum`. */
export function parseOperators(minimum: Precedence): void {
  const start = position;
  enter();
  if (minimum === Precedence.Assignment && startsLambda(start)) parseLambda();
  else {
    parseUnary();
    for (let precedence; (precedence = precedenceAt(position)) >= minimum;) parseRightSide(start, precedence);
  }
  leave();
}

function parseRightSide(start: number, precedence: Precedence): void {
  const operator = position;
  const kind = current;
  if (kind === TokenKind.Question) return parseConditional(start);
  moveTo(afterOperator(operator));
  switch (kind) {
    case TokenKind.IsKeyword:
      return finish(parseIsOperand(), start, operator, 0);
    case TokenKind.AsKeyword:
      parseType(TypePlace.AfterAs);
      return finish(NodeKind.As, start, operator, 0);
    case TokenKind.SwitchKeyword:
      parseSwitchArms();
      return finish(NodeKind.SwitchExpression, start, operator, 0);
    case TokenKind.Identifier:
      parseObjectInitializer();
      return finish(NodeKind.With, start, operator, 0);
    case TokenKind.DotDot:
      return parseRangeEnd(start, operator);
  }
  const rightAssociative = precedence === Precedence.Assignment || precedence === Precedence.Coalescing;
  parseOperators(rightAssociative ? precedence : precedence + 1);
  finish(precedence === Precedence.Assignment ? NodeKind.Assignment : NodeKind.Binary, start, operator, 0);
}

function parseRangeEnd(start: number, operator: number): void {
  if (startsExpression(position)) parseOperators(Precedence.Unary);
  finish(NodeKind.Range, start, operator, 0);
}

/** A missing `:` may show that a `?` was misread. Each `?` is read again at most once, so nothing is exponential. */
function parseConditional(start: number): void {
  const errorCount = errors.length;
  const question = advance();
  parseExpression();
  if (current !== TokenKind.Colon && lastNodeKind() === NodeKind.Lambda && valueAt(question) === Question.Undecided) {
    setValueAt(question, Question.NullableReturnType);
    if (startsLambda(start)) {
      rewind(start, errorCount);
      return parseLambda();
    }
  }
  if (current !== TokenKind.Colon && rereadQuestion(question + 1, position)) {
    rewind(question + 1, errorCount);
    parseExpression();
  }
  expect(TokenKind.Colon);
  parseExpression();
  finish(NodeKind.Conditional, start, question, 0);
}

function parseUnary(): void {
  const start = position;
  switch (current) {
    case TokenKind.Identifier: {
      const word = wordAt(start);
      if (word === Word.Await && isAwaitOperator(start)) return parsePrefixed(NodeKind.Await, Precedence.Unary);
      if (word === Word.From && startsQuery(start)) return parseQuery();
      break;
    }
    case TokenKind.Plus:
    case TokenKind.Minus:
    case TokenKind.Bang:
    case TokenKind.Tilde:
    case TokenKind.PlusPlus:
    case TokenKind.MinusMinus:
    case TokenKind.Ampersand:
    case TokenKind.Star:
    case TokenKind.Caret:
      return parsePrefixed(NodeKind.PrefixUnary, Precedence.Unary);
    case TokenKind.RefKeyword:
      return parsePrefixed(NodeKind.RefExpression, Precedence.Assignment);
    case TokenKind.ThrowKeyword:
      return parsePrefixed(NodeKind.ThrowExpression, Precedence.Coalescing);
    case TokenKind.DotDot:
      return parseRangeEnd(start, advance());
    case TokenKind.OpenParen:
      if (isCast(start)) return parseCast();
  }
  parsePrimary();
  parsePostfixes(start);
}

/** Outside an async function `await` is a name, unless what follows rules that out. */
function isAwaitOperator(token: number): boolean {
  if (context.inAsync) return true;
  return kindAt(token + 1) !== TokenKind.OpenParen && wordAt(token + 1) !== Word.With && startsOnlyOperand(token + 1);
}

function parsePrefixed(kind: NodeKind, operand: Precedence): void {
  const operator = advance();
  parseOperators(operand);
  finish(kind, operator, operator, 0);
}

function parseCast(): void {
  const start = advance();
  parseType();
  expect(TokenKind.CloseParen);
  parseOperators(Precedence.Unary);
  finish(NodeKind.Cast, start, NONE, 0);
}

function parsePostfixes(start: number): void {
  for (;;) {
    let modifiers = Modifier.None;
    if (current === TokenKind.Question) {
      if (peek() !== TokenKind.Dot && !readsAsConditionalAccess(position)) return;
      advance();
      modifiers = Modifier.Conditional;
    }
    const operator = position;
    switch (kindAt(operator)) {
      case TokenKind.Dot:
      case TokenKind.MinusGreater:
        advance();
        parseNameInExpression();
        finish(NodeKind.MemberAccess, start, operator, modifiers);
        break;
      case TokenKind.OpenParen:
        parseArgumentList();
        finish(NodeKind.Invocation, start, NONE, 0);
        break;
      case TokenKind.OpenBracket:
        parseArgumentList();
        finish(NodeKind.ElementAccess, start, NONE, modifiers);
        break;
      case TokenKind.PlusPlus:
      case TokenKind.MinusMinus:
      case TokenKind.Bang:
        finish(NodeKind.PostfixUnary, start, advance(), 0);
        break;
      default:
        return;
    }
  }
}
