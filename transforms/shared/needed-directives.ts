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
import type { Span } from "../../src/layout/skeleton";
import type { SyntaxTree } from "../../src/syntax";

/** Why a directive stays that nothing surely needs: its target is not found, or it offers an extension that may be used. */
export type Doubt =
  { readonly kind: "target" } | { readonly kind: "receiver"; readonly name: string; readonly span: Span };

export interface DirectiveNeeds {
  readonly unneeded: number[];
  /** By where the directive starts. */
  readonly doubts: ReadonlyMap<number, Doubt>;
}

/**
 * Where the directives start that no build needs, as far as can be seen. Global usings and directives that are not
 * found are never among them. Removing them is an edit like any other, and must pass the check.
 */
export function unneededDirectives(file: FileModel): number[] {
  return directiveNeeds(file).unneeded;
}

export function directiveNeeds(file: FileModel): DirectiveNeeds {
  const directives = liveDirectives(file);
  const needed = new Set<number>();
  const keep = (start: number | undefined) => {
    if (start === undefined || needed.has(start)) return;
    needed.add(start);
    keepSuppliersOf(start);
  };
  const keepSuppliersOf = (start: number) => {
    for (const { view, node } of directives.get(start) ?? [])
      keepAll(importsOfNames(view.binder, namesWithin(view.tree, node)));
  };
  const doubts = new Map<number, Doubt>();
  const keepInDoubt = (start: number | undefined, doubt: Doubt) => {
    if (start === undefined || doubts.has(start)) return;
    doubts.set(start, doubt);
    keepSuppliersOf(start);
  };
  const keepAll = (imports: readonly Import[]) => imports.forEach((entry) => keep(entry.source.written?.start));

  for (const [start, builds] of directives) {
    // The real builds come first. A hypothetical one may lack a namespace that they have.
    const decisive = builds.filter(({ view }, index) => index === 0 || !view.isHypothetical);
    const missing = decisive.find(({ entry }) => !entry.isResolved);
    if (decisive.some(({ entry }) => entry.source.isGlobal) || missing?.view.isHypothetical) keep(start);
    else if (missing) keepInDoubt(start, { kind: "target" });
  }
  const isUndecided = (entry: Import | undefined) =>
    entry?.source.written !== undefined && !needed.has(entry.source.written.start);
  for (const { binder, tree, isHypothetical } of file.views()) {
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
    for (const [{ source }, doubt] of hasUndecided() ? importsOfExtensions(binder, isUndecided) : []) {
      // No build can settle a doubt in a dormant branch.
      if (doubt && !isHypothetical) keepInDoubt(source.written?.start, doubt);
      else keep(source.written?.start);
    }
  }
  return {
    unneeded: [...directives.keys()].filter((start) => !needed.has(start) && !doubts.has(start)).sort((a, b) => a - b),
    doubts: new Map([...doubts].filter(([start]) => !needed.has(start))),
  };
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

/** Each with its first doubt, unless a use leaves none. */
function importsOfExtensions(
  binder: Binder,
  isUndecided: (entry: Import | undefined) => boolean,
): Map<Import, Doubt | undefined> {
  const { tree } = binder;
  const imports = new Map<Import, Doubt | undefined>();
  const isOpen = (entry: Import) => isUndecided(entry) && (!imports.has(entry) || imports.get(entry) !== undefined);
  for (const name of extensionNames(tree)) {
    if (extensionCandidates(binder.compilation, name).length === 0) continue;
    for (const use of extensionUsesOf(tree, name)) {
      const site = binder.siteAt(use.node);
      const offers = extensionOffers(site.scope, name);
      const undecided = offers.flat().filter(({ through }) => through && isOpen(through));
      if (undecided.length === 0) continue;
      const typer = typerOf(binder);
      const relevant = typer.relevantCandidates(use, accessibleLadder(offers, site));
      const start = tree.tokenStart(use.token);
      const span = { start, end: start + tree.tokenText(use.token).length };
      for (const { member, through } of undecided) {
        if (!through || !relevant.includes(member)) continue;
        if (!typer.hasUnknownReceiver(use)) imports.set(through, undefined);
        else if (!imports.has(through)) imports.set(through, { kind: "receiver", name: member.name, span });
      }
    }
  }
  return imports;
}
