import { typeSystemOf } from "../../binding/typing/type-system";
import { substitute, UNKNOWN, type Type } from "../../binding/typing/types";
import type { AnnotatedProperty, AttributeUse, Compilation, TypeSymbol } from "../../symbols/model";

export interface TypedProperty extends AnnotatedProperty {
  readonly isOverride: boolean;
  /** In terms of the type parameters of the type that was asked about. */
  type(): Type;
}

/** The public properties of a class and of its bases, the most derived first. */
export function propertiesOf(symbol: TypeSymbol, compilation: Compilation): TypedProperty[] {
  const types = typeSystemOf(compilation);
  return types.basesOf(symbol).classes.flatMap((owner) =>
    owner.symbol.annotations().properties.map((property) => {
      const member = owner.symbol.membersNamed(property.name).find(({ kind }) => kind === "property");
      const type = () => (member ? substitute(types.declarationOf(member).type, types.substitutionOf(owner)) : UNKNOWN);
      return { ...property, isOverride: member?.isOverride ?? false, type };
    }),
  );
}

/** Whether markup can make an instance of it, and it implements the interface. */
export function isUsableAs(symbol: TypeSymbol, interfaceName: string, compilation: Compilation): boolean {
  return (
    symbol.accessibility === "public" &&
    symbol.typeKind === "class" &&
    typeSystemOf(compilation)
      .basesOf(symbol)
      .all.some((base) => base.symbol.metadataName === interfaceName) &&
    !symbol.annotations().isAbstract
  );
}

export function attributesNamed(owner: { attributes: readonly AttributeUse[] }, name: string): AttributeUse[] {
  return owner.attributes.filter((attribute) => attribute.name === name);
}
