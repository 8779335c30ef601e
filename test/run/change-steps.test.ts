import { PROJECT, sandbox } from "../support/cli";

const user = (name: string) =>
  `using System.Text;\n\nnamespace Shop\n{\n    using System;\n\n    class ${name} { StringBuilder notes; Guid id; }\n}\n`;

function solution(projects: number, files: number) {
  const entries = Array.from({ length: projects }, (_, project) => [
    [`P${project}/P${project}.csproj`, PROJECT],
    ...Array.from({ length: files }, (_, file) => [`P${project}/C${file}.cs`, user(`C${file}`)]),
  ]);
  return Object.fromEntries(entries.flat());
}

const STEPS = ["-t", "usings-outside", "-t", "hoist-global-usings", "-t", "file-scoped"];

test("a step on projects gives the same patch from one thread, from workers, and from the cache", () => {
  const box = sandbox(solution(6, 10));
  const patch = (...flags) => box.run(...flags).stdout;
  const alone = patch(...STEPS, "--no-cache", "--jobs", "1");
  expect(alone).toContain("+++ b/P5/GlobalUsings.cs");
  expect(patch(...STEPS, "--no-cache", "--jobs", "3")).toBe(alone);

  const hoisted = patch("-t", "hoist-global-usings");
  expect(patch("-t", "hoist-global-usings")).toBe(hoisted);
  box.write(
    "P5/P5.csproj",
    PROJECT.replace("</Project>", '<ItemGroup><Compile Remove="GlobalUsings.cs" /></ItemGroup></Project>'),
  );
  expect(patch("-t", "hoist-global-usings")).not.toContain("P5/");
});

test("localizing undoes hoisting, in one run or in two", () => {
  const box = sandbox(solution(1, 3));
  box.run("-t", "usings-outside", "-t", "sort-usings", "--write");
  const before = box.tree();
  expect(box.json("-t", "hoist-global-usings", "-t", "localize-global-usings").summary.changed).toBe(0);
  box.run("-t", "hoist-global-usings", "--write");
  expect(box.read("P0/C0.cs")).not.toContain("using");
  box.run("-t", "localize-global-usings", "--write");
  expect(box.tree()).toEqual(before);
});

test("an emptied file stays where the project lists it by name", () => {
  const listing =
    '<PropertyGroup><EnableDefaultCompileItems>false</EnableDefaultCompileItems></PropertyGroup><ItemGroup><Compile Include="A.cs;G.cs" /></ItemGroup>';
  const box = sandbox({
    "App.csproj": PROJECT.replace("</Project>", `${listing}</Project>`),
    "A.cs": "class A { Guid id; }\n",
    "G.cs": "global using System;\n",
  });
  expect(box.run("-t", "localize-global-usings", "--write").status).toBe(0);
  expect([box.read("A.cs"), box.read("G.cs")]).toEqual(["using System;\n\nclass A { Guid id; }\n", ""]);
});

test("the share of a directive counts the user's files, not those that the SDK adds", () => {
  const box = sandbox({
    "App.csproj": PROJECT.replace("Microsoft.NET.Sdk", "Microsoft.NET.Sdk.Web"),
    "A.cs": user("A"),
    "B.cs": user("B"),
    "C.cs": "class C { }",
    "D.cs": "class D { }",
  });
  box.run("-t", "hoist-global-usings", "--write");
  expect(box.read("GlobalUsings.cs")).toContain("global using System.Text;");
});

test("localizing replaces a copy under an `#if` only where that is not enough, and drops comments within a directive", () => {
  const guarded = (code) => `#if DEBUG\nusing System;\n#endif\n${code}\n`;
  const idle = guarded("class B { }");
  const box = sandbox({
    "App.csproj": PROJECT,
    "G.cs": "global using System;\nglobal using System // why\n    .Text;\n",
    "A.cs": guarded("class A { Guid id; StringBuilder notes; }"),
    "B.cs": idle,
  });
  box.run("-t", "localize-global-usings", "--write");
  expect(box.tree()).toEqual({
    "App.csproj": PROJECT,
    "A.cs": "using System;\nusing System.Text;\n\nclass A { Guid id; StringBuilder notes; }\n",
    "B.cs": idle,
  });
});

test("a shared file loses the global usings that no project needs, and localizing says why it keeps the rest", () => {
  const linking = PROJECT.replace("</Project>", '<ItemGroup><Compile Include="../G.cs" /></ItemGroup></Project>');
  const box = sandbox({
    "A/A.csproj": linking,
    "B/B.csproj": linking,
    "A/A.cs": "class A { Guid id; }\n",
    "B/B.cs": "class B { StringBuilder notes; }\n",
    "G.cs": "global using System;\nglobal using System.IO;\nglobal using System.Text;\n",
  });
  box.run("-t", "remove-unused-global-usings", "--write");
  expect(box.read("G.cs")).toBe("global using System;\nglobal using System.Text;\n");
  expect(box.json("-t", "localize-global-usings").notes).toEqual([expect.stringContaining("G.cs stay global")]);
});
