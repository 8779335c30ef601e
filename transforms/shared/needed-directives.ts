import type { Binder } from "../../src/binding/binder";
import { liveDirectives } from "../../src/binding/directive-facts";
import { accessibleLadder, extensionCandidates, extensionOffers } from "../../src/binding/extensions";
import type { FileModel } from "../../src/binding/file-model";
import type { Import } from "../../src/binding/imports";
import { lookupQualifier } from "../../src/binding/lookup";
import { importsBehind } from "../../src/binding/meaning";
import type { NameBinder } from "../../src/binding/name-binder";
import { offersOf } from "../../src/binding/offers";
import { nestingOf } from "../../src/binding/nesting";
import { isHead, namesWithin, qualifierOf, takesAttributeSuffix } from "../../src/binding/positions";
import type { Scope } from "../../src/binding/scope";
import { typerOf } from "../../src/binding/typing/typer";
import { extensionNames, extensionUsesOf } from "../../src/binding/typing/uses";
import type { SyntaxTree } from "../../src/syntax";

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
    // The real builds come first. A hypothetical one may lack a namespace that they have.
    const decisive = builds.filter(({ view }, index) => index === 0 || !view.isHypothetical);
    if (decisive.some(({ entry }) => entry.source.isGlobal || !entry.isResolved)) keep(start);
  }
  const isUndecided = (entry: Import | undefined) =>
    entry?.source.written !== undefined && !needed.has(entry.source.written.start);
  for (const { binder, tree } of file.views()) {
    // Most directives are settled by the first build, and a later one can speak only for those that are live in it.
    const hasUndecided = () => binder.scopes.imports().some(isUndecided);
    if (!hasUndecided()) continue;
    for (const { node, level } of nestingOf(tree).items) {
      const supplies = suppliersIn(binder.scopes.scopeOf(level));
      for (const name of namesWithin(tree, node)) {
        // Binding is the costly part, and pointless where every directive that offers the name stays anyway.
        if (isHead(tree, name) && (qualifierOf(tree, name) !== undefined || supplies(tree, name).some(isUndecided)))
          keepAll(importsOfNames(binder, [name]));
      }
    }
    if (hasUndecided()) keepAll(importsOfNames(binder.crefs, binder.crefs.names()));
    if (hasUndecided()) keepAll(importsOfExtensions(binder, isUndecided));
  }
  return [...directives.keys()].filter((start) => !needed.has(start)).sort((a, b) => a - b);
}

/** Gives the directives of a scope that have something to offer for a simple name. */
function suppliersIn(scope: Scope): (tree: SyntaxTree, name: number) => readonly (Import | undefined)[] {
  const known = new Map<string, (Import | undefined)[]>();
  const suppliersOf = (name: string) => {
    let suppliers = known.get(name);
    if (!suppliers)
      known.set(
        name,
        (suppliers = scope.rungs.flatMap((rung) => offersOf(rung, name, scope).map((offer) => offer.through))),
      );
    return suppliers;
  };
  return (tree, name) => {
    const plain = suppliersOf(tree.nodeName(name));
    return takesAttributeSuffix(tree, name) ? [...plain, ...suppliersOf(`${tree.nodeName(name)}Attribute`)] : plain;
  };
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

function importsOfExtensions(binder: Binder, isUndecided: (entry: Import | undefined) => boolean): Import[] {
  const imports = new Set<Import>();
  for (const name of extensionNames(binder.tree)) {
    if (extensionCandidates(binder.compilation, name).length === 0) continue;
    for (const use of extensionUsesOf(binder.tree, name)) {
      const site = binder.siteAt(use.node);
      const offers = extensionOffers(site.scope, name);
      const undecided = offers.flat().filter(({ through }) => through && isUndecided(through) && !imports.has(through));
      if (undecided.length === 0) continue;
      const relevant = typerOf(binder).relevantCandidates(use, accessibleLadder(offers, site));
      for (const { member, through } of undecided) if (through && relevant.includes(member)) imports.add(through);
    }
  }
  return [...imports];
}
