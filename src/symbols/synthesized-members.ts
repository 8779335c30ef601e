// Members that no declaration spells out, but that have a name and so can hide a type or be imported.
import type { Parameter, Signature, TypeRef } from "./model";
import type { TypeHeader } from "./outline";
import type { MemberDetails } from "./source-details";
import { systemType } from "./written";

export const VOID = systemType("Void");

export const EMPTY_SIGNATURE: Signature = {
  typeParameters: [],
  receiver: undefined,
  parameters: [],
  type: VOID,
  priority: 0,
  context: undefined,
};

export function publicMethod(name: string, line: number, signature: Partial<Signature>): MemberDetails {
  return {
    kind: "method",
    name,
    line,
    accessibility: "public",
    isStatic: false,
    extension: undefined,
    isOverride: false,
    isConst: false,
    signature: { ...EMPTY_SIGNATURE, ...signature },
  };
}

/** The compiler's name for the field behind a primary constructor's parameter. No code can spell it. */
export function parameterFieldName(parameter: string): string {
  return `<${parameter}>P`;
}

export function parameterNameOf(field: string): string | undefined {
  return /^<(.*)>P$/.exec(field)?.[1];
}

export function parameterFieldOf({ name, type }: Parameter, line: number): MemberDetails {
  return { ...publicMethod(parameterFieldName(name), line, { type }), kind: "field", accessibility: "private" };
}

/** Its type is an enum's underlying type. */
export const ENUM_VALUE_FIELD = "value__";

export function enumValueFieldOf(type: TypeRef, line: number): MemberDetails {
  return { ...publicMethod(ENUM_VALUE_FIELD, line, { type }), kind: "field" };
}

export function recordMembersOf(record: TypeHeader, parameters: readonly Parameter[], line: number): MemberDetails[] {
  const property = (name: string, type: TypeRef): MemberDetails => ({
    ...publicMethod(name, line, { type }),
    kind: "property",
  });
  const members = parameters.map(({ name, type }) => property(name, type));
  if (parameters.length > 0) {
    const outputs = parameters.map(({ name, type }) => plainParameter(name, type, "out"));
    members.push(publicMethod("Deconstruct", line, { parameters: outputs }));
  }
  const accessibility = record.isSealed ? "private" : "protected";
  const printing = {
    parameters: [plainParameter("builder", systemType("Text.StringBuilder"))],
    type: systemType("Boolean"),
  };
  members.push({ ...publicMethod("PrintMembers", line, printing), accessibility });
  if (record.typeKind === "class") members.push({ ...property("EqualityContract", systemType("Type")), accessibility });
  return members.map((member) => ({ ...member, isSynthesized: true }));
}

/**
 * The plain static methods behind a member of an `extension` block, which `using static` imports. The one behind an
 * instance method is an extension method, for which the member itself stands. Every property is given a setter.
 */
export function implementationsOf(member: MemberDetails): MemberDetails[] {
  if (member.extension !== "block" || (member.kind === "method" && !member.isStatic)) return [];
  const { receiver, ...signature } = member.signature;
  const parameters = receiver && !member.isStatic ? [receiver, ...signature.parameters] : signature.parameters;
  const method = (name: string, overrides: Partial<Signature>): MemberDetails => ({
    ...publicMethod(name, member.line, { ...signature, parameters, ...overrides }),
    accessibility: member.accessibility,
    isStatic: true,
  });
  if (member.kind === "method") return [method(member.name, {})];
  const setter = { parameters: [...parameters, plainParameter("value", signature.type)], type: VOID };
  return [method(`get_${member.name}`, {}), method(`set_${member.name}`, setter)];
}

function plainParameter(name: string, type: TypeRef, refKind: Parameter["refKind"] = "none"): Parameter {
  return { name, type, refKind, isOptional: false, isParams: false };
}
