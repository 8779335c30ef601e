/** A boolean formula over preprocessor symbols, as plain JSON. A string is a symbol. */
export type Condition = boolean | string | { not: Condition } | { and: Condition[] } | { or: Condition[] };

export type Defines = ReadonlySet<string>;

export function not(condition: Condition): Condition {
  if (typeof condition === "boolean") return !condition;
  return typeof condition === "object" && "not" in condition ? condition.not : { not: condition };
}

export function and(...conditions: Condition[]): Condition {
  return allOf(conditions);
}

export function or(...conditions: Condition[]): Condition {
  return anyOf(conditions);
}

export function allOf(conditions: readonly Condition[]): Condition {
  if (conditions.includes(false)) return false;
  const parts = [...new Set(conditions)].filter((part) => part !== true);
  return parts.length > 1 ? { and: parts } : (parts[0] ?? true);
}

export function anyOf(conditions: readonly Condition[]): Condition {
  if (conditions.includes(true)) return true;
  const parts = [...new Set(conditions)].filter((part) => part !== false);
  return parts.length > 1 ? { or: parts } : (parts[0] ?? false);
}

export function evaluate(condition: Condition, defines: Defines): boolean {
  if (typeof condition === "boolean") return condition;
  if (typeof condition === "string") return defines.has(condition);
  if ("not" in condition) return !evaluate(condition.not, defines);
  if ("and" in condition) return condition.and.every((part) => evaluate(part, defines));
  return condition.or.some((part) => evaluate(part, defines));
}

/** The symbols that the condition mentions, added to `found`. */
export function symbolsOf(condition: Condition, found = new Set<string>()): Set<string> {
  if (typeof condition === "string") found.add(condition);
  else if (typeof condition === "object") for (const part of partsOf(condition)) symbolsOf(part, found);
  return found;
}

/** Puts `valueOf(symbol)` in place of each symbol, and folds constants. */
export function substitute(condition: Condition, valueOf: (symbol: string) => Condition): Condition {
  if (typeof condition === "boolean") return condition;
  if (typeof condition === "string") return valueOf(condition);
  if ("not" in condition) return not(substitute(condition.not, valueOf));
  const parts = partsOf(condition).map((part) => substitute(part, valueOf));
  return "and" in condition ? allOf(parts) : anyOf(parts);
}

/** The condition as C# text, the same whatever the order, grouping and repetition of operands. */
export function conditionKey(condition: Condition): string {
  if (typeof condition !== "object") return String(condition);
  if ("not" in condition) return `!${conditionKey(condition.not)}`;
  const operator = "and" in condition ? "and" : "or";
  const keys = [...new Set(operandsOf(condition, operator).map(conditionKey))].sort();
  return keys.length === 1 ? keys[0] : `(${keys.join(operator === "and" ? " && " : " || ")})`;
}

/** The operands of nested `and`s, or of nested `or`s, as one list. */
export function operandsOf(condition: Condition, operator: "and" | "or", found: Condition[] = []): Condition[] {
  if (typeof condition !== "object" || !(operator in condition)) found.push(condition);
  else for (const part of partsOf(condition)) operandsOf(part, operator, found);
  return found;
}

export function partsOf(condition: Exclude<Condition, boolean | string>): Condition[] {
  if ("not" in condition) return [condition.not];
  return "and" in condition ? condition.and : condition.or;
}
