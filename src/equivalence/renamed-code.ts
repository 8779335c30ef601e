import { Modifier, NONE, NodeKind, TokenKind, isName, isType, type SyntaxTree } from "../syntax";
import { align, areTokensEqual, forEachNamePair, type Passage, type Respelling, type TreePair } from "./alignment";
import type { Pair } from "./comparison";
import type { Renames } from "./renames";

/**
 * Aligns two subtrees where a rename has changed more than the spelling of names: a string that mentions a renamed
 * symbol, or `x.Describe()` turned into `Texts.Describe(x)`; or where one of `aliases` gave way to its target. Gives the offset of the first other difference, if any.
 */
export function alignRenamed(
  trees: TreePair,
  before: number,
  after: number,
  renames: Renames | undefined,
  aliases: ReadonlySet<string>,
): Passage | number {
  const tokens = new Map<number, number>();
  const respellings: Respelling[] = [];
  const staticCalls: Pair<number>[] = [];
  const expansions: Pair<number>[] = [];
  const pending: Pair<number>[] = [{ before, after }];

  const alignAsCall = (nodes: Pair<number>): boolean => {
    const parts = renames && partsOfStaticCall(trees, nodes);
    if (!parts) return false;
    staticCalls.push(nodes);
    pending.push(...parts);
    return true;
  };

  const alignByChildren = (nodes: Pair<number>): boolean => {
    const kinds = [trees.before.kind(nodes.before), trees.after.kind(nodes.after)];
    if (kinds[0] !== kinds[1] && !kinds.every((kind) => NAME_PATTERNS.includes(kind))) return false;
    const children = inStep(trees.before.children(nodes.before), trees.after.children(nodes.after));
    const own = inStep(ownTokens(trees.before, nodes.before), ownTokens(trees.after, nodes.after));
    if (!children || !own) return false;
    const differing = own.filter((pair) => !areTokensEqual(trees, pair.before, pair.after));
    const declared = differing.filter((pair) => isDeclaredName(trees, pair));
    if (!differing.every((pair) => declared.includes(pair) || (renames && isMention(trees, pair, renames))))
      return false;
    for (const pair of declared) respellings.push({ before: [pair.before], after: [pair.after] });
    for (const pair of own) tokens.set(pair.before, pair.after);
    // `{global::A.B}` would start a format, so it gets brackets.
    const gainsBrackets = (pair: Pair<number>) =>
      kinds[0] === NodeKind.Interpolation && trees.before.kind(pair.before) !== NodeKind.Parenthesized;
    for (const pair of children) {
      pending.push(gainsBrackets(pair) ? { ...pair, after: withoutParentheses(trees.after, pair.after) } : pair);
    }
    return true;
  };

  // `Lists.List<Pair>` became `List<(int, int)>`.
  const alignAsGeneric = (nodes: Pair<number>): boolean => {
    const [old, now] = [partsOfGeneric(trees.before, nodes.before), partsOfGeneric(trees.after, nodes.after)];
    const typeArguments =
      old && now && old.parts.length !== now.parts.length && inStep(old.typeArguments, now.typeArguments);
    if (!typeArguments) return false;
    respellings.push({ before: old.parts, after: now.parts });
    pending.push(...typeArguments);
    return true;
  };

  for (let nodes = pending.pop(); nodes; nodes = pending.pop()) {
    const { before: tree } = trees;
    const head = headOf(tree, nodes.before);
    const isRewritten = head !== NONE && tree.nodeText(nodes.before) !== trees.after.nodeText(nodes.after);
    const isExpanded = isRewritten && tree.kind(head) === NodeKind.IdentifierName && aliases.has(tree.nodeName(head));
    if (isExpanded && head === nodes.before && isTypeOrName(trees.after, nodes.after)) {
      expansions.push(nodes);
      continue;
    }
    const areNames = head !== NONE && headOf(trees.after, nodes.after) !== NONE;
    if ((!areNames || isExpanded) && (alignAsCall(nodes) || alignByChildren(nodes))) continue;
    const passage = align(trees, nodes.before, nodes.after);
    // In `List<Items>`, a type argument may be the alias.
    if (
      typeof passage === "number" &&
      areNames &&
      aliases.size > 0 &&
      (alignAsGeneric(nodes) || alignByChildren(nodes))
    )
      continue;
    if (typeof passage === "number") return passage;
    respellings.push(...passage.respellings);
    forEachNamePair(trees, passage, (old, now) => tokens.set(trees.before.token(old), trees.after.token(now)));
  }
  return { before, after, respellings, tokens, staticCalls, expansions, attachments: [] };
}

/** Pairs the receiver with the first argument, and then the other arguments and the type arguments. */
function partsOfStaticCall({ before, after }: TreePair, call: Pair<number>): Pair<number>[] | undefined {
  if (before.kind(call.before) !== NodeKind.Invocation || after.kind(call.after) !== NodeKind.Invocation) return;
  const [old, now] = [before.firstChild(call.before), after.firstChild(call.after)];
  if (before.kind(old) !== NodeKind.MemberAccess || after.kind(now) !== NodeKind.MemberAccess) return;
  const [first, ...rest] = after.children(after.lastChild(call.after));
  const args = inStep(before.children(before.lastChild(call.before)), rest);
  const typeArguments = inStep(before.children(before.lastChild(old)), after.children(after.lastChild(now)));
  if (first === undefined || after.token(first) !== NONE || !args || !typeArguments) return;
  if (before.tokenKind(before.token(old)) !== TokenKind.Dot || isInConditionalChain(before, old)) return;
  const receiver = {
    before: withoutParentheses(before, before.firstChild(old)),
    after: withoutParentheses(after, after.firstChild(first)),
  };
  return [receiver, ...args, ...typeArguments];
}

/** `a?.b.M()` makes no call if `a` is null, and `C.M(a?.b)` does. */
function isInConditionalChain(tree: SyntaxTree, access: number): boolean {
  const links = [NodeKind.MemberAccess, NodeKind.ElementAccess, NodeKind.Invocation, NodeKind.PostfixUnary];
  for (let node = access; links.includes(tree.kind(node)); node = tree.firstChild(node)) {
    if (tree.hasModifier(node, Modifier.Conditional)) return true;
  }
  return false;
}

function withoutParentheses(tree: SyntaxTree, node: number): number {
  return tree.kind(node) === NodeKind.Parenthesized ? withoutParentheses(tree, tree.firstChild(node)) : node;
}

/** `case Items:` is a constant pattern, and `case List<Item>:` a type pattern. */
const NAME_PATTERNS = [NodeKind.ConstantPattern, NodeKind.TypePattern];

/** The first part of a dotted name, or NONE for any other node. */
function headOf(tree: SyntaxTree, node: number): number {
  let left = node;
  while (tree.kind(left) === NodeKind.MemberAccess || tree.kind(left) === NodeKind.QualifiedName)
    left = tree.firstChild(left);
  return isName(tree.kind(left)) ? left : NONE;
}

/** For a dotted name whose last part alone has type arguments: its identifiers' tokens, and those arguments. */
function partsOfGeneric(tree: SyntaxTree, node: number): { parts: number[]; typeArguments: number[] } | undefined {
  const last = tree.kind(node) === NodeKind.GenericName ? node : tree.lastChild(node);
  if (last === NONE || tree.kind(last) !== NodeKind.GenericName) return undefined;
  const parts = [];
  for (let token = tree.firstToken(node); token < tree.token(last); token += 2) {
    if (tree.tokenKind(token + 1) === TokenKind.Dot) parts.push(token);
    else if (tree.tokenKind(token + 1) !== TokenKind.ColonColon) return undefined;
  }
  return { parts: [...parts, tree.token(last)], typeArguments: tree.children(last) };
}

function isTypeOrName(tree: SyntaxTree, node: number): boolean {
  return isType(tree.kind(node)) || headOf(tree, node) !== NONE;
}

/** Whether it may be renamed is for the check of respellings to say. */
function isDeclaredName({ before, after }: TreePair, tokens: Pair<number>): boolean {
  const isOwn = (tree: SyntaxTree, token: number) =>
    tree.tokenKind(token) === TokenKind.Identifier && tree.token(tree.owner(token)) === token;
  return isOwn(before, tokens.before) && isOwn(after, tokens.after);
}

/** Two strings that differ only in the words of renamed symbols. */
function isMention({ before, after }: TreePair, tokens: Pair<number>, { words }: Renames): boolean {
  const kind = before.tokenKind(tokens.before);
  if (kind !== TokenKind.StringLiteral && kind !== TokenKind.InterpolatedText) return false;
  // The URI of a XAML file that follows its class ignores case.
  const isFileName = (word: string, after: string) =>
    /^a?xaml/i.test(after) && [...words].some((one) => `${one}.`.toLowerCase() === word.toLowerCase());
  // In `Logging__LogLevel__Shop.Cart`, the name starts after the setting's keys.
  const rest = (text: string) =>
    text
      .replace(/(__[A-Za-z\d]+)+__/g, "$& ")
      .replace(/[\p{L}\p{N}_]+\.?/gu, (word, at: number, whole: string) =>
        words.has(word.replace(".", "")) || isFileName(word, whole.slice(at + word.length)) ? "" : word,
      );
  return (
    kind === after.tokenKind(tokens.after) &&
    rest(before.tokenText(tokens.before)) === rest(after.tokenText(tokens.after))
  );
}

/** Those that are in no child. */
function ownTokens(tree: SyntaxTree, node: number): number[] {
  const tokens = [];
  let token = tree.firstToken(node);
  for (const child of tree.children(node)) {
    while (token < tree.firstToken(child)) tokens.push(token++);
    token = Math.max(token, tree.lastToken(child) + 1);
  }
  while (token <= tree.lastToken(node)) tokens.push(token++);
  return tokens;
}

function inStep(old: readonly number[], now: readonly number[]): Pair<number>[] | undefined {
  return old.length === now.length ? old.map((before, index) => ({ before, after: now[index] })) : undefined;
}
