import { suggestion } from "../run/errors/suggestion";
import { UsageError } from "../run/errors/usage-error";
import type { Exclusion } from "../workspace/choosing/choose-files";

/** An option's one declaration. The parser, `--help`, completion, sharpshift.json and its schema are all made from it. */
export interface Flag {
  /** A `boolean` is a switch, which `--no-NAME` turns off. A `string` takes a value. */
  readonly type: "boolean" | "string";
  /** It may be given many times. Otherwise the last value counts. */
  readonly array?: boolean;
  readonly alias?: string;
  readonly required?: boolean;
  /** `--no-NAME` gives it the value false. */
  readonly negatable?: boolean;

  /** Without it, the flag is accepted but not shown. */
  readonly describe?: string;
  /** The heading in `--help`. */
  readonly group?: string;
  /** What stands for the value in `--help`. Default: the choices. */
  readonly placeholder?: string;

  /** The only values that it takes. */
  readonly choices?: readonly string[];
  /** Values to complete, where others are taken too. */
  readonly offers?: () => readonly string[] | Promise<readonly string[]>;
  /** Gives what the command gets for a value, or throws a UsageError. */
  readonly parse?: (typed: string) => unknown;

  /**
   * Makes it a key of sharpshift.json, and says how a value is read there: as it is, as a number too, as a path from
   * that file, as patterns from that file, or as one of its `offers` alone. A cloned repository brings that file with
   * it, so a flag that writes something or runs the repository's code must not have this.
   */
  readonly inConfig?: "plain" | "number" | "path" | "patterns" | "offered";
  /** The key, where the flag's name would read badly. The name works too. */
  readonly configKey?: string;
}

/** By long name. */
export type FlagTable = Readonly<Record<string, Flag>>;

/** The values that a command gets for its table. */
export type Flags<Table extends FlagTable> = {
  readonly [Name in keyof Table]:
    | (Table[Name] extends { array: true } ? ValueOf<Table[Name]>[] : ValueOf<Table[Name]>)
    | (Table[Name] extends { negatable: true } ? false : never)
    | (Table[Name] extends { required: true } ? never : undefined);
};

type ValueOf<Declared> = Declared extends { parse: (typed: string) => infer Parsed }
  ? Parsed
  : Declared extends { choices: readonly (infer Choice)[] }
    ? Choice
    : Declared extends { inConfig: "patterns" }
      ? Exclusion
      : Declared extends { type: "boolean" }
        ? boolean
        : Declared extends { type: "string" }
          ? string
          : unknown;

export const SWITCH = { type: "boolean" } as const;
export const TEXT = { type: "string" } as const;
export const TEXTS = { type: "string", array: true } as const;

export const oneValue = (placeholder: string) => ({ ...TEXT, placeholder });
export const manyValues = (placeholder: string) => ({ ...TEXTS, placeholder });

/** Puts some flags under one heading of `--help`. */
export function grouped<const Table extends FlagTable>(group: string, table: Table): Table {
  return Object.fromEntries(Object.entries(table).map(([name, flag]) => [name, { ...flag, group }])) as Table;
}

/** What a command gets for one value as it was written. Throws a UsageError if the flag does not take it. */
export function readValue(name: string, { choices, parse }: Flag, typed: string): unknown {
  if (typed === "") throw new UsageError(`--${name} needs a value.`);
  if (choices && !choices.includes(typed))
    throw new UsageError(`--${name} takes ${choices.join(", ")}, not "${typed}".${suggestion(typed, choices)}`);
  return parse ? parse(typed) : typed;
}
