import yargs from "yargs/yargs";
import type { Argv } from "yargs";
import { suggestion } from "../run/errors/suggestion";
import { UsageError } from "../run/errors/usage-error";
import type { Command } from "./command";
import { readValue, type Flag, type Flags, type FlagTable } from "./flag";

export const COMMON_FLAGS = {
  color: { type: "boolean", describe: "Colour the output (default: on a terminal); --no-color does not" },
  help: { type: "boolean", alias: "h", describe: "Show this help" },
  version: { type: "boolean", describe: "Show the version" },
} as const satisfies FlagTable;

export interface Arguments {
  readonly operands: string[];
  readonly flags: Flags<FlagTable> & Flags<typeof COMMON_FLAGS>;
}

/** Throws a UsageError for a flag that the command lacks, or a value that it does not take. */
export function parseArguments(command: Command, args: readonly string[]): Arguments {
  const table: FlagTable = { ...command.flags, ...COMMON_FLAGS };
  const prepared = attachValues(command.prepare?.(args) ?? args, table);
  rejectUnknownFlags(prepared, table);
  const { _: operands, ...parsed } = parserOf(table).parseSync(prepared);
  // A script's unset variable must not stand for the whole working folder.
  if (operands.includes("")) throw new UsageError("An empty argument is no path.");
  const flags: Record<string, unknown> = parsed;
  if (!flags.help && !flags.version) {
    for (const [name, flag] of Object.entries(table)) flags[name] = checkedValue(name, flag, flags[name]);
  }
  return { operands: operands.map(String), flags: flags as Arguments["flags"] };
}

/** Throws a UsageError for flags that do not go together. */
export function rejectConflicts({ conflicts = [] }: Command, flags: Flags<FlagTable>): void {
  for (const [flag, ...others] of conflicts) {
    const other = flags[flag] && others.find((name) => flags[name]);
    if (other) throw new UsageError(`--${flag} and --${other} cannot be used together.`);
  }
}

/** It only splits the words. The checks of yargs would stop `--help` from working alone, and make no suggestions. */
function parserOf(table: FlagTable): Argv {
  const options = Object.entries(table).map(([name, { type, array, alias }]) => [
    name,
    { type, array, alias, requiresArg: type === "string" },
  ]);
  return yargs()
    .locale("en")
    .help(false)
    .version(false)
    .parserConfiguration({
      "camel-case-expansion": false,
      "dot-notation": false,
      "greedy-arrays": false,
      "parse-numbers": false,
      "parse-positional-numbers": false,
    })
    .options(Object.fromEntries(options))
    .exitProcess(false)
    .fail((message) => {
      throw new UsageError(message.replace(/^Not enough arguments following: (.)(.*)/, missingValue));
    });
}

/** Every way to write the flags of a table. */
export function spellingsOf(table: FlagTable): Map<string, Flag> {
  const spellings = new Map<string, Flag>();
  for (const [name, flag] of Object.entries(table)) {
    for (const word of [name, flag.alias ?? []].flat()) spellings.set(word.length > 1 ? `--${word}` : `-${word}`, flag);
  }
  return spellings;
}

function missingValue(_message: string, first: string, rest: string): string {
  return `${rest ? "--" : "-"}${first}${rest} needs a value.`;
}

function flagWords(args: readonly string[]): readonly string[] {
  return args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
}

function rejectUnknownFlags(args: readonly string[], table: FlagTable): void {
  const spellings = spellingsOf(table);
  for (const word of flagWords(args)) {
    if (!/^-+[^-\d.]/.test(word)) continue;
    const name = word.split("=")[0];
    const negated = spellings.get(name.replace(/^--no-/, "--"));
    if (spellings.has(name) || negated?.type === "boolean" || negated?.negatable) continue;
    if (/^-\w+$/.test(name) && [...name.slice(1)].every((letter) => spellings.has(`-${letter}`))) continue;
    const longNames = [...spellings.keys()].filter((spelling) => spelling.startsWith("--"));
    const known = name.startsWith("--no-") ? longNames.map((long) => long.replace("--", "--no-")) : longNames;
    const hint = name.length > 2 ? suggestion(name, known) : "";
    throw new UsageError(`Unknown flag ${name}.${hint || " See --help."}`);
  }
}

/** Spells as `--flag=value` the forms that yargs would misread: `-j4`, MSBuild's `-p:Name=Value`, and a lone `-`. */
function attachValues(args: readonly string[], table: FlagTable): string[] {
  const spellings = spellingsOf(table);
  const flagCount = flagWords(args).length;
  const words: string[] = [];
  for (const [index, word] of args.entries()) {
    const [, letter, value] = /^-(\w)(?:[:=]|(?=\d))(.+)/s.exec(word) ?? [];
    const owner = Object.keys(table).find((name) => table[name].alias === letter && table[name].type === "string");
    if (index >= flagCount) words.push(word);
    else if (letter && owner) words.push(`--${owner}=${value}`);
    else if (word === "-" && spellings.get(args[index - 1])?.type === "string") words.push(`${words.pop()}=-`);
    else words.push(word);
  }
  return words;
}

function checkedValue(name: string, flag: Flag, given: unknown): unknown {
  if (given === undefined && flag.required) throw new UsageError(`--${name} is required.`);
  if (given === undefined) return undefined;
  const read = (value: unknown) => (typeof value === "string" ? readValue(name, flag, value) : value);
  const values = [given].flat();
  return flag.array ? values.map(read) : read(values.at(-1));
}
