import type { XmlElement } from "@rgrove/parse-xml";

export const MAX_XAML_LENGTH = 16 * 1024 * 1024;
export const MAX_XAML_DEPTH = 500;

/** Something that keeps a file from being read. */
export class XamlError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

/** An attribute's value or a run of text, with its entities decoded. */
export interface Value {
  readonly text: string;
  /** Where a character of `text`, or its end, stands in the file. */
  offsetOf(index: number): number;
}

export interface QualifiedName {
  /** Empty if there is none. */
  readonly prefix: string;
  readonly local: string;
  readonly start: number;
}

export interface Attribute extends QualifiedName {
  readonly value: Value;
  /** After the closing quote. */
  readonly end: number;
}

/** An `xmlns` attribute. */
export interface Prefix {
  /** Empty for the default namespace. */
  readonly name: string;
  readonly uri: string;
  readonly attribute: Attribute;
  readonly element: Element;
}

export interface Element extends QualifiedName {
  readonly parent: Element | undefined;
  /** Where the name stands in the end tag. */
  readonly endTagName: number | undefined;
  readonly end: number;
  /** Without the `xmlns` ones. */
  readonly attributes: readonly Attribute[];
  readonly prefixes: ReadonlyMap<string, Prefix>;
  readonly children: readonly Element[];
  /** The runs of text and the CDATA sections that are not blank. */
  readonly texts: readonly Value[];
}

/** Throws a XamlError. The text is never rebuilt from the tree: edits are made to it by offset. */
export function parseXaml(text: string): Element {
  if (text.length > MAX_XAML_LENGTH) {
    throw new XamlError(`it is longer than the limit of ${MAX_XAML_LENGTH / 1024 / 1024} million characters`, 0);
  }
  return convert(text, parseXml(text), undefined, 1);
}

export function endOf({ prefix, local, start }: QualifiedName): number {
  return start + (prefix ? prefix.length + 1 : 0) + local.length;
}

export function prefixAt(element: Element, name: string): Prefix | undefined {
  for (let outer: Element | undefined = element; outer; outer = outer.parent) {
    const prefix = outer.prefixes.get(name);
    if (prefix) return prefix;
  }
  return undefined;
}

/** In the order of the text. What lies in an element for which `enters` is false is left out. */
export function elementsOf(root: Element, enters: (element: Element) => boolean = () => true): Element[] {
  const elements: Element[] = [];
  const visit = (element: Element) => {
    elements.push(element);
    if (enters(element)) element.children.forEach(visit);
  };
  visit(root);
  return elements;
}

export function sliceOf(value: Value, start: number, end = value.text.length): Value {
  return { text: value.text.slice(start, end), offsetOf: (index) => value.offsetOf(start + index) };
}

export function trimmed(value: Value): Value {
  const { text } = value;
  const start = text.length - text.trimStart().length;
  return sliceOf(value, start, Math.max(start, text.trimEnd().length));
}

function parseXml(text: string): XmlElement {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- A run without XML does not load it.
  const parser: typeof import("@rgrove/parse-xml") = require("@rgrove/parse-xml");
  try {
    // The parser takes quadratic time over carriage returns. A space keeps the offsets.
    const options = { includeOffsets: true, preserveCdata: true, preserveComments: true };
    return parser.parseXml(text.replaceAll("\r", " "), options).root!;
  } catch (error) {
    const { name, message, pos } = error as Error & { pos?: number };
    if (name === "RangeError") throw tooDeep(0);
    if (pos === undefined) throw error;
    // The parser counts code points.
    let offset = 0;
    for (let count = 0; count < pos && offset < text.length; count++)
      offset += text.codePointAt(offset)! > 0xffff ? 2 : 1;
    throw new XamlError(`it is not valid XML: ${message.replace(/ \(line \d+[^]*/, "")}`, offset);
  }
}

function tooDeep(offset: number): XamlError {
  return new XamlError(`its elements are nested more than ${MAX_XAML_DEPTH} deep`, offset);
}

/** The parser gives no offsets of attributes, but it has made sure that the tag is well formed. */
const ATTRIBUTE = /([ \t\r\n]+)([^ \t\r\n=/>]+)[ \t\r\n]*=[ \t\r\n]*("[^"]*"|'[^']*')/y;
const CDATA_START = "<![CDATA[";
const CDATA_END = "]]>";

function convert(text: string, xml: XmlElement, parent: Element | undefined, depth: number): Element {
  if (depth > MAX_XAML_DEPTH) throw tooDeep(xml.start);
  const isEmpty = text.startsWith("/>", xml.end - 2);
  const element = {
    ...qualified(xml.name, xml.start + 1),
    parent,
    endTagName: isEmpty ? undefined : text.lastIndexOf("</", xml.end - 1) + 2,
    end: xml.end,
    attributes: [] as Attribute[],
    prefixes: new Map<string, Prefix>(),
    children: [] as Element[],
    texts: [] as Value[],
  };
  ATTRIBUTE.lastIndex = element.start + xml.name.length;
  for (let match; (match = ATTRIBUTE.exec(text));) {
    const [, space, name, quoted] = match;
    const end = ATTRIBUTE.lastIndex;
    const value = decoded(text, end - quoted.length + 1, end - 1);
    const attribute = { ...qualified(name, match.index + space.length), value, end };
    const declared = name === "xmlns" ? "" : attribute.prefix === "xmlns" ? attribute.local : undefined;
    if (declared === undefined) element.attributes.push(attribute);
    else element.prefixes.set(declared, { name: declared, uri: value.text, attribute, element });
  }
  for (const child of xml.children) {
    if (child.type === "element") element.children.push(convert(text, child as XmlElement, element, depth + 1));
    else if (child.type === "cdata")
      element.texts.push(verbatim(text, child.start + CDATA_START.length, child.end - CDATA_END.length));
    else if (child.type === "text" && /\S/.test(text.slice(child.start, child.end)))
      element.texts.push(decoded(text, child.start, child.end));
  }
  return element;
}

function qualified(name: string, start: number): QualifiedName {
  const colon = name.indexOf(":");
  return { prefix: name.slice(0, Math.max(colon, 0)), local: name.slice(colon + 1), start };
}

function verbatim(text: string, start: number, end: number): Value {
  return { text: text.slice(start, end), offsetOf: (index) => start + index };
}

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

function decoded(text: string, start: number, end: number): Value {
  const raw = verbatim(text, start, end);
  if (!raw.text.includes("&")) return raw;
  const offsets: number[] = [];
  const plain = raw.text.replace(
    /&(#x?)?(\w+);|[^]/g,
    (written, radix: string | undefined, name: string | undefined, at: number) => {
      const meant = radix
        ? String.fromCodePoint(parseInt(name!, radix === "#" ? 10 : 16))
        : name
          ? ENTITIES[name]
          : written;
      for (let unit = 0; unit < meant.length; unit++) offsets.push(start + at);
      return meant;
    },
  );
  return { text: plain, offsetOf: (index) => offsets[index] ?? end };
}
