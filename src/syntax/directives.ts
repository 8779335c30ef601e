import type { Condition } from "./conditions";

/** `shebang` is `#!`; `ignored` is the `#:` of file-based programs; `bad` is any unknown word. */
export type DirectiveKind =
  | "if"
  | "elif"
  | "else"
  | "endif"
  | "region"
  | "endregion"
  | "define"
  | "undef"
  | "pragma"
  | "nullable"
  | "line"
  | "error"
  | "warning"
  | "shebang"
  | "ignored"
  | "bad";

/** One `#` line. Links to other directives are indexes into the same list, NONE for none. */
export interface Directive {
  kind: DirectiveKind;
  /** The offset of the `#`. */
  start: number;
  /** The end of the line, before its line break. */
  end: number;
  /** The rest of the line after the directive's word, trimmed; a trailing comment is included. */
  argument: string;
  /** Whether the compiler acts on it. For `#elif`, `#else` and `#endif`: whether it acts on their `#if`. */
  live: boolean;
  /** Whether the text that follows the line is live. */
  liveAfter: boolean;
  /** The `#if`, `#elif`, `#else` or `#region` around it. All lines of one group have the same parent. */
  parent: number;
  /** The `#if` or `#region` that starts its group, which may be itself. */
  opener: number;
  /** The next `#elif`, `#else`, `#endif` or `#endregion` of its group. */
  next: number;
  /** The `#endif` or `#endregion` that ends its group, which may be itself. */
  closer: number;
  /** For `#if` and `#elif` the test as written; for `#define` and `#undef` the symbol. */
  test: Condition | undefined;
}

/** The index of the first directive that starts at or after the offset; the length of the list if none does. */
export function firstDirectiveFrom(directives: readonly Directive[], offset: number): number {
  let low = 0;
  let high = directives.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (directives[middle].start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
