import { NONE, NodeKind, type SyntaxTree } from "../../syntax";

/** A range variable, or a pair that carries several from one call to the next. */
export type Variables = string | readonly [Variables, Variables];

/** An expression's node, or the result of a call. */
export type QuerySource = number | QueryCall;

export interface QueryCall {
  readonly name: string;
  /** The clause or ordering. */
  readonly node: number;
  readonly source: QuerySource;
  /** The type argument of `Cast`. */
  readonly type?: number;
  /** The first argument of a join. */
  readonly inner?: QuerySource;
  readonly lambdas: readonly QueryLambda[];
}

export interface QueryLambda {
  readonly parameters: readonly Variables[];
  readonly body?: QuerySource;
  /** It pairs its first parameter with the body or, having none, with its second parameter. */
  readonly isPair?: boolean;
}

/** The method calls that the compiler turns a query expression into. */
export function planQuery(tree: SyntaxTree, query: number): QueryPlan {
  const [first, ...clauses] = tree.children(query);
  const plan = new QueryPlan(tree, first);
  for (const clause of clauses) plan.translate(clause);
  return plan;
}

export class QueryPlan {
  readonly calls: QueryCall[] = [];
  readonly lambdasByBody = new Map<number, { call: QueryCall; lambda: QueryLambda }>();
  result: QuerySource;
  private variables: Variables;
  private hasBody = false;
  private mergedSelect = NONE;

  constructor(
    private readonly tree: SyntaxTree,
    first: number,
  ) {
    this.result = this.sourceOf(first, tree.children(first));
    this.variables = tree.nodeName(first);
  }

  translate(clause: number): void {
    const { tree, variables } = this;
    const parts = tree.children(clause).filter((part) => tree.kind(part) !== NodeKind.JoinInto);
    const over = (body: QuerySource): QueryLambda => ({ parameters: [variables], body });
    switch (tree.kind(clause)) {
      case NodeKind.FromClause:
        this.append("SelectMany", clause, [
          over(this.sourceOf(clause, parts)),
          this.combine(clause, tree.nodeName(clause)),
        ]);
        break;
      case NodeKind.JoinClause: {
        const into = tree.child(clause, NodeKind.JoinInto);
        const [outerKey, innerKey] = parts.slice(-2);
        const inner = this.sourceOf(clause, parts.slice(0, -2));
        const keys = [over(outerKey), { parameters: [tree.nodeName(clause)], body: innerKey }];
        const result = this.combine(clause, tree.nodeName(into === NONE ? clause : into));
        this.append(into === NONE ? "Join" : "GroupJoin", clause, [...keys, result], inner);
        break;
      }
      case NodeKind.LetClause:
        this.append("Select", clause, [{ ...over(parts[0]), isPair: true }]);
        this.variables = [variables, tree.nodeName(clause)];
        break;
      case NodeKind.WhereClause:
        this.append("Where", clause, [over(parts[0])]);
        break;
      case NodeKind.OrderByClause:
        parts.forEach((ordering, index) => {
          const direction = tree.nodeName(ordering) === "descending" ? "Descending" : "";
          this.append((index === 0 ? "OrderBy" : "ThenBy") + direction, ordering, [over(tree.firstChild(ordering))]);
        });
        break;
      case NodeKind.SelectClause:
        if (clause === this.mergedSelect || (this.hasBody && this.isVariable(parts[0]))) break;
        this.append("Select", clause, [over(parts[0])]);
        break;
      case NodeKind.GroupClause:
        this.append("GroupBy", clause, [over(parts[1]), ...(this.isVariable(parts[0]) ? [] : [over(parts[0])])]);
        break;
      case NodeKind.QueryContinuation:
        this.variables = tree.nodeName(clause);
        this.hasBody = false;
        break;
    }
  }

  private append(name: string, node: number, lambdas: QueryLambda[], inner?: QuerySource): void {
    const call = { name, node, source: this.result, inner, lambdas };
    for (const lambda of lambdas) {
      const body = typeof lambda.body === "object" ? lambda.body.source : lambda.body;
      if (typeof body === "number") this.lambdasByBody.set(body, { call, lambda });
    }
    this.calls.push((this.result = call));
    this.hasBody = true;
  }

  /** `parts` are an expression, or a type and an expression. */
  private sourceOf(clause: number, parts: readonly number[]): QuerySource {
    if (parts.length < 2) return parts[0] ?? NONE;
    const cast = { name: "Cast", node: clause, source: parts[1], type: parts[0], lambdas: [] };
    this.calls.push(cast);
    return cast;
  }

  /** The last lambda of `SelectMany` or a join, which does the work of a `select` that follows at once. */
  private combine(clause: number, added: string): QueryLambda {
    const { tree } = this;
    const parameters = [this.variables, added] as const;
    this.variables = parameters;
    const next = tree.nextSibling(clause);
    if (next === NONE || tree.kind(next) !== NodeKind.SelectClause) return { parameters, isPair: true };
    this.mergedSelect = next;
    return { parameters, body: tree.firstChild(next) };
  }

  private isVariable(node: number): boolean {
    const { tree } = this;
    let inner = node;
    while (tree.kind(inner) === NodeKind.Parenthesized) inner = tree.firstChild(inner);
    return tree.kind(inner) === NodeKind.IdentifierName && tree.nodeName(inner) === this.variables;
  }
}
