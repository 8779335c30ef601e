import type { MemberHeader, TypeHeader } from "./outline";

// A header as the one integer that an outline row has for it: accessibility, kind, flags and arity, from the low end.

export function packType(header: TypeHeader): number {
  const flags = TYPE_FLAGS.reduce((bits, flag, index) => (header[flag] ? bits | (1 << index) : bits), 0);
  const kind = TYPE_KINDS.indexOf(header.typeKind);
  return pack(header.accessibility, kind, flags) | (header.arity << ARITY_SHIFT);
}

export function unpackType(traits: number): TypeHeader {
  const header: Record<string, unknown> = {
    accessibility: ACCESSIBILITIES[traits & FIELD_MASK],
    typeKind: TYPE_KINDS[(traits >> KIND_SHIFT) & FIELD_MASK],
    arity: traits >>> ARITY_SHIFT,
  };
  TYPE_FLAGS.forEach((flag, index) => (header[flag] = ((traits >> (FLAGS_SHIFT + index)) & 1) === 1));
  return header as TypeHeader;
}

export function packExtension(header: MemberHeader): number {
  const flags = (header.isStatic ? STATIC_MEMBER : 0) | (header.extension === "block" ? BLOCK_MEMBER : 0);
  return pack(header.accessibility, MEMBER_KINDS.indexOf(header.kind), flags);
}

export function unpackExtension(traits: number): MemberHeader {
  const flags = traits >> FLAGS_SHIFT;
  return {
    kind: MEMBER_KINDS[(traits >> KIND_SHIFT) & FIELD_MASK],
    accessibility: ACCESSIBILITIES[traits & FIELD_MASK],
    isStatic: (flags & STATIC_MEMBER) !== 0,
    extension: flags & BLOCK_MEMBER ? "block" : "classic",
    isOverride: false,
    isConst: false,
  };
}

function pack(accessibility: TypeHeader["accessibility"], kind: number, flags: number): number {
  return ACCESSIBILITIES.indexOf(accessibility) | (kind << KIND_SHIFT) | (flags << FLAGS_SHIFT);
}

const FIELD_MASK = 7;
const KIND_SHIFT = 3;
const FLAGS_SHIFT = 6;
const ARITY_SHIFT = 16;
const STATIC_MEMBER = 1;
const BLOCK_MEMBER = 2;
const ACCESSIBILITIES = [
  "public",
  "internal",
  "protected",
  "protected internal",
  "private protected",
  "private",
] as const;
const TYPE_KINDS = ["class", "struct", "interface", "enum", "delegate"] as const;
const MEMBER_KINDS = ["method", "property", "field", "event"] as const;
const TYPE_FLAGS = [
  "isStatic",
  "isSealed",
  "isRefStruct",
  "isRecord",
  "isPartial",
  "isFileLocal",
  "isEmbedded",
  "hasBases",
  "statesAccessibility",
  "lacksAritySuffix",
] as const;
