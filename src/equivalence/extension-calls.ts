import type { Binder } from "../binding/binder";
import { describeMember } from "../binding/describe";
import {
  accessibleLadder,
  areLaddersEqual,
  extensionOffers,
  isUsableAt,
  type ExtensionOffer,
} from "../binding/extensions";
import { isWithin } from "../binding/positions";
import { typerOf } from "../binding/typing/typer";
import { extensionNames, extensionUsesOf, type ExtensionUse } from "../binding/typing/uses";
import { isExtensionUncontested } from "../binding/uncontested";
import type { MemberSymbol } from "../symbols/model";
import type { Comparison, Pair, Region } from "./comparison";
import { offsetsBefore, originOf } from "./reasons";
import type { Reason } from "./verdict";

type Offers = readonly (readonly ExtensionOffer[])[];

/** The calls, written or implicit, that may reach another extension after the edit. */
export function reboundExtensions(comparison: Comparison): Reason[] {
  return contestedUses(comparison).flatMap(({ use, offers }) => changeAt(comparison, use, offers) ?? []);
}

/** The uses for which the two scopes offer different ladders. */
export function contestedUses(comparison: Comparison): { use: ExtensionUse; offers: Pair<Offers> }[] {
  const contested = [];
  for (const region of comparison.regions) {
    for (const name of extensionNames(comparison.before.tree)) {
      const offers = contestedOffers(region, name);
      if (offers) for (const use of usesIn(comparison, region, name)) contested.push({ use, offers });
    }
  }
  return contested;
}

/** The two ladders for a name, if they differ. */
export function contestedOffers({ before, after }: Region, name: string): Pair<Offers> | undefined {
  if (isExtensionUncontested(before, after, name)) return undefined;
  const offers = { before: extensionOffers(before, name), after: extensionOffers(after, name) };
  return areLaddersEqual(membersOf(offers.before), membersOf(offers.after)) ? undefined : offers;
}

export function usesIn(
  { before: { tree }, regions }: Comparison,
  region: Region,
  name: string,
): readonly ExtensionUse[] {
  const uses = extensionUsesOf(tree, name);
  return regions.length === 1
    ? uses
    : uses.filter((use) => region.code.some(({ before }) => isWithin(tree, use.node, before)));
}

function membersOf(offers: Offers): MemberSymbol[][] {
  return offers.map((level) => level.map((offer) => offer.member));
}

function changeAt(comparison: Comparison, use: ExtensionUse, offers: Pair<Offers>): Reason | undefined {
  const binder = comparison.before;
  const site = binder.siteAt(use.node);
  const [old, now] = [accessibleLadder(offers.before, site), accessibleLadder(offers.after, site)];
  const change =
    (areLaddersEqual(old, now) ? undefined : typerOf(binder).choiceChange(use, old, now)) ??
    spoiledMethodGroup(binder, use, offers);
  if (!change) return undefined;

  const before = offers.before.flat().find((offer) => offer.member === change.before);
  const after = offers.after.flat().find((offer) => offer.member === change.after);
  const chosen = offsetsBefore(comparison, [before?.through, after?.through]);
  const isNamed = binder.tree.name(use.token) === use.name;
  return {
    code: change.isCertain ? "rebinds" : "may-rebind",
    message: `${change.isCertain ? "would" : "might"} change which \`${use.name}\` ${isNamed ? "is used" : "the compiler calls"} here`,
    name: use.name,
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
  if (![...offers.before, ...offers.after].flat().some(isSpoiler) || typerOf(binder).memberSurelyWins(use))
    return undefined;
  return { before: typerOf(binder).chosenMember(use), after: undefined, isCertain: false };
}
