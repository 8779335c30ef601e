import { AssemblyReader } from "../metadata";
import { buildOutline, RowKind, type Outline, type OutlineRow } from "./outline";
import { packExtension, packType } from "./traits";

/** Nested types and members are left to the metadata, which is read again if they are ever asked for. */
export function outlineAssembly(metadata: Buffer): Outline {
  const reader = new AssemblyReader(metadata);
  const rows: OutlineRow[] = [];
  for (const [namespace, types] of reader.topLevelTypesByNamespace()) {
    if (namespace) rows.push({ kind: RowKind.Namespace, name: namespace });
    for (const type of types) {
      const parent = rows.length;
      rows.push({ kind: RowKind.Type, name: type.name, namespace, position: type.row, traits: packType(type) });
      for (const member of reader.extensions(type.row)) {
        rows.push({ kind: RowKind.Extension, name: member.name, parent, traits: packExtension(member) });
      }
    }
  }
  return buildOutline(rows, { assembly: reader.identity() });
}
