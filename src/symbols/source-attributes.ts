import { NodeKind, NONE, TokenKind, type SyntaxTree } from "../syntax";
import type { ConstantText } from "./outline";
import { writtenNameOf } from "./written";

/** The attributes on a declaration that go by this name, with or without the suffix. Aliases are not followed. */
export function attributesNamed(tree: SyntaxTree, declaration: number, name: string): number[] {
  const found: number[] = [];
  const isUnit = declaration === tree.root;
  for (let list = tree.firstChild(declaration); list !== NONE; list = tree.nextSibling(list)) {
    if (tree.kind(list) !== NodeKind.AttributeList) {
      if (isUnit) continue;
      break;
    }
    for (const attribute of tree.childrenOfKind(list, NodeKind.Attribute)) {
      const written = writtenNameOf(tree, tree.firstChild(attribute))?.parts.at(-1)?.name;
      if (written === name || written === `${name}Attribute`) found.push(attribute);
    }
  }
  return found;
}

/** The expression, or NONE. */
export function firstArgumentOf(tree: SyntaxTree, call: number): number {
  const list = tree.child(call, NodeKind.ArgumentList);
  const argument = list === NONE ? NONE : tree.firstChild(list);
  return argument === NONE ? NONE : tree.firstChild(argument);
}

/** What cannot be read as a constant string becomes an empty name, which no lookup finds. */
export function constantTextOf(tree: SyntaxTree, expression: number): ConstantText {
  const operands: number[] = [];
  let left = expression;
  for (; left !== NONE && tree.kind(left) === NodeKind.Binary; left = tree.firstChild(left)) {
    operands.push(tree.lastChild(left));
  }
  return [left, ...operands.reverse()].flatMap((operand) => constantOperandOf(tree, operand));
}

function constantOperandOf(tree: SyntaxTree, node: number): ConstantText {
  if (node === NONE) return [[]];
  switch (tree.kind(node)) {
    case NodeKind.Literal:
      return [tree.nodeText(node).replace(/^@?"+\s*|\s*"+$/g, "")];
    case NodeKind.Parenthesized:
      return constantTextOf(tree, tree.firstChild(node));
    case NodeKind.InterpolatedString:
      return interpolatedPartsOf(tree, node);
    case NodeKind.Invocation:
      // The only call that is constant is `nameof`.
      return [dottedNameOf(tree, firstArgumentOf(tree, node)).at(-1) ?? []];
    default:
      return [dottedNameOf(tree, node)];
  }
}

function interpolatedPartsOf(tree: SyntaxTree, node: number): ConstantText {
  const holes = tree.children(node);
  const parts: ConstantText[] = [];
  for (let token = tree.firstToken(node); token <= tree.lastToken(node); token++) {
    if (tree.tokenKind(token) === TokenKind.InterpolatedText) parts.push([tree.tokenText(token)]);
    const hole = holes.find((each) => tree.firstToken(each) === token);
    if (hole === undefined) continue;
    parts.push(constantTextOf(tree, tree.firstChild(hole)));
    token = Math.max(token, tree.lastToken(hole));
  }
  return parts.flat();
}

function dottedNameOf(tree: SyntaxTree, node: number): string[] {
  const names: string[] = [];
  if (node === NONE) return names;
  for (let token = tree.firstToken(node); token <= tree.lastToken(node); token++) {
    if (tree.tokenKind(token) === TokenKind.Identifier) names.push(tree.name(token));
  }
  return names;
}
