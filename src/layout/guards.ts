import { and, conditionAt, not, satisfy, type Condition } from "../syntax";
import type { Skeleton } from "./skeleton";

const NO_DEFINES: ReadonlySet<string> = new Set();

/** The condition under which the text at an offset is compiled. */
export function guardAt(skeleton: Skeleton, offset: number): Condition {
  return skeleton.hashLines.length === 0 || conditionAt(skeleton.guardTree, offset);
}

/** Whether some build meets both. */
export function overlaps(a: Condition, b: Condition): boolean {
  const both = and(a, b);
  return typeof both === "boolean" ? both : satisfy(both, NO_DEFINES) !== undefined;
}

/** Whether every build that meets the first meets the second. */
export function implies(premise: Condition, conclusion: Condition): boolean {
  return !overlaps(premise, not(conclusion));
}
