import type { TypeSymbol, WrittenName } from "../symbols/model";
import type { Import } from "./imports";
import { lookupSimpleName, resolveHead } from "./lookup";
import { meaningKey, type Meaning } from "./meaning";
import type { Scope } from "./scope";
import { headAsWritten, writeIdentifier, writeType } from "./write-names";

/** Decides whether a full name may go without `global::`, given its first part. */
export type RootTest = (root: string, arity: number) => boolean;

export const ALWAYS_GLOBAL: RootTest = () => false;

/** `global::` is left out wherever the root means in `scope` what it means at the top. */
export function rootIsVisibleIn(scope: Scope): RootTest {
  const top = scope.rungs.findLastIndex((rung) => rung.kind === "members");
  return (name, arity) => {
    const meaning = lookupSimpleName({ name, arity, mode: "type" }, { scope });
    return meaning.kind === "unresolved" || (meaning.rung === top && meaning.kind !== "ambiguous");
  };
}

/**
 * The text that can stand for the identifier that starts a name, spelled from the root. An alias gives way to its
 * target. Undefined if the meaning has no such name.
 */
export function fullNameOf(meaning: Meaning, isVisible: RootTest): string | undefined {
  const { through } = meaning;
  if (through?.alias !== undefined) return fullTargetOf(through, isVisible);
  if (meaning.kind === "type" && through?.isStatic) {
    const container = fullTargetOf(through, isVisible);
    return container && `${container}.${writeIdentifier(meaning.symbol.name)}`;
  }
  const path = pathOf(meaning);
  if (!path?.length) return undefined;
  const rootArity = meaning.kind === "type" && path.length === 1 ? meaning.symbol.arity : 0;
  const qualifier = meaning.externAlias ?? (isVisible(path[0], rootArity) ? undefined : "global");
  return (qualifier === undefined ? "" : `${qualifier}::`) + path.map(writeIdentifier).join(".");
}

/** A directive's target with every name in full. */
export function fullTargetOf(entry: Import, isVisible: RootTest): string | undefined {
  let isSpelled = true;
  const text = writeType(entry.source.directive.target, (name) => {
    const head = fullHeadOf(name, entry.scope, isVisible);
    if (head === undefined) isSpelled = false;
    return head ?? "";
  });
  return isSpelled && text !== "" ? text : undefined;
}

/** The first part of a name in a directive, spelled from the root. At the top of a file, an unknown name is a root. */
export function fullHeadOf(name: WrittenName, scope: Scope, isVisible: RootTest): string | undefined {
  const head = resolveHead(name, { scope });
  const [first] = name.parts;
  if (name.qualifier === "global" || head.kind === "keyword") return headAsWritten(name);
  if (head.kind === "namespace" && head.fullName === "") return name.parts.length > 1 ? headAsWritten(name) : undefined;
  if (head.kind !== "unresolved" || head.through) return fullNameOf(head, isVisible);
  if (scope.parent || name.qualifier !== undefined) return undefined;
  return (isVisible(first.name, first.typeArguments.length) ? "" : "global::") + writeIdentifier(first.name);
}

/** Whether the first part of a name means the same in two scopes. */
export function headKeepsMeaning(name: WrittenName, from: Scope, to: Scope): boolean {
  return meaningKey(resolveHead(name, { scope: from })) === meaningKey(resolveHead(name, { scope: to }));
}

/** The identifiers from the root to a namespace or type. Undefined for a type in a generic one, which needs more. */
export function pathOf(meaning: Meaning): string[] | undefined {
  if (meaning.kind === "namespace") return splitNamespace(meaning.fullName);
  return meaning.kind === "type" ? pathOfType(meaning.symbol) : undefined;
}

function pathOfType({ containingType, namespace, name }: TypeSymbol): string[] | undefined {
  if (!containingType) return [...splitNamespace(namespace), name];
  const outer = containingType.arity === 0 ? pathOfType(containingType) : undefined;
  return outer && [...outer, name];
}

export function splitNamespace(fullName: string): string[] {
  return fullName === "" ? [] : fullName.split(".");
}
