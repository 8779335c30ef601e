import type { Compilation, MemberSymbol, TypeSymbol } from "../../symbols/model";
import { Import } from "../imports";
import { resolveName } from "../lookup";
import { scopeOf } from "../scope";
import { targetOf } from "./type-references";
import { typeSystemOf } from "./type-system";
import { DYNAMIC, UNKNOWN, hasKind, isUnknown } from "./types";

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
  if (isUnknown(type)) return type === DYNAMIC || mayBeFunctionPointer(member);
  if (type.kind !== "parameter" || !source) return hasKind(type, "delegate");
  const holder = "kind" in source ? types.ownType(source) : targetOf(types, source);
  const [owner] = types.supertypesNamed(holder, member.containingType.metadataName);
  const filled = owner ? types.memberOf(owner, member).type : UNKNOWN;
  return isUnknown(filled) || hasKind(filled, "delegate");
}

/** To the typer it is unknown, like a type that is not found. So is the `dynamic` of a DLL. */
function mayBeFunctionPointer(member: MemberSymbol): boolean {
  const { type, context } = member.signature();
  if (type.kind !== "written" || !context) return type.kind === "unknown";
  return resolveName(type, { scope: scopeOf(context), type: member.containingType }).at(-1)?.kind === "composite-type";
}
