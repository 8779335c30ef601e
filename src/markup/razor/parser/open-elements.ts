import type { RazorBranch } from "../tree";
import type { Cursor } from "./cursor";

/** The elements of one stretch of markup that wait for their end tags. */
export class OpenElements {
  private readonly stack: { readonly key: string; readonly index: number }[] = [];
  /** So that a stray end tag costs no search. */
  private readonly counts = new Map<string, number>();

  constructor(private readonly cursor: Cursor) {}

  get isEmpty(): boolean {
    return this.stack.length === 0;
  }

  /** `index` is that of an element among the cursor's nodes, which so far holds only its start tag. */
  open(name: string, index: number): void {
    const key = name.toLowerCase();
    this.stack.push({ key, index });
    this.counts.set(key, (this.counts.get(key) ?? 0) + 1);
  }

  /** After an end tag. Elements that were opened since its start tag stay without content. */
  close(name: string): boolean {
    const key = name.toLowerCase();
    if (!this.counts.get(key)) return false;
    for (let top = this.stack.pop(); top; top = this.stack.pop()) {
      this.counts.set(top.key, (this.counts.get(top.key) ?? 0) - 1);
      if (top.key !== key) continue;
      const { nodes } = this.cursor;
      const element = nodes[top.index] as RazorBranch;
      nodes[top.index] = element.children[0];
      this.cursor.wrap("element", top.index, element.name);
      break;
    }
    return true;
  }
}
