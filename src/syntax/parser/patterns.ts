import { NONE, NodeKind, TokenKind } from "../kinds";
import { Word } from "../lexer/words";
import { isCast } from "./ambiguities";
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
  finish,
  finishToken,
  kindAt,
  leave,
  missing,
  parseList,
  peek,
  position,
  wordAt,
} from "./cursor";
import { parseExpression, parseOperators } from "./expressions";
import { isNameAt, scannedShape, scanType, startsExpression, TypePlace, TypeShape } from "./lookahead";
import { Precedence, precedenceAt } from "./operators";
import { parseType } from "./types";

/** Parses what follows `is`, and returns the kind of the whole expression. */
export function parseIsOperand(): NodeKind {
  const end = isPatternOperator(position, Word.Not) ? NONE : scanPatternType(position);
  const continues = (token: number) =>
    continuesRecursivePattern(token) ||
    continuesConstant(token, Precedence.Shift) ||
    isPatternOperator(token, Word.And) ||
    isPatternOperator(token, Word.Or);
  if (end !== NONE && !continues(end)) {
    parseType(TypePlace.Pattern);
    return NodeKind.IsType;
  }
  parsePattern(Precedence.Shift);
  return NodeKind.IsPattern;
}

/** `minimum` is the loosest operator that a constant may have here. */
export function parsePattern(minimum = Precedence.Conditional): void {
  const start = position;
  parseConjunction(minimum);
  while (wordAt(position) === Word.Or) {
    const operator = advance();
    parseConjunction(minimum);
    finish(NodeKind.BinaryPattern, start, operator, 0);
  }
}

function parseConjunction(minimum: Precedence): void {
  const start = position;
  parseNegation(minimum);
  while (wordAt(position) === Word.And) {
    const operator = advance();
    parseNegation(minimum);
    finish(NodeKind.BinaryPattern, start, operator, 0);
  }
}

function parseNegation(minimum: Precedence): void {
  enter();
  if (isPatternOperator(position, Word.Not)) {
    const start = advance();
    parseNegation(minimum);
    finish(NodeKind.NotPattern, start, start, 0);
  } else parsePrimaryPattern(minimum);
  leave();
}

function isPatternOperator(token: number, word: Word): boolean {
  return wordAt(token) === word && startsPattern(token + 1);
}

function startsPattern(token: number): boolean {
  return kindAt(token) === TokenKind.OpenBrace || isRelational(kindAt(token)) || startsExpression(token);
}

function isRelational(kind: TokenKind): boolean {
  return (
    kind === TokenKind.Less ||
    kind === TokenKind.LessEquals ||
    kind === TokenKind.Greater ||
    kind === TokenKind.GreaterEquals
  );
}

function parsePrimaryPattern(minimum: Precedence): void {
  const start = position;
  if (isRelational(current)) {
    advance();
    parseConstant(Precedence.Shift);
    return finish(NodeKind.RelationalPattern, start, start, 0);
  }
  if (accept(TokenKind.OpenBracket)) {
    parseList(parsePattern, TokenKind.CloseBracket, true);
    if (startsDesignation(position)) parseDesignation();
    return finish(NodeKind.ListPattern, start, NONE, 0);
  }
  if (accept(TokenKind.DotDot)) {
    if (startsPattern(position)) parsePattern(minimum);
    return finish(NodeKind.SlicePattern, start, NONE, 0);
  }
  if (wordAt(start) === Word.Underscore && peek() !== TokenKind.Dot) return finishToken(NodeKind.DiscardPattern);
  if (wordAt(start) === Word.Var && (peek() === TokenKind.OpenParen || startsDesignation(start + 1))) {
    advance();
    parseDesignation();
    return finish(NodeKind.VarPattern, start, NONE, 0);
  }
  const typeEnd = scanPatternType(start);
  if (typeEnd !== NONE) {
    const onlyType = scannedShape !== TypeShape.Name && kindAt(typeEnd) !== TokenKind.Dot;
    if (onlyType || continuesRecursivePattern(typeEnd)) return parseTypedPattern();
  } else if (at(TokenKind.OpenBrace) || (at(TokenKind.OpenParen) && !startsConstant(start, minimum))) {
    return parseRecursivePattern(start);
  }
  parseConstant(minimum);
  finish(NodeKind.ConstantPattern, start, NONE, 0);
}

/** A bare tuple is a positional pattern, and `nameof(x)` a constant. */
function scanPatternType(token: number): number {
  if (wordAt(token) === Word.Nameof && kindAt(token + 1) === TokenKind.OpenParen) return NONE;
  const end = scanType(token, TypePlace.Pattern);
  return kindAt(token) === TokenKind.OpenParen && scannedShape !== TypeShape.Definite ? NONE : end;
}

function continuesRecursivePattern(token: number): boolean {
  return kindAt(token) === TokenKind.OpenParen || kindAt(token) === TokenKind.OpenBrace || startsDesignation(token);
}

function continuesConstant(token: number, minimum: Precedence): boolean {
  if (kindAt(token) === TokenKind.Dot) return true;
  const precedence = precedenceAt(token);
  return precedence >= minimum && precedence < Precedence.Switch;
}

/** `(int)x` and `(1 + 2) * 3`, against a pattern in parentheses. */
function startsConstant(open: number, minimum: Precedence): boolean {
  const wasInPattern = context.inPattern;
  context.inPattern = true;
  const cast = isCast(open);
  context.inPattern = wasInPattern;
  return cast || continuesConstant(afterClosing(open), minimum);
}

function parseConstant(minimum: Precedence): void {
  const wasInPattern = context.inPattern;
  context.inPattern = true;
  parseOperators(minimum);
  context.inPattern = wasInPattern;
}

function parseTypedPattern(): void {
  const start = position;
  parseType(TypePlace.Pattern);
  if (current === TokenKind.OpenParen || current === TokenKind.OpenBrace) return parseRecursivePattern(start);
  const declares = startsDesignation(position);
  if (declares) parseDesignation();
  finish(declares ? NodeKind.DeclarationPattern : NodeKind.TypePattern, start, NONE, 0);
}

function parseRecursivePattern(start: number): void {
  const open = position;
  if (accept(TokenKind.OpenParen)) {
    if (open === start && !at(TokenKind.CloseParen) && !startsSubpatternName(position)) {
      parsePattern();
      if (at(TokenKind.CloseParen) && peek() !== TokenKind.OpenBrace && !startsDesignation(position + 1)) {
        advance();
        return finish(NodeKind.ParenthesizedPattern, start, NONE, 0);
      }
      finish(NodeKind.Subpattern, open + 1, NONE, 0);
    } else if (!at(TokenKind.CloseParen)) parseSubpattern();
    while (accept(TokenKind.Comma)) parseSubpattern();
    expect(TokenKind.CloseParen);
    finish(NodeKind.PositionalClause, open, NONE, 0);
  }
  const brace = position;
  if (accept(TokenKind.OpenBrace)) {
    parseList(parseSubpattern, TokenKind.CloseBrace, true);
    finish(NodeKind.PropertyClause, brace, NONE, 0);
  }
  if (startsDesignation(position)) parseDesignation();
  finish(NodeKind.RecursivePattern, start, NONE, 0);
}

function startsSubpatternName(token: number): boolean {
  while (kindAt(token) === TokenKind.Identifier && kindAt(token + 1) === TokenKind.Dot) token += 2;
  return kindAt(token) === TokenKind.Identifier && kindAt(token + 1) === TokenKind.Colon;
}

function parseSubpattern(): void {
  const start = position;
  if (startsSubpatternName(start)) {
    do finishToken(NodeKind.SubpatternName);
    while (kindAt(advance()) === TokenKind.Dot);
  }
  parsePattern();
  finish(NodeKind.Subpattern, start, NONE, 0);
}

function startsDesignation(token: number): boolean {
  if (!isNameAt(token)) return false;
  const word = wordAt(token);
  return (word !== Word.And && word !== Word.Or && word !== Word.When) || !startsPattern(token + 1);
}

export function parseDesignation(): void {
  enter();
  const start = position;
  if (accept(TokenKind.OpenParen)) {
    parseList(parseDesignation, TokenKind.CloseParen, false);
    finish(NodeKind.ParenthesizedDesignation, start, NONE, 0);
  } else if (current !== TokenKind.Identifier) missing("a name");
  else finishToken(wordAt(start) === Word.Underscore ? NodeKind.DiscardDesignation : NodeKind.SingleDesignation);
  leave();
}

export function parseWhenClause(minimum: Precedence): void {
  const start = position;
  if (!acceptWord(Word.When)) return;
  parseOperators(minimum);
  finish(NodeKind.WhenClause, start, NONE, 0);
}

export function parseSwitchArms(): void {
  if (expect(TokenKind.OpenBrace) !== NONE) parseList(parseSwitchArm, TokenKind.CloseBrace, true);
}

function parseSwitchArm(): void {
  const start = position;
  parsePattern(Precedence.Coalescing);
  parseWhenClause(Precedence.Conditional);
  expect(TokenKind.Arrow);
  parseExpression();
  finish(NodeKind.SwitchArm, start, NONE, 0);
}
