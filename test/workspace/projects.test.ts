import fs from "node:fs";
import { frameworkDefines, parseFramework } from "../../src/workspace/sdk/frameworks";
import { MAX_IMPORT_DEPTH } from "../../src/workspace/disk/limits";
import { Session } from "../../src/run/session";
import { wouldCompile } from "../../transforms/globals/global-file";
import { Checkout, inputsOf, items, project, properties } from "./checkout";

const labels = (all: { assemblyName: string; framework: string; configuration: string }[]) =>
  all.map((inputs) => `${inputs.assemblyName} ${inputs.framework} ${inputs.configuration}`);

describe("builds", () => {
  const checkout = new Checkout({ "App/App.csproj": project("", "net8.0;net472"), "App/A.cs": "" });

  test("every framework in Debug and Release, with its symbols and language version", () => {
    const all = checkout.workspace().compilationsFor("App/A.cs");
    expect(labels(all)).toEqual(["App net8.0 Debug", "App net472 Debug", "App net8.0 Release", "App net472 Release"]);
    expect(all.map((inputs) => inputs.languageVersion)).toEqual([12, 7.3, 12, 7.3]);
    expect(all[0].defines).toEqual(expect.arrayContaining(["DEBUG", "TRACE", "NET", "NET8_0", "NET6_0_OR_GREATER"]));
    expect(all[3].defines).toEqual(expect.arrayContaining(["RELEASE", "NETFRAMEWORK", "NET472", "NET45_OR_GREATER"]));
    expect(all[3].defines).not.toContain("DEBUG");
    expect(new Set(all.map((inputs) => inputs.sources)).size).toBe(1);
  });

  test("options choose builds and add symbols", () => {
    const options = { frameworks: ["NET472"], properties: { Configuration: "Nightly-1", LangVersion: "9.0" } };
    const all = checkout.workspace({ ...options, defines: ["A;B"] }).compilationsFor("App/A.cs");
    expect(labels(all)).toEqual(["App net472 Nightly-1"]);
    expect(all[0]).toMatchObject({ languageVersion: 9, defines: expect.arrayContaining(["NIGHTLY_1", "A", "B"]) });
  });

  test.each([
    ["netstandard1.1", "NETSTANDARD NETSTANDARD1_1 NETSTANDARD1_0_OR_GREATER NETSTANDARD1_1_OR_GREATER"],
    ["net35", "NETFRAMEWORK NET35 NET20_OR_GREATER NET30_OR_GREATER NET35_OR_GREATER"],
    ["netcoreapp1.0", "NETCOREAPP NETCOREAPP1_0 NETCOREAPP1_0_OR_GREATER"],
  ])("%s defines %s", (name, symbols) => {
    expect(frameworkDefines(parseFramework(name)).join(" ")).toBe(symbols);
  });
});

describe("evaluation", () => {
  test("Directory.Build.props comes before the project, and Directory.Build.targets after it", () => {
    const adding = (symbol: string) => properties(`<DefineConstants>$(DefineConstants);${symbol}</DefineConstants>`);
    const above = "$([MSBuild]::GetPathOfFileAbove('Directory.Build.props', '$(MSBuildThisFileDirectory)..\\'))";
    const { defines } = inputsOf(adding("OWN"), {
      "Directory.Build.props": `<Project>${adding("OUTER")}</Project>`,
      "App/Directory.Build.props": `<Project><Import Project="${above}" />${adding("INNER")}</Project>`,
      "Directory.Build.targets": `<Project>${adding("LAST")}</Project>`,
    });
    expect(defines.slice(0, 6)).toEqual(["OUTER", "INNER", "TRACE", "OWN", "LAST", "DEBUG"]);
  });

  test("Choose takes the first branch that holds, and items see properties set after them", () => {
    const using = (name: string) => items(`<Using Include="${name}$(Later)" />`);
    const branches = `<When Condition="false">${using("A")}</When><When Condition="true">${using("B")}</When>`;
    const content = `<Choose>${branches}<Otherwise>${using("C")}</Otherwise></Choose>${properties("<Later>1</Later>")}`;
    expect(inputsOf(content).usings).toEqual([{ target: "B1" }]);
  });

  test("Compile items: defaults, Remove, Exclude, links, backslashes and another letter case", () => {
    const content = items(`<Compile Remove="old\\**;Two.cs" />
      <Compile Include="..\\COMMON\\linked.cs" Link="L.cs" /><Compile Include="../More/**/*.cs" Exclude="../More/No*" />`);
    const names = [
      "App/Old/x/B.cs",
      "App/Two.cs",
      "App/bin/C.cs",
      "App/obj/D.cs",
      "App/.hidden/E.cs",
      "App/Sub/bin/F.cs",
    ];
    const others = ["Common/Linked.cs", "More/é x/G.cs", "More/Not.cs", "App/obj/Debug/net10.0/Made.g.cs"];
    const { sources, checkout, gaps } = inputsOf(
      content,
      Object.fromEntries([...names, ...others].map((name) => [name, ""])),
    );
    expect(gaps).toEqual([]);
    expect(checkout.names(sources)).toEqual([
      "App/A.cs",
      "App/Sub/bin/F.cs",
      "Common/Linked.cs",
      "More/é x/G.cs",
      "App/obj/Debug/net10.0/Made.g.cs",
    ]);
  });

  test("Using items, friends and markup", () => {
    const content = items(`<Using Include="System.Math" Static="true" /><Using Include="A.B"><Alias>C</Alias></Using>
      <InternalsVisibleTo Include="$(AssemblyName).Tests" />
      <AssemblyAttribute Include="System.Runtime.CompilerServices.InternalsVisibleTo"><_Parameter1>P, PublicKey=00</_Parameter1></AssemblyAttribute>`);
    const tree = { "App/App.csproj": project(content, "net10.0", "Microsoft.NET.Sdk.Razor"), "App/Page.razor": "" };
    const inputs = inputsOf("", tree);
    expect(inputs.usings).toEqual([
      { target: "System.Math", isStatic: true },
      { target: "A.B", alias: "C" },
      { target: "Microsoft.Extensions.Validation.Embedded" },
    ]);
    expect(inputs.internalsVisibleTo).toEqual(["App.Tests", "P"]);
    expect(inputs.checkout.names(inputs.markupFiles)).toEqual(["App/Page.razor"]);
    expect(inputs.assumptions).toEqual([expect.stringContaining("generated code")]);
  });

  test.each([
    ["", "net10.0", "", 7, "System.Net.Http"],
    ["", "net48", "", 6, "System.Linq"],
    [".Web", "net10.0", "", 16, "Microsoft.AspNetCore.Builder"],
    [".Worker", "net10.0", "", 11, "Microsoft.Extensions.Hosting"],
    [".BlazorWebAssembly", "net10.0", "", 10, "Microsoft.Extensions.Logging"],
    ["", "net10.0-windows", "<UseWindowsForms>true</UseWindowsForms>", 9, "System.Windows.Forms"],
    ["", "net10.0-windows", "<UseWPF>true</UseWPF>", 5, "System.Threading"],
  ])("implicit usings of Microsoft.NET.Sdk%s for %s %s", (sdk, framework, more, count, example) => {
    const content = properties(`<ImplicitUsings>enable</ImplicitUsings>${more}`);
    const { usings } = inputsOf("", { "App/App.csproj": project(content, framework, `Microsoft.NET.Sdk${sdk}`) });
    expect(usings).toHaveLength(count);
    expect(usings).toContainEqual({ target: example });
  });

  test("an SDK that is a package is read from the version that global.json pins", () => {
    const part = (kind: string, more = "") =>
      `<Project><Import Project="Sdk.${kind}" Sdk="Microsoft.NET.Sdk" />${more}</Project>`;
    const inputs = inputsOf("", {
      "App/App.csproj": project("", "net10.0", "Shop.Sdk"),
      "global.json": `{ /* pinned */ "msbuild-sdks": { "Shop.Sdk": "1.0.0" } }`,
      ".nuget/shop.sdk/1.0.0/Sdk/Sdk.props": part("props", items(`<Using Include="Shop" />`)),
      ".nuget/shop.sdk/1.0.0/Sdk/Sdk.targets": part("targets"),
    });
    expect([inputs.usings, inputs.gaps]).toEqual([[{ target: "Shop" }], []]);
  });

  test("an old-style project has the configurations that it tests for, and only the sources that it lists", () => {
    const group = (selector: string, symbols: string) =>
      `<PropertyGroup Condition=" '$(Configuration)|$(Platform)' == '${selector}' "><DefineConstants>${symbols}</DefineConstants></PropertyGroup>`;
    const checkout = new Checkout({
      "Old.csproj": `<Project ToolsVersion="15.0" xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
        <Import Project="$(MSBuildExtensionsPath)\\$(MSBuildToolsVersion)\\Microsoft.Common.props" Condition="Exists('$(MSBuildExtensionsPath)\\$(MSBuildToolsVersion)\\Microsoft.Common.props')" />
        ${properties(`<Platform Condition="'$(Platform)' == ''">AnyCPU</Platform><TargetFrameworkVersion>v4.7.1</TargetFrameworkVersion>`)}
        ${group("Debug|AnyCPU", "DEBUG;UNITY_EDITOR")}${group("Ship|x64", "WIDE")}
        ${items(`<Compile Include="A.cs" /><Reference Include="System.Xml" />
          <Reference Include="Lib, Version=1.0.0.0"><HintPath>packages\\Lib.1.0\\Lib.dll</HintPath></Reference>`)}
        <Import Project="$(MSBuildToolsPath)\\Microsoft.CSharp.targets" /></Project>`,
      "packages.config": "<packages />",
      "A.cs": "",
      "B.cs": "",
    });
    expect(checkout.workspace().compilationsFor("A.cs")[0].gaps).toMatchObject([
      { code: "missing-reference", help: expect.stringContaining("nuget restore") },
    ]);
    checkout.write({ "packages/Lib.1.0/Lib.dll": "" });
    const all = checkout.workspace().compilationsFor("A.cs");
    expect(labels(all)).toEqual(["Old net471 Debug", "Old net471 Ship|x64"]);
    expect(all.map((inputs) => inputs.defines)).toEqual([["DEBUG", "UNITY_EDITOR"], ["WIDE"]]);
    expect([checkout.names(all[0].sources), all[0].gaps]).toEqual([["A.cs"], []]);
    expect(checkout.names(all[0].assemblies.map(({ path }) => path))).toContain("packages/Lib.1.0/Lib.dll");
  });
});

describe("the projects of a file", () => {
  const owners = (checkout: Checkout, file: string) =>
    checkout
      .workspace({ configurations: ["Debug"] })
      .compilationsFor(file)
      .map((inputs) => inputs.assemblyName);

  test("are all that link it, import its shared project, get it from an import, or lie above it", () => {
    const checkout = new Checkout({
      "Core/Core.csproj": project(),
      "Core/A.cs": "",
      "Core/B.cs": "",
      "Core/Nested/Nested.csproj": project(),
      "Core/Nested/C.cs": "",
      "Shared/Shared.projitems": `<Project>${items(`<Compile Include="$(MSBuildThisFileDirectory)S.cs" />`)}</Project>`,
      "Shared/S.cs": "",
      "far/Links/Links.csproj": project(items(`<Compile Include="..\\..\\core\\a.cs" />`)),
      "far/Imports/Imports.csproj": project(`<Import Project="..\\..\\Shared\\Shared.projitems" Label="Shared" />`),
      "tests/Directory.Build.props": `<Project>${items(`<Compile Include="$(MSBuildThisFileDirectory)../Core/A*.cs" />`)}</Project>`,
      "tests/Tests/Tests.csproj": project(),
    });
    expect(owners(checkout, "Core/A.cs")).toEqual(["Core", "Links", "Tests"]);
    expect(owners(checkout, "Core/B.cs")).toEqual(["Core"]);
    expect(owners(checkout, "Core/Nested/C.cs")).toEqual(["Nested", "Core"]);
    expect(owners(checkout, "Shared/S.cs")).toEqual(["Imports"]);
    fs.symlinkSync(checkout.at("Core/B.cs"), checkout.at("far/Links/Other.cs"));
    expect(owners(checkout, "Core/B.cs")).toEqual(["Core", "Links"]);
  });

  test("a file that no build compiles, or that is not saved yet, is added to its project's inputs", () => {
    const { checkout } = inputsOf(items(`<Compile Remove="Off/**" />`), { "App/Off/B.cs": "", "App/Off/C.cs": "" });
    const workspace = checkout.workspace();
    const [inputs] = workspace.compilationsFor("App/Off/B.cs");
    expect(checkout.names(inputs.sources)).toEqual(["App/A.cs", "App/Off/B.cs", "App/Off/C.cs"]);
    expect(workspace.compilationsFor("App/Off/C.cs")[0]).toBe(inputs);
    expect(inputs.id).not.toBe(workspace.compilationsFor("App/A.cs")[0].id);
    expect(checkout.names(workspace.compilationsFor("App/New.cs")[0].sources)).toEqual(["App/A.cs", "App/New.cs"]);
  });

  test("loose files form one compilation, without the files of projects", () => {
    const checkout = new Checkout({ "a/A.cs": "", "b/B.cs": "", "P/P.csproj": project(), "P/C.cs": "" });
    const workspace = checkout.workspace();
    const [inputs] = workspace.compilationsFor("a/A.cs");
    expect(checkout.names(inputs.sources)).toEqual(["a/A.cs", "b/B.cs"]);
    expect(inputs).toMatchObject({ projectPath: undefined, gaps: [], shippedFrameworks: ["Microsoft.NETCore.App"] });
    expect(workspace.compilationsFor("b/B.cs")).toEqual([inputs]);
  });

  test("wouldCompile asks that every build of the project takes the new file, and no other project", () => {
    const releaseOnly = items(`<Compile Remove="Global*.cs" Condition="'$(Configuration)' == 'Release'" />`);
    const checkout = new Checkout({
      "A/A.csproj": project(),
      "B/B.csproj": project(releaseOnly),
      "A/C/C.csproj": project(),
    });
    const { snapshot } = new Session({ cwd: checkout.root, cache: false });
    const would = (name: string) =>
      wouldCompile({ snapshot, path: checkout.at(`${name}/${name.at(-1)}.csproj`) }, checkout.at(`${name}/Global.cs`));
    expect(["A", "B", "A/C"].map(would)).toEqual([true, false, false]);
  });
});

describe("broken and oddly saved projects", () => {
  test.each([
    ["<Project>\n<PropertyGroup>\n</Project>", /App\.csproj:3: not valid XML/],
    ["<Project>\n<<<<<<< HEAD\n</Project>", /App\.csproj:2: a merge conflict/],
    ["", /App\.csproj.*not valid XML/],
    [project(items(`<Compile Remove="${"*a".repeat(40)}" />`)), /App\.csproj:3: a pattern has more than/],
    ["<Solution />", /the root element is <Solution>/],
    [`<!DOCTYPE p [<!ENTITY e "text">]><Project>&e;</Project>`, /not valid XML.*&e;/],
    [`<Project>${"<a>".repeat(20_000)}${"</a>".repeat(20_000)}</Project>`, /nested more than/],
  ])("case %# names the file and the cause", (text, message) => {
    expect(() => inputsOf("", { "App/App.csproj": text })).toThrow(message);
  });

  test("imports may form a cycle, but not an endless chain", () => {
    const importing = (name: string) => `<Project><Import Project="${name}.props" /></Project>`;
    const start = `<Import Project="0.props" />`;
    expect(inputsOf(start, { "App/0.props": importing("1"), "App/1.props": importing("0") }).gaps).toEqual([]);
    const chain = Array.from({ length: MAX_IMPORT_DEPTH + 2 }, (_, at) => [`App/${at}.props`, importing(`${at + 1}`)]);
    expect(() => inputsOf(start, Object.fromEntries(chain))).toThrow(/imports are nested more than/);
  });

  test("a broken project stops only its own files, and is a gap for those that reference it", () => {
    const tree = { "Bad/Bad.csproj": "<Project", "Bad/B.cs": "" };
    expect(inputsOf("", tree).gaps).toEqual([]);
    const { gaps, checkout } = inputsOf(items(`<ProjectReference Include="../Bad/Bad.csproj" />`), tree);
    expect(gaps).toMatchObject([{ code: "unreadable", path: checkout.at("Bad/Bad.csproj") }]);
  });

  const text = project(properties("<AssemblyName>Café</AssemblyName>"));
  test.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16", Buffer.from(`\ufeff<?xml version="1.0" encoding="utf-16"?>${text}`, "utf16le")],
    ["a code page", Buffer.from(`<?xml version="1.0" encoding="windows-1252"?>${text}`, "latin1")],
    ["GBK", Buffer.from(`<?xml version="1.0" encoding="gbk"?>${text.replace("é", "\xa8\xa6")}`, "latin1")],
    ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
  ])("a project in %s", (_name, bytes) => {
    expect(inputsOf("", { "App/App.csproj": bytes }).assemblyName).toBe("Café");
  });
});
