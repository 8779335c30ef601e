import { LineMap } from "../text/line-map";
import type { Directive } from "./directives";
import { NONE, NodeKind, TokenKind, type Modifier } from "./kinds";
import { NodeField, TokenField } from "./storage";

export interface ParseError {
  offset: number;
  message: string;
}

export interface TreeStorage {
  readonly tokens: Int32Array;
  readonly nodes: Int32Array;
  readonly names: readonly string[];
}

/**
 * A parsed file. Nodes and tokens are integers, NONE for none. Tokens are numbered in source order and end with
 * EndOfFile. Nodes are numbered children first, so the subtree of `node` is the range `firstDescendant(node)..node`:
 * a plain loop visits it without recursion. Chains such as `a + b + ...`, `a.b().c()...` and `else if` make trees
 * deeper than the call stack, so a recursive walker must loop along those.
 */
export class SyntaxTree {
  readonly tokenCount: number;
  readonly nodeCount: number;
  readonly root: number;
  /** For `Attachment`. */
  readonly attachments: unknown[] = [];
  private kindsPresent: Uint8Array | undefined;
  private distinctNames: Set<string> | undefined;
  private lineMap: LineMap | undefined;

  constructor(
    readonly text: string,
    private readonly tokens: Int32Array,
    private readonly nodes: Int32Array,
    private readonly names: readonly string[],
    /** Every `#` line in source order, those in disabled text too. */
    readonly directives: readonly Directive[],
    /** In source order. */
    readonly errors: readonly ParseError[],
  ) {
    this.tokenCount = tokens.length / TokenField.Count;
    this.nodeCount = nodes.length / NodeField.Count;
    this.root = this.nodeCount - 1;
  }

  /** For the parser alone. */
  get storage(): TreeStorage {
    return { tokens: this.tokens, nodes: this.nodes, names: this.names };
  }

  get lines(): LineMap {
    return (this.lineMap ??= new LineMap(this.text));
  }

  kind(node: number): NodeKind {
    return this.nodes[node * NodeField.Count + NodeField.Kind];
  }

  parent(node: number): number {
    return this.nodes[node * NodeField.Count + NodeField.Parent];
  }

  firstChild(node: number): number {
    return this.nodes[node * NodeField.Count + NodeField.FirstChild];
  }

  lastChild(node: number): number {
    return this.firstChild(node) === NONE ? NONE : node - 1;
  }

  nextSibling(node: number): number {
    return this.nodes[node * NodeField.Count + NodeField.NextSibling];
  }

  /** The lowest-numbered node of the subtree; `node` itself if it has no children. */
  firstDescendant(node: number): number {
    return this.nodes[node * NodeField.Count + NodeField.FirstDescendant];
  }

  children(node: number): number[] {
    const children = [];
    for (let child = this.firstChild(node); child !== NONE; child = this.nextSibling(child)) children.push(child);
    return children;
  }

  /** The first child of that kind. */
  child(node: number, kind: NodeKind): number {
    let child = this.firstChild(node);
    while (child !== NONE && this.kind(child) !== kind) child = this.nextSibling(child);
    return child;
  }

  childrenOfKind(node: number, kind: NodeKind): number[] {
    return this.children(node).filter((child) => this.kind(child) === kind);
  }

  /** The first child that is a type: what a method returns, a parameter's type, and so on. */
  typeChild(node: number): number {
    for (let child = this.firstChild(node); child !== NONE; child = this.nextSibling(child)) {
      const kind = this.kind(child);
      if (kind >= NodeKind.IdentifierName && kind <= NodeKind.OmittedType) return child;
    }
    return NONE;
  }

  /** The node's own token (its name, operator or keyword), as NodeKind lists after `@`. */
  token(node: number): number {
    return this.nodes[node * NodeField.Count + NodeField.MainToken];
  }

  /** The `name` of the node's own token, or "" if it has none. */
  nodeName(node: number): string {
    const token = this.token(node);
    return token === NONE ? "" : this.name(token);
  }

  modifiers(node: number): Modifier {
    return this.nodes[node * NodeField.Count + NodeField.Modifiers];
  }

  hasModifier(node: number, anyOf: Modifier): boolean {
    return (this.modifiers(node) & anyOf) !== 0;
  }

  firstToken(node: number): number {
    return this.nodes[node * NodeField.Count + NodeField.FirstToken];
  }

  /** One less than `firstToken` if the node has no tokens. */
  lastToken(node: number): number {
    return this.nodes[node * NodeField.Count + NodeField.LastToken];
  }

  /** Offsets leave out the trivia around the node. */
  start(node: number): number {
    return this.tokenStart(this.firstToken(node));
  }

  end(node: number): number {
    const last = this.lastToken(node);
    return last < this.firstToken(node) ? this.start(node) : this.tokenEnd(last);
  }

  nodeText(node: number): string {
    return this.text.slice(this.start(node), this.end(node));
  }

  /** The number of dimensions of an ArrayRank. */
  rank(node: number): number {
    const sizes = this.children(node).length;
    return sizes > 0 ? sizes : this.lastToken(node) - this.firstToken(node);
  }

  /** The operator of a Binary, Assignment, unary, Operator or CrefOperator node, with `>>`, `>>>=`... joined. */
  operatorText(node: number): string {
    let token = this.token(node);
    let text = this.tokenText(token);
    while (this.tokenKind(token) === TokenKind.Greater && this.tokenStart(token + 1) === this.tokenEnd(token)) {
      const next = this.tokenKind(++token);
      if (next === TokenKind.Greater || next === TokenKind.GreaterEquals) text += this.tokenText(token);
    }
    return text;
  }

  /** Whether any node has that kind. */
  contains(kind: NodeKind): boolean {
    if (!this.kindsPresent) {
      this.kindsPresent = new Uint8Array(256);
      for (let node = 0; node < this.nodeCount; node++) this.kindsPresent[this.kind(node)] = 1;
    }
    return this.kindsPresent[kind] === 1;
  }

  tokenKind(token: number): TokenKind {
    return this.tokens[token * TokenField.Count + TokenField.Kind];
  }

  tokenStart(token: number): number {
    return this.tokens[token * TokenField.Count + TokenField.Start];
  }

  tokenEnd(token: number): number {
    return this.tokens[token * TokenField.Count + TokenField.End];
  }

  tokenText(token: number): string {
    return this.text.slice(this.tokenStart(token), this.tokenEnd(token));
  }

  /** An identifier's interned value: no `@`, escapes decoded, formatting characters dropped. Of other tokens, the text. */
  name(token: number): string {
    if (this.tokenKind(token) !== TokenKind.Identifier) return this.tokenText(token);
    return this.names[this.tokens[token * TokenField.Count + TokenField.Value] >> 1];
  }

  /** Whether an identifier is written with `@` or an escape, so that it is not a contextual keyword. */
  isEscaped(token: number): boolean {
    return (this.tokens[token * TokenField.Count + TokenField.Value] & 1) === 1;
  }

  /** The distinct values of the identifier tokens. Crefs have a tree of their own. */
  identifierNames(): ReadonlySet<string> {
    if (this.distinctNames) return this.distinctNames;
    const names = new Set<string>();
    for (let token = 0; token < this.tokenCount; token++) {
      if (this.tokenKind(token) === TokenKind.Identifier) names.add(this.name(token));
    }
    return (this.distinctNames = names);
  }

  /** The first token that ends after `offset`: the one that holds it, or else the next. */
  tokenAt(offset: number): number {
    let low = 0;
    let high = this.tokenCount - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.tokenEnd(middle) > offset) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** The innermost node that holds the token. */
  owner(token: number): number {
    // Nodes end in order. The first that reaches the token holds it, or is the first of what follows it in its owner.
    let low = 0;
    let high = this.root;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.lastToken(middle) >= token) high = middle;
      else low = middle + 1;
    }
    while (low !== this.root && this.firstToken(low) > token) low = this.parent(low);
    return low;
  }
}
