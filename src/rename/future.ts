import { joinNames, type Meaning } from "../binding/meaning";
import { append, remember } from "../collections";
import type { AssemblySymbol, Compilation, TypeSymbol } from "../symbols/model";
import { Attachment } from "../syntax";
import { isTopLevel, simpleNameOf, type Declarations } from "./declarations";
import { lastPartOf, parentOf, prefixesOf } from "./dotted-names";
import type { RenameMap } from "./rename-map";

/** A top-level type, or an empty namespace declaration, which keeps the namespaces around it in existence. */
interface Resident {
  readonly path: string;
  readonly name: string | undefined;
  readonly from: string;
  readonly to: string;
}

/**
 * What each namespace will hold once the declarations are renamed. The answers are today's symbols, whose bases and
 * members therefore stay known, and no second index is needed.
 */
export class Future {
  /** The namespaces that gain or lose something, at any depth. */
  private readonly touched = new Set<string>();
  private readonly residents = new Map<string, Resident[]>();
  private readonly destinations = new Map<string, Set<string>>();
  private readonly existing = new Attachment<Compilation, Map<string, boolean>>();

  constructor(
    readonly renames: RenameMap,
    /** Those of every source, whether or not it is the repository's own. */
    declarations: Declarations,
    private readonly projects: ReadonlySet<string>,
  ) {
    const residents = residentsOf(declarations, renames);
    for (const { name, from, to } of residents) {
      if (name !== undefined) remember(this.destinations, from, () => new Set()).add(to);
      if (from !== to) for (const prefix of [...prefixesOf(from), ...prefixesOf(to)]) this.touched.add(prefix);
    }
    for (const resident of residents) {
      for (const prefix of prefixesOf(resident.to))
        if (this.touched.has(prefix)) append(this.residents, prefix, resident);
    }
  }

  isTouched(namespace: string): boolean {
    return namespace === "" || this.touched.has(namespace);
  }

  /** The top-level types that will bear a name, in any namespace. */
  typesNamed(compilation: Compilation, name: string, externAlias?: string): TypeSymbol[] {
    return [name, ...this.renames.formerNamesOf(name)]
      .flatMap((former) => compilation.declared(former, externAlias).types)
      .filter((type) => this.renames.nameOf(type).name === name);
  }

  membersOf(compilation: Compilation, namespace: string, name: string, externAlias?: string): Meaning[] {
    const offers: Meaning[] = this.typesNamed(compilation, name, externAlias)
      .filter((symbol) => this.renames.nameOf(symbol).namespace === namespace)
      .map((symbol) => ({ kind: "type", symbol, externAlias }));
    const fullName = joinNames(namespace, name);
    if (this.hasNamespace(compilation, fullName, externAlias))
      offers.push({ kind: "namespace", fullName, externAlias });
    return offers;
  }

  hasNamespace(compilation: Compilation, namespace: string, externAlias?: string): boolean {
    if (namespace === "") return true;
    if (!this.touched.has(namespace)) {
      return compilation.declared(lastPartOf(namespace), externAlias).namespaceParents.includes(parentOf(namespace));
    }
    const known = this.existing.get(compilation) ?? this.existing.set(compilation, new Map());
    return remember(
      known,
      `${externAlias}::${namespace}`,
      () =>
        this.isSharedWithLibrary(compilation, namespace, externAlias) ||
        (this.residents.get(namespace) ?? []).some((resident) => this.sees(compilation, resident, externAlias)),
    );
  }

  /**
   * What a name of the namespace itself should come to mean: the one place to which all of it goes, or else the
   * namespace as it is. Undefined if it is scattered and nothing is left.
   */
  successorOf(compilation: Compilation, namespace: string, externAlias?: string): string | undefined {
    if (namespace === "" || !this.touched.has(namespace)) return namespace;
    if (this.isSharedWithLibrary(compilation, namespace, externAlias)) return namespace;
    const renamed = this.renames.namespaceFor(namespace);
    const destinations = this.destinations.get(namespace) ?? new Set();
    const candidates = destinations.has(namespace) ? [namespace, renamed] : [renamed, namespace];
    if (destinations.size === 1) candidates.unshift(...destinations);
    return candidates.find((candidate) => candidate !== "" && this.hasNamespace(compilation, candidate, externAlias));
  }

  /** The new name of the repository's part of a namespace, whatever the build. */
  newNameOf(namespace: string): string {
    const renamed = this.renames.namespaceFor(namespace);
    if (renamed !== namespace || !this.touched.has(namespace) || this.residents.has(namespace)) return renamed;
    const destinations = [...(this.destinations.get(namespace) ?? [])];
    return destinations.length === 1 && destinations[0] !== "" ? destinations[0] : namespace;
  }

  private isSharedWithLibrary(compilation: Compilation, namespace: string, externAlias: string | undefined): boolean {
    const isOwn = (assembly: AssemblySymbol) =>
      assembly === compilation.assembly || this.projects.has(assembly.path ?? "");
    return !compilation.assembliesDeclaring(namespace, externAlias).every(isOwn);
  }

  private sees(compilation: Compilation, { path, name, from, to }: Resident, externAlias: string | undefined): boolean {
    if (name === undefined) {
      return compilation.inputs.sources.includes(path) && compilation.assembliesDeclaring(from, externAlias).length > 0;
    }
    return compilation
      .declared(name, externAlias)
      .types.some((type) => type.namespace === from && this.renames.nameOf(type).namespace === to);
  }
}

function residentsOf({ types, namespaces }: Declarations, renames: RenameMap): Resident[] {
  const resident = (path: string, name: string | undefined, from: string, to: string) => {
    return { path, name, from, to: renames.isOwnFile(path) ? to : from };
  };
  return [
    ...types
      .filter(isTopLevel)
      .map((type) =>
        resident(type.declaredIn, simpleNameOf(type), type.namespace.join("."), renames.nameOfDeclared(type).namespace),
      ),
    ...namespaces
      .filter(({ isEmpty }) => isEmpty)
      .map(({ declaredIn, namespace }) => resident(declaredIn, undefined, namespace, renames.namespaceFor(namespace))),
  ];
}
