import type { Flag, FlagTable } from "../flag";
import { MIGRATE_FLAGS } from "../migrate-flags";

export const CONFIG_VERSION = 1;

/** The keys of sharpshift.json, each with its flag. Another command takes those that it declares with `inConfig` too. */
export const CONFIG_KEYS: ReadonlyMap<string, { readonly name: string; readonly flag: Flag }> = new Map(
  Object.entries(MIGRATE_FLAGS as FlagTable)
    .filter(([, flag]) => flag.inConfig)
    .flatMap(([name, flag]) => [...new Set([flag.configKey ?? name, name])].map((key) => [key, { name, flag }])),
);
