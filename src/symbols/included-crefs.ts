import type { XmlElement } from "@rgrove/parse-xml";
import path from "node:path";
import { remember } from "../collections";

/** The attributes of `/// <include file="docs.xml" path="docs/member[@name='Cart']/*"/>`. */
export interface Inclusion {
  readonly file: string;
  readonly path: string;
}

/** An XPath step that names an element, and perhaps the value of one of its attributes. */
const PLAIN_STEP = /^\/?(\*|[\w.-]+)(?:\[@([\w.-]+)\s*=\s*(?:'([^']*)'|"([^"]*)")\])?(?=\/|$)/;

/** The XML files that documentation comments include. Each is read once. */
export class IncludedFiles {
  private readonly roots = new Map<string, XmlElement | null>();

  constructor(private readonly read: (file: string) => string) {}

  /**
   * The values of the crefs that an inclusion may bring in. The compiler looks for the file in each of `folders`.
   * Undefined if it cannot be read, or includes another.
   */
  crefsOf(inclusion: Inclusion, folders: readonly string[]): string[] | undefined {
    const root = folders
      .map((folder) => this.rootOf(path.resolve(folder, inclusion.file.replaceAll("\\", "/"))))
      .find(Boolean);
    if (!root) return undefined;
    const crefs: string[] = [];
    const pending = select(root, inclusion.path);
    for (let element = pending.pop(); element; element = pending.pop()) {
      if (element.name === "include") return undefined;
      if (element.attributes.cref !== undefined) crefs.push(element.attributes.cref);
      for (const child of childrenOf(element)) pending.push(child);
    }
    return crefs;
  }

  private rootOf(file: string): XmlElement | null {
    return remember(this.roots, file, () => {
      try {
        return loadXmlParser().parseXml(this.read(file)).root;
      } catch {
        // The caller then takes any name to be at stake.
        return null;
      }
    });
  }
}

/** A path with anything but plain steps may select any part of the document. */
function select(root: XmlElement, xpath: string): XmlElement[] {
  let selected: XmlElement[] | undefined;
  for (let rest = xpath.trim(); rest !== "";) {
    const step = PLAIN_STEP.exec(rest);
    if (!step) return [root];
    const [whole, name, attribute, single, double] = step;
    selected = (selected?.flatMap(childrenOf) ?? [root]).filter(
      (element) =>
        (name === "*" || element.name === name) && (!attribute || element.attributes[attribute] === (single ?? double)),
    );
    rest = rest.slice(whole.length);
  }
  return selected ?? [root];
}

function childrenOf(element: XmlElement): XmlElement[] {
  return element.children.filter((child): child is XmlElement => child.type === "element");
}

/** Few runs need it. */
function loadXmlParser(): typeof import("@rgrove/parse-xml") {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require("@rgrove/parse-xml");
}
