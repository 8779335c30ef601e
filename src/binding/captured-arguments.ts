import { NONE, NodeKind, isMember, type SyntaxTree } from "../syntax";
import type { Binder } from "./binder";
import { isNamespaceOrType } from "./meaning";
import { isWithin, lastNameOf } from "./positions";

/** Whether the text at `node` may end up in a string through `[CallerArgumentExpression]`, so that its spelling counts. */
export function mayBeCapturedAsText(binder: Binder, node: number): boolean {
  const { tree, compilation } = binder;
  for (let call = tree.parent(node); call !== NONE && !isMember(tree.kind(call)); call = tree.parent(call)) {
    if (
      calleeNames(binder, call, node).some(
        (name) => compilation.capturesArguments(name) || isCapturingLocalFunction(tree, name),
      )
    )
      return true;
  }
  return false;
}

/** The names under which the method or constructor may be declared, if `call` is one that takes `node` as an argument. */
function calleeNames(binder: Binder, call: number, node: number): string[] {
  const { tree } = binder;
  const kind = tree.kind(call);
  const argumentList = tree.child(call, NodeKind.ArgumentList);
  if (argumentList === NONE || kind === NodeKind.ElementAccess) return [];
  const callee = tree.firstChild(call);
  const name = lastNameOf(tree, callee);
  if (kind === NodeKind.Invocation) {
    // An extension method's receiver is its first argument.
    const receiver = tree.kind(callee) === NodeKind.MemberAccess ? tree.firstChild(callee) : NONE;
    const isInReceiver =
      receiver !== NONE && isWithin(tree, node, receiver) && !isNamespaceOrType(binder.meaningOf(receiver));
    return name !== NONE && (isInReceiver || isWithin(tree, node, argumentList)) ? [tree.nodeName(name)] : [];
  }
  if (!isWithin(tree, node, argumentList)) return [];
  const created = binder.meaningOf(callee);
  return [created.kind === "type" ? created.symbol.name : ".ctor"];
}

/** The index of declarations does not look into bodies. */
function isCapturingLocalFunction(tree: SyntaxTree, name: string): boolean {
  if (!tree.contains(NodeKind.LocalFunction) || !tree.text.includes("CallerArgumentExpression")) return false;
  for (let node = 0; node < tree.nodeCount; node++) {
    if (tree.kind(node) !== NodeKind.LocalFunction || tree.nodeName(node) !== name) continue;
    if (tree.nodeText(tree.child(node, NodeKind.ParameterList)).includes("CallerArgumentExpression")) return true;
  }
  return false;
}
