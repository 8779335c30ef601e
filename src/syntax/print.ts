import { NONE, NodeKind } from "./kinds";
import type { SyntaxTree } from "./tree";
import { triviaBefore } from "./trivia";

/** Rebuilds the input from the tree's tokens and trivia. */
export function print(tree: SyntaxTree): string {
  const pieces = [];
  for (let token = tree.firstToken(tree.root); token <= tree.lastToken(tree.root); token++) {
    for (const { start, end } of triviaBefore(tree, token)) pieces.push(tree.text.slice(start, end));
    pieces.push(tree.tokenText(token));
  }
  return pieces.join("");
}

/** The subtree as `(Kind token children...)`, with plain names and literals as just their text. For debugging. */
export function dumpTree(tree: SyntaxTree, node = tree.root): string {
  const kind = tree.kind(node);
  if (kind === NodeKind.IdentifierName || kind === NodeKind.Literal || kind === NodeKind.PredefinedType)
    return tree.nodeText(node);
  const own = tree.token(node) === NONE ? [] : [`'${tree.operatorText(node)}'`];
  const children = tree.children(node).map((child) => dumpTree(tree, child));
  return `(${[NodeKind[kind], ...own, ...children].join(" ")})`;
}
