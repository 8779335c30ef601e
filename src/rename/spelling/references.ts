import type { FileModel, FileView } from "../../binding/file-model";
import { lookupQualifier } from "../../binding/lookup";
import type { Meaning } from "../../binding/meaning";
import type { NameBinder } from "../../binding/name-binder";
import { nestingOf } from "../../binding/nesting";
import { isHead, nameEndingAt, nextNameAfter, qualifierOf, takesAttributeSuffix } from "../../binding/positions";
import { typerOf } from "../../binding/typing/typer";
import { extensionUsesOf } from "../../binding/typing/uses";
import { NONE } from "../../syntax";

/** A dotted name that is respelled as a unit: `Shop.Orders.Cart` in `Shop.Orders.Cart.Empty`. */
export interface Reference {
  /** From any `alias::` to the last identifier, without its type arguments. */
  readonly start: number;
  readonly end: number;
  /** One for each build in which it means something. */
  readonly occurrences: readonly Occurrence[];
}

export interface Occurrence {
  readonly view: FileView;
  /** That of the view, or of its crefs. */
  readonly binder: NameBinder;
  /** Its simple names. */
  readonly parts: readonly number[];
  /** That of its first part, or of the alias before `::`. */
  readonly head: Meaning;
  readonly meaning: Meaning;
}

/** Says whether a reference that has come as far as `meaning` takes in the next part too. */
export type Extender = (meaning: Meaning, next: Meaning) => boolean;

/** Up to the first type. What follows that does not depend on namespaces. */
export const UP_TO_A_TYPE: Extender = (meaning, next) =>
  meaning.kind === "namespace" && (next.kind === "namespace" || next.kind === "type");

/**
 * The names in code, directives and crefs that start at a namespace, a type, an alias or a member of a `using static`.
 * `isWanted` names further identifiers to look at, beside those that namespaces and directives offer.
 */
export function referencesIn(
  file: FileModel,
  extend: Extender,
  isWanted: (identifier: string) => boolean = () => false,
): Reference[] {
  const byStart = new Map<number, Reference & { occurrences: Occurrence[] }>();
  for (const view of file.views()) {
    const isOffered = offeredNames(view, isWanted);
    for (const binder of [view.binder, view.binder.crefs]) {
      const { tree } = binder;
      for (const name of binder.names()) {
        if (!isHead(tree, name)) continue;
        const mayMatter =
          isOffered(tree.nodeName(name)) || qualifierOf(tree, name) !== undefined || takesAttributeSuffix(tree, name);
        const occurrence = mayMatter ? occurrenceAt(view, binder, name, extend) : undefined;
        if (!occurrence) continue;
        const start = tree.start(nameEndingAt(tree, name));
        const end = tree.tokenEnd(tree.token(occurrence.parts[occurrence.parts.length - 1]));
        const known = byStart.get(start);
        // A build that knows only the start of a name cannot compile it, and has no say.
        if (!known || known.end < end) byStart.set(start, { start, end, occurrences: [occurrence] });
        else if (known.end === end) known.occurrences.push(occurrence);
      }
    }
  }
  return [...byStart.values()].sort((a, b) => a.start - b.start);
}

export function lastPart({ parts }: Occurrence): number {
  return parts[parts.length - 1];
}

/** Most names are locals and members, and binding them would be most of the work. */
function offeredNames({ binder, compilation, tree }: FileView, isWanted: (name: string) => boolean) {
  const directives = nestingOf(tree).levels.flatMap((level) => binder.scopes.scopeOf(level).imports);
  const aliases = new Set(directives.map(({ alias }) => alias));
  const holders = directives.flatMap(({ isStatic, target }) =>
    isStatic && target.kind === "type" ? target.symbol : [],
  );
  const hasExternAliases = tree.text.includes("extern alias") || directives.some(({ target }) => target.externAlias);
  return (name: string) => {
    const { types, namespaceParents } = compilation.declared(name);
    return (
      types.length + namespaceParents.length > 0 ||
      hasExternAliases ||
      aliases.has(name) ||
      isWanted(name) ||
      holders.some((type) => type.nestedTypesNamed(name).length + type.membersNamed(name).length > 0)
    );
  };
}

function occurrenceAt(view: FileView, binder: NameBinder, name: number, extend: Extender): Occurrence | undefined {
  const { tree } = binder;
  let meaning = binder.meaningOf(name);
  const isImportedMember = meaning.kind === "members" && meaning.rung !== undefined;
  const isNamed = meaning.kind === "namespace" || meaning.kind === "type" || meaning.through !== undefined;
  if ((!isNamed && !isImportedMember) || standsForValue(view, binder, name, meaning)) return undefined;
  const qualifier = qualifierOf(tree, name);
  const head = qualifier === undefined ? meaning : lookupQualifier(qualifier, binder.siteAt(name).scope);
  const parts = [name];
  for (let next = nextNameAfter(tree, name); next !== NONE; next = nextNameAfter(tree, next)) {
    if (!extend(meaning, binder.meaningOf(next))) break;
    parts.push(next);
    meaning = binder.meaningOf(next);
  }
  return { view, binder, parts, head, meaning };
}

/** In `Color.Mix(x)` beside `Color Color`, the overload that is chosen tells which `Color` is meant. */
function standsForValue(view: FileView, binder: NameBinder, name: number, meaning: Meaning): boolean {
  if (meaning.kind !== "type" || !meaning.mayBeValue || binder !== view.binder) return false;
  const { tree } = binder;
  const next = nextNameAfter(tree, name);
  const use = extensionUsesOf(tree, tree.nodeName(next)).find(({ node }) => node === tree.parent(next));
  const chosen = use && typerOf(view.binder).chosenMember(use);
  return chosen !== undefined && (!chosen.isStatic || chosen.extension === "classic");
}
