import { InputError } from "../text/input-error";
import { and, not, or, partsOf, substitute, type Condition, type Defines } from "./conditions";
import { firstDirectiveFrom, type Directive } from "./directives";
import { NONE } from "./kinds";
import { MAX_CONDITION_SIZE, MAX_ELIF_CHAIN, MAX_NESTING } from "./limits";
import { scanDirectives } from "./parse";
import type { SyntaxTree } from "./tree";

const guardCache = new WeakMap<readonly Directive[], Condition[]>();

/** When the text at the offset is live, in terms of the symbols given to the compiler. */
export function conditionAt(tree: SyntaxTree, offset: number): Condition {
  const { directives } = tree;
  const previous = firstDirectiveFrom(directives, offset) - 1;
  if (previous < 0) return true;
  let guards = guardCache.get(directives);
  if (!guards) guardCache.set(directives, (guards = findGuards(directives)));
  return guards[previous];
}

/** Two sets of symbols give the same key for a text if and only if they make the same branches live. */
export function liveBranchKey(text: string, defines: Defines): string {
  if (!mayHaveBranches(text)) return "";
  const branches = scanDirectives(text, defines).filter(startsBranch);
  return branches.map((branch) => Number(branch.liveAfter)).join("");
}

/** `liveBranchKey` for one text. Sets that agree on the symbols in its `#if` lines share one scan. */
export function branchKeysOf(text: string): (defines: Defines) => string {
  const tests = text.match(/#[^\r\n#]*if[^\r\n]*/g)?.join("\n") ?? "";
  // An escape or an invisible character may spell a symbol otherwise.
  const isPlain = !/[\\\u0080-\uffff]/.test(tests);
  const keys = new Map<string, string>();
  return (defines) => {
    const relevant = [...defines].filter((symbol) => !isPlain || tests.includes(symbol)).join();
    if (!keys.has(relevant)) keys.set(relevant, liveBranchKey(text, defines));
    return keys.get(relevant)!;
  };
}

/** For each directive, the condition of the text that follows it. */
export function findGuards(directives: readonly Directive[]): Condition[] {
  const guards: Condition[] = [];
  const ownSymbols = new Map<string, Condition>();
  /** By group, that each test so far has failed. */
  const failedTests = new Map<number, Condition[]>();
  for (const directive of directives) {
    const { kind, parent, opener, test = true } = directive;
    const outer = parent === NONE ? true : guards[parent];
    if (startsBranch(directive)) {
      const folded =
        ownSymbols.size === 0 ? test : checkSize(substitute(test, (symbol) => ownSymbols.get(symbol) ?? symbol));
      const failed = failedTests.get(opener) ?? [];
      if (failed.length > MAX_ELIF_CHAIN)
        throw new InputError(undefined, `an #if has more than ${MAX_ELIF_CHAIN} #elif branches`);
      guards.push(and(outer, ...failed, folded));
      failed.push(not(folded));
      failedTests.set(opener, failed);
      continue;
    }
    guards.push(outer);
    if (typeof test !== "string") continue;
    const before = ownSymbols.get(test) ?? test;
    ownSymbols.set(test, checkSize(kind === "define" ? or(outer, before) : and(not(outer), before)));
  }
  return guards;
}

/** Symbols defined in terms of each other can double a formula with each line. */
function checkSize(condition: Condition): Condition {
  let size = 0;
  const measure = (part: Condition, depth: number) => {
    if (++size > MAX_CONDITION_SIZE || depth > MAX_NESTING) {
      throw new InputError(undefined, `an #if condition has over ${MAX_CONDITION_SIZE} parts or ${MAX_NESTING} levels`);
    }
    if (typeof part === "object") for (const operand of partsOf(part)) measure(operand, depth + 1);
  };
  measure(condition, 0);
  return condition;
}

export function mayHaveBranches(text: string): boolean {
  // eslint-disable-next-line no-control-regex -- the compiler takes Ctrl-Z for white space
  return text.includes("#") && /#[\s\x1a]*if/.test(text);
}

export function startsBranch({ kind }: Directive): boolean {
  return kind === "if" || kind === "elif" || kind === "else";
}
