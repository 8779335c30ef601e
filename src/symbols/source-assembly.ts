import { evaluate, type Condition } from "../syntax";
import { append, remember } from "../collections";
import type { Declarer } from "./declarer";
import { friendsOf, type Friends } from "./friends";
import { problemOf, sourceGap } from "./gaps";
import type { Gap } from "./inputs";
import type { Library } from "./library";
import type { Annotations, AssemblySymbol, Compilation, MemberSymbol, XmlnsDefinition } from "./model";
import type { OutlinedFile, RowPlace } from "./name-table";
import { RowKind, type ConstantText } from "./outline";
import { readAnnotations } from "./source-annotations";
import { readConstantText } from "./source-constants";
import type { FileDetails, PartDetails } from "./source-details";
import type { SourceSet } from "./source-set";
import { sourceTypesOf, type SourceType } from "./source-symbols";
import { unpackExtension } from "./traits";
import { xmlnsDefinitionsOf } from "./xmlns-definitions";

/** The sources of one compilation. */
export class SourceAssembly implements Declarer {
  readonly assembly: AssemblySymbol;
  readonly files: readonly OutlinedFile[];
  private readonly typesByName = new Map<string, readonly SourceType[]>();
  private readonly extensionsByName = new Map<string, readonly MemberSymbol[]>();
  private readonly nestedRowsByName = new Map<string, Map<string, RowPlace[]>>();
  private readonly gapsByPath = new Map<string, Gap>();
  private hasCheckedFiles = false;
  private knownFriends: Friends | undefined;

  constructor(
    readonly compilation: Compilation,
    readonly sources: SourceSet,
    private readonly library: Library,
  ) {
    this.assembly = compilation.assembly;
    this.files = sources.files;
  }

  get group(): number {
    return this.sources.group;
  }

  holds(condition: Condition): boolean {
    return evaluate(condition, this.compilation.defines);
  }

  typesNamed(name: string): readonly SourceType[] {
    return remember(this.typesByName, name, () => sourceTypesOf(this.rowsOf(name, RowKind.Type), this, undefined));
  }

  extensionsNamed(name: string): readonly MemberSymbol[] {
    return remember(this.extensionsByName, name, () => this.findExtensions(name));
  }

  /** The rows of that name that are nested in these. */
  nestedRowsOf(name: string, parents: readonly RowPlace[]): RowPlace[] {
    let byParent = this.nestedRowsByName.get(name);
    if (!byParent) {
      const places = this.rowsOf(name, RowKind.NestedType);
      if (places.length === 0) return places;
      this.nestedRowsByName.set(name, (byParent = new Map()));
      for (const place of places) append(byParent, `${place.file.outline.parent(place.row)} ${place.file.path}`, place);
    }
    return [...new Set(parents.flatMap(({ file, row }) => byParent.get(`${row} ${file.path}`) ?? []))];
  }

  capturesArguments(name: string): boolean {
    return this.rowsOf(name, RowKind.ArgumentCapture).length > 0;
  }

  hasTopLevelLocal(name: string): boolean {
    return this.rowsOf(name, RowKind.TopLevelLocal).length > 0;
  }

  hasCustomParams(): boolean {
    return this.sources.filesWithFacts.some(({ outline }) => outline.facts.hasCustomParams);
  }

  get friends(): Friends {
    return (this.knownFriends ??= friendsOf(this));
  }

  hasFriend(assemblyName: string): boolean {
    return this.friends.names.has(assemblyName);
  }

  xmlnsDefinitions(): readonly XmlnsDefinition[] {
    return xmlnsDefinitionsOf(this);
  }

  gaps(): readonly Gap[] {
    if (!this.hasCheckedFiles) {
      this.hasCheckedFiles = true;
      for (const file of this.files) {
        const problem = file.projected?.problem;
        if (problem) this.report(file, problem.cause, problem.line, problem.within);
      }
      for (const file of this.sources.filesWithFacts) {
        const { problem, isDoubtful } = file.outline.facts;
        const doubt = isDoubtful ? this.detailsOf(file)?.doubt : undefined;
        if (problem) this.report(file, problem.cause);
        else if (doubt) this.report(file, `a syntax error may hide a declaration (${doubt.message})`, doubt.line);
      }
    }
    return [...this.gapsByPath.values()];
  }

  /** The `#if` conditions on the declarations of that name, live or not. */
  conditionsOn(name: string): Condition[] {
    // This is asked for every name of every file, and a common name has rows all over the workspace.
    if (!this.sources.guardedNames.has(name)) return [];
    const conditions = [RowKind.Type, RowKind.NestedType, RowKind.Extension]
      .flatMap((kind) => this.rowsOf(name, kind))
      .flatMap(({ file, row }) => {
        const guard = file.outline.guard(row);
        return guard ? [guard.condition, ...guard.variations] : [];
      });
    for (const namespace of this.library.names.namespacesNamed(name) ?? []) {
      const own = namespace.holders.filter((holder) => holder.group === this.group).map((holder) => holder.condition);
      if (!own.includes(true)) conditions.push(...own);
    }
    return conditions.filter((condition) => condition !== true);
  }

  private rowsOf(name: string, kind: RowKind): RowPlace[] {
    return this.library.names.rowsOf(name, kind, this.group);
  }

  partsIn(file: OutlinedFile, metadataName: string): readonly PartDetails[] {
    return this.detailsOf(file)?.types.get(metadataName) ?? [];
  }

  constantIn(file: OutlinedFile, metadataName: string, name: string): ConstantText | undefined {
    return this.read(file, () =>
      readConstantText(this.library.textOf(file), this.compilation.defines, metadataName, name),
    );
  }

  annotationsIn(file: OutlinedFile, type: SourceType): Annotations[] {
    return this.read(file, () => readAnnotations(this.library.textOf(file), type, this.compilation)) ?? [];
  }

  report({ path }: OutlinedFile, cause: string, line?: number, within?: Gap["within"]): void {
    if (this.gapsByPath.has(path)) return;
    this.gapsByPath.set(path, { ...sourceGap(path, cause, line), ...(within && { within }) });
    this.library.gapCount++;
  }

  private findExtensions(name: string): MemberSymbol[] {
    const placesByType = new Map<SourceType, RowPlace[]>();
    for (const place of this.rowsOf(name, RowKind.Extension)) {
      const { outline } = place.file;
      if (!this.holds(outline.guard(place.row)?.condition ?? true)) continue;
      const typeRow = outline.parent(place.row);
      const type = this.typesNamed(outline.name(typeRow)).find((each) => each.hasPartAt(place.file, typeRow));
      if (type) append(placesByType, type, place);
    }
    return [...placesByType].flatMap(([type, places]) => {
      const varies = places.some(({ file, row }) => file.outline.guard(row)?.variations.length);
      const headers = varies ? undefined : places.map(({ file, row }) => unpackExtension(file.outline.traits(row)));
      return type.extensionsNamed(name, headers);
    });
  }

  private detailsOf(file: OutlinedFile): FileDetails | undefined {
    return this.read(file, () => this.library.detailsOf(file, this.compilation.defines));
  }

  /** A file that can no longer be read becomes a gap. */
  private read<Answer>(file: OutlinedFile, question: () => Answer): Answer | undefined {
    try {
      return question();
    } catch (error) {
      this.report(file, problemOf(error).cause);
      return undefined;
    }
  }
}
