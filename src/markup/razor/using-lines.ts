import { LineMap, type Edit } from "../../text";
import { directivesOf, type Directive } from "./directives";
import { textOf, type RazorTree } from "./tree";

/** A `@using` of a file, and how it stands among its neighbours. */
export interface UsingLine extends Directive {
  readonly line: number;
  /** Nothing else is on its line, so the compiler renders none of that line. */
  readonly isAlone: boolean;
  /** Undefined if taking it out would change the white space that the file renders. */
  readonly removal: Edit | undefined;
  /** A `sharpshift-ignore` comment is on its line, or alone on the line above. */
  readonly isIgnored: boolean;
}

export function usingLinesOf(tree: RazorTree, isImports: boolean): UsingLine[] {
  const { text } = tree;
  const usings = directivesOf(tree).filter(({ name, isDropped }) => name === "using" && !isDropped);
  const lines = new LineMap(text);
  // A component drops the white space before its first markup, and an imports file renders nothing.
  const firstRendered = tree.root.children.find(
    (node) => node.kind !== "directive" && node.kind !== "comment" && textOf(tree, node).trim() !== "",
  );
  const silentUpTo = isImports ? Infinity : tree.kind === "component" ? (firstRendered?.start ?? Infinity) : 0;
  return usings.map((using) => {
    const { start, end } = using.node;
    const [line, lastLine] = [lines.lineOf(start), lines.lineOf(end)];
    const [before, after] = [text.slice(lines.lineStart(line), start), text.slice(end, lines.lineEnd(lastLine))];
    const isAlone = (before + after).trim() === "";
    const whole = { start: lines.lineStart(line), end: lines.lineStart(lastLine + 1), text: "" };
    const bare = start < silentUpTo ? { start, end, text: "" } : undefined;
    const isIgnored = IGNORE.test(after) || (line > 1 && IGNORE_LINE.test(lines.lineText(line - 1)));
    return { ...using, line, isAlone, removal: isAlone ? whole : bare, isIgnored };
  });
}

/** An ignore comment that belongs to no `@using` is about the whole file. Gives its offset. */
export function fileIgnoreOf(tree: RazorTree, usings: readonly UsingLine[]): number | undefined {
  if (!tree.text.includes("sharpshift-ignore")) return undefined;
  const lines = new LineMap(tree.text);
  const isOwned = (line: number) =>
    usings.some((using) => using.isIgnored && [using.line, using.line - 1].includes(line));
  return tree.root.children.find(
    (node) => node.kind === "comment" && IGNORE.test(textOf(tree, node)) && !isOwned(lines.lineOf(node.start)),
  )?.start;
}

const IGNORE = /@\*\s*sharpshift-ignore\b/;
const IGNORE_LINE = /^\s*@\*\s*sharpshift-ignore\b.*\*@\s*$/;
