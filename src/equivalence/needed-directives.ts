import type { Binder } from "../binding/binder";
import { liveDirectives } from "../binding/directive-facts";
import { accessibleLadder, extensionOffers } from "../binding/extensions";
import type { FileModel } from "../binding/file-model";
import type { Import } from "../binding/imports";
import { lookupQualifier } from "../binding/lookup";
import { importsBehind } from "../binding/meaning";
import type { NameBinder } from "../binding/name-binder";
import { outlineOf } from "../binding/outline";
import { isHead, namesWithin, qualifierOf } from "../binding/positions";
import { typerOf } from "../binding/typing/typer";
import { extensionNames, extensionUsesOf } from "../binding/typing/uses";

/**
 * Where the directives start that no build needs, as far as can be seen. Global usings and directives that are not
 * found are never among them. Removing them is an edit like any other, and must pass the check.
 */
export function unneededDirectives(file: FileModel): number[] {
  const directives = liveDirectives(file);
  const needed = new Set<number>();
  const keep = (start: number | undefined) => {
    if (start === undefined || needed.has(start)) return;
    needed.add(start);
    for (const { view, node } of directives.get(start) ?? [])
      keepAll(importsOfNames(view.binder, namesWithin(view.tree, node)));
  };
  const keepAll = (imports: readonly Import[]) => imports.forEach((entry) => keep(entry.source.written?.start));

  for (const [start, builds] of directives) {
    if (
      builds.some(
        ({ entry, view }) =>
          entry.source.isGlobal || (!entry.isResolved && (!view.isHypothetical || builds[0].view === view)),
      )
    )
      keep(start);
  }
  for (const { binder, tree } of file.views()) {
    keepAll(
      importsOfNames(
        binder,
        outlineOf(tree).items.flatMap((item) => namesWithin(tree, item.node)),
      ),
    );
    keepAll(importsOfNames(binder.crefs, binder.crefs.names()));
  }
  for (const { binder } of file.views()) keepAll(importsOfExtensions(binder, needed));
  return [...directives.keys()].filter((start) => !needed.has(start)).sort((a, b) => a - b);
}

function importsOfNames(binder: NameBinder, names: readonly number[]): Import[] {
  return names.flatMap((name) => {
    if (!isHead(binder.tree, name)) return [];
    const qualifier = qualifierOf(binder.tree, name);
    return importsBehind(
      qualifier === undefined ? binder.meaningOf(name) : lookupQualifier(qualifier, binder.siteAt(name).scope),
    );
  });
}

function importsOfExtensions(binder: Binder, needed: ReadonlySet<number>): Import[] {
  const imports = new Set<Import>();
  const isUndecided = (entry: Import | undefined): entry is Import =>
    entry?.source.written !== undefined && !needed.has(entry.source.written.start) && !imports.has(entry);
  for (const name of extensionNames(binder.tree)) {
    if (binder.compilation.extensionsNamed(name).length === 0 && !name.startsWith("op_")) continue;
    for (const use of extensionUsesOf(binder.tree, name)) {
      const site = binder.siteAt(use.node);
      const offers = extensionOffers(site.scope, name);
      // Typing is the costly part, and pointless where every candidate's directive stays anyway.
      const undecided = offers.flat().filter((offer) => isUndecided(offer.through));
      if (undecided.length === 0) continue;
      const relevant = typerOf(binder).relevantCandidates(use, accessibleLadder(offers, site));
      for (const { member, through } of undecided) if (through && relevant.includes(member)) imports.add(through);
    }
  }
  return [...imports];
}
