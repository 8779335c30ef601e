import { isFirstOnLine, lineBreakAt, lineEndAt, lineStartAt, nextLineStart } from "../../layout/lines";
import { directiveComparer, isSorted, type Sortable } from "../../layout/order";
import { directivesOf, type Directive } from "../../markup/razor/directives";
import type { RazorTree } from "../../markup/razor/tree";
import type { Edit } from "../../text";

/** Puts a `@using` among the file's own: in order if they are sorted, and else after them. */
export function addUsingLine(tree: RazorTree, target: string): Edit {
  const usings = topDirectivesOf(tree).filter(({ name }) => name === "using");
  const line = `@using ${target}`;
  if (usings.length === 0) return addLineAfter(tree, ["page", "namespace"], line);
  const compare = directiveComparer(true);
  const list = usings.map(({ value }) => sortable(value));
  const next = isSorted(list, compare)
    ? usings[list.findIndex((other) => compare(other, sortable(target)) > 0)]
    : undefined;
  if (!next) return addLineAfter(tree, ["using"], line);
  const start = lineStartAt(tree.text, next.node.start);
  return { start, end: start, text: line + lineBreakAt(tree.text, start) };
}

/** After the last directive of one of these kinds, or else at the top. */
export function addLineAfter(tree: RazorTree, kinds: readonly string[], line: string): Edit {
  const { text } = tree;
  const above = topDirectivesOf(tree).findLast(({ name }) => kinds.includes(name));
  if (!above) return { start: 0, end: 0, text: line + lineBreakAt(text, 0) };
  const start = lineEndAt(text, above.arguments.at(-1)?.end ?? above.node.start);
  return { start, end: start, text: lineBreakAt(text, start) + line };
}

export function removeLine({ tree: { text }, node, arguments: [argument] }: Directive): Edit {
  const start = text.lastIndexOf("@", argument.start);
  const end = argument.end + (/^[ \t]*;/.exec(text.slice(argument.end, node.end))?.[0].length ?? 0);
  const isAlone = isFirstOnLine(text, start) && text.slice(end, lineEndAt(text, end)).trim() === "";
  return isAlone
    ? { start: lineStartAt(text, start), end: nextLineStart(text, end), text: "" }
    : { start, end, text: "" };
}

function topDirectivesOf(tree: RazorTree): Directive[] {
  return directivesOf(tree).filter(({ node }) => tree.root.children.includes(node));
}

function sortable(value: string): Sortable {
  const alias = /^(\w+)\s*=/.exec(value)?.[1] ?? "";
  const kind = alias ? "alias" : /^static\s/.test(value) ? "static" : "namespace";
  return { kind, isGlobal: false, alias, target: value.replace(/^static\s+/, "") };
}
