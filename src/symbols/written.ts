import { Modifier, NodeKind, NONE, type SyntaxTree } from "../syntax";
import type { TypeRef, UsingDirective, WrittenName } from "./model";

export const UNKNOWN_TYPE: TypeRef = { kind: "unknown" };

/** A type as it is written. `ref` is dropped; NONE and anything that is no type give `unknown`. */
export function typeRefOf(tree: SyntaxTree, node: number): TypeRef {
  return typeAt(tree, node, 0);
}

export function usingOf(tree: SyntaxTree, directive: number): UsingDirective {
  return {
    target: typeRefOf(tree, tree.firstChild(directive)),
    alias: tree.nodeName(directive) || undefined,
    isStatic: tree.hasModifier(directive, Modifier.Static),
  };
}

export function writtenNameOf(tree: SyntaxTree, name: number, depth = 0): WrittenName | undefined {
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
      kind === NodeKind.GenericName ? tree.children(node).map((each) => typeAt(tree, each, depth + 1)) : NO_TYPES;
    parts.push({ name: tree.nodeName(node), typeArguments });
  }
  return qualifier === undefined ? { kind: "written", parts } : { kind: "written", qualifier, parts };
}

/** A type of the core library, named without `System.`. */
export function systemType(name: string): TypeRef {
  return { kind: "metadata", name: { metadataName: `System.${name}` }, typeArguments: NO_TYPES };
}

function typeAt(tree: SyntaxTree, node: number, depth: number): TypeRef {
  if (node === NONE || depth > MAX_TYPE_DEPTH) return UNKNOWN_TYPE;
  switch (tree.kind(node)) {
    case NodeKind.IdentifierName:
    case NodeKind.GenericName:
    case NodeKind.QualifiedName:
    case NodeKind.AliasQualifiedName:
      return writtenNameOf(tree, node, depth) ?? UNKNOWN_TYPE;
    case NodeKind.PredefinedType:
      return PREDEFINED_TYPES.get(tree.nodeName(node)) ?? UNKNOWN_TYPE;
    case NodeKind.ArrayType:
      return arrayTypeAt(tree, node, depth);
    case NodeKind.NullableType:
      return { kind: "nullable", element: typeAt(tree, tree.firstChild(node), depth + 1) };
    case NodeKind.PointerType:
      return { kind: "pointer", element: typeAt(tree, tree.firstChild(node), depth + 1) };
    case NodeKind.RefType:
      return typeAt(tree, tree.firstChild(node), depth + 1);
    case NodeKind.TupleType:
      return { kind: "tuple", elements: tree.children(node).map((element) => tupleElementOf(tree, element, depth)) };
    case NodeKind.FunctionPointerType:
      return functionPointerAt(tree, node, depth);
    default:
      return UNKNOWN_TYPE;
  }
}

function arrayTypeAt(tree: SyntaxTree, node: number, depth: number): TypeRef {
  const ranks = tree.childrenOfKind(node, NodeKind.ArrayRank).slice(0, MAX_TYPE_DEPTH + 1 - depth);
  // In `int[][,]` the first brackets are the outermost array.
  return ranks.reduceRight<TypeRef>(
    (element, rank) => ({ kind: "array", element, rank: tree.rank(rank) }),
    typeAt(tree, tree.firstChild(node), depth + Math.max(1, ranks.length)),
  );
}

function functionPointerAt(tree: SyntaxTree, node: number, depth: number): TypeRef {
  const types = tree.children(node).map((parameter) => tree.typeChild(parameter));
  if (types.includes(NONE)) return UNKNOWN_TYPE;
  const frame = [];
  for (let token = tree.firstToken(node), next = 0; token <= tree.lastToken(node); token++) {
    if (next < types.length && token === tree.firstToken(types[next])) token = tree.lastToken(types[next++]);
    else frame.push(tree.tokenText(token));
  }
  return { kind: "unknown", mentions: types.map((type) => typeAt(tree, type, depth + 1)), frame: frame.join(" ") };
}

function tupleElementOf(tree: SyntaxTree, element: number, depth: number): { type: TypeRef; name?: string } {
  const type = typeAt(tree, tree.firstChild(element), depth + 1);
  const name = tree.nodeName(element);
  return name ? { type, name } : { type };
}

/** What lies deeper is `unknown`, so that whoever walks a type may recurse. The parser does not bound `int***...`. */
const MAX_TYPE_DEPTH = 200;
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
