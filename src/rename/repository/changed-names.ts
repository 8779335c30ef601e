import { append, distinct } from "../../collections";
import type { Compilation } from "../../symbols/model";
import { isTopLevel, simpleNameOf, type TypeDeclaration } from "../declarations";
import { partsOf, prefixesOf } from "../dotted-names";
import type { Future } from "../future";
import { fullNameOf } from "../rename-map";
import type { Census } from "./census";

/** The start of a dotted name that stands for something of the repository's. */
export interface KnownName {
  /** How many parts it has. */
  readonly length: number;
  readonly from: string;
  readonly to: string;
  readonly types: readonly TypeDeclaration[];
}

/** The full names that a rename changes, for text that no compiler binds. */
export class ChangedNames {
  readonly movedTypes: readonly TypeDeclaration[];
  /** The identifiers that code must spell, or declare, to notice the rename. */
  readonly words = new Set<string>();
  /** Each changed name has one of these among its parts. */
  readonly oldWords = new Set<string>();
  private readonly types = new Map<string, TypeDeclaration[]>();
  private readonly namespaces: ReadonlySet<string>;
  private readonly compilations: readonly Compilation[];

  constructor(
    census: Census,
    private readonly future: Future,
  ) {
    const own = census.ownTypes();
    for (const type of own) append(this.types, withoutArity(fullNameOf(type)), type);
    this.movedTypes = own.filter((type) => this.newNameOf(type) !== fullNameOf(type));
    this.namespaces = new Set(census.ownNamespaces().flatMap(prefixesOf));
    this.compilations = census.projects.map((project) => census.snapshot.compilationsOf(project)[0]);
    for (const namespace of this.namespaces) this.addWords(namespace, future.newNameOf(namespace));
    for (const type of this.movedTypes) {
      const { namespace, name } = future.renames.nameOfDeclared(type);
      const [from, oldName] = [type.namespace.join("."), simpleNameOf(type)];
      this.addWords(from, namespace);
      if (name === oldName && !isTopLevel(type)) continue;
      for (const word of [oldName, name]) this.words.add(word).add(word.replace(/(?<=.)Attribute$/, ""));
      if (name !== oldName || future.newNameOf(from) === from) this.oldWords.add(oldName);
    }
  }

  newNameOf(type: TypeDeclaration): string {
    return fullNameOf(this.future.renames.typeNameOf(type));
  }

  isNamespace(name: string): boolean {
    return this.namespaces.has(name);
  }

  /** The longest start of `parts` that the repository declares, unless a library has the next part. Parts may have an arity. */
  knownStartOf(parts: readonly string[], isGeneric = false): KnownName | undefined {
    for (let length = parts.length; length > 0; length--) {
      const written = parts.slice(0, length).join(".");
      const from = withoutArity(written);
      const candidates = this.types.get(from) ?? [];
      const exact = candidates.filter((type) => fullNameOf(type) === written);
      const generic = candidates.filter(({ path }) => path[path.length - 1].arity > 0);
      const types =
        isGeneric && length === parts.length && generic.length > 0 ? generic : exact.length > 0 ? exact : candidates;
      if (types.length > 0) {
        const names = distinct(types.map((type) => withoutArity(this.newNameOf(type))));
        return { length, from, to: names.find((name) => name !== from) ?? from, types };
      }
      if (!this.namespaces.has(from)) continue;
      if (length < parts.length && this.isInLibrary(from, withoutArity(parts[length]))) return undefined;
      return { length, from, to: this.future.newNameOf(from), types };
    }
    return undefined;
  }

  private isInLibrary(namespace: string, name: string): boolean {
    return this.compilations.some((compilation) => {
      const { types, namespaceParents } = compilation.declared(name);
      return (
        namespaceParents.includes(namespace) ||
        types.some((type) => type.namespace === namespace && type.place().line === undefined)
      );
    });
  }

  private addWords(from: string, to: string): void {
    if (from === to) return;
    const [before, after] = [partsOf(from), partsOf(to)];
    const shared = before.findIndex((part, index) => part !== after[index]);
    const start = Math.max(0, Math.min(shared < 0 ? before.length : shared, before.length - 1, after.length - 1));
    for (const word of [...before.slice(start), ...after.slice(start)]) this.words.add(word);
    if (before.length > 0 && this.future.newNameOf(from) !== from) this.oldWords.add(before[start]);
  }
}

export function withoutArity(name: string): string {
  return name.replace(/`\d+/g, "");
}

/** A test for whether a text has one of some identifiers. */
export function hasAnyOf(words: ReadonlySet<string>): (text: string) => boolean {
  if (words.size <= FEW_WORDS) return (text) => [...words].some((word) => text.includes(word));
  return (text) => {
    for (const [word] of text.matchAll(/[\p{L}\p{N}_]+/gu)) if (words.has(word)) return true;
    return false;
  };
}

const FEW_WORDS = 12;
