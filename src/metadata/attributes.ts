import type { ByteReader } from "./bytes";
import type { AttributeUse } from "./definitions";
import type { MetadataModule } from "./module";
import { CustomAttribute, MemberRef, MethodDef, Table } from "./schema";
import { rowOf, tableOf, tokenFor } from "./tables";

/** The attributes on a row. Arguments are read up to the first that is no string, type, flag or enum value. */
export function readAttributes(module: MetadataModule, table: Table, row: number): AttributeUse[] {
  const fullNames = module.attributesOf(table, row);
  return module.rowsKeyedBy(CustomAttribute.parent, tokenFor(table, row)).map((each, index) => {
    const method = module.token(CustomAttribute.method, each);
    const column = tableOf(method) === Table.MemberRef ? MemberRef.signature : MethodDef.signature;
    const name = fullNames[index].slice(fullNames[index].lastIndexOf(".") + 1).replace(/Attribute$/, "");
    return { name, ...readArguments(module.blob(column, rowOf(method)), module.blob(CustomAttribute.value, each)) };
  });
}

/** ECMA-335 II.23.3. */
function readArguments(signature: ByteReader, value: ByteReader): Omit<AttributeUse, "name"> {
  const found = { values: [] as (string | undefined)[], named: {} as Record<string, string | undefined> };
  value.uint16();
  signature.byte();
  const count = signature.count();
  signature.byte();
  while (found.values.length < count) {
    const element = signature.byte();
    // The only class that an attribute can take is `System.Type`, which it stores by name.
    if (element === CLASS) signature.compressed();
    if (element === STRING || element === CLASS) found.values.push(value.serializedString());
    else if (element === BOOLEAN) found.values.push(String(value.byte() !== 0));
    else return found;
  }
  for (let left = value.uint16(); left > 0; left--) {
    value.byte();
    const element = value.byte();
    // Only the enum's own assembly knows its size. That of tag helpers has the usual one.
    const isEnum = element === ENUM && TAG_STRUCTURE.test(value.serializedString() ?? "");
    if (!isEnum && element !== STRING && element !== BOOLEAN) break;
    const name = value.serializedString() ?? "";
    if (element === STRING) found.named[name] = value.serializedString() ?? "";
    else found.named[name] = String(isEnum ? value.uint32() : value.byte() !== 0);
  }
  return found;
}

const BOOLEAN = 0x02;
const STRING = 0x0e;
const CLASS = 0x12;
const ENUM = 0x55;
const TAG_STRUCTURE = /\.TagStructure\b/;
