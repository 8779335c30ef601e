import { PROJECT, sandbox } from "../support/cli";
import { items, project } from "../workspace/checkout";

test("a message of a .proto file holds up only the files that use its name for something else", () => {
  const using = (type) => `namespace Shop { using System; class Uses${type} { ${type} field; } }`;
  const report = sandbox({
    "App.csproj": PROJECT.replace("</Project>", '<ItemGroup><Protobuf Include="shop.proto" /></ItemGroup></Project>'),
    "shop.proto": 'option csharp_namespace = "Shop"; message Version { int32 major = 1; }',
    "Guid.cs": using("Guid"),
    "Version.cs": using("Version"),
  }).json("-t", "usings-outside");
  expect(report.files.map(({ steps }) => steps[0])).toMatchObject([
    { status: "changed" },
    { status: "unproven", reasons: [{ name: "Version", project: { path: "shop.proto" } }] },
  ]);
});

test.each([
  ["net10.0", "Microsoft.NET.Sdk.Web", "return;", "refused"],
  ["net10.0", "Microsoft.NET.Sdk.Web", "return; partial class Program { }", "changed"],
  ["net10.0", "Microsoft.NET.Sdk.Web", "partial class Program { static void Main() { } }", "changed"],
  ["net9.0", "Microsoft.NET.Sdk.Web", "return;", "changed"],
  ["net10.0", "Microsoft.NET.Sdk", "return;", "changed"],
])("beside the Program of a %s project of %s with `%s`, a move is %s", (framework, sdk, program, status) => {
  const report = sandbox({
    "Web/Web.csproj": project("", framework, sdk),
    "Web/Program.cs": program,
    "Tests/Tests.csproj": project(items('<ProjectReference Include="../Web/Web.csproj" />')),
    "Tests/Tools.cs": "namespace Tools { class Program { } }",
    "Tests/Smoke.cs": "using Tools; namespace Tests { class Smoke { Program field; } }",
  }).json("Tests/Smoke.cs", "-t", "usings-inside");
  expect(report.files[0].steps[0].status).toBe(status);
});
