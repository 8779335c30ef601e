import { allOf, and, anyOf, not, or, type Condition } from "../conditions";
import { MAX_NESTING } from "../limits";
import { endOfLine, report, skipSpaces, text } from "./buffers";
import { readIdentifier } from "./identifiers";

/** `A == B` is written out with two copies of each side, so a test doubles in size with each one that nests. */
const MAX_COMPARISONS = 10;

let position = 0;
let comparisons = 0;

/** Reads the rest of an `#if` or `#elif` line. */
export function readTest(start: number): Condition {
  position = start;
  comparisons = 0;
  const test = readOr(0);
  expectEndOfDirective(position);
  return test;
}

/** Reads the rest of a `#define` or `#undef` line. */
export function readSymbol(start: number): string | undefined {
  const symbol = readIdentifier(skipSpaces(start));
  if (symbol) expectEndOfDirective(symbol.end);
  else report(start, "expected a symbol");
  return symbol?.value;
}

export function expectEndOfDirective(start: number): void {
  const rest = skipSpaces(start);
  if (rest !== endOfLine(rest) && !text.startsWith("//", rest)) report(rest, "expected the end of the directive");
}

function accept(operator: string): boolean {
  position = skipSpaces(position);
  if (!text.startsWith(operator, position)) return false;
  position += operator.length;
  return true;
}

function readOr(depth: number): Condition {
  const parts = [readAnd(depth)];
  while (accept("||")) parts.push(readAnd(depth));
  return anyOf(parts);
}

function readAnd(depth: number): Condition {
  const parts = [readEquality(depth)];
  while (accept("&&")) parts.push(readEquality(depth));
  return allOf(parts);
}

function readEquality(depth: number): Condition {
  let left = readOperand(depth);
  for (;;) {
    const equal = accept("==");
    if (!equal && !accept("!=")) return left;
    const right = equal ? readOperand(depth) : not(readOperand(depth));
    if (typeof right !== "boolean" && ++comparisons > MAX_COMPARISONS) {
      return giveUp(`the condition has more than ${MAX_COMPARISONS} comparisons`);
    }
    left = or(and(left, right), and(not(left), not(right)));
  }
}

function readOperand(depth: number): Condition {
  if (depth > MAX_NESTING) return giveUp(`the condition is nested more than ${MAX_NESTING} deep`);
  if (accept("!")) return not(readOperand(depth + 1));
  if (accept("(")) {
    const inner = readOr(depth + 1);
    return accept(")") ? inner : giveUp("expected `)`");
  }
  const symbol = readIdentifier(position);
  if (!symbol) return giveUp("expected a symbol");
  position = symbol.end;
  // The compiler reads these two in any letter case.
  const lowerCase = symbol.value.toLowerCase();
  return lowerCase === "true" || (lowerCase !== "false" && symbol.value);
}

function giveUp(message: string): Condition {
  report(position, message);
  position = endOfLine(position);
  return false;
}
