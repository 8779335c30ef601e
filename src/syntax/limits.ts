/** How deep brackets, statements, types and `#if`s may nest. Operator, call and `else if` chains do not count. */
export const MAX_NESTING = 500;

/** Errors past this many in one file are dropped. */
export const MAX_ERRORS = 100;

/** After this many errors the parser leaves the rest of a file unread: recovery looks ahead, and could take long. */
export const MAX_RECOVERIES = 1_000;

/** How many extra sets of symbols one file may need before all its `#if` branches have been live. */
export const MAX_CONFIGURATIONS = 256;

/** How many `#elif` branches one `#if` may have. */
export const MAX_ELIF_CHAIN = 1_000;

/** How many symbols and operators an `#if` test may have, once the file's own `#define`s are folded in. */
export const MAX_CONDITION_SIZE = 10_000;

/** How many guesses the search for symbols that satisfy one condition may make. */
export const MAX_SATISFY_STEPS = 2_000;
