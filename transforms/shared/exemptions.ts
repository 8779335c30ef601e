import type { FileModel } from "../../src/binding/file-model";
import type { Reason } from "../../src/equivalence/verdict";
import { disabledAt } from "../../src/layout/compiler-state";
import { piecesOf, type Layout } from "../../src/layout/layout";
import { markToStay } from "../../src/layout/marks";
import { textOf, type Directive, type Skeleton, type Span } from "../../src/layout/skeleton";
import { triviaBefore } from "../../src/syntax";
import { layoutOfFile, reasonAt } from "./files";

const IGNORE_COMMENT = /\/\/[ \t]*sharpshift-ignore\b/g;
export const IGNORE_HELP = "remove the comment to let sharpshift edit it";

/** A `// sharpshift-ignore` that belongs to no directive is about the whole file. */
export function fileExemption(file: FileModel): Reason | undefined {
  if (!file.text.includes("sharpshift-ignore")) return undefined;
  const layout = layoutOfFile(file);
  const owned = layout.directives.flatMap((directive) => piecesOf(layout, directive));
  for (const { index: start, 0: comment } of file.text.matchAll(IGNORE_COMMENT)) {
    const isComment = file.trees.some((tree) =>
      triviaBefore(tree, tree.tokenAt(start)).some(
        (trivia) => trivia.kind === "line-comment" && trivia.start === start,
      ),
    );
    if (isComment && !owned.some((piece) => piece.start <= start && start < piece.end)) {
      const span = { start, end: start + comment.length };
      return reasonAt(span, "ignored", "the file has a `// sharpshift-ignore` comment", IGNORE_HELP);
    }
  }
  return undefined;
}

/** Why the author wants a directive left alone: its own comment, or a `#pragma` for one of the diagnostics. */
export function directiveExemption(layout: Layout, directive: Directive, codes: readonly string[]): Reason | undefined {
  if (piecesOf(layout, directive).some((piece) => textOf(layout, piece).search(IGNORE_COMMENT) >= 0)) {
    const message = `${quote(layout, directive)} has a \`// sharpshift-ignore\` comment`;
    return reasonAt(directive, "ignored", message, IGNORE_HELP);
  }
  return pragmaExemption(layout, directive, codes) ?? markExemption(layout, directive, codes);
}

function markExemption(layout: Layout, directive: Directive, codes: readonly string[]): Reason | undefined {
  const mark = codes.includes("IDE0005") ? markToStay(layout, directive) : undefined;
  if (mark === undefined) return undefined;
  return reasonAt(directive, "suppressed", `\`${mark}\` keeps ${quote(layout, directive)}`, IGNORE_HELP);
}

export function pragmaExemption(skeleton: Skeleton, span: Span, codes: readonly string[]): Reason | undefined {
  const code = disabledAt(skeleton, span.start, codes);
  if (!code) return undefined;
  const message = `a \`#pragma warning disable\` switches off ${code} for ${quote(skeleton, span)}`;
  return reasonAt(span, "suppressed", message, "remove the `#pragma` to let sharpshift edit it");
}

/** The directives whose lines can be taken out or moved, and the reasons for the others. */
export function sortOutMovable(
  layout: Layout,
  directives: readonly Directive[],
  codes: readonly string[],
): { movable: Directive[]; kept: Reason[] } {
  const movable = [];
  const kept = [];
  for (const directive of directives) {
    const reason = directive.isSplit ? splitReason(directive) : directiveExemption(layout, directive, codes);
    if (reason) kept.push(reason);
    else movable.push(directive);
  }
  return { movable, kept };
}

export function quote(skeleton: Skeleton, span: Span): string {
  return `\`${textOf(skeleton, span).replace(/\s+/g, " ")}\``;
}

function splitReason(directive: Directive): Reason {
  const message = "an `#if` cuts through this directive, or decides which namespace it is in";
  return reasonAt(directive, "split-directive", message, "write the whole directive in each branch");
}
