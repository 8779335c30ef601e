import type { Compilation, TypeSymbol } from "../symbols/model";
import { resolveDefinition } from "./lookup";

interface Ancestry {
  /** The type, then its base classes or, for an interface, its base interfaces and `object`. */
  readonly chain: readonly TypeSymbol[];
  /** False if a base was not found, so that the type may have members that are not known. */
  readonly isComplete: boolean;
}

const IMPLIED_BASE = {
  class: "System.Object",
  interface: "System.Object",
  struct: "System.ValueType",
  enum: "System.Enum",
  delegate: "System.MulticastDelegate",
};

const ancestries = new WeakMap<Compilation, WeakMap<TypeSymbol, Ancestry>>();

/** The types whose members a lookup in `type` sees, nearest first. */
export function lookupChain(type: TypeSymbol, viewer: Compilation): readonly TypeSymbol[] {
  return ancestryOf(type, viewer).chain;
}

export function hasUnknownBase(type: TypeSymbol, viewer: Compilation): boolean {
  return !ancestryOf(type, viewer).isComplete;
}

/** A type counts as deriving from itself. Names are compared, since another framework has its own `Object`. */
export function derivesFrom(type: TypeSymbol, baseMetadataName: string, viewer: Compilation): boolean {
  return lookupChain(type, viewer).some((base) => base.metadataName === baseMetadataName);
}

function ancestryOf(type: TypeSymbol, viewer: Compilation): Ancestry {
  let known = ancestries.get(viewer);
  if (!known) ancestries.set(viewer, (known = new WeakMap()));
  let ancestry = known.get(type);
  if (ancestry) return ancestry;
  // As in the compiler, a type has no bases while its base list is being looked up. That also ends cycles.
  known.set(type, { chain: [type], isComplete: false });
  ancestry = findAncestry(type, viewer);
  known.set(type, ancestry);
  return ancestry;
}

function findAncestry(type: TypeSymbol, viewer: Compilation): Ancestry {
  const declared = type
    .bases()
    .map((base) => resolveDefinition(base.type, base.context, { type, inHeader: true }, viewer));
  const inheritedKind = type.typeKind === "interface" ? "interface" : "class";
  const bases = declared.filter((base): base is TypeSymbol => base?.typeKind === inheritedKind);
  if (bases.length === 0 && type.metadataName !== "System.Object") {
    const implied = viewer.findType({ metadataName: IMPLIED_BASE[type.typeKind] });
    if (implied) bases.push(implied);
  }
  const inherited = bases.map((base) => ancestryOf(base, viewer));
  // Keeping the last of each repeat puts every interface before those that it inherits.
  const chain = [...new Set([type, ...inherited.flatMap((base) => base.chain)].reverse())].reverse();
  return { chain, isComplete: !declared.includes(undefined) && inherited.every((base) => base.isComplete) };
}
