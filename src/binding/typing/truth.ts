/** An answer that may be beyond what is known. Only `Yes` and `No` are promises. */
export enum Truth {
  No,
  Maybe,
  Yes,
}

export function truthOf(fact: boolean): Truth {
  return fact ? Truth.Yes : Truth.No;
}

export function both(first: Truth, second: Truth): Truth {
  return Math.min(first, second);
}

export function either(first: Truth, second: Truth): Truth {
  return Math.max(first, second);
}

export function not(truth: Truth): Truth {
  return Truth.Yes - truth;
}

export function every<T>(items: readonly T[], test: (item: T, index: number) => Truth): Truth {
  let result = Truth.Yes;
  for (let index = 0; index < items.length && result !== Truth.No; index++) {
    result = both(result, test(items[index], index));
  }
  return result;
}

export function some<T>(items: readonly T[], test: (item: T, index: number) => Truth): Truth {
  return not(every(items, (item, index) => not(test(item, index))));
}
