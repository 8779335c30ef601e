import type { MarkupText } from "../../projection-writer";
import type { RazorKind, RazorNode, RazorTree } from "../tree";
import { Cursor, RazorSyntaxError } from "./cursor";
import { documentBody } from "./markup";

/** Never throws: from the piece of the document that holds an error, the rest is one `unparsed` leaf. */
export function parseRazor({ path, text }: MarkupText, kind: RazorKind): RazorTree {
  const cursor = new Cursor(text, kind);
  const children: RazorNode[] = cursor.nodes;
  let error: RazorTree["error"];
  try {
    documentBody(cursor);
    cursor.flush();
  } catch (thrown) {
    if (!(thrown instanceof RazorSyntaxError)) throw thrown;
    error = { offset: thrown.offset, message: thrown.message };
    const start = children.at(-1)?.end ?? 0;
    if (start < text.length) children.push({ kind: "unparsed", start, end: text.length });
  }
  const height = 1 + children.reduce((most, child) => Math.max(most, child.children ? child.height : 0), 0);
  return {
    path,
    text,
    kind,
    error,
    root: { kind: "document", start: 0, end: text.length, children, name: "", height },
  };
}
