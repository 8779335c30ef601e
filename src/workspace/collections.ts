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

/** Keeps the first value for each key. */
export function distinctBy<T>(values: Iterable<T>, keyOf: (value: T) => unknown): T[] {
  const kept = new Map<unknown, T>();
  for (const value of values) remember(kept, keyOf(value), () => value);
  return [...kept.values()];
}

/** The same order in every locale. */
export function compareOrdinal(left: string, right: string): number {
  return left < right ? -1 : Number(left > right);
}

export function splitList(text: string, separator: string | RegExp = ";"): string[] {
  return text
    .split(separator)
    .map((part) => part.trim())
    .filter((part) => part !== "");
}
