import type { XmlElement } from "@rgrove/parse-xml";
import { causeOf, WorkspaceError, type WorkspaceErrorCode } from "../errors";
import { loadXmlParser } from "../libraries";
import { MAX_XML_DEPTH } from "../disk/limits";

/** Plain data, so that it can be cached. */
export interface Element {
  readonly name: string;
  /** The name in lower case: MSBuild ignores the case of properties, items and metadata. */
  readonly key: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly Element[];
  /** The text of an element that has no children. */
  readonly text: string;
  readonly line: number;
}

/** Only XML's own five entities and character references are read; any other entity is an error. */
export function parseXml(text: string, file: string, code: WorkspaceErrorCode): Element {
  const lineAt = lineCounter(text);
  const convert = (element: XmlElement, depth: number): Element => {
    if (depth > MAX_XML_DEPTH) throw new RangeError();
    const line = lineAt(element.start);
    const children = element.children
      .filter((child): child is XmlElement => child.type === "element")
      .map((child) => convert(child, depth + 1));
    const { name, attributes } = element;
    return { name, key: name.toLowerCase(), attributes, children, text: children.length ? "" : element.text, line };
  };
  try {
    return convert(loadXmlParser().parseXml(text, { includeOffsets: true }).root as XmlElement, 1);
  } catch (error) {
    const { name, line } = error as Error & { line?: number };
    if (name === "RangeError") throw new WorkspaceError(code, `XML nested more than ${MAX_XML_DEPTH} deep`, file);
    const marker = /^<{7} /m.exec(text);
    if (marker) throw new WorkspaceError(code, "a merge conflict is unresolved", file, lineCounter(text)(marker.index));
    throw new WorkspaceError(code, `not valid XML: ${causeOf(error).replace(/ \(line \d+.*/, "")}`, file, line);
  }
}

export function descendantsOf(element: Element): Element[] {
  return element.children.flatMap((child) => [child, ...descendantsOf(child)]);
}

/** For offsets in rising order. */
function lineCounter(text: string): (offset: number) => number {
  let line = 1;
  let nextBreak = text.indexOf("\n");
  return (offset) => {
    for (; nextBreak !== -1 && nextBreak < offset; line++) nextBreak = text.indexOf("\n", nextBreak + 1);
    return line;
  };
}
