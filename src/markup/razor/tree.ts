import type { MarkupText } from "../projection-writer";

/** A component is a `.razor` file, and a view a `.cshtml` one. They have other directives and other attribute syntax. */
export type RazorKind = "component" | "view";

export type LeafKind =
  /** Markup that is passed on as it stands. */
  | "text"
  | "code"
  /** What only Razor reads: `@`, a directive's keyword, the braces of `@{ }`. */
  | "syntax"
  | "comment"
  /** Of a tag or an attribute. */
  | "name"
  /** All that follows an error. */
  | "unparsed";

export type BranchKind =
  | "document"
  /** `@a.b` or `@(a + b)`. */
  | "expression"
  /** `@{ }`, or control flow such as `@if`. */
  | "statement"
  /** `@<p>..</p>` as a C# value. */
  | "template"
  /** Markup where a C# statement may stand. */
  | "markup"
  /** Each argument is a `code` leaf. `@code`, `@functions` and `@section` end in a `body`. */
  | "directive"
  | "body"
  /** A start tag, the content, and any end tag. A start tag that is never closed has no content. */
  | "element"
  | "start-tag"
  | "end-tag"
  /** A `name`, and any `value`. */
  | "attribute"
  | "value"
  | "html-comment";

export interface RazorLeaf {
  readonly kind: LeafKind;
  readonly start: number;
  readonly end: number;
  readonly children?: undefined;
}

/** Its children cover it without a hole. */
export interface RazorBranch {
  readonly kind: BranchKind;
  readonly start: number;
  readonly end: number;
  readonly children: readonly RazorNode[];
  /** Of a directive, element, tag or attribute; else empty. */
  readonly name: string;
  /** How many levels lie below it. */
  readonly height: number;
}

export type RazorNode = RazorLeaf | RazorBranch;

export interface RazorTree extends MarkupText {
  readonly kind: RazorKind;
  readonly root: RazorBranch;
  /** Parsing stops at the first one. */
  readonly error: { readonly offset: number; readonly message: string } | undefined;
}

/** How deep code and elements may nest in each other. */
export const MAX_RAZOR_NESTING = 400;

export function razorKindOf(path: string): RazorKind | undefined {
  return /\.razor$/i.test(path) ? "component" : /\.cshtml$/i.test(path) ? "view" : undefined;
}

export function printRazor({ text, root }: RazorTree): string {
  const print = (node: RazorNode): string => node.children?.map(print).join("") ?? text.slice(node.start, node.end);
  return print(root);
}

export function leavesOf(node: RazorBranch, kind: LeafKind): RazorLeaf[] {
  return node.children.filter((child): child is RazorLeaf => child.kind === kind);
}

export function branchesOf(node: RazorBranch, kind: BranchKind): RazorBranch[] {
  return node.children.filter((child): child is RazorBranch => child.kind === kind);
}

export function textOf({ text }: { text: string }, { start, end }: { start: number; end: number }): string {
  return text.slice(start, end);
}
