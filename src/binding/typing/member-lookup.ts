import type { MemberSymbol } from "../../symbols/model";
import { isAccessible } from "../accessibility";
import type { Site } from "../scope";
import { memberOwnersOf } from "./supertypes";
import { Truth, every } from "./truth";
import type { Member, TypeSystem } from "./type-system";
import {
  UNKNOWN,
  hasKind,
  isUnknown,
  nameOf,
  sameType,
  substitute,
  tupleElements,
  type NamedType,
  type Type,
} from "./types";

/** What a type offers under a name, extensions aside. */
export interface Found {
  /** Methods, indexers or constructors, overrides merged with what they override. */
  readonly overloads: readonly Member[];
  /** A field, property, event, tuple element or nested type. It rules extensions out. */
  readonly value?: { readonly type: Type; readonly symbol?: MemberSymbol };
  /** There may be members that are not listed. */
  readonly isOpen: boolean;
}

export interface MemberQuery {
  readonly name: string;
  readonly arity: number;
  readonly isInvoked: boolean;
  /** Through `base`, or with no receiver written. */
  readonly isInherited?: boolean;
}

export const NOTHING_KNOWN: Found = { overloads: [], isOpen: true };

/** Members that a record has without declaring them. */
const RECORD_MEMBERS = new Set([
  "Equals",
  "GetHashCode",
  "ToString",
  "Deconstruct",
  "PrintMembers",
  "EqualityContract",
  "op_Equality",
  "op_Inequality",
]);

export function findMembers(types: TypeSystem, type: Type, query: MemberQuery, site: Site): Found {
  if (type.kind === "unknown") return NOTHING_KNOWN;
  const element = query.arity === 0 ? elementNamed(type, query.name) : undefined;
  if (element && (!query.isInvoked || hasKind(element, "delegate"))) {
    return { overloads: [], value: { type: element }, isOpen: false };
  }
  const bases = types.supertypes(type);
  const owners = memberOwnersOf(types, type);
  const declared = owners.flatMap((owner) =>
    owner.symbol
      .membersNamed(query.name)
      .filter((symbol) => isVisible(types, symbol, type, query, site))
      .map((symbol) => asDeclaredInClass(types.memberOf(owner, symbol))),
  );
  const viable = declared.filter((member) => isViable(member, query) !== Truth.No);
  const isOpen =
    bases.hasUnknownBase ||
    isUnknown(element) ||
    (type.kind === "named" && tupleElements(type) !== undefined && !type.elementNames) ||
    owners.some(({ symbol }) => types.mayHaveUnseenPart(symbol) || (symbol.isRecord && RECORD_MEMBERS.has(query.name)));
  if (!query.isInvoked && owners.some((owner) => hasNestedType(owner, query, site))) {
    return { overloads: [], value: { type: UNKNOWN }, isOpen };
  }
  const values = viable.filter((member) => !isOverloadable(member));
  const visible = viable.filter(
    (member) => !(isOverloadable(member) ? values : viable).some((other) => hides(types, other, member)),
  );
  if (visible.every(isOverloadable)) return mergeOverrides(types, visible, isOpen);
  const [first] = visible;
  if (visible.some((member) => isOverloadable(member) || isViable(member, query) === Truth.Maybe)) return NOTHING_KNOWN;
  const mayBeHidden = bases.hasUnknownBase && hasKind(first.owner ?? UNKNOWN, "interface") && first.owner !== owners[0];
  const value = visible.length === 1 && !mayBeHidden ? { type: first.type, symbol: first.symbol } : { type: UNKNOWN };
  return { overloads: [], value, isOpen };
}

/** Whether the first is declared in a more derived type. */
export function hides(types: TypeSystem, { owner: derived }: Member, { owner: base }: Member): boolean {
  if (!derived || !base || derived.symbol === base.symbol || nameOf(derived) === "System.Object") return false;
  if (hasKind(base, "interface") && !hasKind(derived, "interface")) return true;
  return types.supertypesNamed(derived, nameOf(base)).some((other) => sameType(other, base) !== Truth.No);
}

/** An extension method that is called through its class takes its receiver as the first argument. */
export function asDeclaredInClass(member: Member): Member {
  const { symbol, receiver, parameters } = member;
  if (!symbol?.extension) return member;
  const takesReceiver = receiver && (symbol.extension === "classic" || !symbol.isStatic);
  return {
    ...member,
    isStatic: true,
    receiver: undefined,
    parameters: takesReceiver ? [receiver, ...parameters] : parameters,
  };
}

function elementNamed(type: Type, name: string): Type | undefined {
  if (type.kind === "anonymous") return type.typeArguments[type.names.indexOf(name)];
  if (type.kind !== "named") return undefined;
  const named = type.elementNames?.indexOf(name) ?? -1;
  return tupleElements(type)?.[named >= 0 ? named : Number(/^Item([1-9]\d*)$/.exec(name)?.[1]) - 1];
}

function hasNestedType(owner: NamedType, query: MemberQuery, site: Site): boolean {
  return owner.symbol
    .nestedTypesNamed(query.name)
    .some((type) => type.arity === query.arity && isAccessible(type, site));
}

function isVisible(types: TypeSystem, symbol: MemberSymbol, receiver: Type, query: MemberQuery, site: Site): boolean {
  if ((symbol.extension === "block" && symbol.kind !== "method") || !isAccessible(symbol, site)) return false;
  if (symbol.isStatic || query.isInherited || !symbol.accessibility.includes("protected")) return true;
  const { assembly, metadataName } = symbol.containingType;
  if (symbol.accessibility === "protected internal" && types.compilation.seesInternalsOf(assembly)) return true;
  // A protected member must be reached through the class that uses it, or through one derived from that.
  for (let user = site.type; user; user = user.containingType) {
    const inheritsIt = types.supertypesNamed(types.ownType(user), metadataName).length > 0;
    const isThroughUser = types.supertypesNamed(receiver, user.metadataName).length > 0;
    if (inheritsIt && (isThroughUser || user === symbol.containingType)) return true;
  }
  return false;
}

function isOverloadable({ symbol }: Member): boolean {
  return symbol?.kind === "method" || symbol?.name === "this[]";
}

function isViable(member: Member, { arity, isInvoked }: MemberQuery): Truth {
  if (isOverloadable(member)) return arity === 0 || arity === member.typeParameters.length ? Truth.Yes : Truth.No;
  if (arity > 0) return Truth.No;
  if (!isInvoked || member.symbol?.kind === "event" || hasKind(member.type, "delegate")) return Truth.Yes;
  return member.type.kind === "unknown" ? Truth.Maybe : Truth.No;
}

/** Overloads compete where they are first declared, but with the names, defaults and result of the last override. */
function mergeOverrides(types: TypeSystem, members: readonly Member[], isOpen: boolean): Found {
  const overloads: Member[] = [];
  let hasStrayOverride = false;
  for (const member of members.toReversed()) {
    const index = member.symbol?.isOverride ? overloads.findLastIndex((base) => overrides(types, member, base)) : -1;
    if (index < 0) {
      hasStrayOverride ||= member.symbol?.isOverride ?? false;
      overloads.push(member);
      continue;
    }
    const base = overloads[index];
    const parameters = base.parameters.map((parameter, at) => {
      const { name, isOptional } = member.parameters[at];
      return { ...parameter, name, isOptional };
    });
    const type = substitute(member.type, typeParametersAs(member, base));
    overloads[index] = { ...base, symbol: member.symbol, parameters, type };
  }
  // It is not known what such an override competes with, so it is given no rank.
  const ranked = hasStrayOverride ? overloads.map((member) => ({ ...member, owner: undefined })) : overloads;
  return { overloads: ranked, isOpen: isOpen || hasStrayOverride };
}

function overrides(types: TypeSystem, member: Member, base: Member): boolean {
  if (member.parameters.length !== base.parameters.length || hasKind(base.owner ?? UNKNOWN, "interface")) return false;
  if (member.typeParameters.length !== base.typeParameters.length || !hides(types, member, base)) return false;
  const substitution = typeParametersAs(member, base);
  const isSame = every(member.parameters, ({ type, refKind }, index) =>
    refKind === base.parameters[index].refKind
      ? sameType(substitute(type, substitution), base.parameters[index].type)
      : Truth.No,
  );
  return isSame === Truth.Yes;
}

function typeParametersAs(member: Member, base: Member) {
  return new Map(member.typeParameters.map((parameter, index) => [parameter, base.typeParameters[index]]));
}
