import { InputError } from "../text/input-error";
import { findGuards, mayHaveBranches, startsBranch } from "./branches";
import { substitute, symbolsOf, type Condition, type Defines } from "./conditions";
import type { Directive } from "./directives";
import { MAX_CONFIGURATIONS } from "./limits";
import { scanDirectives } from "./parse";
import { findFewestFlips, flip } from "./satisfy";

/** Branches go by offset, since text that looks like a directive while disabled may be part of a string once live. */
interface Coverage {
  wanted: Map<number, { guard: Condition; group: number }>;
  seen: Set<number>;
}

/** Documentation counts as code, for its crefs. */
const LINE_OF_CODE = /(?:^|\x85)[ \t]*(?!\/\/(?!\/))\S/m;

/**
 * The extra sets of symbols to parse with, so that every branch with code that can be live has been. Each set takes in
 * as many branches as agree, so independent symbols share one. Past MAX_CONFIGURATIONS, an InputError.
 */
export function coveringDefines(text: string, baseDefineSets: readonly Defines[]): Set<string>[] {
  if (!mayHaveBranches(text)) return [];
  const extras = baseDefineSets.length > 0 ? [] : [new Set<string>()];
  const bases = [...baseDefineSets, ...extras];
  const coverage: Coverage = { wanted: new Map(), seen: new Set() };
  for (const defines of bases) visit(text, defines, coverage);
  for (let defines; (defines = takeBranches(coverage, bases)); visit(text, defines, coverage)) {
    if (extras.push(defines) <= MAX_CONFIGURATIONS) continue;
    throw new InputError(undefined, `its #if branches need more than ${MAX_CONFIGURATIONS} sets of symbols`);
  }
  return extras;
}

function visit(text: string, defines: Defines, { wanted, seen }: Coverage): void {
  const directives = scanDirectives(text, defines);
  let guards: Condition[] | undefined;
  directives.forEach((directive, index) => {
    if (!startsBranch(directive)) return;
    if (directive.liveAfter) wanted.delete(directive.start);
    else if (!seen.has(directive.start) && !isEmptyBranch(text, directives, index)) {
      guards ??= findGuards(directives);
      wanted.set(directive.start, { guard: guards[index], group: directives[directive.opener].start });
    }
    seen.add(directive.start);
  });
}

/** Removes wanted branches that can be live together, and gives the symbols for that. Drops impossible ones. */
function takeBranches({ wanted }: Coverage, bases: readonly Defines[]): Set<string> | undefined {
  let defines: Set<string> | undefined;
  const pinned = new Map<string, boolean>();
  const takenGroups = new Set<number>();
  for (const [offset, { guard, group }] of wanted) {
    if (takenGroups.has(group)) continue;
    const start = defines ?? nearestBase(guard, bases);
    const undecided = substitute(guard, (symbol) => pinned.get(symbol) ?? symbol);
    const flips = findFewestFlips(undecided, start);
    if (flips || !defines) wanted.delete(offset);
    if (!flips) continue;
    takenGroups.add(group);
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
