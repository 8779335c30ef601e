import {
  MAX_RAZOR_NESTING,
  type BranchKind,
  type LeafKind,
  type RazorBranch,
  type RazorKind,
  type RazorNode,
} from "../tree";
import { Lookahead } from "./lookahead";

export class RazorSyntaxError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

/** Moves through the text and builds the tree. Text that is passed over becomes a leaf, so none can be lost. */
export class Cursor {
  position = 0;
  /** Where the text starts that is in no node yet. */
  pending = 0;
  /** The children so far of the innermost open branch. */
  nodes: RazorNode[] = [];
  readonly lookahead: Lookahead;
  private passedOver: LeafKind = "text";
  private depth = 0;

  constructor(
    readonly text: string,
    readonly kind: RazorKind,
  ) {
    this.lookahead = new Lookahead(text);
  }

  get char(): string {
    return this.text.charAt(this.position);
  }

  get isAtEnd(): boolean {
    return this.position >= this.text.length;
  }

  isAt(word: string): boolean {
    return this.text.startsWith(word, this.position);
  }

  /** What a sticky pattern matches here, or the empty string. */
  peek(pattern: RegExp, from = this.position): string {
    pattern.lastIndex = from;
    return pattern.test(this.text) ? this.text.slice(from, pattern.lastIndex) : "";
  }

  skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    const isFound = pattern.test(this.text);
    if (isFound) this.position = pattern.lastIndex;
    return isFound;
  }

  skipWord(word: string): boolean {
    const isFound = this.isAt(word);
    if (isFound) this.position += word.length;
    return isFound;
  }

  /** Moves to the next match of a global pattern, or to the end. */
  skipTo(pattern: RegExp): void {
    pattern.lastIndex = this.position;
    this.position = pattern.exec(this.text)?.index ?? this.text.length;
  }

  /** Takes the next `length` characters as a leaf. */
  leaf(kind: LeafKind, length: number): void {
    this.leafOf(kind, () => (this.position += length));
  }

  /** Takes what `read` passes over as a leaf. */
  leafOf(kind: LeafKind, read: () => void): void {
    this.flush();
    read();
    this.flush(kind);
  }

  /** Takes what `read` reads as a branch. `read` may return the branch's name. */
  branch(kind: BranchKind, passedOver: LeafKind, read: () => string | void): RazorBranch {
    this.flush();
    const outer = { nodes: this.nodes, passedOver: this.passedOver };
    const start = this.position;
    this.nodes = [];
    this.passedOver = passedOver;
    const name = this.nested(read) ?? "";
    this.flush();
    const children = this.nodes;
    this.nodes = outer.nodes;
    this.passedOver = outer.passedOver;
    return this.add(kind, start, children, name);
  }

  /** Makes a branch of the nodes from `index` on. */
  wrap(kind: BranchKind, index: number, name: string): void {
    this.flush();
    const children = this.nodes.splice(index);
    this.add(kind, children[0].start, children, name);
  }

  nested<Result>(read: () => Result): Result {
    if (++this.depth > MAX_RAZOR_NESTING) this.fail(TOO_DEEP);
    const result = read();
    this.depth--;
    return result;
  }

  flush(kind = this.passedOver): void {
    if (this.pending < this.position) this.nodes.push({ kind, start: this.pending, end: this.position });
    this.pending = this.position;
  }

  /** At `@*`. */
  comment(): void {
    const end = this.text.indexOf("*@", this.position + 2);
    if (end < 0) this.fail("the comment is not closed with `*@`");
    this.leaf("comment", end + 2 - this.position);
  }

  fail(message: string, offset = this.position): never {
    throw new RazorSyntaxError(message, offset);
  }

  private add(kind: BranchKind, start: number, children: RazorNode[], name: string): RazorBranch {
    const height = 1 + children.reduce((most, child) => Math.max(most, child.children ? child.height : 0), 0);
    const branch = { kind, start, end: this.position, children, name, height };
    this.nodes.push(branch);
    if (height > MAX_RAZOR_NESTING) this.fail(TOO_DEEP, start);
    return branch;
  }
}

const TOO_DEEP = `code and elements nest deeper than the limit of ${MAX_RAZOR_NESTING}`;
