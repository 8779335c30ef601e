import type { AssemblySymbol, TypeSymbol } from "../symbols/model";
import { Import } from "./imports";
import type { Meaning } from "./meaning";

// An assembly may be referenced under two aliases, so that `using L::N;` and `using N;` both reach its types. If it
// alone declares N, the compiler takes the second directive for a repeat. Otherwise it finds each of those types and
// extensions twice, which is ambiguous.

/** Whether two directives import one namespace under two aliases, and the compiler takes them for the same. */
export function isRepeatUnderAlias(first: Import, second: Import): boolean {
  if (first.target.externAlias === second.target.externAlias) return false;
  const [some, others] = [declarersOf(first), declarersOf(second)];
  return some.length === 1 && others.length === 1 && some[0] === others[0];
}

/** Whether two directives of one declaration make the compiler find this type twice. */
export function importTwice(first: Import, second: Import, type: TypeSymbol): boolean {
  const reaches = (entry: Import) => entry.alias === undefined && declarersOf(entry).includes(type.assembly);
  return (
    first.target.externAlias !== second.target.externAlias &&
    reaches(first) &&
    reaches(second) &&
    !isRepeatUnderAlias(first, second)
  );
}

/** Whether the offers of one rung hold this one's type a second time. */
export function isOfferedTwice(offer: Meaning, offers: readonly Meaning[]): boolean {
  const { through } = offer;
  if (offer.kind !== "type" || !through) return false;
  return offers.some(
    (other) =>
      other.kind === "type" &&
      other.symbol === offer.symbol &&
      other.through &&
      importTwice(through, other.through, offer.symbol),
  );
}

function declarersOf({ target, scope }: Import): readonly AssemblySymbol[] {
  return target.kind === "namespace" ? scope.compilation.assembliesDeclaring(target.fullName, target.externAlias) : [];
}
