import { InputError } from "../text/input-error";
import { evaluate, operandsOf, substitute, symbolsOf, type Condition, type Defines } from "./conditions";
import { MAX_SATISFY_STEPS } from "./limits";

/**
 * The symbols nearest to `baseDefines` that make the condition true; undefined if none do. A search that reaches
 * MAX_SATISFY_STEPS gives the best answer so far, or throws an InputError if it has none.
 */
export function satisfy(condition: Condition, baseDefines: Defines): Set<string> | undefined {
  const flips = findFewestFlips(condition, baseDefines);
  if (!flips) return undefined;
  const defines = new Set(baseDefines);
  for (const symbol of flips) flip(defines, symbol);
  return defines;
}

export function flip(defines: Set<string>, symbol: string): void {
  if (!defines.delete(symbol)) defines.add(symbol);
}

/** Branch and bound, with literals propagated first: the usual conjunction of symbols needs no guess at all. */
export function findFewestFlips(condition: Condition, base: Defines): string[] | undefined {
  let best: string[] | undefined;
  const pending = [{ rest: condition, flips: [] as string[] }];
  for (let steps = 0; pending.length > 0; steps++) {
    if (steps > MAX_SATISFY_STEPS) {
      if (best) break;
      throw new InputError(undefined, `an #if condition takes more than ${MAX_SATISFY_STEPS} steps to solve`);
    }
    const { rest, flips } = pending.pop()!;
    if (evaluate(rest, base)) {
      if (!best || flips.length < best.length) best = flips;
      continue;
    }
    if (rest === false || (best && flips.length + 1 >= best.length)) continue;
    for (const values of chooseValues(rest, base)) {
      const flipped = [...values.keys()].filter((symbol) => values.get(symbol) !== base.has(symbol));
      pending.push({ rest: substitute(rest, (symbol) => values.get(symbol) ?? symbol), flips: [...flips, ...flipped] });
    }
  }
  return best;
}

/** The assignments to try for a condition that is false so far, the most promising last. */
function chooseValues(condition: Condition, base: Defines): Map<string, boolean>[] {
  const parts = operandsOf(condition, "and");
  const forced = new Map<string, boolean>();
  for (const part of parts) {
    if (typeof part === "string") forced.set(part, true);
    else if (typeof part === "object" && "not" in part && typeof part.not === "string") forced.set(part.not, false);
  }
  if (forced.size > 0) return [forced];
  const [symbol] = symbolsOf(parts.find((part) => !evaluate(part, base))!);
  if (symbol === undefined) return [];
  return [base.has(symbol), !base.has(symbol)].map((value) => new Map([[symbol, value]]));
}
