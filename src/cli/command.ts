import type { InferredOptionTypes, Options } from "yargs";
import type { Terminal } from "./terminal";

export const EXIT_FINE = 0;
/** Something was refused, unproven or found, or `--check` has changes to make. */
export const EXIT_FINDINGS = 1;
/** Bad usage, or an error. */
export const EXIT_TROUBLE = 2;

export interface Flag extends Options {
  /** What stands for the value in `--help`. */
  readonly placeholder?: string;
}

/** By long name. */
export type FlagTable = Readonly<Record<string, Flag>>;
export type Flags<Table extends FlagTable> = InferredOptionTypes<Table>;

export interface Command<Table extends FlagTable = FlagTable> {
  readonly flags: Table;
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
