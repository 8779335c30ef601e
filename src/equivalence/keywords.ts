import type { Binder } from "../binding/binder";
import { lookupSimpleName } from "../binding/lookup";
import { NodeKind, type SyntaxTree } from "../syntax";
import type { Comparison, Pair } from "./comparison";
import { hasOtherCandidates } from "./names";
import type { Reason } from "./verdict";

/** A keyword that keeps its meaning beside a symbol of its name, but draws a diagnostic there. */
interface Keyword {
  readonly name: string;
  readonly diagnostic: string;
  standsAt(binder: Binder, node: number): boolean;
  /** Whether the edit may bring such a symbol into reach. */
  meetsNamesake(binders: Pair<Binder>, nodes: Pair<number>): boolean;
}

const KEYWORDS: readonly Keyword[] = [
  {
    name: "var",
    diagnostic: "CS8508",
    standsAt: ({ tree }, node) => tree.kind(node) === NodeKind.VarPattern,
    meetsNamesake: ({ before, after }, nodes) => !seesTypeVar(before, nodes.before) && seesTypeVar(after, nodes.after),
  },
  {
    name: "field",
    diagnostic: "CS9258",
    standsAt: isBackingField,
    // Even a symbol that is not accessible counts, so any change of the candidates may.
    meetsNamesake: ({ before }, nodes) =>
      lookupSimpleName({ name: "field", arity: 0, mode: "expression" }, before.siteAt(nodes.before)).kind ===
      "unresolved",
  },
];

/** The `var` of a pattern and the `field` of a property, where the edit would bring a namesake into scope. */
export function keywordClashes(comparison: Comparison): Reason[] {
  return KEYWORDS.filter(({ name }) => comparison.regions.some((region) => hasOtherCandidates(region, name))).flatMap(
    (keyword) => clashesOf(keyword, comparison),
  );
}

function clashesOf({ name, diagnostic, standsAt, meetsNamesake }: Keyword, comparison: Comparison): Reason[] {
  const [old, now] = [comparison.before, comparison.after].map((binder) =>
    nodesOf(binder.tree).filter((node) => standsAt(binder, node)),
  );
  return old.flatMap((before, index) => {
    if (!meetsNamesake(comparison, { before, after: now[index] })) return [];
    return {
      code: "rebinds",
      message: `would make the keyword \`${name}\` meet a symbol of that name (${diagnostic})`,
      name,
      offset: comparison.before.tree.start(before),
      length: name.length,
    };
  });
}

function nodesOf(tree: SyntaxTree): number[] {
  return Array.from({ length: tree.nodeCount }, (_, node) => node);
}

function seesTypeVar(binder: Binder, node: number): boolean {
  const { kind } = binder.lookupAt(node, { name: "var", arity: 0, mode: "type" });
  return kind !== "keyword" && kind !== "namespace" && kind !== "ambiguous";
}

function isBackingField(binder: Binder, node: number): boolean {
  const { tree } = binder;
  if (tree.kind(node) !== NodeKind.IdentifierName || tree.nodeName(node) !== "field") return false;
  const meaning = binder.meaningOf(node);
  return meaning.kind === "local" && tree.kind(meaning.declaration) === NodeKind.Property;
}
