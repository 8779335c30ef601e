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
import { parseMember } from "./members";
import { parseArgumentList } from "./primaries";
import {
  parseAttributeLists,
  parseConstraintClauses,
  parseInitializer,
  parseParameterList,
  parseReceiverList,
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
  if (wordAt(token) === Word.Record && context.languageVersion >= 9) {
    return next === TokenKind.Identifier || next === TokenKind.ClassKeyword || next === TokenKind.StructKeyword;
  }
  return (
    wordAt(token) === Word.Extension &&
    context.languageVersion >= 14 &&
    (next === TokenKind.OpenParen || next === TokenKind.Less)
  );
}

export function parseTypeDeclaration(start: number, modifiers: Modifier): void {
  if (accept(TokenKind.EnumKeyword)) return parseEnum(start, modifiers);
  if (accept(TokenKind.DelegateKeyword)) return parseDelegate(start, modifiers);
  if (acceptWord(Word.Extension)) return parseExtensionBlock(start, modifiers);
  if (acceptWord(Word.Record)) modifiers |= Modifier.Record;
  let kind = NodeKind.Class;
  if (accept(TokenKind.StructKeyword)) kind = NodeKind.Struct;
  else if (accept(TokenKind.InterfaceKeyword)) kind = NodeKind.Interface;
  else accept(TokenKind.ClassKeyword);
  const name = expect(TokenKind.Identifier);
  parseTypeParameterList();
  if (current === TokenKind.OpenParen) parseParameterList();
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
  parseReceiverList();
  parseConstraintClauses();
  parseTypeBody(parseMembers);
  finish(NodeKind.ExtensionBlock, start, keyword, modifiers);
}
