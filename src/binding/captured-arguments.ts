import { hasCustomParams } from "../symbols/params-collections";
import { argumentCapturersIn } from "../symbols/source-attributes";
import { Attachment, NONE, NodeKind, SyntaxTree, callRoleOf, isMember, isStatement } from "../syntax";
import { Binder } from "./binder";
import { isNamespaceOrType } from "./meaning";
import { enclosing, isWithin, lastNameOf, outward } from "./positions";
import { INDEXER } from "./typing/operator-names";
import { extensionNames, extensionUsesOf } from "./typing/uses";

/** Whether the text at `node` may end up in a string through `[CallerArgumentExpression]`, so that its spelling counts. */
export function mayBeCapturedAsText(binder: Binder, node: number): boolean {
  const { tree, compilation } = binder;
  const { localFunctions, implicitCalls } = capturersIn(binder);
  const captures = (name: string) => localFunctions.has(name) || compilation.capturesArguments(name);
  for (let call = tree.parent(node); call !== NONE; call = outward(tree, call)) {
    if (implicitCalls.has(call)) return true;
    if (isMember(tree.kind(call))) break;
    if (calleeNames(binder, call, node).some(captures)) return true;
  }
  return false;
}

/** The names under which what `call` calls may be declared, if it takes `node` as an argument. */
function calleeNames(binder: Binder, call: number, node: number): string[] {
  const { tree, compilation } = binder;
  const kind = tree.kind(call);
  if (kind === NodeKind.Interpolation) return ["AppendFormatted"];
  const list = tree.child(call, NodeKind.ArgumentList);
  if (list === NONE) return [];
  const callee = tree.firstChild(call);
  const isInReceiver =
    kind === NodeKind.Invocation ? isInReceiverOf(binder, callee, node) : kind === NodeKind.ElementAccess;
  if (!isInReceiver && !isWithin(tree, node, list)) return [];

  const names = [];
  // A string handler's constructor may be given the other arguments, and a `params` collection is filled by `Add`.
  if (tree.children(list).some((argument) => mayBeInterpolated(tree, tree.firstChild(argument)))) names.push(".ctor");
  if (compilation.capturesArguments("Add") && (hasCustomParams(tree) || compilation.hasCustomParams()))
    names.push("Add");
  if (callRoleOf(kind) === "index") return [...names, INDEXER];
  const meaning = binder.meaningOf(callee);
  if (kind !== NodeKind.Invocation) return [...names, meaning.kind === "type" ? meaning.symbol.name : ".ctor"];
  const name = lastNameOf(tree, callee);
  if (name !== NONE) names.push(tree.nodeName(name));
  if (names.includes("with") && tree.kind(tree.parent(call)) === NodeKind.CollectionExpression)
    names.push(".ctor", "Create");
  const isMethod = meaning.kind === "members" && meaning.members[0].kind === "method";
  return isMethod ? names : [...names, "Invoke"];
}

/** An extension method's receiver is its first argument. */
function isInReceiverOf(binder: Binder, callee: number, node: number): boolean {
  const { tree } = binder;
  const receiver = tree.kind(callee) === NodeKind.MemberAccess ? tree.firstChild(callee) : NONE;
  return receiver !== NONE && isWithin(tree, node, receiver) && !isNamespaceOrType(binder.meaningOf(receiver));
}

function mayBeInterpolated(tree: SyntaxTree, expression: number): boolean {
  let last = expression;
  while (tree.kind(last) === NodeKind.Binary || tree.kind(last) === NodeKind.Parenthesized) last = tree.lastChild(last);
  return tree.kind(last) === NodeKind.InterpolatedString;
}

interface Capturers {
  /** The index of declarations does not look into bodies. */
  readonly localFunctions: ReadonlySet<string>;
  /** The statements and members in which the compiler calls a capturing `Add`, `GetEnumerator`, `Select` or the like. */
  readonly implicitCalls: ReadonlySet<number>;
}

const capturersByBinder = new Attachment<Binder, Capturers>();

function capturersIn(binder: Binder): Capturers {
  const known = capturersByBinder.get(binder);
  if (known) return known;
  const { tree, compilation } = binder;
  const functions = argumentCapturersIn(tree).filter((node) => tree.kind(node) === NodeKind.LocalFunction);
  const implicit = [...extensionNames(tree)]
    .flatMap((name) => extensionUsesOf(tree, name))
    .filter(
      ({ form, name }) =>
        form !== "member" && form !== "property" && form !== "index" && compilation.capturesArguments(name),
    );
  const isWhole = (kind: NodeKind) => isStatement(kind) || isMember(kind);
  return capturersByBinder.set(binder, {
    localFunctions: new Set(functions.map((node) => tree.nodeName(node))),
    implicitCalls: new Set(
      implicit.map(({ node }) => (isWhole(tree.kind(node)) ? node : enclosing(tree, node, isWhole))),
    ),
  });
}
