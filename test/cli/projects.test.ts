import { sandbox } from "../support/cli";
import { items, project } from "../workspace/checkout";

const BLOCK = "namespace Shop\n{\n    using System;\n    class A { Guid id; }\n}\n";

test("data files and a template's output are skipped, unless they are named", () => {
  const { json } = sandbox({
    "App.csproj": project(items(`<Compile Remove="Data.cs" />`)),
    "Data.cs": BLOCK,
    "Made.cs": BLOCK,
    "Made.tt": BLOCK,
  });
  const outcomes = (...args: string[]) =>
    json("-t", "file-scoped", ...args).files.map(({ steps }) => steps[0].reasons[0]?.code ?? steps[0].status);
  expect(outcomes()).toEqual(["data-file", "generated"]);
  expect(outcomes("--include-generated")).toEqual(["data-file", "changed"]);
  expect(outcomes("Data.cs", "Made.cs")).toEqual(["changed", "changed"]);
});

test("the advice to restore counts a file once, and names the command that works here", () => {
  const needing = (content: string) => project(items(`<PackageReference Include="P" />${content}`), "net10.0-windows");
  const { stderr } = sandbox({
    "A/A.csproj": needing(`<ProjectReference Include="../B/B.csproj" />`),
    "A/A.cs": BLOCK,
    "B/B.csproj": needing(""),
  }).run("-t", "usings-outside");
  const flag = process.platform === "win32" ? "" : " -p:EnableWindowsTargeting=true";
  expect(stderr).toContain(`\`dotnet restore${flag}\` would unlock 1 file;`);
});

test("a Unity clone keeps its namespaces, and --compile does not vouch for a move in it", () => {
  const { json } = sandbox({
    "ProjectSettings/ProjectVersion.txt": "m_EditorVersion: 2022.3.20f1",
    "Assets/Hero.cs": "namespace Game\n{\n    using UnityEngine;\n    class Hero : MonoBehaviour { }\n}\n",
  });
  expect(json("-t", "file-scoped", "-t", "usings-outside", "--compile").files[0].steps).toMatchObject([
    { status: "skipped", reasons: [{ code: "language-version", help: expect.stringContaining("Unity") }] },
    { status: "unproven" },
  ]);
});
