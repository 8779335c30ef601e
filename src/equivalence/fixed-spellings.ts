import type { Binder } from "../binding/binder";
import { mayBeCapturedAsText } from "../binding/captured-arguments";
import type { NameBinder } from "../binding/name-binder";
import {
  enclosing,
  isCrefWithParameters,
  isNameOf,
  lastNameOf,
  nameEndingAt,
  nextNameAfter,
} from "../binding/positions";
import { NONE, NodeKind } from "../syntax";

/** Why no other spelling can be trusted to stand for a name, if that is so. `binder` is `code` or its crefs. */
export function whySpellingIsFixed(code: Binder, binder: NameBinder, name: number): string | undefined {
  const meaning = binder.meaningOf(name);
  if (meaning.mayBeValue) return "it may be the variable or member of that name";
  if (binder === code)
    return mayBeCapturedAsText(code, name) ? "the compiler copies its spelling into a string" : undefined;
  const cref = enclosing(binder.tree, name, (kind) => kind === NodeKind.Cref);
  const target = lastNameOf(binder.tree, binder.tree.firstChild(cref));
  return [name, target].some((each) => each !== NONE && mayBeBrokenCref(binder, each))
    ? "a cref that is not found is copied as it is spelled"
    : undefined;
}

/** Whether a name is the last in a `nameof`, whose value it gives. */
export function endsNameOf({ tree }: NameBinder, name: number): boolean {
  const call = enclosing(tree, name, (kind) => kind === NodeKind.Invocation);
  return call !== NONE && isNameOf(tree, call) && nextNameAfter(tree, name) === NONE;
}

/** Parameter lists are not matched against overloads, so all that is known is whether the name can have one. */
function mayBeBrokenCref(binder: NameBinder, name: number): boolean {
  const { tree } = binder;
  let last = name;
  while (nextNameAfter(tree, last) !== NONE) last = nextNameAfter(tree, last);
  const meaning = binder.meaningOf(last);
  const whole = nameEndingAt(tree, last);
  const hasParameters = isCrefWithParameters(tree, whole);
  const isConstructor = last !== name && tree.nodeName(last) === tree.nodeName(tree.firstChild(whole));
  if (meaning.kind === "members") return hasParameters && meaning.members[0].kind !== "method";
  if (meaning.kind === "namespace" && binder.queryAt(last).cref === "parameter") return true;
  return meaning.kind === "dependent" ? !isConstructor : meaning.kind === "unresolved" || hasParameters;
}
