import { leavesOf, textOf, type RazorBranch, type RazorLeaf, type RazorNode, type RazorTree } from "./tree";

export interface Directive {
  readonly name: string;
  readonly tree: RazorTree;
  readonly node: RazorBranch;
  readonly arguments: readonly RazorLeaf[];
  /** The text of the first argument; empty if there is none. */
  readonly value: string;
  /** A component drops its HTML comments only after it has read their `@using` and `@namespace` for finding tags. */
  readonly isDropped: boolean;
}

const known = new WeakMap<RazorTree, readonly Directive[]>();

/** In the order of the text. Wherever it stands, a directive holds for the whole file. */
export function directivesOf(tree: RazorTree): readonly Directive[] {
  const found = known.get(tree);
  if (found) return found;
  const directives: Directive[] = [];
  const visit = (node: RazorNode, isDropped: boolean) => {
    if (!node.children) return;
    if (node.kind === "directive") {
      const leaves = leavesOf(node, "code");
      const value = leaves[0] ? textOf(tree, leaves[0]) : "";
      directives.push({ name: node.name, tree, node, arguments: leaves, value, isDropped });
    }
    const dropsChildren = isDropped || (node.kind === "html-comment" && tree.kind === "component");
    for (const child of node.children) visit(child, dropsChildren);
  };
  visit(tree.root, false);
  known.set(tree, directives);
  return directives;
}

/** The namespace that a `@using` opens to tags: the one that it spells in full. An alias or `static` opens none. */
export function namespaceForTags({ value }: Directive): string | undefined {
  return /^static\s|=/.test(value) ? undefined : value.replace(/^global::/, "");
}
