import { annotated } from "./annotations";
import { readAttributes } from "./attributes";
import type { AnnotatedProperty, MemberDefinition, MemberSignature, SignatureType, Visibility } from "./definitions";
import { Attributes, type MetadataModule } from "./module";
import { Event, EventMap, Field, MethodDef, MethodSemantics, Property, PropertyMap, Table, TypeDef } from "./schema";
import { parameterCountOf, SignatureReader } from "./signatures";
import { tokenFor } from "./tables";

/** The members of a type that another assembly could name, so none that is private. */
export function readMembers(module: MetadataModule, typeRow: number): MemberDefinition[] {
  const members = declaredMembers(module, typeRow, new SignatureReader(module));
  if (!holdsExtensions(module, typeRow)) return members;

  const blockMembers = module.nestedTypesOf(typeRow).flatMap((row) => extensionBlockMembers(module, row));
  // An instance method of a block is emitted a second time, as a classic extension method.
  const instanceMethods = blockMembers.filter((member) => member.kind === "method" && !member.isStatic);
  const repeatedNames = new Set(instanceMethods.map((member) => member.name));
  const repeatedShapes = new Set(instanceMethods.map(shapeOf));
  const others = members
    .map((member) => (isClassicExtension(module, member) ? asClassicExtension(member) : member))
    .filter((member) => !(member.extension && repeatedNames.has(member.name) && repeatedShapes.has(shapeOf(member))));
  return [...others, ...blockMembers];
}

export function readAnnotatedProperties(module: MetadataModule, typeRow: number): AnnotatedProperty[] {
  const isPublic = (method: number) =>
    (module.number(MethodDef.flags, method) & (ACCESS_MASK | STATIC_MEMBER)) === VISIBILITIES.indexOf("public");
  return mappedRows(module, PropertyMap, typeRow).flatMap((row) => {
    const accessors = accessorsOf(module, Table.Property, row).filter(isPublic);
    if (accessors.length === 0 || parameterCountOf(module.blob(Property.signature, row)) > 0) return [];
    return {
      name: module.string(Property.name, row),
      hasPublicSetter: accessors.some((method) => module.string(MethodDef.name, method).startsWith("set_")),
      attributes: readAttributes(module, Table.Property, row),
    };
  });
}

/** Visual Basic modules are not static and F# leaves the assembly unmarked, so the compiler asks only this. */
export function holdsExtensions(module: MetadataModule, typeRow: number): boolean {
  return module.attributesOf(Table.TypeDef, typeRow).includes(Attributes.extension);
}

interface MemberRow extends MemberDefinition {
  readonly table: Table;
  readonly row: number;
}

const ACCESS_MASK = 0x07;
const STATIC_MEMBER = 0x10;
const VIRTUAL_METHOD = 0x40;
const NEW_SLOT = 0x100;
const LITERAL_FIELD = 0x40;

const SPECIAL_NAME_TYPE = 0x400;
const MARKER_METHOD = "<Extension>$";
const LEAST_VISIBLE_ACCESS = 2;
const VISIBILITIES: readonly Visibility[] = [
  "private",
  "private",
  "private protected",
  "internal",
  "protected",
  "protected internal",
  "public",
  "public",
];

function declaredMembers(module: MetadataModule, typeRow: number, reader: SignatureReader): MemberRow[] {
  const members: MemberRow[] = [];
  const accessors = new Set<number>();
  const add = (table: Table, row: number, name: string, flags: number, signature: () => MemberSignature) => {
    if ((flags & ACCESS_MASK) < LEAST_VISIBLE_ACCESS) return;
    const isStatic = (flags & STATIC_MEMBER) !== 0;
    members.push({
      table,
      row,
      kind: kindOf(table),
      name,
      accessibility: VISIBILITIES[flags & ACCESS_MASK],
      isStatic,
      extension: undefined,
      isOverride: table !== Table.Field && !isStatic && (flags & (VIRTUAL_METHOD | NEW_SLOT)) === VIRTUAL_METHOD,
      isConst: table === Table.Field && (flags & LITERAL_FIELD) !== 0,
      signature: () => {
        const plain = signature();
        const [priority] = module.attributeValues(table, row, Attributes.priority);
        return { ...plain, type: annotated(plain.type, module, table, row), priority: (priority?.uint32() ?? 0) | 0 };
      },
    });
  };

  for (const row of module.list(TypeDef.fields, typeRow)) {
    const flags = module.number(Field.flags, row);

    const signature = () => plainSignature(reader.field(module.blob(Field.signature, row)));
    add(Table.Field, row, module.string(Field.name, row), flags, signature);
  }

  for (const row of mappedRows(module, PropertyMap, typeRow)) {
    const methods = accessorsOf(module, Table.Property, row);
    const name = module.string(Property.name, row);
    const hasParameters = parameterCountOf(module.blob(Property.signature, row)) > 0;
    const isIndexer =
      hasParameters && module.attributeArguments(Table.TypeDef, typeRow, Attributes.defaultMember).includes(name);
    // C# reaches any other property with parameters by calling its accessors.
    if (isIndexer || !hasParameters) methods.forEach((method) => accessors.add(method));
    add(Table.Property, row, isIndexer ? "this[]" : name, widestFlags(module, methods), () => {
      const { type, parameters } = reader.callable(module.blob(Property.signature, row), methods[0]);
      const getters = methods.filter((method) => module.string(MethodDef.name, method).startsWith("get_"));
      const accessOf = (rows: number[]) => widestFlags(module, rows) & ACCESS_MASK;
      return {
        ...plainSignature(type),
        parameters,
        mayLackGetter: getters.length === 0 || accessOf(getters) !== accessOf(methods),
      };
    });
  }

  for (const row of mappedRows(module, EventMap, typeRow)) {
    const methods = accessorsOf(module, Table.Event, row);
    methods.forEach((method) => accessors.add(method));
    const signature = () => plainSignature(reader.typeAt(module.token(Event.type, row)));
    add(Table.Event, row, module.string(Event.name, row), widestFlags(module, methods), signature);
  }

  for (const row of module.list(TypeDef.methods, typeRow)) {
    if (accessors.has(row)) continue;
    const signature = () => methodSignature(module, row, reader);
    add(Table.MethodDef, row, module.string(MethodDef.name, row), module.number(MethodDef.flags, row), signature);
  }
  return members;
}

/**
 * Blocks with the same receiver type share one nested grouping type, which holds their members. Each block has a marker
 * type inside that, with the block's type parameters and receiver, and each member names its marker in an attribute.
 */
function extensionBlockMembers(module: MetadataModule, groupingRow: number): MemberDefinition[] {
  if (!(module.number(TypeDef.flags, groupingRow) & SPECIAL_NAME_TYPE)) return [];
  const markers = new Map(module.nestedTypesOf(groupingRow).map((row) => [module.string(TypeDef.name, row), row]));
  const arity = new SignatureReader(module).genericParameters(Table.TypeDef, groupingRow).length;
  const reader = new SignatureReader(module, arity);

  return declaredMembers(module, groupingRow, reader).flatMap((member) => {
    const markerRow = markers.get(module.attributeArguments(member.table, member.row, Attributes.extensionMarker)[0]);
    if (!markerRow) return [];
    const markerMethod = module
      .list(TypeDef.methods, markerRow)
      .find((row) => module.string(MethodDef.name, row) === MARKER_METHOD);
    if (!markerMethod) return [];
    const signature = (): MemberSignature => {
      const own = member.signature();
      const typeParameters = [...reader.genericParameters(Table.TypeDef, markerRow), ...own.typeParameters];
      return { ...own, typeParameters, receiver: methodSignature(module, markerMethod, reader).parameters[0] };
    };
    return [{ ...member, extension: "block" as const, signature }];
  });
}

function isClassicExtension(module: MetadataModule, member: MemberRow): boolean {
  return (
    member.kind === "method" &&
    member.isStatic &&
    module.attributesOf(member.table, member.row).includes(Attributes.extension) &&
    parameterCountOf(module.blob(MethodDef.signature, member.row)) > 0
  );
}

function asClassicExtension(member: MemberDefinition): MemberDefinition {
  const signature = (): MemberSignature => {
    const own = member.signature();
    return { ...own, receiver: own.parameters[0], parameters: own.parameters.slice(1) };
  };
  return { ...member, extension: "classic", signature };
}

function shapeOf(member: MemberDefinition): string {
  const { typeParameters, receiver, parameters } = member.signature();
  const types = [receiver, ...parameters].map((parameter) => [parameter?.type, parameter?.refKind]);
  return JSON.stringify([member.name, typeParameters.length, types]);
}

function methodSignature(module: MetadataModule, row: number, reader: SignatureReader): MemberSignature {
  const { type, ...rest } = reader.callable(module.blob(MethodDef.signature, row), row);
  return { ...plainSignature(type), ...rest, typeParameters: reader.genericParameters(Table.MethodDef, row) };
}

function plainSignature(type: SignatureType): MemberSignature {
  return { typeParameters: [], receiver: undefined, parameters: [], type, priority: 0, context: undefined };
}

function mappedRows(module: MetadataModule, map: typeof PropertyMap, typeRow: number): number[] {
  const [link] = module.rowsPointingAt(map.type, tokenFor(Table.TypeDef, typeRow));
  return link ? module.list(map.members, link) : [];
}

function accessorsOf(module: MetadataModule, table: Table, row: number): number[] {
  const links = module.rowsKeyedBy(MethodSemantics.owner, tokenFor(table, row));
  return links.map((link) => module.number(MethodSemantics.method, link));
}

/** A property or event has no accessibility of its own. */
function widestFlags(module: MetadataModule, methods: readonly number[]): number {
  return methods
    .map((method) => module.number(MethodDef.flags, method))
    .reduce((widest, flags) => ((flags & ACCESS_MASK) > (widest & ACCESS_MASK) ? flags : widest), 0);
}

function kindOf(table: Table): MemberDefinition["kind"] {
  if (table === Table.Field) return "field";
  if (table === Table.Property) return "property";
  return table === Table.Event ? "event" : "method";
}
