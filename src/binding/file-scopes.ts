import type { Compilation, TypeSymbol } from "../symbols/model";
import { usingOf } from "../symbols/written";
import { LiveState, NONE, NodeKind, isMember, isNamespace, isTypeDeclaration, type SyntaxTree } from "../syntax";
import { globalImportsOf, type DirectiveSource, type Import } from "./imports";
import { isGlobalUsing, nestingOf, type Level } from "./nesting";
import { enclosing, outward } from "./positions";
import { Scope, type Site } from "./scope";

/** The scopes and types that one file declares, in one compilation. The file's own text overrides the index. */
export class FileScopes {
  private readonly scopes = new Map<number, Scope>();
  private readonly types = new Map<number, TypeSymbol | undefined>();
  private readonly destinations = new Map<string, Scope>();
  private ownImports: readonly Import[] | undefined;

  constructor(
    private readonly tree: SyntaxTree,
    readonly compilation: Compilation,
    private readonly path: string,
  ) {
    for (const level of nestingOf(tree).levels) {
      const directives = level.usings.map((node) => this.sourceOf(node));
      const { node, namespace, parent, externAliases } = level;
      const scope = parent
        ? this.scopeOf(parent).nested(namespace, directives, externAliases)
        : this.topScope(directives, this.sharedImports());
      this.scopes.set(node, scope);
    }
  }

  scopeOf(level: Level): Scope {
    return this.scopeDeclaredBy(level.node);
  }

  /** The file's own directives, in source order. */
  imports(): readonly Import[] {
    return (this.ownImports ??= [...this.scopes.values()].flatMap((scope) => scope.ownImports));
  }

  /** The scope that a directive would be looked up in, if it stood in a declaration of `namespace` with no others about. */
  destination(namespace: string): Scope {
    const top = this.scopeDeclaredBy(this.tree.root);
    if (namespace === "") return top.withoutUsings();
    let scope = this.destinations.get(namespace);
    if (!scope) {
      const globals = top.imports.filter((entry) => entry.source.isGlobal);
      const externAliases = nestingOf(this.tree).levels.flatMap((level) => level.externAliases);
      scope = this.topScope([], globals).nested(namespace, [], externAliases);
      this.destinations.set(namespace, scope);
    }
    return scope;
  }

  siteAt(node: number): Site {
    const { tree } = this;
    let child = node;
    let parent = tree.parent(node);
    while (parent !== tree.root && !isNamespace(tree.kind(parent)) && !isTypeDeclaration(tree.kind(parent))) {
      child = parent;
      parent = outward(tree, parent);
    }
    const scope = this.scopes.get(parent);
    if (scope && tree.kind(child) === NodeKind.GlobalStatement)
      return { scope, type: this.ownType("", "Program", 0), isTopLevel: true };
    if (scope) return { scope: tree.kind(child) === NodeKind.UsingDirective ? scope.withoutUsings() : scope };
    return this.siteWithin(parent, this.isInHeader(node, child));
  }

  /** The site among the members of a type declaration, or in its header. */
  siteWithin(declaration: number, inHeader = false): Site {
    return { scope: this.scopeAround(declaration), type: this.typeDeclaredBy(declaration), inHeader };
  }

  scopeAround(declaration: number): Scope {
    const level = enclosing(this.tree, declaration, isNamespace);
    return this.scopeDeclaredBy(level === NONE ? this.tree.root : level);
  }

  typeDeclaredBy(declaration: number): TypeSymbol | undefined {
    if (!this.types.has(declaration)) this.types.set(declaration, this.findType(declaration));
    return this.types.get(declaration);
  }

  private findType(declaration: number): TypeSymbol | undefined {
    const { tree } = this;
    const name = tree.nodeName(declaration);
    const typeParameters = tree.child(declaration, NodeKind.TypeParameterList);
    const arity = typeParameters === NONE ? 0 : tree.children(typeParameters).length;
    const parent = tree.parent(declaration);
    const scope = this.scopes.get(parent);
    if (!scope)
      return this.typeDeclaredBy(parent)
        ?.nestedTypesNamed(name)
        .find((type) => type.arity === arity);
    return this.ownType(scope.namespace, name, arity);
  }

  private ownType(namespace: string, name: string, arity: number): TypeSymbol | undefined {
    const { compilation } = this;
    const own = compilation
      .declared(name)
      .types.filter(
        (type) => type.assembly === compilation.assembly && type.namespace === namespace && type.arity === arity,
      );
    return own.find((type) => type.fileLocalTo === this.path) ?? own.find((type) => type.fileLocalTo === undefined);
  }

  /** `part` is the child of the type declaration that holds `node`. */
  private isInHeader(node: number, part: number): boolean {
    const { tree } = this;
    const kind = tree.kind(part);
    if (kind === NodeKind.BaseList)
      return enclosing(tree, node, (around) => around === NodeKind.ArgumentList || around === kind) === part;
    const isInside = [NodeKind.AttributeList, NodeKind.TypeParameterList, NodeKind.EnumMember].includes(kind);
    return !isInside && !isMember(kind);
  }

  private scopeDeclaredBy(node: number): Scope {
    const scope = this.scopes.get(node);
    if (!scope) throw new RangeError(`node ${node} is not a namespace of ${this.path}`);
    return scope;
  }

  private topScope(directives: readonly DirectiveSource[], sharedImports: readonly Import[]): Scope {
    const { compilation, path } = this;
    const { externAliases } = nestingOf(this.tree).levels[0];
    return new Scope({ compilation, path, namespace: "", parent: undefined, externAliases, directives, sharedImports });
  }

  private sharedImports(): Import[] {
    const { compilation, path } = this;
    return globalImportsOf(compilation).filter((entry) => entry.source.place?.path !== path);
  }

  private sourceOf(node: number): DirectiveSource {
    const { tree } = this;
    const start = tree.start(node);
    return {
      directive: usingOf(tree, node),
      isGlobal: isGlobalUsing(tree, node),
      written: { node, start, text: tree.nodeText(node) },
      nullableContext: LiveState.at(tree, start).annotations,
    };
  }
}
