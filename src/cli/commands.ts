import type { Command } from "./command";

export interface CommandEntry {
  /** What follows the command's name. */
  readonly operands: string;
  readonly description: string;
  /** A command's code is loaded only when it runs. */
  load(): Promise<{ readonly command: Command }>;
}

export const DEFAULT_COMMAND: CommandEntry = {
  operands: "[paths..] [-t NAME].. [--write | --check]",
  description: "Moves C# using directives and converts namespaces, and refuses any edit that changes what a name means",
  load: () => import("./commands/migrate"),
};

export const COMMANDS: ReadonlyMap<string, CommandEntry> = new Map<string, CommandEntry>([
  [
    "rename",
    {
      operands: "OLD NEW | --map FILE",
      description: "Rename or move a namespace or a type, in the whole repository",
      load: () => import("./commands/rename"),
    },
  ],
  [
    "verify",
    {
      operands: "[paths..] --against GIT_REF",
      description: "Report names in unchanged code that now bind differently",
      load: () => import("./commands/verify"),
    },
  ],
  [
    "explain",
    {
      operands: "FILE:LINE:COLUMN",
      description: "Show how a name is looked up",
      load: () => import("./commands/explain"),
    },
  ],
  [
    "hazards",
    {
      operands: "[paths..]",
      description: "List the declarations and directives that make lookup fragile",
      load: () => import("./commands/hazards"),
    },
  ],
  [
    "merge-driver",
    {
      operands: "--install | --uninstall",
      description: "Let git merge, rebase and cherry-pick across a migration",
      load: () => import("./commands/merge-driver"),
    },
  ],
  ["list", { operands: "", description: "List the transforms", load: () => import("./commands/list") }],
  [
    "completion",
    {
      operands: "bash|zsh|fish",
      description: "Print a shell completion script",
      load: () => import("./commands/completion"),
    },
  ],
]);
