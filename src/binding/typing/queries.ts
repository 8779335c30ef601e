import { NONE, NodeKind } from "../../syntax";
import { enclosing } from "../positions";
import { operandOf, typeOf } from "./expressions";
import type { FileTypes } from "./file-types";
import { agreedParameterTypes } from "./lambdas";
import { UNKNOWN_VALUE, byValue, valueOf, type Lambda, type Operand } from "./operands";
import {
  planQuery,
  type QueryCall,
  type QueryLambda,
  type QueryPlan,
  type QuerySource,
  type Variables,
} from "./query-plan";
import type { Resolution } from "./resolution";
import { Truth } from "./truth";
import { UNKNOWN, isUnknown, type Type } from "./types";
import { writtenType } from "./written-types";

const PAIR_NAMES = ["<left>", "<right>"];
/** Each call of a longer query waits for all those before it. */
const MAX_QUERY_CALLS = 64;

export function queryType(file: FileTypes, query: number): Type {
  const calls = callsOf(file, query);
  return calls.typeOf(calls.plan.result);
}

/** The call that a clause or ordering stands for. */
export function clauseCalls(file: FileTypes, clause: number, name: string): Resolution[] {
  const calls = callsOf(
    file,
    enclosing(file.tree, clause, (kind) => kind === NodeKind.Query),
  );
  return calls.plan.calls
    .filter((call) => call.node === clause && call.name === name)
    .map((call) => calls.resolve(call));
}

/** A range variable is a parameter of the lambda that it is used in, or a member of one. */
export function rangeVariableType(file: FileTypes, declaration: number, use: number): Type {
  const { tree } = file;
  const calls = callsOf(
    file,
    enclosing(tree, declaration, (kind) => kind === NodeKind.Query),
  );
  for (let node = use; node !== NONE; node = tree.parent(node)) {
    const owner = calls.plan.lambdasByBody.get(node);
    if (!owner) continue;
    const types = calls.parameterTypes(owner.call, owner.lambda);
    const found = owner.lambda.parameters.map((variables, at) =>
      typeWithin(variables, types[at], tree.nodeName(declaration)),
    );
    return found.find((type) => type !== undefined) ?? UNKNOWN;
  }
  return UNKNOWN;
}

function typeWithin(variables: Variables, type: Type, name: string): Type | undefined {
  if (typeof variables === "string") return variables === name ? type : undefined;
  const parts = type.kind === "anonymous" && type.names === PAIR_NAMES ? type.typeArguments : [UNKNOWN, UNKNOWN];
  return typeWithin(variables[1], parts[1], name) ?? typeWithin(variables[0], parts[0], name);
}

function callsOf(file: FileTypes, query: number): QueryCalls {
  return file.remember<QueryCalls | undefined>(findCalls, query, undefined) ?? findCalls(file, query, true);
}

function findCalls(file: FileTypes, query: number, isTooDeep = false): QueryCalls {
  const plan = planQuery(file.tree, query);
  return new QueryCalls(file, plan, isTooDeep || plan.calls.length > MAX_QUERY_CALLS);
}

class QueryCalls {
  private readonly resolutions = new Map<QueryCall, Resolution>();
  private readonly agreed = new Map<QueryLambda, readonly Type[]>();

  constructor(
    private readonly file: FileTypes,
    readonly plan: QueryPlan,
    private readonly isOpaque: boolean,
  ) {}

  typeOf(source: QuerySource): Type {
    if (this.isOpaque) return UNKNOWN;
    return typeof source === "number" ? typeOf(this.file, source) : this.resolve(source).outcome().type;
  }

  resolve(call: QueryCall): Resolution {
    let resolution = this.resolutions.get(call);
    if (resolution) return resolution;
    const inner = call.inner === undefined ? [] : [valueOf(this.typeOf(call.inner))];
    const args = [...inner, ...call.lambdas.map((lambda) => this.lambdaOperand(call, lambda))].map(byValue);
    const typeArguments = call.type === undefined ? [] : [writtenType(this.file, call.type)];
    const receiver = this.typeOf(call.source);
    resolution = this.file.access(call.node, receiver, call.name, args, {
      typeArguments,
      through: isUnknown(receiver) ? "either" : "value",
    });
    this.resolutions.set(call, resolution);
    return resolution;
  }

  parameterTypes(call: QueryCall, lambda: QueryLambda): readonly Type[] {
    let types = this.agreed.get(lambda);
    if (types) return types;
    this.agreed.set(lambda, (types = lambda.parameters.map(() => UNKNOWN)));
    if (this.isOpaque) return types;
    const targets = this.resolve(call).targetsOf(call.lambdas.indexOf(lambda) + (call.inner === undefined ? 0 : 1));
    this.agreed.set(lambda, (types = agreedParameterTypes(this.file.types, targets, types.length)));
    return types;
  }

  private lambdaOperand(call: QueryCall, lambda: QueryLambda): Lambda {
    return {
      kind: "lambda",
      parameterCount: lambda.parameters.length,
      writtenTypes: undefined,
      writtenReturnType: undefined,
      isAsync: false,
      isPlain: true,
      parameterTypes: () => this.parameterTypes(call, lambda),
      shape: () => ({ fitsVoid: Truth.Maybe, fitsValue: Truth.Yes }),
      results: () => [this.isOpaque ? UNKNOWN_VALUE : this.resultOf(call, lambda)],
    };
  }

  private resultOf(call: QueryCall, lambda: QueryLambda): Operand {
    const { body, isPair } = lambda;
    if (!isPair) return typeof body === "number" ? operandOf(this.file, body) : valueOf(this.typeOf(body ?? NONE));
    const [left, right] = this.parameterTypes(call, lambda);
    return valueOf({
      kind: "anonymous",
      names: PAIR_NAMES,
      typeArguments: [left, body === undefined ? right : this.typeOf(body)],
    });
  }
}
