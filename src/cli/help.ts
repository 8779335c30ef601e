import { COMMON_FLAGS } from "./arguments";
import type { Command } from "./command";
import { COMMANDS, DEFAULT_COMMAND } from "./commands";
import type { Flag } from "./flag";

/** A longer left cell gets a line to itself. */
const MAX_LEFT_WIDTH = 26;

const EXIT_CODES = `Exit codes:
  0  fine
  1  something was refused or unproven, or --check found changes to make
  2  bad usage, or a file could not be read, parsed or written
`;

type Row = readonly [left: string, right: string];

/** `name` is undefined for the default command. */
export async function helpFor(name: string | undefined, command: Command): Promise<string> {
  const entry = COMMANDS.get(name ?? "") ?? DEFAULT_COMMAND;
  const examples = (command.examples ?? []).map(([line, purpose]) => `  # ${purpose}\n  ${line}\n`).join("");
  const sections = [
    `${["Usage: sharpshift", name, entry.operands].filter(Boolean).join(" ")}\n`,
    `${entry.description}.\n`,
    ...(name ? [] : await overview()),
    ...flagSections(command),
    examples && `Examples:\n${examples}`,
    !name && EXIT_CODES,
  ];
  return sections.filter(Boolean).join("\n");
}

export function columns(rows: readonly Row[], indent = "  "): string {
  const start = (left: string) =>
    left.length > MAX_LEFT_WIDTH ? `${left}\n${indent}${" ".repeat(MAX_LEFT_WIDTH)}` : left.padEnd(MAX_LEFT_WIDTH);
  return rows.map(([left, right]) => `${indent}${start(left)}  ${right}\n`).join("");
}

async function overview(): Promise<string[]> {
  const { TRANSFORMS } = await import("../../transforms/registry");
  const commands = [...COMMANDS].map(([name, entry]): Row => [`${name} ${entry.operands}`, entry.description]);
  return [
    "A path is a file, folder, glob, .csproj, .sln, .slnx or .slnf; the default is the working folder.\n" +
      "Without -t, sharpshift.json chooses the transforms, or else .editorconfig and stylecop.json do.\n" +
      "Without --write, nothing is written.\n",
    `Transforms:\n${columns(TRANSFORMS.map(({ name, description }) => [name, description]))}`,
    `Other commands, each with its own --help:\n${columns(commands)}`,
  ];
}

function flagSections(command: Command): string[] {
  const flags = Object.entries<Flag>({ ...command.flags, ...COMMON_FLAGS }).filter(([, flag]) => flag.describe);
  const groupOf = (flag: Flag) => flag.group ?? "Options:";
  return [...new Set(flags.map(([, flag]) => groupOf(flag)))].map((group) => {
    const members = flags.filter(([, flag]) => groupOf(flag) === group);
    return `${group}\n${columns(members.map(([name, flag]) => [synopsisOf(name, flag), flag.describe ?? ""]))}`;
  });
}

function synopsisOf(name: string, flag: Flag): string {
  const value = flag.placeholder ?? flag.choices?.join("|") ?? "VALUE";
  return `${flag.alias ? `-${flag.alias}, ` : ""}--${name}${flag.type === "string" ? ` ${value}` : ""}`;
}
