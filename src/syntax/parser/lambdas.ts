import { isPredefinedType, Modifier, NONE, NodeKind, TokenKind } from "../kinds";
import { Word } from "../lexer/words";
import { Question } from "./ambiguities";
import {
  advance,
  afterClosing,
  context,
  current,
  expect,
  finish,
  finishToken,
  kindAt,
  peek,
  position,
  valueAt,
  wordAt,
} from "./cursor";
import { parseExpression } from "./expressions";
import { scannedShape, scanType, TypeShape } from "./lookahead";
import { parseAttributeLists, parseLambdaParameterList, parseParameterList } from "./signatures";
import { parseBlock } from "./statements";
import { parseType } from "./types";

export function startsLambda(token: number): boolean {
  while (kindAt(token) === TokenKind.OpenBracket) token = afterClosing(token);
  while (isLambdaModifier(token)) token++;
  const kind = kindAt(token);
  if (kind === TokenKind.Identifier && kindAt(token + 1) === TokenKind.Arrow) return true;
  if (startsParameters(token)) return true;
  const parameters = scanType(token);
  if (parameters === NONE || !startsParameters(parameters)) return false;
  if (scannedShape !== TypeShape.Nullable || isPredefinedType(kind)) return true;
  // `c ? (x) => y : z` is first tried as a conditional.
  return valueAt(parameters - 1) === Question.NullableReturnType;
}

function startsParameters(token: number): boolean {
  return kindAt(token) === TokenKind.OpenParen && kindAt(afterClosing(token)) === TokenKind.Arrow;
}

function isLambdaModifier(token: number): boolean {
  if (kindAt(token) === TokenKind.StaticKeyword) return true;
  return wordAt(token) === Word.Async && kindAt(token + 1) !== TokenKind.Arrow;
}

function parseLambdaModifiers(): Modifier {
  let modifiers = Modifier.None;
  while (isLambdaModifier(position))
    modifiers |= kindAt(advance()) === TokenKind.StaticKeyword ? Modifier.Static : Modifier.Async;
  return modifiers;
}

export function parseLambda(): void {
  const start = position;
  parseAttributeLists();
  const modifiers = parseLambdaModifiers();
  if (current === TokenKind.Identifier && peek() === TokenKind.Arrow) {
    finishToken(NodeKind.Parameter);
    finish(NodeKind.ParameterList, position - 1, NONE, 0);
  } else {
    if (!startsParameters(position)) parseType();
    parseLambdaParameterList();
  }
  const arrow = expect(TokenKind.Arrow);
  parseFunctionBody(current === TokenKind.OpenBrace ? parseBlock : parseExpression, modifiers);
  finish(NodeKind.Lambda, start, arrow, modifiers);
}

export function startsAnonymousMethod(token: number): boolean {
  while (isLambdaModifier(token)) token++;
  return kindAt(token) === TokenKind.DelegateKeyword;
}

export function parseAnonymousMethod(): void {
  const start = position;
  const modifiers = parseLambdaModifiers();
  const keyword = advance();
  if (current === TokenKind.OpenParen) parseParameterList();
  parseFunctionBody(parseBlock, modifiers);
  finish(NodeKind.AnonymousMethod, start, keyword, modifiers);
}

/** The function's modifiers decide what `await` is within it. */
export function parseFunctionBody(parseBody: () => void, modifiers: Modifier): void {
  const wasAsync = context.inAsync;
  context.inAsync = (modifiers & Modifier.Async) !== 0;
  parseBody();
  context.inAsync = wasAsync;
}
