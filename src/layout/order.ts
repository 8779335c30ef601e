import type { Directive } from "./outline";

export type Sortable = Pick<Directive, "kind" | "isGlobal" | "alias" | "target">;
export type Comparer = (a: Sortable, b: Sortable) => number;

const KIND_ORDER = ["extern", "namespace", "static", "alias"];

/** Global ones first; then namespaces, `static` directives and aliases, each by name, part by part. */
export function directiveComparer(systemFirst: boolean): Comparer {
  return (a, b) => {
    const [left, right] = [nameParts(a), nameParts(b)];
    const systemOrder = systemFirst && a.kind !== "alias" ? +(right[0] === "System") - +(left[0] === "System") : 0;
    return (
      +b.isGlobal - +a.isGlobal ||
      KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind) ||
      systemOrder ||
      compareParts(left, right)
    );
  };
}

export function isSorted(list: readonly Sortable[], compare: Comparer): boolean {
  return list.every((item, index) => index === 0 || compare(list[index - 1], item) <= 0);
}

/** Namespaces with one root make a group, and so do all `static` directives, and all aliases. */
export function isSameGroup(a: Sortable, b: Sortable): boolean {
  if (a.kind !== b.kind || a.isGlobal !== b.isGlobal) return false;
  return a.kind !== "namespace" || nameParts(a)[0] === nameParts(b)[0];
}

function nameParts({ alias, target }: Sortable): string[] {
  return (alias || target.replace(/global\s*::|[@\s]/g, "")).split(/\.|::/);
}

function compareParts(left: readonly string[], right: readonly string[]): number {
  for (let index = 0; index < left.length && index < right.length; index++) {
    const [a, b] = [left[index], right[index]];
    // Case only breaks ties, and then lower case comes first.
    const order = compareCodeUnits(a.toLowerCase(), b.toLowerCase()) || compareCodeUnits(b, a);
    if (order !== 0) return order;
  }
  return left.length - right.length;
}

function compareCodeUnits(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
