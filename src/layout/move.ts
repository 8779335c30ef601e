import type { Edit } from "../text";
import { renderBlock, type Arrival, type Destination } from "./block";
import { wrapToKeepState } from "./compiler-state";
import { Draft, editedText } from "./draft";
import { pieceAt, type Layout } from "./layout";
import type { Directive, Container } from "./skeleton";
import { placeInSlot, standsFree, type ListStyle } from "./placement";
import { extractDirectives } from "./removal";
import { findSlot, offsetOf, rankOf, type Slot } from "./slots";

export interface Move extends Arrival {
  readonly to: Container;
}

export interface MovePlan {
  /** In text order. One directive may go to several scopes. */
  readonly moves: readonly Move[];
  /** Directives without comments that an arriving one makes superfluous. */
  readonly superseded: readonly Directive[];
  /** Edits within directives that stay. */
  readonly respellings: ReadonlyMap<Directive, readonly Edit[]>;
}

/** Moves directives between the scopes of one file. */
export class Mover {
  private readonly slots = new Map<string, Slot>();

  constructor(private readonly layout: Layout) {}

  /** False if its `#pragma` or `#nullable` state cannot be had there. */
  canMove(directive: Directive, to: Container): boolean {
    const destination = offsetOf(this.layout, this.slotFor(directive, to)[sideFor(to)]);
    return wrapToKeepState(this.layout, directive, destination) !== undefined;
  }

  edits({ moves, superseded, respellings }: MovePlan, style: ListStyle): Edit[] {
    const { layout } = this;
    const draft = new Draft(layout);
    const extraction = extractDirectives(layout, draft, new Set(moves.map(({ directive }) => directive)), superseded);
    for (const [directive, edits] of respellings) {
      const piece = pieceAt(layout, directive.start);
      draft.replace(piece, editedText(layout, piece, edits));
    }

    for (const { slot, arrivals } of this.groupBySlot(moves)) {
      const items = arrivals.map((arrival) => {
        const { kind, isGlobal, alias } = arrival.directive;
        return { kind, isGlobal, alias, target: targetOf(layout, arrival), arrival };
      });
      const areSeparable = arrivals.every(
        ({ directive, onlyIf }) =>
          onlyIf === undefined && standsFree(layout, directive) && !extraction.looseComments.has(directive),
      );
      const render = (chosen: readonly (typeof items)[number][], destination: Destination) =>
        renderBlock(
          layout,
          chosen.map(({ arrival }) => arrival),
          extraction,
          destination,
        );
      placeInSlot(layout, draft, slot, { items, areSeparable, side: sideFor(slot.scope), render }, style);
    }
    return draft.edits();
  }

  private slotFor(directive: Directive, to: Container): Slot {
    const key = `${directive.scope.bodyStart} ${to.bodyStart} ${rankOf(directive)}`;
    const origin = directive.scope.parent && directive.scope.bodyStart - 1;
    const slot = this.slots.get(key) ?? findSlot(this.layout, to, rankOf(directive), origin);
    this.slots.set(key, slot);
    return slot;
  }

  /** Extern aliases first, since they may share their place with the usings. */
  private groupBySlot(moves: readonly Move[]): Iterable<{ slot: Slot; arrivals: Move[] }> {
    const groups = new Map<string, { slot: Slot; arrivals: Move[] }>();
    for (const move of moves.toSorted((a, b) => rankOf(a.directive) - rankOf(b.directive))) {
      const slot = this.slotFor(move.directive, move.to);
      const key = `${slot.start} ${slot.end} ${rankOf(move.directive)}`;
      if (!groups.has(key)) groups.set(key, { slot, arrivals: [] });
      groups.get(key)!.arrivals.push(move);
    }
    return groups.values();
  }
}

/** Directives keep their order in the file: outer ones before inner ones. */
function sideFor(to: Container): "start" | "end" {
  return to.parent ? "start" : "end";
}

/** The target as respelled. It ends the directive, but for the `;`. */
function targetOf(layout: Layout, { directive, respelling }: Arrival): string {
  if (respelling.length === 0) return directive.target;
  const start = layout.text.lastIndexOf(directive.target, directive.end - directive.target.length);
  return editedText(layout, directive, respelling).slice(start - directive.start, -1);
}
