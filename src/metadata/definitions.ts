// What the reader hands out, in the terms of C#. The shapes fit those of the symbol model, so nothing is copied.

export type Visibility = "public" | "internal" | "protected" | "protected internal" | "private protected" | "private";

export interface AssemblyIdentity {
  readonly name: string;
  readonly version: readonly number[];
  /** Differs between two builds of an assembly. */
  readonly moduleVersionId: string;
  readonly isCoreLibrary: boolean;
  readonly internalsVisibleTo: readonly string[];
  /** Absent if there are none. */
  readonly xmlnsDefinitions?: readonly { readonly uri: string; readonly namespace: string }[];
}

export interface TypeDefinition {
  /** In the TypeDef table. */
  readonly row: number;
  readonly name: string;
  readonly arity: number;
  /** Other compilers may leave the arity out of a generic type's name. */
  readonly lacksAritySuffix: boolean;
  readonly accessibility: Visibility;
  readonly typeKind: "class" | "struct" | "interface" | "enum" | "delegate";
  readonly isStatic: boolean;
  readonly isSealed: boolean;
  readonly isRefStruct: boolean;
}

export interface MemberDefinition {
  readonly kind: "method" | "property" | "field" | "event";
  readonly name: string;
  readonly accessibility: Visibility;
  readonly isStatic: boolean;
  readonly extension: "classic" | "block" | undefined;
  readonly isOverride: boolean;
  readonly isConst: boolean;
  signature(): MemberSignature;
}

export interface MemberSignature {
  readonly typeParameters: readonly GenericParameter[];
  readonly receiver: ParameterDefinition | undefined;
  readonly parameters: readonly ParameterDefinition[];
  readonly type: SignatureType;
  readonly returnsByRef?: boolean;
  /** A property has no getter, or a less accessible one. */
  readonly mayLackGetter?: boolean;
  readonly priority: number;
  readonly context: undefined;
}

export interface ParameterDefinition {
  readonly name: string;
  readonly type: SignatureType;
  readonly refKind: "none" | "ref" | "out" | "in";
  readonly isOptional: boolean;
  readonly isParams: boolean;
}

export interface GenericParameter {
  readonly name: string;
  readonly variance: "none" | "in" | "out";
  readonly special: "none" | "class" | "struct";
  readonly needsConstructor: boolean;
  readonly isUnmanaged: boolean;
  readonly allowsRefStruct: boolean;
  readonly constraints: readonly SignatureType[];
  readonly context: undefined;
}

export interface QualifiedName {
  readonly metadataName: string;
  readonly assemblyName?: string;
}

export type SignatureType =
  | { readonly kind: "metadata"; readonly name: QualifiedName; readonly typeArguments: readonly SignatureType[] }
  | { readonly kind: "type-parameter"; readonly owner: "type" | "method"; readonly ordinal: number }
  | { readonly kind: "array"; readonly element: SignatureType; readonly rank: number }
  | { readonly kind: "pointer"; readonly element: SignatureType }
  | { readonly kind: "tuple"; readonly elements: readonly { readonly type: SignatureType; readonly name?: string }[] }
  | { readonly kind: "unknown" };

export interface AttributeUse {
  /** Without its namespace and the `Attribute` suffix. */
  readonly name: string;
  /** The constructor's arguments as text; undefined for one that cannot be read. */
  readonly values: readonly (string | undefined)[];
  /** The same for the properties that it sets. `null` is the empty string. */
  readonly named: Readonly<Record<string, string | undefined>>;
}

/** What markup compilers ask of a type, and C# lookup does not. */
export interface Annotations {
  readonly isAbstract: boolean;
  readonly attributes: readonly AttributeUse[];
  /** Its own public instance properties, without indexers. */
  readonly properties: readonly AnnotatedProperty[];
}

export interface AnnotatedProperty {
  readonly name: string;
  readonly hasPublicSetter: boolean;
  readonly attributes: readonly AttributeUse[];
}
