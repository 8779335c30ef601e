import { isPredefinedType, Modifier, NONE, NodeKind, TokenKind } from "../kinds";
import { Word } from "../lexer/words";
import {
  accept,
  acceptWord,
  advance,
  at,
  current,
  enter,
  expect,
  fail,
  finish,
  finishEmpty,
  finishToken,
  kindAt,
  leave,
  missing,
  parseList,
  peek,
  position,
} from "./cursor";
import { parseExpression } from "./expressions";
import { isEmptyRank, isNullableMark, isPointerMark, scanTypeArguments, TypePlace } from "./lookahead";

export function parseType(place = TypePlace.Ordinary): void {
  const start = position;
  enter();
  if (accept(TokenKind.RefKeyword)) {
    const modifiers = accept(TokenKind.ReadonlyKeyword) ? Modifier.Readonly : Modifier.None;
    parseType(place);
    finish(NodeKind.RefType, start, NONE, modifiers);
  } else {
    parseElementType(place);
    parseTypeSuffixes(start, place);
  }
  leave();
}

/** A type where `void` is an error. */
export function parseValueType(): void {
  if (current === TokenKind.VoidKeyword && peek() !== TokenKind.Star) fail("`void` cannot be used here");
  parseType();
}

function parseElementType(place: TypePlace): void {
  if (current === TokenKind.Identifier) parseName(place);
  else if (isPredefinedType(current)) finishToken(NodeKind.PredefinedType);
  else if (current === TokenKind.OpenParen) parseTupleType();
  else if (current === TokenKind.DelegateKeyword && peek() === TokenKind.Star) parseFunctionPointerType();
  else missing("a type");
}

function parseTypeSuffixes(start: number, place: TypePlace): void {
  for (;;) {
    if (current === TokenKind.Question) {
      if (kindAt(position - 1) === TokenKind.Question || !isNullableMark(position, place)) return;
      advance();
      finish(NodeKind.NullableType, start, NONE, 0);
    } else if (current === TokenKind.Star && isPointerMark(position, place)) {
      advance();
      finish(NodeKind.PointerType, start, NONE, 0);
    } else if (startsRank(place)) {
      while (startsRank(place)) parseArrayRank();
      finish(NodeKind.ArrayType, start, NONE, 0);
    } else return;
  }
}

function startsRank(place: TypePlace): boolean {
  return current === TokenKind.OpenBracket && (place === TypePlace.AfterNew || isEmptyRank(position));
}

function parseArrayRank(): void {
  const start = advance();
  if (isEmptyRank(start)) while (at(TokenKind.Comma)) advance();
  parseList(parseExpression, TokenKind.CloseBracket, false);
  finish(NodeKind.ArrayRank, start, start, 0);
}

/** Stops before the dot at `limit`, if one is given. */
export function parseName(place = TypePlace.Ordinary, limit = NONE): void {
  const start = position;
  const aliased = current === TokenKind.Identifier && peek() === TokenKind.ColonColon;
  if (aliased) {
    advance();
    advance();
  }
  parseSimpleName(place);
  if (aliased) finish(NodeKind.AliasQualifiedName, start, start, 0);
  while (position !== limit && accept(TokenKind.Dot)) {
    parseSimpleName(place);
    finish(NodeKind.QualifiedName, start, NONE, 0);
  }
}

function parseSimpleName(place: TypePlace): void {
  if (current !== TokenKind.Identifier) return missing("a name");
  // In `x is A < b` the `<` is a comparison.
  const mayCompare = place === TypePlace.Pattern || place === TypePlace.AfterAs;
  if (peek() === TokenKind.Less && (!mayCompare || scanTypeArguments(position + 1) !== NONE)) parseGenericName();
  else finishToken(NodeKind.IdentifierName);
}

export function parseGenericName(): void {
  const start = advance();
  advance();
  const omitted = current === TokenKind.Comma || current === TokenKind.Greater;
  do {
    if (omitted) finishEmpty(NodeKind.OmittedType);
    else parseValueType();
  } while (accept(TokenKind.Comma));
  expect(TokenKind.Greater);
  finish(NodeKind.GenericName, start, start, 0);
}

function parseTupleType(): void {
  const start = advance();
  parseTupleElement();
  expect(TokenKind.Comma);
  do parseTupleElement();
  while (accept(TokenKind.Comma));
  expect(TokenKind.CloseParen);
  finish(NodeKind.TupleType, start, NONE, 0);
}

function parseTupleElement(): void {
  const start = position;
  if (kindAt(start - 1) !== TokenKind.OpenParen && kindAt(start - 1) !== TokenKind.Comma) return;
  parseType();
  finish(NodeKind.TupleElement, start, current === TokenKind.Identifier ? advance() : NONE, 0);
}

function parseFunctionPointerType(): void {
  const start = advance();
  advance();
  if (!acceptWord(Word.Managed) && acceptWord(Word.Unmanaged) && accept(TokenKind.OpenBracket)) {
    parseList(() => expect(TokenKind.Identifier), TokenKind.CloseBracket, false);
  }
  expect(TokenKind.Less);
  do {
    const parameter = position;
    const modifiers = parseReferenceModifiers();
    parseType();
    finish(NodeKind.Parameter, parameter, NONE, modifiers);
  } while (accept(TokenKind.Comma));
  expect(TokenKind.Greater);
  finish(NodeKind.FunctionPointerType, start, NONE, 0);
}

/** `ref`, `ref readonly`, `out`, `in` or nothing. */
export function parseReferenceModifiers(): Modifier {
  if (accept(TokenKind.RefKeyword))
    return accept(TokenKind.ReadonlyKeyword) ? Modifier.Ref | Modifier.Readonly : Modifier.Ref;
  if (accept(TokenKind.OutKeyword)) return Modifier.Out;
  return accept(TokenKind.InKeyword) ? Modifier.In : Modifier.None;
}
