import type { Compilation, TypeSymbol } from "../symbols/model";
import { Modifier, NONE, NodeKind, isMember, isTypeDeclaration, type SyntaxTree } from "../syntax";
import { typeBehindValue } from "./color-color";
import { CrefBinder } from "./cref-binder";
import { accessibleLadder, extensionOffers, type ExtensionLadder } from "./extensions";
import { FileScopes } from "./file-scopes";
import { localScopesOf } from "./locals";
import { lookupInType, lookupSimpleName, type Query } from "./lookup";
import { DEPENDENT, type Meaning } from "./meaning";
import { NameBinder } from "./name-binder";
import { outlineOf } from "./outline";
import {
  arityOf,
  enclosing,
  isTypePosition,
  lastNameOf,
  leftOf,
  nameEndingAt,
  namesWithin,
  wholeName,
} from "./positions";
import type { Site } from "./scope";

/** The meanings of the names in one file's code and directives, in one compilation. All is found on demand. */
export class Binder extends NameBinder {
  readonly attachments: unknown[] = [];
  readonly scopes: FileScopes;
  private crefBinder: CrefBinder | undefined;

  constructor(
    tree: SyntaxTree,
    compilation: Compilation,
    readonly path: string,
    addedGlobalUsings: readonly string[] = [],
  ) {
    super(tree, compilation);
    this.scopes = new FileScopes(tree, compilation, path, addedGlobalUsings);
  }

  /** The names in documentation comments, which have a tree of their own. */
  get crefs(): CrefBinder {
    return (this.crefBinder ??= new CrefBinder(this.tree, this.scopes));
  }

  names(): number[] {
    const { levels, items } = outlineOf(this.tree);
    const nodes = [...levels.flatMap((level) => level.usings), ...items.map((item) => item.node)];
    return nodes.sort((a, b) => a - b).flatMap((node) => namesWithin(this.tree, node));
  }

  siteAt(node: number): Site {
    return this.scopes.siteAt(node);
  }

  /** The extensions that a use of `name` at `node` can reach, nearest first. */
  extensionLadder(node: number, name: string): ExtensionLadder {
    const site = this.siteAt(node);
    return accessibleLadder(extensionOffers(site.scope, name), site);
  }

  queryAt(name: number): Query {
    const mode = this.standsForType(name) ? "type" : this.isInvoked(name) ? "invocation" : "expression";
    return { name: this.tree.nodeName(name), arity: arityOf(this.tree, name), mode };
  }

  lookupAt(node: number, query: Query): Meaning {
    const site = this.siteAt(node);
    const local = this.findLocal(node, query);
    if (local === undefined) return lookupSimpleName(query, site);
    const hider = local.kind === "local" ? this.typeWhoseMembersHide(local.declaration, node) : undefined;
    return (hider && lookupInType(hider, query, site)) ?? local;
  }

  protected override bind(name: number): Meaning {
    const meaning = super.bind(name);
    const isValue = meaning.kind === "local" || (meaning.kind === "members" && meaning.members[0].kind !== "method");
    return (isValue && leftOf(this.tree, name) === NONE && typeBehindValue(this, name, meaning)) || meaning;
  }

  protected override meaningOfLeft(left: number): Meaning {
    return this.tree.hasModifier(this.tree.parent(left), Modifier.Conditional) ? DEPENDENT : this.meaningOf(left);
  }

  private standsForType(name: number): boolean {
    const { tree } = this;
    const whole = wholeName(tree, name);
    if (!isTypePosition(tree, whole)) return false;
    // In `x is A.B` the name is a constant if it is not a type.
    if (tree.kind(tree.parent(whole)) !== NodeKind.IsType) return true;
    return ["type", "composite-type", "type-parameter", "keyword"].includes(this.meaningAsType(whole).kind);
  }

  private meaningAsType(node: number): Meaning {
    const name = lastNameOf(this.tree, node);
    const query: Query = { name: this.tree.nodeName(name), arity: arityOf(this.tree, name), mode: "type" };
    return this.orTypeKeyword(
      name,
      this.lookupPart(name, query, (left) => this.meaningAsType(left)),
    );
  }

  private isInvoked(name: number): boolean {
    const callee = nameEndingAt(this.tree, name);
    const parent = this.tree.parent(callee);
    return this.tree.kind(parent) === NodeKind.Invocation && this.tree.firstChild(parent) === callee;
  }

  private findLocal(node: number, { name, arity, mode }: Query): Meaning | undefined {
    const { tree } = this;
    const declaration = localScopesOf(tree).find(name, node, (candidate) => {
      const kind = tree.kind(candidate);
      if (kind === NodeKind.TypeParameter) return arity === 0;
      if (mode === "type") return false;
      const typeParameters = kind === NodeKind.LocalFunction ? tree.child(candidate, NodeKind.TypeParameterList) : NONE;
      return arity === 0 || (typeParameters !== NONE && tree.children(typeParameters).length === arity);
    });
    if (declaration !== NONE) {
      return {
        kind: tree.kind(declaration) === NodeKind.TypeParameter ? "type-parameter" : "local",
        name,
        declaration,
      };
    }
    const implier = mode === "type" || arity > 0 ? NONE : this.impliedLocal(name, node);
    return implier === NONE ? undefined : { kind: "local", name, declaration: implier };
  }

  /** The node that brings `value`, `field` or `args` into scope at `node`, or NONE. */
  private impliedLocal(name: string, node: number): number {
    const { tree } = this;
    if (name === "args")
      return enclosing(tree, node, (kind) => kind === NodeKind.GlobalStatement) === NONE ? NONE : tree.root;
    if (name === "value") {
      const accessor = enclosing(tree, node, (kind) => kind === NodeKind.Accessor);
      return accessor !== NONE && tree.nodeName(accessor) !== "get" ? accessor : NONE;
    }
    if (name !== "field" || this.compilation.inputs.languageVersion < 14 || tree.text[tree.start(node)] === "@")
      return NONE;
    const body = enclosing(tree, node, (kind) => kind === NodeKind.Property || kind === NodeKind.Accessor);
    if (body === NONE) return NONE;
    const property = tree.kind(body) === NodeKind.Accessor ? tree.parent(body) : body;
    const isInBody = body !== property || enclosing(tree, node, (kind) => kind === NodeKind.ArrowBody) !== NONE;
    return isInBody && tree.kind(property) === NodeKind.Property ? property : NONE;
  }

  /** A member hides a primary constructor's parameter of the same name, except in initializers and base arguments. */
  private typeWhoseMembersHide(declaration: number, node: number): TypeSymbol | undefined {
    const { tree } = this;
    if (tree.kind(declaration) !== NodeKind.Parameter) return undefined;
    const owner = tree.parent(tree.parent(declaration));
    if (!isTypeDeclaration(tree.kind(owner))) return undefined;
    const member = enclosing(tree, node, isMember);
    const initializer = tree.kind(member) === NodeKind.Property ? tree.child(member, NodeKind.Initializer) : NONE;
    const isInInitializer =
      tree.kind(member) === NodeKind.Field ||
      tree.kind(member) === NodeKind.EventField ||
      (initializer !== NONE && node >= tree.firstDescendant(initializer));
    const isOwnMember = tree.parent(member) === owner;
    if (member === owner || (isOwnMember && isInInitializer && !tree.hasModifier(member, Modifier.Static)))
      return undefined;
    return this.scopes.typeDeclaredBy(owner);
  }
}
