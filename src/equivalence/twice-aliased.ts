import type { Binder } from "../binding/binder";
import { extensionCandidates } from "../binding/extensions";
import type { Import } from "../binding/imports";
import { outlineOf } from "../binding/outline";
import { isHead, wholeName } from "../binding/positions";
import { extensionNames } from "../binding/typing/uses";
import type { Compilation } from "../symbols";
import { NodeKind, type SyntaxTree } from "../syntax";
import type { Comparison } from "./comparison";
import { reasonAt } from "./reasons";
import type { Reason } from "./verdict";

/**
 * Where an assembly is referenced under two aliases, `using A::N;` beside `using N;` is a repeat to the compiler, or makes
 * N's names ambiguous with themselves. Lookup does not model that, so such a pair may only stay, and only if idle.
 */
export function twiceAliasedImports(comparison: Comparison): Reason[] {
  const { before, after } = comparison;
  const old = pairedImports(before);
  const now = pairedImports(after);
  if (old.length + now.length === 0) return [];
  const countIn = (pairs: readonly PairedImport[], { namespace, isBesideGlobal }: PairedImport) =>
    pairs.filter((pair) => pair.namespace === namespace && pair.isBesideGlobal === isBesideGlobal).length;
  const troublesome = [
    ...now.filter((pair) => countIn(now, pair) > countIn(old, pair) || mayUse(after, pair.namespace)),
    ...old.filter((pair) => mayRestOnAmbiguity(before, pair.namespace)),
  ];
  return troublesome.map(({ entry }) => {
    const message = `cannot follow \`${entry.text}\` beside the same namespace under another extern alias`;
    return reasonAt(comparison, entry, "duplicate-directive", message);
  });
}

interface PairedImport {
  readonly namespace: string;
  readonly entry: Import;
  /** A global using of the namespace keeps the compiler from warning of the repeat. */
  readonly isBesideGlobal: boolean;
}

function pairedImports({ tree, scopes, compilation }: Binder): PairedImport[] {
  const { levels } = outlineOf(tree);
  if (levels.every((level) => level.externAliases.length === 0)) return [];
  const aliasSets = aliasesOfEachReference(compilation);
  const overlap = (a: Import, b: Import) =>
    aliasOf(a) !== aliasOf(b) && aliasSets.some((aliases) => aliases.has(aliasOf(a)) && aliases.has(aliasOf(b)));
  return levels
    .flatMap((level) => [...scopes.scopeOf(level).namespaceImports()])
    .flatMap(([namespace, entries]) =>
      entries
        .filter((entry) => entry.source.written && entries.some((other) => overlap(entry, other)))
        .map((entry) => ({ namespace, entry, isBesideGlobal: entries.some(({ source }) => source.isGlobal) })),
    );
}

function aliasOf(entry: Import): string {
  return entry.target.externAlias ?? "global";
}

/** One reference may be listed several times. */
function aliasesOfEachReference({ inputs: { assemblies, projects } }: Compilation): Set<string>[] {
  const byReference = new Map<string, Set<string>>();
  const listed = [...assemblies, ...projects.map(({ inputs, aliases }) => ({ path: inputs.id, aliases }))];
  for (const { path, aliases } of listed) {
    byReference.set(path, new Set([...(byReference.get(path) ?? []), ...(aliases.length > 0 ? aliases : ["global"])]));
  }
  return [...byReference.values()];
}

/** Whether the file has the name of a type or extension that the namespace declares under one of its extern aliases. */
function mayUse(binder: Binder, namespace: string): boolean {
  const { compilation, tree, crefs } = binder;
  return (
    [tree, crefs.tree].some((names) => namesTypeOf(binder, namespace, names)) ||
    [...extensionNames(tree), "Add"].some((name) =>
      extensionCandidates(compilation, name).some((member) => member.containingType.namespace === namespace),
    )
  );
}

/** Only a cref can have met the ambiguity and compiled, or an `is` that then took a constant of the name. */
function mayRestOnAmbiguity(binder: Binder, namespace: string): boolean {
  const { tree, crefs } = binder;
  if (hasAmbiguousCref(binder) || namesTypeOf(binder, namespace, crefs.tree)) return true;
  const isTested = (name: number) => tree.kind(tree.parent(wholeName(tree, name))) === NodeKind.IsType;
  return binder.names().some(isTested) && namesTypeOf(binder, namespace, tree);
}

function namesTypeOf({ compilation, tree }: Binder, namespace: string, names: SyntaxTree): boolean {
  const externAliases = outlineOf(tree).levels.flatMap((level) => level.externAliases);
  const isDeclared = (name: string) =>
    externAliases.some((alias) => compilation.declared(name, alias).types.some((type) => type.namespace === namespace));
  return [...names.identifierNames()].some((name) => isDeclared(name) || isDeclared(`${name}Attribute`));
}

function hasAmbiguousCref({ crefs }: Binder): boolean {
  return crefs.names().some((name) => isHead(crefs.tree, name) && crefs.meaningOf(name).kind === "ambiguous");
}
