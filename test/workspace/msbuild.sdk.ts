import { execFileSync } from "node:child_process";
import path from "node:path";
import { Workspace } from "../../src/workspace/workspace";
import { Checkout, items, project, properties } from "./checkout";
import { differences } from "./compare-loaders";

const GENERATE = `<Target Name="Generate" BeforeTargets="CoreCompile">
  <WriteLinesToFile File="$(IntermediateOutputPath)Made.cs" Lines="class Made { }" Overwrite="true" />
  ${items(`<Compile Include="$(IntermediateOutputPath)Made.cs" />`)}</Target>`;

const GENERATOR = `using Microsoft.CodeAnalysis;
[Generator] public class Generator : IIncrementalGenerator {
  public void Initialize(IncrementalGeneratorInitializationContext context) =>
    context.RegisterPostInitializationOutput(output => output.AddSource("Generated.g.cs", "class Generated { }"));
}`;

test("the static loader agrees with the SDK, or says that it is unsure; --msbuild has the generated sources", () => {
  const version = execFileSync("dotnet", ["--version"], { encoding: "utf8" });
  const framework = `net${Number.parseInt(version)}.0`;
  const web = `${properties("<ImplicitUsings>enable</ImplicitUsings><DefineConstants>$(DefineConstants);OWN</DefineConstants>")}
    ${items(`<ProjectReference Include="..\\Lib\\Lib.csproj" Aliases="lib" /><Compile Remove="Off\\**" />
      <Using Include="System.Math" Static="true" /><Using Include="System.Text" Alias="Text" /><Using Remove="System.IO" />`)}`;
  const roslyn = `<Reference Include="$(MSBuildToolsPath)/Roslyn/bincore/Microsoft.CodeAnalysis.dll" />`;
  const generator = `<ProjectReference Include="../Gen/Gen.csproj" OutputItemType="Analyzer" ReferenceOutputAssembly="false" />`;
  const checkout = new Checkout({
    "nuget.config": "<configuration><packageSources><clear /></packageSources></configuration>",
    "All.slnx": `<Solution>${["Web app/Web", "Made/Made"].map((name) => `<Project Path="${name}.csproj" />`).join("")}</Solution>`,
    "Web app/Web.csproj": project(web, framework, "Microsoft.NET.Sdk.Web"),
    "Web app/A.cs": "",
    "Web app/Off/B.cs": "",
    "Lib/Lib.csproj": project("", framework),
    "Made/Made.csproj": project(GENERATE + items(generator), framework),
    "Gen/Gen.csproj": project(items(roslyn), framework),
    "Gen/Generator.cs": GENERATOR,
  });
  execFileSync("dotnet", ["restore", "All.slnx", "-nodeReuse:false"], { cwd: checkout.root });
  const options = { cwd: checkout.root, paths: [], configurations: ["Release"] };
  const load = (workspace: Workspace) =>
    ["Web app/Web", "Made/Made"].flatMap((name) => workspace.compilationsOf(`${name}.csproj`));
  const [staticWeb, staticMade] = load(new Workspace(options));
  const [exactWeb, exactMade] = load(new Workspace({ ...options, msbuild: true }));

  expect(exactWeb.usings).toHaveLength(17);
  expect(exactWeb.projects).toMatchObject([{ aliases: ["lib"], inputs: { assemblyName: "Lib" } }]);
  expect([differences(staticWeb, exactWeb), staticWeb.gaps, exactWeb.gaps]).toEqual([[], [], []]);
  expect(staticMade.gaps).toMatchObject([{ code: "unevaluated" }]);
  expect(exactMade.gaps).toEqual([]);
  expect(differences(staticMade, exactMade).map((line) => path.basename(line))).toEqual(["Made.cs"]);
  expect(staticMade.mayGenerateCode).toBe(true);
  expect(exactMade.sources.map((file) => path.basename(file))).toContain("Generated.g.cs");
}, 600_000);
