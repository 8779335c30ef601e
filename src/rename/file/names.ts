import type { Meaning } from "../../binding/meaning";
import { isBareInInterpolation } from "../../binding/positions";
import { distinctBy } from "../../collections";
import type { Directive } from "../../layout/skeleton";
import type { Future } from "../future";
import { writeTarget } from "../spelling/alias-targets";
import { FutureLookup, importsUsedFor, type FutureImport } from "../spelling/future-lookup";
import type { Occurrence, Reference } from "../spelling/references";
import { longerSpellings, spellingsInShape, wantedMeaning } from "../spelling/renamed-spellings";
import {
  isSameMeaning,
  isSameSpelling,
  resolveAt,
  spellingOf,
  writeSpelling,
  type Lookup,
  type Spelling,
} from "../spelling/speller";
import type { ImportPlan } from "./imports";
import type { Block } from "./shape";

/** How a name will be written. */
export interface Choice {
  /** Absent if it stays as it is. */
  readonly text?: string;
  readonly imports: readonly FutureImport[];
}

/** A name in the block where it will stand. Each answer holds for the directives as they are planned at the time. */
export class PlacedName {
  readonly directive: Directive | undefined;
  private readonly wanted: readonly Meaning[];
  private readonly shapes: readonly Spelling[];
  private known: { version: number; choice: Choice | undefined } | undefined;

  constructor(
    readonly reference: Reference,
    readonly block: Block,
    private readonly imports: ImportPlan,
    private readonly future: Future,
  ) {
    const { start, occurrences } = reference;
    this.directive = block.directives.find((directive) => directive.start <= start && start < directive.end);
    const fullName = this.directive && imports.namespaceOf(this.directive);
    this.wanted = occurrences.map((occurrence) => {
      const wanted = wantedMeaning(occurrence, future);
      return fullName !== undefined && wanted.kind === "namespace" ? { ...wanted, fullName } : wanted;
    });
    this.shapes = this.spellings(spellingsInShape);
  }

  get isDropped(): boolean {
    return this.directive !== undefined && this.imports.removals.has(this.directive);
  }

  keepsItsShape(): boolean {
    return this.inShape() !== undefined;
  }

  /** The namespace whose import might let it stay a simple name. */
  missingImport(): string | undefined {
    const [{ parts, head, meaning }] = this.reference.occurrences;
    const isSimple = parts.length === 1 && head === meaning && head.through?.alias === undefined;
    if (this.directive || !isSimple || meaning.kind !== "type" || meaning.symbol.containingType) return undefined;
    return this.future.renames.nameOf(meaning.symbol).namespace || undefined;
  }

  /** Where nothing serves, the name keeps its shape, and the proof says what is wrong with that. */
  choose(): Choice {
    return (
      this.inShape() ??
      this.firstThatServes(this.spellings(longerSpellings)) ??
      this.writtenOut() ?? { text: this.shapes[0] && this.textFor(this.shapes[0]), imports: [] }
    );
  }

  private inShape(): Choice | undefined {
    const { version } = this.imports;
    if (this.known?.version !== version) this.known = { version, choice: this.firstThatServes(this.shapes) };
    return this.known.choice;
  }

  private spellings(
    list: (occurrence: Occurrence, wanted: Meaning, future: Future) => readonly Spelling[],
  ): Spelling[] {
    const { occurrences } = this.reference;
    const all = occurrences.flatMap((occurrence, index) => list(occurrence, this.wanted[index], this.future));
    return occurrences.length === 1 ? all : distinctBy(all, writeSpelling);
  }

  private firstThatServes(spellings: readonly Spelling[]): Choice | undefined {
    for (const spelling of spellings) {
      const imports: FutureImport[] = [];
      const serves = this.reference.occurrences.every((occurrence, index) => {
        const { head, meaning } = resolveAt(spelling, occurrence, this.lookupAt(occurrence));
        imports.push(...importsUsedFor(head));
        return isSameMeaning(this.wanted[index], meaning);
      });
      if (serves) return { text: this.textFor(spelling), imports };
    }
    return undefined;
  }

  /** An alias of `List<Item>` that something comes to hide has no dotted name, so its target takes its place. */
  private writtenOut(): Choice | undefined {
    const imports: FutureImport[] = [];
    const uses = this.reference.occurrences.flatMap((occurrence) => {
      const entry = occurrence.head.through;
      return entry?.isConstructed ? { entry, occurrence, lookup: recording(this.lookupAt(occurrence), imports) } : [];
    });
    const target =
      uses.length === this.reference.occurrences.length ? writeTarget(uses, this.future.renames) : undefined;
    if (target === undefined) return undefined;
    return { text: uses[0].entry.isStatic ? `${target}.${writeSpelling(this.shapes[0])}` : target, imports };
  }

  /** `{global::A}` in an interpolated string would start a format, so the caller must put it in brackets. */
  needsBrackets(text: string): boolean {
    const [{ binder, parts }] = this.reference.occurrences;
    return text.includes("::") && isBareInInterpolation(binder.tree, parts[0]);
  }

  private textFor(spelling: Spelling): string | undefined {
    return isSameSpelling(spelling, spellingOf(this.reference.occurrences[0])) ? undefined : writeSpelling(spelling);
  }

  private lookupAt({ view, binder, parts }: Occurrence): Lookup {
    const scope = this.imports.scopeOf(view, this.block);
    // A directive does not see those beside it.
    return new FutureLookup(this.future, this.directive ? { ...scope, imports: [] } : scope, binder, parts[0]);
  }
}

function recording(lookup: Lookup, imports: FutureImport[]): Lookup {
  return {
    head(query) {
      const meaning = lookup.head(query);
      imports.push(...importsUsedFor(meaning));
      return meaning;
    },
    member: (left, query) => lookup.member(left, query),
    qualifier: (name) => lookup.qualifier(name),
  };
}
