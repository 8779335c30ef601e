import { splitNamespace } from "../binding/full-names";
import type { SymbolRename, TypeName } from "../changes/change-set";
import { append } from "../collections";
import type { TypeSymbol } from "../symbols/model";

/** Gives the names that symbols are meant to have after a change. */
export class Renames {
  /** Every identifier that a rename takes away or brings. */
  readonly words = new Set<string>();
  private readonly namespaces = new Map<string, readonly string[]>();
  private readonly types = new Map<string, { from: TypeName; to: TypeName }[]>();

  constructor(readonly list: readonly SymbolRename[] = []) {
    for (const rename of list) {
      if (rename.kind === "namespace") this.namespaces.set(rename.from.join("."), rename.to);
      else append(this.types, writeTypeName(rename.from), rename);
      const sides = rename.kind === "namespace" ? [rename.from, rename.to] : [rename.from, rename.to].map(wordsOf);
      for (const word of sides.flat()) this.words.add(word);
    }
  }

  get isEmpty(): boolean {
    return this.list.length === 0;
  }

  /** Where the repository's part of a namespace goes. The rename that names most of it decides. */
  ofNamespace(fullName: string): string {
    const parts = splitNamespace(fullName);
    for (let length = parts.length; length >= 0; length--) {
      const to = this.namespaces.get(parts.slice(0, length).join("."));
      if (to) return [...to, ...parts.slice(length)].join(".");
    }
    return fullName;
  }

  ofType(type: TypeSymbol): TypeName {
    const own = nameOfType(type);
    if (this.isEmpty || !isInSource(type)) return own;
    const isThisOne = ({ declaredIn }: TypeName) => declaredIn === undefined || declaredIn === type.place().path;
    const rename = this.types.get(writeTypeName(own))?.find(({ from }) => isThisOne(from));
    if (rename) return rename.to;
    if (!type.containingType) return { ...own, namespace: splitNamespace(this.ofNamespace(type.namespace)) };
    const outer = this.ofType(type.containingType);
    return { namespace: outer.namespace, path: [...outer.path, { name: type.name, arity: type.arity }] };
  }
}

export function nameOfType({ name, arity, namespace, containingType }: TypeSymbol): TypeName {
  const outer = containingType ? nameOfType(containingType).path : [];
  return { namespace: splitNamespace(namespace), path: [...outer, { name, arity }] };
}

/** As metadata has it: ``Shop.Box`1+Lid``. */
export function writeTypeName({ namespace, path }: TypeName): string {
  const types = path.map(({ name, arity }) => (arity === 0 ? name : `${name}\`${arity}`));
  return [...namespace, types.join("+")].join(".");
}

export function isInSource(type: TypeSymbol): boolean {
  return type.place().line !== undefined;
}

function wordsOf({ namespace, path }: TypeName): string[] {
  return [...namespace, ...path.map(({ name }) => name)];
}
