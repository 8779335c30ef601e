import { Binder } from "../binding/binder";
import { Import } from "../binding/imports";
import { Scope } from "../binding/scope";
import { append, distinct } from "../collections";
import type { Compilation } from "../symbols/model";
import { Attachment, NodeKind, triviaBefore } from "../syntax";
import type { Passage } from "./alignment";
import { visibleImports } from "./blind-spots";
import type { Comparison, Region } from "./comparison";
import { hasOtherCandidates } from "./names";
import type { Reason } from "./verdict";

// The crefs that `/// <include file="docs.xml" path="docs/*"/>` brings in are looked up among the usings of the comment.

/** The included crefs with a word for which the two scopes offer different candidates. They are not bound. */
export function reboundIncludes(comparison: Comparison): Reason[] {
  return comparison.regions.flatMap((region) =>
    includesIn(comparison.before, region).flatMap(({ offset, crefs = [] }) => {
      const name = crefs.flatMap(headsOfCref).find((word) => hasOtherCandidates(region, word));
      if (name === undefined) return [];
      return {
        code: "may-rebind",
        message: `might change what \`${name}\` means in a cref of the included documentation`,
        name,
        offset,
        length: INCLUDE_TAG.length,
        help: "write that cref in full",
      };
    }),
  );
}

/** The words with no dot before them. An id such as `T:Shop.Cart` is not looked up. */
function headsOfCref(cref: string): string[] {
  return /^.:(?!:)/.test(cref)
    ? []
    : (cref.match(/(?<!\.\s*@?|[\p{L}\p{M}\p{N}_])[\p{L}_][\p{L}\p{M}\p{N}_]*/gu) ?? []);
}

/** Where the included file cannot be read, the edit is in doubt if any name at all would have other candidates. */
export function exposedInclude(comparison: Comparison, region: Region): Reason | undefined {
  const offset = includesIn(comparison.before, region).find(({ crefs }) => !crefs)?.offset;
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
    message: `cannot tell whether the included documentation, which cannot be read, has a cref to ${name === undefined ? "a member that `using static` imports" : `a name such as \`${name}\``}`,
    offset,
    length: INCLUDE_TAG.length,
    help: "put the file where the tag says, or pass --allow-unproven",
  };
}

const INCLUDE_TAG = "<include";

function includesIn(
  { tree, compilation, path }: Binder,
  { code }: Region,
): { offset: number; crefs?: readonly string[] }[] {
  if (!tree.text.includes(INCLUDE_TAG)) return [];
  return [...tree.text.matchAll(/<include\s(?:[^"'>]|"[^"]*"|'[^']*')*/g)].flatMap(({ index: offset, 0: tag }) => {
    const token = tree.tokenAt(offset);
    const isHere = ({ before }: Passage) =>
      (tree.firstToken(before) <= token && token <= tree.lastToken(before)) ||
      (token === 0 && tree.kind(before) === NodeKind.GlobalStatement);
    const trivia = code.some(isHere)
      ? triviaBefore(tree, token).find(({ start, end }) => start <= offset && offset < end)
      : undefined;
    if (trivia?.kind !== "doc-line" && trivia?.kind !== "doc-block") return [];
    const [file, xpath] = ["file", "path"].map((name) =>
      new RegExp(`\\b${name}\\s*=\\s*("[^"&\\n]*"|'[^'&\\n]*')`).exec(tag)?.[1].slice(1, -1),
    );
    return {
      offset,
      crefs: file === undefined ? undefined : compilation.includedCrefs({ file, path: xpath ?? "" }, path),
    };
  });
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
