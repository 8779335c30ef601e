import type { MemberSymbol, Place, TypeSymbol } from "../symbols/model";
import { parameterNameOf } from "../symbols/synthesized-members";
import { joinNames, type Meaning } from "./meaning";

/** A meaning for a person to read: mostly its full name. */
export function describeMeaning(meaning: Meaning): string {
  const { through } = meaning;
  if (through?.alias !== undefined && (through.isConstructed || meaning.kind === "unresolved")) {
    return through.text.replace(/^[^=]*=\s*|\s*;$/g, "");
  }
  switch (meaning.kind) {
    case "namespace":
      return meaning.fullName;
    case "type":
      return describeType(meaning.symbol);
    case "members":
      return [...new Set(meaning.members.map(describeMember))].join(" or ");
    case "ambiguous":
      return `ambiguous between ${meaning.candidates.map(describeCandidate).join(" and ")}`;
    case "local":
      return `the local ${meaning.name}`;
    case "type-parameter":
      return `the type parameter ${meaning.name}`;
    case "keyword":
      return `the keyword ${meaning.name}`;
    case "dependent":
      return "a member of what stands before the dot";
    default:
      return "nothing";
  }
}

function describeCandidate(candidate: Meaning): string {
  const isAlias = candidate.through?.alias !== undefined;
  return isAlias ? `the alias of ${describeMeaning(candidate)}` : describeMeaning(candidate);
}

export function describeType(type: TypeSymbol): string {
  const outer = type.containingType ? describeType(type.containingType) : type.namespace;
  return joinNames(outer, type.arity === 0 ? type.name : `${type.name}<${",".repeat(type.arity - 1)}>`);
}

export function describeMember(member: MemberSymbol): string {
  const parameter = parameterNameOf(member.name);
  if (parameter !== undefined) return `the parameter ${parameter} of ${describeType(member.containingType)}`;
  return `${describeType(member.containingType)}.${member.name}`;
}

export function placeOf(meaning: Meaning): Place | undefined {
  if (meaning.kind === "type") return meaning.symbol.place();
  if (meaning.kind === "members") return meaning.members[0].place();
  return undefined;
}
