import type { FileModel } from "../../binding/file-model";
import { isGeneric, isNamespaceOrType, type Meaning } from "../../binding/meaning";
import { takesAttributeSuffix } from "../../binding/positions";
import { writeIdentifier } from "../../binding/write-names";
import { whySpellingIsFixed } from "../../equivalence/fixed-spellings";
import type { Edit } from "../../text";
import { lastPart, referencesIn, type Extender, type Occurrence, type Reference } from "./references";
import { isInDirective } from "./renamed-spellings";
import { isSameMeaning, presentLookup, resolveAt, spellingOf } from "./speller";

/** Through namespaces and types to a static member, but not past type arguments. */
const AS_FAR_AS_IS_STATIC: Extender = (meaning, next) =>
  (meaning.kind === "namespace" || (meaning.kind === "type" && meaning.symbol.arity === 0 && !meaning.orValue)) &&
  !meaning.through?.isConstructed &&
  (isNamespaceOrType(next) || (next.kind === "members" && next.members.every(({ isStatic }) => isStatic)));

/** Deletes from each name in code and crefs the qualifiers that no build needs, and an attribute's suffix. */
export function shortenNames(file: FileModel): Edit[] {
  return referencesIn(file, AS_FAR_AS_IS_STATIC, () => true).flatMap((reference) =>
    [shorten(reference, file), dropSuffix(reference)].filter((edit) => edit !== undefined),
  );
}

function dropSuffix({ end, occurrences }: Reference): Edit | undefined {
  const [first] = occurrences;
  const { tree } = first.binder;
  const { qualifier, parts } = spellingOf(first);
  const short = /^(.+)Attribute$/.exec(tree.nodeText(lastPart(first)))?.[1];
  if (!short || !takesAttributeSuffix(tree, lastPart(first)) || writeIdentifier(short) !== short) return undefined;
  const spelling = { qualifier, parts: parts.with(-1, short) };
  const serves = (each: Occurrence) =>
    isSameMeaning(each.meaning, resolveAt(spelling, each, presentLookup(each)).meaning);
  return occurrences.every(serves) ? { start: end - "Attribute".length, end, text: "" } : undefined;
}

function shorten({ start, occurrences }: Reference, file: FileModel): Edit | undefined {
  const [first] = occurrences;
  const { tree } = first.binder;
  const { qualifier, parts } = spellingOf(first);
  const isFixed = ({ view, binder, parts }: Occurrence) =>
    whySpellingIsFixed(view.binder, binder, parts[0]) !== undefined;
  if ((qualifier === undefined && parts.length === 1) || isInDirective(first)) return undefined;
  for (let dropped = parts.length - 1; dropped >= (qualifier === undefined ? 1 : 0); dropped--) {
    const end = tree.start(first.parts[dropped]);
    const spelling = { parts: parts.slice(dropped) };
    const serves = (occurrence: Occurrence) => {
      const { head, meaning } = resolveAt(spelling, occurrence, presentLookup(occurrence));
      return isSameMeaning(occurrence.meaning, meaning) && !liesInGenericType(head);
    };
    if (/[/#]/.test(file.text.slice(start, end)) || !occurrences.every(serves)) continue;
    return occurrences.some(isFixed) ? undefined : { start, end, text: "" };
  }
  return undefined;
}

/** A member of a generic base takes its type arguments from the class that it is reached through. */
function liesInGenericType(head: Meaning): boolean {
  const container =
    head.kind === "members"
      ? head.members[0].containingType
      : head.kind === "type"
        ? head.symbol.containingType
        : undefined;
  return isGeneric(container);
}
