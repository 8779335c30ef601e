import type { Flags, FlagTable } from "./flag";
import type { Terminal } from "./terminal";

export const EXIT_FINE = 0;
/** Something was refused, unproven or found, or `--check` has changes to make. */
export const EXIT_FINDINGS = 1;
/** Bad usage, or an error. */
export const EXIT_TROUBLE = 2;

export interface Command<Table extends FlagTable = FlagTable> {
  readonly flags: Table;
  /** The first of each row cannot be used with any of the others. A flag overrules such a key of sharpshift.json. */
  readonly conflicts?: readonly (readonly string[])[];
  /** For a flag, the further keys of sharpshift.json that do not count when it is given. */
  readonly overrules?: Readonly<Record<string, readonly string[]>>;
  /** Command lines for `--help`, each with what it does. */
  readonly examples?: readonly (readonly [string, string])[];
  /** Rewrites the arguments before they are parsed. */
  prepare?(args: readonly string[]): string[];
  /** Gives the exit code. What it throws is shown without a stack trace, and exits with `EXIT_TROUBLE`. */
  run(operands: string[], flags: Flags<Table>, terminal: Terminal): number | Promise<number>;
}

/** Infers the type of the parsed flags from their table. */
export function defineCommand<const Table extends FlagTable>(command: Command<Table>): Command<Table> {
  return command;
}
