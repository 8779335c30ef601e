import type { Draft, Insertion } from "./draft";
import { branchesAround } from "./groups";
import { indentOfBody } from "./indentation";
import { pieceAt, piecesOf, type Layout } from "./layout";
import { LINE_BREAK, isLineStart } from "./lines";
import { directiveComparer, isSameGroup, isSorted, type Comparer, type Sortable } from "./order";
import type { Directive } from "./skeleton";
import { offsetOf, type Slot } from "./slots";

/** The settings that say how a list of directives looks. */
export interface ListStyle {
  readonly indentUnit?: string;
  readonly sortSystemFirst?: boolean;
  readonly separateGroups?: boolean;
  readonly styleCopGroups?: "require" | "omit";
}

/** New directives for a slot. */
export interface Newcomers<T extends Sortable> {
  readonly items: readonly T[];
  /** False if they must stay together, as under one `#if`. */
  readonly areSeparable: boolean;
  /** The side of the slot for them, where they cannot be sorted in. */
  readonly side: "start" | "end";
  /** Whole lines. */
  render(items: readonly T[], destination: { offset: number; indent: string }): string;
}

/** Sorts the newcomers into the slot's list if both are sorted, and otherwise adds them as a block. */
export function placeInSlot<T extends Sortable>(
  layout: Layout,
  draft: Draft,
  slot: Slot,
  newcomers: Newcomers<T>,
  style: ListStyle,
): void {
  const indent = indentOfBody(layout, slot.scope, style.indentUnit);
  const put = (place: number, items: readonly T[], blanks: Omit<Insertion, "text">) => {
    const offset = offsetOf(layout, place);
    const text = newcomers.render(items, { offset, indent });
    if (text === "") return;
    const staysInLine = !isLineStart(layout.text, offset) && offset < layout.text.length && !/[#/]/.test(text);
    draft.insert(place, staysInLine ? { text: joinLines(text) } : { text, ...blanks });
  };

  const { neighbours } = slot;
  const isGrouped = style.separateGroups || (style.styleCopGroups !== "omit" && separatesGroups(layout, neighbours));
  const compare = newcomers.areSeparable ? commonOrder(neighbours, newcomers.items, style) : undefined;
  if (!compare) {
    const isAlone = slot.start === slot.end;
    const standsApart = isAlone || (isGrouped && newcomers.areSeparable);
    const atStart = newcomers.side === "start";
    const blanks = {
      blankBefore: standsApart && (isAlone || !atStart),
      blankAfter: standsApart && (isAlone || atStart),
    };
    put(slot[newcomers.side], newcomers.items, blanks);
    return;
  }

  let next = 0;
  for (const [index, item] of newcomers.items.entries()) {
    while (next < neighbours.length && compare(neighbours[next], item) <= 0) next++;
    const [above, below]: (Directive | undefined)[] = [neighbours[next - 1], neighbours[next]];
    const joinsBelow = !above || (below && isSameGroup(item, below) && !isSameGroup(item, above));
    const place = joinsBelow ? piecesOf(layout, below)[0].index : piecesOf(layout, above).at(-1)!.index + 1;
    const [earlier, later]: (T | undefined)[] = [newcomers.items[index - 1], newcomers.items[index + 1]];
    const isParted = (...others: (Sortable | undefined)[]) =>
      isGrouped && others.some(Boolean) && !others.some((other) => other && isSameGroup(item, other));
    put(place, [item], { blankBefore: isParted(above, earlier), blankAfter: isParted(below, later) });
  }
}

/** Whether a directive stands under no `#` line that would travel with it. */
export function standsFree(layout: Layout, directive: Directive): boolean {
  return branchesAround(layout, pieceAt(layout, directive.start)).every(({ group }) => group.holdsCode);
}

function commonOrder(present: readonly Sortable[], added: readonly Sortable[], style: ListStyle): Comparer | undefined {
  if (present.length === 0) return undefined;
  const systemFirst = style.sortSystemFirst ?? true;
  return [systemFirst, !systemFirst]
    .map(directiveComparer)
    .find((compare) => isSorted(present, compare) && isSorted(added, compare));
}

/** Whether the list has several groups, with a blank line after each. */
function separatesGroups(layout: Layout, list: readonly Directive[]): boolean {
  const firsts = list.filter((directive, index) => index > 0 && !isSameGroup(list[index - 1], directive));
  const followsBlank = (first: Directive) => layout.pieces[piecesOf(layout, first)[0].index - 1].kind === "blank";
  return firsts.length > 0 && firsts.every(followsBlank);
}

function joinLines(text: string): string {
  const lines = text.split(LINE_BREAK).map((line) => line.trim());
  return `${lines.filter(Boolean).join(" ")} `;
}
