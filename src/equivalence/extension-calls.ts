import type { Binder } from "../binding/binder";
import { describeMember } from "../binding/describe";
import {
  accessibleLadder,
  areLaddersEqual,
  extensionCandidates,
  extensionOffers,
  isUsableAt,
  type ExtensionOffer,
} from "../binding/extensions";
import { isWithin } from "../binding/positions";
import { typerOf, type ChoiceChange } from "../binding/typing/typer";
import { extensionNames, extensionUsesOf, type ExtensionUse } from "../binding/typing/uses";
import { isExtensionUncontested } from "../binding/uncontested";
import type { MemberSymbol } from "../symbols/model";
import type { Passage } from "./alignment";
import type { Comparison, Pair, Region } from "./comparison";
import type { Correspondence } from "./correspondence";
import { offsetsBefore, originOf } from "./reasons";
import type { Reason } from "./verdict";

type Offers = readonly (readonly ExtensionOffer[])[];

/** A use for which the two scopes offer different ladders. */
export interface ContestedUse {
  readonly use: ExtensionUse;
  readonly offers: Pair<Offers>;
}

/** The calls, written or implicit, that may reach another extension after the edit. */
export function reboundExtensions(comparison: Comparison): Reason[] {
  return contestedUses(comparison).flatMap((contested) => {
    const change = choiceChangeAt(comparison, contested);
    return change ? [reasonFor(comparison, contested, change)] : [];
  });
}

export function contestedUses(comparison: Comparison): ContestedUse[] {
  const contested = [];
  for (const region of comparison.regions) {
    for (const name of extensionNames(comparison.before.tree)) {
      const offers = contestedOffers(comparison, region, name);
      if (offers) for (const use of usesIn(comparison, region, name)) contested.push({ use, offers });
    }
  }
  return contested;
}

/** The two ladders for a name, if they differ. Both are in the old symbols, as far as those reach. */
export function contestedOffers(
  { correspondence }: Comparison,
  { before, after }: Region,
  name: string,
): Pair<Offers> | undefined {
  if (isExtensionUncontested(before, after, name)) return undefined;
  const now = extensionOffers(after, name);
  const offers = {
    before: extensionOffers(before, name),
    after: correspondence ? inOldSymbols(now, extensionCandidates(before.compilation, name), correspondence) : now,
  };
  return areLaddersEqual(membersOf(offers.before), membersOf(offers.after)) ? undefined : offers;
}

function inOldSymbols(offers: Offers, candidates: readonly MemberSymbol[], correspondence: Correspondence): Offers {
  return offers.map((level) =>
    level.map((offer) => ({
      ...offer,
      member: correspondence.counterpartOf(offer.member, candidates) ?? offer.member,
    })),
  );
}

export function usesIn(
  { before: { tree }, regions, isWhole }: Comparison,
  region: Region,
  name: string,
): readonly ExtensionUse[] {
  const uses = extensionUsesOf(tree, name);
  if (regions.length === 1 && isWhole) return uses;
  // A use that starts at a respelled name, such as a condition, has no token of its own to be kept by.
  const holds = ({ before, tokens, staticCalls }: Passage, use: ExtensionUse) =>
    isWithin(tree, use.node, before) &&
    (staticCalls
      ? !staticCalls.some((call) => tree.firstChild(call.before) === use.node)
      : (tokens?.has(use.token) ?? true));
  return uses.filter((use) => region.code.some((passage) => holds(passage, use)));
}

function membersOf(offers: Offers): MemberSymbol[][] {
  return offers.map((level) => level.map((offer) => offer.member));
}

/** Undefined only if the compiler surely does the same with both ladders. */
export function choiceChangeAt(comparison: Comparison, { use, offers }: ContestedUse): ChoiceChange | undefined {
  const binder = comparison.before;
  const typer = typerOf(binder);
  const site = binder.siteAt(use.node);
  const [old, now] = [accessibleLadder(offers.before, site), accessibleLadder(offers.after, site)];
  // The typer knows one index, and cannot weigh an extension that only the other declares.
  const known = comparison.correspondence && new Set(extensionCandidates(binder.compilation, use.name));
  const newcomer =
    known &&
    membersOf(offers.after)
      .flat()
      .find((member) => !known.has(member));
  if (newcomer) {
    return typer.memberSurelyWins(use)
      ? undefined
      : { before: typer.chosenMember(use), after: newcomer, isCertain: false };
  }
  return (
    (areLaddersEqual(old, now) ? undefined : typer.choiceChange(use, old, now)) ??
    spoiledMethodGroup(binder, use, offers)
  );
}

function reasonFor(comparison: Comparison, { use, offers }: ContestedUse, change: ChoiceChange): Reason {
  const binder = comparison.before;
  const now = accessibleLadder(offers.after, binder.siteAt(use.node));
  const before = offers.before.flat().find((offer) => offer.member === change.before);
  const after = offers.after.flat().find((offer) => offer.member === change.after);
  const chosen = offsetsBefore(comparison, [before?.through, after?.through]);
  const name = (change.before ?? change.after)?.name ?? use.name;
  const isNamed = binder.tree.name(use.token) === name;
  return {
    code: change.isCertain ? "rebinds" : "may-rebind",
    message: `${change.isCertain ? "would" : "might"} change which \`${name}\` ${isNamed ? "is used" : "the compiler calls"} here`,
    name,
    offset: binder.tree.tokenStart(use.token),
    length: binder.tree.tokenText(use.token).length,
    before: change.before ? describeMember(change.before) : "no extension",
    after: change.after ? describeMember(change.after) : now.length > 0 ? "no single best extension" : "nothing",
    beforeOrigin: change.before && originOf(comparison, change.before.place(), before?.through),
    afterOrigin: change.after && originOf(comparison, change.after.place(), after?.through),
    directiveOffsets:
      chosen.length > 0
        ? chosen
        : offsetsBefore(
            comparison,
            [...offers.before, ...offers.after].flat().map((offer) => offer.through),
          ),
  };
}

/** Even an inaccessible method has a say in a method group's natural type (CS8917). */
function spoiledMethodGroup(binder: Binder, use: ExtensionUse, offers: Pair<Offers>) {
  if (use.form !== "member" || binder.queryAt(binder.tree.lastChild(use.node)).mode === "invocation") return undefined;
  const site = binder.siteAt(use.node);
  const isSpoiler = ({ member }: ExtensionOffer) => member.kind === "method" && !isUsableAt(member, site);
  if (
    ![...offers.before, ...offers.after].flat().some(isSpoiler) ||
    typerOf(binder).memberSurelyWins(use) ||
    typerOf(binder).hasDelegateType(use)
  )
    return undefined;
  return { before: typerOf(binder).chosenMember(use), after: undefined, isCertain: false };
}
