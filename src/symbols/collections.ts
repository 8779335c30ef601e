export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

export function remember<Key, Value>(known: Map<Key, Value>, key: Key, compute: () => Value): Value {
  let value = known.get(key);
  if (value === undefined) known.set(key, (value = compute()));
  return value;
}

/** Keeps at least the `capacity` most recently used values, and at most twice as many. A hit costs one lookup at most. */
export class RecentValues<Key, Value> {
  private young = new Map<Key, Value>();
  private old = new Map<Key, Value>();
  private latest: { key: Key; value: Value } | undefined;

  constructor(private readonly capacity: number) {}

  remember(key: Key, compute: () => Value): Value {
    if (this.latest?.key !== key) this.latest = { key, value: this.young.get(key) ?? this.renew(key, compute) };
    return this.latest.value;
  }

  private renew(key: Key, compute: () => Value): Value {
    const value = this.old.get(key) ?? compute();
    if (this.young.size >= this.capacity) [this.old, this.young] = [this.young, new Map<Key, Value>()];
    this.young.set(key, value);
    return value;
  }
}

/** By code unit, so that the order does not depend on the locale. */
export function compareText(left: string, right: string): number {
  return left < right ? -1 : left > right ? 1 : 0;
}
