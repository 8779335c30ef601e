import { PROJECT, sandbox } from "../support/cli";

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
