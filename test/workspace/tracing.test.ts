import path from "node:path";
import { chooseFiles } from "../../src/workspace/choosing/choose-files";
import { diskFileSystem } from "../../src/workspace/disk/file-system";
import { Checkout, items, project, properties, type Tree } from "./checkout";

const buildsOf = (tree: Tree, file: string) =>
  new Checkout({ ".git/HEAD": "", ...tree }).workspace({ configurations: ["Debug"] }).compilationsFor(file);
const ownersOf = (tree: Tree, file: string) => buildsOf(tree, file).map(({ assemblyName }) => assemblyName);

describe("a linked file", () => {
  const own = { "New/New.csproj": project(), "New/Cart.cs": "" };
  const linking = `<Project>${items(`<Compile Include="../New/Cart.cs" />`)}</Project>`;
  const root = "$(MSBuildProjectDirectory)/..";

  test.each([
    ["build/Shared.proj", `<Import Project="../build/Shared.proj" />`],
    [".hidden/sources.xml", `<Import Project="../.hidden/sources.xml" />`],
    ["build/list.txt", `<Import Project="${root}/build/list.txt" />`],
    ["build/Shared.items", properties(`<Name>Shared.items</Name>`) + `<Import Project="../build/$(Name)" />`],
    [
      "build/Late.targets",
      properties(`<CustomAfterMicrosoftCommonTargets>${root}/build/Late.targets</CustomAfterMicrosoftCommonTargets>`),
    ],
    ["Old/Old.csproj.user", ""],
  ])("is found through %s", (name, content) => {
    expect(ownersOf({ ...own, [name]: linking, "Old/Old.csproj": project(content) }, "New/Cart.cs")).toEqual([
      "New",
      "Old",
    ]);
  });

  test.each([
    [
      "a path that cannot be evaluated",
      project(items(`<Compile Include="$([System.IO.Path]::GetTempPath())/Cart.cs" />`)),
    ],
    ["a broken project", project(items(`<Compile Include="../New/Cart.cs" />`)).slice(0, -3)],
  ])("that %s may name is in doubt", (_name, text) => {
    const gaps = buildsOf({ ...own, "Old/Old.csproj": text }, "New/Cart.cs").flatMap((inputs) => inputs.gaps);
    expect(gaps.map(({ affects }) => affects)).toContain("language-version");
  });
});

test("a submodule's files belong to the projects around it too", () => {
  const submodule = { "External/Lib/.git": "gitdir: elsewhere", "External/Lib/A.cs": "" };
  expect(ownersOf({ ...submodule, "App.csproj": project() }, "External/Lib/A.cs")).toEqual(["App"]);
  const linking = project(items(`<Compile Include="../External/Lib/*.cs" />`));
  expect(ownersOf({ ...submodule, "App/App.csproj": linking }, "External/Lib/A.cs")).toEqual(["App"]);
});

test.each([
  `<Project Sdk="Microsoft.Build.Traversal/4.1.0">${items(`<ProjectReference Include="*/*.csproj" />`)}</Project>`,
  `<Project><Sdk Name="Microsoft.Build.NoTargets" /></Project>`,
  project(properties("<EnableDefaultItems>false</EnableDefaultItems>")),
])("a project that compiles nothing claims no file, in case %#", (text) => {
  const tree = { "Build.csproj": text, "App/App.csproj": project(), "App/A.cs": "", "tools/B.cs": "" };
  expect(buildsOf(tree, "App/A.cs")).toMatchObject([{ assemblyName: "App", gaps: [] }]);
  expect(buildsOf(tree, "tools/B.cs")).toMatchObject([{ projectPath: undefined, gaps: [] }]);
});

test("a project whose sources may come from a missing import still claims the files below it", () => {
  const tree = { "Old.csproj": `<Project><Import Project="Sources.props" /></Project>`, "A.cs": "" };
  expect(buildsOf(tree, "A.cs")[0].gaps[0].message).toBe("cannot find the import Sources.props");
});

describe("a program without a project", () => {
  test("has the files that it includes, and those that they include", () => {
    const tree = {
      "app.cs": "#:include parts/*.cs\n",
      "parts/A.cs": "#:include ../Lib/B.cs\n",
      "Lib/Lib.csproj": project(),
      "Lib/B.cs": "",
    };
    expect([ownersOf(tree, "parts/A.cs").at(0), ownersOf(tree, "Lib/B.cs").slice(0, 2)]).toEqual([
      "app",
      ["Lib", "app"],
    ]);
  });

  test("has a gap for a directive that is not known", () => {
    expect(buildsOf({ "app.cs": "#:ref lib.cs\n" }, "app.cs")[0].gaps).toMatchObject([
      { message: "cannot evaluate #:ref" },
    ]);
  });
});

test("data files and what templates write are told from code", () => {
  const content = items(`<Compile Remove="Golden/**" /><EmbeddedResource Include="Both.cs" />
    <Compile Remove="Old.cs" Condition="'$(Configuration)' == 'Debug'" /><Compile Update="Auto.cs" AutoGen="True" />
    <None Update="Codes.tt"><LastGenOutput>Codes1.cs</LastGenOutput></None>`);
  const expected = {
    "Golden/A.cs": "data",
    "Both.cs": "data",
    "Auto.cs": "generated",
    "Codes.cs": "generated",
    "Codes1.cs": "generated",
    "Table.out.cs": "generated",
    "Table.cs": undefined,
    "Old.cs": undefined,
  };
  const workspace = new Checkout({
    "App.csproj": project(content),
    "Codes.tt": "",
    "Table.tt": `<#@ output extension=".out.cs" #>`,
    ...Object.fromEntries(Object.keys(expected).map((name) => [name, ""])),
  }).workspace();
  expect(Object.keys(expected).map((name) => workspace.roleOf(name))).toEqual(Object.values(expected));
});

test("the ._ files of macOS are neither projects nor sources", () => {
  const checkout = new Checkout({ "App.csproj": project(), "._App.csproj": "\0", "._A.cs": "\0", "A.cs": "" });
  const chosen = chooseFiles(["."], { cwd: checkout.root, filesFrom: "._A.cs" }).map((file) => file.path);
  expect(checkout.names([...chosen, ...checkout.workspace().compilationsFor("A.cs")[0].sources])).toEqual([
    "A.cs",
    "A.cs",
  ]);
});

test.each([[{ "App.csproj": project() }], [{}]])(
  "a folder that cannot be listed is a gap, and is chosen, in case %#",
  (tree) => {
    const checkout = new Checkout({ ...tree, "A.cs": "", "Sub/B.cs": "" });
    const readDirectory = (folder: string) => {
      if (path.basename(folder) === "Sub") throw new Error("permission denied");
      return diskFileSystem.readDirectory(folder);
    };
    const workspace = checkout.workspace({ fileSystem: { ...diskFileSystem, readDirectory } });
    expect(workspace.compilationsFor("A.cs")[0].gaps).toMatchObject([
      { message: expect.stringMatching(/Sub: permission/) },
    ]);
    expect(checkout.names(chooseFiles([], { cwd: checkout.root, workspace }).map((file) => file.path))).toEqual([
      "A.cs",
      "Sub",
    ]);
  },
);
