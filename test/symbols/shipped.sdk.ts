import { AssemblyReader, readMetadataBytes } from "../../src/metadata";
import type { Compilation, TypeSymbol } from "../../src/symbols";
import { compile } from "../support/compilation";
import { packAssemblies } from "./sdk";
import { describeBases, describeMember, describeType } from "./support";

const FRAMEWORKS = ["Microsoft.NETCore.App", "Microsoft.AspNetCore.App"];

test("the shipped index answers as the installed reference packs do, for every type and member", () => {
  const dlls = FRAMEWORKS.flatMap(packAssemblies);
  const installed = compile({}, { shippedFrameworks: [], assemblies: dlls.map((path) => ({ path, aliases: [] })) });
  const shipped = compile({}, { shippedFrameworks: FRAMEWORKS });
  const count = (compilation: Compilation) => [...compilation.allTypes()].length;
  expect(count(shipped)).toBe(count(installed));

  let memberCount = 0;
  for (const dll of dlls) {
    const reader = new AssemblyReader(readMetadataBytes(dll) as Buffer);
    const assemblyName = reader.identity().name;
    const describeAll = (compilation: Compilation, type: TypeSymbol | undefined, row: number): string[] => {
      if (!type) throw new Error(`a type of ${assemblyName} is missing`);
      const names = [...new Set(reader.members(row).map((member) => member.name))];
      memberCount += names.length;
      return [
        describeType(type),
        ...describeBases(type),
        ...names.flatMap((name) => type.membersNamed(name).map(describeMember)),
        ...names.map((name) => String(compilation.extensionsNamed(name).length)),
        ...reader.nestedTypes(row).flatMap((nested) => {
          const found = type.nestedTypesNamed(nested.name).find((each) => each.arity === nested.arity);
          return describeAll(compilation, found, nested.row);
        }),
      ];
    };
    const answersOf = (compilation: Compilation) =>
      [...reader.topLevelTypesByNamespace()].flatMap(([namespace, types]) => [
        ...compilation.declared(namespace.split(".").at(-1) ?? "").namespaceParents,
        ...types.flatMap(({ name, arity, row }) => {
          const metadataName = [namespace, arity > 0 ? `${name}\`${arity}` : name].filter(Boolean).join(".");
          return describeAll(compilation, compilation.findType({ metadataName, assemblyName }), row);
        }),
      ]);
    expect(answersOf(shipped).join("\n")).toBe(answersOf(installed).join("\n"));
  }
  expect(memberCount).toBeGreaterThan(50_000);
  expect([...shipped.gaps(), ...installed.gaps()]).toEqual([]);
}, 300_000);
