import type { FileModel } from "../../binding/file-model";
import { distinct, remember } from "../../collections";
import { Draft } from "../../layout/draft";
import { guardAt, implies } from "../../layout/guards";
import { layoutOf, type Layout } from "../../layout/layout";
import { lineBreakAt } from "../../layout/lines";
import { directiveComparer, type Sortable } from "../../layout/order";
import { skeletonOf, type Container, type Directive } from "../../layout/skeleton";
import { placeInSlot, type ListStyle } from "../../layout/placement";
import { removeDirectives } from "../../layout/removal";
import { findSlot, rankOf } from "../../layout/slots";
import type { Edit } from "../../text";
import type { Respelling } from "./respell";
import type { Revision } from "./revision";

/** Adds and removes directives, one scope at a time, so that no edit spans the code between two scopes. */
export function editDirectives(
  file: FileModel,
  revision: Revision,
  { additions, removals }: Respelling,
  style: () => ListStyle,
): void {
  const layouts = new Map<string, Layout>();
  const layoutNow = () =>
    remember(layouts, revision.text, () => layoutOf(skeletonOf(file.withText(revision.text).trees)));
  const going = removals.size > 0 ? labelsByScope(layoutNow(), revision, [...removals]) : [];
  for (const block of distinct(additions.map((using) => using.block))) {
    const layout = layoutNow();
    const opener = block.scope?.parent && revision.forward(block.scope.bodyStart - 1);
    const scope = layout.namespaces.find(({ bodyStart }) => bodyStart - 1 === opener) ?? layout.root;
    const usings = additions.filter((using) => using.block === block);
    const items = usings.map(({ target, classes }): Sortable => {
      return { kind: classes ? "static" : "namespace", isGlobal: false, alias: "", target };
    });
    revision.editCurrent(insertion(layout, scope, items, style()));
  }
  for (const labels of going) {
    const layout = layoutNow();
    const directives = [...labelsOf(layout)].filter(([, label]) => labels.includes(label)).map(([each]) => each);
    revision.editCurrent(removeDirectives(layout, directives));
  }
}

/** The labels of some directives, scope by scope. Offsets would not do: an insertion may rewrite its neighbours. */
function labelsByScope(layout: Layout, revision: Revision, directives: readonly Directive[]): string[][] {
  const labels = [...labelsOf(layout)];
  return distinct(directives.map(({ scope }) => scope)).map((scope) => {
    const semicolons = directives.filter((each) => each.scope === scope).map(({ end }) => revision.forward(end - 1));
    return labels.filter(([{ end, isSplit }]) => !isSplit && semicolons.includes(end - 1)).map(([, label]) => label);
  });
}

/** Each directive's scope and text, and how many of its like stand before it. */
function labelsOf({ directives, namespaces, text }: Layout): Map<Directive, string> {
  const counts = new Map<string, number>();
  return new Map(
    directives.map((directive) => {
      const label = `${namespaces.indexOf(directive.scope)} ${text.slice(directive.start, directive.end)}`;
      const count = counts.get(label) ?? 0;
      counts.set(label, count + 1);
      return [directive, `${count} ${label}`];
    }),
  );
}

function insertion(layout: Layout, scope: Container, items: readonly Sortable[], style: ListStyle): Edit[] {
  const draft = new Draft(layout);
  const newcomers = {
    items: items.toSorted(directiveComparer(style.sortSystemFirst ?? true)),
    areSeparable: true,
    side: "end" as const,
    render: (chosen: readonly Sortable[], { offset, indent }: { offset: number; indent: string }) => {
      const lineBreak = lineBreakAt(layout.text, Math.max(offset - 1, 0));
      return chosen
        .map(({ kind, target }) => `${indent}using ${kind === "static" ? "static " : ""}${target};${lineBreak}`)
        .join("");
    },
  };
  placeInSlot(layout, draft, findSlot(layout, scope, rankOf(items[0]), codeUnderOneGuard(layout)), newcomers, style);
  return draft.edits();
}

/** Where all of a file's code stands under one `#if`, new usings go there too. */
function codeUnderOneGuard(layout: Layout): number | undefined {
  const members = [layout.root, ...layout.namespaces].flatMap((scope) => scope.members);
  if (members.length === 0 || layout.hashLines.length === 0) return undefined;
  const outermost = members.find(({ start }) =>
    members.every((other) => implies(guardAt(layout, other.start), guardAt(layout, start))),
  );
  return outermost?.start;
}
