import type { Compilation } from "../symbols/model";
import { Modifier, NONE, NodeKind, isMember, isTypeDeclaration, type SyntaxTree } from "../syntax";
import { typeBehindValue } from "./color-color";
import { CrefBinder } from "./cref-binder";
import { accessibleLadder, extensionOffers, type ExtensionLadder } from "./extensions";
import { FileScopes } from "./file-scopes";
import { localScopesOf } from "./locals";
import { lookupSimpleName, primaryParameterOf, type Query } from "./lookup";
import { DEPENDENT, isPrimaryParameter, type Meaning } from "./meaning";
import { NameBinder } from "./name-binder";
import { nestingOf } from "./nesting";
import {
  arityOf,
  enclosing,
  isInNameOf,
  isTypePosition,
  isWithin,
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
  ) {
    super(tree, compilation);
    this.scopes = new FileScopes(tree, compilation, path);
  }

  /** The names in documentation comments, which have a tree of their own. */
  get crefs(): CrefBinder {
    return (this.crefBinder ??= new CrefBinder(this.tree, this.scopes));
  }

  names(): number[] {
    const { levels, items } = nestingOf(this.tree);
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
    if (local && !(local.kind === "local" && this.isPrimaryParameter(local.declaration))) return local;
    const first = site.type && this.seesParametersFirst(node) ? primaryParameterOf(site.type, query) : undefined;
    const found = first ?? lookupSimpleName(query, site);
    const isInType = found.rung === undefined && found.kind !== "unresolved" && found.kind !== "keyword";
    // A primary constructor's parameter that this file declares is a local, which has a node.
    return isInType && !isPrimaryParameter(found) ? found : (local ?? found);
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
      if (kind === NodeKind.TypeParameter)
        return arity === 0 && (mode === "type" || !this.isInSignatureOf(candidate, node));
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
      if (accessor === NONE || tree.nodeName(accessor) === "get") return NONE;
      const list = enclosing(tree, node, (kind) => kind === NodeKind.AttributeList);
      if (list === NONE || tree.parent(list) !== accessor) return accessor;
      // The attributes of a setter itself, unlike those of its parameter and of `add`, do not even see it in `nameof`.
      const isSeen = tree.nodeName(list) === "param" || tree.kind(tree.parent(accessor)) === NodeKind.Event;
      return isSeen && isInNameOf(tree, node, list) ? accessor : NONE;
    }
    if (name !== "field" || this.compilation.inputs.languageVersion < 14 || tree.text[tree.start(node)] === "@")
      return NONE;
    const body = enclosing(tree, node, (kind) => kind === NodeKind.Property || kind === NodeKind.Accessor);
    if (body === NONE) return NONE;
    const property = tree.kind(body) === NodeKind.Accessor ? tree.parent(body) : body;
    const isInBody = body !== property || enclosing(tree, node, (kind) => kind === NodeKind.ArrowBody) !== NONE;
    return isInBody && tree.kind(property) === NodeKind.Property ? property : NONE;
  }

  /** In `void M<T>(int n = T)` the expression passes over the method's type parameter, unless it is in `nameof`. */
  private isInSignatureOf(typeParameter: number, node: number): boolean {
    const { tree } = this;
    const method = tree.parent(tree.parent(typeParameter));
    if (tree.kind(method) !== NodeKind.Method) return false;
    return node <= tree.child(method, NodeKind.ParameterList) && !isInNameOf(tree, node, method);
  }

  isPrimaryParameter(declaration: number): boolean {
    const { tree } = this;
    return (
      tree.kind(declaration) === NodeKind.Parameter &&
      isTypeDeclaration(tree.kind(tree.parent(tree.parent(declaration))))
    );
  }

  /** A member hides a primary constructor's parameter of the same name, except in initializers and base arguments. */
  private seesParametersFirst(node: number): boolean {
    const { tree } = this;
    const member = enclosing(tree, node, isMember);
    if (member === NONE || tree.hasModifier(member, Modifier.Static | Modifier.Const)) return false;
    const kind = tree.kind(member);
    const holds = (part: number) => part !== NONE && isWithin(tree, node, part);
    if (isTypeDeclaration(kind)) return holds(tree.child(member, NodeKind.BaseList));
    if (kind === NodeKind.Property) return holds(tree.child(member, NodeKind.Initializer));
    return holds(tree.child(member, NodeKind.VariableDeclaration));
  }
}
