import {
  Attachment,
  NONE,
  NodeKind,
  isMember,
  isStatement,
  isTypeDeclaration,
  keepsItsVariables,
  localRoleOf,
  type SyntaxTree,
} from "../syntax";
import { enclosing, isInNameOf, isWithin } from "./positions";

/** The nodes `first..last`, which is what a run of subtrees comes to in a tree numbered children first. */
interface Reach {
  readonly first: number;
  readonly last: number;
}

interface Local extends Reach {
  readonly declaration: number;
}

const localsByTree = new Attachment<SyntaxTree, LocalScopes>();

export function localScopesOf(tree: SyntaxTree): LocalScopes {
  return localsByTree.get(tree) ?? localsByTree.set(tree, new LocalScopes(tree));
}

/** The variables, parameters, local functions and methods' type parameters of a file, with where each is in scope. */
class LocalScopes {
  private readonly declarations = new Map<string, number[]>();
  private readonly reaches = new Map<string, Local[]>();

  constructor(private readonly tree: SyntaxTree) {
    for (let node = 0; node < tree.nodeCount; node++) {
      if (localRoleOf(tree.kind(node)) === "-" || tree.token(node) === NONE || isDiscard(tree, node)) continue;
      const sameName = this.declarations.get(tree.nodeName(node));
      if (sameName) sameName.push(node);
      else this.declarations.set(tree.nodeName(node), [node]);
    }
  }

  /** The innermost declaration of `name` that is in scope at `node`, or NONE. */
  find(name: string, node: number, passes: (declaration: number) => boolean): number {
    const locals = this.localsNamed(name);
    const member = enclosing(this.tree, node, isMember);
    const memberStart = member === NONE ? 0 : this.tree.firstDescendant(member);
    for (let index = countStartedBy(locals, node) - 1; index >= 0; index--) {
      const { declaration, last, first } = locals[index];
      if (node <= last && passes(declaration) && this.isVisibleFrom(node, declaration)) return declaration;
      // Only the parameters of a type or `extension` block reach in from outside the member.
      if (first < memberStart) break;
    }
    return this.findOutsideMember(name, node, passes);
  }

  private findOutsideMember(name: string, node: number, passes: (declaration: number) => boolean): number {
    const { tree } = this;
    if (!this.declarations.has(name)) return NONE;
    for (let owner = enclosing(tree, node, isMember); owner !== NONE; owner = enclosing(tree, owner, isMember)) {
      for (const list of [tree.child(owner, NodeKind.ParameterList), tree.child(owner, NodeKind.TypeParameterList)]) {
        const declaration =
          list === NONE ? undefined : tree.children(list).find((each) => tree.nodeName(each) === name);
        if (declaration === undefined || !passes(declaration) || !this.isVisibleFrom(node, declaration)) continue;
        if (this.reachesOf(declaration).some(({ first, last }) => first <= node && node <= last)) return declaration;
      }
    }
    return NONE;
  }

  /** Sorted so that of two that hold one node, the inner comes later. */
  private localsNamed(name: string): readonly Local[] {
    let locals = this.reaches.get(name);
    if (locals) return locals;
    locals = (this.declarations.get(name) ?? [])
      .flatMap((declaration) => this.reachesOf(declaration).map(({ first, last }) => ({ first, last, declaration })))
      .sort((a, b) => a.first - b.first || b.last - a.last);
    this.reaches.set(name, locals);
    return locals;
  }

  /** A parameter is seen in the attributes of its owner's signature only within `nameof`, and not in a default value. */
  private isVisibleFrom(node: number, declaration: number): boolean {
    const { tree } = this;
    if (localRoleOf(tree.kind(declaration)) !== "parameter") return true;
    const list = tree.parent(declaration);
    const owner = tree.parent(list);
    const isParameter = tree.kind(declaration) === NodeKind.Parameter;
    const attribute = enclosing(tree, node, (around) => around === NodeKind.Attribute);
    if (attribute === NONE || attribute > owner) return !isParameter || !isWithin(tree, node, list);
    const holder = tree.parent(tree.parent(attribute));
    const isOnParameter = localRoleOf(tree.kind(holder)) === "parameter" && tree.parent(tree.parent(holder)) === owner;
    const isOnAccessor = tree.kind(holder) === NodeKind.Accessor && tree.parent(holder) === owner;
    const isHidden = holder === owner || (isParameter && (isOnParameter || isOnAccessor));
    return !isHidden || isInNameOf(tree, node, attribute);
  }

  private reachesOf(declaration: number): Reach[] {
    const { tree } = this;
    const parent = tree.parent(declaration);
    switch (tree.kind(declaration)) {
      case NodeKind.TypeParameter:
        // Those of a type are found through its symbol, after its members.
        return isTypeDeclaration(tree.kind(tree.parent(parent))) ? [] : [this.whole(tree.parent(parent))];
      case NodeKind.Parameter:
        return tree.kind(parent) === NodeKind.ParameterList ? [this.whole(tree.parent(parent))] : [];
      case NodeKind.VariableDeclarator:
        return isMember(tree.kind(tree.parent(parent))) ? [] : this.reachFrom(parent);
      case NodeKind.LocalFunction:
        return [this.statementListAround(declaration)];
      case NodeKind.Catch:
        return [this.whole(declaration)];
      case NodeKind.SingleDesignation:
        return this.reachFrom(declaration);
      default:
        return this.rangeVariableReaches(declaration);
    }
  }

  /** Where a variable that is declared at `inner` is in scope. */
  private reachFrom(inner: number): Reach[] {
    const { tree } = this;
    for (let child = inner, node = tree.parent(inner); node !== NONE; child = node, node = tree.parent(node)) {
      const kind = tree.kind(node);
      if (kind === NodeKind.ForEach && child === tree.firstChild(node)) return [this.whole(tree.lastChild(node))];
      if (kind === NodeKind.ConstructorInitializer)
        return [{ first: tree.firstDescendant(node), last: tree.parent(node) }];
      if (keepsItsVariables(kind) || this.isQueryLambda(child))
        return [this.whole(keepsItsVariables(kind) ? node : child)];
      if (kind === NodeKind.VariableDeclarator && isMember(tree.kind(tree.parent(tree.parent(node)))))
        return [this.whole(node)];
      if (isStatement(kind)) return [this.statementListAround(node)];
      if (isMember(kind)) return [this.whole(child)];
    }
    return [];
  }

  /** Each expression of a query becomes a lambda, but for the sources of the first `from` and of a `join`. */
  private isQueryLambda(expression: number): boolean {
    const { tree } = this;
    const clause = tree.parent(expression);
    const query = tree.parent(clause);
    if (query === NONE || tree.kind(query) !== NodeKind.Query || tree.firstChild(query) === clause) return false;
    return tree.kind(clause) !== NodeKind.JoinClause || expression !== this.joinParts(clause).at(-3);
  }

  /** A statement's variables spill into the list of statements that it is in; an embedded statement has none. */
  private statementListAround(statement: number): Reach {
    const { tree } = this;
    let outer = statement;
    while (tree.kind(tree.parent(outer)) === NodeKind.Labeled) outer = tree.parent(outer);
    const list = tree.parent(outer);
    if (tree.kind(list) === NodeKind.Block) return this.whole(list);
    if (tree.kind(list) === NodeKind.SwitchSection) {
      const switchStatement = tree.parent(list);
      return { first: tree.firstChild(switchStatement) + 1, last: switchStatement };
    }
    if (tree.kind(list) !== NodeKind.GlobalStatement) return this.whole(outer);
    const statements = tree.childrenOfKind(tree.root, NodeKind.GlobalStatement);
    return { first: tree.firstDescendant(statements[0]), last: statements[statements.length - 1] };
  }

  private rangeVariableReaches(declaration: number): Reach[] {
    const { tree } = this;
    const clause = tree.kind(declaration) === NodeKind.JoinInto ? tree.parent(declaration) : declaration;
    const isJoin = tree.kind(declaration) === NodeKind.JoinClause;
    const reaches = isJoin
      ? this.joinParts(clause)
          .slice(-1)
          .map((key) => this.whole(key))
      : [];
    if (isJoin && tree.child(clause, NodeKind.JoinInto) !== NONE) return reaches;
    for (let next = tree.nextSibling(clause); next !== NONE; next = tree.nextSibling(next)) {
      if (tree.kind(next) === NodeKind.QueryContinuation) break;
      // Of a later join, only the key before `equals` sees it.
      const seeing = tree.kind(next) === NodeKind.JoinClause ? this.joinParts(next).slice(-2, -1) : [next];
      reaches.push(...seeing.map((node) => this.whole(node)));
    }
    return reaches;
  }

  private joinParts(join: number): number[] {
    return this.tree.children(join).filter((child) => this.tree.kind(child) !== NodeKind.JoinInto);
  }

  private whole(node: number): Reach {
    return { first: this.tree.firstDescendant(node), last: node };
  }
}

/** `(_, _) => 0` declares nothing, though `_ => 0` does. */
function isDiscard(tree: SyntaxTree, node: number): boolean {
  const isUnderscore = (each: number) => tree.nodeName(each) === "_" && !tree.isEscaped(tree.token(each));
  if (tree.kind(node) !== NodeKind.Parameter || !isUnderscore(node)) return false;
  const list = tree.parent(node);
  const owner = tree.kind(tree.parent(list));
  return (
    (owner === NodeKind.Lambda || owner === NodeKind.AnonymousMethod) &&
    tree.children(list).filter(isUnderscore).length > 1
  );
}

function countStartedBy(locals: readonly Local[], node: number): number {
  let low = 0;
  let high = locals.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (locals[middle].first <= node) low = middle + 1;
    else high = middle;
  }
  return low;
}
