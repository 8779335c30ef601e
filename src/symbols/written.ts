import { Modifier, NodeKind, NONE, type SyntaxTree } from "../syntax";
import type { TypeRef, UsingDirective, WrittenName } from "./model";

export const UNKNOWN_TYPE: TypeRef = { kind: "unknown" };

/** A type as it is written. `ref` is dropped; NONE and anything that is no type give `unknown`. */
export function typeRefOf(tree: SyntaxTree, node: number): TypeRef {
  if (node === NONE) return UNKNOWN_TYPE;
  switch (tree.kind(node)) {
    case NodeKind.IdentifierName:
    case NodeKind.GenericName:
    case NodeKind.QualifiedName:
    case NodeKind.AliasQualifiedName:
      return writtenNameOf(tree, node) ?? UNKNOWN_TYPE;
    case NodeKind.PredefinedType:
      return PREDEFINED_TYPES.get(tree.nodeName(node)) ?? UNKNOWN_TYPE;
    case NodeKind.ArrayType:
      // In `int[][,]` the first brackets are the outermost array.
      return tree
        .childrenOfKind(node, NodeKind.ArrayRank)
        .reduceRight<TypeRef>(
          (element, rank) => ({ kind: "array", element, rank: tree.rank(rank) }),
          typeRefOf(tree, tree.firstChild(node)),
        );
    case NodeKind.NullableType:
      return { kind: "nullable", element: typeRefOf(tree, tree.firstChild(node)) };
    case NodeKind.PointerType:
      return { kind: "pointer", element: typeRefOf(tree, tree.firstChild(node)) };
    case NodeKind.RefType:
      return typeRefOf(tree, tree.firstChild(node));
    case NodeKind.TupleType:
      return { kind: "tuple", elements: tree.children(node).map((element) => tupleElementOf(tree, element)) };
    default:
      return UNKNOWN_TYPE;
  }
}

export function usingOf(tree: SyntaxTree, directive: number): UsingDirective {
  return {
    target: typeRefOf(tree, tree.firstChild(directive)),
    alias: tree.nodeName(directive) || undefined,
    isStatic: tree.hasModifier(directive, Modifier.Static),
  };
}

export function writtenNameOf(tree: SyntaxTree, name: number): WrittenName | undefined {
  const simpleNames: number[] = [];
  let left = name;
  for (; tree.kind(left) === NodeKind.QualifiedName; left = tree.firstChild(left))
    simpleNames.push(tree.lastChild(left));
  const qualifier = tree.kind(left) === NodeKind.AliasQualifiedName ? tree.nodeName(left) : undefined;
  simpleNames.push(qualifier === undefined ? left : tree.firstChild(left));

  const parts = [];
  for (const node of simpleNames.reverse()) {
    const kind = tree.kind(node);
    if (kind !== NodeKind.IdentifierName && kind !== NodeKind.GenericName) return undefined;
    const typeArguments =
      kind === NodeKind.GenericName ? tree.children(node).map((each) => typeRefOf(tree, each)) : NO_TYPES;
    parts.push({ name: tree.nodeName(node), typeArguments });
  }
  return qualifier === undefined ? { kind: "written", parts } : { kind: "written", qualifier, parts };
}

/** A type of the core library, named without `System.`. */
export function systemType(name: string): TypeRef {
  return { kind: "metadata", name: { metadataName: `System.${name}` }, typeArguments: NO_TYPES };
}

function tupleElementOf(tree: SyntaxTree, element: number): { type: TypeRef; name?: string } {
  const type = typeRefOf(tree, tree.firstChild(element));
  const name = tree.nodeName(element);
  return name ? { type, name } : { type };
}

const NO_TYPES: readonly TypeRef[] = [];
// prettier-ignore
const KEYWORD_TYPE_NAMES = {
  bool: "Boolean", byte: "Byte", sbyte: "SByte", short: "Int16", ushort: "UInt16", int: "Int32", uint: "UInt32",
  long: "Int64", ulong: "UInt64", char: "Char", float: "Single", double: "Double", decimal: "Decimal", string: "String",
  object: "Object", void: "Void",
};
const PREDEFINED_TYPES = new Map(
  Object.entries(KEYWORD_TYPE_NAMES).map(([keyword, name]) => [keyword, systemType(name)]),
);
