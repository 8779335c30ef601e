/** The metadata tables of ECMA-335 II.22, by number. */
export enum Table {
  Module,
  TypeRef,
  TypeDef,
  FieldPtr,
  Field,
  MethodPtr,
  MethodDef,
  ParamPtr,
  Param,
  InterfaceImpl,
  MemberRef,
  Constant,
  CustomAttribute,
  FieldMarshal,
  DeclSecurity,
  ClassLayout,
  FieldLayout,
  StandAloneSig,
  EventMap,
  EventPtr,
  Event,
  PropertyMap,
  PropertyPtr,
  Property,
  MethodSemantics,
  MethodImpl,
  ModuleRef,
  TypeSpec,
  ImplMap,
  FieldRva,
  EncLog,
  EncMap,
  Assembly,
  AssemblyProcessor,
  AssemblyOs,
  AssemblyRef,
  AssemblyRefProcessor,
  AssemblyRefOs,
  File,
  ExportedType,
  ManifestResource,
  NestedClass,
  GenericParam,
  MethodSpec,
  GenericParamConstraint,
}

/** The tables that a column may point into, in the order of their tags (II.24.2.6). */
export type CodedIndex = readonly (Table | undefined)[];
export type ColumnType = "u16" | "u32" | "string" | "guid" | "blob" | CodedIndex;

export const TYPE_DEF_OR_REF: CodedIndex = [Table.TypeDef, Table.TypeRef, Table.TypeSpec];
const METHOD_DEF_OR_REF: CodedIndex = [Table.MethodDef, Table.MemberRef];
const IMPLEMENTATION: CodedIndex = [Table.File, Table.AssemblyRef, Table.ExportedType];
const MEMBER_REF_PARENT = [Table.TypeDef, Table.TypeRef, Table.ModuleRef, Table.MethodDef, Table.TypeSpec];
// prettier-ignore
const HAS_CUSTOM_ATTRIBUTE: CodedIndex = [
  Table.MethodDef, Table.Field, Table.TypeRef, Table.TypeDef, Table.Param, Table.InterfaceImpl, Table.MemberRef,
  Table.Module, Table.DeclSecurity, Table.Property, Table.Event, Table.StandAloneSig, Table.ModuleRef, Table.TypeSpec,
  Table.Assembly, Table.AssemblyRef, Table.File, Table.ExportedType, Table.ManifestResource, Table.GenericParam,
  Table.GenericParamConstraint, Table.MethodSpec,
];

/** Every table's columns: even those never read decide where the next table starts. */
export const COLUMN_TYPES: Readonly<Record<Table, readonly ColumnType[]>> = {
  [Table.Module]: ["u16", "string", "guid", "guid", "guid"],
  [Table.TypeRef]: [[Table.Module, Table.ModuleRef, Table.AssemblyRef, Table.TypeRef], "string", "string"],
  [Table.TypeDef]: ["u32", "string", "string", TYPE_DEF_OR_REF, [Table.Field], [Table.MethodDef]],
  [Table.FieldPtr]: [[Table.Field]],
  [Table.Field]: ["u16", "string", "blob"],
  [Table.MethodPtr]: [[Table.MethodDef]],
  [Table.MethodDef]: ["u32", "u16", "u16", "string", "blob", [Table.Param]],
  [Table.ParamPtr]: [[Table.Param]],
  [Table.Param]: ["u16", "u16", "string"],
  [Table.InterfaceImpl]: [[Table.TypeDef], TYPE_DEF_OR_REF],
  [Table.MemberRef]: [MEMBER_REF_PARENT, "string", "blob"],
  [Table.Constant]: ["u16", [Table.Field, Table.Param, Table.Property], "blob"],
  [Table.CustomAttribute]: [HAS_CUSTOM_ATTRIBUTE, [undefined, undefined, ...METHOD_DEF_OR_REF, undefined], "blob"],
  [Table.FieldMarshal]: [[Table.Field, Table.Param], "blob"],
  [Table.DeclSecurity]: ["u16", [Table.TypeDef, Table.MethodDef, Table.Assembly], "blob"],
  [Table.ClassLayout]: ["u16", "u32", [Table.TypeDef]],
  [Table.FieldLayout]: ["u32", [Table.Field]],
  [Table.StandAloneSig]: ["blob"],
  [Table.EventMap]: [[Table.TypeDef], [Table.Event]],
  [Table.EventPtr]: [[Table.Event]],
  [Table.Event]: ["u16", "string", TYPE_DEF_OR_REF],
  [Table.PropertyMap]: [[Table.TypeDef], [Table.Property]],
  [Table.PropertyPtr]: [[Table.Property]],
  [Table.Property]: ["u16", "string", "blob"],
  [Table.MethodSemantics]: ["u16", [Table.MethodDef], [Table.Event, Table.Property]],
  [Table.MethodImpl]: [[Table.TypeDef], METHOD_DEF_OR_REF, METHOD_DEF_OR_REF],
  [Table.ModuleRef]: ["string"],
  [Table.TypeSpec]: ["blob"],
  [Table.ImplMap]: ["u16", [Table.Field, Table.MethodDef], "string", [Table.ModuleRef]],
  [Table.FieldRva]: ["u32", [Table.Field]],
  [Table.EncLog]: ["u32", "u32"],
  [Table.EncMap]: ["u32"],
  [Table.Assembly]: ["u32", "u16", "u16", "u16", "u16", "u32", "blob", "string", "string"],
  [Table.AssemblyProcessor]: ["u32"],
  [Table.AssemblyOs]: ["u32", "u32", "u32"],
  [Table.AssemblyRef]: ["u16", "u16", "u16", "u16", "u32", "blob", "string", "string", "blob"],
  [Table.AssemblyRefProcessor]: ["u32", [Table.AssemblyRef]],
  [Table.AssemblyRefOs]: ["u32", "u32", "u32", [Table.AssemblyRef]],
  [Table.File]: ["u32", "string", "blob"],
  [Table.ExportedType]: ["u32", "u32", "string", "string", IMPLEMENTATION],
  [Table.ManifestResource]: ["u32", "u32", "string", IMPLEMENTATION],
  [Table.NestedClass]: [[Table.TypeDef], [Table.TypeDef]],
  [Table.GenericParam]: ["u16", "u16", [Table.TypeDef, Table.MethodDef], "string"],
  [Table.MethodSpec]: [METHOD_DEF_OR_REF, "blob"],
  [Table.GenericParamConstraint]: [[Table.GenericParam], TYPE_DEF_OR_REF],
};

export interface Column {
  readonly table: Table;
  readonly index: number;
}

function columnsOf<Name extends string>(table: Table, indexes: Record<Name, number>): Record<Name, Column> {
  const columns = Object.entries(indexes).map(([name, index]) => [name, { table, index }]);
  return Object.fromEntries(columns) as Record<Name, Column>;
}

export const Module = columnsOf(Table.Module, { name: 1, versionId: 2 });
export const TypeRef = columnsOf(Table.TypeRef, { scope: 0, name: 1, namespace: 2 });
export const TypeDef = columnsOf(Table.TypeDef, { flags: 0, name: 1, namespace: 2, base: 3, fields: 4, methods: 5 });
export const Field = columnsOf(Table.Field, { flags: 0, name: 1, signature: 2 });
export const MethodDef = columnsOf(Table.MethodDef, { flags: 2, name: 3, signature: 4, parameters: 5 });
export const Param = columnsOf(Table.Param, { flags: 0, sequence: 1, name: 2 });
export const InterfaceImpl = columnsOf(Table.InterfaceImpl, { type: 0, interface: 1 });
export const MemberRef = columnsOf(Table.MemberRef, { parent: 0, signature: 2 });
export const Constant = columnsOf(Table.Constant, { type: 0, parent: 1, value: 2 });
export const CustomAttribute = columnsOf(Table.CustomAttribute, { parent: 0, method: 1, value: 2 });
export const EventMap = columnsOf(Table.EventMap, { type: 0, members: 1 });
export const Event = columnsOf(Table.Event, { name: 1, type: 2 });
export const PropertyMap = columnsOf(Table.PropertyMap, { type: 0, members: 1 });
export const Property = columnsOf(Table.Property, { name: 1, signature: 2 });
export const MethodSemantics = columnsOf(Table.MethodSemantics, { method: 1, owner: 2 });
export const TypeSpec = columnsOf(Table.TypeSpec, { signature: 0 });
export const Assembly = columnsOf(Table.Assembly, { major: 1, minor: 2, build: 3, revision: 4, name: 7 });
export const AssemblyRef = columnsOf(Table.AssemblyRef, { name: 6 });
export const ExportedType = columnsOf(Table.ExportedType, { name: 2, namespace: 3, implementation: 4 });
export const NestedClass = columnsOf(Table.NestedClass, { nested: 0, enclosing: 1 });
export const GenericParam = columnsOf(Table.GenericParam, { flags: 1, owner: 2, name: 3 });
export const GenericParamConstraint = columnsOf(Table.GenericParamConstraint, { owner: 0, type: 1 });
