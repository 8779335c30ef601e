import { MetadataError, type ByteReader } from "./bytes";
import type { QualifiedName } from "./definitions";
import {
  Assembly,
  AssemblyRef,
  CustomAttribute,
  MemberRef,
  Module,
  NestedClass,
  Table,
  TypeDef,
  TypeRef,
  type Column,
} from "./schema";
import { rowOf, tableOf, Tables, tokenFor, type Token } from "./tables";

/** The tables, with the two things that every reader of them needs: the names of types, and custom attributes. */
export class MetadataModule extends Tables {
  readonly assemblyName = this.count(Table.Assembly) > 0 ? this.string(Assembly.name, 1) : this.string(Module.name, 1);
  private readonly typeNames = new Map<Token, QualifiedName>();
  private readonly attributeNames = new Map<Token, string>();

  /** Of a TypeDef or TypeRef. */
  nameOf(token: Token, depth = 0): QualifiedName {
    if (depth > MAX_TYPE_DEPTH) throw new MetadataError("a type is nested in itself");
    let name = this.typeNames.get(token);
    if (!name) {
      name = this.readName(token, depth);
      this.typeNames.set(token, name);
    }
    return name;
  }

  /** The same without the assembly; empty for anything else. */
  fullNameOf(token: Token): string {
    const isNamed = rowOf(token) !== 0 && (tableOf(token) === Table.TypeDef || tableOf(token) === Table.TypeRef);
    return isNamed ? this.nameOf(token).metadataName : "";
  }

  /** 0 for a top-level type. */
  enclosingTypeOf(row: number): number {
    const [link] = this.rowsKeyedBy(NestedClass.nested, tokenFor(Table.TypeDef, row));
    return link ? this.number(NestedClass.enclosing, link) : 0;
  }

  nestedTypesOf(row: number): number[] {
    const links = this.rowsPointingAt(NestedClass.enclosing, tokenFor(Table.TypeDef, row));
    return links.map((link) => this.number(NestedClass.nested, link));
  }

  /** The full names of the attributes on a row. */
  attributesOf(table: Table, row: number): string[] {
    return this.rowsKeyedBy(CustomAttribute.parent, tokenFor(table, row)).map((each) => this.attributeNameOf(each));
  }

  /** The arguments of each use of an attribute on a row. */
  attributeValues(table: Table, row: number, attribute: string): ByteReader[] {
    return this.rowsKeyedBy(CustomAttribute.parent, tokenFor(table, row))
      .filter((each) => this.attributeNameOf(each) === attribute)
      .map((each) => {
        const value = this.blob(CustomAttribute.value, each);
        value.skip(ATTRIBUTE_PROLOG_SIZE);
        return value;
      });
  }

  /** The same for an attribute that takes a string. */
  attributeArguments(table: Table, row: number, attribute: string): string[] {
    return this.attributeValues(table, row, attribute).map((value) => value.serializedString() ?? "");
  }

  /** The rows of one table that bear an attribute. */
  rowsWithAttribute(table: Table, attribute: string): Set<number> {
    const rows = new Set<number>();
    for (let each = 1; each <= this.count(Table.CustomAttribute); each++) {
      const parent = this.token(CustomAttribute.parent, each);
      if (tableOf(parent) === table && this.attributeNameOf(each) === attribute) rows.add(rowOf(parent));
    }
    return rows;
  }

  dottedName(columns: { namespace: Column; name: Column }, row: number): string {
    const namespace = this.string(columns.namespace, row);
    const name = this.string(columns.name, row);
    return namespace ? `${namespace}.${name}` : name;
  }

  private readName(token: Token, depth: number): QualifiedName {
    const row = rowOf(token);
    const isDefinition = tableOf(token) === Table.TypeDef;
    const columns = isDefinition ? TypeDef : TypeRef;
    const scope = isDefinition ? tokenFor(Table.TypeDef, this.enclosingTypeOf(row)) : this.token(TypeRef.scope, row);
    if (tableOf(scope) === tableOf(token) && rowOf(scope) !== 0) {
      const outer = this.nameOf(scope, depth + 1);
      return { ...outer, metadataName: `${outer.metadataName}+${this.string(columns.name, row)}` };
    }
    const isExternal = tableOf(scope) === Table.AssemblyRef;
    const assemblyName = isExternal ? this.string(AssemblyRef.name, rowOf(scope)) : this.assemblyName;
    return { metadataName: this.dottedName(columns, row), assemblyName };
  }

  private attributeNameOf(row: number): string {
    const method = this.token(CustomAttribute.method, row);
    let name = this.attributeNames.get(method);
    if (name === undefined) {
      name = this.fullNameOf(
        tableOf(method) === Table.MemberRef
          ? this.token(MemberRef.parent, rowOf(method))
          : tokenFor(Table.TypeDef, this.ownerOf(TypeDef.methods, rowOf(method))),
      );
      this.attributeNames.set(method, name);
    }
    return name;
  }
}

/** Of types within types, and of type arguments within type arguments. */
export const MAX_TYPE_DEPTH = 200;

const ATTRIBUTE_PROLOG_SIZE = 2;

export const Attributes = {
  callerArgumentExpression: "System.Runtime.CompilerServices.CallerArgumentExpressionAttribute",
  defaultMember: "System.Reflection.DefaultMemberAttribute",
  dynamic: "System.Runtime.CompilerServices.DynamicAttribute",
  embedded: "Microsoft.CodeAnalysis.EmbeddedAttribute",
  extension: "System.Runtime.CompilerServices.ExtensionAttribute",
  extensionMarker: "System.Runtime.CompilerServices.ExtensionMarkerAttribute",
  internalsVisibleTo: "System.Runtime.CompilerServices.InternalsVisibleToAttribute",
  isByRefLike: "System.Runtime.CompilerServices.IsByRefLikeAttribute",
  isReadOnly: "System.Runtime.CompilerServices.IsReadOnlyAttribute",
  isUnmanaged: "System.Runtime.CompilerServices.IsUnmanagedAttribute",
  paramArray: "System.ParamArrayAttribute",
  paramCollection: "System.Runtime.CompilerServices.ParamCollectionAttribute",
  priority: "System.Runtime.CompilerServices.OverloadResolutionPriorityAttribute",
  requiresLocation: "System.Runtime.CompilerServices.RequiresLocationAttribute",
  tupleElementNames: "System.Runtime.CompilerServices.TupleElementNamesAttribute",
  typeIdentifier: "System.Runtime.InteropServices.TypeIdentifierAttribute",
} as const;
