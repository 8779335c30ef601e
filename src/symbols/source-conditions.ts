import { distinctBy } from "../collections";
import {
  NONE,
  NodeKind,
  and,
  conditionAt,
  conditionKey,
  firstDirectiveFrom,
  symbolsOf,
  type Condition,
  type Defines,
  type Directive,
  type SyntaxTree,
} from "../syntax";
import { InputError } from "../text/input-error";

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

/** Whether the branch that holds the name of a namespace or type ends before its body does. */
export function outlastsItsBranch(tree: SyntaxTree, declaration: number, nameToken: number): boolean {
  const { directives } = tree;
  if (directives.length === 0) return false;
  const start = tree.tokenStart(nameToken);
  const end =
    tree.kind(declaration) === NodeKind.FileScopedNamespace ? tree.text.trimEnd().length : tree.end(declaration);
  for (let index = firstDirectiveFrom(directives, start); directives[index]?.end < end; index++) {
    const { kind, opener } = directives[index];
    if (BRANCH_ENDS.has(kind) && directives[opener]?.start < start) return true;
  }
  return false;
}

/**
 * The sets of symbols that show every reading of the declarations that `cuts` split. With few symbols that is every
 * combination; with more, every combination of those of the cuts within each of `bases`.
 */
export function combinationsOf(
  cuts: readonly Condition[],
  others: readonly Condition[],
  bases: readonly Defines[],
): Set<string>[] {
  const all = [...symbolsOf({ and: [...cuts, ...others] })];
  if (all.length <= MAX_COMBINED_SYMBOLS) return subsetsOf(all);
  const cutting = [...symbolsOf({ and: [...cuts] })];
  if (cutting.length > MAX_CUTTING_SYMBOLS)
    throw new InputError(undefined, `#if cuts through its declarations with more than ${MAX_CUTTING_SYMBOLS} symbols`);
  const rests = distinctBy(
    bases.map((base) => [...base].filter((symbol) => !cutting.includes(symbol)).sort()),
    String,
  );
  return rests.flatMap((rest) => subsetsOf(cutting).map((subset) => new Set([...rest, ...subset])));
}

function subsetsOf(symbols: readonly string[]): Set<string>[] {
  return Array.from(
    { length: 2 ** symbols.length },
    (_, choice) => new Set(symbols.filter((_, index) => (choice >> index) & 1)),
  );
}

function isLiveTest({ kind, live }: Directive): boolean {
  return live && (kind === "if" || kind === "elif");
}

function bodyAround(tree: SyntaxTree, offset: number): number {
  let node = tree.owner(tree.tokenAt(offset));
  while (node !== NONE && !(BODIES.has(tree.kind(node)) && tree.start(node) < offset)) node = tree.parent(node);
  return node;
}

const MAX_COMBINED_SYMBOLS = 6;
const MAX_CUTTING_SYMBOLS = 10;
const BRANCH_ENDS = new Set(["elif", "else", "endif"]);
const BODIES = new Set([
  NodeKind.Block,
  NodeKind.ArrowBody,
  NodeKind.Initializer,
  NodeKind.ConstructorInitializer,
  NodeKind.GlobalStatement,
]);
