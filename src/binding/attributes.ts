import type { AttributeRef, MemberSymbol, TypeSymbol } from "../symbols/model";
import { isSpelledLike } from "../symbols/source-attributes";
import { resolveDefinition } from "./lookup";
import type { Meaning } from "./meaning";

/** The attributes for which the compiler warns, or fails, wherever their type is named. */
const WARNING_ATTRIBUTES = [
  "System.ObsoleteAttribute",
  "System.Diagnostics.CodeAnalysis.ExperimentalAttribute",
  "Windows.Foundation.Metadata.DeprecatedAttribute",
  "Windows.Foundation.Metadata.ExperimentalAttribute",
];

/** The first of the attributes, written in or on `owner`, that is of this type. One that is not found goes by its name. */
export function findAttribute(
  attributes: readonly AttributeRef[] | undefined,
  metadataName: string,
  owner: TypeSymbol,
): AttributeRef | undefined {
  return attributes?.find((attribute) => {
    const { name, context } = attribute;
    if (name.kind === "metadata") return name.name.metadataName === metadataName;
    if (name.kind !== "written" || !context) return false;
    const last = name.parts[name.parts.length - 1];
    const suffixed = { ...name, parts: name.parts.with(-1, { ...last, name: `${last.name}Attribute` }) };
    const types = [name, suffixed].flatMap(
      (each) => resolveDefinition(each, context, { type: owner }, context.compilation) ?? [],
    );
    return types.length > 0
      ? types.some((type) => type.metadataName === metadataName)
      : isSpelledLike(attribute, metadataName);
  });
}

/** Whether a name draws a diagnostic because its type is obsolete or experimental. An alias of one does not. */
export function namesObsoleteType(meaning: Meaning): meaning is Meaning & { kind: "type" } {
  if (meaning.kind !== "type" || meaning.through?.alias !== undefined) return false;
  const attributes = meaning.symbol.attributes();
  return WARNING_ATTRIBUTES.some((name) => findAttribute(attributes, name, meaning.symbol));
}

/** NaN, which never outranks and is never outranked for sure, where the source gives no literal. */
export function priorityOf(member: MemberSymbol): number {
  const { priority, attributes } = member.signature();
  const attribute = findAttribute(
    attributes,
    "System.Runtime.CompilerServices.OverloadResolutionPriorityAttribute",
    member.containingType,
  );
  return attribute ? Number(attribute.argument) : priority;
}
