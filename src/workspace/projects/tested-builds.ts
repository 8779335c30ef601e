import type { Document } from "../msbuild/host";
import type { Element } from "../msbuild/xml";

/** The properties that a command line or a build server sets, with no word of it in the project. */
const SELECTORS = ["Configuration", "Platform", "RuntimeIdentifier", "CI", "ContinuousIntegrationBuild"];
/** `DefineConstants` is not among them: every `#if` branch is checked anyway. */
const SEEN_BY_LOOKUP = /^(Compile|Using|ImplicitUsings)$/i;
const COMPARISON = /'?((?:\$\(\w+\)\|?)+)'?\s*[=!]=\s*'?([\w.|-]+)'?|\$\((\w+)\.(?:Starts|Ends)With\('([\w.-]+)'\)\)/gi;

type Properties = Record<string, string>;

/**
 * The values that some project files test for where they choose sources or usings. Each selects a build that somebody makes:
 *
 *     <Compile Include="../Windows/*.cs" Condition="'$(RuntimeIdentifier)' == 'win-x64'" />
 */
export function testedProperties(documents: Iterable<Document>): Properties[] {
  return [...documents].flatMap(({ isSdk, root }) => (isSdk ? [] : testedIn(root)));
}

const testedByRoot = new WeakMap<Element, Properties[]>();

function testedIn(root: Element): Properties[] {
  const known = testedByRoot.get(root);
  if (known) return known;
  const conditions = new Set<string>();
  const visit = (element: Element, around: readonly string[]) => {
    const all = element.attributes.Condition ? [...around, element.attributes.Condition] : around;
    if (SEEN_BY_LOOKUP.test(element.name)) conditions.add(all.join(" and "));
    else for (const child of element.children) visit(child, all);
  };
  visit(root, []);
  const tested = [...conditions].flatMap((condition) => [...condition.matchAll(COMPARISON)].flatMap(propertiesOf));
  testedByRoot.set(root, tested);
  return tested;
}

/** `'$(Configuration)|$(Platform)' == 'Ship|x64'` sets two at once. */
function propertiesOf([, left, right, name, part]: RegExpExecArray): Properties[] {
  const names = left ? left.split("|").map((written) => written.slice("$(".length, -1)) : [name];
  const values = (right ?? part).split("|");
  const selectors = names.map((written) => SELECTORS.find((one) => one.toLowerCase() === written.toLowerCase()));
  const entries = selectors.flatMap((selector, index) =>
    selector && values[index] ? [[selector, values[index]]] : [],
  );
  return entries.length > 0 && names.length === values.length ? [Object.fromEntries(entries)] : [];
}
