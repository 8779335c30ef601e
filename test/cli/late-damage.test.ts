import fs from "node:fs";
import { AssemblyReader, findMetadataBytes } from "../../src/metadata";
import { outlineAssembly } from "../../src/symbols/assembly-outline";
import { PROJECT, sandbox } from "../support/cli";
import { solution } from "./samples";

/** With one byte changed, which shows only when the members of `Sample.Cursor` are read. */
function damagedSample(): Buffer {
  const sample = fs.readFileSync("test/symbols/fixtures/Sample.dll");
  const metadata = findMetadataBytes(sample.length, (start, length) => sample.subarray(start, start + length))!;
  const types = new AssemblyReader(metadata).topLevelTypesByNamespace().get("Sample")!;
  const { row } = types.find((type) => type.name === "Cursor")!;
  const fails = (read: () => unknown) => {
    try {
      return !read();
    } catch {
      return true;
    }
  };
  for (const [index, byte] of metadata.entries()) {
    metadata[index] = 0xff;
    if (fails(() => new AssemblyReader(metadata).members(row)) && !fails(() => outlineAssembly(metadata)))
      return sample;
    metadata[index] = byte;
  }
  throw new Error("no such byte");
}

test.each(["A", "Z"])("damage deep in a DLL, met by %s.cs, gives one report for any number of jobs", (name) => {
  const box = sandbox({
    ...solution(120),
    "P0/P0.csproj": PROJECT.replace("</Project>", '<ItemGroup><Reference Include="Sample.dll" /></ItemGroup>$&'),
    "P0/Sample.dll": damagedSample(),
    [`P0/${name}.cs`]: `namespace Shop { using static Sample.Cursor; using System; class ${name} { object m = Math.PI; } }`,
  });
  const [alone, together] = ["1", "2"].map((jobs) => box.json("-t", "usings-outside", "--jobs", jobs));
  expect(JSON.stringify(alone)).toContain("cannot read the assembly");
  expect(together).toEqual(alone);
});
