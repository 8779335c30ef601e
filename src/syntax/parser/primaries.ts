import { isPredefinedType, Modifier, NONE, NodeKind, TokenKind } from "../kinds";
import { Word } from "../lexer/words";
import { opensTypeArguments, scanDeclarationExpression } from "./ambiguities";
import { parseCollectionExpression, parseCreation } from "./creation";
import {
  accept,
  advance,
  at,
  current,
  expect,
  fail,
  finish,
  finishToken,
  kindAt,
  missing,
  moveTo,
  parseList,
  peek,
  position,
  valueAt,
  wordAt,
} from "./cursor";
import { parseExpression } from "./expressions";
import { parseAnonymousMethod, startsAnonymousMethod } from "./lambdas";
import { endsExpression, isNameAt, isScopedModifier, scanDesignation } from "./lookahead";
import { parseDesignation } from "./patterns";
import { parseGenericName, parseReferenceModifiers, parseType } from "./types";

export function parsePrimary(): void {
  switch (current) {
    case TokenKind.Identifier:
      return parseIdentifierStart();
    case TokenKind.NumericLiteral:
    case TokenKind.StringLiteral:
    case TokenKind.CharacterLiteral:
    case TokenKind.NullKeyword:
    case TokenKind.TrueKeyword:
    case TokenKind.FalseKeyword:
    case TokenKind.ArglistKeyword:
      return finishToken(NodeKind.Literal);
    case TokenKind.ThisKeyword:
      return finishToken(NodeKind.This);
    case TokenKind.BaseKeyword:
      return finishToken(NodeKind.Base);
    case TokenKind.NewKeyword:
    case TokenKind.StackallocKeyword:
      return parseCreation();
    case TokenKind.OpenParen:
      return parseParenthesizedOrTuple();
    case TokenKind.OpenBracket:
      return parseCollectionExpression();
    case TokenKind.InterpolatedStart:
      return parseInterpolatedString();
    case TokenKind.TypeofKeyword:
      return parseKeywordCall(NodeKind.TypeOf, parseType);
    case TokenKind.SizeofKeyword:
      return parseKeywordCall(NodeKind.SizeOf, parseType);
    case TokenKind.DefaultKeyword:
      return peek() === TokenKind.OpenParen
        ? parseKeywordCall(NodeKind.DefaultOf, parseType)
        : finishToken(NodeKind.Literal);
    case TokenKind.CheckedKeyword:
    case TokenKind.UncheckedKeyword:
    case TokenKind.UnsafeKeyword:
      return parseKeywordCall(NodeKind.CheckedExpression, parseExpression);
    case TokenKind.MakerefKeyword:
    case TokenKind.ReftypeKeyword:
      return parseKeywordCall(NodeKind.TypedReference, parseExpression);
    case TokenKind.RefvalueKeyword:
      return parseKeywordCall(NodeKind.TypedReference, parseValueAndType);
  }
  if (startsAnonymousMethod(position)) return parseAnonymousMethod();
  if (!isPredefinedType(current)) return missing("an expression");
  if (peek() !== TokenKind.Dot) fail("expected an expression, not a type");
  finishToken(NodeKind.PredefinedType);
}

function parseIdentifierStart(): void {
  const start = position;
  const word = wordAt(start);
  if (word < Word.Count) {
    if (!isNameAt(start)) return missing("an expression");
    if (word === Word.Async && startsAnonymousMethod(start)) return parseAnonymousMethod();
    if (word === Word.Var && peek() === TokenKind.OpenParen) {
      const end = scanDesignation(start + 1);
      if (end !== NONE && kindAt(end) === TokenKind.Equals) return parseDeclarationExpression();
    }
  }
  if (peek() !== TokenKind.ColonColon) return parseNameInExpression();
  moveTo(start + 2);
  parseNameInExpression();
  finish(NodeKind.AliasQualifiedName, start, start, 0);
}

export function parseNameInExpression(): void {
  if (current !== TokenKind.Identifier) missing("a name");
  else if (peek() === TokenKind.Less && opensTypeArguments(position + 1)) parseGenericName();
  else finishToken(NodeKind.IdentifierName);
}

function parseKeywordCall(kind: NodeKind, parseOperand: () => void): void {
  const keyword = advance();
  expect(TokenKind.OpenParen);
  parseOperand();
  expect(TokenKind.CloseParen);
  finish(kind, keyword, keyword, 0);
}

function parseValueAndType(): void {
  parseExpression();
  expect(TokenKind.Comma);
  parseType();
}

/** The `_` of `foreach (var _ in all)` is a variable, and no discard. */
export function parseDeclarationExpression(isLoopVariable = false): void {
  const start = position;
  const scoped = isScopedModifier(start);
  if (scoped) advance();
  parseType();
  if (isLoopVariable && current === TokenKind.Identifier) finishToken(NodeKind.SingleDesignation);
  else parseDesignation();
  finish(NodeKind.DeclarationExpression, start, NONE, scoped ? Modifier.Scoped : Modifier.None);
}

function parseParenthesizedOrTuple(): void {
  const start = advance();
  let label = parseTupleValue(true);
  if (label === NONE && current !== TokenKind.Comma) {
    expect(TokenKind.CloseParen);
    return finish(NodeKind.Parenthesized, start, NONE, 0);
  }
  finish(NodeKind.Argument, start + 1, label, 0);
  if (current !== TokenKind.Comma) fail("a tuple needs at least two elements");
  while (accept(TokenKind.Comma)) {
    const element = position;
    label = parseTupleValue(false);
    finish(NodeKind.Argument, element, label, 0);
  }
  expect(TokenKind.CloseParen);
  finish(NodeKind.Tuple, start, NONE, 0);
}

/** Returns the label. `(a < b, c > d)` is two comparisons, so a first element declares only if a comma follows. */
function parseTupleValue(first: boolean): number {
  const label = parseLabel(TokenKind.Colon);
  const end = scanDeclarationExpression(position, true);
  if (end !== NONE && (kindAt(end) === TokenKind.Comma || (!first && kindAt(end) === TokenKind.CloseParen))) {
    parseDeclarationExpression();
  } else parseExpression();
  return label;
}

/** Passes `name:` or `name =` if it is there, and returns the name. */
export function parseLabel(separator: TokenKind): number {
  if (current !== TokenKind.Identifier || peek() !== separator) return NONE;
  moveTo(position + 2);
  return position - 2;
}

/** The cursor is at `(` or `[`. */
export function parseArgumentList(parseItem = parseArgument): void {
  const close = current === TokenKind.OpenParen ? TokenKind.CloseParen : TokenKind.CloseBracket;
  const start = advance();
  if (at(TokenKind.CloseBracket)) fail("expected an expression");
  parseList(parseItem, close, false);
  finish(NodeKind.ArgumentList, start, start, 0);
}

export function parseArgument(): void {
  const start = position;
  const label = parseLabel(TokenKind.Colon);
  const modifiers = current >= TokenKind.InKeyword ? parseReferenceModifiers() : Modifier.None;
  const end = modifiers === Modifier.Out ? scanDeclarationExpression(position, false) : NONE;
  if (end !== NONE && endsExpression(kindAt(end))) parseDeclarationExpression();
  else parseExpression();
  finish(NodeKind.Argument, start, label, modifiers);
}

function parseInterpolatedString(): void {
  const start = advance();
  const last = valueAt(start);
  while (position < last) {
    if (current === TokenKind.InterpolationOpen) parseInterpolation();
    else advance();
  }
  if (position === last) advance();
  finish(NodeKind.InterpolatedString, start, NONE, 0);
}

function parseInterpolation(): void {
  const start = advance();
  parseExpression();
  if (accept(TokenKind.Comma)) parseExpression();
  accept(TokenKind.InterpolatedText);
  expect(TokenKind.InterpolationClose);
  finish(NodeKind.Interpolation, start, NONE, 0);
}
