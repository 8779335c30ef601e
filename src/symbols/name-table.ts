import type { ProjectedSource } from "./inputs";
import type { Condition } from "../syntax";
import { append } from "../collections";
import { hashName, RowKind, type Outline } from "./outline";

export interface OutlinedFile {
  readonly path: string;
  readonly outline: Outline;
  /** Set for a markup file, whose own text is not C#. */
  readonly projected?: ProjectedSource;
  /** Set where a change gives the file another text than the disk has. */
  readonly readText?: () => string;
}

/** A row of a file's outline. */
export interface RowPlace {
  readonly file: OutlinedFile;
  readonly row: number;
}

export interface NamespaceHolder {
  readonly group: number;
  readonly condition: Condition;
  readonly isBare: boolean;
}

export interface NamespaceNode {
  readonly fullName: string;
  readonly parent: NamespaceNode | undefined;
  /** The groups that declare it or a namespace within it. */
  readonly holders: NamespaceHolder[];
}

/**
 * Every name in the workspace. Files enter in numbered groups (one DLL, or one project's sources), and a compilation
 * is a choice of groups, so nothing is merged for it. The table chains the hashes that the outlines already hold: no
 * name is decoded until it is asked for.
 */
export class NameTable {
  private groupCount = 0;
  private readonly files: OutlinedFile[] = [];
  private readonly namespacesByFullName = new Map<string, NamespaceNode>();
  private readonly namespacesByName = new Map<string, NamespaceNode[]>();
  private readonly longChains = new Map<number, { head: number; byGroup: Map<number, number[]> | undefined }>();
  /** Entry 0 is unused, and ends every chain. */
  private entryCount = 1;
  private entries = new Int32Array(INITIAL_CAPACITY * Entry.Size);
  private buckets = new Int32Array(INITIAL_CAPACITY);

  /** Returns the group's number. */
  addGroup(files: readonly OutlinedFile[]): number {
    const group = this.groupCount++;
    for (const file of files) {
      const { outline } = file;
      const fileNumber = this.files.push(file) - 1;
      for (let row = 0, count = outline.rowCount; row < count; row++) {
        const kind = outline.kind(row);
        if (kind > RowKind.BareNamespace) this.addEntry(outline.nameHash(row) + kind, group, fileNumber, row);
        else this.addNamespace(outline.name(row), group, outline.guard(row)?.condition ?? true, kind);
      }
    }
    return group;
  }

  /** The groups that may have such a row. Rarely, one has only another name with the same hash. */
  groupsWith(name: string, kind: RowKind): Iterable<number> {
    return this.entriesByGroup(hashName(name) + kind)?.keys() ?? NO_ENTRIES;
  }

  /** In the order of the group's files and their rows. */
  rowsOf(name: string, kind: RowKind, group: number): RowPlace[] {
    const places: RowPlace[] = [];
    for (const at of this.entriesByGroup(hashName(name) + kind)?.get(group) ?? NO_ENTRIES) {
      const file = this.files[this.entries[at + Entry.File]];
      const row = this.entries[at + Entry.Row];
      if (file.outline.kind(row) === kind && file.outline.name(row) === name) places.push({ file, row });
    }
    return places.reverse();
  }

  /** By their last part. */
  namespacesNamed(name: string): readonly NamespaceNode[] | undefined {
    return this.namespacesByName.get(name);
  }

  /** A long chain is sorted out once. Chains grow at the head, so only that part is walked again. */
  private entriesByGroup(key: number): Map<number, number[]> | undefined {
    const { entries } = this;
    const head = this.buckets[key & (this.buckets.length - 1)];
    if (head === 0) return undefined;
    const known = this.longChains.get(key);
    let byGroup = known?.byGroup;
    let length = 0;
    for (let at = head; at > (known?.head ?? 0); at = entries[at + Entry.Next], length++) {
      if (entries[at + Entry.Key] === key) append((byGroup ??= new Map()), entries[at + Entry.Group], at);
    }
    if (length > (known ? 0 : LONG_CHAIN)) this.longChains.set(key, { head, byGroup });
    return byGroup;
  }

  private addEntry(key: number, group: number, file: number, row: number): void {
    if (this.entryCount === this.buckets.length) this.grow();
    const { entries } = this;
    const at = this.entryCount++ * Entry.Size;
    entries[at + Entry.Key] = key;
    entries[at + Entry.Group] = group;
    entries[at + Entry.File] = file;
    entries[at + Entry.Row] = row;
    this.link(at);
  }

  private link(at: number): void {
    const bucket = this.entries[at + Entry.Key] & (this.buckets.length - 1);
    this.entries[at + Entry.Next] = this.buckets[bucket];
    this.buckets[bucket] = at;
  }

  private grow(): void {
    const old = this.entries;
    this.entries = new Int32Array(old.length * 2);
    this.entries.set(old);
    this.buckets = new Int32Array(this.buckets.length * 2);
    for (let at = Entry.Size; at < old.length; at += Entry.Size) this.link(at);
  }

  private addNamespace(fullName: string, group: number, condition: Condition, kind: RowKind): void {
    let holder: NamespaceHolder | undefined;
    for (let node: NamespaceNode | undefined = this.namespaceNode(fullName); node; node = node.parent) {
      const last: NamespaceHolder | undefined = node.holders[node.holders.length - 1];
      if (last?.group === group && last.condition === true && !last.isBare) return;
      node.holders.push((holder ??= { group, condition, isBare: kind === RowKind.BareNamespace }));
    }
  }

  private namespaceNode(fullName: string): NamespaceNode {
    let node = this.namespacesByFullName.get(fullName);
    if (node) return node;
    const missing = [fullName];
    for (let end = fullName.lastIndexOf("."); end > 0; end = fullName.lastIndexOf(".", end - 1)) {
      const prefix = fullName.slice(0, end);
      if ((node = this.namespacesByFullName.get(prefix))) break;
      missing.push(prefix);
    }
    for (let index = missing.length - 1; index >= 0; index--) {
      const name = missing[index].slice(node ? node.fullName.length + 1 : 0);
      node = { fullName: missing[index], parent: node, holders: [] };
      this.namespacesByFullName.set(node.fullName, node);
      append(this.namespacesByName, name, node);
    }
    return node as NamespaceNode;
  }
}

enum Entry {
  Key,
  Next,
  Group,
  File,
  Row,
  Size,
}

const LONG_CHAIN = 16;
const NO_ENTRIES: readonly number[] = [];
/** A power of two, with room for a framework and some packages. */
const INITIAL_CAPACITY = 1 << 16;
