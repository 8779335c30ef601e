import fs from "node:fs";
import path from "node:path";
import { compileEdits, type CompileVerdict } from "../../src/run/compile";
import { findSdk } from "../../src/run/compile/sdk";
import { scratchFolder } from "./scratch-folder";

const inside = (using: string, body: string) => `namespace Shop.Orders\n{\n    ${using}\n    ${body}\n}\n`;
const outside = (using: string, body: string) => `${using}\n\nnamespace Shop.Orders\n{\n    ${body}\n}\n`;
const moved = (using: string, body: string) => ({ before: inside(using, body), after: outside(using, body) });

const EDITS = {
  "App/Safe.cs": moved("using System;", "class Safe { object Run() => Console.Out; }"),
  "App/Line.cs": moved(
    "using System.Runtime.CompilerServices;",
    "class Line { int Run([CallerLineNumber] int line = 0) => Run(); }",
  ),
  "App/Silent.cs": moved("using System;", "class Silent { object Run() => Math.Abs(-2); }"),
  "App/Loud.cs": moved("using System;", "class Loud { object Run() => Math.Max(1, 2); }"),
  "App/Cref.cs": moved("using System;", '/// <see cref="Math"/>\nclass Cref { }'),
  "App/Release.cs": moved("using System;", "class Release {\n#if !DEBUG\nobject Run() => Math.Abs(-2);\n#endif\n}"),
  "App/Dormant.cs": moved("using System;", "class Dormant {\n#if NEVER\nobject Run() => Math.Abs(-2);\n#endif\n}"),
  "App/Generated.cs": moved(
    "using System.Text.RegularExpressions;",
    'partial class Generated { [GeneratedRegex("a+")] private static partial Regex Letters(); }',
  ),
  "App/Razor.cs": {
    before: "global using System.Threading;\n",
    after: "global using System.Threading;\nglobal using System.Timers;\n",
  },
  "Random/Unsteady.cs": moved("using System;", "class Unsteady { object Run() => Console.Out; }"),
  "Random/UnsteadySilent.cs": moved("using System;", "class UnsteadySilent { object Run() => Math.Abs(-2); }"),
  "Broken/Broken.cs": moved("using System;", "class Broken { Missing field; }"),
};

const RANDOM_GENERATOR = `using Microsoft.CodeAnalysis;
[Generator] public class Dice : IIncrementalGenerator {
  public void Initialize(IncrementalGeneratorInitializationContext context) =>
    context.RegisterSourceOutput(context.CompilationProvider, (output, _) =>
      output.AddSource("Thrown.g.cs", $"class C{System.Guid.NewGuid():N} {{ }}"));
}`;

let root: string;
let filesBefore: unknown;
let verdicts: Record<string, CompileVerdict>;

beforeAll(async () => {
  const { major } = await findSdk(__dirname);
  const project = (sdk: string, items = "") =>
    `<Project Sdk="${sdk}"><PropertyGroup><TargetFramework>net${major}.0</TargetFramework></PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`;
  root = scratchFolder({
    "App/App.csproj": project(
      "Microsoft.NET.Sdk.Razor",
      '<ProjectReference Include="..\\Library\\Library.csproj" /><FrameworkReference Include="Microsoft.AspNetCore.App" />',
    ),
    "App/Page.razor": "<p>@typeof(Timer)</p>\n",
    // App builds only with these properties.
    "Directory.Build.rsp": "-p:Deterministic=false -p:GenerateAssemblyVersionAttribute=false",
    "App/Version.cs": '[assembly: System.Reflection.AssemblyVersion("1.0.*")]',
    "Library/Library.csproj": project("Microsoft.NET.Sdk"),
    "Library/Math.cs": "namespace Shop { public static class Math { public static int Abs(int n) => n; } }",
    "Random/Random.csproj": project(
      "Microsoft.NET.Sdk",
      `<ProjectReference Include="../Library/Library.csproj" />
       <ProjectReference Include="../Dice/Dice.csproj" OutputItemType="Analyzer" ReferenceOutputAssembly="false" />`,
    ),
    "Dice/Dice.csproj": project(
      "Microsoft.NET.Sdk",
      '<Reference Include="$(MSBuildToolsPath)/Roslyn/bincore/Microsoft.CodeAnalysis.dll" />',
    ),
    "Dice/Dice.cs": RANDOM_GENERATOR,
    "Broken/Broken.csproj": project("Microsoft.NET.Sdk"),
    ...Object.fromEntries(Object.entries(EDITS).map(([file, { before }]) => [file, before])),
  });
  filesBefore = fs.readdirSync(root, { recursive: true });
  const units = Object.entries(EDITS).map(([file, { after }]) => ({
    files: [{ path: path.join(root, file), bytes: Buffer.from(after) }],
    projects: [path.join(root, path.dirname(file), `${path.dirname(file)}.csproj`)],
  }));
  const results = await compileEdits(units, {});
  verdicts = Object.fromEntries(Object.keys(EDITS).map((file, index) => [path.basename(file, ".cs"), results[index]]));
}, 300_000);

afterAll(() => fs.rmSync(root, { recursive: true }));

test.each(["Safe", "Line", "Generated"])("confirms %s", (name) => {
  expect(verdicts[name]).toEqual({ status: "confirmed" });
});

test.each([
  ["Silent", "mismatch", "changes the assembly"],
  ["Loud", "mismatch", "CS0117"],
  ["Cref", "mismatch", "cref"],
  ["Release", "mismatch", "Release)"],
  ["Razor", "mismatch", "CS0104"],
  ["Dormant", "undecided", "#if"],
  ["Unsteady", "undecided", "the output of Dice varies"],
  ["UnsteadySilent", "mismatch", "changes the assembly"],
  ["Broken", "undecided", "CS0246"],
])("%s is %s: %s", (name, status, words) => {
  expect(verdicts[name]).toMatchObject({ status, message: expect.stringContaining(words) });
});

test("names places in the user's tree, and leaves that tree alone", () => {
  expect(verdicts.Loud).toMatchObject({ path: path.join(root, "App", "Loud.cs"), line: 5 });
  expect(fs.readdirSync(root, { recursive: true })).toEqual(filesBefore);
});

test("a loose file is undecided", async () => {
  const [verdict] = await compileEdits(
    [{ files: [{ path: path.join(root, "Loose.cs"), bytes: Buffer.from("") }], projects: [] }],
    {},
  );
  expect(verdict.status).toBe("undecided");
});
