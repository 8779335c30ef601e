import { Checkout, inputsOf, items, project, properties, type Tree } from "./checkout";

const definedBy = (property: string) =>
  properties(`<DefineConstants>$(DefineConstants);$(${property})</DefineConstants>`);

describe("Directory.Build.rsp", () => {
  test.each([
    "-p:Flavor=SALT",
    "/Property:Other=1;Flavor=SALT -m",
    '# -p:Flavor=SUGAR\r\n-nologo --property:Flavor="SALT"',
    '"/p:Other=a b,flavor=SALT"',
    "-p:Flavor=SUGAR\n-p:FLAVOR=%SPICE%",
    '@"%MSBuildThisFileDirectory%more.rsp"',
  ])("%j sets a global property", (text) => {
    const tree = { "Directory.Build.rsp": text, "more.rsp": "-p:Flavor=SALT" };
    const own = properties("<Flavor>SUGAR</Flavor>") + definedBy("Flavor");
    const { defines } = inputsOf(own, tree, { environment: { SPICE: "SALT" } });
    expect(defines.filter((symbol) => /^S/.test(symbol))).toEqual(["SALT"]);
  });

  test("gives way to the command line, and takes no build away", () => {
    const checkout = new Checkout({
      "Directory.Build.rsp": "-p:Flavor=SALT -p:Configuration=Release -p:TargetFramework=net8.0",
      "App.csproj": project(definedBy("Flavor"), "net8.0;net10.0"),
    });
    const all = checkout.workspace({ properties: { flavor: "SUGAR" } }).compilationsOf("App.csproj");
    expect(all.map(({ defines }) => defines.filter((symbol) => /^S/.test(symbol)).join())).toEqual(
      Array(4).fill("SUGAR"),
    );
  });

  test("that includes itself is an error", () => {
    expect(() => inputsOf("", { "Directory.Build.rsp": "@Directory.Build.rsp" })).toThrow(/rsp.*included twice/);
  });
});

describe("a solution's configurations", () => {
  const solution = (app: string, library: string) => ({
    "Shop.sln": [
      "Microsoft Visual Studio Solution File, Format Version 12.00",
      'Project("{9A19103F}") = "App", "app\\App.csproj", "{A1}"',
      'Project("{9A19103F}") = "Library", "Library\\Library.csproj", "{B2}"',
      `\t\t{a1}.Ship|Any CPU.ActiveCfg = ${app}`,
      `\t\t{B2}.Ship|Any CPU.ActiveCfg = ${library}`,
    ].join("\r\n"),
  });
  const xmlSolution = (rules: string) => ({
    "Shop.slnx": `<Solution><Configurations><BuildType Name="Debug" /><BuildType Name="Ship" /></Configurations>
      <Folder Name="/all/"><Project Path="App/App.csproj">${rules}</Project></Folder></Solution>`,
  });
  const buildsWith = (tree: Tree, configurations?: string[]) => {
    const checkout = new Checkout({
      "App/App.csproj": project(items('<ProjectReference Include="../Library/Library.csproj" />')),
      "Library/Library.csproj": project(),
      ...tree,
    });
    const all = checkout.workspace({ configurations }).compilationsOf("App/App.csproj");
    return all.map(({ configuration, projects }) => `${configuration} sees ${projects[0].inputs.configuration}`);
  };

  test.each<[string, Tree, string[]]>([
    ["add nothing where they are the project's own", solution("release|Any CPU", "Release|Any CPU"), []],
    ["add a configuration", solution("Staging|Any CPU", "Staging|Any CPU"), ["Staging sees Staging"]],
    ["add a platform", solution("Debug|x64", "Debug|x64"), ["Debug|x64 sees Debug|x64"]],
    ["add a mixture", solution("Release|Any CPU", "Debug|Any CPU"), ["Release in Ship|Any CPU of Shop.sln sees Debug"]],
    ["are read from XML", xmlSolution(""), ["Ship sees Release"]],
    ["follow XML's rules", xmlSolution('<BuildType Solution="Ship|*" Project="Beta" />'), ["Beta sees Release"]],
    ["add nothing if the solution is broken", { "Shop.slnx": "<Solution>" }, []],
  ])("%s", (_name, tree, added) => {
    expect(buildsWith(tree)).toEqual(["Debug sees Debug", "Release sees Release", ...added]);
  });

  test("are narrowed by --configuration", () => {
    expect(buildsWith(solution("Release|Any CPU", "Debug|Any CPU"), ["Debug"])).toEqual(["Debug sees Debug"]);
  });
});

test("the default platform is built even where it is not the first", () => {
  const checkout = new Checkout({
    "App.csproj": project(properties("<Platforms>x64;AnyCPU</Platforms>") + definedBy("Platform")),
  });
  const all = checkout.workspace({ configurations: ["Debug"] }).compilationsOf("App.csproj");
  expect(all.map(({ configuration, defines }) => `${configuration} ${defines[1]}`)).toEqual([
    "Debug x64",
    "Debug|AnyCPU AnyCPU",
  ]);
});

describe("a build that only a condition speaks of", () => {
  const buildsWith = (condition: string, item: string, options = {}) => {
    const checkout = new Checkout({
      "App/App.csproj": project(`<ItemGroup Condition="${condition}">${item}</ItemGroup>`),
      "Extra.cs": "",
    });
    const all = checkout.workspace(options).compilationsOf("App/App.csproj");
    const hasExtra = ({ sources }) => sources.some((source) => source.endsWith("Extra.cs"));
    return [all.length, ...all.filter(hasExtra).map(({ configuration }) => configuration)];
  };
  const SOURCE = '<Compile Include="../Extra.cs" />';

  test.each([
    ["'$(RuntimeIdentifier)' == 'win-x64'", "Debug with RuntimeIdentifier=win-x64"],
    ["$(RuntimeIdentifier.StartsWith('osx'))", "Debug with RuntimeIdentifier=osx"],
    ["'$(configuration)' == 'Staging'", "Staging"],
    ["'$(Platform)' == 'x64'", "Debug with Platform=x64"],
    ["$(ContinuousIntegrationBuild) == true", "Debug with ContinuousIntegrationBuild=true"],
  ])("%s is checked", (condition, label) => {
    expect(buildsWith(condition, SOURCE)).toEqual([3, label]);
  });

  test("is not added if it is declared, if a flag rules it out, or if lookup cannot tell", () => {
    expect(buildsWith("'$(Configuration)' == 'release'", SOURCE)).toEqual([2, "Release"]);
    expect(buildsWith("'$(Configuration)' == 'Staging'", SOURCE, { configurations: ["Debug"] })).toEqual([1]);
    expect(buildsWith("'$(Platform)' == 'x64'", SOURCE, { properties: { Platform: "x86" } })).toEqual([2]);
    expect(buildsWith("'$(Platform)' == 'x64'", '<None Include="../Extra.cs" />')).toEqual([2]);
  });
});
