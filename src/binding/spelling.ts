import { remember } from "../collections";
import type { WrittenName } from "../symbols/model";
import { typeRefOf } from "../symbols/written";
import { NONE, type SyntaxTree } from "../syntax";
import type { Edit } from "../text";
import { mayBeCapturedAsText } from "./captured-arguments";
import { liveDirective, type LiveDirective } from "./directive-facts";
import type { FileModel } from "./file-model";
import { ALWAYS_GLOBAL, fullHeadOf, headKeepsMeaning, pathOf, rootIsVisibleIn } from "./full-names";
import { resolveHead } from "./lookup";
import { nestingOf } from "./nesting";
import {
  isBareInInterpolation,
  isHead,
  nameEndingAt,
  namesWithin,
  nextNameAfter,
  qualifierOf,
  startsExplicitInterface,
  wholeName,
} from "./positions";
import { rootScope, type Scope } from "./scope";

export { collidesWithGlobalUsing, directiveKey, isOwnDirective, isRepeatedFromOutside } from "./directive-facts";

// A directive is named by the offset at which it starts, which is the same in every tree of a file. Each function gives
// edits within it, or undefined if no one spelling serves every build. A name that is not found is left as it is.

/** The first part of one name in a directive, in one build. */
interface Head extends Pick<LiveDirective, "view" | "entry"> {
  readonly name: WrittenName;
}

/** The least change that keeps a directive's meaning in a declaration of `namespace`, with no other directive about. */
export function respellForNamespace(file: FileModel, directiveStart: number, namespace: string): Edit[] | undefined {
  const destination = (head: Head) => head.view.binder.scopes.destination(namespace);
  const mustChange = (head: Head) => !headKeepsMeaning(head.name, head.entry.scope, destination(head));
  return respell(file, directiveStart, mustChange, destination);
}

/** Spells every name in full, with `global::` only where the full name would be captured. */
export function qualifyDirective(file: FileModel, directiveStart: number): Edit[] | undefined {
  return respell(
    file,
    directiveStart,
    (head) => head.name.qualifier === undefined,
    (head) => head.entry.scope,
  );
}

/** Spells every name from `global::`, or only those whose root a namespace of the file shadows. */
export function globalizeDirective(
  file: FileModel,
  directiveStart: number,
  onlyWhereShadowed: boolean,
): Edit[] | undefined {
  return respell(file, directiveStart, (head) => !onlyWhereShadowed || isShadowed(head), undefined);
}

/** Puts `global::` on each qualified name in code that starts at a root namespace. */
export function globalizeCode(file: FileModel): Edit[] {
  const verdicts = new Map<number, boolean>();
  for (const { tree, binder } of file.views()) {
    for (const name of nestingOf(tree).items.flatMap((item) => namesWithin(tree, item.node))) {
      if (!isHead(tree, name) || qualifierOf(tree, name) !== undefined || nextNameAfter(tree, name) === NONE) continue;
      const meaning = binder.meaningOf(name);
      const isRoot = meaning.kind === "namespace" && meaning.fullName === tree.nodeName(name) && !meaning.externAlias;
      const canChange =
        isRoot &&
        !isBareInInterpolation(tree, name) &&
        !startsExplicitInterface(tree, name) &&
        !mayBeCapturedAsText(binder, name);
      verdicts.set(tree.start(name), canChange && verdicts.get(tree.start(name)) !== false);
    }
  }
  return [...verdicts].flatMap(([start, canChange]) => (canChange ? [{ start, end: start, text: "global::" }] : []));
}

/** With no `destination`, every changed name gets `global::`. */
function respell(
  file: FileModel,
  directiveStart: number,
  mustChange: (head: Head) => boolean,
  destination: ((head: Head) => Scope) | undefined,
): Edit[] | undefined {
  const edits: Edit[] = [];
  for (const { start, end, heads } of headsOf(file, directiveStart)) {
    if (!heads.some(mustChange)) continue;
    const anchored = heads.flatMap((head) => fullHeadOf(head.name, head.entry.scope, ALWAYS_GLOBAL) ?? []);
    if (anchored.length === 0) continue;
    if (new Set(anchored).size > 1) return undefined;
    const plain = destination
      ? heads.flatMap((head) => fullHeadOf(head.name, head.entry.scope, rootIsVisibleIn(destination(head))) ?? [])
      : anchored;
    const text = new Set(plain).size === 1 ? plain[0] : anchored[0];
    const written = file.text.slice(start, end);
    if (text.replaceAll("@", "") !== written.replace(/[@\s]/g, "")) edits.push({ start, end, text });
  }
  return edits;
}

/** The start of each name in a directive, with what it is in each build where the directive is live. */
function headsOf(file: FileModel, directiveStart: number): { start: number; end: number; heads: Head[] }[] {
  const byStart = new Map<number, { start: number; end: number; heads: Head[] }>();
  for (const { view, entry, node: directive } of liveDirective(file, directiveStart)) {
    const { tree } = view;
    for (const node of namesWithin(tree, directive).filter((name) => isHead(tree, name))) {
      const name = typeRefOf(tree, wholeName(tree, node));
      if (name.kind !== "written") continue;
      const { start, end } = identifierSpan(tree, node);
      remember(byStart, start, () => ({ start, end, heads: [] })).heads.push({ view, entry, name });
    }
  }
  return [...byStart.values()];
}

/** A name's first identifier, with any `alias::` and without its type arguments. */
function identifierSpan(tree: SyntaxTree, name: number): { start: number; end: number } {
  return { start: tree.start(nameEndingAt(tree, name)), end: tree.tokenEnd(tree.token(name)) };
}

/** Whether a root namespace of the name's first part, as written or in full, is hidden where the directive applies. */
function isShadowed({ name, entry, view }: Head): boolean {
  if (name.qualifier !== undefined) return false;
  const meaning = resolveHead(name, { scope: entry.scope });
  const top = rootScope(view.compilation, entry.scope.path);
  const roots = [name.parts[0].name, ...(pathOf(meaning)?.slice(0, 1) ?? [])].filter((root) => {
    const atTop = resolveHead({ kind: "written", parts: [{ name: root, typeArguments: [] }] }, { scope: top });
    return atTop.kind !== "unresolved";
  });
  const { namespace } = entry.scope;
  const served = nestingOf(view.tree).levels.filter(
    (level) => namespace === "" || level.namespace.startsWith(`${namespace}.`),
  );
  const scopes = [entry.scope, ...served.map((level) => view.binder.scopes.destination(level.namespace))];
  return scopes.some((scope) => roots.some((root) => !rootIsVisibleIn(scope)(root, 0)));
}
