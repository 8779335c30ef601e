import type { Import } from "../binding/imports";
import { resolveDefinition, resolveName } from "../binding/lookup";
import { drawsConflictWarning, meaningKey, type Meaning } from "../binding/meaning";
import { remember } from "../collections";
import type { MemberSymbol, Signature, TypeRef, TypeSymbol, WrittenName } from "../symbols/model";
import { Renames, isInSource, nameOfType, writeTypeName } from "./renames";

/** Simple names, or "all" where any name may be concerned. */
export type Names = ReadonlySet<string> | "all";

type Side = "before" | "after";

/** Says which symbol of one index is which of another. */
export class Correspondence {
  private readonly memberIds = { before: new Map<MemberSymbol, string>(), after: new Map<MemberSymbol, string>() };
  private readonly candidatesById = new Map<readonly MemberSymbol[], Map<string, MemberSymbol>>();

  constructor(
    /** The names under which the two indexes declare something different. */
    readonly affected: Names,
    readonly renames = new Renames(),
    /** The new path of each file that moved, which tells `file` types apart. */
    private readonly moves: ReadonlyMap<string, string> = new Map(),
    /** Whether a type that went to another assembly is still that type. */
    private readonly followsAssemblies = false,
  ) {}

  affects(name: string): boolean {
    return this.affected === "all" || this.affected.has(name);
  }

  /** Whether a name that meant one thing may come to mean the other. */
  mayBecome(before: Meaning, after: Meaning): boolean {
    return this.isSameMeaning(before, after) && (drawsConflictWarning(before) || !drawsConflictWarning(after));
  }

  isSameType(before: TypeSymbol, after: TypeSymbol): boolean {
    if (before === after) return true;
    const file = before.fileLocalTo && (this.moves.get(before.fileLocalTo) ?? before.fileLocalTo);
    return (
      this.fullNameOf(before, "before") === this.fullNameOf(after, "after") &&
      file === after.fileLocalTo &&
      (this.followsAssemblies || before.assembly.name === after.assembly.name)
    );
  }

  /** A package's part of a namespace stays, so a renamed one goes on under both names. */
  isSameNamespace(before: string, after: string): boolean {
    return after === before || after === this.renames.ofNamespace(before);
  }

  /** Whether two directives name the same namespace or type, type arguments included. */
  isSameTarget(before: Import, after: Import): boolean {
    if (this.renames.isEmpty && before.targetKey === after.targetKey) return true;
    const isSameName = (old: WrittenName, now: WrittenName) => {
      const [was, is] = [resolveName(old, before), resolveName(now, after)];
      const argumentsOf = ({ parts }: WrittenName) => parts.flatMap((part) => part.typeArguments);
      return (
        this.isSameMeaning(was[was.length - 1], is[is.length - 1]) &&
        this.takeSameArguments(was[0], is[0]) &&
        areAlike(argumentsOf(old), argumentsOf(now), isSame)
      );
    };
    const isSame = (old: TypeRef, now: TypeRef): boolean =>
      old.kind === "written" && now.kind === "written"
        ? isSameName(old, now)
        : formOf(old) === formOf(now) && areAlike(typesWithin(old), typesWithin(now), isSame);
    return (
      (before.source.nullableContext ?? "") === (after.source.nullableContext ?? "") &&
      isSame(before.source.directive.target, after.source.directive.target)
    );
  }

  /** The one of the old index's `candidates` that is a member of the new one. */
  counterpartOf(member: MemberSymbol, candidates: readonly MemberSymbol[]): MemberSymbol | undefined {
    // The two indexes share what they read from DLLs.
    if (!isInSource(member.containingType) && candidates.includes(member)) return member;
    const byId = remember(
      this.candidatesById,
      candidates,
      () => new Map(candidates.map((each) => [this.idOf(each, "before"), each])),
    );
    return byId.get(this.idOf(member, "after"));
  }

  /** Equal for a member and its counterpart, however the types of its parameters are spelled. */
  idOf(member: MemberSymbol, side: Side): string {
    return remember(this.memberIds[side], member, () => {
      const signature = member.signature();
      const { receiver, parameters, typeParameters } = signature;
      const list = [...(receiver ? [receiver] : []), ...parameters].map(
        ({ refKind, type }) => `${refKind} ${this.idOfType(type, member.containingType, signature, side)}`,
      );
      const { containingType: owner, name, isStatic } = member;
      const assembly = this.followsAssemblies ? "" : owner.assembly.name;
      return [assembly, this.fullNameOf(owner, side), name, isStatic, typeParameters.length, ...list].join();
    });
  }

  private isSameMeaning(before: Meaning, after: Meaning): boolean {
    if (!this.takeSameArguments(before, after)) return false;
    const [oldValue, newValue] = [before, after].map(({ orValue, mayBeValue }) => (mayBeValue ? orValue : undefined));
    if (oldValue && newValue ? !this.isSameMeaning(oldValue, newValue) : oldValue !== newValue) return false;
    if (before.kind === "type" && after.kind === "type") return this.isSameType(before.symbol, after.symbol);
    if (before.kind === "namespace" && after.kind === "namespace") {
      return before.externAlias === after.externAlias && this.isSameNamespace(before.fullName, after.fullName);
    }
    if (before.kind === "members" && after.kind === "members") {
      const ownersOf = (members: readonly MemberSymbol[]) => [...new Set(members.map((each) => each.containingType))];
      return (
        before.members[0].name === after.members[0].name &&
        areSameSet(ownersOf(before.members), ownersOf(after.members), (old, now) => this.isSameType(old, now)) &&
        areSameSet(before.merged ?? [], after.merged ?? [], (old, now) => this.isSameMeaning(old, now))
      );
    }
    if (before.kind === "ambiguous" && after.kind === "ambiguous") {
      return areSameSet(before.candidates, after.candidates, (old, now) => this.isSameMeaning(old, now));
    }
    return before.kind === after.kind && (before.kind === "composite-type" || meaningKey(before) === meaningKey(after));
  }

  /** `using static Box<int>;` and `using static Box<long>;` offer the same symbols, with other type arguments. */
  private takeSameArguments(before: Meaning, after: Meaning): boolean {
    const [old, now] = [before, after].map(({ through }) => (through?.isConstructed ? through : undefined));
    return old && now ? this.isSameTarget(old, now) : old === now;
  }

  private fullNameOf(type: TypeSymbol, side: Side): string {
    return writeTypeName(side === "before" ? this.renames.ofType(type) : nameOfType(type));
  }

  private idOfType(type: TypeRef, owner: TypeSymbol, signature: Signature, side: Side): string {
    const inner = typesWithin(type).map((each) => this.idOfType(each, owner, signature, side));
    if (type.kind !== "written") return `${type.kind === "metadata" ? type.name.metadataName : formOf(type)}<${inner}>`;
    const { context, typeParameters } = signature;
    const { name } = type.parts[type.parts.length - 1];
    const isParameter = type.parts.length === 1 && typeParameters.some((parameter) => parameter.name === name);
    const symbol = context && !isParameter && resolveDefinition(type, context, { type: owner }, context.compilation);
    return `${symbol ? this.fullNameOf(symbol, side) : name}<${inner}>`;
  }
}

export function typesWithin(type: TypeRef): readonly TypeRef[] {
  switch (type.kind) {
    case "written":
      return type.parts.flatMap((part) => part.typeArguments);
    case "metadata":
      return type.typeArguments;
    case "array":
    case "pointer":
    case "nullable":
      return [type.element];
    case "tuple":
      return type.elements.map((element) => element.type);
    case "unknown":
      return type.mentions ?? [];
    case "type-parameter":
      return [];
  }
}

/** All of a type but the types within it. */
function formOf(type: TypeRef): string {
  return JSON.stringify(type, (key, value) => (INNER_TYPES.has(key) ? undefined : value));
}

const INNER_TYPES = new Set(["typeArguments", "element", "type", "mentions"]);

function areAlike<T>(old: readonly T[], now: readonly T[], isSame: (old: T, now: T) => boolean): boolean {
  return old.length === now.length && old.every((item, index) => isSame(item, now[index]));
}

function areSameSet<T>(old: readonly T[], now: readonly T[], isSame: (old: T, now: T) => boolean): boolean {
  return old.length === now.length && old.every((item) => now.some((other) => isSame(item, other)));
}
