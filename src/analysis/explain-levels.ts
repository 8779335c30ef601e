import { describeMeaning, describeType } from "../binding/describe";
import { isViable, lookupInType, lookupQualifier, type Query } from "../binding/lookup";
import { meaningKey, type Meaning } from "../binding/meaning";
import type { NameBinder } from "../binding/name-binder";
import { namespaceMembers, offersOf } from "../binding/offers";
import { leftOf, qualifierOf, takesAttributeSuffix } from "../binding/positions";
import type { Rung, Site } from "../binding/scope";
import { NONE } from "../syntax";
import type { LookupLevel, Offer } from "./explanation";
import { originOfMeaning } from "./origins";

interface Step {
  readonly scope: string;
  offers(query: Query): readonly Meaning[];
}

/** What each scope around a name offers, nearest first, and what became of each offer. */
export function lookupLevels(binder: NameBinder, name: number): LookupLevel[] {
  const site = binder.siteAt(name);
  const query = binder.queryAt(name);
  const queries = takesAttributeSuffix(binder.tree, name)
    ? [query, { ...query, name: `${query.name}Attribute` }]
    : [query];
  const meaning = binder.meaningOf(name);
  const undecided = new Set((meaning.kind === "ambiguous" ? meaning.candidates : [meaning]).map(meaningKey));
  const outcomeOf = (offer: Meaning): Offer["outcome"] => {
    if (undecided.delete(meaningKey(offer))) return meaning.kind === "ambiguous" ? "ambiguous" : "wins";
    const isLocal = offer.kind === "local" || offer.kind === "type-parameter";
    return isLocal || isViable(offer, query, site) ? "hidden" : "passed over";
  };
  return stepsOf(binder, name, site).map(({ scope, offers }) => {
    const distinct = new Map(queries.flatMap(offers).map((offer) => [meaningKey(offer), offer]));
    const described = [...distinct.values()].map((offer) => ({
      meaning: offer.kind === "namespace" ? `the namespace ${offer.fullName}` : describeMeaning(offer),
      outcome: outcomeOf(offer),
      origin: originOfMeaning(offer),
    }));
    return { scope, offers: described };
  });
}

function stepsOf(binder: NameBinder, name: number, site: Site): Step[] {
  const qualifier = qualifierOf(binder.tree, name);
  const left = leftOf(binder.tree, name);
  if (qualifier !== undefined) return [memberStep(lookupQualifier(qualifier, site.scope), site)];
  if (left !== NONE) return [memberStep(binder.meaningOf(left), site)];

  const locals = (query: Query) =>
    [binder.lookupAt(name, query)].filter(({ kind }) => kind === "local" || kind === "type-parameter");
  const steps: Step[] = [{ scope: "locals and type parameters", offers: locals }];
  for (let type = site.inHeader ? site.type?.containingType : site.type; type; type = type.containingType) {
    steps.push(memberStep({ kind: "type", symbol: type }, site));
  }
  const rungs = site.scope.rungs.map((rung): Step => ({
    scope: describeRung(rung),
    offers: (query) => offersOf(rung, query.name, site.scope),
  }));
  return [...steps, ...rungs];
}

function memberStep(container: Meaning, site: Site): Step {
  if (container.kind === "namespace") {
    const offers = (query: Query) =>
      namespaceMembers(site.scope, container.fullName, query.name, container.externAlias);
    return { scope: describeRung({ kind: "members", namespace: container.fullName }), offers };
  }
  if (container.kind !== "type") return { scope: `members of ${describeMeaning(container)}`, offers: () => [] };
  const offers = (query: Query) => [lookupInType(container.symbol, query, site) ?? []].flat();
  return { scope: `members of ${describeType(container.symbol)} and its bases`, offers };
}

export function describeRung({ kind, namespace }: Rung): string {
  if (kind === "members") return namespace === "" ? "the global namespace" : `namespace ${namespace}`;
  const what = kind === "aliases" ? "aliases" : "usings";
  return namespace === "" ? `${what} at the top of the file, and global ones` : `${what} inside ${namespace}`;
}
