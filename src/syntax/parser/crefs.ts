import { isPredefinedType, Modifier, NONE, NodeKind, TokenKind } from "../kinds";
import {
  accept,
  advance,
  at,
  current,
  expect,
  finish,
  finishToken,
  kindAt,
  lastNodeKind,
  peek,
  position,
} from "./cursor";
import { TypePlace } from "./lookahead";
import { findLastDot, parseOverloadableOperator } from "./members";
import { parseParameterList } from "./signatures";
import { parseName, parseReferenceModifiers, parseType } from "./types";

export function parseCref(): void {
  const start = position;
  parseTarget();
  if (at(TokenKind.OpenParen) || at(TokenKind.OpenBracket)) parseParameterList(parseCrefParameter, current);
  // So far this was the `E.extension(Receiver)` of an extension member.
  if (lastNodeKind() === NodeKind.ParameterList && accept(TokenKind.Dot)) parseExtensionMember();
  finish(NodeKind.Cref, start, NONE, 0);
}

function parseExtensionMember(): void {
  const start = position;
  parseTarget();
  if (at(TokenKind.OpenParen)) parseParameterList(parseCrefParameter);
  finish(NodeKind.CrefExtensionMember, start, NONE, 0);
}

function parseTarget(): void {
  const start = position;
  if (isPredefinedType(current)) {
    finishToken(NodeKind.PredefinedType);
    if (!accept(TokenKind.Dot)) return;
    if (!at(TokenKind.Identifier)) return parseOperator(start);
    parseName();
    return finish(NodeKind.QualifiedName, start, NONE, 0);
  }
  if (current !== TokenKind.Identifier) return parseOperator(start);
  const dot = findLastDot(start);
  if (dot === NONE || kindAt(dot + 1) === TokenKind.Identifier) return parseName();
  parseName(TypePlace.Ordinary, dot);
  expect(TokenKind.Dot);
  parseOperator(start);
}

function parseOperator(start: number): void {
  if (at(TokenKind.ThisKeyword)) return finish(NodeKind.CrefOperator, start, advance(), 0);
  const converts =
    (at(TokenKind.ImplicitKeyword) || at(TokenKind.ExplicitKeyword)) && peek() === TokenKind.OperatorKeyword;
  const keyword = converts ? advance() : NONE;
  expect(TokenKind.OperatorKeyword);
  const modifiers = accept(TokenKind.CheckedKeyword) ? Modifier.Checked : Modifier.None;
  if (!converts) return finish(NodeKind.CrefOperator, start, parseOverloadableOperator(), modifiers);
  const type = position;
  parseType();
  finish(NodeKind.CrefConversionType, type, NONE, 0);
  finish(NodeKind.CrefOperator, start, keyword, modifiers);
}

function parseCrefParameter(): void {
  const start = position;
  const modifiers = parseReferenceModifiers();
  parseType();
  finish(NodeKind.Parameter, start, NONE, modifiers);
}
