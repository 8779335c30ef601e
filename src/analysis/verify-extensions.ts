import type { Binder } from "../binding/binder";
import { describeMember } from "../binding/describe";
import { areLaddersEqual, type ExtensionLadder } from "../binding/extensions";
import { typerOf } from "../binding/typing/typer";
import { extensionNames, extensionUsesOf, type ExtensionUse } from "../binding/typing/uses";
import type { Pair } from "../equivalence/comparison";
import type { Reason } from "../equivalence/verdict";
import type { Compilation, MemberSymbol, TypeRef } from "../symbols/model";
import { spanOf } from "./origins";

interface Change {
  readonly before: MemberSymbol | undefined;
  readonly after: MemberSymbol | undefined;
  readonly isCertain: boolean;
}

/** The calls in unchanged code, written or implicit, that an extension has taken over or lost. */
export function reboundCalls(binders: Pair<Binder>, earlierTokens: ReadonlyMap<number, number>): Reason[] {
  const { before, after } = binders;
  return [...extensionNames(after.tree)].flatMap((name) => {
    if ([before, after].every(({ compilation }) => compilation.extensionsNamed(name).length === 0)) return [];
    const earlierUses = new Map(extensionUsesOf(before.tree, name).map((use) => [use.token, use]));
    return extensionUsesOf(after.tree, name).flatMap((use) => {
      const earlier = earlierUses.get(earlierTokens.get(use.token) ?? -1);
      const change = earlier && changeOf(binders, { before: earlier, after: use });
      return change ? [{ ...spanOf(after.tree, use.token), ...reasonFor(name, change) }] : [];
    });
  });
}

function changeOf(binders: Pair<Binder>, uses: Pair<ExtensionUse>): Change | undefined {
  const { name } = uses.after;
  const old = binders.before.extensionLadder(uses.before.node, name);
  const now = binders.after.extensionLadder(uses.after.node, name);
  if (old.length + now.length === 0) return undefined;
  const before = typerOf(binders.before).chosenMember(uses.before);
  const after = typerOf(binders.after).chosenMember(uses.after);
  if (before && after) {
    const isSame = memberKey(before) === memberKey(after) || (!before.extension && !after.extension);
    return isSame ? undefined : { before, after, isCertain: true };
  }
  if (
    areLaddersEqual(
      old.map((level) => level.map(memberKey)),
      now.map((level) => level.map(memberKey)),
    )
  )
    return undefined;
  // The typer compares ladders of one compilation: the old one, unless the edit declared a candidate.
  const nowInOld = translated(now, binders.before.compilation);
  if (nowInOld.flat().length === now.flat().length)
    return typerOf(binders.before).choiceChange(uses.before, old, nowInOld);
  return typerOf(binders.after).choiceChange(uses.after, translated(old, binders.after.compilation), now);
}

/** A ladder in the symbols of another compilation, less the candidates that that one lacks. */
function translated(ladder: ExtensionLadder, compilation: Compilation): ExtensionLadder {
  return ladder
    .map((level) => {
      const keys = new Set(level.map(memberKey));
      const names = [...new Set(level.map((member) => member.name))];
      return names.flatMap((name) => compilation.extensionsNamed(name)).filter((member) => keys.has(memberKey(member)));
    })
    .filter((level) => level.length > 0);
}

const memberKeys = new WeakMap<MemberSymbol, string>();

/** The same for a member in two states of a repository, however its parameters' types are qualified. */
function memberKey(member: MemberSymbol): string {
  let key = memberKeys.get(member);
  if (key !== undefined) return key;
  const { receiver, parameters } = member.signature();
  const types = [...(receiver ? [receiver] : []), ...parameters].map((parameter) => shapeOf(parameter.type));
  key = `${member.containingType.metadataName}.${member.name}(${types.join()})`;
  memberKeys.set(member, key);
  return key;
}

function shapeOf(type: TypeRef): string {
  switch (type.kind) {
    case "written":
      return type.parts.slice(-1).map((part) => `${part.name}<${part.typeArguments.map(shapeOf).join()}>`)[0];
    case "metadata":
      return `${type.name.metadataName}<${type.typeArguments.map(shapeOf).join()}>`;
    case "tuple":
      return `(${type.elements.map((element) => shapeOf(element.type)).join()})`;
    case "array":
    case "pointer":
    case "nullable":
      return `${shapeOf(type.element)} ${type.kind}`;
    default:
      return JSON.stringify(type);
  }
}

function reasonFor(name: string, { before, after, isCertain }: Change): Reason {
  return {
    code: isCertain ? "rebinds" : "may-rebind",
    message: `\`${name}\` ${isCertain ? "now calls" : "may now call"} another member`,
    name,
    before: before ? describeMember(before) : "no extension",
    after: after ? describeMember(after) : "no single best extension",
    beforeOrigin: before && { declaredAt: before.place() },
    afterOrigin: after && { declaredAt: after.place() },
  };
}
