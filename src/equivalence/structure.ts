import { attachedCrefs } from "../binding/cref-binder";
import { isGlobalUsing, nestingOf, type Item, type Level } from "../binding/nesting";
import { NONE, NodeKind, isName, parseCrefs, type SyntaxTree } from "../syntax";
import { constructedAliasesIn } from "./alias-expansions";
import { align, type Passage, type TreePair } from "./alignment";
import { commentFault } from "./comments";
import type { Pair } from "./comparison";
import { firstStateDifference } from "./compiler-state";
import { alignRenamed } from "./renamed-code";
import type { Renames } from "./renames";
import { haveSameDirectives, signatureOf } from "./scope-signatures";
import { unchangedCode, type UnchangedCode } from "./unchanged-code";
import type { Reason } from "./verdict";

/** How the code of two trees corresponds. Finding that out takes syntax alone. */
export interface Structure {
  readonly code: readonly CodePassage[];
  /** In the trees of crefs. */
  readonly crefs: readonly Passage[];
  /** No name is respelled, and each stands among the same directives: there is nothing to look up. */
  readonly isUndisturbed: boolean;
  /** The passages hold all of both texts, in step. */
  readonly isWhole: boolean;
}

/** What a change set may do to a file besides what any edit may. */
export interface Allowances {
  readonly renames?: Renames;
  /** Where a file is split: whether the code at an offset of the old text goes to this new one. */
  readonly takes?: (offset: number) => boolean;
}

export interface CodePassage extends Passage {
  readonly levels: { readonly before: Level; readonly after: Level };
}

const FIRST_VERSION_WITH_FILE_SCOPES = 10;

/** Pairs the code of two trees, or says why the edit is more than a change of directives, layout and spelling. */
export function compareStructure(
  trees: TreePair,
  languageVersion: number,
  { renames, takes }: Allowances = {},
): Structure | Reason {
  const { before, after } = trees;
  const fault = after.errors[0]?.message ?? newShapeFault(trees, languageVersion);
  if (fault !== undefined) return { code: "breaks-syntax", message: `would not compile: ${fault}` };

  const own = nestingOf(before).items;
  const items = {
    before: takes ? own.filter(({ node }) => takes(before.start(node))) : own,
    after: nestingOf(after).items,
  };
  const code = alignCode(trees, items, renames);
  if (typeof code === "number") return changesCode(code, "code");
  const crefs = alignCrefs(trees, takes);
  if (typeof crefs === "number") return changesCode(crefs, "documentation links");
  if (!renames && !takes && declaredNamespaces(before) !== declaredNamespaces(after))
    return changesCode(0, "the namespaces that it declares");
  const offset = firstStateDifference(trees, items);
  if (offset !== undefined) {
    return {
      code: "changes-context",
      message: "would put code under other `#nullable`, `#pragma` or `#line` lines",
      offset,
    };
  }
  const ofComments = commentFault(trees, code);
  if (ofComments) return ofComments;
  const isUndisturbed =
    [...code, ...crefs].every(keepsItsNames) &&
    haveSameDirectives(before, after) &&
    code.every(({ levels }) => signatureOf(before, levels.before) === signatureOf(after, levels.after));
  return { code, crefs, isUndisturbed, isWhole: !takes && code.every((passage) => !passage.tokens) };
}

export type CommonStructure = Structure & Pick<UnchangedCode, "rewritten" | "isPastLimit">;

/** Pairs what two trees have in common, whatever else was done to the code. */
export function commonStructure(trees: TreePair, languageVersion: number): CommonStructure {
  const whole = compareStructure(trees, languageVersion);
  if ("crefs" in whole && whole.code.every(keepsItsNames) && whole.crefs.every(keepsItsNames))
    return { ...whole, rewritten: 0, isPastLimit: false };

  const sides = <T>(of: (tree: SyntaxTree) => T): Pair<T> => ({ before: of(trees.before), after: of(trees.after) });
  const levels = sides((tree) => new Map(nestingOf(tree).items.map(({ node, level }) => [node, level])));
  // What a syntax error leaves of a tree says nothing sure about any name.
  const isSound = trees.before.errors.length + trees.after.errors.length === 0;
  const unchanged = unchangedCode(trees, {
    before: isSound ? [...levels.before.keys()] : [],
    after: [...levels.after.keys()],
  });
  const code = unchanged.passages.map((passage) => ({
    ...passage,
    levels: { before: levels.before.get(passage.before)!, after: levels.after.get(passage.after)! },
  }));
  const crefs = unchangedCode(
    sides((tree) => parseCrefs(tree).tree),
    sides((tree) => (isSound ? attachedCrefs(tree) : []).map(({ node }) => node)),
  );
  return { ...unchanged, code, crefs: crefs.passages, isUndisturbed: false, isWhole: false };
}

function keepsItsNames({ respellings, expansions = [] }: Passage): boolean {
  return respellings.length + expansions.length === 0;
}

function changesCode(offset: number, what: string): Reason {
  return {
    code: "changes-code",
    message: `would change ${what}, not only directives, layout and the spelling of names`,
    offset,
  };
}

function alignCode(trees: TreePair, items: Pair<readonly Item[]>, renames?: Renames): CodePassage[] | number {
  const { before: old, after: now } = items;
  const passages = [];
  for (const [index, { node, level }] of old.entries()) {
    // With renames, it takes the symbols to tell whether a type is in its right namespace.
    if (!now[index] || (!renames && now[index].level.namespace !== level.namespace)) return trees.before.start(node);
    const passage = alignLoosely(trees, { before: node, after: now[index].node }, trees.before, renames);
    if (typeof passage === "number") return passage;
    passages.push(Object.assign(passage, { levels: { before: level, after: now[index].level } }));
  }
  return now.length > old.length ? trees.before.text.length : passages;
}

/** Tries the quick comparison of tokens first. `code` is the tree that holds the directives. */
function alignLoosely(
  trees: TreePair,
  { before, after }: Pair<number>,
  code: SyntaxTree,
  renames?: Renames,
): Passage | number {
  const passage = align(trees, before, after);
  if (typeof passage !== "number") return passage;
  const aliases = constructedAliasesIn(code);
  return renames || aliases.size > 0 ? alignRenamed(trees, before, after, renames, aliases) : passage;
}

function alignCrefs(code: TreePair, takes: Allowances["takes"]): Passage[] | number {
  const [own, now] = [attachedCrefs(code.before), attachedCrefs(code.after)];
  const old = takes ? own.filter(({ declaration }) => takes(code.before.start(declaration))) : own;
  const trees = { before: parseCrefs(code.before).tree, after: parseCrefs(code.after).tree };
  const passages = [];
  for (const [index, { node, declaration }] of old.entries()) {
    const isOnSameDeclaration =
      index < now.length && code.before.kind(declaration) === code.after.kind(now[index].declaration);
    const passage = isOnSameDeclaration
      ? alignLoosely(trees, { before: node, after: now[index].node }, code.before)
      : trees.before.start(node);
    if (typeof passage === "number") return passage;
    passages.push(passage);
  }
  return now.length > old.length ? 0 : passages;
}

/** The innermost ones: `namespace A.B` declares `A` as well. */
function declaredNamespaces(tree: SyntaxTree): string {
  const names = [...new Set(nestingOf(tree).levels.map((level) => `${level.namespace}.`))].sort();
  return names.filter((name, index) => name !== "." && !names[index + 1]?.startsWith(name)).join();
}

function newShapeFault({ before, after }: TreePair, languageVersion: number): string | undefined {
  const fault = shapeFault(after, languageVersion);
  return fault === undefined || fault === shapeFault(before, languageVersion) ? undefined : fault;
}

/** The rules on namespaces and global usings that the compiler applies after parsing. */
function shapeFault(tree: SyntaxTree, languageVersion: number): string | undefined {
  const { levels, items } = nestingOf(tree);
  const [top, ...namespaces] = levels;
  const globals = top.usings.filter((directive) => isGlobalUsing(tree, directive));
  if (globals.some((directive, index) => directive !== top.usings[index]))
    return "a global using must precede the others";
  if (namespaces.some((level) => level.usings.some((directive) => isGlobalUsing(tree, directive)))) {
    return "a global using cannot stand in a namespace";
  }
  const takesOnlyName = (directive: number) => tree.token(directive) === NONE;
  if (
    levels.some((level) =>
      level.usings.some((each) => takesOnlyName(each) && !isName(tree.kind(tree.firstChild(each)))),
    )
  ) {
    return "only an alias may name a tuple, an array or a keyword";
  }
  const isFileScoped = namespaces.some((level) => tree.kind(level.node) === NodeKind.FileScopedNamespace);
  if (languageVersion < FIRST_VERSION_WITH_FILE_SCOPES && (isFileScoped || globals.length > 0)) {
    return "file-scoped namespaces and global usings need C# 10";
  }
  if (!isFileScoped) return undefined;
  if (namespaces.length > 1 || tree.child(tree.root, NodeKind.FileScopedNamespace) === NONE) {
    return "a file-scoped namespace must be the file's only one";
  }
  const isPreceded = items.some(({ node, level }) => level === top && tree.kind(node) !== NodeKind.AttributeList);
  return isPreceded ? "a file-scoped namespace must precede all other members" : undefined;
}
