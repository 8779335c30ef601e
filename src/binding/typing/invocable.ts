import type { Compilation, MemberSymbol, TypeSymbol } from "../../symbols/model";
import { Import } from "../imports";
import { meaningOfType } from "./dynamic";
import { targetOf } from "./type-references";
import { typeSystemOf } from "./type-system";
import { UNKNOWN, hasKind } from "./types";

/**
 * Whether `Run()` may mean this member, or passes over it. `source` is the type or the `using static` that it is found
 * through: the `T Run` of `Base<T>` can be invoked in a `Base<Action>`.
 */
export function isInvocable(
  member: MemberSymbol,
  source: TypeSymbol | Import | undefined,
  viewer: Compilation,
): boolean {
  if (member.kind === "method" || member.kind === "event") return true;
  const types = typeSystemOf(viewer);
  const { type } = types.declarationOf(member);
  if (type === UNKNOWN) return mayBeDynamicOrPointer(member);
  if (type.kind !== "parameter" || !source) return hasKind(type, "delegate");
  const holder = "kind" in source ? types.ownType(source) : targetOf(types, source);
  const [owner] = types.supertypesNamed(holder, member.containingType.metadataName);
  const filled = owner ? types.memberOf(owner, member).type : UNKNOWN;
  return filled === UNKNOWN || hasKind(filled, "delegate");
}

/** Both are unknown to the typer, as is a type that is not found. */
function mayBeDynamicOrPointer(member: MemberSymbol): boolean {
  const { type } = member.signature();
  const meaning = meaningOfType(member);
  return type.kind === "unknown" || meaning?.kind === "keyword" || meaning?.kind === "composite-type";
}
