import type { Edit } from "../../text";

/** A value in an MSBuild file, without the space around it. */
export type Value = Edit;

/** An element as it is written, for edits that leave the rest of the file alone. */
export interface WrittenElement {
  readonly name: string;
  readonly start: number;
  /** After its end tag. */
  readonly end: number;
  readonly parent: WrittenElement | undefined;
  readonly attributes: ReadonlyMap<string, Value>;
  /** Absent unless it holds only text. */
  readonly content: Value | undefined;
  /** Where its end tag starts. */
  readonly contentEnd: number;
}

export const MSBUILD_FILE = /\.(csproj|props|targets|projitems|shproj)$/i;
const TAG = /<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<(\/?)([\w.:-]+)((?:[^>"']|"[^"]*"|'[^']*')*?)(\/?)>/g;
const ATTRIBUTE = /([\w.:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

/** In the order of their start tags. Names are in lower case, since MSBuild ignores it. */
export function elementsOf(text: string): WrittenElement[] {
  type Open = { -readonly [Key in keyof WrittenElement]: WrittenElement[Key] };
  const elements: Open[] = [];
  const open: Open[] = [];
  for (const { 0: tag, 1: closes, 2: name, 3: rest, 4: isEmpty, index: start } of text.matchAll(TAG)) {
    if (name === undefined) continue;
    const end = start + tag.length;
    if (closes) {
      const element = open.pop();
      if (!element) continue;
      const content = text.slice(element.end, start);
      if (!content.includes("<")) element.content = trimmed(content, element.end);
      [element.contentEnd, element.end] = [start, end];
      continue;
    }
    const attributes = new Map<string, Value>();
    for (const { 0: whole, 1: key, 2: double, 3: single, index } of rest.matchAll(ATTRIBUTE)) {
      const value = double ?? single;
      attributes.set(
        key.toLowerCase(),
        trimmed(value, start + 1 + name.length + index + whole.length - 1 - value.length),
      );
    }
    const element = {
      name: name.toLowerCase(),
      start,
      end,
      parent: open.at(-1),
      attributes,
      content: undefined,
      contentEnd: end,
    };
    elements.push(element);
    if (!isEmpty) open.push(element);
  }
  return elements;
}

/** An item's metadata, which may be an attribute or a child. */
export function metadataOf(item: WrittenElement, name: string, elements: readonly WrittenElement[]): Value | undefined {
  return item.attributes.get(name) ?? elements.find((child) => child.parent === item && child.name === name)?.content;
}

/** The entries of a list such as `A.cs;B.cs`. */
export function entriesOf(value: Value | undefined): Value[] {
  if (!value) return [];
  return Array.from(value.text.matchAll(/(?:&\w+;|[^;])+/g), ({ 0: entry, index }) =>
    trimmed(entry, value.start + index),
  );
}

function trimmed(text: string, offset: number): Value {
  const start = offset + text.length - text.trimStart().length;
  return { start, end: start + text.trim().length, text: text.trim() };
}
