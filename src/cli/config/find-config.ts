import fs from "node:fs";
import path from "node:path";
import { UsageError } from "../../run/errors/usage-error";
import { foldersUpFrom } from "../../workspace/disk/paths";
import type { Command } from "../command";
import type { Flags, FlagTable } from "../flag";

export const CONFIG_NAME = "sharpshift.json";

/** The flags, with what sharpshift.json says for those that were not given. `config` becomes the file that was read. */
export async function withConfig(command: Omit<Command, "run">, given: Flags<FlagTable>): Promise<Flags<FlagTable>> {
  if (!command.flags.config || given.config === false) return given;
  const cwd = fs.realpathSync.native(".");
  const file = typeof given.config === "string" ? namedConfig(given.config) : nearestConfig(cwd);
  if (!file) return given;
  const settings = await (await import("./read-config")).readConfig(file, cwd);
  const isOverruled = (name: string) =>
    given[name] !== undefined ||
    (name === "cache" && given["cache-dir"]) ||
    Object.entries(command.overrules ?? {}).some(([flag, keys]) => given[flag] && keys.includes(name)) ||
    command.conflicts?.some(([first, ...others]) =>
      name === first ? others.some((other) => given[other]) : others.includes(name) && given[first],
    );
  const taken = [...settings].filter(([name]) => command.flags[name]?.inConfig && !isOverruled(name));
  return { ...given, ...Object.fromEntries(taken), config: path.relative(cwd, file) };
}

function nearestConfig(cwd: string): string | undefined {
  return foldersUpFrom(cwd)
    .map((folder) => path.join(folder, CONFIG_NAME))
    .find((file) => fs.lstatSync(file, { throwIfNoEntry: false }));
}

function namedConfig(written: string): string {
  if (!fs.existsSync(written)) throw new UsageError(`${written}: no such configuration file.`);
  return path.join(fs.realpathSync.native(path.dirname(written)), path.basename(written));
}
