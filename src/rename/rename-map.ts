import { joinNames } from "../binding/meaning";
import type { SymbolRename, TypeName } from "../changes/change-set";
import { append, distinct, remember } from "../collections";
import type { TypeSymbol } from "../symbols/model";
import { parentOf, partsOf } from "./dotted-names";

/** A type's own name, and the namespace of its outermost type. */
export interface NewName {
  readonly namespace: string;
  readonly name: string;
}

type TypeRename = Extract<SymbolRename, { kind: "type" }>;

/** What each namespace and type is called after some renames. All of them hold at once, and the most specific wins. */
export class RenameMap {
  private readonly namespaces = new Map<string, string>();
  private readonly types = new Map<string, TypeRename[]>();
  private readonly formerNames = new Map<string, string[]>();
  private readonly nestedNames = new Set<string>();
  private readonly known = new WeakMap<TypeSymbol, NewName>();
  private readonly knownNamespaces = new Map<string, string>();

  constructor(
    readonly renames: readonly SymbolRename[],
    /** Whether the types that a file declares are the repository's own. No others move. */
    readonly isOwnFile: (path: string) => boolean,
  ) {
    for (const rename of renames) {
      if (rename.kind === "namespace") {
        this.namespaces.set(rename.from.join("."), rename.to.join("."));
        continue;
      }
      append(this.types, metadataNameOf(rename.from), rename);
      const [from, to] = [rename.from, rename.to].map(({ path }) => path[path.length - 1].name);
      if (from === to) continue;
      this.formerNames.set(to, distinct([...this.formerNamesOf(to), from]));
      if (rename.from.path.length > 1) this.nestedNames.add(from).add(to);
    }
  }

  /** Where the repository's part of a namespace goes, but for types that are renamed themselves. */
  namespaceFor(namespace: string): string {
    return remember(this.knownNamespaces, namespace, () => {
      for (let outer = namespace; outer !== ""; outer = parentOf(outer)) {
        const renamed = this.namespaces.get(outer);
        if (renamed !== undefined) return renamed + namespace.slice(outer.length);
      }
      return namespace;
    });
  }

  /** For a type that the repository declares. */
  nameOfDeclared(type: TypeName): NewName {
    const namespace = type.namespace.join(".");
    const outermost = this.renameOf(metadataNameOf({ ...type, path: type.path.slice(0, 1) }), type.declaredIn);
    const own = type.path.length === 1 ? outermost : this.renameOf(metadataNameOf(type), type.declaredIn);
    return {
      namespace: outermost ? outermost.to.namespace.join(".") : this.namespaceFor(namespace),
      name: (own?.to ?? type).path[type.path.length - 1].name,
    };
  }

  /** The same in full, with the new names of the types around it. */
  typeNameOf(type: TypeName): TypeName {
    const path = type.path.map(({ arity }, index) => {
      return { name: this.nameOfDeclared({ ...type, path: type.path.slice(0, index + 1) }).name, arity };
    });
    return { namespace: partsOf(this.nameOfDeclared(type).namespace), path };
  }

  /** For a top-level type that the repository declares. */
  typeNamed(namespace: string, name: string, arity = 0, declaredIn?: string): NewName {
    return this.nameOfDeclared({ namespace: partsOf(namespace), path: [{ name, arity }], declaredIn });
  }

  nameOf(type: TypeSymbol): NewName {
    let name = this.known.get(type);
    if (name) return name;
    const { path } = type.place();
    name = this.isOwnFile(path) ? this.nameOfDeclared({ ...typeNameOf(type), declaredIn: path }) : type;
    this.known.set(type, name);
    return name;
  }

  /** The identifiers from the root to a type. Undefined for a type within a generic one, which needs more. */
  pathOf(type: TypeSymbol): string[] | undefined {
    const { namespace, name } = this.nameOf(type);
    const { containingType } = type;
    if (!containingType) return [...partsOf(namespace), name];
    return containingType.arity === 0 ? this.pathOf(containingType)?.concat(name) : undefined;
  }

  /** The other simple names of the types that come to bear this one. */
  formerNamesOf(name: string): readonly string[] {
    return this.formerNames.get(name) ?? [];
  }

  /** Whether any type gets another simple name. */
  get renamesTypes(): boolean {
    return this.formerNames.size > 0;
  }

  /** Whether a nested type loses or gets this name. */
  isNestedName(name: string): boolean {
    return this.nestedNames.has(name);
  }

  private renameOf(metadataName: string, path: string | undefined): TypeRename | undefined {
    return this.types
      .get(metadataName)
      ?.find(({ from }) => from.declaredIn === undefined || path === undefined || from.declaredIn === path);
  }
}

/** Such as ``Shop.Box`1+Lid``. */
export function metadataNameOf({ namespace, path }: TypeName, separator = "+"): string {
  const types = path.map(({ name, arity }) => (arity === 0 ? name : `${name}\`${arity}`));
  return joinNames(namespace.join("."), types.join(separator));
}

/** As the command line takes it: ``Shop.Box`1.Lid``. */
export function fullNameOf(type: TypeName): string {
  return metadataNameOf(type, ".");
}

function typeNameOf({ containingType, namespace, name, arity }: TypeSymbol): TypeName {
  const outer = containingType ? typeNameOf(containingType) : { namespace: partsOf(namespace), path: [] };
  return { namespace: outer.namespace, path: [...outer.path, { name, arity }] };
}
