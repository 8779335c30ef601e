import { MAX_EXPRESSION_DEPTH } from "../disk/limits";
import { closingBracket, parseTemplate, type Template, Unevaluated } from "./expression";

export type Condition =
  | { readonly kind: "and" | "or"; readonly operands: readonly Condition[] }
  | { readonly kind: "not"; readonly operand: Condition }
  | { readonly kind: "compare"; readonly operator: string; readonly left: Template; readonly right: Template }
  | { readonly kind: "call"; readonly name: string; readonly argument: Template }
  | { readonly kind: "value"; readonly value: Template };

/** Undefined if the text is not a condition. */
export function parseCondition(text: string): Condition | undefined {
  try {
    return new ConditionParser(text).parseAll();
  } catch (error) {
    if (error instanceof Unevaluated) return undefined;
    throw error;
  }
}

const KEYWORDS = { or: /or\b/iy, and: /and\b/iy };

class ConditionParser {
  private offset = 0;
  private depth = 0;

  constructor(private readonly text: string) {}

  parseAll(): Condition {
    const condition = this.parseChain("or");
    this.expect(/$/y);
    return condition;
  }

  private parseChain(kind: "and" | "or"): Condition {
    const operands: Condition[] = [];
    do operands.push(kind === "or" ? this.parseChain("and") : this.parseFactor());
    while (this.take(KEYWORDS[kind]));
    return operands.length === 1 ? operands[0] : { kind, operands };
  }

  private parseFactor(): Condition {
    if (++this.depth > MAX_EXPRESSION_DEPTH) throw new Unevaluated();
    const factor = this.parseUnary();
    this.depth--;
    return factor;
  }

  private parseUnary(): Condition {
    if (this.take(/!/y)) return { kind: "not", operand: this.parseFactor() };
    if (this.take(/\(/y)) return this.closed(this.parseChain("or"));
    const call = this.take(/([a-z]+)\s*\(/iy);
    if (call) return this.closed({ kind: "call", name: call[1].toLowerCase(), argument: this.parseOperand() });
    const left = this.parseOperand();
    const operator = this.take(/[=!<>]=|[<>]/y)?.[0];
    return operator ? { kind: "compare", operator, left, right: this.parseOperand() } : { kind: "value", value: left };
  }

  private closed(condition: Condition): Condition {
    this.expect(/\)/y);
    return condition;
  }

  private parseOperand(): Template {
    const word = this.take(/[\w.+-]+/y);
    if (word) return [word[0]];
    const start = this.offset;
    if (this.take(/'/y)) {
      while (this.text[this.offset] !== "'") this.skipCharacterOrReference();
      return parseTemplate(this.text.slice(start + 1, this.offset++));
    }
    if (!this.isAtReference()) throw new Unevaluated();
    this.skipCharacterOrReference();
    return parseTemplate(this.text.slice(start, this.offset));
  }

  /** A property function within quotes may hold quotes of its own. */
  private skipCharacterOrReference(): void {
    const last = this.isAtReference() ? closingBracket(this.text, this.offset + 1) : this.offset;
    if (last === -1 || last >= this.text.length) throw new Unevaluated();
    this.offset = last + 1;
  }

  private isAtReference(): boolean {
    return this.text[this.offset + 1] === "(" && "$@%".includes(this.text[this.offset]);
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    while (this.text.charCodeAt(this.offset) <= 32) this.offset++;
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.text);
    if (match) this.offset = pattern.lastIndex;
    return match;
  }

  private expect(pattern: RegExp): void {
    if (!this.take(pattern)) throw new Unevaluated();
  }
}
