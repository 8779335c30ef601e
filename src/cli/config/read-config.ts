import type { Node, ParseError } from "jsonc-parser";
import path from "node:path";
import { suggestion } from "../../run/errors/suggestion";
import { UsageError } from "../../run/errors/usage-error";
import { decode, LineMap } from "../../text";
import { readRegularFile } from "../../text/read-file";
import { withSlashes } from "../../workspace/disk/paths";
import { loadJsonc } from "../../workspace/libraries";
import { readValue, type Flag } from "../flag";
import { MIGRATE_FLAGS } from "../migrate-flags";
import { CONFIG_KEYS, CONFIG_VERSION } from "./keys";

/** A fault at a place in the file. */
class ConfigError extends Error {
  constructor(
    readonly place: { readonly offset: number },
    message: string,
  ) {
    super(message);
  }
}

/** The values of a sharpshift.json by their flags' names, as a command in `cwd` would get them from its arguments. */
export async function readConfig(file: string, cwd: string): Promise<Map<string, unknown>> {
  const shown = withSlashes(path.relative(cwd, file));
  const { text } = decode(readRegularFile(file), shown);
  try {
    return await settingsOf(propertiesOf(text), path.relative(cwd, path.dirname(file)));
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    const { line, column } = new LineMap(text).position(error.place.offset);
    throw new UsageError(`${shown}:${line}:${column}: ${error.message}`);
  }
}

function propertiesOf(text: string): (readonly [key: Node, value: Node])[] {
  const { parseTree, printParseErrorCode } = loadJsonc();
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true });
  if (errors.length > 0) {
    const words = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, " $&");
    throw new ConfigError(errors[0], `this is not valid JSON: ${words.toLowerCase()}.`);
  }
  if (root?.type !== "object") throw new ConfigError({ offset: 0 }, "the file must hold one JSON object.");
  return root.children!.map(({ children }) => [children![0], children![1]]);
}

async function settingsOf(properties: ReturnType<typeof propertiesOf>, folder: string): Promise<Map<string, unknown>> {
  // Another version may have other keys, so it is the first thing to say.
  const version = properties.find(([key]) => key.value === "version")?.[1];
  if (version && version.value !== CONFIG_VERSION)
    throw new ConfigError(version, `"version" must be ${CONFIG_VERSION}, the only one that this sharpshift reads.`);

  const settings = new Map<string, unknown>();
  for (const [key, value] of properties) {
    if (key.value === "version" || key.value === "$schema") continue;
    const { name, flag } = CONFIG_KEYS.get(key.value) ?? rejectKey(key);
    if (settings.has(name)) throw new ConfigError(key, `"${key.value}" is set twice.`);
    const items = flag.array && value.type === "array" ? value.children! : [value];
    const offers = flag.inConfig === "offered" ? await flag.offers?.() : undefined;
    const values = items.map((item) => {
      const written = writtenValue(key.value, flag, item);
      if (typeof written === "boolean") return written;
      if (offers && !offers.includes(written))
        throw new ConfigError(item, notOffered(key.value, name, written, offers));
      const isRelative = flag.inConfig === "path" && written !== "" && !path.isAbsolute(written);
      return valueAt(item, name, flag, isRelative ? withSlashes(path.join(folder, withSlashes(written))) : written);
    });
    if (flag.inConfig === "patterns") settings.set(name, [{ folder, patterns: values }]);
    else settings.set(name, !flag.array ? values[0] : values.length > 0 ? values : undefined);
  }
  return settings;
}

function rejectKey(key: Node): never {
  if (Object.hasOwn(MIGRATE_FLAGS, key.value))
    throw new ConfigError(key, `"${key.value}" cannot be set in this file. Pass --${key.value} on the command line.`);
  const hint = suggestion(key.value, ["version", ...CONFIG_KEYS.keys()]);
  throw new ConfigError(key, `unknown key "${key.value}".${hint || " The keys are the long flags of --help."}`);
}

function writtenValue(key: string, flag: Flag, item: Node): string | boolean {
  if (item.type === flag.type) return item.value;
  if (item.type === "number" && flag.inConfig === "number") return String(item.value);
  const single = flag.type === "boolean" ? "true or false" : flag.inConfig === "number" ? "a number" : "a string";
  throw new ConfigError(item, `"${key}" takes ${flag.array ? "a list of strings" : single}.`);
}

function notOffered(key: string, name: string, written: string, offers: readonly string[]): string {
  const isPath = /[\\/.]/.test(written);
  const hint = isPath ? ` A plug-in runs code, so only --${name} on the command line can name it.` : "";
  return `"${key}" does not take "${written}".${hint || suggestion(written, offers) || ` It takes ${offers.join(", ")}.`}`;
}

function valueAt(item: Node, name: string, flag: Flag, written: string): unknown {
  try {
    return readValue(name, flag, written);
  } catch (error) {
    throw error instanceof UsageError ? new ConfigError(item, error.message) : error;
  }
}
