import { WorkspaceError } from "../errors";
import type { Files } from "../disk/files";
import { PLACEMENT_KEY, SEPARATE_GROUPS_KEY, SYSTEM_FIRST_KEY } from "./style-keys";

/** What a `stylecop.json` says outright, under the keys and values that `.editorconfig` has for the same. */
export function readStyleCop(files: Files, file: string): ReadonlyMap<string, StyleCopEntry> {
  const { settings } = files.readJson<StyleCopJson>(file, "broken-settings");
  const entries = new Map<string, StyleCopEntry>();
  for (const { group, name, key, values } of TRANSLATIONS) {
    const given = settings?.[group]?.[name];
    if (given === undefined) continue;
    const written = String(given);
    const known = values && Object.keys(values).find((one) => one.toLowerCase() === written.toLowerCase());
    if (values && !known) {
      const reason = `${name} is "${written}", and must be one of ${Object.keys(values).join(", ")}`;
      throw new WorkspaceError("broken-settings", reason, file);
    }
    const value = values && known ? values[known] : written;
    if (value !== undefined) entries.set(key, { value, path: file, written: `${name} to ${written}` });
  }
  return entries;
}

export interface StyleCopEntry {
  readonly value: string;
  readonly path: string;
  /** In StyleCop's own words. */
  readonly written: string;
}

interface StyleCopJson {
  readonly settings?: Readonly<Record<string, Readonly<Record<string, unknown>> | undefined>>;
}

interface Translation {
  readonly group: string;
  readonly name: string;
  readonly key: string;
  /** Absent for a number. A value that asks for nothing maps to undefined. */
  readonly values?: Readonly<Record<string, string | undefined>>;
}

const TRANSLATIONS: readonly Translation[] = [
  {
    group: "orderingRules",
    name: "usingDirectivesPlacement",
    key: PLACEMENT_KEY,
    values: { insideNamespace: "inside_namespace", outsideNamespace: "outside_namespace", preserve: undefined },
  },
  {
    group: "orderingRules",
    name: "systemUsingDirectivesFirst",
    key: SYSTEM_FIRST_KEY,
    values: { true: "true", false: "false" },
  },
  {
    group: "orderingRules",
    name: "blankLinesBetweenUsingGroups",
    key: SEPARATE_GROUPS_KEY,
    values: { require: "true", omit: "false", allow: undefined },
  },
  { group: "indentation", name: "useTabs", key: "indent_style", values: { true: "tab", false: "space" } },
  { group: "indentation", name: "indentationSize", key: "indent_size" },
  { group: "indentation", name: "tabSize", key: "tab_width" },
];
