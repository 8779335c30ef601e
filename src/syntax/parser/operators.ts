import { TokenKind } from "../kinds";
import { Word } from "../lexer/words";
import { kindAt, touchesNext, wordAt } from "./cursor";

export enum Precedence {
  /** Of a token that is no binary operator. */
  None,
  Assignment,
  Conditional,
  Coalescing,
  ConditionalOr,
  ConditionalAnd,
  Or,
  Xor,
  And,
  Equality,
  Relational,
  Shift,
  Additive,
  Multiplicative,
  Switch,
  Range,
  Unary,
}

const PRECEDENCES = tabulatePrecedences();

function tabulatePrecedences(): Uint8Array {
  const table = new Uint8Array(256).fill(Precedence.Assignment, TokenKind.Equals, TokenKind.QuestionQuestionEquals + 1);
  const assign = (precedence: Precedence, ...kinds: TokenKind[]) => kinds.forEach((kind) => (table[kind] = precedence));
  assign(Precedence.Conditional, TokenKind.Question);
  assign(Precedence.Coalescing, TokenKind.QuestionQuestion);
  assign(Precedence.ConditionalOr, TokenKind.BarBar);
  assign(Precedence.ConditionalAnd, TokenKind.AmpersandAmpersand);
  assign(Precedence.Or, TokenKind.Bar);
  assign(Precedence.Xor, TokenKind.Caret);
  assign(Precedence.And, TokenKind.Ampersand);
  assign(Precedence.Equality, TokenKind.EqualsEquals, TokenKind.BangEquals);
  assign(Precedence.Relational, TokenKind.Less, TokenKind.LessEquals, TokenKind.Greater, TokenKind.GreaterEquals);
  assign(Precedence.Relational, TokenKind.IsKeyword, TokenKind.AsKeyword);
  assign(Precedence.Shift, TokenKind.LessLess);
  assign(Precedence.Additive, TokenKind.Plus, TokenKind.Minus);
  assign(Precedence.Multiplicative, TokenKind.Star, TokenKind.Slash, TokenKind.Percent);
  assign(Precedence.Switch, TokenKind.SwitchKeyword);
  assign(Precedence.Range, TokenKind.DotDot);
  return table;
}

/** Of the binary operator that starts at the token. */
export function precedenceAt(token: number): Precedence {
  const kind = kindAt(token);
  if (kind === TokenKind.Identifier) return startsWithExpression(token) ? Precedence.Switch : Precedence.None;
  if (kind !== TokenKind.Greater) return PRECEDENCES[kind];
  const last = afterOperator(token) - 1;
  if (last === token) return Precedence.Relational;
  return kindAt(last) === TokenKind.Greater ? Precedence.Shift : Precedence.Assignment;
}

export function startsWithExpression(token: number): boolean {
  return wordAt(token) === Word.With && kindAt(token + 1) === TokenKind.OpenBrace;
}

/** `>>`, `>>>`, `>>=` and `>>>=` are several tokens. */
export function afterOperator(start: number): number {
  let token = start;
  while (token < start + 2 && kindAt(token) === TokenKind.Greater && touchesNext(token)) {
    const next = kindAt(token + 1);
    if (next !== TokenKind.Greater && next !== TokenKind.GreaterEquals) break;
    token++;
  }
  return token + 1;
}
