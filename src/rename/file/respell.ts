import { mayBeCapturedAsText } from "../../binding/captured-arguments";
import type { FileModel } from "../../binding/file-model";
import { enclosing } from "../../binding/positions";
import { distinct, distinctBy } from "../../collections";
import { type Directive } from "../../layout/skeleton";
import { NodeKind } from "../../syntax";
import { type Edit } from "../../text";
import { partsOf } from "../dotted-names";
import type { Future } from "../future";
import { type FutureImport } from "../spelling/future-lookup";
import type { Reference } from "../spelling/references";
import { NO_RENAMES } from "../spelling/renamed-spellings";
import { pathTo, writeSpelling } from "../spelling/speller";
import type { ExtensionCall } from "./extension-calls";
import { ImportPlan, type NewUsing } from "./imports";
import { PlacedName, type Choice } from "./names";
import { UsingFinder } from "./new-usings";
import type { Block } from "./shape";
import { staticCallsFor, withStaticCalls } from "./static-calls";
import { dropUnused } from "./unused-usings";
import type { RenameStyle } from "./style";

/** What a file says today, in every build. */
export interface FileUses {
  readonly file: FileModel;
  readonly references: readonly Reference[];
  readonly calls: readonly ExtensionCall[];
}

/** Where its code and directives will stand. */
export interface Placement {
  readonly blockAt: (offset: number) => Block | undefined;
  /** Every directive that the file has. */
  readonly directives: readonly Directive[];
  /** A new file has no reason to keep a using that was unused already. */
  readonly isNewFile: boolean;
  readonly markup?: MarkupNeeds;
}

/** What a Razor file needs of its directives, beside what its C# does. */
export interface MarkupNeeds {
  /** It is written in an imports file, where it serves other files too. */
  isInherited(directive: Directive): boolean;
  servesOtherFiles: boolean;
  isUsedByTags(directive: Directive): boolean;
  /** The namespaces that tags will need a `@using` for, and where those go. */
  readonly namespaces: readonly string[];
  readonly block: Block;
}

export interface CopiedName {
  readonly offset: number;
  /** It is only qualified, and means nothing that is renamed. */
  readonly isBystander: boolean;
}

export interface Respelling {
  readonly edits: readonly Edit[];
  /** The names whose new spelling the compiler copies into a string, for a `CallerArgumentExpression`. */
  readonly copied: readonly CopiedName[];
  readonly removals: ReadonlySet<Directive>;
  /** Each with the text of its target. */
  readonly additions: readonly (NewUsing & { readonly target: string })[];
}

/**
 * Spells each name so that it means what it did. It keeps its shape if that works, with a new using if need be, and is
 * qualified otherwise. `otherEdits` are those of single identifiers, which may have to travel with a call.
 */
export function respell(
  uses: FileUses,
  placement: Placement,
  future: Future,
  style: () => RenameStyle,
  otherEdits: readonly Edit[],
): Respelling {
  const { file } = uses;
  const imports = new ImportPlan(file, future, (directive) => placement.markup?.isInherited(directive) === true);
  for (const directive of placement.directives) {
    const block = placement.blockAt(directive.start);
    if (block) imports.follow(block);
  }
  const names = uses.references.flatMap((reference) => {
    const block = placement.blockAt(reference.start);
    return block ? new PlacedName(reference, block, imports, future) : [];
  });
  const calls = uses.calls.flatMap((call) => {
    const block = placement.blockAt(call.offset);
    return block ? { call, block } : [];
  });

  const forTags = placement.markup ? importsForTags(placement.markup, imports) : [];
  const finder = new UsingFinder(file, imports, future, style, calls);
  finder.mendCalls();
  finder.mendNames(names.filter((name) => !name.isDropped));
  const choices = new Map(names.filter((name) => !name.isDropped).map((name) => [name, name.choose()]));
  const staticCalls = staticCallsFor(calls, (placed) => finder.holds(placed), imports, future);
  const staticOffsets = new Set(staticCalls.map(({ call }) => call.offset));
  const remainingCalls = calls.filter(({ call }) => !staticOffsets.has(call.offset));
  dropUnused(uses, placement, imports, staticOffsets, (matters) => [
    ...[...choices].flatMap(([name, choice]) => (name.isDropped ? [] : choice.imports)),
    ...forTags,
    ...staticCalls.flatMap((each) => each.imports),
    ...remainingCalls.flatMap(({ call, block }) => call.importsIn(imports.scopeOf(call.view, block), matters)),
  ]);

  const edits = [...choices].flatMap(([name, choice]) => (name.isDropped ? [] : editsFor(name, choice)));
  // Two names in one hole of an interpolated string ask for the same brackets.
  const distinctEdits = distinctBy(edits, ({ start, end, text }) => `${start} ${end} ${text}`);
  return {
    edits: withStaticCalls(file.text, [...distinctEdits, ...otherEdits], staticCalls),
    copied: [...choices].flatMap(([name, { text }]) => (text === undefined ? [] : copiedName(name, future))),
    removals: imports.removals,
    additions: imports.additions.map((using) => ({ ...using, target: targetOf(using, file, imports, future) })),
  };
}

/** A tag sees only a `@using` that spells its namespace in full, and no global using. */
function importsForTags({ namespaces, block }: MarkupNeeds, imports: ImportPlan): FutureImport[] {
  return namespaces.map((name) => {
    const spells = (directive: Directive) =>
      directive.kind === "namespace" &&
      !imports.removals.has(directive) &&
      (imports.namespaceOf(directive) ?? directive.target.replace(/^global::/, "")) === name;
    const using = { block, name, origin: 0 };
    const owner = block.directives.find(spells) ?? using;
    if (owner === using) imports.add(using);
    return { owner, isStatic: false, target: { kind: "namespace", fullName: name } };
  });
}

function copiedName({ reference: { start, occurrences } }: PlacedName, { renames }: Future): CopiedName[] {
  const [{ view, binder, parts, meaning }] = occurrences;
  if (binder !== view.binder || !mayBeCapturedAsText(view.binder, parts[0])) return [];
  const [before, after] = [NO_RENAMES, renames].map((map) => pathTo(meaning, map)?.join());
  return [{ offset: start, isBystander: meaning.kind !== "namespace" && before === after }];
}

function editsFor(name: PlacedName, { text }: Choice): Edit[] {
  if (text === undefined) return [];
  const { start, end, occurrences } = name.reference;
  const [{ binder, parts }] = occurrences;
  if (!name.needsBrackets(text)) return [inOldLayout(binder.tree.text, { start, end, text })];
  const { tree } = binder;
  const hole = tree.firstChild(enclosing(tree, parts[0], (kind) => kind === NodeKind.Interpolation));
  const insert = (at: number, bracket: string) => ({ start: at, end: at, text: bracket });
  return [insert(tree.start(hole), "("), { start, end, text }, insert(tree.end(hole), ")")];
}

/** A name that keeps its number of parts keeps the line breaks between them. */
function inOldLayout(source: string, edit: Edit): Edit {
  const written = source.slice(edit.start, edit.end).split(".");
  const wanted = edit.text.split(".");
  if (written.length !== wanted.length || written.some((part) => part.includes("/"))) return edit;
  return { ...edit, text: written.map((part, index) => part.replace(/\S(.*\S)?/s, () => wanted[index])).join(".") };
}

/** Within a namespace, something may hide the root of a full name. */
function targetOf({ block, name }: NewUsing, file: FileModel, imports: ImportPlan, future: Future): string {
  const parts = partsOf(name);
  const hides = (namespace: string | undefined): boolean =>
    namespace !== undefined &&
    namespace !== "" &&
    (file.views().some(({ compilation }) => future.membersOf(compilation, namespace, parts[0]).length > 0) ||
      hides(partsOf(namespace).slice(0, -1).join(".")));
  const outerImports = (outer: Block | undefined): FutureImport[] =>
    outer
      ? [...file.views().flatMap((view) => imports.scopeOf(view, outer).imports), ...outerImports(outer.parent)]
      : [];
  const namespaces = distinct(file.views().flatMap(({ compilation }) => future.typesNamed(compilation, parts[0]))).map(
    (type) => future.renames.nameOf(type).namespace,
  );
  const isImported = outerImports(block.parent).some(
    ({ alias, target }) =>
      alias === parts[0] ||
      (alias === undefined && target.kind === "namespace" && namespaces.includes(target.fullName)),
  );
  return writeSpelling({ qualifier: hides(block.namespace) || isImported ? "global" : undefined, parts });
}
