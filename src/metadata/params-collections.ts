import type { SignatureType } from "./definitions";
import { Attributes, MetadataModule } from "./module";
import { MethodDef, Table } from "./schema";
import { SignatureReader } from "./signatures";

/** The types of the `params` parameters that are not arrays. */
export function paramsCollectionTypes(metadata: Buffer | undefined): SignatureType[] {
  if (!metadata) return [];
  const module = new MetadataModule(metadata);
  const reader = new SignatureReader(module);
  return [...module.rowsWithAttribute(Table.Param, Attributes.paramCollection)].flatMap((parameter) => {
    const method = module.ownerOf(MethodDef.parameters, parameter);
    const { parameters } = reader.callable(module.blob(MethodDef.signature, method), method);
    return parameters.filter(({ isParams }) => isParams).map(({ type }) => type);
  });
}
