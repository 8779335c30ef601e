import { Modifier, NONE, NodeKind } from "../../syntax";
import { resolutionOfArguments } from "./calls";
import { operandOf, typeOf } from "./expressions";
import type { FileTypes } from "./file-types";
import { deconstructedTypes, iterationType } from "./implicit-calls";
import { valueOf, type Operand } from "./operands";
import { matchedType, patternInput } from "./patterns";
import { rangeVariableType } from "./queries";
import { UNKNOWN, agreedType, type Type } from "./types";
import { isVar, writtenType } from "./written-types";

/** A local, parameter or range variable, as it is at `use`. */
export function localOperand(file: FileTypes, declaration: number, use: number): Operand {
  const { tree } = file;
  const kind = tree.kind(declaration);
  if (kind >= NodeKind.FromClause && kind <= NodeKind.QueryContinuation)
    return valueOf(rangeVariableType(file, declaration, use));
  const isConst =
    kind === NodeKind.VariableDeclarator && tree.hasModifier(tree.parent(tree.parent(declaration)), Modifier.Const);
  return {
    kind: "value",
    type: file.remember(findVariableType, declaration, UNKNOWN),
    constant: isConst ? NaN : undefined,
  };
}

function findVariableType(file: FileTypes, declaration: number): Type {
  const { tree, types } = file;
  const parent = tree.parent(declaration);
  switch (tree.kind(declaration)) {
    case NodeKind.VariableDeclarator: {
      if (!isVar(file, tree.firstChild(parent))) return writtenType(file, tree.firstChild(parent));
      const initializer = tree.child(declaration, NodeKind.Initializer);
      return initializer === NONE ? UNKNOWN : typeOf(file, tree.firstChild(initializer));
    }
    case NodeKind.Parameter: {
      if (tree.typeChild(declaration) !== NONE) return writtenType(file, tree.typeChild(declaration));
      const lambda =
        tree.kind(tree.parent(parent)) === NodeKind.Lambda ? operandOf(file, tree.parent(parent)) : undefined;
      return (
        (lambda?.kind === "lambda" && lambda.parameterTypes()[tree.children(parent).indexOf(declaration)]) || UNKNOWN
      );
    }
    case NodeKind.SingleDesignation:
      return assignedType(file, declaration);
    case NodeKind.Catch:
    case NodeKind.Property:
      return writtenType(file, tree.typeChild(declaration));
    case NodeKind.Accessor:
      return writtenType(file, tree.typeChild(parent));
    case NodeKind.CompilationUnit:
      return { kind: "array", element: types.core("System.String"), rank: 1 };
    default:
      return UNKNOWN;
  }
}

/** The type of what is stored into a designation, a declaration expression, or a tuple that deconstructs. */
export function assignedType(file: FileTypes, target: number): Type {
  const { tree } = file;
  const parent = tree.parent(target);
  switch (tree.kind(parent)) {
    case NodeKind.DeclarationExpression:
      return isVar(file, tree.firstChild(parent))
        ? assignedType(file, parent)
        : writtenType(file, tree.firstChild(parent));
    case NodeKind.DeclarationPattern:
    case NodeKind.RecursivePattern:
    case NodeKind.ListPattern:
      return matchedType(file, parent);
    case NodeKind.VarPattern:
      return patternInput(file, parent);
    case NodeKind.ParenthesizedDesignation:
      return partOf(file, parent, target);
    case NodeKind.ForEach:
      return iterationType(file, parent);
    case NodeKind.Assignment:
      return typeOf(file, tree.lastChild(parent));
    case NodeKind.Argument: {
      const list = tree.parent(parent);
      return tree.kind(list) === NodeKind.Tuple ? partOf(file, list, parent) : outArgumentType(file, list, parent);
    }
    default:
      return UNKNOWN;
  }
}

export function partOf(file: FileTypes, whole: number, part: number): Type {
  return deconstructedTypes(file, whole)[file.tree.children(whole).indexOf(part)] ?? UNKNOWN;
}

function outArgumentType(file: FileTypes, list: number, argument: number): Type {
  const args = file.tree.children(list);
  const { matches } = resolutionOfArguments(file, list).outcome();
  return agreedType(matches.map(({ targets }) => targets.at(args.indexOf(argument) - args.length) ?? UNKNOWN));
}
