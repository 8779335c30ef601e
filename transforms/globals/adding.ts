import type { FileModel } from "../../src/binding/file-model";
import { Draft } from "../../src/layout/draft";
import { lineBreakAt } from "../../src/layout/lines";
import { directiveComparer, isSameGroup, isSameStyleCopGroup, type Sortable } from "../../src/layout/order";
import type { Directive } from "../../src/layout/skeleton";
import { placeInSlot, type ListStyle } from "../../src/layout/placement";
import { removeDirectives } from "../../src/layout/removal";
import { findSlot, rankOf } from "../../src/layout/slots";
import { applyEdits, type Edit } from "../../src/text";
import { layoutOfFile } from "../shared/files";

/** A directive that is yet to be written. */
export interface NewDirective extends Sortable {
  /** As it would stand at the top of a file, without `global`. */
  readonly text: string;
}

/** Takes some directives out of a file, and sorts others, all global or all local, into the list at its top. */
export function exchangeDirectives(
  file: FileModel,
  removed: readonly Directive[],
  added: readonly NewDirective[],
  style: ListStyle,
): Edit[] {
  const removals = removed.length > 0 ? removeDirectives(layoutOfFile(file), removed) : [];
  if (added.length === 0) return removals;
  const thinned = file.withText(applyEdits(file.text, removals));
  const layout = layoutOfFile(thinned);
  const draft = new Draft(layout);
  const newcomers = {
    items: sorted(added, style),
    areSeparable: true,
    side: "end" as const,
    render: (items: readonly NewDirective[], { offset, indent }: { offset: number; indent: string }) =>
      writeDirectives(items, indent, lineBreakAt(file.text, offset), style),
  };
  placeInSlot(layout, draft, findSlot(layout, layout.root, rankOf(added[0])), newcomers, style);
  return removals.length === 0 ? draft.edits() : [editBetween(file.text, applyEdits(thinned.text, draft.edits()))];
}

/** Sorted and grouped as the settings ask, one on each line. */
export function writeDirectives(
  directives: readonly NewDirective[],
  indent: string,
  lineBreak: string,
  style: ListStyle,
): string {
  const { separateGroups, styleCopGroups, sortSystemFirst = true } = style;
  const areParted = (above: Sortable, below: Sortable) =>
    (separateGroups && !isSameGroup(above, below)) ||
    (styleCopGroups === "require" && !isSameStyleCopGroup(above, below, sortSystemFirst));
  const lines = sorted(directives, style).map((directive, index, list) => {
    const blank = index > 0 && areParted(list[index - 1], directive) ? lineBreak : "";
    return `${blank}${indent}${directive.isGlobal ? "global " : ""}${directive.text}${lineBreak}`;
  });
  return lines.join("");
}

function sorted(directives: readonly NewDirective[], { sortSystemFirst = true }: ListStyle): NewDirective[] {
  return directives.toSorted(directiveComparer(sortSystemFirst));
}

/** One edit, which leaves alone what the two texts share at both ends. */
function editBetween(before: string, after: string): Edit {
  const limit = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < limit && before[head] === after[head]) head++;
  while (head + tail < limit && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { start: head, end: before.length - tail, text: after.slice(head, after.length - tail) };
}
