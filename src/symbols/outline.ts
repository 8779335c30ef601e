import type { AssemblyIdentity } from "../metadata";
import type { Condition } from "../syntax";
import type { Gap } from "./inputs";
import type { GlobalUsing, MemberSymbol, TypeSymbol } from "./model";

/**
 * What one source file or DLL declares, as far as a search by name needs: fixed-size rows and their strings, read in
 * place. The same bytes serve in memory, in the cache, in the shipped index and between threads.
 *
 *     row count, offset of the facts, rows..., strings (each after its length)
 */
export class Outline {
  private parsedFacts: OutlineFacts | undefined;

  /** Outlines of one pack share its two views: making views for each would cost more than reading them. */
  constructor(
    private readonly buffer: Buffer,
    private readonly words: Int32Array,
    private readonly start: number,
    private readonly length: number,
  ) {}

  get bytes(): Uint8Array {
    return this.buffer.subarray(this.start, this.start + this.length);
  }

  get rowCount(): number {
    return this.words[this.start >> 2];
  }

  get hasFacts(): boolean {
    return this.words[(this.start >> 2) + 1] !== 0;
  }

  get facts(): OutlineFacts {
    const offset = this.words[(this.start >> 2) + 1];
    return offset === 0 ? NO_FACTS : (this.parsedFacts ??= JSON.parse(this.stringAt(offset)) as OutlineFacts);
  }

  kind(row: number): RowKind {
    return this.field(row, Field.Kind);
  }

  nameHash(row: number): number {
    return this.field(row, Field.NameHash);
  }

  name(row: number): string {
    return this.stringAt(this.field(row, Field.Name));
  }

  namespace(row: number): string {
    return this.stringAt(this.field(row, Field.Namespace));
  }

  parent(row: number): number {
    return this.field(row, Field.Parent);
  }

  position(row: number): number {
    return this.field(row, Field.Position);
  }

  traits(row: number): number {
    return this.field(row, Field.Traits);
  }

  guard(row: number): Guard | undefined {
    const index = this.field(row, Field.Guard);
    return index < 0 ? undefined : this.facts.guards?.[index];
  }

  private field(row: number, field: Field): number {
    return this.words[(this.start >> 2) + HEADER_WORDS + row * Field.Count + field];
  }

  private stringAt(offset: number): string {
    if (offset === 0) return "";
    const at = this.start + offset;
    return this.buffer.toString("utf8", at + 4, at + 4 + this.words[at >> 2]);
  }
}

export enum RowKind {
  /** Named in full. */
  Namespace,
  /** A namespace declaration that need not hold a type, and so is seen by its own project alone. */
  BareNamespace,
  Type,
  /** Sources only. */
  NestedType,
  /** An extension member of a top-level type. */
  Extension,
  /** Sources only: the name of a method with a `CallerArgumentExpression` parameter. */
  ArgumentCapture,
  /** Sources only: a variable or local function of the top-level statements, in any `#if` branch. */
  TopLevelLocal,
}

export interface OutlineRow {
  readonly kind: RowKind;
  readonly name: string;
  readonly namespace?: string;
  /** The row of the type around it. */
  readonly parent?: number;
  /** The line in a source, the TypeDef row in a DLL. */
  readonly position?: number;
  /** See traits.ts. */
  readonly traits?: number;
  readonly guard?: Guard;
}

/** How `#if` bears on a declaration. */
export interface Guard {
  readonly condition: Condition;
  /** Those that split its header or move it to another container. With any, only a parse tells what it is. */
  readonly variations: readonly Condition[];
}

export interface Guarded<Value> {
  readonly value: Value;
  readonly condition: Condition;
}

/** What is rare or not searched by name. */
export interface OutlineFacts {
  readonly assembly?: AssemblyIdentity;
  readonly problem?: { readonly code: Gap["code"]; readonly cause: string };
  readonly guards?: readonly Guard[];
  /** The preprocessor symbols that bear on anything outside a body. */
  readonly symbols?: readonly string[];
  /** Under some set of symbols, a syntax error may hide a declaration. */
  readonly isDoubtful?: boolean;
  readonly hasCustomParams?: boolean;
  readonly globalUsings?: readonly Guarded<Omit<GlobalUsing, "place"> & { readonly line: number }>[];
  readonly internalsVisibleTo?: readonly Guarded<{ readonly text: ConstantText; readonly line: number }>[];
  readonly xmlnsDefinitions?: readonly Guarded<Record<"uri" | "namespace", ConstantText> & { readonly line: number }>[];
}

/** A constant string as the parts that are joined: literals, and the dotted names of other constants. */
export type ConstantText = readonly (string | readonly string[])[];

export type TypeHeader = Pick<
  TypeSymbol,
  "arity" | "accessibility" | "typeKind" | "isStatic" | "isSealed" | "isRefStruct"
> &
  Partial<
    Record<
      "isRecord" | "isPartial" | "isFileLocal" | "isEmbedded" | "hasBases" | "statesAccessibility" | "lacksAritySuffix",
      boolean
    >
  > & {
    /** The class of top-level statements. An outline does not keep this. */
    readonly isImplied?: boolean;
  };

export type MemberHeader = Pick<
  MemberSymbol,
  "kind" | "accessibility" | "isStatic" | "extension" | "isOverride" | "isConst"
>;

export function buildOutline(rows: readonly OutlineRow[], otherFacts: OutlineFacts): Outline {
  const guards = new Map<string, { guard: Guard; index: number }>();
  const offsets = new Map<string, number>();
  let length = (HEADER_WORDS + rows.length * Field.Count) * 4;
  const offsetOf = (text: string | undefined) => {
    if (!text) return 0;
    if (!offsets.has(text)) {
      offsets.set(text, length);
      length += 4 + alignToWord(Buffer.byteLength(text));
    }
    return offsets.get(text) as number;
  };
  const indexOf = (guard: Guard | undefined) => {
    if (!guard) return -1;
    const key = JSON.stringify(guard);
    const entry = guards.get(key) ?? { guard, index: guards.size };
    guards.set(key, entry);
    return entry.index;
  };

  const fields = [rows.length, 0];
  for (const { kind, name, namespace, parent = -1, position = 0, traits = 0, guard } of rows) {
    fields.push(kind, hashName(name), offsetOf(name), offsetOf(namespace), parent, position, traits, indexOf(guard));
  }
  const facts = [...Object.entries(otherFacts), ["guards", Array.from(guards.values(), (entry) => entry.guard)]].filter(
    ([, value]) => (Array.isArray(value) ? value.length > 0 : value),
  );
  if (facts.length > 0) fields[1] = offsetOf(JSON.stringify(Object.fromEntries(facts)));

  const words = new Int32Array(length >> 2);
  const buffer = Buffer.from(words.buffer);
  words.set(fields);
  for (const [text, offset] of offsets) words[offset >> 2] = buffer.write(text, offset + 4);
  return new Outline(buffer, words, 0, length);
}

/** FNV-1a. */
export function hashName(name: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let index = 0; index < name.length; index++) hash = Math.imul(hash ^ name.charCodeAt(index), 0x01000193);
  // Thirty bits stay a small integer on every V8 build.
  return hash >>> 2;
}

export function alignToWord(length: number): number {
  return (length + 3) & ~3;
}

/** Raise it when the bytes, or what is put in them, change. If those of a DLL do, generate the shipped index again. */
export const OUTLINE_FORMAT = 7;

enum Field {
  Kind,
  NameHash,
  Name,
  Namespace,
  Parent,
  Position,
  Traits,
  Guard,
  Count,
}

const HEADER_WORDS = 2;
const NO_FACTS: OutlineFacts = {};
