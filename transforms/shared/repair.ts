import { namesObsoleteType } from "../../src/binding/attributes";
import type { FileModel } from "../../src/binding/file-model";
import { pathOf } from "../../src/binding/full-names";
import { lookupMember, lookupQualifier, type Query } from "../../src/binding/lookup";
import { mayBecome, type Meaning } from "../../src/binding/meaning";
import { isBareInInterpolation, qualifierOf, startsExplicitInterface } from "../../src/binding/positions";
import { writeIdentifier } from "../../src/binding/write-names";
import type { Edit } from "../../src/text";
import type { Comparison, NamePair } from "../../src/equivalence/comparison";
import { EditedFile, isFault } from "../../src/equivalence/edited-file";
import { endsNameOf, whySpellingIsFixed } from "../../src/equivalence/fixed-spellings";
import { headsIn, reboundNames } from "../../src/equivalence/names";

export interface Repair {
  readonly name: string;
  readonly offset: number;
  readonly replacement: string;
}

/** A name in one build. */
interface Occurrence extends NamePair {
  readonly comparison: Comparison;
}

interface Spelling {
  readonly qualifier: string | undefined;
  readonly parts: readonly string[];
}

/**
 * Edits on the text of `before` that give each name that `after` rebinds the shortest spelling that keeps its meaning
 * in every build. A name that has no such spelling is left out.
 */
export function qualifyReboundNames(before: FileModel, after: FileModel): { edits: Edit[]; repairs: Repair[] } {
  const repairs = [...occurrencesOfReboundNames(before, after)].flatMap(([offset, occurrences]) => {
    const [{ before: node, binders }] = occurrences;
    const { tree } = binders.before;
    const spelling = occurrences
      .flatMap(spellingsOf)
      .find((candidate) => occurrences.every((each) => serves(candidate, each)));
    if (!spelling) return [];
    const qualifier = spelling.qualifier === undefined ? "" : `${spelling.qualifier}::`;
    const name = tree.tokenText(tree.token(node));
    const parts = spelling.parts.map(writeIdentifier);
    if (spelling.parts.at(-1) === tree.nodeName(node)) parts[parts.length - 1] = name;
    return [{ name, offset, replacement: qualifier + parts.join(".") }];
  });
  repairs.sort((a, b) => a.offset - b.offset);
  const edits = repairs.map(({ name, offset, replacement }) => ({
    start: offset,
    end: offset + name.length,
    text: replacement,
  }));
  return { edits, repairs };
}

/** By offset. A name that one build rebinds is listed in every build where it is live. */
function occurrencesOfReboundNames(before: FileModel, after: FileModel): Map<number, Occurrence[]> {
  const edited = new EditedFile(before, after);
  const comparisons = [...edited.buildsByView(), ...before.remoteBuilds()].flatMap((build) => {
    const structure = edited.structureIn(build);
    return isFault(structure) ? [] : [edited.comparisonIn(build, structure)];
  });
  const offsetOf = (pair: NamePair) => pair.binders.before.tree.start(pair.before);
  const byOffset = new Map(
    comparisons.flatMap(reboundNames).map((pair): [number, Occurrence[]] => [offsetOf(pair), []]),
  );
  for (const comparison of comparisons) {
    for (const region of comparison.regions) {
      for (const pair of headsIn(comparison, region, (tree, node) => byOffset.has(tree.start(node)))) {
        byOffset.get(offsetOf(pair))?.push({ ...pair, comparison });
      }
    }
  }
  return byOffset;
}

/** Shortest first. */
function spellingsOf({ before, binders, comparison }: Occurrence): Spelling[] {
  const { tree } = binders.before;
  const meaning = binders.before.meaningOf(before);
  if (qualifierOf(tree, before) !== undefined || meaning.through?.isConstructed) return [];
  if (whySpellingIsFixed(comparison.before, binders.before, before) !== undefined) return [];
  const path =
    meaning.kind === "members"
      ? pathOf({ kind: "type", symbol: meaning.members[0].containingType })?.concat("")
      : pathOf(meaning);
  if (!path?.length) return [];
  // The last identifier stays as written, so that `[Tag]` does not become `[TagAttribute]`.
  if (meaning.through?.alias === undefined) path[path.length - 1] = tree.nodeName(before);
  else if (path.at(-1) !== tree.nodeName(before) && endsNameOf(binders.before, before)) return [];
  const relative = path.map((_, index) => ({ qualifier: undefined, parts: path.slice(-index - 1) }));
  const rooted = { qualifier: meaning.externAlias ?? "global", parts: path };
  const forbidsRoot =
    isBareInInterpolation(tree, before) ||
    startsExplicitInterface(tree, before) ||
    (path.length === 1 && endsNameOf(binders.before, before));
  return forbidsRoot ? relative : [...relative, rooted];
}

function serves({ qualifier, parts }: Spelling, { before, after, binders }: Occurrence): boolean {
  const wanted = binders.before.meaningOf(before);
  const site = binders.after.siteAt(after);
  const last = binders.after.queryAt(after);
  let left: Meaning | undefined = qualifier === undefined ? undefined : lookupQualifier(qualifier, site.scope);
  const lookup = (query: Query) => (left ? lookupMember(left, query, site) : binders.after.lookupAt(after, query));
  for (const name of parts.slice(0, -1)) {
    left = lookup({ name, arity: 0, mode: last.mode === "type" || last.cref ? "type" : "expression", cref: last.cref });
    if (left.hidesNamesake || namesObsoleteType(left)) return false;
  }
  const found = binders.after.lookupWithSuffix(after, { ...last, name: parts[parts.length - 1] }, lookup);
  return mayBecome(wanted, found);
}
