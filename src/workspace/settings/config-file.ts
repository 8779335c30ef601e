import path from "node:path";
import { once } from "../../collections";
import { loadEditorConfig } from "../libraries";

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
    const value = entry[3].trimEnd().toLowerCase();
    (section?.entries ?? preamble).set(entry[2].toLowerCase(), {
      value,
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

/** The endings that a pattern such as `*` or `*.{cs,vb}` asks for; undefined for any other pattern. */
export function extensionsOf(pattern: string): string[] | undefined {
  if (pattern === "*") return [""];
  const match = /^\*\.(?:([\w.-]+)|\{([\w., -]+,[\w., -]+)\})$/.exec(pattern);
  return (match?.[1] ?? match?.[2])?.split(",").map((extension) => `.${extension}`);
}

/** The library takes longer to load than one file takes to migrate, so plain patterns do without it. */
function matcher(pattern: string, config: string): (file: string) => boolean {
  const extensions = extensionsOf(pattern);
  if (extensions) return (file) => extensions.some((extension) => file.endsWith(extension));
  const contents = Buffer.from(`[${pattern}]\nmatched = true\n`);
  const propertiesOf = once(() => loadEditorConfig().matcher({ root: path.dirname(config) }, contents));
  return (file) => "matched" in propertiesOf()(file);
}
