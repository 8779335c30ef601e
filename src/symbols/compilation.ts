import { dirname } from "node:path";
import { compareText, remember, type RecentValues } from "../collections";
import { conditionKey, type Condition, type Defines } from "../syntax";
import type { Declarer } from "./declarer";
import { findType } from "./find-type";
import { conditionsOnGlobalUsingsOf, globalUsingsOf } from "./global-usings";
import type { Inclusion } from "./included-crefs";
import { IN_EVERY_PROJECT, type CompilationInputs, type Gap } from "./inputs";
import type { Library } from "./library";
import type {
  AssemblySymbol,
  Compilation,
  GlobalUsing,
  MemberSymbol,
  MetadataName,
  NameEntry,
  TypeSymbol,
  XmlnsDefinition,
} from "./model";
import type { NamespaceHolder } from "./name-table";
import { RowKind } from "./outline";
import { References } from "./references";
import { SourceAssembly } from "./source-assembly";
import { withoutOwnFiles, type SourceSets } from "./source-sets";
import { SourceType } from "./source-symbols";

export interface CompilationHost {
  readonly library: Library;
  readonly sourceSets: SourceSets;
  /** Only the compilations in use keep their answers, or memory would grow with projects times names. */
  readonly answers: RecentValues<Compilation, Answers>;
  compilation(inputs: CompilationInputs): IndexedCompilation;
}

export class Answers {
  readonly attachments: unknown[] = [];
  readonly declared = new Map<string, NameEntry>();
  readonly extensions = new Map<string, readonly MemberSymbol[]>();
  readonly types = new Map<string, TypeSymbol | null>();
  readonly conditions = new Map<string, readonly Condition[]>();
  readonly friendships = new Map<AssemblySymbol, boolean>();
}

/** A filter over the workspace's name table. */
export class IndexedCompilation implements Compilation {
  readonly assembly: AssemblySymbol;
  /** The one with the project's real symbols, which holds what its variants share. */
  private readonly base: IndexedCompilation;
  private variants: Map<string, IndexedCompilation> | undefined;
  private knownSources: SourceAssembly | undefined;
  private knownReferences: References | undefined;
  private knownGlobalUsings: readonly GlobalUsing[] | undefined;
  private knownSymbols: ReadonlySet<string> | undefined;
  private knownKey: string | undefined;
  private knownGaps: { readonly gaps: readonly Gap[]; readonly gapCount: number } | undefined;

  constructor(
    readonly inputs: CompilationInputs,
    private readonly host: CompilationHost,
    readonly defines: Defines = new Set(inputs.defines),
    base?: IndexedCompilation,
  ) {
    this.base = base ?? this;
    this.assembly = base?.assembly ?? { name: inputs.assemblyName, path: inputs.projectPath };
  }

  get attachments(): unknown[] {
    return this.answers.attachments;
  }

  gaps(): readonly Gap[] {
    const { library } = this.host;
    if (this.knownGaps?.gapCount !== library.gapCount) {
      const projects = this.references.all().filter((declarer) => declarer instanceof SourceAssembly);
      const unknownFriends = projects.flatMap((project) => project.friends.gaps);
      const found = [...unknownFriends, ...this.declarers().flatMap((declarer) => declarer.gaps())];
      found.sort((left, right) => compareText(left.path, right.path));
      this.knownGaps = { gaps: [...this.inputs.gaps, ...this.references.gaps, ...found], gapCount: library.gapCount };
    }
    return this.knownGaps.gaps;
  }

  declarationsKey(): string {
    if (this.knownKey !== undefined) return this.knownKey;
    const { inputs, host } = this;
    const { library } = host;
    const { sources } = this.sources;
    // Stands while the key is worked out, in case projects refer to each other in a ring.
    this.knownKey = inputs.id;
    const under = (key: string | number, aliases: readonly string[]) => (aliases.length > 0 ? [key, aliases] : key);
    const description = JSON.stringify([
      [inputs.projectPath, inputs.assemblyName, inputs.usings, inputs.internalsVisibleTo, inputs.gaps],
      library.numberFor(sources.contents),
      sources.symbols.filter((symbol) => this.defines.has(symbol)),
      [inputs.shippedFrameworks, inputs.hasPublicProgram],
      inputs.assemblies.map(({ path, aliases }) => under(library.numberFor(path), aliases)),
      inputs.projects.map((project) => under(host.compilation(project.inputs).declarationsKey(), project.aliases)),
    ]);
    return (this.knownKey = `#${library.numberFor(description)}`);
  }

  declared(name: string, externAlias = "global"): NameEntry {
    const { declared } = this.answers;
    const key = externAlias === "global" ? name : `${externAlias}::${name}`;
    let entry = declared.get(key);
    if (!entry) declared.set(key, (entry = this.findDeclared(name, externAlias)));
    return entry;
  }

  assembliesDeclaring(namespace: string, externAlias = "global"): readonly AssemblySymbol[] {
    const declarers = this.declarers();
    const groupsInTable = declarers.map(({ group }) => group);
    const name = namespace.slice(namespace.lastIndexOf(".") + 1);
    const node = this.host.library.names.namespacesNamed(name)?.find(({ fullName }) => fullName === namespace);
    const seen = node?.holders.filter((holder) => this.seesNamespaceOf(holder, externAlias));
    const groups = new Set(seen?.map(({ group }) => group));
    return declarers.filter((_, index) => groups.has(groupsInTable[index])).map(({ assembly }) => assembly);
  }

  extensionsNamed(name: string): readonly MemberSymbol[] {
    const { extensions } = this.answers;
    let members = extensions.get(name);
    if (!members) {
      const declarers = this.declarersWith(name, RowKind.Extension);
      members = declarers.length === 0 ? NO_MEMBERS : declarers.flatMap((declarer) => declarer.extensionsNamed(name));
      extensions.set(name, members);
    }
    return members;
  }

  findType(reference: MetadataName): TypeSymbol | undefined {
    const key = `${reference.metadataName},${reference.assemblyName ?? ""}`;
    const search = () =>
      findType(reference, {
        declarersOf: (name) => this.declarersWith(name, RowKind.Type),
        assemblyNamed: (wanted) => this.declarers().find(({ assembly }) => assembly.name.toLowerCase() === wanted),
      });
    return remember(this.answers.types, key, () => search() ?? null) ?? undefined;
  }

  globalUsings(): readonly GlobalUsing[] {
    return (this.knownGlobalUsings ??= globalUsingsOf(this.sources));
  }

  seesInternalsOf(assembly: AssemblySymbol): boolean {
    if (assembly === this.assembly) return true;
    return remember(this.answers.friendships, assembly, () => {
      const declarer = this.declarers().find((each) => each.assembly === assembly);
      return declarer?.hasFriend(this.assembly.name.toLowerCase()) ?? false;
    });
  }

  withDefines(defines: Defines): IndexedCompilation {
    const { base } = this;
    const keyOf = (symbols: Defines) => [...symbols].sort().join();
    base.variants ??= new Map([[keyOf(base.defines), base]]);
    return remember(
      base.variants,
      keyOf(defines),
      () => new IndexedCompilation(this.inputs, this.host, new Set(defines), base),
    );
  }

  conditionsOn(name: string): readonly Condition[] {
    return remember(this.answers.conditions, name, () => distinct(this.sources.conditionsOn(name)));
  }

  conditionsOnGlobalUsings(): readonly Condition[] {
    return distinct(conditionsOnGlobalUsingsOf(this.sources));
  }

  declarationSymbols(): readonly string[] {
    return this.sources.sources.symbols;
  }

  symbolsOfReferences(): ReadonlySet<string> {
    const projects = () => this.inputs.projects.map(({ inputs }) => this.host.compilation(inputs));
    const dormantIn = (project: Compilation) =>
      project.declarationSymbols().filter((symbol) => !project.defines.has(symbol));
    return (this.base.knownSymbols ??= new Set(projects().flatMap(dormantIn)));
  }

  capturesArguments(name: string): boolean {
    return this.declarers().some((declarer) => declarer.capturesArguments(name));
  }

  includedCrefs(inclusion: Inclusion, sourcePath: string): readonly string[] | undefined {
    const folders = [sourcePath, this.inputs.projectPath ?? sourcePath].map((file) => dirname(file));
    return this.host.library.includedFiles.crefsOf(inclusion, folders);
  }

  hasCustomParams(): boolean {
    return this.declarers().some((declarer) => declarer.hasCustomParams());
  }

  xmlnsDefinitions(): readonly XmlnsDefinition[] {
    return this.inOrder(this.declarers()).flatMap((declarer) => declarer.xmlnsDefinitions());
  }

  *allTypes(assemblyName?: string): Iterable<TypeSymbol> {
    for (const declarer of this.inOrder(this.declarers())) {
      if (assemblyName !== undefined && declarer.assembly.name !== assemblyName) continue;
      const names = new Set<string>();
      for (const { outline } of declarer.files) {
        for (let row = 0; row < outline.rowCount; row++)
          if (outline.kind(row) === RowKind.Type) names.add(outline.name(row));
      }
      for (const name of names) yield* this.visibleTypes(declarer, name);
    }
  }

  private get sources(): SourceAssembly {
    if (this.knownSources) return this.knownSources;
    const { host, inputs } = this;
    const referenced = () => host.compilation(withoutOwnFiles(inputs));
    return (this.knownSources = new SourceAssembly(this, host.sourceSets.of(inputs, referenced), host.library));
  }

  private get references(): References {
    if (this.knownReferences) return this.knownReferences;
    const { host, base, defines } = this;
    if (base !== this && !defines.has(IN_EVERY_PROJECT)) return base.references;
    const added = [...defines].filter((symbol) => !base.defines.has(symbol));
    const sourcesOf = (inputs: CompilationInputs) => {
      const project = host.compilation(inputs);
      return (added.length === 0 ? project : project.withDefines(new Set([...project.defines, ...added]))).sources;
    };
    return (this.knownReferences = new References(this.inputs, host.library, sourcesOf));
  }

  private get answers(): Answers {
    return this.host.answers.remember(this, newAnswers);
  }

  private findDeclared(name: string, externAlias: string): NameEntry {
    const declarers = this.declarersWith(name, RowKind.Type);
    const namespaces = this.host.library.names.namespacesNamed(name);
    const isTopLevelLocal = this.sources.hasTopLevelLocal(name);
    if (declarers.length === 0 && !namespaces && !isTopLevelLocal) return NOTHING_DECLARED;
    const types = declarers
      .filter((declarer) => this.isUnder(externAlias, declarer))
      .flatMap((declarer) => this.visibleTypes(declarer, name));
    const namespaceParents = (namespaces ?? [])
      .filter(({ holders }) => holders.some((holder) => this.seesNamespaceOf(holder, externAlias)))
      .map(({ parent }) => parent?.fullName ?? "")
      .sort();
    return isTopLevelLocal ? { types, namespaceParents, isTopLevelLocal } : { types, namespaceParents };
  }

  private seesNamespaceOf({ group, condition, isBare }: NamespaceHolder, externAlias: string): boolean {
    const declarer = this.declarerAt(group);
    if (!declarer || (isBare && declarer !== this.sources)) return false;
    return this.isUnder(externAlias, declarer) && declarer.holds(condition);
  }

  private visibleTypes(declarer: Declarer, name: string): readonly TypeSymbol[] {
    const types = declarer.typesNamed(name);
    if (declarer === this.sources) return types;
    return types.filter((type) => !type.fileLocalTo && !(type instanceof SourceType && type.isEmbedded));
  }

  private isUnder(externAlias: string, declarer: Declarer): boolean {
    return this.references.aliasesOf(declarer).includes(externAlias);
  }

  private declarers(): Declarer[] {
    return [this.sources, ...this.references.all()];
  }

  private declarerAt(group: number): Declarer | undefined {
    return group === this.sources.group ? this.sources : this.references.at(group);
  }

  private declarersWith(name: string, kind: RowKind): Declarer[] {
    // Getting these is what puts their names into the table.
    const { sources, references } = this;
    const own = sources.group;
    const declarers: Declarer[] = [];
    for (const group of this.host.library.names.groupsWith(name, kind)) {
      const declarer = group === own ? sources : references.at(group);
      if (declarer) declarers.push(declarer);
    }
    return declarers.length > 1 ? this.inOrder(declarers) : declarers;
  }

  /** Its own sources first. The table's order depends on what was asked before, which must not show. */
  private inOrder(declarers: Declarer[]): Declarer[] {
    return declarers.sort(
      ({ assembly: left }, { assembly: right }) =>
        Number(right === this.assembly) - Number(left === this.assembly) ||
        compareText(left.name, right.name) ||
        compareText(left.path ?? "", right.path ?? ""),
    );
  }
}

function distinct(conditions: readonly Condition[]): readonly Condition[] {
  if (conditions.length === 0) return NO_CONDITIONS;
  return [...new Map(conditions.map((condition) => [conditionKey(condition), condition])).values()];
}

const newAnswers = () => new Answers();
const NOTHING_DECLARED: NameEntry = { types: [], namespaceParents: [] };
const NO_CONDITIONS: readonly Condition[] = [];
const NO_MEMBERS: readonly MemberSymbol[] = [];
