import type { SyntaxTree } from "./";

/** Whether `#nullable` has annotations on or off at an offset: "enable", "disable", or "" for the project's setting. */
export function annotationContextAt(tree: SyntaxTree, offset: number): string {
  let context = "";
  for (const { kind, live, start, argument } of tree.directives) {
    if (start > offset) break;
    if (kind !== "nullable" || !live) continue;
    const [setting, target] = argument.split(/\W+/);
    if (target !== "warnings") context = setting === "restore" ? "" : setting;
  }
  return context;
}
