import fs from "node:fs";
import path from "node:path";
import { encodeFiles } from "../../src/run/compile/roslyn-process";
import { differencesIn, type Oracle, startOracle } from "./oracle";
import { scratchFolder } from "./scratch-folder";

const FILE = path.resolve("/program/File.cs");
const HELPERS = `using System.Runtime.CompilerServices;
static class Caller {
  public static int Line([CallerLineNumber] int line = 0) => line;
  public static string Text(object o, [CallerArgumentExpression("o")] string text = "") => text;
}
namespace P { class A { } static class E { public static System.Collections.IEnumerator GetEnumerator(this int n) => null; } }
namespace Q { class A { } static class E { public static System.Collections.IEnumerator GetEnumerator(this int n) => null; } }`;

let oracle: Oracle;
beforeAll(async () => (oracle = await startOracle()));
afterAll(() => oracle.close());

function load(text: string) {
  const contents = encodeFiles([
    [FILE, text],
    [path.resolve("/program/Helpers.cs"), HELPERS],
  ]);
  const runtime = path.join(oracle.sdk.referenceAssemblies, "System.Runtime.dll");
  const flags = ["-target:library", `-r:"${runtime}"`, "File.cs", "Helpers.cs"];
  return oracle.load([{ id: "program", directory: path.dirname(FILE), arguments: flags, outputs: [], contents }]);
}

async function compare(before: string, after: string) {
  await load(before);
  return oracle.compare("program", new Map([[FILE, after]]));
}

const returning = (expression: string) => `class C { object M() => ${expression}; }`;

test.each([
  ["identical", `using P; ${returning("new A()")}`, returning("new global::P.A()")],
  ["renumbered", `using static System.Math; ${returning("new System.Version()")}`, returning("new System.Version()")],
  [
    "different",
    `using V = System.Random; ${returning("new V()")}`,
    `using V = System.Version; ${returning("new V()")}`,
  ],
  ["different", 'class C { const string S = "a"; }', 'class C { const string S = "b"; }'],
  ["different", '[System.Obsolete("a")] class C { }', '[System.Obsolete("b")] class C { }'],
  ["caller-information", returning("Caller.Line()"), `\n${returning("Caller.Line()")}`],
  ["caller-information", returning("Caller.Text(1 +\n    2)"), returning("Caller.Text(1 +\n2)")],
  ["caller-information", returning('Caller.Text("""\n  a\n  """)'), returning('Caller.Text("""\na\n""")')],
  [
    "caller-information",
    returning('Caller.Text($"""\n  a{1}\n  b\n  """)'),
    returning('Caller.Text($"""\na{1}\nb\n""")'),
  ],
  ["different", `using P; ${returning("Caller.Text(new A())")}`, returning("Caller.Text(new P.A())")],
  ["different", returning('Caller.Line() + @"a\n  b"'), `\n${returning('Caller.Line() + @"a\nb"')}`],
  ["different", returning('$"""\n    a{1}\n  """'), returning('$"""\n  a{1}\n  """')],
  ["different", `#nullable enable\n${returning("Caller.Line()")}`, returning("Caller.Line()")],
])("the assembly is %s: %j", async (assembly, before, after) => {
  const judgement = await compare(before, after);
  expect(judgement.assembly).toBe(assembly);
  expect(differencesIn(judgement).length > 0).toBe(assembly === "different");
});

test.each([
  ["A", returning("nameof(A)")],
  ["A", '/// <see cref="A"/>\nclass C { }'],
  ["GetEnumerator", "class C { void M() { foreach (var item in 1) { } } }"],
])("sees that %s rebinds in %j", async (name, code) => {
  expect((await compare(`using P;\n${code}`, `using Q;\n${code}`)).rebindings).toMatchObject([{ name, line: 2 }]);
});

test("a suppressed error does not hide that only a line number changed", async () => {
  const code = `#pragma warning disable NEW1\n[System.Diagnostics.CodeAnalysis.Experimental("NEW1")] class D { }\n${returning("Caller.Line() + typeof(D).Name")}`;
  expect((await compare(code, `\n${code}`)).assembly).toBe("caller-information");
});

test("sees a new warning", async () => {
  expect((await compare("using P;", "using P; using P;")).newFindings).toMatchObject([{ code: "CS0105" }]);
});

test("names what each name is bound to, and which directives are unnecessary", async () => {
  await load("using B = P.A;\nusing Q;\nclass C : B { }");
  expect((await oracle.names("program", [FILE]))[FILE].at(-1)).toMatchObject({
    kind: "type",
    symbol: "P.A",
    isAlias: true,
  });
  expect((await oracle.usings("program", [FILE])).map((using) => using.isUnnecessary)).toEqual([false, true]);
});

test("finds syntax errors in live branches only", async () => {
  const file = path.join(scratchFolder({ "A.cs": "#if X\nclass {\n#endif\n" }), "A.cs");
  expect(await oracle.syntaxErrors([file])).toEqual([]);
  expect((await oracle.syntaxErrors([file], ["X"]))[0]).toMatchObject({ line: 2 });
  fs.rmSync(path.dirname(file), { recursive: true });
});
