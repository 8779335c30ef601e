import { readAttributes } from "./attributes";
import { MetadataError } from "./bytes";
import type {
  Annotations,
  AssemblyIdentity,
  GenericParameter,
  MemberDefinition,
  SignatureType,
  TypeDefinition,
  Visibility,
} from "./definitions";
import { holdsExtensions, readAnnotatedProperties, readMembers } from "./members";
import { Attributes, MetadataModule } from "./module";
import {
  Assembly,
  AssemblyRef,
  Constant,
  ExportedType,
  Field,
  GenericParam,
  InterfaceImpl,
  MethodDef,
  Module,
  Table,
  TypeDef,
} from "./schema";
import { SignatureReader } from "./signatures";
import { rowOf, tableOf, tokenFor } from "./tables";

/** An assembly as the C# compiler sees it. Nothing is decoded until it is asked for; damage throws `MetadataError`. */
export class AssemblyReader {
  private readonly module: MetadataModule;
  private readonly signatures: SignatureReader;
  private forwarders: Map<string, number> | undefined;

  constructor(metadata: Buffer) {
    this.module = new MetadataModule(metadata);
    this.signatures = new SignatureReader(this.module);
  }

  identity(): AssemblyIdentity {
    const { module } = this;
    const versionColumns = [Assembly.major, Assembly.minor, Assembly.build, Assembly.revision];
    // Each XAML framework has an attribute of this name, in a namespace of its own.
    const xmlnsDefinitions = [...new Set(module.attributesOf(Table.Assembly, 1))]
      .filter((attribute) => attribute.endsWith(".XmlnsDefinitionAttribute"))
      .flatMap((attribute) => module.attributeValues(Table.Assembly, 1, attribute))
      .map((value) => ({ uri: value.serializedString() ?? "", namespace: value.serializedString() ?? "" }));
    return {
      name: module.assemblyName,
      version: versionColumns.map((column) => (module.count(Table.Assembly) > 0 ? module.number(column, 1) : 0)),
      moduleVersionId: module.guid(Module.versionId, 1),
      isCoreLibrary: module.count(Table.AssemblyRef) === 0,
      internalsVisibleTo: module.attributeArguments(Table.Assembly, 1, Attributes.internalsVisibleTo),
      ...(xmlnsDefinitions.length > 0 && { xmlnsDefinitions }),
    };
  }

  /** For the compiler a namespace is there even if its types are all hidden or forwarded. Its list is then empty. */
  topLevelTypesByNamespace(): Map<string, TypeDefinition[]> {
    const { module } = this;
    const namespaces = new Map<string, TypeDefinition[]>();
    for (let row = 1; row <= module.count(Table.TypeDef); row++) {
      if ((module.number(TypeDef.flags, row) & VISIBILITY_MASK) >= FIRST_NESTED_VISIBILITY) continue;
      const namespace = module.string(TypeDef.namespace, row);
      let types = namespaces.get(namespace);
      if (!types) namespaces.set(namespace, (types = []));
      const type = this.typeAt(row, 0);
      if (type) types.push(type);
    }
    for (const row of this.forwarderRows()) {
      const namespace = module.string(ExportedType.namespace, row);
      if (!namespaces.has(namespace)) namespaces.set(namespace, []);
    }
    return namespaces;
  }

  nestedTypes(row: number): TypeDefinition[] {
    const outerArity = this.totalArityOf(row);
    return this.module.nestedTypesOf(row).flatMap((nested) => this.typeAt(nested, outerArity) ?? []);
  }

  typeParameters(row: number, arity: number): GenericParameter[] {
    return arity === 0 ? [] : this.signatures.genericParameters(Table.TypeDef, row).slice(-arity);
  }

  bases(row: number): SignatureType[] {
    const { module } = this;
    const interfaces = module
      .rowsKeyedBy(InterfaceImpl.type, tokenFor(Table.TypeDef, row))
      .map((link) => module.token(InterfaceImpl.interface, link));
    const tokens = [module.token(TypeDef.base, row), ...interfaces].filter((token) => rowOf(token) !== 0);
    return tokens.map((token) => this.signatures.typeAt(token));
  }

  members(row: number): MemberDefinition[] {
    return readMembers(this.module, row);
  }

  annotations(row: number): Annotations {
    return {
      isAbstract: (this.module.number(TypeDef.flags, row) & ABSTRACT) !== 0,
      attributes: readAttributes(this.module, Table.TypeDef, row),
      properties: readAnnotatedProperties(this.module, row),
    };
  }

  extensions(row: number): MemberDefinition[] {
    return holdsExtensions(this.module, row) ? this.members(row).filter((member) => member.extension) : [];
  }

  stringConstant(typeRow: number, name: string): string | undefined {
    const { module } = this;
    const [constant] = module
      .list(TypeDef.fields, typeRow)
      .filter((field) => module.string(Field.name, field) === name)
      .flatMap((field) => module.rowsKeyedBy(Constant.parent, tokenFor(Table.Field, field)));
    if (!constant || module.number(Constant.type, constant) !== STRING_ELEMENT) return undefined;
    const value = module.blob(Constant.value, constant);
    return value.text(value.remaining, "utf16le");
  }

  /** Methods with a `CallerArgumentExpression` parameter. A constructor goes by its type's name too. */
  argumentCapturingNames(): Set<string> {
    const { module } = this;
    const names = new Set<string>();
    for (const parameter of module.rowsWithAttribute(Table.Param, Attributes.callerArgumentExpression)) {
      const method = module.ownerOf(MethodDef.parameters, parameter);
      const name = module.string(MethodDef.name, method);
      names.add(/^[gs]et_/.test(name) ? "this[]" : name);
      if (name === ".ctor")
        names.add(module.string(TypeDef.name, module.ownerOf(TypeDef.methods, method)).split("`")[0]);
    }
    return names;
  }

  /** The attributes by which a type is obsolete or experimental. Every ref struct is "obsolete" for old compilers. */
  warningAttributes(row: number): string[] {
    const { module } = this;
    const names = module
      .attributesOf(Table.TypeDef, row)
      .filter((name) => /\.(Obsolete|Experimental|Deprecated)Attribute$/.test(name));
    if (!module.attributesOf(Table.TypeDef, row).includes(Attributes.isByRefLike)) return names;
    const isMarker = module
      .attributeArguments(Table.TypeDef, row, OBSOLETE)[0]
      ?.startsWith("Types with embedded references");
    return names.filter((name) => name !== OBSOLETE || !isMarker);
  }

  /** The name of the assembly that a top-level type has moved to. */
  forwardedTo(metadataName: string): string | undefined {
    const { module } = this;
    this.forwarders ??= new Map(this.forwarderRows().map((row) => [module.dottedName(ExportedType, row), row]));
    const row = this.forwarders.get(metadataName);
    return row ? module.string(AssemblyRef.name, rowOf(module.token(ExportedType.implementation, row))) : undefined;
  }

  private forwarderRows(): number[] {
    const { module } = this;
    const rows = Array.from({ length: module.count(Table.ExportedType) }, (_, index) => index + 1);
    const exportedFrom = (table: Table) =>
      rows.filter((row) => tableOf(module.token(ExportedType.implementation, row)) === table);
    // Another module matters only if it has public types. That of System.EnterpriseServices, a common one, has none.
    const [unread] = exportedFrom(Table.File);
    if (unread) {
      throw new MetadataError(
        `${module.dottedName(ExportedType, unread)} is in another module of it, which is not read`,
      );
    }
    return exportedFrom(Table.AssemblyRef);
  }

  /** Undefined for a type that C# cannot name or that the compiler hides. */
  private typeAt(row: number, outerArity: number): TypeDefinition | undefined {
    const { module } = this;
    const emittedName = module.string(TypeDef.name, row);
    if (UNSPEAKABLE.test(emittedName)) return undefined;
    const attributes = module.attributesOf(Table.TypeDef, row);
    if (attributes.includes(Attributes.embedded) || attributes.includes(Attributes.typeIdentifier)) return undefined;

    const flags = module.number(TypeDef.flags, row);
    const arity = Math.max(0, this.totalArityOf(row) - outerArity);
    const hasSuffix = arity > 0 && emittedName.endsWith(`\`${arity}`);
    const typeKind = flags & INTERFACE ? "interface" : this.kindByBase(row);
    const isStatic = typeKind === "class" && (flags & (ABSTRACT | SEALED)) === (ABSTRACT | SEALED);
    return {
      row,
      name: hasSuffix ? emittedName.slice(0, emittedName.lastIndexOf("`")) : emittedName,
      arity,
      lacksAritySuffix: arity > 0 && !hasSuffix,
      accessibility: VISIBILITIES[flags & VISIBILITY_MASK],
      typeKind,
      isStatic,
      isSealed: (flags & SEALED) !== 0 && !isStatic,
      isRefStruct: attributes.includes(Attributes.isByRefLike),
    };
  }

  private kindByBase(row: number): TypeDefinition["typeKind"] {
    const base = this.module.fullNameOf(this.module.token(TypeDef.base, row));
    if (base === "System.Enum") return "enum";
    if (base === "System.MulticastDelegate") return "delegate";
    return base === "System.ValueType" && this.module.dottedName(TypeDef, row) !== "System.Enum" ? "struct" : "class";
  }

  private totalArityOf(row: number): number {
    return this.module.rowsKeyedBy(GenericParam.owner, tokenFor(Table.TypeDef, row)).length;
  }
}

const OBSOLETE = "System.ObsoleteAttribute";
const STRING_ELEMENT = 0x0e;
const VISIBILITY_MASK = 0x07;
const FIRST_NESTED_VISIBILITY = 2;
const INTERFACE = 0x20;
const ABSTRACT = 0x80;
const SEALED = 0x100;
/** Compilers put these into the names of closures, `file` types and the like. */
const UNSPEAKABLE = /[<@$]/;
const VISIBILITIES: readonly Visibility[] = [
  "internal",
  "public",
  "public",
  "private",
  "protected",
  "internal",
  "private protected",
  "protected internal",
];
