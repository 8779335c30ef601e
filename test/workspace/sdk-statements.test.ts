import { Checkout, inputsOf, items, project, properties } from "./checkout";

/** Whether the condition holds for an item, which sees each property's final value. */
function holds(condition: string, sdk = "Microsoft.NET.Sdk", before = "") {
  const content = before + items(`<Using Include="Yes" Condition="${condition}" />`);
  const { usings, gaps } = inputsOf("", { "App/App.csproj": project(content, "net10.0", sdk) });
  return gaps.length > 0 ? "gap" : usings.some(({ target }) => target === "Yes");
}

test.each([
  ["'$(IsPackable)' == 'true'", true],
  ["'$(Optimize)' == 'false'", true],
  ["'$(LangVersion)' == '14.0'", true],
  ["'$(Version)' == '1.0.0'", true],
  ["'$(TargetExt)|$(DebugType)' == '.dll|portable'", true],
  ["'$(NobodySetsThis)' == ''", true],
  ["Exists('$(MSBuildToolsPath)/Microsoft.CSharp.targets')", true],
  ["$([MSBuild]::IsTargetFrameworkCompatible('net8.0-windows7.0', 'net8.0-windows10.0.19041'))", false],
  ["$([System.Version]::Parse('1.2.3').ToString(2)) == '1.2'", true],
  ["'$(MSBuildNodeCount)' == ''", "gap"],
  ["'@(KnownFrameworkReference)' == ''", "gap"],
  ["Exists('$(MSBuildExtensionsPath)/Xamarin/Xamarin.Android.CSharp.targets')", "gap"],
])("%s is %s", (condition, expected) => {
  expect(holds(condition)).toBe(expected);
});

test("each SDK has its own defaults", () => {
  const sdks = ["", ".Worker", ".Web"].map((name) => `Microsoft.NET.Sdk${name}`);
  expect(sdks.map((sdk) => holds("'$(OutputType)' == 'Exe'", sdk))).toEqual([false, true, true]);
});

test.each(["$(SourceRevisionId)", "$(DefineConstants)", "@(Compile)"])(
  "%s, which the SDK's targets set, is not known within a target",
  (read) => {
    const step = items(`<Using Include="A" Condition="'${read}' != ''" />`);
    const { gaps } = inputsOf(
      `${items(`<Compile Remove="A.cs" />`)}<Target Name="T" BeforeTargets="CoreCompile">${step}</Target>`,
    );
    expect(gaps).toMatchObject([{ affects: "usings" }]);
  },
);

test("a target's source counts where its condition holds, and is a gap where that is not known", () => {
  const adding = (condition: string) =>
    inputsOf(
      `<Target Name="T" BeforeTargets="CoreCompile" Condition="${condition}">${items(`<Compile Include="../B.cs" />`)}</Target>`,
      { "B.cs": "" },
    );
  expect(adding("'$(TargetFramework)' == 'net48'")).toMatchObject({ sources: { length: 1 }, gaps: [] });
  expect(adding("'$(SourceRevisionId)' == ''")).toMatchObject({ sources: { length: 2 }, gaps: { length: 1 } });
});

test("an old-style project overrides Directory.Build.props, which its first import brings in", () => {
  const common = "$(MSBuildExtensionsPath)\\$(MSBuildToolsVersion)\\Microsoft.Common.props";
  const inputs = inputsOf("", {
    "Directory.Build.props": `<Project>${properties("<LangVersion>latest</LangVersion>")}</Project>`,
    "App/App.csproj": `<Project><Import Project="${common}" Condition="Exists('${common}')" />
      ${properties("<LangVersion>7.3</LangVersion>") + items(`<Compile Include="A.cs" />`)}
      <Import Project="$(MSBuildToolsPath)\\Microsoft.CSharp.targets" /></Project>`,
  });
  expect(inputs).toMatchObject({ languageVersion: 7.3, gaps: [] });
});

test.each([
  ["", "Microsoft.NET.Sdk.Web", ["A.cs", "Sub/B.cs"]],
  [`<Compile Remove="**.cs" />`, "Microsoft.NET.Sdk", ["A.cs", "Sub/B.cs", "wwwroot/C.cs"]],
  [`<Old Include="x/B.txt;C" /><Compile Remove="@(Old)" MatchOnMetadata="Filename" />`, "Microsoft.NET.Sdk", ["A.cs"]],
])("the sources with %j in %s", (content, sdk, expected) => {
  const sources = { "A.cs": "", "Sub/B.cs": "", "wwwroot/C.cs": "" };
  const checkout = new Checkout({ "App.csproj": project(items(content), "net10.0", sdk), ...sources });
  expect(checkout.names(checkout.workspace().sourcesOf("App.csproj"))).toEqual(expected);
});

test("the assembly's name is settled before Directory.Build.targets", () => {
  const late = `<Project>${properties("<AssemblyName>Late</AssemblyName>")}</Project>`;
  expect(inputsOf("", { "Directory.Build.targets": late }).assemblyName).toBe("App");
});

test("a restored SDK is found where nuget.config puts packages", () => {
  const base = (file: string) => `<Project><Import Project="${file}" Sdk="Microsoft.NET.Sdk" /></Project>`;
  const { gaps } = inputsOf("", {
    "App/App.csproj": project("", "net10.0", "Shop.Sdk/1.0.0"),
    "NuGet.Config": `<configuration><config><add key="globalPackagesFolder" value=".packages" /></config></configuration>`,
    ".packages/shop.sdk/1.0.0/Sdk/Sdk.props": base("Sdk.props"),
    ".packages/shop.sdk/1.0.0/Sdk/Sdk.targets": base("Sdk.targets"),
  });
  expect(gaps).toEqual([]);
});

test("`latest` is what the SDK that global.json pins can compile", () => {
  const versionWith = (sdk: object) =>
    inputsOf(properties("<LangVersion>latest</LangVersion>"), { "global.json": JSON.stringify({ sdk }) })
      .languageVersion;
  expect([{ version: "5.0.100" }, { version: "5.0.100", rollForward: "latestMajor" }].map(versionWith)).toEqual([
    9, 14,
  ]);
});

describe("a friend that a target adds as an attribute", () => {
  const adding = (hook: string, name: string) =>
    inputsOf(`<Target Name="T" BeforeTargets="${hook}"><ItemGroup>
      <AssemblyAttribute Include="System.Runtime.CompilerServices.InternalsVisibleTo"><_Parameter1>${name}</_Parameter1></AssemblyAttribute>
    </ItemGroup></Target>`);

  test("is known if it is in time for the SDK's file", () => {
    expect(adding("GetAssemblyAttributes", "$(AssemblyName).Tests")).toMatchObject({
      internalsVisibleTo: ["App.Tests"],
      gaps: [],
    });
  });

  test.each([
    ["CoreCompile", "Tests"],
    ["GetAssemblyAttributes", "%(Project.Filename)"],
  ])("is a gap before %s, as %s", (hook, name) => {
    expect(adding(hook, name).gaps).toMatchObject([{ affects: "declarations" }]);
  });
});

test.each([
  [`<PackageReference Include="Sources" IncludeAssets="runtime; build; native; contentfiles; analyzers" />`],
  [`<GlobalPackageReference Include="Sources" Version="1.0.0" />`],
])("an unrestored package may hold sources: %s", (item) => {
  const central = `<Project>${properties("<ManagePackageVersionsCentrally>true</ManagePackageVersionsCentrally>")}</Project>`;
  expect(inputsOf(items(item), { "Directory.Packages.props": central }).gaps).toMatchObject([{ code: "not-restored" }]);
});

test.each([
  [project("", "net10.0", "Shop.Sdk/1.0.0"), /^run `dotnet restore`, which/],
  [project(`<Import Project="../packages/Tool.1.0/build/Tool.targets" />`), /nuget restore/],
  [
    project(properties("<DefineConstants>$([System.DateTime]::Now)</DefineConstants>")),
    /restore`, then pass --msbuild/,
  ],
])("the cure is one that works in case %#", (text, help) => {
  expect(inputsOf("", { "App/App.csproj": text }).gaps[0].help).toMatch(help);
});
