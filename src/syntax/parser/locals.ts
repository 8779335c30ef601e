import { Modifier, NONE, NodeKind, TokenKind } from "../kinds";
import { Word } from "../lexer/words";
import { advance, afterClosing, current, expect, fail, finish, kindAt, peek, position, wordAt } from "./cursor";
import {
  endsExpression,
  isNameAt,
  isScopedModifier,
  scannedShape,
  scanType,
  startsQuery,
  TypeShape,
} from "./lookahead";
import { LOCAL_MODIFIERS, modifierAt, parseModifiers } from "./modifiers";
import { startsWithExpression } from "./operators";
import { parseAttributeLists, parseDeclarators, parseMethodRest } from "./signatures";
import { parseType, parseValueType } from "./types";

/** Whether a statement declares variables or a function. */
export function startsLocalDeclaration(token: number): boolean {
  while (kindAt(token) === TokenKind.OpenBracket) token = afterClosing(token);
  if (kindAt(token) === TokenKind.RefKeyword) return true;
  return (modifierAt(token) & LOCAL_MODIFIERS) !== 0 || startsVariables(token);
}

/** A type and then a name. */
export function startsVariables(token: number): boolean {
  const name = scanType(token);
  if (name === NONE || !isNameAt(name)) return isScopedModifier(token);
  const next = kindAt(name + 1);
  const endsDeclarator = next === TokenKind.Equals || endsExpression(next);
  // `a ? b : c` and `a * b + c` start the same way.
  if (scannedShape === TypeShape.Nullable || scannedShape === TypeShape.Pointer)
    return endsDeclarator || startsFunctionRest(name + 1);
  if (wordAt(token) === Word.Await) return endsDeclarator;
  return !startsWithExpression(name) && !startsQuery(token);
}

function startsFunctionRest(token: number): boolean {
  if (kindAt(token) === TokenKind.Less) return true;
  if (kindAt(token) !== TokenKind.OpenParen) return false;
  const body = kindAt(afterClosing(token));
  return body === TokenKind.OpenBrace || body === TokenKind.Arrow;
}

export function parseLocalDeclaration(start: number, modifiers: Modifier): void {
  parseAttributeLists();
  modifiers |= parseModifiers(LOCAL_MODIFIERS);
  const declaration = position;
  const scoped = parseScoped();
  parseType();
  if (current === TokenKind.Identifier && (peek() === TokenKind.OpenParen || peek() === TokenKind.Less)) {
    const name = advance();
    parseMethodRest(modifiers);
    return finish(NodeKind.LocalFunction, start, name, modifiers);
  }
  if (kindAt(position - 1) === TokenKind.VoidKeyword) fail("`void` cannot be used here", position - 1);
  parseDeclarators(declaration, scoped);
  expect(TokenKind.Semicolon);
  finish(NodeKind.LocalDeclaration, start, NONE, modifiers);
}

export function parseVariableDeclaration(): void {
  const start = position;
  const scoped = parseScoped();
  parseValueType();
  parseDeclarators(start, scoped);
}

function parseScoped(): Modifier {
  if (!isScopedModifier(position)) return Modifier.None;
  advance();
  return Modifier.Scoped;
}
