import {
  Attachment,
  NONE,
  NodeKind,
  isMember,
  isNamespace,
  isTypeDeclaration,
  parseCrefs,
  type SyntaxTree,
} from "../syntax";
import type { FileScopes } from "./file-scopes";
import { lookupSimpleName, type Query } from "./lookup";
import type { Meaning } from "./meaning";
import { NameBinder } from "./name-binder";
import {
  isHead,
  nextNameAfter,
  arityOf,
  enclosing,
  isCrefWithParameters,
  leftOf,
  nameEndingAt,
  namesWithin,
} from "./positions";
import type { Scope, Site } from "./scope";

export interface AttachedCref {
  /** In the tree of crefs. */
  readonly node: number;
  /** The declaration that its comment documents, in the tree of code. */
  readonly declaration: number;
}

/** The crefs that the compiler binds: those in the comment of a type or member, or at the top of a file of top-level statements. */
export function attachedCrefs(code: SyntaxTree): readonly AttachedCref[] {
  return crefsByTree.get(code) ?? crefsByTree.set(code, findAttachedCrefs(code));
}

const crefsByTree = new Attachment<SyntaxTree, readonly AttachedCref[]>();

function findAttachedCrefs(code: SyntaxTree): AttachedCref[] {
  return parseCrefs(code).crefs.flatMap(({ node, precedes }) => {
    const statement = precedes === 0 ? code.child(code.root, NodeKind.GlobalStatement) : NONE;
    if (statement !== NONE) return [{ node, declaration: statement }];
    const isDocumented = (kind: NodeKind) => (isMember(kind) && !isNamespace(kind)) || kind === NodeKind.EnumMember;
    const owner = code.owner(precedes);
    const declaration = isDocumented(code.kind(owner)) ? owner : enclosing(code, owner, isDocumented);
    return declaration !== NONE && code.firstToken(declaration) === precedes ? [{ node, declaration }] : [];
  });
}

/** The meanings of the names in a file's `cref` attributes. */
export class CrefBinder extends NameBinder {
  private readonly declarations: ReadonlyMap<number, number>;

  constructor(
    private readonly code: SyntaxTree,
    private readonly scopes: FileScopes,
  ) {
    super(parseCrefs(code).tree, scopes.compilation);
    this.declarations = new Map(attachedCrefs(code).map(({ node, declaration }) => [node, declaration]));
  }

  names(): number[] {
    return [...this.declarations.keys()]
      .flatMap((cref) => namesWithin(this.tree, cref))
      .filter((name) => !this.declaresTypeParameter(name));
  }

  /** Cheaper than `siteAt`, which finds the symbols of the types around. */
  scopeAt(node: number): Scope {
    return this.scopes.scopeAround(this.declarationAround(node));
  }

  siteAt(node: number): Site {
    const declaration = this.declarationAround(node);
    if (this.code.kind(declaration) === NodeKind.GlobalStatement)
      return { scope: this.scopes.scopeAround(declaration) };
    const isType = isTypeDeclaration(this.code.kind(declaration));
    return isType ? this.scopes.siteWithin(declaration) : this.scopes.siteAt(declaration);
  }

  queryAt(name: number): Query {
    const { tree } = this;
    const isLast = tree.kind(tree.parent(nameEndingAt(tree, name))) === NodeKind.Cref;
    return {
      name: tree.nodeName(name),
      arity: arityOf(tree, name),
      mode: isLast ? "expression" : "type",
      cref: this.isInSignature(name) ? "parameter" : "member",
    };
  }

  lookupAt(node: number, query: Query): Meaning {
    const { tree } = this;
    const cref = enclosing(tree, node, (kind) => kind === NodeKind.Cref);
    const declaration = namesWithin(tree, cref).find(
      (name) => tree.nodeName(name) === query.name && this.declaresTypeParameter(name),
    );
    const isDeclaredHere = declaration !== undefined && (declaration === node || query.cref === "parameter");
    if (isDeclaredHere && query.arity === 0 && leftOf(tree, node) === NONE) {
      return { kind: "type-parameter", name: query.name, declaration };
    }
    return lookupSimpleName(query, this.siteAt(node));
  }

  /** `T()` names a constructor of the type `T`, but none of the type that an alias `T` stands for. */
  protected override bind(name: number): Meaning {
    const { tree } = this;
    const meaning = super.bind(name);
    if (!isCrefWithParameters(tree, name)) return meaning;
    if (meaning.through?.alias !== undefined) return { kind: "unresolved", name: tree.nodeName(name) };
    if (meaning.kind !== "namespace" || !meaning.hidesNamesake) return meaning;
    // A namespace has no constructor, so here it does not hide the imported type of its name.
    const symbol = this.compilation.findType({ metadataName: meaning.fullName });
    return symbol ? { kind: "type", symbol, rung: meaning.rung } : meaning;
  }

  /** `nint.Size` is a member of the type, whatever namespace is called `nint`. */
  protected override mayBeTypeKeyword(name: number, found: Meaning): boolean {
    const { tree } = this;
    const isContainer = isHead(tree, name) && nextNameAfter(tree, name) !== NONE;
    return isContainer ? /^nu?int$/.test(tree.nodeName(name)) : super.mayBeTypeKeyword(name, found);
  }

  private declarationAround(node: number): number {
    const cref =
      this.tree.kind(node) === NodeKind.Cref ? node : enclosing(this.tree, node, (kind) => kind === NodeKind.Cref);
    const declaration = this.declarations.get(cref);
    if (declaration === undefined) throw new RangeError(`node ${node} is in no cref that documents a declaration`);
    return declaration;
  }

  /** The `T` of `List{T}.Add(T)` is declared in the braces and used in the parentheses. */
  private declaresTypeParameter(name: number): boolean {
    return this.tree.kind(this.tree.parent(name)) === NodeKind.GenericName && !this.isInSignature(name);
  }

  private isInSignature(node: number): boolean {
    const isSignature = (kind: NodeKind) => kind === NodeKind.ParameterList || kind === NodeKind.CrefConversionType;
    return enclosing(this.tree, node, isSignature) !== NONE;
  }
}
