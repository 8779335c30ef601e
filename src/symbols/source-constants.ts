import { NodeKind, NONE, parse, TokenKind, type Defines, type SyntaxTree } from "../syntax";
import type { ConstantText } from "./outline";
import { firstArgumentOf } from "./source-attributes";
import { declarationSitesOf } from "./source-headers";

/** The initializer of a type's field. It takes a full parse, since initializers are skipped like bodies. */
export function readConstantText(
  text: string,
  defines: Defines,
  metadataName: string,
  name: string,
): ConstantText | undefined {
  const tree = parse(text, { defines });
  const [initializer = NONE] = declarationSitesOf(tree)
    .types.filter((type) => type.metadataName === metadataName)
    .flatMap((type) => tree.childrenOfKind(type.node, NodeKind.Field))
    .flatMap((field) => tree.childrenOfKind(field, NodeKind.VariableDeclaration))
    .flatMap((variables) => tree.childrenOfKind(variables, NodeKind.VariableDeclarator))
    .filter((variable) => tree.nodeName(variable) === name)
    .map((variable) => tree.child(variable, NodeKind.Initializer));
  return initializer === NONE ? undefined : constantTextOf(tree, tree.firstChild(initializer));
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
