// The places where the same tokens could start two different expressions, decided as the compiler decides them.
import { isPredefinedType, NONE, TokenKind } from "../kinds";
import { Word } from "../lexer/words";
import { afterClosing, context, kindAt, setValueAt, stepOver, valueAt, wordAt } from "./cursor";
import {
  endsExpression,
  isScopedModifier,
  scanDesignation,
  scannedShape,
  scanType,
  scanTypeArguments,
  startsExpression,
  startsOnlyOperand,
  TypeShape,
} from "./lookahead";
import { startsWithExpression } from "./operators";

/** How a `?` is read; kept as the token's value. */
export const enum Question {
  Undecided,
  /** `c ? [x] : y` */
  BeforeCollection,
  /** `a?[x]` */
  ConditionalAccess,
  /** `T? (x) => y` */
  NullableReturnType,
}

/** How far past `? [...]` a `:` is looked for, which keeps a long chain of `a?[i]` linear. */
const MAX_STEPS_TO_COLON = 64;

export function isCast(open: number): boolean {
  const close = scanType(open + 1);
  if (close === NONE || kindAt(close) !== TokenKind.CloseParen) return false;
  const shape = scannedShape;
  const operand = close + 1;
  if (context.inPattern && continuesPattern(operand)) return false;
  if (shape > TypeShape.Tuple) return startsExpression(operand) || !context.inPattern;
  switch (kindAt(operand)) {
    case TokenKind.OpenBracket:
      return shape !== TypeShape.Name || kindAt(operand + 1) === TokenKind.CloseBracket;
    case TokenKind.Bang:
      return true;
    default:
      return startsOnlyOperand(operand) && !startsWithExpression(operand);
  }
}

function continuesPattern(token: number): boolean {
  const word = wordAt(token);
  return word === Word.And || word === Word.Or || word === Word.When;
}

/** Whether the `<` after a name in an expression opens type arguments: `F<A>(x)` against `a < b > c`. */
export function opensTypeArguments(less: number): boolean {
  const next = scanTypeArguments(less);
  if (next === NONE) return false;
  if (isPredefinedType(kindAt(next - 2))) return true;
  switch (kindAt(next)) {
    case TokenKind.OpenParen:
    case TokenKind.OpenBracket:
    case TokenKind.Ampersand:
    case TokenKind.Caret:
      return true;
    case TokenKind.Greater:
    case TokenKind.GreaterEquals:
      return false;
    default:
      return !startsExpression(next);
  }
}

export function readsAsConditionalAccess(question: number): boolean {
  if (kindAt(question + 1) !== TokenKind.OpenBracket) return false;
  if (valueAt(question) === Question.Undecided) {
    const hasColon = findsOwnColon(afterClosing(question + 1));
    setValueAt(question, hasColon ? Question.BeforeCollection : Question.ConditionalAccess);
  }
  return valueAt(question) === Question.ConditionalAccess;
}

function findsOwnColon(token: number): boolean {
  // A collection expression has no members.
  if (kindAt(token) === TokenKind.Dot) return false;
  let inner = 0;
  for (let steps = 0; steps < MAX_STEPS_TO_COLON && !endsExpression(kindAt(token)); steps++) {
    if (kindAt(token) === TokenKind.Colon && inner-- === 0) return true;
    if (kindAt(token) === TokenKind.Question && kindAt(token + 1) !== TokenKind.Dot) inner++;
    token = stepOver(token);
  }
  return false;
}

/** In `c ? a?[i] : b` the inner `?` took the only colon. Makes the first such one an access, if there is one. */
export function rereadQuestion(start: number, end: number): boolean {
  for (let token = start; token < end; token = stepOver(token)) {
    if (kindAt(token) !== TokenKind.Question || valueAt(token) !== Question.BeforeCollection) continue;
    setValueAt(token, Question.ConditionalAccess);
    return true;
  }
  return false;
}

/** The token after `T x` or `var (x, y)`, or NONE. In a tuple, `a * b` is a product. */
export function scanDeclarationExpression(start: number, inTuple: boolean): number {
  if (isScopedModifier(start)) start++;
  const designation = scanType(start);
  if (designation === NONE || (inTuple && scannedShape === TypeShape.Pointer)) return NONE;
  if (kindAt(designation) === TokenKind.OpenParen && (designation !== start + 1 || wordAt(start) !== Word.Var))
    return NONE;
  return scanDesignation(designation);
}
