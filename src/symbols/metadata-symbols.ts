import { append, remember } from "../collections";
import { AssemblyReader, type TypeDefinition } from "../metadata";
import { paramsCollectionTypes } from "../metadata/params-collections";
import { DeclaredType, unreadableSignature, type MemberReading } from "./declared-type";
import { friendNameOf, type Declarer } from "./declarer";
import { assemblyGap, problemOf } from "./gaps";
import type { Gap } from "./inputs";
import type {
  Annotations,
  AssemblySymbol,
  AttributeRef,
  MemberSymbol,
  Place,
  TypeParameter,
  TypeSymbol,
  XmlnsDefinition,
} from "./model";
import type { NameTable, OutlinedFile } from "./name-table";
import { RowKind, type ConstantText, type MemberHeader, type TypeHeader } from "./outline";
import { isCustomCollection } from "./params-collections";
import { unpackExtension, unpackType } from "./traits";

/** A DLL, or an assembly of the shipped index. Every compilation that refers to it shares this one and its symbols. */
export class MetadataAssembly implements Declarer {
  readonly assembly: AssemblySymbol;
  readonly version: readonly number[];
  readonly isCoreLibrary: boolean;
  /** Its name in lower case. */
  readonly key: string;
  readonly files: readonly OutlinedFile[];
  private knownGroup: number | undefined;
  private reader: AssemblyReader | undefined;
  private capturingNames: ReadonlySet<string> | undefined;
  private takesCustomParams: boolean | undefined;
  private readonly foundGaps: Gap[] = [];
  private readonly extensionsByName = new Map<string, readonly MemberSymbol[]>();
  private readonly typesByRow = new Map<number, MetadataType>();

  constructor(
    private readonly file: OutlinedFile,
    private readonly names: NameTable,
    private readonly readMetadata: () => Buffer | undefined,
    private readonly onNewGap: () => void,
  ) {
    const { assembly: identity, problem } = file.outline.facts;
    this.assembly = { name: identity?.name ?? file.path, path: file.path };
    this.key = this.assembly.name.toLowerCase();
    this.version = identity?.version ?? [];
    this.isCoreLibrary = identity?.isCoreLibrary ?? false;
    this.files = [file];
    if (problem) this.foundGaps.push(assemblyGap(file.path, problem));
  }

  /** An assembly that another of its name outranks never enters the name table. */
  get group(): number {
    return (this.knownGroup ??= this.names.addGroup(this.files));
  }

  holds(): boolean {
    return true;
  }

  typesNamed(name: string): TypeSymbol[] {
    return this.names.rowsOf(name, RowKind.Type, this.group).map(({ row }) => this.typeAt(row));
  }

  extensionsNamed(name: string): readonly MemberSymbol[] {
    return remember(this.extensionsByName, name, () => this.findExtensions(name));
  }

  capturesArguments(name: string): boolean {
    this.capturingNames ??= this.read((reader) => reader.argumentCapturingNames()) ?? new Set();
    return this.capturingNames.has(name);
  }

  hasCustomParams(): boolean {
    // The framework has none, and is most of what there would be to read.
    if (this.key.startsWith("system.")) return false;
    return (this.takesCustomParams ??=
      this.read(() => paramsCollectionTypes(this.readMetadata()).some(isCustomCollection)) ?? false);
  }

  hasFriend(assemblyName: string): boolean {
    const friends = this.file.outline.facts.assembly?.internalsVisibleTo ?? [];
    return friends.some((friend) => friendNameOf(friend) === assemblyName);
  }

  xmlnsDefinitions(): readonly XmlnsDefinition[] {
    const { assembly, file } = this;
    const definitions = file.outline.facts.assembly?.xmlnsDefinitions ?? [];
    return definitions.map((definition) => ({ ...definition, assembly, place: { path: file.path } }));
  }

  gaps(): readonly Gap[] {
    return this.foundGaps;
  }

  forwardedTo(metadataName: string): string | undefined {
    return this.read((reader) => reader.forwardedTo(metadataName));
  }

  /** Damage becomes a gap, and the answer undefined. */
  read<Answer>(question: (reader: AssemblyReader) => Answer): Answer | undefined {
    if (!this.reader && this.foundGaps.length > 0) return undefined;
    try {
      const reader = this.reader ?? this.open();
      return reader && question(reader);
    } catch (error) {
      this.report(problemOf(error).cause);
      return undefined;
    }
  }

  report(cause: string): void {
    if (this.foundGaps.length > 0) return;
    this.foundGaps.push(assemblyGap(this.file.path, { code: "unreadable", cause }));
    this.onNewGap();
  }

  private open(): AssemblyReader | undefined {
    const outlined = this.file.outline.facts.assembly;
    if (!outlined) return undefined;
    const metadata = this.readMetadata();
    const reader = metadata && new AssemblyReader(metadata);
    // The outline's row numbers mean nothing in another build.
    if (reader?.identity().moduleVersionId === outlined.moduleVersionId) this.reader = reader;
    else this.report("it changed while it was in use");
    return this.reader;
  }

  private findExtensions(name: string): MemberSymbol[] {
    const { outline } = this.file;
    const headers = new Map<number, MemberHeader[]>();
    for (const { row } of this.names.rowsOf(name, RowKind.Extension, this.group)) {
      append(headers, outline.parent(row), unpackExtension(outline.traits(row)));
    }
    return [...headers].flatMap(([typeRow, overloads]) => this.typeAt(typeRow).extensionsNamed(name, overloads));
  }

  private typeAt(row: number): MetadataType {
    const { outline } = this.file;
    return remember(this.typesByRow, row, () => {
      const header = unpackType(outline.traits(row));
      return new MetadataType(
        outline.name(row),
        header,
        outline.namespace(row),
        undefined,
        this,
        outline.position(row),
      );
    });
  }
}

class MetadataType extends DeclaredType {
  readonly fileLocalTo = undefined;
  private knownTypeParameters: readonly TypeParameter[] | undefined;
  private knownBases: ReturnType<TypeSymbol["bases"]> | undefined;
  private knownAnnotations: Annotations | undefined;
  private nestedTypes: Map<string, TypeSymbol[]> | undefined;
  private readings: Map<string, MemberReading[]> | undefined;

  constructor(
    name: string,
    header: TypeHeader,
    namespace: string,
    containingType: TypeSymbol | undefined,
    private readonly owner: MetadataAssembly,
    private readonly row: number,
  ) {
    super(name, header, namespace, containingType, owner.assembly);
  }

  /** Metadata does not tell a record struct from any other. */
  get isRecord(): boolean {
    return this.readMembers("<Clone>$").length > 0;
  }

  place(): Place {
    return { path: this.owner.files[0].path };
  }

  typeParameters(): readonly TypeParameter[] {
    if (this.arity === 0) return NONE_FOUND;
    return (this.knownTypeParameters ??=
      this.owner.read((reader) => reader.typeParameters(this.row, this.arity)) ?? []);
  }

  bases(): ReturnType<TypeSymbol["bases"]> {
    this.knownBases ??= this.owner
      .read((reader) => reader.bases(this.row))
      ?.map((type) => ({ type, context: undefined }));
    return this.knownBases ?? NONE_FOUND;
  }

  attributes(): readonly AttributeRef[] {
    const names = this.owner.read((reader) => reader.warningAttributes(this.row)) ?? [];
    return names.map((metadataName) => ({ name: { kind: "metadata", name: { metadataName }, typeArguments: [] } }));
  }

  nestedTypesNamed(name: string): readonly TypeSymbol[] {
    if (!this.nestedTypes) {
      this.nestedTypes = new Map();
      for (const type of this.owner.read((reader) => reader.nestedTypes(this.row)) ?? []) {
        append(this.nestedTypes, type.name, this.nested(type));
      }
    }
    return this.nestedTypes.get(name) ?? NONE_FOUND;
  }

  annotations(): Annotations {
    this.knownAnnotations ??= this.owner.read((reader) => reader.annotations(this.row));
    return this.knownAnnotations ?? { isAbstract: false, attributes: NONE_FOUND, properties: NONE_FOUND };
  }

  constantText(name: string): ConstantText | undefined {
    const value = this.owner.read((reader) => reader.stringConstant(this.row, name));
    return value === undefined ? undefined : [value];
  }

  protected readMembers(name: string): readonly MemberReading[] {
    if (!this.readings) {
      this.readings = new Map();
      const place = () => this.place();
      for (const member of this.owner.read((reader) => reader.members(this.row)) ?? []) {
        const signature = () => this.owner.read(member.signature) ?? unreadableSignature(member);
        append(this.readings, member.name, { ...member, place, signature });
      }
    }
    return this.readings.get(name) ?? NONE_FOUND;
  }

  protected reportLostMember(name: string): void {
    this.owner.report(`${this.metadataName}.${name} is missing`);
  }

  private nested(type: TypeDefinition): MetadataType {
    return new MetadataType(type.name, type, this.namespace, this, this.owner, type.row);
  }
}

const NONE_FOUND: readonly never[] = [];
