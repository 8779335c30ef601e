import fs from "node:fs";
import path from "node:path";
import { compile } from "../support/compilation";
import { testSample } from "./sample";
import { compileLibrary, sdkFolder } from "./sdk";
import { describeMember, describeType, referring, SAMPLE_DLL, SAMPLE_SOURCE, scratchFolders, typeOf } from "./support";

const newFolder = scratchFolders();

// With UPDATE_SAMPLE=1 the result replaces fixtures/Sample.dll.
describe("compiled by the installed SDK", () => {
  const [full, reference] = [newFolder(), newFolder()].map((folder) => path.join(folder, "Sample.dll"));
  beforeAll(() => {
    compileLibrary("csc", full, ["-unsafe", "-optimize", `-refout:${reference}`, SAMPLE_SOURCE]);
    if (process.env.UPDATE_SAMPLE) fs.copyFileSync(full, SAMPLE_DLL);
  });
  describe("in full", () => testSample((assemblyName) => referring(full, assemblyName)));
  describe("as a reference assembly", () => testSample((assemblyName) => referring(reference, assemblyName)));
});

test("a Visual Basic module holds extensions though it is not static, and named indexed properties keep accessors", () => {
  const folder = newFolder({
    "A.vb": `Namespace Basic
      Public Module Helpers
        <System.Runtime.CompilerServices.Extension> Public Function Shout(text As String) As String
          Return text
        End Function
        Public ReadOnly Property Cell(row As Integer) As String
          Get
            Return ""
          End Get
        End Property
      End Module
    End Namespace`,
  });
  const compilation = referring(
    compileLibrary("vbc", path.join(folder, "A.dll"), ["-vbruntime*", path.join(folder, "A.vb")]),
  );
  expect(compilation.extensionsNamed("Shout").map(describeMember)).toEqual([
    "public static method classic(String text) Shout(): String",
  ]);
  expect(describeType(typeOf(compilation, "Basic.Helpers"))).toBe("public sealed class Basic.Helpers");
  expect(typeOf(compilation, "Basic.Helpers").membersNamed("get_Cell")).toHaveLength(1);
});

test("an F# library shows its types and modules, and none of its closures", () => {
  const compilation = referring(path.join(sdkFolder(), "FSharp/FSharp.Core.dll"));
  const list = typeOf(compilation, "Microsoft.FSharp.Collections.ListModule");
  expect(list.membersNamed("Map").map(describeMember)).toEqual([
    "public static method Map<T, TResult>(FSharpFunc<T, TResult> mapping, FSharpList<T> list): FSharpList<TResult>",
  ]);
  expect([...compilation.allTypes()].filter((type) => /[<@]/.test(type.name))).toEqual([]);
  expect(compilation.gaps()).toEqual([]);
});

test("the compiler too accepts a namespace that only a forwarder mentions", () => {
  const folder = newFolder({ "A.cs": "using System.Data.SqlClient;", "B.cs": "using System.Data.Absent;" });
  const build = (name: string) => () => compileLibrary("csc", path.join(folder, "A.dll"), [path.join(folder, name)]);
  expect(build("A.cs")).not.toThrow();
  expect(build("B.cs")).toThrow("CS0234");
  expect([...compile({}).allTypes()].filter((type) => type.namespace === "System.Data.SqlClient")).toEqual([]);
  expect(compile({}).declared("SqlClient").namespaceParents).toEqual(["System.Data"]);
});

describe("two assemblies with a type of one name", () => {
  const build = (name: string, source: string, ...args: string[]) => {
    const folder = newFolder({ "A.cs": source });
    return compileLibrary("csc", path.join(folder, `${name}.dll`), [path.join(folder, "A.cs"), ...args]);
  };
  const version = (number: number) =>
    `[assembly: System.Reflection.AssemblyVersion("${number}.0")] public class Thing { }`;
  const dlls: Record<string, string> = {};
  beforeAll(() => {
    dlls.other = build("Other", version(1));
    dlls.first = build("Things", version(1));
    dlls.second = build("Things", version(2));
    const forwarder = "[assembly: System.Runtime.CompilerServices.TypeForwardedTo(typeof(Thing))]";
    dlls.facade = build("Facade", forwarder, `-reference:${dlls.first}`);
  });
  const open = (...references: [name: string, ...aliases: string[]][]) =>
    compile({}, { assemblies: references.map(([name, ...aliases]) => ({ path: dlls[name], aliases })) });

  test("a forwarder chooses between them", () => {
    const compilation = open(["other"], ["first"], ["facade"]);
    expect(compilation.findType({ metadataName: "Thing", assemblyName: "Facade" })?.assembly.name).toBe("Things");
  });

  test("of two versions the higher one counts, unless extern aliases keep them apart", () => {
    const paths = (compilation: ReturnType<typeof open>, alias?: string) =>
      compilation.declared("Thing", alias).types.map((type) => type.assembly.path);
    expect(paths(open(["first"], ["second"]))).toEqual([dlls.second]);
    const both = open(["first", "Old"], ["second"]);
    expect([paths(both), paths(both, "Old")]).toEqual([[dlls.second], [dlls.first]]);
  });
});
