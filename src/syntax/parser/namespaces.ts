import { Modifier, NONE, NodeKind, TokenKind } from "../kinds";
import { Word } from "../lexer/words";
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
  fail,
  finish,
  kindAt,
  leave,
  moveTo,
  peek,
  position,
  skipUnexpected,
  stepOver,
  wordAt,
} from "./cursor";
import { startsTypeDeclaration } from "./declarations";
import { parseFunctionBody } from "./lambdas";
import { startsVariables } from "./locals";
import { parseMember } from "./members";
import { reuseMember } from "./reuse";
import { LOCAL_MODIFIERS, modifierAt } from "./modifiers";
import { parseLabel } from "./primaries";
import { parseAttributeList } from "./signatures";
import { parseStatementOrSkip } from "./statements";
import { parseName, parseType } from "./types";

/** The parts of a file or namespace, in the order that they must have. */
const enum Part {
  ExternAlias,
  Using,
  Attribute,
  Statement,
  Member,
}

const OUT_OF_ORDER = [
  "`extern alias` must come before everything else",
  "a using directive must come before everything but `extern alias`",
  "assembly and module attributes must come before all declarations",
  "top-level statements must come before namespaces and types",
];

export function parseCompilationUnit(): void {
  parseParts("file", TokenKind.EndOfFile);
  advance();
  finish(NodeKind.CompilationUnit, 0, NONE, 0);
}

type Container = "file" | "block" | "file-scoped";

function parseParts(container: Container, close: TokenKind): void {
  const topLevel = container === "file";
  let reached = Part.ExternAlias;
  while (current !== close && current !== TokenKind.EndOfFile) {
    if (current === TokenKind.CloseBrace) {
      skipUnexpected("a declaration or the end of the file");
      continue;
    }
    let part = classifyPart(topLevel);
    if (part === Part.Statement && reached === Part.Member && startsVariables(position)) part = Part.Member;
    if (part < reached) fail(OUT_OF_ORDER[part]);
    else reached = part;
    if (part === Part.ExternAlias) parseExternAlias();
    else if (part === Part.Using) parseUsingDirective();
    else if (part === Part.Attribute) parseAttributeList();
    else if (part === Part.Statement) parseGlobalStatement();
    else if (current === TokenKind.NamespaceKeyword) parseNamespace(container, close);
    else if (!reuseMember()) parseMember();
  }
}

function classifyPart(topLevel: boolean): Part {
  if (current === TokenKind.UsingKeyword) {
    return topLevel && (peek() === TokenKind.OpenParen || startsVariables(position + 1)) ? Part.Statement : Part.Using;
  }
  if (wordAt(position) === Word.Global && peek() === TokenKind.UsingKeyword) return Part.Using;
  const nextWord = wordAt(position + 1);
  if (current === TokenKind.ExternKeyword && nextWord === Word.Alias && kindAt(position + 3) !== TokenKind.OpenParen)
    return Part.ExternAlias;
  if (
    current === TokenKind.OpenBracket &&
    (nextWord === Word.Assembly || nextWord === Word.Module) &&
    kindAt(position + 2) === TokenKind.Colon
  ) {
    if (!topLevel) fail("assembly and module attributes cannot be inside a namespace");
    return Part.Attribute;
  }
  return topLevel && !startsTopLevelMember(position) ? Part.Statement : Part.Member;
}

function startsTopLevelMember(token: number): boolean {
  while (kindAt(token) === TokenKind.OpenBracket) token = afterClosing(token);
  for (let modifier; (modifier = modifierAt(token)) !== Modifier.None; token++) {
    // These two also start `new T()` and `fixed (...)`.
    if (!(modifier & (LOCAL_MODIFIERS | Modifier.New | Modifier.Fixed))) return true;
  }
  return (
    kindAt(token) === TokenKind.NamespaceKeyword || (startsTypeDeclaration(token) && wordAt(token) !== Word.Extension)
  );
}

function parseExternAlias(): void {
  const start = position;
  moveTo(start + 2);
  const name = expect(TokenKind.Identifier);
  expect(TokenKind.Semicolon);
  finish(NodeKind.ExternAlias, start, name, 0);
}

function parseUsingDirective(): void {
  const start = position;
  let modifiers = acceptWord(Word.Global) ? Modifier.Global : Modifier.None;
  advance();
  if (accept(TokenKind.StaticKeyword)) modifiers |= Modifier.Static;
  if (accept(TokenKind.UnsafeKeyword)) modifiers |= Modifier.Unsafe;
  const alias = parseLabel(TokenKind.Equals);
  if (alias === NONE && !(modifiers & Modifier.Static)) parseName();
  else parseType();
  expect(TokenKind.Semicolon);
  finish(NodeKind.UsingDirective, start, alias, modifiers);
}

function parseNamespace(container: Container, outerClose: TokenKind): void {
  const start = advance();
  enter();
  parseName();
  const fileScoped = at(TokenKind.Semicolon);
  if (container === "file-scoped" || (fileScoped && container === "block"))
    fail("a file-scoped namespace must be the file's only one");
  const opener = fileScoped ? advance() : expect(TokenKind.OpenBrace);
  parseParts(fileScoped ? "file-scoped" : "block", fileScoped ? outerClose : TokenKind.CloseBrace);
  if (!fileScoped) {
    expect(TokenKind.CloseBrace);
    accept(TokenKind.Semicolon);
  }
  finish(fileScoped ? NodeKind.FileScopedNamespace : NodeKind.Namespace, start, opener, 0);
  leave();
}

function parseGlobalStatement(): void {
  const start = position;
  if (context.skipBodies) skipStatement();
  else parseFunctionBody(parseStatementOrSkip, Modifier.Async);
  finish(NodeKind.GlobalStatement, start, NONE, 0);
}

/** Stops after any `;` or `}`, since a type may come next. One statement may so be skipped in several pieces. */
function skipStatement(): void {
  const start = position;
  let last;
  do {
    last = current;
    moveTo(stepOver(position));
  } while (last !== TokenKind.Semicolon && last !== TokenKind.OpenBrace && current !== TokenKind.EndOfFile);
  finish(NodeKind.Skipped, start, NONE, 0);
}
