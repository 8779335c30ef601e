import type { SignatureType } from "./definitions";
import { Attributes, type MetadataModule } from "./module";
import type { Table } from "./schema";

/** Adds what signatures cannot say and attributes on the row do: `dynamic`, and the names of tuple elements. */
export function annotated(
  type: SignatureType,
  module: MetadataModule,
  table: Table,
  row: number | undefined,
): SignatureType {
  if (!row) return type;
  if (module.attributesOf(table, row).includes(Attributes.dynamic)) return { kind: "unknown" };
  const [value] = module.attributeValues(table, row, Attributes.tupleElementNames);
  if (!value) return type;
  const names: (string | undefined)[] = [];
  for (let count = value.uint32(); count > 0; count--) names.push(value.serializedString());
  return withTupleNames(type, names);
}

const VALUE_TUPLE = "System.ValueTuple`";
/** A longer tuple keeps its other elements in a tuple of their own, as the eighth. */
const ELEMENTS_BEFORE_REST = 7;

/** Takes from `names` one for each element of each tuple, outer tuples first. */
function withTupleNames(type: SignatureType, names: (string | undefined)[]): SignatureType {
  if (type.kind === "array" || type.kind === "pointer")
    return { ...type, element: withTupleNames(type.element, names) };
  if (type.kind !== "metadata") return type;
  const ownNames = names.splice(0, tupleElementsOf(type).length);
  const generic = { ...type, typeArguments: type.typeArguments.map((argument) => withTupleNames(argument, names)) };
  if (ownNames.every((name) => name === undefined)) return generic;
  return {
    kind: "tuple",
    elements: tupleElementsOf(generic).map((each, index) => ({ type: each, name: ownNames[index] })),
  };
}

function tupleElementsOf(type: SignatureType): readonly SignatureType[] {
  if (type.kind !== "metadata" || !type.name.metadataName.startsWith(VALUE_TUPLE)) return [];
  const rest = type.typeArguments[ELEMENTS_BEFORE_REST];
  return rest ? [...type.typeArguments.slice(0, ELEMENTS_BEFORE_REST), ...tupleElementsOf(rest)] : type.typeArguments;
}
