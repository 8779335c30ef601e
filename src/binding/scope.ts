import type { Compilation, SourceContext, TypeSymbol } from "../symbols/model";
import { Import, globalImportsOf, type DirectiveSource } from "./imports";

/** Where a name stands. */
export interface Site {
  readonly scope: Scope;
  /** The innermost type around it. */
  readonly type?: TypeSymbol;
  /** In that type's base list, constraints or primary constructor, where its members are not in scope. */
  readonly inHeader?: boolean;
  /** In a top-level statement, which sees the members of `Program` but not its primary constructor's parameters. */
  readonly isTopLevel?: boolean;
}

/** One step of the lookup outside types. `scope` is absent for the `A` of `namespace A.B`, which has no directives. */
export type Rung =
  | { readonly kind: "members"; readonly namespace: string; readonly scope?: Scope }
  | { readonly kind: "aliases" | "imports"; readonly namespace: string; readonly scope: Scope };

export interface ScopeParts {
  readonly compilation: Compilation;
  readonly path: string;
  readonly namespace: string;
  readonly parent: Scope | undefined;
  readonly externAliases: readonly string[];
  readonly directives: readonly DirectiveSource[];
  /** The project's global usings, at the top level. */
  readonly sharedImports?: readonly Import[];
}

/** A file's top level, or one namespace declaration in it, with its directives. */
export class Scope {
  readonly attachments: unknown[] = [];
  readonly compilation: Compilation;
  readonly path: string;
  readonly namespace: string;
  readonly parent: Scope | undefined;
  readonly externAliases: readonly string[];
  /** The directives written here. */
  readonly ownImports: readonly Import[];
  /** The shared ones come first, so that they get the credit for what a local directive repeats. */
  readonly imports: readonly Import[];
  readonly aliases = new Map<string, Import>();
  readonly staticImports: Import[] = [];
  /** Nearest first, out to the global namespace. */
  readonly rungs: readonly Rung[];
  private bare: Scope | undefined;
  private byNamespace: Map<string, Import[]> | undefined;

  constructor(private readonly parts: ScopeParts) {
    this.compilation = parts.compilation;
    this.path = parts.path;
    this.namespace = parts.namespace;
    this.parent = parts.parent;
    this.externAliases = parts.externAliases;
    this.ownImports = parts.directives.map((source) => new Import(source, this.withoutUsings()));
    this.imports = [...(parts.sharedImports ?? []), ...this.ownImports];
    for (const entry of this.imports) {
      if (entry.isStatic) this.staticImports.push(entry);
      else if (entry.alias !== undefined && !this.aliases.has(entry.alias)) this.aliases.set(entry.alias, entry);
    }
    this.rungs = this.listRungs();
  }

  /** What the directives written here see: a directive does not see those beside it. */
  withoutUsings(): Scope {
    if (this.parts.directives.length === 0 && this.parts.sharedImports === undefined) return this;
    const { compilation, path, namespace, parent, externAliases } = this;
    return (this.bare ??= new Scope({ compilation, path, namespace, parent, externAliases, directives: [] }));
  }

  /** A declaration of `namespace` within this one. */
  nested(namespace: string, directives: readonly DirectiveSource[] = [], externAliases: readonly string[] = []): Scope {
    const { compilation, path } = this;
    return new Scope({ compilation, path, namespace, parent: this, externAliases, directives });
  }

  /** The `using N;` directives here, by the full name of N. */
  namespaceImports(): ReadonlyMap<string, readonly Import[]> {
    if (this.byNamespace) return this.byNamespace;
    const byNamespace = new Map<string, Import[]>();
    for (const entry of this.imports) {
      if (entry.isStatic || entry.alias !== undefined || entry.target.kind !== "namespace") continue;
      const earlier = byNamespace.get(entry.target.fullName);
      if (earlier) earlier.push(entry);
      else byNamespace.set(entry.target.fullName, [entry]);
    }
    return (this.byNamespace = byNamespace);
  }

  private listRungs(): Rung[] {
    const { namespace, parent } = this;
    const rungs: Rung[] = [{ kind: "members", namespace, scope: this }];
    if (this.aliases.size + this.externAliases.length > 0) rungs.push({ kind: "aliases", namespace, scope: this });
    if (this.imports.length > 0) rungs.push({ kind: "imports", namespace, scope: this });
    if (!parent) return rungs;
    for (
      let dot = namespace.lastIndexOf(".");
      dot > parent.namespace.length;
      dot = namespace.lastIndexOf(".", dot - 1)
    ) {
      rungs.push({ kind: "members", namespace: namespace.slice(0, dot) });
    }
    return rungs.concat(parent.rungs);
  }
}

const declarationScopes = new WeakMap<Compilation, WeakMap<SourceContext["scope"], Scope>>();

/** The scope in which a declaration of any source file is written. */
export function scopeOf(context: SourceContext): Scope {
  const { compilation, path, scope: declared } = context;
  let scopes = declarationScopes.get(compilation);
  if (!scopes) declarationScopes.set(compilation, (scopes = new WeakMap()));
  let scope = scopes.get(declared);
  if (scope) return scope;
  scope = new Scope({
    compilation,
    path,
    namespace: declared.namespace,
    parent: declared.parent && scopeOf({ compilation, path, scope: declared.parent }),
    externAliases: declared.externAliases,
    directives: declared.usings.map((directive) => ({ directive })),
    sharedImports: declared.parent ? undefined : globalImportsOf(compilation),
  });
  scopes.set(declared, scope);
  return scope;
}

/** A file's top level with no using directive in it. */
export function rootScope(compilation: Compilation, path: string, externAliases: readonly string[] = []): Scope {
  return new Scope({ compilation, path, namespace: "", parent: undefined, externAliases, directives: [] });
}
