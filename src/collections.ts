/** The map's value for the key, made and kept on first use. Undefined is kept too. */
export function remember<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  const known = map.get(key);
  if (known !== undefined || map.has(key)) return known as V;
  const made = make();
  map.set(key, made);
  return made;
}

export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}

export function distinct<T>(values: Iterable<T>): T[] {
  return [...new Set(values)];
}

/** Keeps the first value for each key. A key can cost a read of the index, so none is made for a lone value. */
export function distinctBy<T>(values: Iterable<T>, keyOf: (value: T) => unknown): T[] {
  const all = [...values];
  if (all.length <= 1) return all;
  const kept = new Map<unknown, T>();
  for (const value of all) remember(kept, keyOf(value), () => value);
  return [...kept.values()];
}

export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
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

export function batchesOf<Item>(items: readonly Item[], size: number): Item[][] {
  const count = Math.ceil(items.length / size);
  return Array.from({ length: count }, (_, index) => items.slice(index * size, (index + 1) * size));
}

export function splitList(text: string, separator: string | RegExp = ";"): string[] {
  return text
    .split(separator)
    .map((part) => part.trim())
    .filter((part) => part !== "");
}
