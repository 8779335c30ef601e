import { Modifier, NONE, NodeKind, TokenKind } from "../kinds";
import { Word } from "../lexer/words";
import {
  accept,
  acceptWord,
  at,
  context,
  current,
  expect,
  finish,
  kindAt,
  parseList,
  position,
  wordAt,
} from "./cursor";
import { parseExpression } from "./expressions";
import { endsExpression, scanType, scanTypeArguments } from "./lookahead";
import { parseMember } from "./members";
import { parseArgumentList } from "./primaries";
import {
  parseAttributeLists,
  parseConstraintClauses,
  parseInitializer,
  parseParameterList,
  parseUnnamedParameterList,
  parseTypeParameterList,
} from "./signatures";
import { parseType } from "./types";

/** Whether a type or an extension block starts at the token, its modifiers having been passed. */
export function startsTypeDeclaration(token: number): boolean {
  const next = kindAt(token + 1);
  switch (kindAt(token)) {
    case TokenKind.ClassKeyword:
    case TokenKind.StructKeyword:
    case TokenKind.InterfaceKeyword:
    case TokenKind.EnumKeyword:
      return true;
    case TokenKind.DelegateKeyword:
      return next !== TokenKind.Star;
  }
  if (wordAt(token) === Word.Union && context.languageVersion > 14)
    return next === TokenKind.Identifier && startsUnionRest(token + 2);
  if (wordAt(token) === Word.Record && context.languageVersion >= 9) {
    return next === TokenKind.Identifier || next === TokenKind.ClassKeyword || next === TokenKind.StructKeyword;
  }
  return (
    wordAt(token) === Word.Extension &&
    context.languageVersion >= 14 &&
    (next === TokenKind.OpenParen || next === TokenKind.Less)
  );
}

/** Unlike a method or field of a type called `union`, the cases have no names. */
function startsUnionRest(token: number): boolean {
  if (kindAt(token) === TokenKind.Less) token = scanTypeArguments(token);
  if (token === NONE || kindAt(token) !== TokenKind.OpenParen) return false;
  const end = scanType(token + 1);
  return end !== NONE && endsExpression(kindAt(end));
}

export function parseTypeDeclaration(start: number, modifiers: Modifier): void {
  if (accept(TokenKind.EnumKeyword)) return parseEnum(start, modifiers);
  if (accept(TokenKind.DelegateKeyword)) return parseDelegate(start, modifiers);
  if (acceptWord(Word.Extension)) return parseExtensionBlock(start, modifiers);
  const isUnion = acceptWord(Word.Union);
  if (!isUnion && acceptWord(Word.Record)) modifiers |= Modifier.Record;
  let kind = NodeKind.Class;
  if (isUnion || accept(TokenKind.StructKeyword)) kind = NodeKind.Struct;
  else if (accept(TokenKind.InterfaceKeyword)) kind = NodeKind.Interface;
  else accept(TokenKind.ClassKeyword);
  const name = expect(TokenKind.Identifier);
  parseTypeParameterList();
  if (isUnion) parseUnnamedParameterList();
  else if (current === TokenKind.OpenParen) parseParameterList();
  parseBaseList();
  parseConstraintClauses();
  parseTypeBody(parseMembers);
  finish(kind, start, name, modifiers);
}

function parseBaseList(): void {
  const start = position;
  if (!accept(TokenKind.Colon)) return;
  parseType();
  if (current === TokenKind.OpenParen) parseArgumentList();
  while (accept(TokenKind.Comma)) parseType();
  finish(NodeKind.BaseList, start, NONE, 0);
}

/** `parseContent` passes the closing brace too. */
function parseTypeBody(parseContent: () => void): void {
  if (accept(TokenKind.Semicolon) || expect(TokenKind.OpenBrace) === NONE) return;
  parseContent();
  accept(TokenKind.Semicolon);
}

function parseMembers(): void {
  while (!at(TokenKind.CloseBrace) && !at(TokenKind.EndOfFile) && !at(TokenKind.NamespaceKeyword)) parseMember();
  expect(TokenKind.CloseBrace);
}

function parseEnum(start: number, modifiers: Modifier): void {
  const name = expect(TokenKind.Identifier);
  parseBaseList();
  parseTypeBody(() => parseList(parseEnumMember, TokenKind.CloseBrace, true));
  finish(NodeKind.Enum, start, name, modifiers);
}

function parseEnumMember(): void {
  const start = position;
  parseAttributeLists();
  const name = expect(TokenKind.Identifier);
  parseInitializer(parseExpression);
  finish(NodeKind.EnumMember, start, name, 0);
}

function parseDelegate(start: number, modifiers: Modifier): void {
  parseType();
  const name = expect(TokenKind.Identifier);
  parseTypeParameterList();
  parseParameterList();
  parseConstraintClauses();
  expect(TokenKind.Semicolon);
  finish(NodeKind.Delegate, start, name, modifiers);
}

function parseExtensionBlock(start: number, modifiers: Modifier): void {
  const keyword = position - 1;
  parseTypeParameterList();
  parseUnnamedParameterList();
  parseConstraintClauses();
  parseTypeBody(parseMembers);
  finish(NodeKind.ExtensionBlock, start, keyword, modifiers);
}
