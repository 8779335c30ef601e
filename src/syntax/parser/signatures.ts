// The parts that several kinds of declaration share.
import { Modifier, NONE, NodeKind, TokenKind } from "../kinds";
import { Word } from "../lexer/words";
import { parseVariableValue } from "./creation";
import {
  accept,
  acceptWord,
  advance,
  at,
  context,
  current,
  expect,
  fail,
  finish,
  kindAt,
  missing,
  moveTo,
  parseList,
  peek,
  position,
  stepOver,
  wordAt,
} from "./cursor";
import { parseExpression } from "./expressions";
import { parseFunctionBody } from "./lambdas";
import { endsExpression, isScopedModifier, scanTypeArguments } from "./lookahead";
import { parseArgument, parseArgumentList, parseLabel } from "./primaries";
import { parseBlock } from "./statements";
import { parseName, parseReferenceModifiers, parseType, parseValueType } from "./types";

export function parseAttributeLists(): void {
  while (current === TokenKind.OpenBracket) parseAttributeList();
}

export function parseAttributeList(): void {
  const start = advance();
  const target = peek() === TokenKind.Colon ? start + 1 : NONE;
  if (target !== NONE) moveTo(target + 2);
  if (current === TokenKind.CloseBracket) fail("expected an attribute");
  parseList(parseAttribute, TokenKind.CloseBracket, true);
  finish(NodeKind.AttributeList, start, target, 0);
}

function parseAttribute(): void {
  const start = position;
  parseName();
  if (current === TokenKind.OpenParen) parseArgumentList(parseAttributeArgument);
  finish(NodeKind.Attribute, start, NONE, 0);
}

function parseAttributeArgument(): void {
  const name = parseLabel(TokenKind.Equals);
  if (name === NONE) return parseArgument();
  parseExpression();
  finish(NodeKind.Argument, name, name, Modifier.NameEquals);
}

export function parseTypeParameterList(): void {
  const start = position;
  if (!accept(TokenKind.Less)) return;
  do {
    const parameter = position;
    parseAttributeLists();
    const variance = accept(TokenKind.InKeyword)
      ? Modifier.In
      : accept(TokenKind.OutKeyword)
        ? Modifier.Out
        : Modifier.None;
    finish(NodeKind.TypeParameter, parameter, expect(TokenKind.Identifier), variance);
  } while (accept(TokenKind.Comma));
  expect(TokenKind.Greater);
  finish(NodeKind.TypeParameterList, start, NONE, 0);
}

export function parseConstraintClauses(): void {
  while (wordAt(position) === Word.Where) {
    const start = advance();
    const name = expect(TokenKind.Identifier);
    expect(TokenKind.Colon);
    do parseConstraint();
    while (accept(TokenKind.Comma));
    finish(NodeKind.ConstraintClause, start, name, 0);
  }
}

function parseConstraint(): void {
  const start = position;
  if (accept(TokenKind.NewKeyword)) {
    expect(TokenKind.OpenParen);
    expect(TokenKind.CloseParen);
  } else if (accept(TokenKind.ClassKeyword)) accept(TokenKind.Question);
  else if (peek() === TokenKind.RefKeyword && acceptWord(Word.Allows)) {
    advance();
    expect(TokenKind.StructKeyword);
  } else if (!accept(TokenKind.StructKeyword) && !accept(TokenKind.DefaultKeyword)) return parseType();
  finish(NodeKind.KeywordConstraint, start, start, 0);
}

export function parseParameterList(parseItem = parseParameter, open = TokenKind.OpenParen): void {
  const start = position;
  if (!accept(open)) return missing(open === TokenKind.OpenParen ? "`(`" : "`[`");
  parseList(parseItem, open === TokenKind.OpenParen ? TokenKind.CloseParen : TokenKind.CloseBracket, false);
  finish(NodeKind.ParameterList, start, NONE, 0);
}

export function parseLambdaParameterList(): void {
  parseParameterList(() => parseParameter(Optional.Type));
}

export function parseUnnamedParameterList(): void {
  parseParameterList(() => parseParameter(Optional.Name));
}

const enum Optional {
  Nothing,
  Type,
  Name,
}

export function parseParameter(optional = Optional.Nothing): void {
  const start = position;
  parseAttributeLists();
  const modifiers = parseParameterModifiers(optional);
  if (accept(TokenKind.ArglistKeyword)) return finish(NodeKind.Parameter, start, NONE, modifiers);
  if (optional !== Optional.Type || !isUntypedParameter(position)) parseValueType();
  const name = optional === Optional.Name && current !== TokenKind.Identifier ? NONE : expect(TokenKind.Identifier);
  parseInitializer(parseExpression);
  finish(NodeKind.Parameter, start, name, modifiers);
}

function isUntypedParameter(token: number): boolean {
  return (
    kindAt(token) === TokenKind.Identifier &&
    (endsExpression(kindAt(token + 1)) || kindAt(token + 1) === TokenKind.Equals)
  );
}

function parseParameterModifiers(optional: Optional): Modifier {
  for (let modifiers = Modifier.None; ;) {
    const start = position;
    if (accept(TokenKind.ThisKeyword)) modifiers |= Modifier.This;
    else if (accept(TokenKind.ParamsKeyword)) modifiers |= Modifier.Params;
    else if (
      isScopedModifier(start) ||
      (optional === Optional.Type && wordAt(start) === Word.Scoped && isUntypedParameter(start + 1))
    ) {
      advance();
      modifiers |= Modifier.Scoped;
    } else modifiers |= parseReferenceModifiers();
    if (position === start) return modifiers;
  }
}

export function parseInitializer(parseValue = context.skipBodies ? skipValue : parseVariableValue): void {
  const start = position;
  if (!accept(TokenKind.Equals)) return;
  parseValue();
  finish(NodeKind.Initializer, start, start, 0);
}

/** Stops at the `;`, or at a comma before another variable; other commas are in type arguments or `orderby`. */
function skipValue(): void {
  const start = position;
  while (current === TokenKind.Comma ? !isUntypedParameter(position + 1) : !endsExpression(current)) {
    const afterArguments = current === TokenKind.Less ? scanTypeArguments(position) : NONE;
    moveTo(afterArguments === NONE ? stepOver(position) : afterArguments);
  }
  finish(NodeKind.Skipped, start, NONE, 0);
}

/** The declarators after a type that began at `start`. */
export function parseDeclarators(start: number, modifiers = Modifier.None): void {
  do {
    const declarator = position;
    const name = expect(TokenKind.Identifier);
    if (current === TokenKind.OpenBracket) {
      if (!(modifiers & Modifier.Fixed)) fail("an array's brackets belong after its type");
      parseArgumentList();
    }
    parseInitializer();
    finish(NodeKind.VariableDeclarator, declarator, name, 0);
  } while (accept(TokenKind.Comma));
  finish(NodeKind.VariableDeclaration, start, NONE, modifiers & Modifier.Scoped);
}

/** All of a method or local function that follows its name. */
export function parseMethodRest(modifiers: Modifier): void {
  parseTypeParameterList();
  parseParameterList();
  parseConstraintClauses();
  parseBody(modifiers);
}

/** A block, `=> value;` or `;`. */
export function parseBody(modifiers: Modifier): void {
  if (at(TokenKind.OpenBrace)) return parseFunctionBody(parseBlock, modifiers);
  if (at(TokenKind.Arrow)) parseFunctionBody(parseArrowBody, modifiers);
  expect(TokenKind.Semicolon);
}

function parseArrowBody(): void {
  const start = advance();
  if (context.skipBodies) skipValue();
  else parseExpression();
  finish(NodeKind.ArrowBody, start, start, 0);
}
