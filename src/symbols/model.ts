import type { Annotations } from "../metadata/definitions";
import type { Condition } from "../syntax/conditions";
import type { Inclusion } from "./included-crefs";
import type { CompilationInputs, Gap } from "./inputs";

export type { AnnotatedProperty, Annotations, AttributeUse } from "../metadata/definitions";

/** All that one build of one project can see. Creating one reads nothing; the first question does. */
export interface Compilation {
  /** For `Attachment`. They are dropped once the compilation falls out of use, so they suit caches only. */
  readonly attachments: unknown[];
  readonly inputs: CompilationInputs;
  /** The symbols that its own sources are read under. */
  readonly defines: ReadonlySet<string>;
  readonly assembly: AssemblySymbol;
  /** The inputs' gaps, and any assembly or source that could not be read. Ask last: damage shows when it is reached. */
  gaps(): readonly Gap[];
  /** Equal for two compilations of a project that declare and see the same, as Debug and Release mostly do. */
  declarationsKey(): string;
  /** Everything with this simple name at namespace level, accessible or not. Asked for each distinct name of each file. */
  declared(name: string, externAlias?: string): NameEntry;
  /** The assemblies that declare a namespace or one within it. */
  assembliesDeclaring(namespace: string, externAlias?: string): readonly AssemblySymbol[];
  /** Extension methods and C# 14 extension members with this name, in any namespace and under any extern alias. */
  extensionsNamed(name: string): readonly MemberSymbol[];
  /** Finds a type as metadata names it, as this compilation sees it: forwarders followed, aliased references included. */
  findType(reference: MetadataName): TypeSymbol | undefined;
  /** `global using` directives of the sources, then the project's own. */
  globalUsings(): readonly GlobalUsing[];
  /** Whether that assembly is this one, or names this one in `InternalsVisibleTo`. */
  seesInternalsOf(assembly: AssemblySymbol): boolean;
  /** The same project with its own sources read under other symbols. Cached, and cheap. */
  withDefines(defines: ReadonlySet<string>): Compilation;
  /**
   * The `#if` conditions, true or not, on the declarations that bear this name in the project's own sources:
   * namespaces, types, nested types and extension members.
   */
  conditionsOn(name: string): readonly Condition[];
  /** The same for the project's `global using` directives. */
  conditionsOnGlobalUsings(): readonly Condition[];
  /**
   * Whether a method of this name has a `CallerArgumentExpression` parameter. A constructor goes by its type's name and
   * by `.ctor`. Local functions are not seen. Slow the first time.
   */
  capturesArguments(name: string): boolean;
  /** Whether a member takes `params` of a type that an extension `Add` may have to fill. Slow the first time. */
  hasCustomParams(): boolean;
  /** The crefs that an `<include>` in this source brings in, as they are written. Undefined if that is not known. */
  includedCrefs(inclusion: Inclusion, sourcePath: string): readonly string[] | undefined;
  /** The preprocessor symbols that bear on anything outside a body in the project's own sources. */
  declarationSymbols(): readonly string[];
  /** The same for the projects that it references, less the symbols that each of them defines. */
  symbolsOfReferences(): ReadonlySet<string>;
  /** The `XmlnsDefinition` attributes of this assembly and of those that it refers to. */
  xmlnsDefinitions(): readonly XmlnsDefinition[];
  /** Every top-level type that it sees, or those of one assembly. Slow: for whole-project questions only. */
  allTypes(assemblyName?: string): Iterable<TypeSymbol>;
}

export interface NameEntry {
  /** Top-level types of any arity. */
  readonly types: readonly TypeSymbol[];
  /** The full names of the namespaces that have a child namespace of this name; "" is the global one. */
  readonly namespaceParents: readonly string[];
  /** The project's top-level statements declare a variable or local function of this name. */
  readonly isTopLevelLocal?: boolean;
}

export interface AssemblySymbol {
  readonly name: string;
  /** The DLL or project file. */
  readonly path: string | undefined;
}

/** Lets XAML reach a namespace of `assembly` by a URI. An argument that cannot be worked out is undefined. */
export interface XmlnsDefinition {
  readonly uri: string | undefined;
  readonly namespace: string | undefined;
  readonly assembly: AssemblySymbol;
  readonly place: Place;
}

export type Accessibility =
  "public" | "internal" | "protected" | "protected internal" | "private protected" | "private";

export interface Place {
  readonly path: string;
  /** From 1. Absent in a DLL. */
  readonly line?: number;
}

/** One object for each type of a compilation, partial declarations merged. Those of a DLL are shared. */
export interface TypeSymbol {
  readonly kind: "type";
  readonly name: string;
  /** Its own type parameters, without those of the types around it. */
  readonly arity: number;
  readonly namespace: string;
  readonly containingType: TypeSymbol | undefined;
  /** Such as ``System.Collections.Generic.List`1+Enumerator``. */
  readonly metadataName: string;
  readonly assembly: AssemblySymbol;
  readonly accessibility: Accessibility;
  /** The only file that sees a `file` type. */
  readonly fileLocalTo: string | undefined;
  readonly typeKind: "class" | "struct" | "interface" | "enum" | "delegate";
  readonly isStatic: boolean;
  readonly isSealed: boolean;
  readonly isRecord: boolean;
  readonly isRefStruct: boolean;
  /** Never in a DLL. */
  readonly isPartial: boolean;
  place(): Place;
  typeParameters(): readonly TypeParameter[];
  /** Base class and interfaces as declared. Source lists leave `object` and the like unsaid. */
  bases(): readonly { readonly type: TypeRef; readonly context: SourceContext | undefined }[];
  /** Those of all its parts. Of a type in a DLL, only the ones that the compiler warns of where it is named. */
  attributes(): readonly AttributeRef[];
  /** Its own, not inherited ones. */
  nestedTypesNamed(name: string): readonly TypeSymbol[];
  /** Its own, without explicit interface implementations and accessors. Positional record properties count. */
  membersNamed(name: string): readonly MemberSymbol[];
  /** Its attributes and those of its properties. Slow the first time. */
  annotations(): Annotations;
}

/**
 * Constructors are named `.ctor`, indexers `this[]`, operators as in metadata (`op_Implicit`, `op_Addition`), and a
 * delegate has an `Invoke`. Enum members are static fields. The parameters of a primary constructor are fields too:
 * see `parameterFieldName`.
 */
export interface MemberSymbol {
  readonly kind: "method" | "property" | "field" | "event";
  readonly name: string;
  readonly containingType: TypeSymbol;
  readonly accessibility: Accessibility;
  /** As declared: a classic extension method is static, an instance member of an `extension` block is not. */
  readonly isStatic: boolean;
  /** `classic` has a `this` parameter; `block` stands in a C# 14 `extension` block. */
  readonly extension: "classic" | "block" | undefined;
  readonly isOverride: boolean;
  readonly isConst: boolean;
  place(): Place;
  signature(): Signature;
}

export interface Signature {
  /** For a member of an `extension` block, the block's come first. */
  readonly typeParameters: readonly TypeParameter[];
  /** What an extension extends. It is not repeated in `parameters`. */
  readonly receiver: Parameter | undefined;
  readonly parameters: readonly Parameter[];
  /** The return type, or the type of the field, property or event. */
  readonly type: TypeRef;
  readonly returnsByRef?: boolean;
  /** A property has no getter, or a less accessible one. */
  readonly mayLackGetter?: boolean;
  /** From `OverloadResolutionPriority`, else 0. In a source the binder has to find it among `attributes`. */
  readonly priority: number;
  /** Sources only. Those of both parts of a partial member. */
  readonly attributes?: readonly AttributeRef[];
  readonly context: SourceContext | undefined;
}

export interface Parameter {
  readonly name: string;
  readonly type: TypeRef;
  readonly refKind: "none" | "ref" | "out" | "in";
  readonly isOptional: boolean;
  readonly isParams: boolean;
  /** Sources only. `[Optional]` may be among them. */
  readonly attributes?: readonly AttributeRef[];
}

/** An attribute whose name is not yet looked up: it may be an alias, or a namesake of one that the compiler knows. */
export interface AttributeRef {
  readonly name: TypeRef;
  /** The text of the argument, if there is exactly one. */
  readonly argument?: string;
  readonly context?: SourceContext;
}

export interface TypeParameter {
  readonly name: string;
  readonly variance: "none" | "in" | "out";
  readonly special: "none" | "class" | "struct";
  readonly needsConstructor: boolean;
  readonly isUnmanaged: boolean;
  readonly allowsRefStruct: boolean;
  readonly constraints: readonly TypeRef[];
  /** Where the constraints are written. */
  readonly context: SourceContext | undefined;
}

/** A type that is named but not yet looked up. Plain data. */
export type TypeRef =
  | WrittenName
  /** Type arguments of the outermost type first. Keywords such as `int` and `void` come as this too. */
  | { readonly kind: "metadata"; readonly name: MetadataName; readonly typeArguments: readonly TypeRef[] }
  /** Metadata only: in source a type parameter is a written name. A type's ordinals count its containers' first. */
  | { readonly kind: "type-parameter"; readonly owner: "type" | "method"; readonly ordinal: number }
  | { readonly kind: "array"; readonly element: TypeRef; readonly rank: number }
  | { readonly kind: "pointer" | "nullable"; readonly element: TypeRef }
  | { readonly kind: "tuple"; readonly elements: readonly { readonly type: TypeRef; readonly name?: string }[] }
  /**
   * Omitted type arguments, whatever cannot be read, and function pointers. Those list the types that they mention,
   * and their other tokens as `frame`, such as `delegate * unmanaged < ref , >`.
   */
  | { readonly kind: "unknown"; readonly mentions?: readonly TypeRef[]; readonly frame?: string };

export interface WrittenName {
  readonly kind: "written";
  /** What stands before `::`. */
  readonly qualifier?: string;
  readonly parts: readonly { readonly name: string; readonly typeArguments: readonly TypeRef[] }[];
}

export interface MetadataName {
  /** As `TypeSymbol.metadataName`. */
  readonly metadataName: string;
  /** Absent for a type of the core library. */
  readonly assemblyName?: string;
}

/** Where a written name stands, which is all that is needed to look it up. */
export interface SourceContext {
  /** That of the project that holds the file. */
  readonly compilation: Compilation;
  readonly path: string;
  readonly scope: DeclarationScope;
}

/** A file's top level, or one namespace declaration in it, with its live directives. */
export interface DeclarationScope {
  /** In full; "" for the top level. */
  readonly namespace: string;
  readonly parent: DeclarationScope | undefined;
  /** Without the `global` ones. */
  readonly usings: readonly UsingDirective[];
  readonly externAliases: readonly string[];
}

export interface UsingDirective {
  readonly target: TypeRef;
  readonly alias: string | undefined;
  readonly isStatic: boolean;
}

export interface GlobalUsing extends UsingDirective {
  /** The source file, or the project file for an implicit using or a `<Using>` item. */
  readonly place: Place;
  /** Those of its file. */
  readonly externAliases: readonly string[];
  /** The `#nullable` state around it, where that is not the project's. */
  readonly nullableContext?: string;
}
