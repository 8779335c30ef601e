import { isNamespace, isTypeDeclaration, Modifier, NodeKind, NONE, type SyntaxTree } from "../syntax";
import type { Accessibility } from "./model";
import type { MemberHeader, TypeHeader } from "./outline";
import { attributesNamed } from "./source-attributes";
import { writtenNameOf } from "./written";

export interface NamespaceSite {
  /** The declaration, or the root. */
  readonly node: number;
  readonly namespace: string;
  readonly parent: NamespaceSite | undefined;
}

export interface TypeSite {
  /** The declaration, or for `Program` a top-level statement. */
  readonly node: number;
  readonly name: string;
  readonly metadataName: string;
  readonly header: TypeHeader;
  readonly scope: NamespaceSite;
  readonly containingType: TypeSite | undefined;
}

export interface MemberSite {
  readonly node: number;
  /** The `extension` block around it, or NONE. */
  readonly block: number;
}

/** Every namespace and type declaration of a tree, each after the one around it. */
export function declarationSitesOf(tree: SyntaxTree): { namespaces: NamespaceSite[]; types: TypeSite[] } {
  const top: NamespaceSite = { node: tree.root, namespace: "", parent: undefined };
  const namespaces = [top];
  const types: TypeSite[] = [];
  // One top-level statement is enough to declare `Program`, unless `#if` may take that one away.
  const isConditional = tree.directives.some((directive) => directive.kind === "if");
  const visit = (container: number, scope: NamespaceSite, containingType: TypeSite | undefined) => {
    for (let node = tree.firstChild(container); node !== NONE; node = tree.nextSibling(node)) {
      const kind = tree.kind(node);
      if (isNamespace(kind) && !containingType) {
        const parts = writtenNameOf(tree, tree.firstChild(node))?.parts.map((part) => part.name) ?? [];
        const site = { node, namespace: [scope.namespace, ...parts].filter(Boolean).join("."), parent: scope };
        namespaces.push(site);
        visit(node, site, undefined);
      } else if (isTypeDeclaration(kind) && tree.nodeName(node)) {
        const name = tree.nodeName(node);
        const header = typeHeaderOf(tree, node, containingType);
        const metadataName = metadataNameOf(name, header, scope.namespace, containingType);
        const site = { node, name, metadataName, header, scope, containingType };
        types.push(site);
        visit(node, scope, site);
      } else if (kind === NodeKind.GlobalStatement && container === tree.root && (isConditional || !types[0])) {
        types.push({ node, name: "Program", metadataName: "Program", header: PROGRAM, scope, containingType });
      }
    }
  };
  visit(tree.root, top, undefined);
  return { namespaces, types };
}

export function metadataNameOf(
  name: string,
  header: TypeHeader,
  namespace: string,
  containingType: { readonly metadataName: string } | undefined,
): string {
  const own = header.arity > 0 && !header.lacksAritySuffix ? `${name}\`${header.arity}` : name;
  if (containingType) return `${containingType.metadataName}+${own}`;
  return namespace ? `${namespace}.${own}` : own;
}

/** Those that can be named: no explicit implementations, and of a partial member only the defining half. */
export function memberSitesOf(tree: SyntaxTree, type: number, isWanted = isNameable): MemberSite[] {
  const sites: MemberSite[] = [];
  const visit = (container: number, block: number) => {
    for (let node = tree.firstChild(container); node !== NONE; node = tree.nextSibling(node)) {
      const kind = tree.kind(node);
      if (kind === NodeKind.ExtensionBlock) visit(node, node);
      else if (MEMBER_KINDS.has(kind) && isWanted(tree, node)) sites.push({ node, block });
    }
  };
  visit(type, NONE);
  return sites;
}

export function memberHeaderOf(tree: SyntaxTree, { node, block }: MemberSite, type: TypeHeader): MemberHeader {
  const kind = tree.kind(node);
  const isPublicByDefault = type.typeKind === "interface" || type.typeKind === "enum";
  const isConst = kind === NodeKind.EnumMember || tree.hasModifier(node, Modifier.Const);
  const [first] = kind === NodeKind.Method ? parametersOf(tree, node) : [];
  const isClassicExtension = first !== undefined && tree.hasModifier(first, Modifier.This);
  return {
    kind: MEMBER_KINDS.get(kind) ?? "method",
    accessibility: statedAccessibilityOf(tree, node) ?? (isPublicByDefault ? "public" : "private"),
    isStatic: isConst || tree.hasModifier(node, Modifier.Static),
    extension: block !== NONE ? "block" : isClassicExtension ? "classic" : undefined,
    isOverride: tree.hasModifier(node, Modifier.Override),
    isConst,
  };
}

/** Of any member but a field, whose declarators have the names. */
export function memberNameOf(tree: SyntaxTree, node: number): string {
  switch (tree.kind(node)) {
    case NodeKind.Constructor:
      return tree.hasModifier(node, Modifier.Static) ? ".cctor" : ".ctor";
    case NodeKind.Indexer:
      return "this[]";
    case NodeKind.ConversionOperator:
      return operatorName(tree, node, tree.nodeName(node) === "implicit" ? "Implicit" : "Explicit");
    case NodeKind.Operator:
      return operatorName(tree, node, operatorWordOf(tree.operatorText(node), parametersOf(tree, node).length));
    default:
      return tree.nodeName(node);
  }
}

export function parametersOf(tree: SyntaxTree, declaration: number): number[] {
  const list = tree.child(declaration, NodeKind.ParameterList);
  return list === NONE ? [] : tree.childrenOfKind(list, NodeKind.Parameter);
}

export function typeParametersOf(tree: SyntaxTree, declaration: number): number[] {
  const list = tree.child(declaration, NodeKind.TypeParameterList);
  return list === NONE ? [] : tree.childrenOfKind(list, NodeKind.TypeParameter);
}

function typeHeaderOf(tree: SyntaxTree, node: number, containingType: TypeSite | undefined): TypeHeader {
  const typeKind = TYPE_KINDS.get(tree.kind(node)) ?? "class";
  const stated = statedAccessibilityOf(tree, node);
  const nestedDefault = containingType?.header.typeKind === "interface" ? "public" : "private";
  return {
    arity: typeParametersOf(tree, node).length,
    accessibility: stated ?? (containingType ? nestedDefault : "internal"),
    statesAccessibility: stated !== undefined,
    typeKind,
    isStatic: tree.hasModifier(node, Modifier.Static),
    isSealed: tree.hasModifier(node, Modifier.Sealed) || (typeKind !== "class" && typeKind !== "interface"),
    isRefStruct: tree.hasModifier(node, Modifier.Ref) && typeKind === "struct",
    isRecord: tree.hasModifier(node, Modifier.Record),
    isPartial: tree.hasModifier(node, Modifier.Partial),
    isFileLocal: tree.hasModifier(node, Modifier.File),
    isEmbedded: attributesNamed(tree, node, "Embedded").length > 0 && tree.text.includes("Microsoft.CodeAnalysis"),
    // What follows an enum's colon is not a base.
    hasBases: typeKind !== "enum" && tree.child(node, NodeKind.BaseList) !== NONE,
  };
}

function statedAccessibilityOf(tree: SyntaxTree, node: number): Accessibility | undefined {
  const has = (modifier: Modifier) => tree.hasModifier(node, modifier);
  if (has(Modifier.Public)) return "public";
  if (!has(Modifier.Protected))
    return has(Modifier.Internal) ? "internal" : has(Modifier.Private) ? "private" : undefined;
  return has(Modifier.Internal) ? "protected internal" : has(Modifier.Private) ? "private protected" : "protected";
}

function isNameable(tree: SyntaxTree, member: number): boolean {
  return tree.child(member, NodeKind.ExplicitInterface) === NONE && !isImplementingPart(tree, member);
}

export function isImplementingPart(tree: SyntaxTree, member: number): boolean {
  if (!tree.hasModifier(member, Modifier.Partial)) return false;
  const hasBody = (node: number) =>
    tree.child(node, NodeKind.Block) !== NONE || tree.child(node, NodeKind.ArrowBody) !== NONE;
  return (
    tree.hasModifier(member, Modifier.Extern) ||
    hasBody(member) ||
    tree.childrenOfKind(member, NodeKind.Accessor).some(hasBody)
  );
}

function operatorName(tree: SyntaxTree, node: number, word: string): string {
  return `op_${tree.hasModifier(node, Modifier.Checked) ? "Checked" : ""}${word}`;
}

function operatorWordOf(symbol: string, parameterCount: number): string {
  if (parameterCount === 0) return `${UNARY_OPERATORS.get(symbol)}Assignment`;
  if (parameterCount > 1) return BINARY_OPERATORS.get(symbol) ?? symbol;
  const compound = COMPOUND_OPERATORS.get(symbol) ?? BINARY_OPERATORS.get(symbol.slice(0, -1));
  return UNARY_OPERATORS.get(symbol) ?? `${compound}Assignment`;
}

const PROGRAM: TypeHeader = {
  arity: 0,
  accessibility: "internal",
  typeKind: "class",
  isStatic: false,
  isSealed: false,
  isRefStruct: false,
  isPartial: true,
  isImplied: true,
};

const TYPE_KINDS = new Map<NodeKind, TypeHeader["typeKind"]>([
  [NodeKind.Struct, "struct"],
  [NodeKind.Interface, "interface"],
  [NodeKind.Enum, "enum"],
  [NodeKind.Delegate, "delegate"],
]);

const MEMBER_KINDS = new Map<NodeKind, MemberHeader["kind"]>([
  [NodeKind.EnumMember, "field"],
  [NodeKind.Field, "field"],
  [NodeKind.EventField, "event"],
  [NodeKind.Event, "event"],
  [NodeKind.Property, "property"],
  [NodeKind.Indexer, "property"],
  [NodeKind.Method, "method"],
  [NodeKind.Operator, "method"],
  [NodeKind.ConversionOperator, "method"],
  [NodeKind.Constructor, "method"],
]);

// prettier-ignore
const UNARY_OPERATORS = new Map(Object.entries({
  "+": "UnaryPlus", "-": "UnaryNegation", "!": "LogicalNot", "~": "OnesComplement", "++": "Increment",
  "--": "Decrement", true: "True", false: "False",
}));
// prettier-ignore
const BINARY_OPERATORS = new Map(Object.entries({
  "+": "Addition", "-": "Subtraction", "*": "Multiply", "/": "Division", "%": "Modulus", "&": "BitwiseAnd",
  "|": "BitwiseOr", "^": "ExclusiveOr", "<<": "LeftShift", ">>": "RightShift", ">>>": "UnsignedRightShift",
  "==": "Equality", "!=": "Inequality", "<": "LessThan", ">": "GreaterThan", "<=": "LessThanOrEqual",
  ">=": "GreaterThanOrEqual",
}));
/** Where the word is not that of the binary operator. */
const COMPOUND_OPERATORS = new Map([["*=", "Multiplication"]]);
