import type { SourceContext, TypeRef, TypeSymbol, WrittenName } from "../../symbols/model";
import type { Import } from "../imports";
import { resolveName } from "../lookup";
import type { Meaning } from "../meaning";
import { scopeOf, type Site } from "../scope";
import { Truth } from "./truth";
import type { TypeSystem } from "./type-system";
import { DYNAMIC, NULLABLE, UNKNOWN, agreedType, isValueType, type ParameterType, type Type } from "./types";

/** What is needed to look up a type reference. Source has a site; metadata numbers its type parameters. */
export interface Where {
  readonly site: Site | undefined;
  readonly owner?: TypeSymbol;
  readonly methodParameters?: readonly ParameterType[];
  /** Those of a method, a local function or an `extension` block. */
  parameterNamed(name: string): Type | undefined;
}

const NATIVE_INTEGERS = new Map([
  ["nint", "System.IntPtr"],
  ["nuint", "System.UIntPtr"],
]);

export function whereIn(
  owner: TypeSymbol,
  context: SourceContext | undefined,
  methodParameters: readonly ParameterType[],
  inHeader = false,
): Where {
  return {
    site: context && { scope: scopeOf(context), type: owner, inHeader },
    owner,
    methodParameters,
    parameterNamed: (name) => methodParameters.find((parameter) => parameter.declared.name === name),
  };
}

export function resolveType(types: TypeSystem, reference: TypeRef, where: Where): Type {
  const resolve = (inner: TypeRef) => resolveType(types, inner, where);
  switch (reference.kind) {
    case "written":
      return where.site ? resolveWritten(types, reference, where, where.site) : UNKNOWN;
    case "metadata": {
      const symbol = types.compilation.findType(reference.name);
      return symbol ? types.construct(symbol, reference.typeArguments.map(resolve)) : UNKNOWN;
    }
    case "type-parameter": {
      const list =
        reference.owner === "method" ? where.methodParameters : where.owner && types.typeParametersOf(where.owner);
      return list?.[reference.ordinal] ?? UNKNOWN;
    }
    case "array":
      return { kind: "array", element: resolve(reference.element), rank: reference.rank };
    case "pointer":
      return { kind: "pointer", element: resolve(reference.element) };
    case "nullable":
      return nullableOf(types, resolve(reference.element));
    case "tuple":
      return types.tuple(
        reference.elements.map((element) => resolve(element.type)),
        reference.elements.map((element) => element.name),
      );
    case "unknown":
      return UNKNOWN;
  }
}

/** `T?`, which is `T` itself unless that is a value type. */
export function nullableOf(types: TypeSystem, type: Type): Type {
  const isValue = isValueType(type);
  if (isValue === Truth.Maybe) return type === DYNAMIC ? type : UNKNOWN;
  const staysAsItIs = type.kind === "named" && [NULLABLE, "System.Void"].includes(type.symbol.metadataName);
  return isValue === Truth.No || staysAsItIs ? type : types.core(NULLABLE, type);
}

function resolveWritten(types: TypeSystem, name: WrittenName, where: Where, site: Site): Type {
  const { qualifier, parts } = name;
  const isSimple = qualifier === undefined && parts.length === 1 && parts[0].typeArguments.length === 0;
  const parameter = isSimple ? where.parameterNamed(parts[0].name) : undefined;
  if (parameter) return parameter;
  let type: Type = UNKNOWN;
  resolveName(name, site).forEach((meaning, index) => {
    if (meaning.kind !== "namespace" && meaning.through?.alias !== undefined) type = targetOf(types, meaning.through);
    else if (meaning.kind !== "type") type = typeOfOtherMeaning(types, meaning);
    else {
      const symbol = asSeenHere(types, meaning.symbol, site);
      const outer = outerTypeArguments(types, meaning, index === 0 ? typesAround(types, meaning, site) : () => [type]);
      const own = parts[index].typeArguments.map((argument) => resolveType(types, argument, where));
      type = symbol ? types.construct(symbol, [...outer, ...own]) : UNKNOWN;
    }
  });
  return type;
}

export function targetOf(types: TypeSystem, directive: Import): Type {
  const where = { site: { scope: directive.scope }, parameterNamed: () => undefined };
  return resolveType(types, directive.source.directive.target, where);
}

function typeOfOtherMeaning(types: TypeSystem, meaning: Meaning): Type {
  const native = meaning.kind === "keyword" && NATIVE_INTEGERS.get(meaning.name);
  if (native) return types.core(native);
  if (meaning.kind === "keyword" && meaning.name === "dynamic") return DYNAMIC;
  const owner = meaning.kind === "type-parameter" && meaning.owner;
  if (!owner) return UNKNOWN;
  return types.typeParametersOf(owner).findLast((parameter) => parameter.declared.name === meaning.name) ?? UNKNOWN;
}

/** Another project may be built for another framework, which has its own `String`. */
function asSeenHere(types: TypeSystem, symbol: TypeSymbol, site: Site): TypeSymbol | undefined {
  if (site.scope.compilation === types.compilation || symbol.fileLocalTo !== undefined) return symbol;
  return types.compilation.findType({ metadataName: symbol.metadataName, assemblyName: symbol.assembly.name });
}

/** Where a nested type that is named with no dot before it may have been found, nearest first. */
function typesAround(types: TypeSystem, { through }: Meaning, site: Site): () => Type[] {
  return () => {
    if (through) return [targetOf(types, through)];
    const around = [];
    for (let type = site.inHeader ? site.type?.containingType : site.type; type; type = type.containingType) {
      around.push(types.ownType(type));
    }
    return around;
  };
}

/** A nested type shares the type arguments of the type that it was found in. */
function outerTypeArguments(
  types: TypeSystem,
  meaning: { symbol: TypeSymbol },
  holders: () => Type[],
): readonly Type[] {
  const container = meaning.symbol.containingType;
  const parameters = container ? types.typeParametersOf(container) : [];
  if (!container || parameters.length === 0) return [];
  for (const holder of holders()) {
    if (holder.kind === "named" && holder.symbol === container) return holder.typeArguments;
    const found = agreedType(types.supertypesNamed(holder, container.metadataName));
    if (found.kind === "named") return found.typeArguments;
    if (types.supertypes(holder).hasUnknownBase) break;
  }
  return parameters.map(() => UNKNOWN);
}
