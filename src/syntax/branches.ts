import { InputError } from "../text/input-error";
import { and, not, or, partsOf, substitute, symbolsOf, type Condition, type Defines } from "./conditions";
import { firstDirectiveFrom, type Directive } from "./directives";
import { NONE } from "./kinds";
import { MAX_CONDITION_SIZE, MAX_CONFIGURATIONS } from "./limits";
import { scanDirectives } from "./parse";
import { findFewestFlips, flip } from "./satisfy";
import type { SyntaxTree } from "./tree";

/** Documentation counts as code, for its crefs. */
const LINE_OF_CODE = /(?:^|\x85)[ \t]*(?!\/\/(?!\/))\S/m;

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

/**
 * The extra sets of symbols to parse with, so that every branch with code that can be live has been.
 * Each set takes in as many
 * branches as agree, so independent symbols need two sets, not one each. Past MAX_CONFIGURATIONS, an InputError.
 */
export function coveringDefines(text: string, baseDefineSets: readonly Defines[]): Set<string>[] {
  if (!mayHaveBranches(text)) return [];
  const bases = baseDefineSets.length > 0 ? baseDefineSets : [new Set<string>()];
  // Both by offset. Text that looks like a directive while disabled may be part of a string once it is live.
  const wanted = new Map<number, Condition>();
  const settled = new Set<number>();
  const visit = (defines: Defines) => {
    const directives = scanDirectives(text, defines);
    const guards = findGuards(directives);
    directives.forEach((directive, index) => {
      if (directive.liveAfter) settled.add(directive.start);
      if (settled.has(directive.start)) wanted.delete(directive.start);
      else if (startsBranch(directive) && !isEmptyBranch(text, directives, index))
        wanted.set(directive.start, guards[index]);
    });
  };
  baseDefineSets.forEach(visit);
  const extras = baseDefineSets.length > 0 ? [] : [new Set<string>()];
  extras.forEach(visit);
  for (let defines; (defines = takeBranches(wanted, settled, bases)); visit(defines)) {
    if (extras.push(defines) <= MAX_CONFIGURATIONS) continue;
    throw new InputError(undefined, `its #if branches need more than ${MAX_CONFIGURATIONS} sets of symbols`);
  }
  return extras;
}

/** Settles the wanted branches that can be live together, and gives the symbols for that. Drops impossible ones. */
function takeBranches(
  wanted: Map<number, Condition>,
  settled: Set<number>,
  bases: readonly Defines[],
): Set<string> | undefined {
  let defines: Set<string> | undefined;
  const pinned = new Map<string, boolean>();
  for (const [offset, guard] of wanted) {
    const start = defines ?? nearestBase(guard, bases);
    const flips = findFewestFlips(
      substitute(guard, (symbol) => pinned.get(symbol) ?? symbol),
      start,
    );
    if (!flips && defines) continue;
    wanted.delete(offset);
    settled.add(offset);
    if (!flips) continue;
    defines ??= new Set(start);
    for (const symbol of flips) flip(defines, symbol);
    for (const symbol of symbolsOf(guard)) pinned.set(symbol, defines.has(symbol));
  }
  return defines;
}

function nearestBase(guard: Condition, bases: readonly Defines[]): Defines {
  const distances = bases.map((base) => findFewestFlips(guard, base)?.length ?? 0);
  return bases[distances.indexOf(Math.min(...distances))];
}

/** Only comments and `#error`. Such a branch is often there to break the build, and then leaves no valid tree. */
function isEmptyBranch(text: string, directives: readonly Directive[], branch: number): boolean {
  for (let index = branch + 1; index < directives.length; index++) {
    if (LINE_OF_CODE.test(text.slice(directives[index - 1].end, directives[index].start))) return false;
    if (directives[index].kind !== "error") return index === directives[branch].next;
  }
  return false;
}

function mayHaveBranches(text: string): boolean {
  // eslint-disable-next-line no-control-regex -- the compiler takes Ctrl-Z for white space
  return text.includes("#") && /#[\s\x1a]*if/.test(text);
}

function startsBranch({ kind }: Directive): boolean {
  return kind === "if" || kind === "elif" || kind === "else";
}

/** For each directive, the condition of the text that follows it. */
function findGuards(directives: readonly Directive[]): Condition[] {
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
      if (failed.length > MAX_CONDITION_SIZE) throw tooLarge();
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
  const pending = [condition];
  for (let size = 0; pending.length > 0; size++) {
    if (size > MAX_CONDITION_SIZE) throw tooLarge();
    const part = pending.pop()!;
    if (typeof part === "object") for (const operand of partsOf(part)) pending.push(operand);
  }
  return condition;
}

function tooLarge(): InputError {
  return new InputError(undefined, `an #if condition has more than ${MAX_CONDITION_SIZE} parts`);
}
