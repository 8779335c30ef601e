import type { ProjectOptions } from "../run/options";
import { UsageError } from "../run/errors/usage-error";
import { CODE_PAGES } from "../text/code-pages";
import { grouped, manyValues, oneValue, SWITCH, type Flags } from "./flag";

/** For every command that loads projects. */
export const PROJECT_FLAGS = grouped("Projects:", {
  config: {
    ...oneValue("FILE"),
    negatable: true,
    describe: "Read this in place of the nearest sharpshift.json; --no-config reads none",
  },
  framework: { ...manyValues("NAME"), inConfig: "plain", describe: "Check only this target framework (default: all)" },
  configuration: {
    ...manyValues("NAME"),
    inConfig: "plain",
    describe: "Check only this configuration (default: Debug and Release)",
  },
  define: { ...manyValues("SYMBOL"), inConfig: "plain", describe: "Define a preprocessor symbol" },
  reference: { ...manyValues("DLL"), inConfig: "path", describe: "Reference a DLL" },
  property: {
    ...manyValues("NAME=VALUE"),
    alias: "p",
    parse: nameAndValue,
    inConfig: "plain",
    describe: "Set an MSBuild property",
  },
  "code-page": {
    ...oneValue("NUMBER"),
    choices: [...CODE_PAGES.keys()].map(String),
    inConfig: "number",
    describe: "Read what is not Unicode in this Windows code page (default: the likeliest)",
  },
  msbuild: { ...SWITCH, describe: "Ask the .NET SDK for the facts; runs the repository's build logic" },
  cache: { ...SWITCH, inConfig: "plain", describe: "Use the cache (default); --no-cache does not" },
  "cache-dir": { ...oneValue("DIR"), describe: "Keep the cache in this folder" },
});

export function projectOptionsOf(flags: Flags<typeof PROJECT_FLAGS>): ProjectOptions {
  return {
    frameworks: splitLists(flags.framework),
    configurations: splitLists(flags.configuration),
    defines: splitLists(flags.define),
    references: flags.reference,
    properties: flags.property && Object.fromEntries(flags.property),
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
