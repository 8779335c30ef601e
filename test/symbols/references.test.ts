import fs from "node:fs";
import path from "node:path";
import { compile, indexOf, inputsFor } from "../support/compilation";
import { describeMember, referring, SAMPLE_DLL, scratchFolders, typeNames, typeOf } from "./support";

const newFolder = scratchFolders();
const sample = fs.readFileSync(SAMPLE_DLL);
const copyOf = (bytes: Uint8Array) => path.join(newFolder({ "Copy.dll": bytes }), "Copy.dll");

test("an assembly that is referenced twice counts once, under all its aliases", () => {
  const assemblies = [
    { path: SAMPLE_DLL, aliases: [] },
    { path: SAMPLE_DLL, aliases: [] },
    { path: copyOf(sample), aliases: ["Other"] },
  ];
  const compilation = compile({}, { assemblies });
  expect(typeNames(compilation, "Cursor")).toEqual(["Sample.Cursor"]);
  expect(compilation.declared("Cursor", "Other").types[0]).toBe(compilation.declared("Cursor").types[0]);
  expect(compilation.extensionsNamed("IsSoon")).toHaveLength(1);
});

test("an extern alias hides types and namespaces from the global one, but not from metadata", () => {
  const compilation = compile({ "A.cs": "class Own { }" }, { assemblies: [{ path: SAMPLE_DLL, aliases: ["S"] }] });
  expect([typeNames(compilation, "Cursor"), typeNames(compilation, "Cursor", "S")]).toEqual([[], ["Sample.Cursor"]]);
  expect([undefined, "S"].map((alias) => compilation.declared("Sample", alias).namespaceParents)).toEqual([[], [""]]);
  expect(typeNames(compilation, "Own", "S")).toEqual([]);
  expect(typeOf(compilation, "Sample.Cursor").name).toBe("Cursor");
});

test("a project stands in for its own DLL", () => {
  const projects = [{ inputs: inputsFor({ assemblyName: "Sample", sources: ["A.cs"] }), aliases: [] }];
  const assemblies = [{ path: SAMPLE_DLL, aliases: [] }];
  const compilation = compile(
    { "A.cs": "namespace Sample { struct Cursor { } }" },
    { sources: [], projects, assemblies },
  );
  expect(compilation.declared("Cursor").types.map((type) => type.place().path)).toEqual(["A.cs"]);
});

test("a forwarder declares no type, but makes its namespace exist", () => {
  const compilation = compile({}, { shippedFrameworks: [], assemblies: [{ path: SAMPLE_DLL, aliases: [] }] });
  expect(typeNames(compilation, "StringBuilder")).toEqual([]);
  expect(compilation.declared("Text").namespaceParents).toEqual(["System"]);
});

test("metadata names the type of an assembly or of the core library, not a source's of the same name", () => {
  const source =
    "namespace System { public class String { } } namespace System.Text { public class StringBuilder { } }";
  const compilation = compile({ "A.cs": source }, { assemblies: [{ path: SAMPLE_DLL, aliases: [] }] });
  const homeOf = (metadataName: string, assemblyName?: string) =>
    compilation.findType({ metadataName, assemblyName })?.assembly.name;
  expect(homeOf("System.String")).toBe("System.Runtime");
  expect(homeOf("System.String", "Test")).toBe("Test");
  expect(homeOf("System.Text.StringBuilder", "Sample")).toBe("System.Runtime");
  expect(homeOf("System.Collections.Generic.List`1+Enumerator", "mscorlib")).toBe("System.Collections");
  expect(homeOf("System.Collections.Generic.List`2")).toBeUndefined();
});

test("`allows ref struct` is read from a DLL, and from any part of a source type", () => {
  const compilation = compile({
    "A.cs": "partial class C<T, U> where T : allows ref struct { } partial class C<T, U> { }",
  });
  const allowed = (name: string) =>
    typeOf(compilation, name)
      .typeParameters()
      .map((each) => each.allowsRefStruct);
  expect(["C`2", "System.Func`1", "System.Lazy`1"].map(allowed)).toEqual([[true, false], [true], [false]]);
});

test("`dynamic` in a DLL is an unknown type", () => {
  const members = typeOf(referring(SAMPLE_DLL), "Sample.Outer`1").membersNamed("Anything");
  expect(members.map(describeMember)).toEqual(["internal field Anything(): ?"]);
});

test("projects of one index see only their own references, in an order that owes nothing to other questions", () => {
  const files = { "A.cs": "class Same { }", "B.cs": "class Same { }", "C.cs": "class Same { }" };
  const [a, b] = ["A", "B"].map((assemblyName) => inputsFor({ assemblyName, sources: [`${assemblyName}.cs`] }));
  const c = inputsFor({
    assemblyName: "C",
    sources: ["C.cs"],
    projects: [b, a].map((inputs) => ({ inputs, aliases: [] })),
  });
  for (const order of [
    [a, b, c],
    [c, b, a],
  ]) {
    const index = indexOf(files);
    const seen = order.map((inputs) =>
      index
        .compilation(inputs)
        .declared("Same")
        .types.map((type) => type.assembly.name),
    );
    expect(seen.map((names) => names.join("")).sort()).toEqual(["A", "B", "CAB"]);
  }
});

test("the name table grows past its first size", () => {
  const text = Array.from({ length: 70_000 }, (_, index) => `class C${index} { }`).join("\n");
  const compilation = compile({ "A.cs": text }, { shippedFrameworks: [] });
  expect([0, 65_535, 69_999].flatMap((index) => typeNames(compilation, `C${index}`))).toEqual([
    "C0",
    "C65535",
    "C69999",
  ]);
});

test.each([
  ["Microsoft.AspNetCore.App", "WebApplication", ["Microsoft.AspNetCore.Builder.WebApplication"]],
  ["Microsoft.WindowsDesktop.App.WPF", "Button", ["System.Windows.Controls.Button"]],
  ["Microsoft.WindowsDesktop.App.WindowsForms", "Button", ["System.Windows.Forms.Button"]],
])("%s is shipped", (framework, name, expected) => {
  const compilation = compile({}, { shippedFrameworks: ["Microsoft.NETCore.App", framework] });
  expect(typeNames(compilation, name)).toEqual(expected);
  expect(typeOf(compilation, expected[0]).bases().length).toBeGreaterThan(0);
});

describe("gaps", () => {
  test("a framework that is not shipped", () => {
    expect(compile({}, { shippedFrameworks: ["Microsoft.Android"] }).gaps()).toMatchObject([
      { code: "missing-reference" },
    ]);
  });

  test.each([
    ["there is no such file", () => "/no/such.dll"],
    ["the file ends inside the DOS header", () => copyOf(new Uint8Array())],
    ["it is not a portable executable", () => copyOf(Buffer.from("version https://git-lfs".repeat(9)))],
    ["the file ends inside the metadata", () => copyOf(sample.subarray(0, sample.length >> 1))],
    ["EISDIR", () => newFolder()],
  ])("a DLL that cannot be read: %s", (cause, pathOf) => {
    const dll = pathOf();
    const compilation = referring(dll);
    expect(compilation.gaps()).toMatchObject([{ path: dll, message: expect.stringContaining(`${dll}: ${cause}`) }]);
    expect(typeNames(compilation, "Console")).toEqual(["System.Console"]);
  });

  test("a DLL that is replaced after it was outlined", () => {
    const dll = copyOf(sample);
    const compilation = referring(dll);
    const type = typeOf(compilation, "Sample.Outer`1");
    expect(compilation.gaps()).toEqual([]);
    fs.writeFileSync(dll, sample.subarray(0, 1000));
    expect(type.bases()).toEqual([]);
    expect(compilation.gaps()).toMatchObject([{ path: dll, code: "unreadable" }]);
  });
});
