import { Modifier, NONE, NodeKind, TokenKind, type SyntaxTree } from "../../syntax";
import { invokeOf } from "./conversions";
import { operandOf } from "./expressions";
import type { FileTypes } from "./file-types";
import { UNKNOWN_VALUE, type Lambda } from "./operands";
import { targetTypes } from "./targets";
import { Truth, truthOf } from "./truth";
import type { TypeSystem } from "./type-system";
import { UNKNOWN, agreedType, type Type } from "./types";
import { refKindOf, writtenType } from "./written-types";

const FUNCTION_KINDS = [NodeKind.Lambda, NodeKind.AnonymousMethod, NodeKind.LocalFunction];
/** Without one of these, the end of a block is reached. */
const DIVERTING_KINDS = [NodeKind.Throw, NodeKind.While, NodeKind.Do, NodeKind.For, NodeKind.Goto];
const STATEMENT_KINDS = [
  NodeKind.Invocation,
  NodeKind.ObjectCreation,
  NodeKind.Assignment,
  NodeKind.Await,
  NodeKind.ThrowExpression,
];

export function lambdaOperand(file: FileTypes, node: number): Lambda {
  const { tree } = file;
  const list = tree.child(node, NodeKind.ParameterList);
  const parameters = list === NONE ? [] : tree.children(list);
  const isTyped = list !== NONE && parameters.every((parameter) => tree.typeChild(parameter) !== NONE);
  const writtenTypes = isTyped
    ? parameters.map((parameter) => writtenType(file, tree.typeChild(parameter)))
    : undefined;
  const body = tree.lastChild(node);
  const returnType = tree.typeChild(node);
  const unknownTypes = parameters.map(() => UNKNOWN);
  const statements = () => file.remember(findOwnStatements, body, undefined);
  return {
    kind: "lambda",
    parameterCount: list === NONE ? undefined : parameters.length,
    writtenTypes,
    writtenReturnType: returnType === NONE || returnType === body ? undefined : writtenType(file, returnType),
    isAsync: tree.hasModifier(node, Modifier.Async),
    isPlain:
      tree.kind(node) === NodeKind.Lambda && parameters.every((parameter) => refKindOf(file, parameter) === "none"),
    parameterTypes: () => writtenTypes ?? (list === NONE ? [] : file.remember(findParameterTypes, node, unknownTypes)),
    shape: () => (tree.kind(body) === NodeKind.Block ? blockShape(statements()) : expressionShape(tree, body)),
    results: () =>
      (tree.kind(body) === NodeKind.Block ? (statements()?.results ?? [NONE]) : [body]).map((result) =>
        result !== NONE && tree.kind(result) === NodeKind.RefExpression ? UNKNOWN_VALUE : operandOf(file, result),
      ),
  };
}

function findParameterTypes(file: FileTypes, lambda: number): readonly Type[] {
  const count = file.tree.children(file.tree.child(lambda, NodeKind.ParameterList)).length;
  return agreedParameterTypes(file.types, targetTypes(file, lambda), count);
}

/** The types of a lambda's parameters, as far as all the types that it may be converted to agree. */
export function agreedParameterTypes(types: TypeSystem, targets: readonly Type[], count: number): Type[] {
  const signatures = targets.map((target) => invokeOf(types, target)?.parameters);
  return Array.from({ length: count }, (_, at) =>
    agreedType(signatures.map((parameters) => parameters?.[at]?.type ?? UNKNOWN)),
  );
}

interface OwnStatements {
  readonly results: readonly number[];
  readonly hasBareReturn: boolean;
  readonly mayNotEnd: boolean;
}

/** Those of nested functions are not the block's own. */
function findOwnStatements({ tree }: FileTypes, block: number): OwnStatements | undefined {
  const results = [];
  let hasBareReturn = false;
  let mayNotEnd = false;
  for (let node = block - 1; node >= tree.firstDescendant(block); node--) {
    const kind = tree.kind(node);
    if (FUNCTION_KINDS.includes(kind)) node = tree.firstDescendant(node);
    else if (kind !== NodeKind.Return) mayNotEnd ||= DIVERTING_KINDS.includes(kind);
    else if (tree.firstChild(node) === NONE) hasBareReturn = true;
    else results.push(tree.firstChild(node));
  }
  return { results, hasBareReturn, mayNotEnd };
}

function blockShape(statements: OwnStatements | undefined): ReturnType<Lambda["shape"]> {
  if (!statements) return { fitsVoid: Truth.Maybe, fitsValue: Truth.Maybe };
  if (statements.results.length > 0) return { fitsVoid: Truth.No, fitsValue: Truth.Yes };
  return { fitsVoid: Truth.Yes, fitsValue: statements.mayNotEnd && !statements.hasBareReturn ? Truth.Maybe : Truth.No };
}

function expressionShape(tree: SyntaxTree, body: number): ReturnType<Lambda["shape"]> {
  const kind = tree.kind(body);
  if (kind !== NodeKind.PrefixUnary && kind !== NodeKind.PostfixUnary) {
    return { fitsVoid: truthOf(STATEMENT_KINDS.includes(kind)), fitsValue: Truth.Yes };
  }
  const operator = tree.tokenKind(tree.token(body));
  const steps = truthOf(operator === TokenKind.PlusPlus || operator === TokenKind.MinusMinus);
  return {
    fitsVoid: kind === NodeKind.PostfixUnary && operator === TokenKind.Bang ? Truth.Maybe : steps,
    fitsValue: Truth.Yes,
  };
}
