import fs from "node:fs";
import { AssemblyReader, findMetadataBytes, MetadataError, type TypeDefinition } from "../../../src/metadata";
import { outlineAssembly } from "../../../src/symbols/assembly-outline";
import { InputError } from "../../../src/text";
import type { FuzzTarget } from "../target";

export const metadata: FuzzTarget = {
  seeds: () => [fs.readFileSync("test/symbols/fixtures/Sample.dll")],
  // Stream names, and signatures that nest or claim to be long.
  dictionary: ["#-\0", "#~\0", "#Blob\0", "BSJB", Buffer.alloc(300, 0x1d), Buffer.from([0x15, 0x12, 0x06, 0xdf, 0xff])],
  check(input) {
    try {
      const bytes = findMetadataBytes(input.length, (start, length) => input.subarray(start, start + length));
      if (bytes) readEverything(bytes);
    } catch (error) {
      throw error instanceof MetadataError ? new InputError("fuzz.dll", error.message) : error;
    }
  },
};

function readEverything(bytes: Buffer): void {
  outlineAssembly(bytes);
  const reader = new AssemblyReader(bytes);
  const pending: TypeDefinition[] = [...reader.topLevelTypesByNamespace().values()].flat();
  const visited = new Set<number>();
  for (const { row, arity } of pending) {
    if (visited.has(row)) continue;
    visited.add(row);
    reader.bases(row);
    reader.typeParameters(row, arity);
    reader.stringConstant(row, "Friend");
    for (const member of reader.members(row)) member.signature();
    pending.push(...reader.nestedTypes(row));
  }
  reader.argumentCapturingNames();
  reader.forwardedTo("System.Text.StringBuilder");
}
