import { commentAfter, pieceAt, type Layout } from "./layout";
import { textOf, type Directive } from "./skeleton";

const RESHARPER = /ReSharper\s+(disable\s+once|disable|restore)\s+([\w\s,.]+)/g;
const ABOUT_UNUSED_DIRECTIVES = /\b(RedundantUsingDirective|All)\b/;

/** The comment with which the author tells ReSharper or Sonar that a directive is to stay though it looks unused. */
export function markToStay(layout: Layout, directive: Directive): string | undefined {
  if (/\bNOSONAR\b/.test(commentAfter(layout, directive))) return "NOSONAR";
  if (!layout.text.includes("ReSharper")) return undefined;
  let [lasting, once]: (string | undefined)[] = [];
  for (const piece of layout.pieces.slice(0, pieceAt(layout, directive.start).index)) {
    if (piece.kind === "blank" || piece.kind === "hash") continue;
    if (piece.kind !== "comment") once = undefined;
    for (const [whole, verb, inspections] of textOf(layout, piece).matchAll(RESHARPER)) {
      if (!ABOUT_UNUSED_DIRECTIVES.test(inspections)) continue;
      if (verb.endsWith("once")) once = whole.trim();
      else lasting = verb === "disable" ? whole.trim() : undefined;
    }
  }
  // Written at the end of the directive's own line it does not work, but the wish is plain.
  const beside = [...commentAfter(layout, directive).matchAll(RESHARPER)].find(
    ([, verb, inspections]) => verb !== "restore" && ABOUT_UNUSED_DIRECTIVES.test(inspections),
  );
  return once ?? lasting ?? beside?.[0].trim();
}
