import type { Binder } from "../binding/binder";
import { typerOf } from "../binding/typing/typer";
import { extensionUsesOf } from "../binding/typing/uses";
import type { MemberSymbol } from "../symbols/model";
import { Modifier } from "../syntax";
import type { Comparison, Pair } from "./comparison";
import type { Correspondence } from "./correspondence";
import type { Reason } from "./verdict";

/** The extension calls that were turned into static ones and may not reach the same method. */
export function staticCallFaults(comparison: Comparison, correspondence: Correspondence): Reason[] {
  const { tree } = comparison.before;
  const calls = comparison.regions.flatMap((region) => region.code.flatMap((passage) => passage.staticCalls ?? []));
  return calls
    .filter((call) => !callsSameMethod(comparison, call, correspondence))
    .map((call) => {
      const token = tree.token(tree.lastChild(tree.firstChild(call.before)));
      const name = tree.tokenText(token);
      const message = `might change which \`${name}\` is used here, by calling it as a static method`;
      return { code: "may-rebind", message, name, offset: tree.tokenStart(token), length: name.length };
    });
}

function callsSameMethod({ before, after }: Comparison, call: Pair<number>, correspondence: Correspondence): boolean {
  const callee = after.tree.firstChild(call.after);
  const group = after.meaningOf(callee);
  if (group.kind !== "members") return false;
  const old = methodCalledAt(before, call.before);
  const now = group.members.length === 1 ? group.members[0] : methodCalledAt(after, call.after);
  if (!old?.extension || !now) return false;
  const passesReference = after.tree.hasModifier(after.tree.firstChild(after.tree.lastChild(call.after)), Modifier.Ref);
  if (passesReference !== (old.signature().receiver?.refKind === "ref")) return false;
  return correspondence.idOf(old, "before") === correspondence.idOf(now, "after");
}

function methodCalledAt(binder: Binder, call: number): MemberSymbol | undefined {
  const { tree } = binder;
  const callee = tree.firstChild(call);
  const use = extensionUsesOf(tree, tree.nodeName(tree.lastChild(callee))).find(({ node }) => node === callee);
  return use && typerOf(binder).chosenMember(use);
}
