import { THIS_SYSTEM } from "../../src/workspace/sdk/operating-systems";
import { assets, Checkout, items, project, properties, type Tree } from "./checkout";

const [OTHER, ON_OTHER] =
  THIS_SYSTEM === "Windows" ? ["Linux", "'$(OS)' == 'Unix'"] : ["Windows", "'$(OS)' == 'Windows_NT'"];

function buildsOf(content: string, tree: Tree = {}, given = {}) {
  const checkout = new Checkout({ "App/App.csproj": project(content), "App/A.cs": "", ...tree });
  return checkout.workspace({ configurations: ["Debug"], properties: given }).compilationsFor("App/A.cs");
}

const alsoNet48 = properties(`<TargetFramework /><TargetFrameworks>net10.0</TargetFrameworks>
  <TargetFrameworks Condition="${ON_OTHER}">net10.0;net48</TargetFrameworks>`);

test("a framework of another system is a build, and -p OS= leaves it out", () => {
  expect(buildsOf(alsoNet48)).toMatchObject([
    { framework: "net10.0", configuration: "Debug" },
    { framework: "net48", configuration: `Debug on ${OTHER}`, languageVersion: 7.3 },
  ]);
  expect(buildsOf(alsoNet48, {}, { OS: THIS_SYSTEM === "Windows" ? "Windows_NT" : "Unix" })).toHaveLength(1);
});

test.each([
  "$([MSBuild]::IsOSPlatform('OSX'))",
  "$([System.OperatingSystem]::IsWindows())",
  "!$([MSBuild]::IsOsUnixLike())",
  "$([System.Runtime.InteropServices.RuntimeInformation]::IsOSPlatform($([System.Runtime.InteropServices.OSPlatform]::Linux)))",
  "$(NETCoreSdkRuntimeIdentifier.StartsWith('osx'))",
])("%s gives a build with the symbol and one without", (condition) => {
  const builds = buildsOf(properties(`<DefineConstants Condition="${condition}">HERE</DefineConstants>`));
  expect(builds.map(({ defines }) => defines.includes("HERE")).sort()).toEqual([false, true]);
});

test("a condition that gives the compiler nothing adds no build", () => {
  expect(buildsOf(properties(`<Shell Condition="${ON_OTHER}">cmd</Shell>`))).toHaveLength(1);
});

test("a project has a build for each way in which the projects that it references are built", () => {
  const builds = buildsOf(items(`<ProjectReference Include="../Lib/Lib.csproj" />`), {
    "Lib/Lib.csproj": project(items(`<Compile Remove="Other.cs" Condition="!(${ON_OTHER})" />`)),
    "Lib/Other.cs": "",
  });
  expect(builds.map(({ projects }) => projects[0].inputs.sources.length)).toEqual([0, 1]);
});

test("restored packages stand in for another system's framework; one that only it has is a gap with its own cure", () => {
  const restored = { "App/obj/project.assets.json": assets({ "Lib/1.0.0": {} }) };
  const lib = items(`<PackageReference Include="Lib" />`);
  const [, standingIn] = buildsOf(alsoNet48 + lib, restored);
  expect(standingIn.gaps).toEqual([]);
  expect(standingIn.assumptions.join()).toContain("the packages of net10.0 stand in for those of net48");
  const [own, other] = buildsOf(items(`<PackageReference Include="Native" Condition="${ON_OTHER}" />`), restored);
  expect([own.gaps, other.gaps]).toMatchObject([[], [{ help: expect.stringContaining("-p OS=") }]]);
});
