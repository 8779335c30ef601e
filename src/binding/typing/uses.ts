import { Attachment, callRoleOf } from "../../syntax";
import { Modifier, NONE, NodeKind, TokenKind, isExpression } from "../../syntax/kinds";
import type { SyntaxTree } from "../../syntax/tree";
import { INDEXER, binaryOperatorNames, unaryOperatorNames } from "./operator-names";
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
  /** ElementAccess, IndexInitializer or ListPattern. Its name is INDEXER, which stands for all that it may call. */
  | "index"
  /** A query clause or an Ordering */
  | "query";

type Visitor = (name: string, form: UseForm, node: number, token: number) => void;

const namesByTree = new Attachment<SyntaxTree, ReadonlySet<string>>();
const usesByTree = new Attachment<SyntaxTree, ReadonlyMap<string, readonly ExtensionUse[]>>();

/** Every name under which the file may reach an extension, written or implied. Each stands for its `rivalNames`. */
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
    const kind = tree.kind(node);
    const role = callRoleOf(kind);
    if (role === "-") continue;
    switch (role) {
      case "member": {
        const token = tree.token(tree.lastChild(node));
        if (token !== NONE) visit(tree.name(token), role, node, token);
        break;
      }
      case "property":
        visit(tree.nodeName(node), role, node, tree.token(node));
        break;
      case "binary":
        if (tree.tokenKind(tree.token(node)) !== TokenKind.Equals)
          visitOperator(binaryOperatorNames(tree.operatorText(node)), node);
        break;
      case "unary":
        if (kind === NodeKind.PrefixUnary || tree.tokenKind(tree.token(node)) !== TokenKind.Bang)
          visitOperator(unaryOperatorNames(tree.operatorText(node)), node);
        break;
      case "condition": {
        const condition = conditionOf(tree, node);
        if (condition !== NONE) visitAt("op_True", role, condition);
        break;
      }
      case "enumerate":
        if (!tree.hasModifier(node, Modifier.Await)) visitAt("GetEnumerator", role, node);
        else {
          visitAt("GetAsyncEnumerator", role, node);
          visitAt("GetAwaiter", "await", node);
        }
        break;
      case "await":
        if (kind === NodeKind.Await || tree.hasModifier(node, Modifier.Await)) visitAt("GetAwaiter", role, node);
        break;
      case "deconstruct":
        if (kind !== NodeKind.Tuple || isDeconstructionTarget(tree, node)) visitAt("Deconstruct", role, node);
        break;
      case "add":
        for (const element of tree.children(node)) visitAt("Add", role, element);
        break;
      case "collect":
        if (tree.firstChild(node) !== NONE) visitAt("Add", role, node);
        break;
      case "pin":
        for (const pinned of pinnedExpressions(tree, node)) visitAt("GetPinnableReference", role, pinned);
        break;
      case "query":
        for (const call of planQuery(tree, node).calls) visitAt(call.name, role, call.node);
        break;
      case "index":
        visitAt(INDEXER, role, node);
        break;
      default:
        role satisfies never;
    }
  }
}

function conditionOf(tree: SyntaxTree, node: number): number {
  if (tree.kind(node) === NodeKind.For) return tree.children(node).find((part) => isForCondition(tree, part)) ?? NONE;
  return tree.kind(node) === NodeKind.Do ? tree.lastChild(node) : tree.firstChild(node);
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
