import type { MemberSymbol, TypeSymbol } from "../symbols/model";
import { parameterNameOf } from "../symbols/synthesized-members";
import type { Import } from "./imports";

/** What a name stands for. An alias stands for its target, and is then found in `through`. */
export type Meaning = Found &
  (
    | { readonly kind: "namespace"; readonly fullName: string }
    | { readonly kind: "type"; readonly symbol: TypeSymbol }
    /** An alias of a tuple, an array or the like. */
    | { readonly kind: "composite-type" }
    /** Of a type (`owner`), or else of a method, `extension` block or cref (`declaration`). */
    | {
        readonly kind: "type-parameter";
        readonly name: string;
        readonly owner?: TypeSymbol;
        readonly declaration?: number;
      }
    /**
     * A variable, parameter, range variable or local function. For `value`, `field` and `args` the declaration is the
     * accessor, property or compilation unit that implies it.
     */
    | { readonly kind: "local"; readonly name: string; readonly declaration: number }
    /**
     * One field, property or event, or a group of methods, the most derived first. A group that several `using static`
     * directives add to lists each one's share in `merged`.
     */
    | { readonly kind: "members"; readonly members: readonly MemberSymbol[]; readonly merged?: readonly Meaning[] }
    /** After a dot, where the type of the left side and the extensions in scope decide. */
    | { readonly kind: "dependent" }
    /** `var`, `dynamic`, `nameof`, `_` and the like, where nothing bears that name. */
    | { readonly kind: "keyword"; readonly name: string }
    | { readonly kind: "ambiguous"; readonly candidates: readonly Meaning[] }
    | { readonly kind: "unresolved"; readonly name: string }
  );

interface Found {
  /** The directive that brought it in. */
  readonly through?: Import;
  readonly externAlias?: string;
  /** For a type, the variable or member of the same name and type, as in `Color Color`. */
  readonly orValue?: Meaning;
  /** It takes overload resolution to tell whether the type or `orValue` is meant. */
  readonly mayBeValue?: boolean;
  /** It hides an imported declaration of the same full name, so that each use draws a warning. */
  readonly hidesNamesake?: boolean;
  /** It shares its rung with a `file` type of the same name, or is one that does. */
  readonly hasFileLocalTie?: boolean;
  /** Its index in `Scope.rungs`, if the lookup got as far as the namespaces. */
  readonly rung?: number;
}

export const DEPENDENT: Meaning = { kind: "dependent" };

/** Equal for equal meanings, also across two compilations of one project. */
export function meaningKey(meaning: Meaning): string {
  const { through, orValue } = meaning;
  if (orValue && meaning.mayBeValue)
    return `${meaningKey({ ...meaning, orValue: undefined })} or ${meaningKey(orValue)}`;
  if (through?.alias !== undefined) return through.targetKey;
  // `using static Box<int>` and `using static Box<long>` offer the same symbols.
  return through?.isStatic && through.isConstructed ? `${through.targetKey}/${symbolKey(meaning)}` : symbolKey(meaning);
}

function symbolKey(meaning: Meaning): string {
  switch (meaning.kind) {
    case "namespace":
      return `namespace ${meaning.externAlias ?? "global"}::${meaning.fullName}`;
    case "type":
      return typeKey(meaning.symbol);
    case "members": {
      if (meaning.merged) return meaning.merged.map(meaningKey).sort().join("|");
      const owners = new Set(meaning.members.map((member) => typeKey(member.containingType)));
      return `${[...owners].sort().join("|")}.${meaning.members[0].name}`;
    }
    case "ambiguous":
      return `ambiguous(${meaning.candidates.map(meaningKey).sort().join("|")})`;
    case "composite-type":
    case "dependent":
      return meaning.kind;
    default:
      return `${meaning.kind} ${meaning.name}`;
  }
}

/** Whether a use draws CS0435 to CS0437. One through an alias does not: the directive has drawn it. */
export function drawsConflictWarning({ hidesNamesake, through }: Meaning): boolean {
  return hidesNamesake === true && through?.alias === undefined;
}

/** Whether a name that meant one thing may come to mean the other. */
export function mayBecome(before: Meaning, after: Meaning): boolean {
  return meaningKey(before) === meaningKey(after) && (drawsConflictWarning(before) || !drawsConflictWarning(after));
}

export function typeKey(type: TypeSymbol): string {
  return `[${type.fileLocalTo ?? type.assembly.name}]${type.metadataName}`;
}

export function joinNames(outer: string, inner: string): string {
  return outer === "" ? inner : `${outer}.${inner}`;
}

export function isNamespaceOrType(meaning: Meaning): boolean {
  return meaning.kind === "namespace" || meaning.kind === "type" || meaning.kind === "composite-type";
}

export function isGeneric(type: TypeSymbol | undefined): boolean {
  return type !== undefined && (type.arity > 0 || isGeneric(type.containingType));
}

/** Every directive that has a part in a meaning. */
export function importsBehind(meaning: Meaning): Import[] {
  if (meaning.orValue && meaning.mayBeValue)
    return [{ ...meaning, orValue: undefined }, meaning.orValue].flatMap(importsBehind);
  if (meaning.through) return [meaning.through];
  if (meaning.kind === "ambiguous") return meaning.candidates.flatMap(importsBehind);
  return meaning.kind === "members" ? (meaning.merged?.flatMap(importsBehind) ?? []) : [];
}

export function isPrimaryParameter(meaning: Meaning): boolean {
  return meaning.kind === "members" && parameterNameOf(meaning.members[0].name) !== undefined;
}
