import {
  and,
  conditionAt,
  conditionKey,
  MAX_CONFIGURATIONS,
  NodeKind,
  NONE,
  not,
  satisfy,
  symbolsOf,
  type Condition,
  type Directive,
  type SyntaxTree,
} from "../syntax";
import { InputError } from "../text";

/** The symbols of every `#if` that the parse met. */
export function addAllSymbols(tree: SyntaxTree, symbols: Set<string>): void {
  for (const directive of tree.directives) if (isLiveTest(directive)) symbolsOf(directive.test ?? true, symbols);
}

/** Those of every `#if` that reaches outside a body. The others cannot change what a well-formed file declares. */
export function addDeclarationSymbols(tree: SyntaxTree, symbols: Set<string>): void {
  const { directives } = tree;
  if (directives.some(({ kind }) => kind === "define" || kind === "undef")) return addAllSymbols(tree, symbols);
  for (const { test = true, opener, closer } of directives.filter(isLiveTest)) {
    const body = bodyAround(tree, directives[opener].start);
    if (body === NONE || closer === NONE || bodyAround(tree, directives[closer].start) !== body)
      symbolsOf(test, symbols);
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

/** Whether the token can be live while what stands around it is not, as with a namespace's name and braces under `#if`. */
export function outlives(tree: SyntaxTree, token: number, outer: Condition): boolean {
  if (outer === true) return false;
  return satisfy(and(conditionAt(tree, tree.tokenStart(token)), not(outer)), new Set()) !== undefined;
}

/**
 * Where `#if` cuts through a declaration, making each branch live once does not show all that it can be. These are the
 * sets of symbols that do. An iteration also visits those that are added during it.
 */
export class Combinations {
  private readonly sets = new Map<string, Set<string>>();

  addAllOf(conditions: readonly Condition[]): void {
    const symbols = [...symbolsOf({ and: [...conditions] })].sort();
    for (let choice = 0; choice < 2 ** symbols.length; choice++) {
      const chosen = symbols.filter((_, index) => (choice >> index) & 1);
      this.sets.set(chosen.join(), new Set(chosen));
      if (this.sets.size <= MAX_CONFIGURATIONS) continue;
      throw new InputError(undefined, `its declarations take more than ${MAX_CONFIGURATIONS} forms under #if`);
    }
  }

  [Symbol.iterator](): Iterator<Set<string>> {
    return this.sets.values();
  }
}

function isLiveTest({ kind, live }: Directive): boolean {
  return live && (kind === "if" || kind === "elif");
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
