import type { Edit } from "../../text";
import { elementsOf, endOf, prefixAt, type Element, type Prefix, type Value } from "./document";
import { holdsXaml } from "./namespaces";

const COMPATIBILITY = "http://schemas.openxmlformats.org/markup-compatibility/2006";

/**
 * The prefixes that nothing in their scope spells. Any `p:` or `p|` in a value counts, since a converter or an XPath
 * may look a prefix up as the program runs. A comment does not.
 */
export function unusedPrefixesOf(root: Element): Prefix[] {
  const used = new Set<Prefix | undefined>();
  for (const element of elementsOf(root)) {
    const use = (name: string) => used.add(prefixAt(element, name));
    use(element.prefix);
    for (const attribute of element.attributes) {
      use(attribute.prefix);
      // `mc:Ignorable="d"` and `<mc:Choice Requires="v2">` name prefixes without a colon.
      const listsPrefixes = prefixAt(element, attribute.prefix || element.prefix)?.uri === COMPATIBILITY;
      if (listsPrefixes) attribute.value.text.split(/[\s:]+/).forEach(use);
      else prefixesSpelledIn(attribute.value).forEach(use);
    }
    for (const { uri, attribute } of element.prefixes.values()) {
      if (uri.includes("?")) prefixesSpelledIn(attribute.value).forEach(use);
    }
    for (const text of element.texts) prefixesSpelledIn(text).forEach(use);
  }
  return elementsOf(root, holdsXaml)
    .flatMap((element) => (holdsXaml(element) ? [...element.prefixes.values()] : []))
    .filter((prefix) => prefix.name !== "" && !used.has(prefix));
}

/** A prefix may hold dots and hyphens, so `Tag.my-v:Badge` may spell `v`, `my-v` or `Tag.my-v`. */
function prefixesSpelledIn({ text }: Value): string[] {
  if (!/[:|]/.test(text)) return [];
  return [...text.matchAll(/([\p{L}\p{N}\p{M}_.-]+)([:|])?/gu)]
    .filter((match) => match[2])
    .map((match) => match[1].slice(-MAX_PREFIX_LENGTH))
    .flatMap((word) => [word, ...[...word.matchAll(/[.-]/g)].map(({ index }) => word.slice(index + 1))]);
}

const MAX_PREFIX_LENGTH = 256;

/**
 * Removes the attributes, each with the white space before it. One that starts a line, or follows the element's name,
 * leaves its place to the next attribute instead, so that the tag keeps its shape.
 */
export function removePrefixes(text: string, prefixes: readonly Prefix[]): Edit[] {
  const isSpace = (at: number) => /[ \t\r\n]/.test(text.charAt(at));
  const runs: { start: number; end: number; next: number; element: Element }[] = [];
  for (const { attribute, element } of prefixes.toSorted((a, b) => a.attribute.start - b.attribute.start)) {
    let next = attribute.end;
    while (isSpace(next)) next++;
    const last = runs.at(-1);
    if (last?.next === attribute.start) Object.assign(last, { end: attribute.end, next });
    else runs.push({ start: attribute.start, end: attribute.end, next, element });
  }
  return runs.map(({ start, end, next, element }) => {
    let previous = start;
    while (isSpace(previous - 1)) previous--;
    const breaks = (from: number, to: number) => /[\r\n]/.test(text.slice(from, to));
    const followsName = previous === endOf(element);
    const givesWay = !/[/>]/.test(text[next]) && (followsName || (breaks(previous, start) && !breaks(end, next)));
    return givesWay ? { start, end: next, text: "" } : { start: previous, end, text: "" };
  });
}
