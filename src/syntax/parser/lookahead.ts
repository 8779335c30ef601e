// Questions about the tokens ahead. None of these moves the cursor or makes a node.
import { isPredefinedType, NONE, TokenKind } from "../kinds";
import { Word } from "../lexer/words";
import { MAX_NESTING } from "../limits";
import { afterClosing, context, kindAt, wordAt } from "./cursor";

/** What the text that `scanType` passed ends as. Only the first three can also be read as expressions. */
export const enum TypeShape {
  Name,
  Generic,
  Tuple,
  Nullable,
  Pointer,
  Definite,
}

/** Where a type stands decides whether a `?`, `*` or `[` after it belongs to it. */
export const enum TypePlace {
  Ordinary,
  AfterAs,
  Pattern,
  AfterNew,
}

/** Set by each successful `scanType`. */
export let scannedShape = TypeShape.Name;

/** An identifier that is not a keyword at this place. */
export function isNameAt(token: number): boolean {
  if (kindAt(token) !== TokenKind.Identifier) return false;
  return !context.inQuery || !isQueryWord(wordAt(token));
}

function isQueryWord(word: Word): boolean {
  switch (word) {
    case Word.From:
    case Word.Where:
    case Word.Select:
    case Word.Group:
    case Word.Into:
    case Word.Orderby:
    case Word.Join:
    case Word.Let:
    case Word.On:
    case Word.Equals:
    case Word.By:
    case Word.Ascending:
    case Word.Descending:
      return true;
    default:
      return false;
  }
}

/** The token after the type that starts at `token`, or NONE. */
export function scanType(token: number, place = TypePlace.Ordinary, depth = 0): number {
  if (depth > MAX_NESTING) return NONE;
  if (kindAt(token) === TokenKind.RefKeyword) token += kindAt(token + 1) === TokenKind.ReadonlyKeyword ? 2 : 1;
  token = scanElementType(token, depth);
  if (token === NONE) return NONE;
  for (;;) {
    const kind = kindAt(token);
    if (kind === TokenKind.Question && scannedShape !== TypeShape.Nullable && isNullableMark(token, place)) {
      scannedShape = TypeShape.Nullable;
      token++;
    } else if (kind === TokenKind.Star && isPointerMark(token, place)) {
      scannedShape = TypeShape.Pointer;
      token++;
    } else if (kind === TokenKind.OpenBracket && isEmptyRank(token)) {
      scannedShape = TypeShape.Definite;
      token = afterClosing(token);
    } else return token;
  }
}

function scanElementType(token: number, depth: number): number {
  const kind = kindAt(token);
  if (kind === TokenKind.Identifier) return scanName(token, depth);
  if (kind === TokenKind.OpenParen) return scanTupleType(token, depth);
  if (kind === TokenKind.DelegateKeyword && kindAt(token + 1) === TokenKind.Star)
    return scanFunctionPointer(token, depth);
  scannedShape = TypeShape.Definite;
  return isPredefinedType(kind) ? token + 1 : NONE;
}

function scanName(token: number, depth: number): number {
  if (!isNameAt(token) || (context.inAsync && wordAt(token) === Word.Await)) return NONE;
  for (;;) {
    let shape = TypeShape.Name;
    if (kindAt(++token) === TokenKind.Less) {
      const end = scanTypeArguments(token, depth);
      if (end !== NONE) {
        token = end;
        shape = TypeShape.Generic;
      }
    }
    const kind = kindAt(token);
    if ((kind !== TokenKind.Dot && kind !== TokenKind.ColonColon) || kindAt(token + 1) !== TokenKind.Identifier) {
      scannedShape = shape;
      return token;
    }
    token++;
  }
}

/** The token after the `>` that closes the type arguments at `less`, or NONE. */
export function scanTypeArguments(less: number, depth = 0): number {
  let token = less + 1;
  while (kindAt(token) === TokenKind.Comma) token++;
  if (kindAt(token) === TokenKind.Greater) return token + 1;
  for (token = less; ;) {
    token = scanType(token + 1, TypePlace.Ordinary, depth + 1);
    if (token === NONE) return NONE;
    if (kindAt(token) !== TokenKind.Comma) return kindAt(token) === TokenKind.Greater ? token + 1 : NONE;
  }
}

function scanTupleType(token: number, depth: number): number {
  let elements = 0;
  do {
    token = scanType(token + 1, TypePlace.Ordinary, depth + 1);
    if (token === NONE) return NONE;
    if (kindAt(token) === TokenKind.Identifier) token++;
    elements++;
  } while (kindAt(token) === TokenKind.Comma);
  scannedShape = TypeShape.Tuple;
  return elements > 1 && kindAt(token) === TokenKind.CloseParen ? token + 1 : NONE;
}

function scanFunctionPointer(start: number, depth: number): number {
  let token = start + 2;
  if (kindAt(token) === TokenKind.Identifier) token++;
  if (kindAt(token) === TokenKind.OpenBracket) token = afterClosing(token);
  if (kindAt(token) !== TokenKind.Less) return NONE;
  do {
    if (kindAt(++token) === TokenKind.InKeyword || kindAt(token) === TokenKind.OutKeyword) token++;
    token = scanType(token, TypePlace.Ordinary, depth + 1);
    if (token === NONE) return NONE;
  } while (kindAt(token) === TokenKind.Comma);
  scannedShape = TypeShape.Definite;
  return kindAt(token) === TokenKind.Greater ? token + 1 : NONE;
}

/** `[]` or `[,,]`. */
export function isEmptyRank(open: number): boolean {
  let token = open + 1;
  while (kindAt(token) === TokenKind.Comma) token++;
  return kindAt(token) === TokenKind.CloseBracket;
}

export function isNullableMark(question: number, place: TypePlace): boolean {
  if (place === TypePlace.Ordinary) return true;
  const next = kindAt(question + 1);
  if (place === TypePlace.AfterNew) {
    return next === TokenKind.OpenParen || next === TokenKind.OpenBracket || next === TokenKind.OpenBrace;
  }
  // `x is T?[]` against `x is T ? [] : y`.
  if (next === TokenKind.OpenBracket) {
    return isEmptyRank(question + 1) && kindAt(afterClosing(question + 1)) !== TokenKind.Colon;
  }
  // `x is T? y)` cannot be a conditional.
  if (place === TypePlace.Pattern && isNameAt(question + 1) && endsExpression(kindAt(question + 2))) return true;
  return !startsExpression(question + 1);
}

export function isPointerMark(star: number, place: TypePlace): boolean {
  if (place !== TypePlace.Pattern) return true;
  return (
    kindAt(star + 1) === TokenKind.OpenBracket ||
    (kindAt(star + 1) === TokenKind.Star && kindAt(star + 2) === TokenKind.OpenBracket)
  );
}

export function endsExpression(kind: TokenKind): boolean {
  switch (kind) {
    case TokenKind.CloseParen:
    case TokenKind.CloseBracket:
    case TokenKind.CloseBrace:
    case TokenKind.Comma:
    case TokenKind.Semicolon:
    case TokenKind.InterpolationClose:
    case TokenKind.InterpolatedText:
    case TokenKind.EndOfFile:
      return true;
    default:
      return false;
  }
}

export function startsExpression(token: number): boolean {
  switch (kindAt(token)) {
    case TokenKind.Plus:
    case TokenKind.Minus:
    case TokenKind.Star:
    case TokenKind.Ampersand:
    case TokenKind.Caret:
    case TokenKind.PlusPlus:
    case TokenKind.MinusMinus:
    case TokenKind.DotDot:
    case TokenKind.OpenBracket:
    case TokenKind.Bang:
      return true;
    default:
      return startsOnlyOperand(token);
  }
}

/** Whether the token starts an expression and could not go on with one, but for the `(` of a call. */
export function startsOnlyOperand(token: number): boolean {
  const kind = kindAt(token);
  switch (kind) {
    case TokenKind.Identifier:
      return isNameAt(token) || startsQuery(token);
    case TokenKind.NumericLiteral:
    case TokenKind.CharacterLiteral:
    case TokenKind.StringLiteral:
    case TokenKind.InterpolatedStart:
    case TokenKind.OpenParen:
    case TokenKind.Tilde:
    case TokenKind.BaseKeyword:
    case TokenKind.CheckedKeyword:
    case TokenKind.DefaultKeyword:
    case TokenKind.DelegateKeyword:
    case TokenKind.FalseKeyword:
    case TokenKind.NewKeyword:
    case TokenKind.NullKeyword:
    case TokenKind.RefKeyword:
    case TokenKind.SizeofKeyword:
    case TokenKind.StackallocKeyword:
    case TokenKind.StaticKeyword:
    case TokenKind.ThisKeyword:
    case TokenKind.ThrowKeyword:
    case TokenKind.TrueKeyword:
    case TokenKind.TypeofKeyword:
    case TokenKind.UncheckedKeyword:
      return true;
    default:
      return isPredefinedType(kind) || kind >= TokenKind.ArglistKeyword;
  }
}

/** `from x in` or `from T x in`. */
export function startsQuery(token: number): boolean {
  if (wordAt(token) !== Word.From) return false;
  if (kindAt(token + 1) === TokenKind.Identifier && kindAt(token + 2) === TokenKind.InKeyword) return true;
  const name = scanType(token + 1);
  return name !== NONE && kindAt(name) === TokenKind.Identifier && kindAt(name + 1) === TokenKind.InKeyword;
}

/** The token after `x` or `(x, (y, _))`, or NONE. */
export function scanDesignation(token: number): number {
  if (kindAt(token) !== TokenKind.OpenParen) return isNameAt(token) ? token + 1 : NONE;
  const end = afterClosing(token);
  for (let inner = token + 1; inner < end; inner++) {
    const kind = kindAt(inner);
    const before = kindAt(inner - 1);
    const wantsOperand = before === TokenKind.OpenParen || before === TokenKind.Comma;
    if (
      wantsOperand
        ? kind !== TokenKind.Identifier && kind !== TokenKind.OpenParen
        : kind !== TokenKind.Comma && kind !== TokenKind.CloseParen
    )
      return NONE;
  }
  return end;
}

/** Whether `scoped` at that token is the modifier of what follows, and not itself a type or a name. */
export function isScopedModifier(token: number): boolean {
  if (wordAt(token) !== Word.Scoped) return false;
  const next = kindAt(token + 1);
  if (next === TokenKind.RefKeyword || next === TokenKind.OutKeyword || next === TokenKind.ParamsKeyword) return true;
  if (next === TokenKind.InKeyword) return scanType(token + 2) !== NONE;
  const name = scanType(token + 1);
  return name !== NONE && kindAt(name) === TokenKind.Identifier;
}
