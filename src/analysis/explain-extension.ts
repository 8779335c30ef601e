import type { Binder } from "../binding/binder";
import { describeMember } from "../binding/describe";
import { accessibleLadder, extensionOffers } from "../binding/extensions";
import { typerOf } from "../binding/typing/typer";
import type { ExtensionUse } from "../binding/typing/uses";
import type { MemberSymbol } from "../symbols/model";
import { describeRung } from "./explain-levels";
import type { Explanation, Offer } from "./explanation";
import { originThrough, spanOf } from "./origins";
import { otherPlacements } from "./placement";

/** The lookup of a member after a dot, or of a method that the compiler calls implicitly. */
export function explainExtension(binder: Binder, use: ExtensionUse): Explanation {
  const typer = typerOf(binder);
  const site = binder.siteAt(use.node);
  const ladder = binder.extensionLadder(use.node, use.name);
  const offers = extensionOffers(site.scope, use.name).flat();
  const chosen = typer.chosenMember(use);
  const relevant = typer.relevantCandidates(use, ladder);
  const outcomeOf = (member: MemberSymbol): Offer["outcome"] => {
    if (member === chosen) return "wins";
    if (relevant.includes(member)) return "candidate";
    // Alone in the ladder, a candidate is relevant only if it applies.
    return chosen && (!chosen.extension || typer.relevantCandidates(use, [[member]]).length > 0)
      ? "hidden"
      : "passed over";
  };
  const offerOf = (member: MemberSymbol): Offer => ({
    meaning: describeMember(member),
    outcome: outcomeOf(member),
    origin: originThrough(member.place(), offers.find((offer) => offer.member === member)?.through),
  });
  const extensionLevels = [...site.scope.rungs.entries()]
    .filter(([, rung]) => rung.kind !== "aliases")
    .map(([index, rung]) => ({
      scope: `extensions of ${describeRung(rung)}`,
      offers: withoutRepeats(offers.filter((offer) => offer.rung === index).map((offer) => offerOf(offer.member))),
    }));
  const meaning = chosen ? describeMember(chosen) : "a member that the types of the receiver and arguments decide";
  const elsewhere = otherPlacements(site.scope).map(({ side, scope }) => {
    const change = typer.choiceChange(use, ladder, accessibleLadder(extensionOffers(scope, use.name), site));
    const other = change?.after ? describeMember(change.after) : "no single best extension";
    return { side, meaning: change ? `${change.isCertain ? "" : "perhaps "}${other}` : meaning, isSame: !change };
  });
  return {
    ...spanOf(binder.tree, use.token),
    name: use.name,
    meaning,
    origin: chosen ? offerOf(chosen).origin : {},
    levels: [
      { scope: "members of the receiver", offers: chosen && !chosen.extension ? [offerOf(chosen)] : [] },
      ...extensionLevels,
    ],
    elsewhere,
  };
}

/** Overloads with the same outcome are told once. */
function withoutRepeats(offers: readonly Offer[]): Offer[] {
  return [...new Map(offers.map((offer) => [`${offer.meaning} ${offer.outcome}`, offer])).values()];
}
