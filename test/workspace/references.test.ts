import fs from "node:fs";
import { assets, Checkout, inputsOf, items, project, properties, type Tree } from "./checkout";

const reference = (name: string, more = "") => `<ProjectReference Include="..\\${name}\\${name}.csproj" ${more} />`;
const LIB = items(`<PackageReference Include="Lib" Version="1.0" />`);
const RESTORED = {
  "App/obj/project.assets.json": assets(
    {
      "Lib/1.0.0": { compile: { "lib/Lib.dll": { aliases: "one" } } },
      "Deep/2.0.0": { compile: { "ref/Deep.dll": {}, "ref/_._": {} } },
    },
    { dependencies: { Lib: { version: "[1.0.0, )" } } },
  ),
  ".nuget/lib/1.0.0/lib/Lib.dll": "",
  ".nuget/deep/2.0.0/ref/Deep.dll": "",
};

describe("project references", () => {
  test("flow on unless private, each in its nearest framework and the same configuration", () => {
    const checkout = new Checkout({
      "App/App.csproj": project(
        items(reference("B", `Aliases="b,global"`) + reference("Tool", `ReferenceOutputAssembly="false"`)),
        "net8.0",
      ),
      "B/B.csproj": project(items(reference("C") + reference("Tool", `PrivateAssets="all"`)), "netstandard2.0;net472"),
      "C/C.csproj": project("", "netstandard2.0;net6.0;net10.0"),
      "Tool/Tool.csproj": project("", "netstandard2.0"),
    });
    const workspace = checkout.workspace();
    const { projects } = workspace.compilationsOf("App/App.csproj")[1];
    expect(
      projects.map(({ inputs, aliases }) => [inputs.assemblyName, inputs.framework, inputs.configuration, aliases]),
    ).toEqual([
      ["B", "netstandard2.0", "Release", ["b", "global"]],
      ["C", "net6.0", "Release", []],
    ]);
    expect(checkout.names(workspace.projectsSeeing("C/C.csproj"))).toEqual(["App/App.csproj", "B/B.csproj"]);
  });

  test.each([
    [
      properties(
        "<ReferringTargetFrameworkForProjectReferences>.NETStandard,Version=v2.0</ReferringTargetFrameworkForProjectReferences>",
      ),
      "",
    ],
    ["", `SetTargetFramework="TargetFramework=netstandard2.0"`],
  ])("may ask for another framework than the nearest (%#)", (content, metadata) => {
    const { projects } = inputsOf(content + items(reference("B", metadata)), {
      "B/B.csproj": project("", "net10.0;netstandard2.0"),
    });
    expect(projects[0].inputs.framework).toBe("netstandard2.0");
  });

  test("properties that a reference passes on are a gap where they change its sources", () => {
    const tree = {
      "B/B.csproj": project(items(`<Compile Remove="Old.cs" Condition="'$(WithOld)' != 'true'" />`)),
      "B/Old.cs": "",
    };
    const codes = (settings: string) =>
      inputsOf(items(reference("B", `AdditionalProperties="${settings}"`)), tree).gaps.map((gap) => gap.code);
    expect(codes("Other=1;WithOld=true")).toEqual(["unevaluated"]);
    expect(codes("Other=1")).toEqual([]);
  });

  test.each(['<ReferencePath Include="lib/Old.dll" />', '<AddModules Include="Old.netmodule" />'])(
    "%s is not passed over",
    (item) => expect(inputsOf(items(item), {}).gaps.map((gap) => gap.code)).toEqual(["missing-reference"]),
  );

  test("a cycle, a missing project and an unbuilt F# project are gaps", () => {
    const codes = (content: string, tree: Tree = {}) => inputsOf(items(content), tree).gaps.map((gap) => gap.code);
    expect(codes(reference("B"), { "B/B.csproj": project(items(reference("App"))) })).toEqual(["unreadable"]);
    expect(codes(reference("B"))).toEqual(["missing-reference"]);
    const fsharp = `<ProjectReference Include="../F/F.fsproj" />`;
    expect(codes(fsharp, { "F/F.fsproj": project() })).toEqual(["missing-reference"]);
    expect(codes(fsharp, { "F/F.fsproj": project(), "F/bin/Release/net10.0/F.dll": "" })).toEqual([]);
  });

  test.each([
    ["// c\nnamespace A.B\ntype T = int\nnamespace rec C\n", ["A.B", "C"]],
    ["(* c *)\n[<AutoOpen>]\nmodule internal A.M\nmodule Inner =\n  let x = 1", ["A.M", "A.MModule"]],
    ["module A.M\n[<Extension>]\nlet Twice x = x * 2", ["A"]],
    ["module M\n[<Extension>]\nlet Twice x = x * 2", undefined],
    ["module M =\n  let x = 1", undefined],
    ["namespace global\ntype T = int", undefined],
    ["namespace ``A B``", undefined],
    ["#if X\nmodule A\n#else\nmodule B\n#endif", undefined],
    ["let x = 1", undefined],
    [undefined, undefined],
  ])("the gap of an unbuilt F# project is confined by the header of %j", (source, within) => {
    const { gaps } = inputsOf(items(`<ProjectReference Include="../F/F.fsproj" />`), {
      "F/F.fsproj": project(items(`<Compile Include="F.fs" />`)),
      ...(source && { "F/F.fs": source }),
    });
    expect(gaps.map((gap) => gap.within)).toEqual([within]);
  });

  test.each([
    ["Namespace Inner\nEnd Namespace", ["Shop.Legacy"]],
    ["Namespace Global.System\nEnd Namespace", undefined],
  ])("the gap of an unbuilt Visual Basic project is confined to its root namespace: %j", (source, within) => {
    const { gaps } = inputsOf(items(`<ProjectReference Include="../V/V.vbproj" />`), {
      "V/V.vbproj": project(properties("<RootNamespace>Shop.Legacy</RootNamespace>")),
      "V/Sub/V.vb": source,
    });
    expect(gaps.map((gap) => gap.within)).toEqual([within]);
  });

  test("--reference supplies a missing assembly", () => {
    const content = items(`<Reference Include="Vendor"><HintPath>C:\\Vendor\\Vendor.dll</HintPath></Reference>`);
    expect(inputsOf(content).gaps).toMatchObject([{ code: "missing-reference", line: 3 }]);
    expect(inputsOf(content, { "lib/vendor.dll": "" }, { references: ["lib/vendor.dll"] }).gaps).toEqual([]);
    expect(() => inputsOf(content, {}, { references: ["no.dll"] })).toThrow("no.dll: there is no such assembly");
  });
});

describe("packages", () => {
  test("come from the assets file, transitive ones and aliases included", () => {
    const { assemblies, gaps, checkout } = inputsOf(LIB, RESTORED);
    expect(gaps).toEqual([]);
    expect(assemblies).toEqual([
      { path: checkout.at(".nuget/deep/2.0.0/ref/Deep.dll"), aliases: [] },
      { path: checkout.at(".nuget/lib/1.0.0/lib/Lib.dll"), aliases: ["one"] },
    ]);
  });

  test("the assets file and the packages' imports are found in the artifacts layout", () => {
    const { "App/obj/project.assets.json": json, ...packages } = RESTORED;
    const inputs = inputsOf(LIB, {
      ...packages,
      "Directory.Build.props": `<Project>${properties("<UseArtifactsOutput>true</UseArtifactsOutput>")}</Project>`,
      "artifacts/obj/App/project.assets.json": json,
      "artifacts/obj/App/App.csproj.nuget.g.props": `<Project>${items(`<Using Include="Lib" />`)}</Project>`,
    });
    expect([inputs.gaps, inputs.assemblies.length, inputs.usings]).toEqual([[], 2, [{ target: "Lib" }]]);
  });

  test("a source template is filled in", () => {
    const { sources, gaps } = inputsOf(LIB, {
      "App/obj/project.assets.json": assets({
        "Lib/1.0.0": { contentFiles: { "cs/T.cs.pp": { buildAction: "Compile" } } },
      }),
      ".nuget/lib/1.0.0/cs/T.cs.pp": `namespace $RootNamespace$ { class T { string s = $"{1}"; } }`,
    });
    expect([gaps, fs.readFileSync(sources[1], "utf8")]).toEqual([
      [],
      `namespace App { class T { string s = $"{1}"; } }`,
    ]);
  });

  test("code may be generated where an analyzer holds a generator, or a package is not restored", () => {
    const json = JSON.parse(assets({ "Lib/1.0.0": {} }));
    json.libraries["Lib/1.0.0"].files = ["analyzers/dotnet/cs/A.dll"];
    const withAnalyzer = (bytes: string) =>
      inputsOf(LIB, {
        "App/obj/project.assets.json": JSON.stringify(json),
        ".nuget/lib/1.0.0/analyzers/dotnet/cs/A.dll": bytes,
      });
    const unrestored = inputsOf(items(`<PackageReference Include="Gen" IncludeAssets="analyzers" />`));
    const all = [
      inputsOf(""),
      withAnalyzer("DiagnosticAnalyzerAttribute\0"),
      withAnalyzer("GeneratorAttribute\0"),
      unrestored,
    ];
    expect(all.map((inputs) => inputs.mayGenerateCode)).toEqual([false, false, true, true]);
  });

  test("without a restore, packages that give no types leave no gap", () => {
    const tools = `<PackageReference Include="StyleCop.Analyzers" /><PackageReference Include="Gen" IncludeAssets="analyzers" />`;
    expect(inputsOf(items(tools)).gaps).toEqual([]);
  });

  test.each<[string, string, Tree]>([
    ["are not restored (Lib)", LIB, {}],
    ["did not cover New", LIB + items(`<PackageReference Include="New" />`), RESTORED],
    ["another version of Lib", LIB.replace("1.0", "1.1"), RESTORED],
    ["are gone (Lib, Deep)", LIB, { "App/obj/project.assets.json": RESTORED["App/obj/project.assets.json"] }],
    ["did not cover net9.0", LIB + properties("<TargetFramework>net9.0</TargetFramework>"), RESTORED],
  ])("a restore is needed where packages %s", (message, content, tree) => {
    const { gaps, projectPath } = inputsOf(content, tree);
    expect(gaps).toMatchObject([
      { code: "not-restored", path: projectPath, message: expect.stringContaining(message) },
    ]);
  });

  test("a referenced project's unrestored packages are a gap here too", () => {
    const { gaps, checkout } = inputsOf(items(reference("B")), { "B/B.csproj": project(LIB) });
    expect(checkout.names(gaps.map((gap) => gap.path))).toEqual(["App/App.csproj", "B/B.csproj"]);
  });

  test.each(['{ "version": 3, "targ', "[]", "{}", `{ "targets": { "net10.0": { "a/1": null } } }`])(
    "the assets file %s is a gap",
    (text) => {
      expect(inputsOf(LIB, { "App/obj/project.assets.json": text }).gaps).toMatchObject([{ code: "unreadable" }]);
    },
  );
});

describe("frameworks", () => {
  const pack = (version: string) => `.dotnet/packs/Microsoft.NETCore.App.Ref/${version}/ref/net/System.Runtime.dll`;
  const installed = { ".dotnet/sdk/9.0.100/a": "", [pack("6.0.9")]: "", [pack("6.0.36")]: "", [pack("9.0.1")]: "" };
  const load = (framework: string, tree: Tree = installed, content = "", sdk?: string) => {
    const inputs = inputsOf("", { ...tree, "App/App.csproj": project(content, framework, sdk) });
    return { ...inputs, names: inputs.checkout.names(inputs.assemblies.map(({ path }) => path)) };
  };

  test("the newest pack of the version is used, else the next newer, else the shipped index", () => {
    expect(load("net6.0")).toMatchObject({ names: [pack("6.0.36")], assumptions: [], shippedFrameworks: [] });
    expect(load("net8.0")).toMatchObject({
      names: [pack("9.0.1")],
      assumptions: [expect.stringContaining("9.0 stands in")],
    });
    expect(load("net10.0")).toMatchObject({ names: [], assumptions: [], shippedFrameworks: ["Microsoft.NETCore.App"] });
    expect(load("netstandard2.0", {})).toMatchObject({
      gaps: [],
      assumptions: [expect.stringContaining("shipped index")],
    });
  });

  test("ASP.NET Core has a shipped index, and the desktop pack has none", () => {
    expect(load("net10.0", {}, "", "Microsoft.NET.Sdk.Web").shippedFrameworks).toContain("Microsoft.AspNetCore.App");
    expect(load("net10.0-windows", {}, properties("<UseWPF>true</UseWPF>"))).toMatchObject({
      shippedFrameworks: ["Microsoft.NETCore.App", "Microsoft.WindowsDesktop.App.WPF"],
      gaps: [],
    });
  });

  test("Windows' own API comes with a restore", () => {
    const projection = ".nuget/microsoft.windows.sdk.net.ref/10.0.19041.57/lib/net8.0/Microsoft.Windows.SDK.NET.dll";
    expect(load("net10.0-windows10.0.19041.0", {}).gaps).toMatchObject([{ code: "not-restored" }]);
    expect(load("net10.0-windows10.0.19041.0", { [projection]: "" })).toMatchObject({ names: [projection], gaps: [] });
  });

  test(".NET Framework gives the assemblies that are referenced, and a stand-in covers only some", () => {
    const folder = ".nuget/microsoft.netframework.referenceassemblies.net48/1.0.3/build/.NETFramework/v4.8";
    const tree = Object.fromEntries(
      ["mscorlib", "System", "System.Web", "System.Design"].map((name) => [`${folder}/${name}.dll`, ""]),
    );
    const web = items(`<Reference Include="System.Web" />`);
    expect(
      load("net48", tree, web)
        .names.map((name) => name.slice(folder.length + 1))
        .sort(),
    ).toEqual(["System.Web.dll", "System.dll", "mscorlib.dll"]);
    expect(load("net48", {}).gaps).toEqual([]);
    expect(load("net48", {}, web).gaps).toMatchObject([{ code: "not-restored" }]);
  });
});
