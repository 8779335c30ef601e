import { Attachment } from "../../syntax";
import { Modifier, NONE, NodeKind, TokenKind, isExpression } from "../../syntax/kinds";
import type { SyntaxTree } from "../../syntax/tree";
import { binaryOperatorNames, unaryOperatorNames } from "./operator-names";
import { planQuery } from "./query-plan";

/** A place where the compiler may look for an extension. */
export interface ExtensionUse {
  readonly name: string;
  readonly form: UseForm;
  readonly node: number;
  /** Where a report points. */
  readonly token: number;
}

/** Each comment gives the kind of the use's node. */
export type UseForm =
  /** MemberAccess */
  | "member"
  /** MemberInitializer or SubpatternName */
  | "property"
  /** Binary, Assignment, PrefixUnary or PostfixUnary */
  | "operator"
  /** The expression that is tested. */
  | "condition"
  /** ForEach or Spread */
  | "enumerate"
  /** Await, or a ForEach, UsingStatement or LocalDeclaration that awaits */
  | "await"
  /** Tuple, ParenthesizedDesignation or PositionalClause */
  | "deconstruct"
  /** An element of a CollectionInitializer */
  | "add"
  /** CollectionExpression */
  | "collect"
  /** The expression that a `fixed` statement pins. */
  | "pin"
  /** A query clause or an Ordering */
  | "query";

type Visitor = (name: string, form: UseForm, node: number, token: number) => void;

const namesByTree = new Attachment<SyntaxTree, ReadonlySet<string>>();
const usesByTree = new Attachment<SyntaxTree, ReadonlyMap<string, readonly ExtensionUse[]>>();

/** Every name under which the file may reach an extension, written or implied. */
export function extensionNames(tree: SyntaxTree): ReadonlySet<string> {
  const known = namesByTree.get(tree);
  if (known) return known;
  const names = new Set<string>();
  visitUses(tree, (name) => names.add(name));
  namesByTree.set(tree, names);
  return names;
}

/** Two trees with the same code give the same uses in the same order. */
export function extensionUsesOf(tree: SyntaxTree, name: string): readonly ExtensionUse[] {
  let uses = usesByTree.get(tree);
  if (!uses) usesByTree.set(tree, (uses = collectUses(tree)));
  return uses.get(name) ?? [];
}

function collectUses(tree: SyntaxTree): Map<string, ExtensionUse[]> {
  const uses = new Map<string, ExtensionUse[]>();
  visitUses(tree, (name, form, node, token) => {
    const list = uses.get(name);
    if (list) list.push({ name, form, node, token });
    else uses.set(name, [{ name, form, node, token }]);
  });
  return uses;
}

function visitUses(tree: SyntaxTree, visit: Visitor): void {
  const visitAt = (name: string, form: UseForm, node: number) => visit(name, form, node, tree.firstToken(node));
  const visitOperator = (names: readonly string[], node: number) => {
    for (const name of names) visit(name, "operator", node, tree.token(node));
  };
  for (let node = 0; node < tree.nodeCount; node++) {
    switch (tree.kind(node)) {
      case NodeKind.MemberAccess: {
        const token = tree.token(tree.lastChild(node));
        if (token !== NONE) visit(tree.name(token), "member", node, token);
        break;
      }
      case NodeKind.MemberInitializer:
      case NodeKind.SubpatternName:
        visit(tree.nodeName(node), "property", node, tree.token(node));
        break;
      case NodeKind.Binary:
      case NodeKind.Assignment:
        if (tree.tokenKind(tree.token(node)) === TokenKind.Equals) break;
        visitOperator(binaryOperatorNames(tree.operatorText(node)), node);
        break;
      case NodeKind.PostfixUnary:
        if (tree.tokenKind(tree.token(node)) === TokenKind.Bang) break;
        visitOperator(unaryOperatorNames(tree.operatorText(node)), node);
        break;
      case NodeKind.PrefixUnary:
        visitOperator(unaryOperatorNames(tree.operatorText(node)), node);
        break;
      case NodeKind.If:
      case NodeKind.While:
      case NodeKind.Conditional:
      case NodeKind.WhenClause:
        visitAt("op_True", "condition", tree.firstChild(node));
        break;
      case NodeKind.Do:
        visitAt("op_True", "condition", tree.lastChild(node));
        break;
      case NodeKind.For:
        for (const part of tree.children(node)) if (isForCondition(tree, part)) visitAt("op_True", "condition", part);
        break;
      case NodeKind.ForEach:
        if (!tree.hasModifier(node, Modifier.Await)) visitAt("GetEnumerator", "enumerate", node);
        else {
          visitAt("GetAsyncEnumerator", "enumerate", node);
          visitAt("GetAwaiter", "await", node);
        }
        break;
      case NodeKind.Spread:
        visitAt("GetEnumerator", "enumerate", node);
        break;
      case NodeKind.Await:
        visitAt("GetAwaiter", "await", node);
        break;
      case NodeKind.UsingStatement:
      case NodeKind.LocalDeclaration:
        if (tree.hasModifier(node, Modifier.Await)) visitAt("GetAwaiter", "await", node);
        break;
      case NodeKind.Tuple:
        if (isDeconstructionTarget(tree, node)) visitAt("Deconstruct", "deconstruct", node);
        break;
      case NodeKind.ParenthesizedDesignation:
      case NodeKind.PositionalClause:
        visitAt("Deconstruct", "deconstruct", node);
        break;
      case NodeKind.CollectionInitializer:
        for (const element of tree.children(node)) visitAt("Add", "add", element);
        break;
      case NodeKind.CollectionExpression:
        if (tree.firstChild(node) !== NONE) visitAt("Add", "collect", node);
        break;
      case NodeKind.Fixed:
        for (const pinned of pinnedExpressions(tree, node)) visitAt("GetPinnableReference", "pin", pinned);
        break;
      case NodeKind.Query:
        for (const call of planQuery(tree, node).calls) visitAt(call.name, "query", call.node);
        break;
    }
  }
}

function isForCondition(tree: SyntaxTree, part: number): boolean {
  return (
    isExpression(tree.kind(part)) &&
    tree.tokenKind(tree.firstToken(part) - 1) === TokenKind.Semicolon &&
    tree.tokenKind(tree.lastToken(part) + 1) === TokenKind.Semicolon
  );
}

/** Whether a tuple stands left of `=` or for the variable of a `foreach`, alone or inside another. */
function isDeconstructionTarget(tree: SyntaxTree, tuple: number): boolean {
  let node = tuple;
  for (let parent = tree.parent(node); ; parent = tree.parent((node = parent))) {
    const kind = tree.kind(parent);
    if (kind === NodeKind.Assignment || kind === NodeKind.ForEach) return tree.firstChild(parent) === node;
    if (kind !== NodeKind.Argument && kind !== NodeKind.Tuple && kind !== NodeKind.Parenthesized) return false;
  }
}

function pinnedExpressions(tree: SyntaxTree, statement: number): number[] {
  return tree
    .childrenOfKind(tree.firstChild(statement), NodeKind.VariableDeclarator)
    .flatMap((declarator) => tree.childrenOfKind(declarator, NodeKind.Initializer))
    .flatMap((initializer) => tree.children(initializer));
}
