import type { Reference } from "../projection";
import { spanIn, type ProjectionWriter } from "../projection-writer";
import {
  branchesOf,
  leavesOf,
  textOf,
  type BranchKind,
  type RazorBranch,
  type RazorNode,
  type RazorTree,
} from "./tree";

/** An element, taken apart. */
export interface Element {
  readonly name: string;
  readonly node: RazorBranch;
  readonly startTag: RazorBranch;
  readonly attributes: readonly Attribute[];
  readonly content: readonly RazorNode[];
}

export interface Attribute {
  readonly name: string;
  readonly node: RazorBranch;
  /** Absent in `<input disabled>` and in `title=""`. */
  readonly value: RazorBranch | undefined;
}

/** Writes an element, by the rules of components or of tag helpers. */
export type ElementWriter = (element: Element) => void;

/**
 * Writes markup as statements. Only names matter, so plain markup gives nothing, and `@name` gives `_ = (name);`.
 * Whatever the compiler makes a lambda of is a block or a lambda here too, so that locals have the same scopes.
 */
export class BodyWriter {
  private readonly writers: Readonly<Record<BranchKind, (node: RazorBranch) => void>>;

  constructor(
    readonly out: ProjectionWriter,
    readonly tree: RazorTree,
    writeElement: ElementWriter,
  ) {
    const children = (node: RazorBranch) => this.nodes(node.children);
    this.writers = {
      document: children,
      markup: children,
      value: children,
      attribute: children,
      "start-tag": children,
      "end-tag": children,
      body: children,
      statement: (node) => this.between("\n", node.children, "\n", node),
      expression: (node) => this.between("_ = (", node.children, ");\n", node),
      template: (node) => this.between(TEMPLATE[tree.kind][0], node.children, TEMPLATE[tree.kind][1], node),
      element: (node) => writeElement(elementOf(node)),
      directive: (node) => node.name === "section" && this.between("{\n", branchesOf(node, "body"), "}\n", node),
      "html-comment": (node) => tree.kind === "view" && children(node),
    };
  }

  nodes(nodes: readonly RazorNode[]): void {
    for (const node of nodes) {
      if (node.children) this.writers[node.kind](node);
      else if (node.kind === "comment") this.out.write("\n");
      else if (node.kind === "code") this.out.copy(this.tree, node.start, node.end);
    }
  }

  between(before: string, nodes: readonly RazorNode[], after: string, cause: RazorNode): void {
    this.write(before, cause);
    this.nodes(nodes);
    this.write(after, cause);
  }

  /** Messages point at the start of an element or block, not at all of it. */
  write(text: string, cause: RazorNode): void {
    this.out.write(text, spanIn(this.tree, cause.kind === "element" ? cause.children[0] : cause));
  }

  /** A value that is C# as a whole. `Size="@size"` and `Size="size"` are the same. */
  valueAsCode(before: string, value: RazorBranch, after: string): void {
    const write = (node: RazorNode) => {
      if (node.kind === "text") this.out.copy(this.tree, node.start, node.end);
      else if (node.kind === "expression") node.children.forEach(write);
      else this.nodes([node]);
    };
    this.write(before, value);
    value.children.forEach(write);
    // The value may end in a `//` comment.
    this.write(textOf(this.tree, value).includes("//") ? `\n${after}` : after, value);
  }

  /** The same as a statement, converted to a type if that is known. */
  valueOfType(type: string | undefined, value: RazorBranch): void {
    this.valueAsCode(type ? `_ = (${type})(` : "_ = (", value, ");\n");
  }

  refer({ node, name }: Element, reference: Omit<Reference, "name" | "span" | "endSpan">): void {
    const [span, endSpan] = node.children
      .filter((child): child is RazorBranch => child.kind === "start-tag" || child.kind === "end-tag")
      .filter((tag) => tag.start === node.start || tag.end === node.end)
      .map((tag) => leavesOf(tag, "name").map((leaf) => spanIn(this.tree, leaf))[0]);
    if (span) this.out.references.push({ ...reference, name, span, endSpan });
  }
}

export function elementOf(node: RazorBranch): Element {
  const startTag = node.children[0] as RazorBranch;
  const attributes = branchesOf(startTag, "attribute").map((attribute) => ({
    name: attribute.name,
    node: attribute,
    value: branchesOf(attribute, "value").find(({ start, end }) => start < end),
  }));
  return { name: node.name, node, startTag, attributes, content: node.children.slice(1) };
}

const TEMPLATE = {
  component: ["(__builder) => {\n", "}"],
  view: ["item => new global::Microsoft.AspNetCore.Mvc.Razor.HelperResult(async __writer => {\n", "})"],
};
