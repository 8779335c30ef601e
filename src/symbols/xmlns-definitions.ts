import { NodeKind, NONE, type SyntaxTree } from "../syntax";
import type { XmlnsDefinition } from "./model";
import type { ConstantText } from "./outline";
import { evaluateConstant } from "./source-annotations";
import type { SourceAssembly } from "./source-assembly";
import { constantTextOf } from "./source-constants";

/** The two arguments of `[assembly: XmlnsDefinition("urn:shop", "Shop.Controls")]`, which may be given by name. */
export function xmlnsArgumentsOf(tree: SyntaxTree, attribute: number): { uri: ConstantText; namespace: ConstantText } {
  const list = tree.child(attribute, NodeKind.ArgumentList);
  const given = (list === NONE ? [] : tree.children(list)).slice(0, 2);
  if (given.length === 2 && /^xmlNamespace\s*:/.test(tree.nodeText(given[1]))) given.reverse();
  const [uri, namespace] = [0, 1].map((at) => constantTextOf(tree, at in given ? tree.lastChild(given[at]) : NONE));
  return { uri, namespace };
}

export function xmlnsDefinitionsOf(source: SourceAssembly): XmlnsDefinition[] {
  const { assembly, compilation } = source;
  return source.sources.filesWithFacts.flatMap(({ path, outline }) =>
    (outline.facts.xmlnsDefinitions ?? [])
      .filter(({ condition }) => source.holds(condition))
      .map(({ value }) => ({
        uri: evaluateConstant(value.uri, undefined, compilation),
        namespace: evaluateConstant(value.namespace, undefined, compilation),
        assembly,
        place: { path, line: value.line },
      })),
  );
}
