import { Random } from "../../differential/generator/random";
import { condition } from "./conditions";

export interface GeneratedProject {
  /** By path from the project's own checkout. The project is `App/App.csproj`. */
  readonly files: Record<string, string>;
  readonly configuration: string;
}

/** Assemblies of the SDK that the caller puts into `lib`, beside the checkouts. */
export const LIBRARIES = ["csc", "vbc"];

const SOURCES = [
  ...["A.cs", "A.Designer.cs", "Sub/B.cs", "Sub/Deep/A.cs", "Off/C.cs", ".hidden/D.cs", "bin/E.cs", "out/F.cs"],
  ...["wwwroot/G.cs", "node_modules/H.cs", "Sub/node_modules/I.cs", "bower_components/J.cs", "jspm_packages/K.cs"],
].map((name) => `App/${name}`);

const PATTERNS = [
  ...["A.cs", "Sub\\B.cs", "Sub/**", "Off\\**\\*.cs", "**/A*.cs", "**.cs", "Sub/**.cs", "*.Designer.cs", "Sub/*/?.cs"],
  ...[
    "**/Deep/**",
    "Off/*.*",
    "./Sub/../A.cs",
    "Off/",
    "$(MSBuildProjectDirectory)/Off/**",
    "A.cs;Off/C.cs",
    "@(Listed)",
  ],
];

const SDKS = ["", "", "", "", ".Web", ".Web", ".Worker", ".Razor", ".WindowsDesktop"];
const FRAMEWORKS = [
  "net10.0",
  "net10.0",
  "net10.0",
  "net8.0",
  "netstandard2.0",
  "netstandard2.1",
  "net48",
  "net10.0-windows",
];

const SWITCHES: Record<string, string[]> = {
  LangVersion: ["7.3", "9.0", "10", "latest", "preview"],
  ImplicitUsings: ["enable", "true", "disable"],
  AssemblyName: ["Other", "$(MSBuildProjectName).Core"],
  Own: ["true", "false"],
  IsPackable: ["false"],
  IsTestProject: ["true"],
  Nullable: ["enable"],
  Optimize: ["true"],
  OutputType: ["Library"],
  VersionPrefix: ["2.1.0"],
  BaseOutputPath: ["out/"],
  OutputPath: ["out\\", "Off"],
  DefaultItemExcludes: ["$(DefaultItemExcludes);Off/**"],
  DefaultItemExcludesInProjectFolder: ["Sub/**"],
  EnableDefaultCompileItems: ["false"],
  EnableDefaultItems: ["false"],
  DisableImplicitFrameworkDefines: ["true"],
  DisableImplicitConfigurationDefines: ["true"],
  DisableDiagnosticTracing: ["true"],
  GenerateAssemblyInfo: ["false"],
  GenerateInternalsVisibleToAttributes: ["false"],
  PlatformTarget: ["x64"],
  RootNamespace: ["Shop"],
  UseWPF: ["true"],
  UseWindowsForms: ["true"],
  DefineConstants: [
    "ONLY",
    "$(DefineConstants),A B;9X;",
    "$(DefineConstants.Replace('TRACE', ''))",
    "$(defineconstants)%3BESCAPED",
  ],
  ImportDirectoryBuildTargets: ["false"],
};

/** The same seed gives the same project. */
export function generateProject(seed: number): GeneratedProject {
  return new Writer(new Random(seed)).project();
}

class Writer {
  private readonly files: Record<string, string> = {};
  private count = 0;

  constructor(private readonly random: Random) {}

  project(): GeneratedProject {
    const { random, files } = this;
    for (const source of [...SOURCES, "Shared/S.cs", "Shared/Sub/T.cs", "Late/L.cs"]) files[source] = "";
    for (const name of [
      "Directory.Build.props",
      "Directory.Build.targets",
      "Directory.Packages.props",
      "App/App.csproj.user",
    ]) {
      if (random.chance(name.includes("Build") ? 65 : 10)) this.write(name, this.content(random.between(1, 4)));
    }
    if (random.chance(15)) {
      const outer = `$([MSBuild]::GetPathOfFileAbove('Directory.Build.props', '$(MSBuildThisFileDirectory)../'))`;
      const chained = files["Directory.Build.props"] ? `<Import Project="${outer}" />` : "";
      this.write("App/Directory.Build.props", chained + this.content(2));
    }
    if (random.chance(8)) {
      const output = random.pick([
        "<UseArtifactsOutput>true</UseArtifactsOutput>",
        "<BaseIntermediateOutputPath>out</BaseIntermediateOutputPath>",
      ]);
      this.write("App/Directory.Build.props", `<PropertyGroup>${output}</PropertyGroup>`);
    }
    files["App/App.csproj"] = random.chance(25) ? this.oldStyle() : this.sdkStyle();
    return { files, configuration: random.pick(["Debug", "Release"]) };
  }

  private sdkStyle(): string {
    const { random } = this;
    const sdk = `Microsoft.NET.Sdk${random.pick(SDKS)}`;
    const choice = sdk.endsWith("Sdk") ? FRAMEWORKS : ["net10.0", "net8.0"];
    const frameworks = random.chance(15)
      ? `<TargetFrameworks>net10.0</TargetFrameworks>
         <TargetFrameworks${this.when(80)}>$(TargetFrameworks);${random.pick(choice.filter((one) => one !== "net10.0"))}</TargetFrameworks>`
      : `<TargetFramework>${random.pick(choice)}</TargetFramework>`;
    const body = `<PropertyGroup>${frameworks}</PropertyGroup>\n${this.content(random.between(2, 7))}`;
    if (random.chance(85)) return `<Project Sdk="${sdk}">\n${body}\n</Project>`;
    const part = (file: string) => `<Import Project="${file}" Sdk="${sdk}" />`;
    return `<Project>${[this.content(1), part("Sdk.props"), body, part("Sdk.targets"), this.content(1)].join("\n")}</Project>`;
  }

  private oldStyle(): string {
    const { random } = this;
    const common = "$(MSBuildExtensionsPath)\\$(MSBuildToolsVersion)\\Microsoft.Common.props";
    const configured = ["Debug", "Release"].map(
      (name) => `<PropertyGroup Condition=" '$(Configuration)|$(Platform)' == '${name}|AnyCPU' ">
        <OutputPath>bin\\${name}\\</OutputPath><DefineConstants>${name === "Debug" ? "DEBUG;" : ""}TRACE</DefineConstants>
      </PropertyGroup>`,
    );
    return `<Project ToolsVersion="15.0" xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
      ${random.chance(75) ? `<Import Project="${common}" Condition="Exists('${common}')" />` : ""}
      <PropertyGroup>
        <Platform Condition=" '$(Platform)' == '' ">AnyCPU</Platform><OutputType>Library</OutputType>
        <AssemblyName>App</AssemblyName><TargetFrameworkVersion>${random.pick(["v4.8", "v4.6.2"])}</TargetFrameworkVersion>
      </PropertyGroup>
      ${configured.join("\n")}
      <ItemGroup><Compile Include="A.cs" /><Compile Include="Sub\\**\\*.cs" /></ItemGroup>
      ${this.content(random.between(2, 6))}
      <Import Project="$(${random.pick(["MSBuildToolsPath", "MSBuildBinPath"])})\\Microsoft.CSharp.targets" />
      ${this.content(random.between(0, 1))}
    </Project>`;
  }

  private content(count: number, depth = 0): string {
    return this.random.repeat(count, () => this.part(depth)).join("\n");
  }

  private part(depth: number): string {
    const { random } = this;
    const roll = random.between(1, depth > 1 ? 80 : 100);
    if (roll <= 3)
      return `<ItemDefinitionGroup${this.when(40)}><Compile><Kind>Old</Kind></Compile></ItemDefinitionGroup>`;
    if (roll <= 80) return this.group();
    if (roll <= 87) {
      const branch = `<When Condition="${xml(condition(random))}">${this.group()}</When>`;
      return `<Choose>${branch}<Otherwise>${this.group()}</Otherwise></Choose>`;
    }
    if (roll <= 90) return this.target();
    const name = `imports/${this.name("part")}${random.pick([".props", ".targets", ".proj"])}`;
    this.write(name, this.content(2, depth + 1));
    const file = `$(MSBuildProjectDirectory)/../${name}`;
    const hook = random.pick([
      "CustomBeforeMicrosoftCommonTargets",
      "CustomAfterMicrosoftCommonTargets",
      "AfterMicrosoftNETSdkTargets",
    ]);
    if (random.chance(25)) return `<PropertyGroup><${hook}>${file}</${hook}></PropertyGroup>`;
    const written = random.chance(20) ? file.replace(/\.\w+$/, ".*") : random.pick([file, file.replaceAll("/", "\\")]);
    const element = `<Import Project="${written}"${this.when(40)} />`;
    return random.chance(20) ? `<ImportGroup${this.when(80)}>${element}</ImportGroup>` : element;
  }

  private group(): string {
    const { random } = this;
    const [name, member] = random.chance(50)
      ? ["PropertyGroup", () => this.property()]
      : ["ItemGroup", () => this.item()];
    return `<${name}${this.when(25)}>\n${random.repeat(random.between(1, 4), member).join("\n")}\n</${name}>`;
  }

  private property(): string {
    const { random } = this;
    if (random.chance(65))
      return `<DefineConstants${this.when(90)}>$(DefineConstants);${this.name("S")}</DefineConstants>`;
    const name = random.pick(Object.keys(SWITCHES).concat("LangVersion", "ImplicitUsings", "ImplicitUsings"));
    return `<${name}${this.when(30)}>${random.pick(SWITCHES[name])}</${name}>`;
  }

  private item(): string {
    const { random } = this;
    if (random.chance(8)) return this.friendAttribute(this.when(60));
    const library = random.pick(LIBRARIES);
    const item = random.pick([
      `Compile Remove="${random.pick(PATTERNS)}"`,
      `Compile Remove="${random.pick(PATTERNS)}"`,
      `Compile Include="../Shared/${random.pick(["S.cs", "**/*.cs", "*.cs"])}" Exclude="${random.pick(["@(Compile)", "@(Compile);../Shared/Sub/**"])}"`,
      `Compile Update="${random.pick(PATTERNS)}" Kind="Old"`,
      `Compile Remove="@(Compile->WithMetadataValue('Kind', 'Old'))"`,
      `Compile Remove="@(Listed)" MatchOnMetadata="${random.pick(["Filename", "Extension", "Filename;Extension"])}"`,
      `Using Include="@(Listed->'Of.%(Filename)')"`,
      `Using Include="@(Compile->'In%(RecursiveDir)'->Replace('/', '')->Replace('.', '')->Distinct())"`,
      `Using Update="${random.pick(["System", "System.*"])}" Static="true"`,
      `Listed Include="${random.pick(["A.cs", "Off/*.cs", "Elsewhere/B.cs"])}"`,
      `Using Include="${this.name("N")}"`,
      `Using Include="${this.name("N")}"`,
      `Using Include="${this.name("N")}.T" ${random.pick([`Static="true"`, `Alias="${this.name("A")}"`])}`,
      `Using Remove="${random.pick(["System.IO", "System.Net.*", "@(Using)"])}"`,
      `InternalsVisibleTo Include="$(AssemblyName).${this.name("F")}"`,
      `Reference Include="${library}" HintPath="../../lib/${library}.dll" Aliases="lib"`,
    ]);
    if (random.chance(5))
      return `<${item} Condition="@(${random.pick(["Compile", "Using", "None"])}->Count()) > ${random.between(1, 9)}" />`;
    return `<${item}${this.when(60)} />`;
  }

  private target(): string {
    const { random } = this;
    const hook = random.pick([
      "BeforeCompile",
      "CoreCompile",
      "GetAssemblyAttributes",
      "CoreGenerateAssemblyInfo",
      "Pack",
    ]);
    const step = random.pick([
      this.group(),
      `<ItemGroup><InternalsVisibleTo Include="${this.name("F")}" /></ItemGroup>`,
      `<ItemGroup>${this.friendAttribute("")}</ItemGroup>`,
      `<ItemGroup><Compile Include="../Late/L.cs"${this.when(50)} /></ItemGroup>`,
    ]);
    return `<Target Name="${this.name("Target")}" BeforeTargets="${hook}"${this.when(30)}>${step}</Target>`;
  }

  private friendAttribute(when: string): string {
    return `<AssemblyAttribute Include="${FRIEND}"${when}><_Parameter1>${this.name("F")}</_Parameter1></AssemblyAttribute>`;
  }

  private when(percent: number): string {
    return this.random.chance(percent) ? ` Condition="${xml(condition(this.random))}"` : "";
  }

  private name(prefix: string): string {
    return `${prefix}${++this.count}`;
  }

  private write(name: string, content: string): void {
    this.files[name] = `<Project>\n${content}\n</Project>`;
  }
}

const FRIEND = "System.Runtime.CompilerServices.InternalsVisibleTo";

function xml(text: string): string {
  return text.replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}
