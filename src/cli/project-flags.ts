import type { ProjectOptions } from "../run/options";
import { UsageError } from "../run/usage-error";
import { CODE_PAGES } from "../text/code-pages";
import type { Flags, FlagTable } from "./command";

/** A flag with one value. Given twice, the last counts. */
export const TEXT = { type: "string", requiresArg: true } as const;
/** A flag that may be given many times, each with one value. */
export const TEXTS = { type: "string", array: true, requiresArg: true } as const;

export const oneValue = (placeholder: string) => ({ ...TEXT, placeholder });
export const manyValues = (placeholder: string) => ({ ...TEXTS, placeholder });

const group = "Projects:";

/** For every command that loads projects. */
export const PROJECT_FLAGS = {
  framework: { ...manyValues("NAME"), group, describe: "Check only this target framework (default: all)" },
  configuration: {
    ...manyValues("NAME"),
    group,
    describe: "Check only this configuration (default: Debug and Release)",
  },
  define: { ...manyValues("SYMBOL"), group, describe: "Define a preprocessor symbol" },
  reference: { ...manyValues("DLL"), group, describe: "Reference a DLL" },
  property: { ...manyValues("NAME=VALUE"), group, alias: "p", describe: "Set an MSBuild property" },
  "code-page": {
    ...oneValue("NUMBER"),
    group,
    choices: [...CODE_PAGES.keys()].map(String),
    describe: "Read what is not Unicode in this Windows code page (default: the likeliest)",
  },
  msbuild: { type: "boolean", group, describe: "Ask the .NET SDK for the facts; runs the repository's build logic" },
  cache: { type: "boolean", group, describe: "Use the cache (default); --no-cache does not" },
  "cache-dir": { ...oneValue("DIR"), group, describe: "Keep the cache in this folder" },
} as const satisfies FlagTable;

export function projectOptionsOf(flags: Flags<typeof PROJECT_FLAGS>): ProjectOptions {
  return {
    frameworks: splitLists(flags.framework),
    configurations: splitLists(flags.configuration),
    defines: splitLists(flags.define),
    references: flags.reference,
    properties: flags.property && Object.fromEntries(flags.property.map(nameAndValue)),
    msbuild: flags.msbuild,
    // What is cached was read in the likeliest code page.
    cache: flags.cache === false || flags["code-page"] ? false : flags["cache-dir"],
  };
}

/** `--define A,B` and `--define "A;B"` are `--define A --define B`. */
export function splitLists(values: readonly string[] | undefined): string[] | undefined {
  return values?.flatMap((value) => value.split(/[,;]/).map((item) => item.trim())).filter((item) => item !== "");
}

function nameAndValue(property: string): [string, string] {
  const equals = property.indexOf("=");
  if (equals < 1) throw new UsageError(`-p takes Name=Value, not "${property}".`);
  return [property.slice(0, equals), property.slice(equals + 1)];
}
