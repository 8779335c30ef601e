import { NodeKind, TokenKind, isPredefinedType, isSimpleName, type SyntaxTree } from "../syntax";
import { significantText } from "./string-values";

/** A subtree before an edit and the one that it became. They have the same tokens, but for respelled names. */
export interface Passage {
  readonly before: number;
  readonly after: number;
  readonly respellings: readonly Respelling[];
  /** Where the two do not run in step: what became of each token that is compared. */
  readonly tokens?: ReadonlyMap<number, number>;
  /** The Invocation nodes of each `x.M()` that became `C.M(x)`. */
  readonly staticCalls?: readonly { readonly before: number; readonly after: number }[];
  /** Each use of an alias that gave way to more than a dotted name, and the node that took its place. */
  readonly expansions?: readonly { readonly before: number; readonly after: number }[];
  readonly attachments: unknown[];
}

/** Two spellings of one name, each as its identifier tokens: those of `A::B.C` are B and C. */
export interface Respelling {
  readonly before: readonly number[];
  readonly after: readonly number[];
}

export interface TreePair {
  readonly before: SyntaxTree;
  readonly after: SyntaxTree;
}

/** Aligns two subtrees, or gives the offset of the first token of `before` at which more than a name differs. */
export function align(trees: TreePair, before: number, after: number): Passage | number {
  const respellings: Respelling[] = [];
  const lastBefore = trees.before.lastToken(before);
  const lastAfter = trees.after.lastToken(after);
  let floor = trees.before.firstToken(before);
  let old = floor;
  let now = trees.after.firstToken(after);
  while (old <= lastBefore || now <= lastAfter) {
    if (old <= lastBefore && now <= lastAfter && areTokensEqual(trees, old, now)) {
      old++;
      now++;
      continue;
    }
    const mismatch = trees.before.tokenStart(Math.min(old, lastBefore));
    // In `Order x` and `Order.Order x`, the name that differs ends before the token that does.
    const hasGrown = old > floor && isSeparator(trees.after, now) && isNamePart(trees.before, old - 1);
    const back = old - startOfName(trees.before, hasGrown ? old - 1 : old, floor);
    const oldName = readName(trees.before, old - back, lastBefore);
    const newName = readName(trees.after, now - back, lastAfter);
    const isPast = oldName.end > old || newName.end > now;
    if (oldName.parts.length === 0 || newName.parts.length === 0 || !isPast) return mismatch;
    respellings.push({ before: oldName.parts, after: newName.parts });
    floor = old = oldName.end;
    now = newName.end;
  }
  const passage = { before, after, respellings, attachments: [] };
  return hasSameShape(trees, passage) ? passage : trees.before.start(before);
}

/** Calls `visit` for each simple name of a passage that is not part of a respelled one, with its counterpart. */
export function forEachNamePair(
  trees: TreePair,
  passage: Passage,
  visit: (before: number, after: number) => void,
): void {
  if (passage.tokens) return forEachMappedName(trees, passage.tokens, visit);
  if (passage.respellings.length === 0) return forEachNameInStep(trees.before, passage, visit);
  const [skipsBefore, skipsAfter] = (["before", "after"] as const).map(
    (side) => new Set(passage.respellings.flatMap((respelling) => respelling[side])),
  );
  const isPaired = (tree: SyntaxTree, skips: ReadonlySet<number>, node: number) =>
    isSimpleName(tree.kind(node)) && !skips.has(tree.token(node));
  let now = trees.after.firstDescendant(passage.after);
  for (let old = trees.before.firstDescendant(passage.before); old <= passage.before; old++) {
    if (!isPaired(trees.before, skipsBefore, old)) continue;
    while (now < passage.after && !isPaired(trees.after, skipsAfter, now)) now++;
    visit(old, now++);
  }
}

/** With no respelling, the two subtrees have the same shape. */
function forEachNameInStep(tree: SyntaxTree, passage: Passage, visit: (before: number, after: number) => void): void {
  const distance = passage.after - passage.before;
  for (let node = tree.firstDescendant(passage.before); node <= passage.before; node++) {
    if (isSimpleName(tree.kind(node))) visit(node, node + distance);
  }
}

function forEachMappedName(
  { before, after }: TreePair,
  tokens: ReadonlyMap<number, number>,
  visit: (before: number, after: number) => void,
): void {
  const isName = (tree: SyntaxTree, token: number) =>
    tree.tokenKind(token) === TokenKind.Identifier && isSimpleName(tree.kind(tree.owner(token)));
  for (const old of [...tokens.keys()].sort((a, b) => a - b)) {
    const now = tokens.get(old)!;
    if (isName(before, old) && isName(after, now)) visit(before.owner(old), after.owner(now));
  }
}

export function areTokensEqual({ before, after }: TreePair, old: number, now: number): boolean {
  const kind = before.tokenKind(old);
  if (kind !== after.tokenKind(now)) return false;
  if (kind === TokenKind.Identifier) {
    return before.name(old) === after.name(now) && before.isEscaped(old) === after.isEscaped(now);
  }
  if (kind >= TokenKind.OpenBrace) return true;
  const text = before.tokenText(old);
  const isSame = text === after.tokenText(now);
  if (kind < TokenKind.StringLiteral || (isSame && !/[\n\r\u0085\u2028\u2029]/.test(text))) return isSame;
  return significantText(before, old) === significantText(after, now);
}

/** Where the dotted name starts that runs up to or through `token`. */
function startOfName(tree: SyntaxTree, token: number, floor: number): number {
  let start = token;
  if (start > floor && !isNamePart(tree, start) && isNamePart(tree, start - 1)) start--;
  else if (start > floor && !isNamePart(tree, start) && isSeparator(tree, start - 1) && start - 1 > floor) start -= 2;
  while (start - 2 >= floor && isSeparator(tree, start - 1) && isNamePart(tree, start - 2)) start -= 2;
  return start;
}

function readName(tree: SyntaxTree, start: number, last: number): { parts: number[]; end: number } {
  const parts = [];
  let end = start;
  for (let token = start; token <= last && isNamePart(tree, token); token += 2) {
    if (tree.tokenKind(token + 1) !== TokenKind.ColonColon) parts.push(token);
    end = token + 1;
    if (!isSeparator(tree, token + 1)) break;
  }
  return { parts, end };
}

function isNamePart(tree: SyntaxTree, token: number): boolean {
  const kind = tree.tokenKind(token);
  return kind === TokenKind.Identifier || isPredefinedType(kind);
}

function isSeparator(tree: SyntaxTree, token: number): boolean {
  const kind = tree.tokenKind(token);
  return kind === TokenKind.Dot || kind === TokenKind.ColonColon;
}

/** Nodes that come and go with the spelling of a name. */
const SPELLING_KINDS = new Set([
  NodeKind.IdentifierName,
  NodeKind.QualifiedName,
  NodeKind.AliasQualifiedName,
  NodeKind.MemberAccess,
  NodeKind.PredefinedType,
  NodeKind.TypePattern,
  NodeKind.ConstantPattern,
]);

/** The same tokens can parse differently: `(int)-x` is a cast and `(Int32)-x` a subtraction. */
function hasSameShape({ before, after }: TreePair, passage: Passage): boolean {
  const isRespelled = passage.respellings.length > 0;
  let old = before.firstDescendant(passage.before);
  let now = after.firstDescendant(passage.after);
  for (; ; old++, now++) {
    while (isRespelled && old < passage.before && SPELLING_KINDS.has(before.kind(old))) old++;
    while (isRespelled && now < passage.after && SPELLING_KINDS.has(after.kind(now))) now++;
    const areNames = isRespelled && SPELLING_KINDS.has(before.kind(old)) && SPELLING_KINDS.has(after.kind(now));
    if (before.kind(old) !== after.kind(now) && !areNames) return false;
    if (old === passage.before || now === passage.after) return old === passage.before && now === passage.after;
  }
}
