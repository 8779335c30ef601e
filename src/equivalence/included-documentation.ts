import { Import } from "../binding/imports";
import { Scope } from "../binding/scope";
import { append, distinct } from "../collections";
import type { Compilation } from "../symbols/model";
import { Attachment, SyntaxTree, triviaBefore } from "../syntax";
import { visibleImports } from "./blind-spots";
import type { Comparison, Region } from "./comparison";
import { hasOtherCandidates } from "./names";
import type { Reason } from "./verdict";

/**
 * The XML file of `/// <include file="docs.xml" path="..."/>` is not read, and its crefs are looked up among the usings of
 * the comment. So the edit is in doubt if any name at all would have other candidates there.
 */
export function exposedInclude(comparison: Comparison, region: Region): Reason | undefined {
  const offset = firstIncludeIn(comparison.before.tree, region);
  if (offset === undefined) return undefined;
  const imports = [region.before, region.after].flatMap(visibleImports);
  const name = importedNames(imports, comparison.before.compilation).find((each) => hasOtherCandidates(region, each));
  // The members that `using static` imports cannot be listed.
  const places = (scope: Scope) =>
    visibleImports(scope)
      .filter(({ isStatic }) => isStatic)
      .map(({ key, scope }) => `${scope.namespace} ${key}`);
  const [old, now] = [new Set(places(region.before)), new Set(places(region.after))];
  if (name === undefined && old.size === now.size && [...old].every((place) => now.has(place))) return undefined;
  return {
    code: "unknown-name",
    message: `cannot tell whether the included documentation has a cref to ${name === undefined ? "a member that `using static` imports" : `a name such as \`${name}\``}`,
    offset,
    length: INCLUDE_TAG.length,
    help: "check with --compile, or pass --allow-unproven if its crefs are written in full",
  };
}

const INCLUDE_TAG = "<include";

function firstIncludeIn(tree: SyntaxTree, { code }: Region): number | undefined {
  if (!tree.text.includes(INCLUDE_TAG)) return undefined;
  for (const { index } of tree.text.matchAll(/<include\s/g)) {
    const token = tree.tokenAt(index);
    if (!code.some(({ before }) => tree.firstToken(before) <= token && token <= tree.lastToken(before))) continue;
    const trivia = triviaBefore(tree, token).find(({ start, end }) => start <= index && index < end);
    if (trivia?.kind === "doc-line" || trivia?.kind === "doc-block") return index;
  }
  return undefined;
}

const namesByNamespace = new Attachment<Compilation, Map<string, string[]>>();

/** The aliases, and the types of the imported namespaces. */
function importedNames(imports: readonly Import[], compilation: Compilation): string[] {
  let known = namesByNamespace.get(compilation);
  if (!known) {
    namesByNamespace.set(compilation, (known = new Map()));
    for (const type of compilation.allTypes()) append(known, type.namespace, type.name);
  }
  return distinct(
    imports.flatMap(
      ({ alias, target }) => alias ?? (target.kind === "namespace" ? (known.get(target.fullName) ?? []) : []),
    ),
  );
}
