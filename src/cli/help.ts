import { COMMON_FLAGS, parserOf } from "./arguments";
import type { Command } from "./command";
import { COMMANDS, DEFAULT_COMMAND } from "./commands";

const MAX_WIDTH = 110;

const EXIT_CODES = `Exit codes:
  0  fine
  1  something was refused or unproven, or --check found changes to make
  2  bad usage, or a file could not be read, parsed or written`;

/** `name` is undefined for the default command. */
export async function helpFor(name: string | undefined, command: Command): Promise<string> {
  const entry = COMMANDS.get(name ?? "") ?? DEFAULT_COMMAND;
  const usage = ["Usage: sharpshift", name, entry.operands].filter(Boolean).join(" ");
  const parser = parserOf({ ...command.flags, ...COMMON_FLAGS })
    .scriptName("sharpshift")
    .usage(`${usage}\n\n${entry.description}.${name ? "" : `\n\n${await overview()}`}`)
    .updateStrings({ boolean: "", string: "" })
    .wrap(Math.min(process.stdout.columns || MAX_WIDTH, MAX_WIDTH));
  const flags = (await parser.getHelp()).replace(/ *\[(array)?\]/g, "").replace(/\n *(?=\n {2,}\S)/g, "");
  const examples = (command.examples ?? []).map(([line, purpose]) => `  # ${purpose}\n  ${line}`).join("\n");
  return `${[flags, examples && `Examples:\n${examples}`, !name && EXIT_CODES].filter(Boolean).join("\n\n")}\n`;
}

async function overview(): Promise<string> {
  const { TRANSFORMS } = await import("../../transforms/registry");
  const commands = [...COMMANDS].map(([name, entry]) => [`${name} ${entry.operands}`, entry.description] as const);
  return [
    "A path is a file, folder, glob, .csproj, .sln, .slnx or .slnf; the default is the working folder.",
    "Without -t, .editorconfig and stylecop.json choose the transforms. Without --write, nothing is written.",
    `\nTransforms:\n${columns(TRANSFORMS.map(({ name, description }) => [name, description]))}`,
    `Other commands:\n${columns(commands).trimEnd()}`,
  ].join("\n");
}

export function columns(rows: readonly (readonly [string, string])[], indent = "  "): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `${indent}${left.padEnd(width)}  ${right}\n`).join("");
}
