import {
  ANNOTATIONS,
  EVERY_WARNING,
  NULLABLE_WARNINGS,
  conditionKey,
  isWarningKey,
  settingOf,
  type Condition,
  type Directive as HashLine,
} from "../syntax";
import { guardAt, implies, overlaps } from "./guards";
import { countBefore } from "./lines";
import type { Directive, Skeleton } from "./skeleton";

/**
 * What `#pragma warning` and `#nullable` have set at a place. A key is a warning's code, EVERY_WARNING or one of the
 * nullable contexts. A value is the word of the line that set it, or starts with "maybe" if an `#if` decides that.
 */
export type CompilerState = ReadonlyMap<string, string>;

/** Lines to put around a directive. */
export interface Wrap {
  readonly before: readonly string[];
  readonly after: readonly string[];
}

const INITIAL_STATE: CompilerState = new Map();

/** Obsolete or clashing types, duplicates, lower-case aliases, nullability of type arguments, assembly versions. */
const COMPILER_WARNINGS_ON_DIRECTIVES =
  /^CS(0105|0612|0618|043[5-7]|0440|1685|170[12]|8019|8020|863[124]|8714|8933|8981|9204)$/;

/** The state at an offset, in the builds that meet the guard. */
export function stateAt(skeleton: Skeleton, offset: number, guard = guardAt(skeleton, offset)): CompilerState {
  if (skeleton.hashLines.length === 0) return INITIAL_STATE;
  const { lines, statesByGuard } = historyOf(skeleton);
  const count = countBefore(lines, offset);
  if (count === 0) return INITIAL_STATE;
  const key = conditionKey(guard);
  const states = statesByGuard.get(key) ?? [INITIAL_STATE];
  statesByGuard.set(key, states);
  while (states.length <= count) states.push(stateAfter(skeleton, lines[states.length - 1], states.at(-1)!, guard));
  return states[count];
}

export function valueIn(state: CompilerState, key: string): string {
  return state.get(key) ?? (isWarningKey(key) ? state.get(EVERY_WARNING) : undefined) ?? "restore";
}

/** The first of the diagnostics that a `#pragma` switches off at the offset, in some build. */
export function disabledAt(skeleton: Skeleton, offset: number, codes: readonly string[]): string | undefined {
  const state = stateAt(skeleton, offset);
  return codes.find((code) => valueIn(state, code) !== "restore");
}

/**
 * The lines that give a directive, at its new place, what it needs of the state it has now. Undefined if no lines can
 * put the state back afterwards. `carried` are the keys that lines which travel with it set.
 */
export function wrapToKeepState(
  skeleton: Skeleton,
  directive: Directive,
  destination: number,
  carried: ReadonlySet<string> = new Set(),
): Wrap | undefined {
  const guard = guardAt(skeleton, directive.start);
  const here = stateAt(skeleton, directive.start, guard);
  const there = stateAt(skeleton, destination, guard);
  if (here === there) return { before: [], after: [] };
  const differs = (key: string) => !carried.has(key) && valueIn(here, key) !== valueIn(there, key);
  const before = [];
  const after = [];

  const lost = [...new Set([...here.keys(), ...there.keys()])].filter(
    (key) =>
      canWarnOnDirective(key) && differs(key) && valueIn(here, key) !== "restore" && valueIn(there, key) !== "disable",
  );
  if (lost.some((key) => isUncertain(valueIn(there, key)))) return undefined;
  if (
    lost.includes(EVERY_WARNING) &&
    [...there.keys()].some((key) => isWarningKey(key) && valueIn(there, key) !== "restore")
  ) {
    return undefined;
  }
  if (lost.length > 0) {
    const codes = lost.includes(EVERY_WARNING) ? "" : ` ${lost.join(", ")}`;
    before.push(`#pragma warning disable${codes}`);
    after.push(`#pragma warning restore${codes}`);
  }

  // Type arguments, elements and tuple members take their nullability from where the directive stands.
  if (/[<[(?]/.test(directive.target) && differs(ANNOTATIONS)) {
    const [wanted, found] = [valueIn(here, ANNOTATIONS), valueIn(there, ANNOTATIONS)];
    if (isUncertain(wanted) || isUncertain(found)) return undefined;
    const isWhole = valueIn(here, NULLABLE_WARNINGS) === wanted && valueIn(there, NULLABLE_WARNINGS) === found;
    const context = isWhole ? "" : ` ${ANNOTATIONS}`;
    before.push(`#nullable ${wanted}${context}`);
    after.unshift(`#nullable ${found}${context}`);
  }
  return { before, after };
}

/** The lines that set something, and for each guard the state after each of them, as far as it was asked for. */
interface History {
  readonly lines: readonly HashLine[];
  readonly statesByGuard: Map<string, CompilerState[]>;
}

const histories = new WeakMap<Skeleton["hashLines"], History>();

function historyOf({ hashLines }: Skeleton): History {
  const history = histories.get(hashLines) ?? { lines: hashLines.filter(settingOf), statesByGuard: new Map() };
  histories.set(hashLines, history);
  return history;
}

function stateAfter(skeleton: Skeleton, line: HashLine, before: CompilerState, guard: Condition): CompilerState {
  const lineGuard = guardAt(skeleton, line.start);
  if (!overlaps(guard, lineGuard)) return before;
  const { word, keys } = settingOf(line)!;
  const value = implies(guard, lineGuard) ? word : `maybe ${line.start}`;
  const affected = keys.includes(EVERY_WARNING) ? [...keys, ...[...before.keys()].filter(isWarningKey)] : keys;
  const changed = affected.filter((key) => valueIn(before, key) !== word);
  return changed.length === 0 ? before : new Map([...before, ...changed.map((key) => [key, value] as const)]);
}

function isUncertain(value: string): boolean {
  return value.startsWith("maybe");
}

/** An analyzer may report anywhere. The compiler's own warnings on directives are few. */
function canWarnOnDirective(key: string): boolean {
  return isWarningKey(key) && (!/^CS\d+$/.test(key) || COMPILER_WARNINGS_ON_DIRECTIVES.test(key));
}
