import type { FileModel } from "../../binding/file-model";
import type { Import } from "../../binding/imports";
import { enclosing, isBareInInterpolation } from "../../binding/positions";
import type { Scope } from "../../binding/scope";
import { append } from "../../collections";
import { NONE, NodeKind } from "../../syntax";
import type { Edit } from "../../text";
import { Future } from "../future";
import { writeTarget } from "./alias-targets";
import { FutureLookup, type FutureScope } from "./future-lookup";
import { UP_TO_A_TYPE, referencesIn, type Occurrence, type Reference } from "./references";
import { NO_RENAMES, isInDirective } from "./renamed-spellings";
import {
  isSameMeaning,
  pathTo,
  resolveAt,
  spellingsOfPath,
  withAttributeForms,
  writeSpelling,
  type Lookup,
} from "./speller";

/** The uses of a file's aliases, by the offset at which each alias's directive starts. */
export function usesOfAliases(file: FileModel): Map<number, Reference[]> {
  const uses = new Map<number, Reference[]>();
  for (const reference of referencesIn(file, UP_TO_A_TYPE)) {
    const starts = reference.occurrences.map(({ head: { through } }) =>
      through?.alias === undefined ? undefined : through.source.written?.start,
    );
    for (const start of new Set(starts)) if (start !== undefined) append(uses, start, reference);
  }
  return uses;
}

/** The shortest text that means what a use of an alias does, once the aliases in `going` are gone. */
export function inlineUse({ start, end, occurrences }: Reference, going: ReadonlySet<number>): Edit | undefined {
  const [first] = occurrences;
  const isGoing = (entry: Import | undefined) => going.has(entry?.source.written?.start ?? NONE);
  const text =
    first.head.through?.isConstructed || !pathTo(first.meaning, NO_RENAMES) || isKeywordType(first)
      ? writeWhole(occurrences, isGoing)
      : writeName(occurrences, isGoing);
  const startsFormat = text?.includes("::") && isBareInInterpolation(first.binder.tree, first.parts[0]);
  return text === undefined || startsFormat ? undefined : { start, end, text };
}

/** `using Id = int;` */
function isKeywordType({ head }: Occurrence): boolean {
  return head.through?.source.directive.target.kind === "metadata";
}

function writeName(
  occurrences: readonly Occurrence[],
  isGoing: (entry: Import | undefined) => boolean,
): string | undefined {
  const [first] = occurrences;
  const path = pathTo(first.meaning, NO_RENAMES) ?? [];
  const all = spellingsOfPath(path, first.meaning.externAlias).filter(
    ({ parts }) => !isInDirective(first) || parts.length === path.length,
  );
  const spelling = withAttributeForms(all, first).find((candidate) =>
    occurrences.every((occurrence) =>
      isSameMeaning(occurrence.meaning, resolveAt(candidate, occurrence, without(isGoing, occurrence)).meaning),
    ),
  );
  return spelling && writeSpelling(spelling);
}

function writeWhole(
  occurrences: readonly Occurrence[],
  isGoing: (entry: Import | undefined) => boolean,
): string | undefined {
  const uses = occurrences.flatMap((occurrence) => {
    const entry = occurrence.head.through;
    return entry ? { entry, occurrence, lookup: without(isGoing, occurrence) } : [];
  });
  const text = uses.length === occurrences.length ? writeTarget(uses, NO_RENAMES) : undefined;
  const [{ view, binder, parts, meaning }] = occurrences;
  if (text === undefined || binder === view.binder) return text;
  // Outside its parameter list, a cref declares type parameters where code has type arguments.
  const isInSignature = enclosing(binder.tree, parts[0], (kind) => kind === NodeKind.ParameterList) !== NONE;
  const written =
    isInSignature || meaning.kind !== "type"
      ? text
      : text.replace(
          /<.*>$/,
          `<${meaning.symbol
            .typeParameters()
            .map(({ name }) => name)
            .join(", ")}>`,
        );
  return written.replaceAll("<", "{").replaceAll(">", "}");
}

/** Looks names up as if some aliases were not there. What one of them hides today comes to light. */
function without(isGoing: (entry: Import | undefined) => boolean, { binder, parts }: Occurrence): Lookup {
  return new FutureLookup(PRESENT, scopeWithout(binder.siteAt(parts[0]).scope, isGoing), binder, parts[0]);
}

const PRESENT = new Future(NO_RENAMES, { types: [], namespaces: [] }, new Set());

function scopeWithout(scope: Scope, isGoing: (entry: Import) => boolean): FutureScope {
  const { compilation, namespace, externAliases, parent } = scope;
  const imports = scope.imports
    .filter((entry) => !isGoing(entry))
    .map((origin) => ({ origin, alias: origin.alias, isStatic: origin.isStatic, target: origin.target }));
  return { compilation, namespace, externAliases, imports, parent: parent && scopeWithout(parent, isGoing) };
}
