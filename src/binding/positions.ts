import { Attachment, NONE, NodeKind, TokenKind, isSimpleName, typePlaceOf, type SyntaxTree } from "../syntax";

/** Whether a whole name stands where only a type may, rather than in an expression. */
export function isTypePosition(tree: SyntaxTree, name: number): boolean {
  const parent = tree.parent(name);
  const isFirst = tree.firstChild(parent) === name;
  switch (typePlaceOf(tree.kind(parent))) {
    case "-":
      return false;
    case "all":
      return true;
    case "first":
      return isFirst;
    case "second":
      return !isFirst;
    case "not last":
      return tree.nextSibling(name) !== NONE;
    case "first of 4":
      return isFirst && tree.children(parent).filter((child) => tree.kind(child) !== NodeKind.JoinInto).length === 4;
  }
}

/** What stands before the dot that precedes a simple name, or NONE. */
export function leftOf(tree: SyntaxTree, name: number): number {
  const parent = tree.parent(name);
  const kind = tree.kind(parent);
  if (kind !== NodeKind.QualifiedName && kind !== NodeKind.MemberAccess) return NONE;
  const left = tree.firstChild(parent);
  return left === name ? NONE : left;
}

/** Whether a node is a simple name with no dot before it: one that is looked up in the scopes around it. */
export function isHead(tree: SyntaxTree, node: number): boolean {
  return isSimpleName(tree.kind(node)) && leftOf(tree, node) === NONE;
}

/** What stands before `::` in front of a simple name. */
export function qualifierOf(tree: SyntaxTree, name: number): string | undefined {
  const parent = tree.parent(name);
  return tree.kind(parent) === NodeKind.AliasQualifiedName ? tree.nodeName(parent) : undefined;
}

/** The node that ends with a simple name and includes its qualifiers: `A.B` for the `B` of `A.B.C`. */
export function nameEndingAt(tree: SyntaxTree, name: number): number {
  return qualifierOf(tree, name) !== undefined || leftOf(tree, name) !== NONE ? tree.parent(name) : name;
}

/** The whole name that a simple name is part of, where it is written as a type's: `A.B.C` for any of the three. */
export function wholeName(tree: SyntaxTree, name: number): number {
  let whole = qualifierOf(tree, name) === undefined ? name : tree.parent(name);
  while (tree.kind(tree.parent(whole)) === NodeKind.QualifiedName) whole = tree.parent(whole);
  return whole;
}

/** The last simple name of a name or member access; NONE for any other node. */
export function lastNameOf(tree: SyntaxTree, node: number): number {
  const kind = tree.kind(node);
  if (isSimpleName(kind)) return node;
  const hasName =
    kind === NodeKind.QualifiedName || kind === NodeKind.AliasQualifiedName || kind === NodeKind.MemberAccess;
  return hasName && isSimpleName(tree.kind(tree.lastChild(node))) ? tree.lastChild(node) : NONE;
}

/** The simple name after the dot that follows this one, or NONE. */
export function nextNameAfter(tree: SyntaxTree, name: number): number {
  const left = nameEndingAt(tree, name);
  const next = lastNameOf(tree, tree.parent(left));
  return next !== NONE && leftOf(tree, next) === left ? next : NONE;
}

export function arityOf(tree: SyntaxTree, name: number): number {
  return tree.kind(name) === NodeKind.GenericName ? tree.children(name).length : 0;
}

/** Whether the name is the last of an attribute's, and so also stands for itself plus `Attribute`. */
export function takesAttributeSuffix(tree: SyntaxTree, name: number): boolean {
  if (tree.kind(tree.parent(nameEndingAt(tree, name))) !== NodeKind.Attribute) return false;
  return tree.text[tree.start(name)] !== "@";
}

export function isWithin(tree: SyntaxTree, node: number, ancestor: number): boolean {
  return node <= ancestor && node >= tree.firstDescendant(ancestor);
}

/** The nearest node around `node` whose kind passes, or NONE. */
export function enclosing(tree: SyntaxTree, node: number, passes: (kind: NodeKind) => boolean): number {
  let ancestor = tree.parent(node);
  while (ancestor !== NONE && !passes(tree.kind(ancestor))) ancestor = outward(tree, ancestor);
  return ancestor;
}

const chainExits = new Attachment<SyntaxTree, Int32Array>();

/** A node's parent, or what stands around the whole `else if` or `a + b + c` chain that it is a link of. */
export function outward(tree: SyntaxTree, node: number): number {
  const parent = tree.parent(node);
  const kind = tree.kind(node);
  if ((kind !== NodeKind.If && kind !== NodeKind.Binary) || tree.kind(parent) !== kind) return parent;
  return (chainExits.get(tree) ?? chainExits.set(tree, findChainExits(tree)))[node];
}

function findChainExits(tree: SyntaxTree): Int32Array {
  const exits = new Int32Array(tree.nodeCount);
  for (let node = tree.root - 1; node >= 0; node--) {
    const parent = tree.parent(node);
    exits[node] = parent !== NONE && tree.kind(parent) === tree.kind(node) ? exits[parent] : parent;
  }
  return exits;
}

export function isNameOf(tree: SyntaxTree, node: number): boolean {
  return tree.kind(node) === NodeKind.Invocation && tree.nodeText(tree.firstChild(node)) === "nameof";
}

/** The simple names of a subtree, in source order but for a generic name, which follows its type arguments. */
export function namesWithin(tree: SyntaxTree, node: number): number[] {
  const names = [];
  for (let inner = tree.firstDescendant(node); inner <= node; inner++)
    if (isSimpleName(tree.kind(inner))) names.push(inner);
  return names;
}

/** The last identifier of each attribute in a tree. */
export function attributeNames(tree: SyntaxTree): string[] {
  const names = [];
  for (let node = 0; node < tree.nodeCount; node++) {
    const name = tree.kind(node) === NodeKind.Attribute ? lastNameOf(tree, tree.firstChild(node)) : NONE;
    if (name !== NONE) names.push(tree.nodeName(name));
  }
  return names;
}

/** Whether a `::` written at `node` would be taken for the start of an interpolation's format. */
export function isBareInInterpolation(tree: SyntaxTree, node: number): boolean {
  const hole = enclosing(tree, node, (kind) => kind === NodeKind.Interpolation);
  if (hole === NONE) return false;
  let depth = 0;
  for (let token = tree.firstToken(hole); token < tree.firstToken(node); token++) {
    const kind = tree.tokenKind(token);
    if (kind === TokenKind.OpenParen || kind === TokenKind.OpenBracket || kind === TokenKind.OpenBrace) depth++;
    if (kind === TokenKind.CloseParen || kind === TokenKind.CloseBracket || kind === TokenKind.CloseBrace) depth--;
  }
  return depth === 0;
}

/** Whether a name is all of a cref but its parameter list. */
export function isCrefWithParameters(tree: SyntaxTree, name: number): boolean {
  return tree.kind(tree.parent(name)) === NodeKind.Cref && tree.nextSibling(name) !== NONE;
}

/** Whether a node stands in the argument of a `nameof` that lies within `outer`. */
export function isInNameOf(tree: SyntaxTree, node: number, outer: number): boolean {
  const call = enclosing(tree, node, (kind) => kind === NodeKind.Invocation);
  return call !== NONE && call < outer && isNameOf(tree, call);
}

/** Whether a name starts the `I` of `void I.M()`. What stands before its `::` becomes part of the member's name. */
export function startsExplicitInterface(tree: SyntaxTree, name: number): boolean {
  return tree.kind(tree.parent(wholeName(tree, name))) === NodeKind.ExplicitInterface;
}
