import { and, conditionAt, conditionKey, NodeKind, NONE, symbolsOf, type Condition, type SyntaxTree } from "../syntax";

/** Adds the symbols of every `#if` that reaches outside a body. The others cannot change what the file declares. */
export function addDeclarationSymbols(tree: SyntaxTree, symbols: Set<string>): void {
  const { directives } = tree;
  const definesSymbols = directives.some(({ kind }) => kind === "define" || kind === "undef");
  for (const { kind, test, live, opener, closer, start } of directives) {
    if (test === undefined || !live || (kind !== "if" && kind !== "elif")) continue;
    const body = bodyAround(tree, start);
    const lines = closer === NONE ? [] : [directives[opener], directives[closer]];
    const staysInBody =
      body !== NONE && lines.length > 0 && lines.every((line) => bodyAround(tree, line.start) === body);
    if (definesSymbols || !staysInBody) symbolsOf(test, symbols);
  }
}

/** The condition under which the token is live, and what stands around it too. */
export function conditionWithin(tree: SyntaxTree, token: number, outer: Condition): Condition {
  if (tree.directives.length === 0) return true;
  const own = conditionAt(tree, tree.tokenStart(token));
  return conditionKey(own) === conditionKey(outer) ? own : and(outer, own);
}

/** The conditions that split a declaration between its attributes and `lastToken`, as in `#if X public #endif class`. */
export function conditionsSplitting(tree: SyntaxTree, declaration: number, lastToken: number): Condition[] {
  if (tree.directives.length === 0) return [];
  const attributes = tree.childrenOfKind(declaration, NodeKind.AttributeList).at(-1);
  const firstToken = attributes === undefined ? tree.firstToken(declaration) : tree.lastToken(attributes) + 1;
  const conditions = new Map<string, Condition>();
  for (let token = firstToken; token <= lastToken; token++) {
    const condition = conditionAt(tree, tree.tokenStart(token));
    conditions.set(conditionKey(condition), condition);
  }
  return conditions.size > 1 ? [...conditions.values()] : [];
}

function bodyAround(tree: SyntaxTree, offset: number): number {
  let node = tree.owner(tree.tokenAt(offset));
  while (node !== NONE && !(BODIES.has(tree.kind(node)) && tree.start(node) < offset)) node = tree.parent(node);
  return node;
}

const BODIES = new Set([
  NodeKind.Block,
  NodeKind.ArrowBody,
  NodeKind.Initializer,
  NodeKind.ConstructorInitializer,
  NodeKind.GlobalStatement,
]);
