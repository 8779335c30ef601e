import path from "node:path";
import { applyEdits, decode, type Edit, encode, UTF8 } from "../../text";
import { compareText, remember } from "../../collections";
import { type ConfigEntry, type ConfigFile, isGlobal, isRoot, lookUp, parseConfig } from "./config-file";
import { childOf, foldersUpFrom, isWithin } from "../disk/paths";
import { Coverage } from "./coverage";
import { EditorConfigs } from "./settings-sources";
import { IGNORING_ALIASES, SEPARATE_GROUPS_KEY, STYLES, SYSTEM_FIRST_KEY } from "./style-keys";
import { Workspace } from "../workspace";

export interface Style {
  readonly transforms: readonly string[];
  readonly keepAliases?: boolean;
  readonly systemFirst?: boolean;
  readonly separateGroups?: boolean;
}

export interface ConfigUpdate {
  readonly path: string;
  /** Undefined for a new file. */
  readonly before: Uint8Array | undefined;
  readonly after: Uint8Array;
}

/**
 * Plans the changes after which `.editorconfig` asks for the style in all the files. Nothing is written.
 * Where they are only a part of what the nearest `.editorconfig` covers, sections for their folders keep the rest as it is.
 */
export function updateConfig(written: readonly string[], style: Style, cwd = "."): ConfigUpdate[] {
  const files = written.map((file) => path.resolve(cwd, file));
  if (files.length === 0) return [];
  const planner = new Planner(files, new Workspace({ cwd }));
  for (const [key, value] of valuesOf(style)) planner.require(key, value);
  return planner.updates();
}

/** Of two transforms that undo each other, the later counts. */
function valuesOf({ transforms, keepAliases, systemFirst = true, separateGroups }: Style): Map<string, string> {
  const values = new Map<string, string>();
  for (const name of transforms) {
    const style = STYLES.find(({ transform }) => transform === name);
    if (style) values.set(style.key, name === "usings-outside" && keepAliases ? IGNORING_ALIASES : style.value);
    if (name !== "sort-usings") continue;
    values.set(SYSTEM_FIRST_KEY, String(systemFirst));
    if (separateGroups !== undefined) values.set(SEPARATE_GROUPS_KEY, String(separateGroups));
  }
  return values;
}

interface Draft {
  text: string;
  config: ConfigFile;
}

class Planner {
  private readonly drafts = new Map<string, Draft>();
  private readonly configs: EditorConfigs;
  private readonly coverage: Coverage;
  /** The `.editorconfig` that covers all the files, present or not. */
  private readonly home: string;

  constructor(
    private readonly files: readonly string[],
    private readonly workspace: Workspace,
  ) {
    this.configs = new EditorConfigs(workspace.files);
    const holdsAll = (folder: string) => files.every((file) => isWithin(folder, file));
    const scope = foldersUpFrom(path.dirname(files[0])).find(holdsAll) ?? path.dirname(files[0]);
    this.coverage = new Coverage(files, scope, workspace, this.configs);
    const root = workspace.rootOf(files[0]);
    const top = isWithin(root, scope) ? root : scope;
    const nearest = this.configs.in(scope).find((config) => isWithin(top, config.path));
    this.home = nearest?.path ?? childOf(top, ".editorconfig");
  }

  require(key: string, value: string): void {
    for (const file of this.files) {
      const nested = this.configs
        .in(path.dirname(file))
        .filter((config) => isBelow(path.dirname(this.home), config.path));
      const deciding = nested.find((config) => isRoot(config) || lookUp(config, key, file))?.path ?? this.home;
      const draft = this.draftOf(deciding);
      const own = isGlobal(draft.config) ? draft.config.preamble.get(key) : lookUp(draft.config, key, file);
      const current = own ?? this.configs.lookUp(key, file);
      if (current?.written === value + severityOf(current, key)) continue;
      const edit = isGlobal(draft.config) ? globalEdit(draft, key, value) : this.editFor(draft, key, value, file);
      draft.text = applyEdits(draft.text, [edit]);
      draft.config = parseConfig(draft.text, deciding);
    }
  }

  updates(): ConfigUpdate[] {
    const all = [...this.drafts].flatMap(([file, { text }]) => {
      const before = this.workspace.files.system.readFile(file);
      const old = before ? decode(before, file) : { text: "", encoding: UTF8 };
      return text === old.text ? [] : [{ path: file, before, after: encode(text, old.encoding, file) }];
    });
    return all.sort((left, right) => compareText(left.path, right.path));
  }

  private draftOf(file: string): Draft {
    return remember(this.drafts, file, () => {
      const { files } = this.workspace;
      const text = files.exists(file) ? files.readText(file, "broken-settings") : "";
      return { text, config: parseConfig(text, file) };
    });
  }

  private editFor({ text, config }: Draft, key: string, value: string, file: string): Edit {
    const folder = path.dirname(config.path);
    const pattern = this.coverage.sectionFor(folder, file);
    const current = config.sections.findLast((section) => section.entries.has(key) && section.matches(file));
    const entry = current?.entries.get(key);
    if (current && entry && this.coverage.holdsAllOf(folder, current)) {
      return replacement(entry, key, value);
    }
    const lineBreak = lineBreakOf(text);
    const line = `${lineBreak}${key} = ${value}${severityOf(entry, key)}`;
    const section = config.sections.findLast((one) => one.pattern === pattern && one.end > (current?.end ?? 0));
    if (section) return { start: section.end, end: section.end, text: line };
    const gap = text.trim() === "" ? "" : /[\r\n]$/.test(text) ? lineBreak : lineBreak + lineBreak;
    return { start: text.length, end: text.length, text: `${gap}[${pattern}]${line}${lineBreak}` };
  }
}

/** A global config has no sections for folders. */
function globalEdit({ text, config }: Draft, key: string, value: string): Edit {
  const entry = config.preamble.get(key);
  if (entry) return replacement(entry, key, value);
  const last = Math.max(...[...config.preamble.values()].map(({ offset }) => offset));
  const end = last + text.slice(last).search(/[\r\n]|$/);
  return { start: end, end, text: `${lineBreakOf(text)}${key} = ${value}` };
}

function replacement(entry: ConfigEntry, key: string, value: string): Edit {
  return { start: entry.offset, end: entry.offset + entry.written.length, text: value + severityOf(entry, key) };
}

function lineBreakOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

/** Such as `:warning`, as it was written. Roslyn cannot read the sorting keys with one. */
function severityOf(entry: ConfigEntry | undefined, key: string): string {
  return (STYLES.some((style) => style.key === key) && /\s*:.*/.exec(entry?.value ?? "")?.[0]) || "";
}

/** Whether the file is in a subfolder of the folder. */
function isBelow(folder: string, file: string): boolean {
  return isWithin(folder, file) && file.slice(childOf(folder, "").length).includes(path.sep);
}
