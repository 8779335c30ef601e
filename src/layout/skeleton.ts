import { Modifier, NONE, NodeKind, TokenKind, isNamespace, parse } from "../syntax";
import type { Directive as HashLine, SyntaxTree } from "../syntax";
import { countBefore } from "./lines";
import { findSharedBodies } from "./shared-bodies";

/** The directives and namespaces of a file in all of its trees at once, so that one set of edits serves them all. */
export interface Skeleton {
  readonly text: string;
  readonly trees: readonly SyntaxTree[];
  /** The tree whose `#` lines are the file's. Another may take a line of a dormant string for one. */
  readonly guardTree: SyntaxTree;
  readonly hashLines: readonly HashLine[];
  /** Text that no build compiles, such as that under `#if false`, each stretch parsed by itself. */
  readonly deadStretches: readonly { readonly start: number; readonly tree: SyntaxTree }[];
  readonly root: Container;
  /** In text order, like every list here. */
  readonly namespaces: readonly Container[];
  readonly directives: readonly Directive[];
}

/** The top level, or the body of a namespace declaration. */
export interface Container {
  readonly parent: Container | undefined;
  /** Several where `#if` chooses among headers. */
  readonly headers: NamespaceHeader[];
  /** Just after the `{` or `;`, or after the `#endif` that follows a choice among file-scoped headers. */
  readonly bodyStart: number;
  /** The `{`, or each header's `;`. */
  readonly openers: Span[];
  /** The `}`, with any `;` after it. Several where `#if` chooses among them. */
  readonly closers: Span[];
  readonly isFileScoped: boolean;
  readonly directives: Directive[];
  /** Types, statements and assembly attributes; not namespaces. */
  readonly members: Member[];
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** From the keyword to the end of the name. */
export interface NamespaceHeader extends Span {
  readonly fullName: string;
}

export interface Member extends Span {
  readonly kind: "type" | "attribute" | "statement";
}

/** A using directive or an extern alias. */
export interface Directive extends Span {
  readonly kind: "extern" | "namespace" | "static" | "alias";
  readonly isGlobal: boolean;
  /** The name that an alias or an extern alias declares; "" for the others. */
  readonly alias: string;
  /** As written. */
  readonly target: string;
  readonly scope: Container;
  readonly isDead: boolean;
  /** An `#if` cuts through it, or decides which scope it is in. */
  isSplit: boolean;
}

export function skeletonOf(trees: readonly SyntaxTree[]): Skeleton {
  const guardTree = trees.reduce((best, tree) => (tree.directives.length < best.directives.length ? tree : best));
  const root = newScope(undefined, 0, false);
  const found: Found = {
    scopes: new Map(),
    directives: new Map(),
    seen: new Map(),
    sharedBodies: findSharedBodies(trees, guardTree),
  };
  // Trees with a namespace first, so that those without one find its scope.
  const hasHeader = (tree: SyntaxTree) => +(tree.child(tree.root, NodeKind.FileScopedNamespace) !== NONE);
  for (const tree of trees.toSorted((a, b) => hasHeader(b) - hasHeader(a)))
    addChildren(tree, tree.root, root, "", found);

  const namespaces = [...found.scopes.values()].sort((a, b) => a.bodyStart - b.bodyStart);
  for (const scope of [root, ...namespaces]) {
    for (const list of [scope.headers, scope.openers, scope.closers, scope.members]) list.sort(byStart);
  }
  const deadStretches = findDeadStretches(trees, guardTree);
  const directives = [...found.directives.values(), ...findDeadDirectives(deadStretches, root, namespaces)];
  directives.sort(byStart);
  markSplitDirectives(directives, guardTree.directives);
  for (const directive of directives) directive.scope.directives.push(directive);
  const { text, directives: hashLines } = guardTree;
  return { text, trees, guardTree, hashLines, deadStretches, root, namespaces, directives };
}

export function textOf({ text }: Skeleton, span: Span): string {
  return text.slice(span.start, span.end);
}

/** Whether it is an ordinary using directive: neither `global` nor an extern alias. */
export function isLocalUsing(directive: Directive): boolean {
  return directive.kind !== "extern" && !directive.isGlobal;
}

/** Whether an identifier stands in the directive's target. */
export function mentions({ target }: Directive, name: string): boolean {
  return target.split(/[^\p{L}\p{N}_]/u).includes(name);
}

export function byStart(a: Span, b: Span): number {
  return a.start - b.start;
}

interface Found {
  readonly scopes: Map<number, Container>;
  readonly directives: Map<number, Directive>;
  readonly seen: Map<Span[], Set<number>>;
  readonly sharedBodies: ReadonlyMap<number, number>;
}

function newScope(parent: Container | undefined, bodyStart: number, isFileScoped: boolean): Container {
  return { parent, headers: [], bodyStart, openers: [], closers: [], isFileScoped, directives: [], members: [] };
}

function addChildren(tree: SyntaxTree, node: number, owner: Container, fullName: string, found: Found): void {
  // In a build that chooses none of the headers, what follows them still has the place of their body.
  const [sharedStart] = owner.parent ? [] : found.sharedBodies.values();
  const first = tree.firstChild(node);
  for (let child = owner.parent ? tree.nextSibling(first) : first; child !== NONE; child = tree.nextSibling(child)) {
    const kind = tree.kind(child);
    const scope = tree.start(child) > sharedStart ? found.scopes.get(sharedStart)! : owner;
    if (isDirectiveKind(kind)) addDirective(directiveOf(tree, child, scope, 0, false), found);
    else if (isNamespace(kind)) addNamespace(tree, child, scope, fullName, found);
    else addOnce(scope.members, { start: tree.start(child), end: tree.end(child), kind: memberKind(kind) }, found);
  }
}

function addDirective(directive: Directive, found: Found): void {
  const known = found.directives.get(directive.start);
  if (!known) found.directives.set(directive.start, directive);
  else if (known.scope !== directive.scope || known.end !== directive.end) known.isSplit = true;
}

function addNamespace(tree: SyntaxTree, node: number, parent: Container, outerName: string, found: Found): void {
  const name = tree.firstChild(node);
  if (name === NONE || tree.token(node) === NONE) return;
  const opener = { start: tree.tokenStart(tree.token(node)), end: tree.tokenEnd(tree.token(node)) };
  const bodyStart = found.sharedBodies.get(opener.start) ?? opener.end;
  const isFileScoped = tree.kind(node) === NodeKind.FileScopedNamespace;
  const scope = found.scopes.get(bodyStart) ?? newScope(parent, bodyStart, isFileScoped);
  found.scopes.set(bodyStart, scope);
  addOnce(scope.openers, opener, found);

  let fullName = outerName;
  for (let token = tree.firstToken(name); token <= tree.lastToken(name); token++) {
    if (tree.tokenKind(token) === TokenKind.Identifier) fullName += (fullName && ".") + tree.name(token);
  }
  addOnce(scope.headers, { start: tree.start(node), end: tree.end(name), fullName }, found);

  const last = tree.lastToken(node);
  const brace = tree.tokenKind(last) === TokenKind.Semicolon ? last - 1 : last;
  if (!isFileScoped && tree.tokenKind(brace) === TokenKind.CloseBrace) {
    addOnce(scope.closers, { start: tree.tokenStart(brace), end: tree.tokenEnd(last) }, found);
  }
  addChildren(tree, node, scope, fullName, found);
}

function addOnce<T extends Span>(list: T[], span: T, { seen }: Found): void {
  const starts = seen.get(list) ?? new Set();
  seen.set(list, starts);
  if (!starts.has(span.start)) list.push(span);
  starts.add(span.start);
}

function isDirectiveKind(kind: NodeKind): boolean {
  return kind === NodeKind.UsingDirective || kind === NodeKind.ExternAlias;
}

function memberKind(kind: NodeKind): Member["kind"] {
  if (kind === NodeKind.AttributeList) return "attribute";
  return kind === NodeKind.GlobalStatement ? "statement" : "type";
}

function directiveOf(tree: SyntaxTree, node: number, scope: Container, shift: number, isDead: boolean): Directive {
  const target = tree.typeChild(node);
  return {
    start: tree.start(node) + shift,
    end: tree.end(node) + shift,
    kind: directiveKind(tree, node),
    isGlobal: tree.hasModifier(node, Modifier.Global),
    alias: tree.nodeName(node),
    target: target === NONE ? "" : tree.nodeText(target),
    scope,
    isDead,
    isSplit: false,
  };
}

function directiveKind(tree: SyntaxTree, node: number): Directive["kind"] {
  if (tree.kind(node) === NodeKind.ExternAlias) return "extern";
  if (tree.token(node) !== NONE) return "alias";
  return tree.hasModifier(node, Modifier.Static) ? "static" : "namespace";
}

function findDeadStretches(trees: readonly SyntaxTree[], { text, directives }: SyntaxTree): Skeleton["deadStretches"] {
  const liveAfter = new Set<number>();
  for (const tree of trees) for (const line of tree.directives) if (line.liveAfter) liveAfter.add(line.start);
  return directives.flatMap(({ start, end }, index) =>
    liveAfter.has(start) ? [] : [{ start: end, tree: parse(text.slice(end, directives[index + 1]?.start)) }],
  );
}

/** Those that would be directives of a scope if their branch came alive: no code, dead or live, stands before them. */
function findDeadDirectives(
  stretches: Skeleton["deadStretches"],
  root: Container,
  namespaces: Container[],
): Directive[] {
  const directives = [];
  const blocked = new Set<Container>();
  for (const { start, tree } of stretches) {
    const scope = namespaces.findLast((namespace) => namespace.bodyStart <= start) ?? root;
    const nodes = tree.children(tree.root);
    const followsCode = scope.members[0]?.start < start || scope.closers[0]?.start < start;
    if (followsCode || tree.errors.length > 0 || !nodes.every((node) => isDirectiveKind(tree.kind(node)))) {
      blocked.add(scope);
    }
    if (!blocked.has(scope)) directives.push(...nodes.map((node) => directiveOf(tree, node, scope, start, true)));
  }
  return directives;
}

function markSplitDirectives(directives: readonly Directive[], hashLines: readonly HashLine[]): void {
  let previousEnd = 0;
  for (const directive of directives) {
    const holdsHashLine = countBefore(hashLines, directive.start) < countBefore(hashLines, directive.end);
    if (holdsHashLine || directive.start < previousEnd) directive.isSplit = true;
    previousEnd = Math.max(previousEnd, directive.end);
  }
}
