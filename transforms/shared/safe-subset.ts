/**
 * A subset, in the given order, that passes the test and to which none of the rest can be added. It tries the lot,
 * then halves, so a few bad items among many cost few tests. The empty set is taken to pass.
 */
export function safeSubset<T>(items: readonly T[], passes: (subset: readonly T[]) => boolean): T[] {
  const accepted = new Set<T>();
  const tryAdding = (batch: readonly T[]): void => {
    const trial = new Set([...accepted, ...batch]);
    if (passes(items.filter((item) => trial.has(item)))) {
      for (const item of batch) accepted.add(item);
    } else if (batch.length > 1) {
      tryAdding(batch.slice(0, batch.length >> 1));
      tryAdding(batch.slice(batch.length >> 1));
    }
  };
  // One item may pass only together with a later one.
  for (let count = -1; count < accepted.size && accepted.size < items.length;) {
    count = accepted.size;
    tryAdding(items.filter((item) => !accepted.has(item)));
  }
  return items.filter((item) => accepted.has(item));
}
