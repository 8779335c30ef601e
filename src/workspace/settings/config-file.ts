import path from "node:path";
import { once } from "../../collections";
import { childOf } from "../disk/paths";
import { sectionMatcher } from "./section-pattern";

/** An `.editorconfig` or `.globalconfig`. Keys and values are in lower case. */
export interface ConfigFile {
  readonly path: string;
  /** What stands before the first section. */
  readonly preamble: ReadonlyMap<string, ConfigEntry>;
  readonly sections: readonly ConfigSection[];
}

export interface ConfigSection {
  readonly pattern: string;
  readonly entries: Map<string, ConfigEntry>;
  /** Where its last line that is no comment ends. */
  end: number;
  matches(file: string): boolean;
}

export interface ConfigEntry {
  readonly value: string;
  /** In its own letter case, which counts for some keys. */
  readonly written: string;
  readonly path: string;
  readonly line: number;
  /** Where the value starts in the file's text. */
  readonly offset: number;
}

/**
 * Reads lines as Roslyn does, which departs from the EditorConfig standard: a comment may follow a value, `:` may
 * stand for `=`, and a line that makes no sense is passed over.
 */
export function parseConfig(text: string, file: string): ConfigFile {
  const preamble = new Map<string, ConfigEntry>();
  const sections: ConfigSection[] = [];
  let line = 0;
  for (const { 1: content, index } of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    line++;
    const header = /^\s*\[((?:[^#;]|\\[#;])+)\]\s*(?:[#;].*)?$/.exec(content);
    const entry = /^(\s*([\w.-]+)\s*[=:]\s*)([^#;]*)/.exec(content);
    if (header) sections.push({ pattern: header[1], entries: new Map(), end: 0, matches: matcher(header[1], file) });
    const section = sections.at(-1);
    if (section && (header || entry)) section.end = index + content.length;
    if (!entry) continue;
    const written = entry[3].trimEnd();
    (section?.entries ?? preamble).set(entry[2].toLowerCase(), {
      value: written.toLowerCase(),
      written,
      path: file,
      line,
      offset: index + entry[1].length,
    });
  }
  return { path: file, preamble, sections };
}

/** What the last section that covers the file says about the key. */
export function lookUp(config: ConfigFile, key: string, file: string): ConfigEntry | undefined {
  return config.sections.findLast((section) => section.entries.has(key) && section.matches(file))?.entries.get(key);
}

export function isRoot(config: ConfigFile): boolean {
  return config.preamble.get("root")?.value === "true";
}

/** One that applies to a whole project, wherever it lies. */
export function isGlobal(config: ConfigFile): boolean {
  return hasGlobalName(config) || config.preamble.get("is_global")?.value === "true";
}

export function hasGlobalName(config: ConfigFile): boolean {
  return path.basename(config.path).toLowerCase() === ".globalconfig";
}

/** In a global config, a section is named by the full path of one file. */
export function lookUpGlobally(config: ConfigFile, key: string, file: string): ConfigEntry | undefined {
  const isOfFile = ({ pattern }: ConfigSection) =>
    path.isAbsolute(pattern) && path.resolve(pattern.replace(/\\(.)/g, "$1")) === file;
  const section = config.sections.findLast((one) => one.entries.has(key) && isOfFile(one));
  return section?.entries.get(key) ?? config.preamble.get(key);
}

function matcher(pattern: string, config: string): (file: string) => boolean {
  // Most sections are of this kind, and each is tried on every file.
  if (/^\*[\w.]*$/.test(pattern)) return (file) => file.endsWith(pattern.slice(1));
  const compiled = once(() => sectionMatcher(pattern));
  const below = childOf(path.dirname(config), "").length - 1;
  return (file) => compiled()(file.slice(below).replaceAll(path.sep, "/"));
}
