import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { priorityOf } from "../../src/binding/attributes";
import type { Compilation, MemberSymbol, Parameter, TypeParameter, TypeRef, TypeSymbol } from "../../src/symbols";
import { compile } from "../support/compilation";

export const SAMPLE_DLL = "test/symbols/fixtures/Sample.dll";
export const SAMPLE_SOURCE = "test/symbols/fixtures/Sample.cs";

export function referring(dll: string, assemblyName = "Test"): Compilation {
  return compile({}, { assemblyName, assemblies: [{ path: dll, aliases: [] }] });
}

/** A temporary folder that goes when the test file ends. Call it at the top level. */
export function scratchFolders(): (files?: Record<string, string | Uint8Array>) => string {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), "sharpshift-symbols-"));
  afterAll(() => fs.rmSync(root, { recursive: true }));
  return (files = {}) => {
    const folder = fs.mkdtempSync(path.join(root, "case-"));
    for (const [name, content] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), content);
    return folder;
  };
}

export function typeNames(compilation: Compilation, name: string, externAlias?: string): string[] {
  return compilation.declared(name, externAlias).types.map((type) => type.metadataName);
}

export function typeOf(compilation: Compilation, metadataName: string): TypeSymbol {
  const type = compilation.findType({ metadataName });
  if (!type) throw new Error(`there is no type ${metadataName}`);
  return type;
}

/** One line that reads the same whether the type comes from source or from a DLL. */
export function describeType(type: TypeSymbol): string {
  const flags = [
    type.isStatic && "static",
    type.isSealed && "sealed",
    type.isRefStruct && "ref",
    type.isRecord && "record",
  ];
  const names = typeParameterNames(type);
  const typeParameters = describeTypeParameters(type.typeParameters(), { type: names, method: [] });
  return words(type.accessibility, ...flags, type.typeKind, type.metadataName + typeParameters);
}

export function describeBases(type: TypeSymbol): string[] {
  return type.bases().map((base) => describeRef(base.type, { type: typeParameterNames(type), method: [] }));
}

export function describeMember(member: MemberSymbol): string {
  const { typeParameters, receiver, parameters, type } = member.signature();
  const priority = priorityOf(member);
  const names = { type: typeParameterNames(member.containingType), method: typeParameters.map((each) => each.name) };
  const list = parameters.map((parameter) => describeParameter(parameter, names)).join(", ");
  return words(
    priority !== 0 && `[${priority}]`,
    member.accessibility,
    member.isStatic && "static",
    member.isOverride && "override",
    member.isConst && "const",
    member.kind,
    receiver && `${member.extension}(${describeParameter(receiver, names)})`,
    `${member.name}${describeTypeParameters(typeParameters, names)}(${list}): ${describeRef(type, names)}`,
  );
}

interface Names {
  type: string[];
  method: string[];
}

function describeRef(type: TypeRef, names: Names): string {
  const generic = (name: string, typeArguments: readonly TypeRef[]) =>
    typeArguments.length === 0 ? name : `${name}<${typeArguments.map((each) => describeRef(each, names)).join(", ")}>`;
  switch (type.kind) {
    case "written":
      return type.parts.map((part) => generic(part.name, part.typeArguments)).join(".");
    case "metadata":
      return generic(type.name.metadataName.replace(/^.*[.+]|`\d+$/g, ""), type.typeArguments);
    case "type-parameter":
      return names[type.owner][type.ordinal];
    case "array":
      return `array${type.rank} of ${describeRef(type.element, names)}`;
    case "tuple":
      return `(${type.elements.map((each) => words(describeRef(each.type, names), each.name)).join(", ")})`;
    case "unknown":
      return "?";
    default:
      return `${type.kind} of ${describeRef(type.element, names)}`;
  }
}

function describeParameter({ name, type, refKind, isOptional, isParams }: Parameter, names: Names): string {
  return words(isParams && "params", refKind !== "none" && refKind, describeRef(type, names), name, isOptional && "=");
}

function describeTypeParameters(typeParameters: readonly TypeParameter[], names: Names): string {
  const each = typeParameters.map(({ name, variance, special, isUnmanaged, needsConstructor, constraints }) => {
    const types = constraints.map((constraint) => describeRef(constraint, names));
    const keywords = [special !== "none" && special, isUnmanaged && "unmanaged", needsConstructor && "new"];
    return words(variance !== "none" && variance, name, ...keywords, ...types);
  });
  return each.length === 0 ? "" : `<${each.join(", ")}>`;
}

function typeParameterNames(type: TypeSymbol | undefined): string[] {
  return type ? [...typeParameterNames(type.containingType), ...type.typeParameters().map((each) => each.name)] : [];
}

function words(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" ");
}
