import { realBuild, type Build } from "../binding/builds";
import { describeMeaning, describeMember } from "../binding/describe";
import { extensionCandidates } from "../binding/extensions";
import type { FileModel } from "../binding/file-model";
import type { Meaning } from "../binding/meaning";
import { typerOf, type ChoiceChange } from "../binding/typing/typer";
import { extensionNames, extensionUsesOf, type ExtensionUse } from "../binding/typing/uses";
import { remember } from "../collections";
import { compare, type Comparison, type Pair, type Region } from "../equivalence/comparison";
import { Correspondence, type Names } from "../equivalence/correspondence";
import { closestOf, EditedFile } from "../equivalence/edited-file";
import { choiceChangeAt, contestedOffers, usesIn } from "../equivalence/extension-calls";
import { meaningsOf, reboundNames } from "../equivalence/names";
import { retargetedImports } from "../equivalence/retargeted-imports";
import { commonStructure, type CommonStructure } from "../equivalence/structure";
import type { Reason } from "../equivalence/verdict";
import { seesDeclarations, type Seen } from "../proof/difference";
import { onOneIndex } from "../proof/file-comparison";
import { originOfMeaning, spanOf } from "./origins";

export interface Rebindings {
  /** Positions are in the new text. */
  readonly reasons: readonly Reason[];
  /** How many statements and headers of the new text have no counterpart in the old one. */
  readonly rewritten: number;
  /** Some of those may be unchanged, but the texts differ too much to tell. */
  readonly isPastLimit: boolean;
}

/**
 * The names in unchanged code that mean something else in a later snapshot. It is the comparison that proves an edit,
 * with the rewritten code left out, told in the past tense.
 */
export function findRebindings(files: Pair<FileModel>, seen: Seen): Rebindings {
  const sharesIndex = !seesDeclarations(seen) && files.before.path === files.after.path;
  const { before, after } = sharesIndex ? onOneIndex(files, "after", seen) : files;
  const edited = new EditedFile(before, after);
  const moves = new Map([[before.path, after.path]]);
  const correspondenceOf = (names: Names) => new Correspondence(names, undefined, moves, true);

  const structures = new Map<string, CommonStructure>();
  const structureIn = (old: Build, now = old) => {
    const key = `${before.branchKey(old.compilation.defines)} ${after.branchKey(now.compilation.defines)}`;
    return remember(structures, key, () =>
      commonStructure({ before: before.treeIn(old), after: after.treeIn(now) }, before.languageVersion),
    );
  };
  const isDisturbed = edited
    .buildsByTree()
    .map((build) => structureIn(build))
    .some((structure) => edited.isDisturbed(structure));

  const found = new Map<string, Reason>();
  const search = (comparison: Comparison, build: Build) => {
    for (const reason of [...directivesIn(comparison), ...namesIn(comparison), ...callsIn(comparison)]) {
      remember(found, `${reason.offset} ${reason.name}`, () =>
        build.isHypothetical ? { ...reason, configuration: build.label } : reason,
      );
    }
  };
  for (const build of isDisturbed ? edited.buildsByView() : []) {
    const structure = structureIn(build);
    // Rewritten code may declare a local that captures any name.
    const correspondence = !structure.isWhole
      ? correspondenceOf("all")
      : sharesIndex
        ? undefined
        : correspondenceOf(seen.names);
    search({ ...edited.comparisonIn(build, structure), correspondence }, build);
  }
  for (const builds of buildsWithOtherSymbols({ before, after })) {
    const binders = { before: before.viewIn(builds.before).binder, after: after.viewIn(builds.after).binder };
    search(compare(binders, structureIn(builds.before, builds.after), false, correspondenceOf("all")), builds.after);
  }
  return {
    reasons: [...found.values()].sort((a, b) => (a.offset ?? 0) - (b.offset ?? 0)),
    rewritten: Math.max(...[...structures.values()].map(({ rewritten }) => rewritten)),
    isPastLimit: [...structures.values()].some(({ isPastLimit }) => isPastLimit),
  };
}

/** Any other comparison reads both sides under one set of symbols, and so cannot see a project switch an `#if` on. */
function buildsWithOtherSymbols({ before, after }: Pair<FileModel>): Pair<Build>[] {
  return before.compilations.flatMap((old) => {
    const now = closestOf(after.compilations, old);
    const isSuccessor = closestOf(before.compilations, now) === old;
    return isSuccessor && old.inputs.defines.join() !== now.inputs.defines.join()
      ? { before: realBuild(old), after: realBuild(now) }
      : [];
  });
}

function directivesIn(comparison: Comparison): Reason[] {
  const { tree } = comparison.after;
  return retargetedImports(comparison).flatMap(({ before, after }) => {
    const node = after.source.written?.node;
    if (!before.isResolved || node === undefined) return [];
    const [name, offset] = [tree.nodeText(tree.firstChild(node)), tree.start(tree.firstChild(node))];
    return [changeOfMeaning({ name, offset, length: name.length }, before.target, after.target)];
  });
}

function namesIn(comparison: Comparison): Reason[] {
  return reboundNames(comparison).flatMap((pair) => {
    const [old, now] = meaningsOf(pair);
    const { tree } = pair.binders.after;
    return isRebinding(old, now) ? [changeOfMeaning(spanOf(tree, tree.token(pair.after)), old, now)] : [];
  });
}

/** Everyday work changes some meanings on purpose. */
function isRebinding(before: Meaning, after: Meaning): boolean {
  if (before.kind === "unresolved" || before.kind === "ambiguous" || before.kind === "dependent") return false;
  if (before.kind === "members" && after.kind === "members" && before.members[0].kind === "method") {
    // A group of methods that gains or loses an override or an overload is still that group.
    const owners = new Set(after.members.map((member) => member.containingType.metadataName));
    return !before.members.some((member) => owners.has(member.containingType.metadataName));
  }
  // A type that merely gained an imported namesake is the one that it was.
  if (before.kind !== "type" || after.kind !== "type" || !after.hidesNamesake) return true;
  return (
    before.symbol.metadataName !== after.symbol.metadataName ||
    before.symbol.assembly.name !== after.symbol.assembly.name
  );
}

function callsIn(comparison: Comparison): Reason[] {
  const { before, after, regions } = comparison;
  return [...extensionNames(before.tree)]
    .filter((name) => [before, after].some(({ compilation }) => extensionCandidates(compilation, name).length > 0))
    .flatMap((name) => regions.flatMap((region) => callsNamed(name, comparison, region)));
}

function callsNamed(name: string, comparison: Comparison, region: Region): Reason[] {
  const offers = contestedOffers(comparison, region, name);
  if (!offers && !comparison.correspondence) return [];
  const { tree } = comparison.after;
  return usePairs(name, comparison, region).flatMap((uses) => {
    const change = changeOfCall(comparison, uses, offers);
    return change ? [{ ...spanOf(tree, uses.after.token), ...changeOfCallee(name, change) }] : [];
  });
}

function usePairs(name: string, comparison: Comparison, region: Region): Pair<ExtensionUse>[] {
  const [old, now] = [comparison.before, comparison.after].map(({ tree }) => extensionUsesOf(tree, name));
  const counterparts = new Map(comparison.isWhole ? old.map((use, index) => [use, now[index]]) : []);
  const byToken = new Map(now.map((use) => [use.token, use]));
  const tokenAfter = ({ token }: ExtensionUse) =>
    region.code.find(({ tokens }) => tokens?.has(token))?.tokens?.get(token);
  return usesIn(comparison, region, name).flatMap((before) => {
    const after = counterparts.get(before) ?? byToken.get(tokenAfter(before) ?? -1);
    return after ? [{ before, after }] : [];
  });
}

/** Where other code or declarations changed, a receiver may have another type, or its type other members. */
function changeOfCall(
  comparison: Comparison,
  uses: Pair<ExtensionUse>,
  offers: ReturnType<typeof contestedOffers>,
): ChoiceChange | undefined {
  const { correspondence } = comparison;
  if (!correspondence) return offers && choiceChangeAt(comparison, { use: uses.before, offers });

  const { name } = uses.before;
  const ladder = comparison.after.extensionLadder(uses.after.node, name);
  if (ladder.length + comparison.before.extensionLadder(uses.before.node, name).length === 0) return undefined;
  const before = typerOf(comparison.before).chosenMember(uses.before);
  const after = typerOf(comparison.after).chosenMember(uses.after);
  if (before && after) {
    const isSame = correspondence.idOf(before, "before") === correspondence.idOf(after, "after");
    return isSame || (!before.extension && !after.extension) ? undefined : { before, after, isCertain: true };
  }
  if (!offers) return undefined;
  // Only the new text's typer can tell that a new extension does not apply.
  const counts = new Set([
    ...extensionCandidates(comparison.before.compilation, name),
    ...typerOf(comparison.after).relevantCandidates(uses.after, ladder),
  ]);
  const relevant = offers.after.map((level) => level.filter(({ member }) => counts.has(member)));
  return choiceChangeAt(comparison, { use: uses.before, offers: { before: offers.before, after: relevant } });
}

function changeOfMeaning(span: ReturnType<typeof spanOf>, before: Meaning, after: Meaning): Reason {
  const { declaredAt, through } = originOfMeaning(before);
  return {
    code: "rebinds",
    message: `\`${span.name}\` has changed its meaning`,
    ...span,
    before: describeMeaning(before),
    after: describeMeaning(after),
    // An offset in the old text would point at the wrong line.
    beforeOrigin: { declaredAt, through: through && { text: through.text, place: through.place } },
    afterOrigin: originOfMeaning(after),
  };
}

function changeOfCallee(name: string, { before, after, isCertain }: ChoiceChange): Reason {
  return {
    code: isCertain ? "rebinds" : "may-rebind",
    message: `\`${name}\` ${isCertain ? "now calls" : "may now call"} another member`,
    name,
    before: before ? describeMember(before) : "no extension",
    after: after ? describeMember(after) : "no single best extension",
    beforeOrigin: before && { declaredAt: before.place() },
    afterOrigin: after && { declaredAt: after.place() },
  };
}
