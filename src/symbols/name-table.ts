import type { Condition } from "../syntax";
import { append } from "./collections";
import { hashName, RowKind, type Outline } from "./outline";

export interface OutlinedFile {
  readonly path: string;
  readonly outline: Outline;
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
  groupsWith(name: string, kind: RowKind): number[] {
    const { entries } = this;
    const key = hashName(name) + kind;
    const groups: number[] = [];
    let previous = -1;
    for (let at = this.buckets[key & (this.buckets.length - 1)]; at !== 0; at = entries[at + Entry.Next]) {
      if (entries[at + Entry.Key] !== key || entries[at + Entry.Group] === previous) continue;
      groups.push((previous = entries[at + Entry.Group]));
    }
    return groups;
  }

  /** In the order of the group's files and their rows. */
  rowsOf(name: string, kind: RowKind, group: number): RowPlace[] {
    const { entries } = this;
    const key = hashName(name) + kind;
    const places: RowPlace[] = [];
    for (let at = this.buckets[key & (this.buckets.length - 1)]; at !== 0; at = entries[at + Entry.Next]) {
      if (entries[at + Entry.Group] !== group || entries[at + Entry.Key] !== key) continue;
      const file = this.files[entries[at + Entry.File]];
      const row = entries[at + Entry.Row];
      if (file.outline.kind(row) === kind && file.outline.name(row) === name) places.push({ file, row });
    }
    return places.reverse();
  }

  /** By their last part. */
  namespacesNamed(name: string): readonly NamespaceNode[] | undefined {
    return this.namespacesByName.get(name);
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
      const last = node.holders.at(-1);
      if (last?.group === group && last.condition === true && !last.isBare) return;
      node.holders.push((holder ??= { group, condition, isBare: kind === RowKind.BareNamespace }));
    }
  }

  private namespaceNode(fullName: string): NamespaceNode {
    const known = this.namespacesByFullName.get(fullName);
    if (known) return known;
    let parent: NamespaceNode | undefined;
    for (const name of fullName.split(".")) {
      const prefix: string = parent ? `${parent.fullName}.${name}` : name;
      let node = this.namespacesByFullName.get(prefix);
      if (!node) {
        node = { fullName: prefix, parent, holders: [] };
        this.namespacesByFullName.set(prefix, node);
        append(this.namespacesByName, name, node);
      }
      parent = node;
    }
    return parent as NamespaceNode;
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

/** A power of two, with room for a framework and some packages. */
const INITIAL_CAPACITY = 1 << 15;
