import fs from "node:fs";
import path from "node:path";
import { SymbolIndex } from "../../src/symbols";
import { MAX_TEXT_BYTES } from "../../src/text";
import { compile, indexOf, inputsFor } from "../support/compilation";
import { describeBases, describeMember, describeType, scratchFolders, typeNames, typeOf } from "./support";

const newFolder = scratchFolders();

test("partial parts merge into one type, whichever says what", () => {
  const compilation = compile({
    "A.cs": "namespace N { partial class Box<T> : IOne { int a; class X { } partial class Y { } } }",
    "B.cs":
      "namespace N;\npublic sealed partial class Box<T> : ITwo where T : struct { int b; public partial class Y { } }",
    "C.cs": "namespace N { class Box { } } namespace M { class Box<T> { } }",
  });
  expect(typeNames(compilation, "Box")).toEqual(["N.Box`1", "N.Box", "M.Box`1"]);
  const box = typeOf(compilation, "N.Box`1");
  expect(describeType(box)).toBe("public sealed class N.Box`1<T struct>");
  expect(describeBases(box)).toEqual(["IOne", "ITwo"]);
  expect(box.membersNamed("b").map((member) => member.place())).toEqual([{ path: "B.cs", line: 2 }]);
  expect(box.nestedTypesNamed("Y").map(describeType)).toEqual(["public class N.Box`1+Y"]);
  expect(box.nestedTypesNamed("X")[0]).toBe(box.nestedTypesNamed("X")[0]);
  expect(typeOf(compilation, "N.Box").nestedTypesNamed("X")).toEqual([]);
});

test("a partial record gets each synthesized member once", () => {
  const record = typeOf(
    compile({ "A.cs": "partial record R(int X); partial record R { public int X { get; } }" }),
    "R",
  );
  const names = ["X", "Deconstruct", "EqualityContract", "PrintMembers"];
  expect(names.map((name) => record.membersNamed(name).length)).toEqual([1, 1, 1, 1]);
});

test("file types stay apart, with their members", () => {
  const { types } = compile({
    "A.cs": "file partial class Tool { int a; } file partial class Tool { int c; }",
    "B.cs": "file class Tool { int b; }",
  }).declared("Tool");
  expect(types.map((type) => type.fileLocalTo)).toEqual(["A.cs", "B.cs"]);
  const counts = types.map((type) => ["a", "b", "c"].map((name) => type.membersNamed(name).length));
  expect(counts).toEqual([
    [1, 0, 1],
    [0, 1, 0],
  ]);
});

test("top-level statements declare Program, which a partial class can add to", () => {
  expect(describeType(typeOf(compile({ "A.cs": "Run(); Run();" }), "Program"))).toBe("internal class Program");
  const both = compile({ "A.cs": "Run();", "B.cs": "public partial class Program { }" });
  expect(both.declared("Program").types.map(describeType)).toEqual(["public class Program"]);
});

test("names are compared by value, and an empty namespace exists in its own project", () => {
  const compilation = compile({ "A.cs": "namespace @class.\\u0042are { } namespace É { class 名 { } }" });
  expect(compilation.declared("Bare").namespaceParents).toEqual(["class"]);
  expect(typeNames(compilation, "名")).toEqual(["É.名"]);
});

test("a base list comes with the directives around it", () => {
  const compilation = compile({
    "A.cs": "extern alias X; global using G; using A; namespace N.M { using B = C; class D(int x) : E(x), F { } }",
  });
  const type = typeOf(compilation, "N.M.D");
  expect(describeBases(type)).toEqual(["E", "F"]);
  expect(type.membersNamed(".ctor").map(describeMember)).toEqual(["public method .ctor(Int32 x): Void"]);
  expect(type.bases()[0].context?.scope).toMatchObject({
    namespace: "N.M",
    usings: [{ alias: "B" }],
    parent: { namespace: "", externAliases: ["X"], usings: [{ target: { parts: [{ name: "A" }] } }] },
  });
});

test("global usings: the sources' and then the project's", () => {
  const usings = [{ target: "System.Collections.Generic.List<int>", alias: "Numbers" }];
  expect(compile({ "A.cs": "\nglobal using static System.Math;" }, { usings }).globalUsings()).toMatchObject([
    { isStatic: true, alias: undefined, place: { path: "A.cs", line: 2 } },
    { alias: "Numbers", target: { parts: [{}, {}, {}, { name: "List", typeArguments: [{ kind: "metadata" }] }] } },
  ]);
});

describe("InternalsVisibleTo", () => {
  const open = (argument: string, constants = "") => {
    const files = { "A.cs": `[assembly: InternalsVisibleTo(${argument})] class A { }`, "B.cs": constants };
    const inputs = inputsFor({ assemblyName: "Lib", sources: ["A.cs", "B.cs"] });
    return compile(files, { assemblyName: "Lib.Tests", sources: [], projects: [{ inputs, aliases: [] }] });
  };

  test.each([
    ['@"Lib.Tests, PublicKey=" + Far.Away', ""],
    ['Names.Root + ".Tests"', 'class Names { public const string Root = "Lib"; }'],
    ['$"{nameof(Lib)}.Tests, {Far.Away}"', ""],
    [
      "N.Names.Of.Tests",
      'namespace N; class Names { public class Of { const string R = "Lib", Tests = R + ".Tests"; } }',
    ],
  ])("reads %s", (argument, constants) => {
    const compilation = open(argument, constants);
    expect(compilation.seesInternalsOf(typeOf(compilation, "A").assembly)).toBe(true);
    expect(compilation.gaps()).toEqual([]);
  });

  test("a constant of a DLL is read too", () => {
    expect(open("System.Net.Mime.MediaTypeNames.Text.Plain").gaps()).toEqual([]);
  });

  test.each(["", "class Names { const string A = B, B = A; }"])("an unknown name is a gap: %s", (constants) => {
    expect(open("Names.A", constants).gaps()).toMatchObject([{ code: "unevaluated", path: "A.cs", line: 1 }]);
  });
});

describe("a broken source", () => {
  test.each([
    "namespace N { class Kept { void M( { } } }",
    "namespace N { class Kept { int x = ; } ",
    "namespace N { class Kept { } class { } }",
    "namespace N { class Kept {\n<<<<<<< ours\nint a;\n=======\nint b;\n>>>>>>> theirs\n} }",
  ])("gives its declarations and holds up nothing: %s", (text) => {
    const compilation = compile({ "A.cs": text });
    expect(typeNames(compilation, "Kept")).toEqual(["N.Kept"]);
    expect(compilation.gaps()).toEqual([]);
  });

  test("is a gap if a declaration was passed over", () => {
    const compilation = compile({ "A.cs": "class Kept { void Unclosed() { class Lost { } }" });
    expect(typeNames(compilation, "Lost")).toEqual([]);
    expect(compilation.gaps()).toMatchObject([{ path: "A.cs", line: 1, code: "unreadable" }]);
  });

  test("is a gap if it is too large to read, and nothing if it is binary", () => {
    const folder = newFolder({ "Huge.cs": "", "Binary.cs": new Uint8Array([0x7f, 0, 0, 1, 0, 0, 0, 0, 2]) });
    const sources = ["Huge.cs", "Binary.cs"].map((name) => path.join(folder, name));
    fs.truncateSync(sources[0], MAX_TEXT_BYTES + 1);
    expect(compile({}, { sources }).gaps()).toMatchObject([
      { path: sources[0], message: expect.stringContaining("64 MB") },
    ]);
  });

  test("is a gap if it ends in the middle of a character", () => {
    const source = path.join(
      newFolder({ "A.cs": Buffer.from("\ufeffclass A { }", "utf16le").subarray(0, -1) }),
      "A.cs",
    );
    expect(compile({}, { sources: [source] }).gaps()).toMatchObject([{ message: expect.stringContaining("UTF-16") }]);
  });

  test("is a gap if it is missing, for the projects that refer to it too", () => {
    const inputs = inputsFor({ assemblyName: "Lib", sources: ["/no/such/File.cs"] });
    const [gap] = compile({}, { projects: [{ inputs, aliases: [] }] }).gaps();
    expect(gap.message).toBe("cannot tell what /no/such/File.cs declares: there is no such file");
  });
});

test("members come from the file as it is now, and one that has gone is a gap", () => {
  const files = { "A.cs": "using X; namespace N { static class E { static void One(this int a) { } } }" };
  const open = () => indexOf(files).compilation(inputsFor({ sources: ["A.cs"] }));
  const [rewritten, emptied] = [open(), open()];
  const [kept, lost] = [rewritten, emptied].map((compilation) => compilation.extensionsNamed("One")[0]);

  files["A.cs"] = "namespace N;\n\nusing X;\nstatic class E { static void One(this int a) { } }";
  expect(kept.signature().context?.scope.usings).toHaveLength(1);
  expect(rewritten.gaps()).toEqual([]);

  files["A.cs"] = "";
  expect(emptied.gaps()).toEqual([]);
  expect(lost.signature().receiver?.type.kind).toBe("unknown");
  expect(emptied.gaps()).toMatchObject([{ message: expect.stringContaining("changed while it was in use") }]);
});

test("nothing is read before the first question, and a search by name reads each file once", () => {
  const readSource = jest.fn(() => "static class E { class Inner { } static void One(this int a) { } }");
  const compilation = new SymbolIndex({ readSource }).compilation(inputsFor({ sources: ["A.cs"] }));
  expect(readSource).toHaveBeenCalledTimes(0);
  expect(compilation.extensionsNamed("One")[0].containingType.nestedTypesNamed("Inner")).toHaveLength(1);
  expect(readSource).toHaveBeenCalledTimes(1);
});
