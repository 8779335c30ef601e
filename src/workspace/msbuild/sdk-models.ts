// What Microsoft's SDKs and common targets contribute to a compilation, in the order in which they do it.
// They are modelled here, not read from an installation, so that the result is the same with no SDK.
// `<Model Name="...">` imports another of these.

/** Stands for MSBuild's own folders in import paths. */
export const TOOLSET_FOLDER = "<msbuild>";

/** Sets each property, in order, unless it has a value. */
function defaults(values: Record<string, string>, condition = ""): string {
  const properties = Object.entries(values).map(
    ([name, value]) => `<${name} Condition="'$(${name})' == ''">${value}</${name}>`,
  );
  return `<PropertyGroup Condition="${condition}">${properties.join("")}</PropertyGroup>`;
}

function set(name: string, value: string, condition = ""): string {
  return `<PropertyGroup Condition="${condition}"><${name}>${value}</${name}></PropertyGroup>`;
}

function items(type: string, attributes: string, condition = ""): string {
  return `<ItemGroup Condition="${condition}"><${type} ${attributes} /></ItemGroup>`;
}

function importIfPresent(path: string, condition = "true"): string {
  return `<Import Project="${path}" Condition="${condition} and Exists('${path}')" />`;
}

const model = (name: string) => `<Model Name="${name}" />`;
const isOn = (name: string) => `'$(${name})' == 'true'`;
const isNotOff = (name: string) => `'$(${name})' != 'false'`;
const isFamily = (identifier: string) => `'$(TargetFrameworkIdentifier)' == '${identifier}'`;
const isAtLeast = (version: string) =>
  `$([MSBuild]::VersionGreaterThanOrEquals($(TargetFrameworkVersion), ${version}))`;

function usings(attributes: string, condition = "true"): string {
  return items("Using", attributes, `${condition} and ('$(ImplicitUsings)' == 'enable' or ${isOn("ImplicitUsings")})`);
}

function defaultItems(type: string, pattern: string, condition: string): string {
  const attributes = `Include="${pattern}" Exclude="$(DefaultItemExcludes);$(DefaultExcludesInProjectFolder)"`;
  return items(type, attributes, `${isOn("EnableDefaultItems")} and ${condition}`);
}

function directoryBuildFile(kind: "Props" | "Targets"): string {
  const file = `_DirectoryBuild${kind}File`;
  const folder = `_DirectoryBuild${kind}BasePath`;
  return [
    defaults({
      [file]: `Directory.Build.${kind.toLowerCase()}`,
      [folder]: `$([MSBuild]::GetDirectoryNameOfFileAbove($(MSBuildProjectDirectory), $(${file})))`,
    }),
    defaults({ [`DirectoryBuild${kind}Path`]: `$(${folder})/$(${file})` }, `'$(${folder})' != ''`),
    importIfPresent(`$(CustomBeforeDirectoryBuild${kind})`),
    importIfPresent(`$(DirectoryBuild${kind}Path)`, isNotOff(`ImportDirectoryBuild${kind}`)),
    importIfPresent(`$(CustomAfterDirectoryBuild${kind})`),
  ].join("");
}

/** Restore leaves the imports of the packages here. */
function projectExtensions(kind: "Props" | "Targets"): string {
  const pattern = `$(MSBuildProjectExtensionsPath)$(MSBuildProjectFile).*.${kind.toLowerCase()}`;
  return `<Import Project="${pattern}" Condition="${isNotOff(`ImportProjectExtension${kind}`)}" />`;
}

const COMMON_PROPS = [
  directoryBuildFile("Props"),
  defaults({ UseArtifactsOutput: "true" }, "'$(ArtifactsPath)' != ''"),
  defaults(
    {
      ArtifactsPath: "$([MSBuild]::ValueOrDefault($(_DirectoryBuildPropsBasePath), '.'))/artifacts",
      ArtifactsProjectName: "$(MSBuildProjectName)",
      BaseOutputPath: "$(ArtifactsPath)/bin/$(ArtifactsProjectName)/",
      BaseIntermediateOutputPath: "$(ArtifactsPath)/obj/$(ArtifactsProjectName)/",
    },
    `${isOn("UseArtifactsOutput")} and ${isOn("UsingMicrosoftNETSdk")}`,
  ),
  defaults({ BaseIntermediateOutputPath: "obj/", MSBuildProjectExtensionsPath: "$(BaseIntermediateOutputPath)" }),
  set("BaseIntermediateOutputPath", "$([MSBuild]::EnsureTrailingSlash($(BaseIntermediateOutputPath)))"),
  set("MSBuildProjectExtensionsPath", "$([MSBuild]::NormalizeDirectory($(MSBuildProjectExtensionsPath)))"),
  projectExtensions("Props"),
  defaults({
    DirectoryPackagesPropsPath:
      "$([MSBuild]::GetPathOfFileAbove('Directory.Packages.props', $(MSBuildProjectDirectory)))",
  }),
  importIfPresent("$(DirectoryPackagesPropsPath)", isNotOff("ImportDirectoryPackagesProps")),
];

const CSHARP_TARGETS = [
  set("Language", "C#"),
  set("DefaultLanguageSourceExtension", ".cs"),
  model("Microsoft.Common.props"),
  importIfPresent("$(MSBuildProjectFullPath).user"),
  importIfPresent("$(CustomBeforeMicrosoftCommonTargets)"),
  defaults({
    TargetFrameworkIdentifier: ".NETFramework",
    TargetFrameworkVersion: "v4.0",
    TargetFrameworkMoniker: "$(TargetFrameworkIdentifier),Version=$(TargetFrameworkVersion)",
    AssemblyName: "$(MSBuildProjectName)",
    TargetName: "$(AssemblyName)",
    ProjectName: "$(MSBuildProjectName)",
    ProjectDir: "$(MSBuildProjectDirectory)/",
    OutputPath: "bin/$(Configuration)/",
    OutDir: "$(OutputPath)",
    IntermediateOutputPath: "$(BaseIntermediateOutputPath)$(Configuration)/",
    ProjectAssetsFile: "$(MSBuildProjectExtensionsPath)project.assets.json",
  }),
  importIfPresent("$(CustomAfterMicrosoftCommonTargets)"),
  projectExtensions("Targets"),
  directoryBuildFile("Targets"),
];

const SDK_PROPS = [
  set("UsingMicrosoftNETSdk", "true"),
  model("Microsoft.Common.props"),
  defaults({
    Configurations: "Debug;Release",
    Platforms: "AnyCPU",
    Configuration: "Debug",
    Platform: "AnyCPU",
    OutputType: "Library",
    AssemblyName: "$(MSBuildProjectName)",
    RootNamespace: "$(MSBuildProjectName.Replace(' ', '_'))",
  }),
  set("DefineConstants", "$(DefineConstants);", "'$(DefineConstants)' != ''"),
  set("DefineConstants", "$(DefineConstants)TRACE"),
  defaultItems("Compile", "**/*.cs", isOn("EnableDefaultCompileItems")),
  defaultItems("EmbeddedResource", "**/*.resx", "'$(EnableDefaultEmbeddedResourceItems)' != 'false'"),
  defaultItems("Page", "**/*.xaml", `(${isOn("UseWPF")} or ${isOn("UseMaui")} or ${isOn("UseWinUI")})`),
  defaultItems(
    "Content",
    "**/*.razor;**/*.cshtml",
    `${isOn("UsingMicrosoftNETSdkRazor")} and '$(EnableDefaultContentItems)' != 'false'`,
  ),
  usings(`Include="System;System.Collections.Generic;System.IO;System.Linq;System.Threading;System.Threading.Tasks"`),
  usings(`Include="System.Net.Http"`, `!(${isFamily(".NETFramework")})`),
  usings(`Include="System.Drawing;System.Windows.Forms"`, isOn("UseWindowsForms")),
  usings(`Remove="System.IO;System.Net.Http"`, isOn("UseWPF")),
];

const HAS_IMPLICIT_REFERENCES = "'$(DisableImplicitFrameworkReferences)' != 'true'";

function classicReferences(names: string, since: string): string {
  const condition = `${HAS_IMPLICIT_REFERENCES} and ${isFamily(".NETFramework")} and ${isAtLeast(since)}`;
  return items("Reference", `Include="${names}"`, condition);
}

const SDK_TARGETS = [
  defaults(
    {
      TargetFrameworkIdentifier: "$([MSBuild]::GetTargetFrameworkIdentifier($(TargetFramework)))",
      TargetFrameworkVersion: "v$([MSBuild]::GetTargetFrameworkVersion($(TargetFramework)))",
      TargetPlatformIdentifier: "$([MSBuild]::GetTargetPlatformIdentifier($(TargetFramework)))",
      TargetPlatformVersion: "$([MSBuild]::GetTargetPlatformVersion($(TargetFramework)))",
    },
    "'$(TargetFramework)' != ''",
  ),
  defaults({
    _TargetFrameworkVersionWithoutV: "$(TargetFrameworkVersion.TrimStart('vV'))",
    EnableDefaultItems: "true",
    EnableDefaultCompileItems: "true",
    GenerateAssemblyInfo: "true",
    PackageId: "$(AssemblyName)",
    BaseOutputPath: "bin/",
    _PlatformFolder: "$(Platform.Replace('AnyCPU', ''))",
  }),
  set("_OutputFolder", "$([System.IO.Path]::Combine($(_PlatformFolder), $(Configuration)))"),
  set("_OutputFolder", "$(Configuration.ToLowerInvariant())", isOn("UseArtifactsOutput")),
  set(
    "_OutputFolder",
    "$(_OutputFolder)_$(TargetFramework.ToLowerInvariant())",
    `${isOn("UseArtifactsOutput")} and '$(TargetFrameworks)' != ''`,
  ),
  defaults({
    OutputPath: "$([MSBuild]::EnsureTrailingSlash($(BaseOutputPath)))$(_OutputFolder)/",
    IntermediateOutputPath: "$([MSBuild]::EnsureTrailingSlash($(BaseIntermediateOutputPath)))$(_OutputFolder)/",
  }),
  set("DefaultItemExcludes", "$(DefaultItemExcludes);$(BaseOutputPath)/**;$(BaseIntermediateOutputPath)/**"),
  set("DefaultItemExcludes", "$(DefaultItemExcludes);$(ArtifactsPath)/**;bin/**;obj/**", isOn("UseArtifactsOutput")),
  set("DefaultItemExcludes", "$(DefaultItemExcludes);**/node_modules/**", isOn("UsingMicrosoftNETSdkRazor")),
  set(
    "DefaultExcludesInProjectFolder",
    "$(DefaultExcludesInProjectFolder);$(DefaultItemExcludesInProjectFolder);**/.*/**",
  ),
  ...["OutputPath", "IntermediateOutputPath"].map((name) =>
    set(
      name,
      `$([MSBuild]::EnsureTrailingSlash($(${name})))$(TargetFramework.ToLowerInvariant())/`,
      `${isNotOff("AppendTargetFrameworkToOutputPath")} and !(${isOn("UseArtifactsOutput")})`,
    ),
  ),
  set(
    "DefineConstants",
    "$(DefineConstants);$(Configuration.ToUpperInvariant().Replace('-', '_').Replace('.', '_').Replace(' ', '_'))",
    "'$(DisableImplicitConfigurationDefines)' != 'true'",
  ),
  classicReferences("System;System.Data;System.Drawing;System.Xml", "2.0"),
  classicReferences("System.Core;System.Runtime.Serialization;System.Xml.Linq", "3.5"),
  classicReferences("System.Numerics", "4.0"),
  classicReferences("System.IO.Compression.FileSystem", "4.5"),
  ...[
    ["UseWindowsForms", "WindowsForms", "System.Windows.Forms"],
    ["UseWPF", "WPF", "PresentationCore;PresentationFramework;WindowsBase;System.Xaml"],
  ].flatMap(([property, profile, assemblies]) => [
    items("Reference", `Include="${assemblies}"`, `${isOn(property)} and ${isFamily(".NETFramework")}`),
    items(
      "FrameworkReference",
      `Include="Microsoft.WindowsDesktop.App.${profile}"`,
      `${isOn(property)} and ${isFamily(".NETCoreApp")}`,
    ),
  ]),
  model("Microsoft.CSharp.targets"),
];

const HOSTING_USINGS = ["Configuration", "DependencyInjection", "Logging"].map(
  (name) => `Microsoft.Extensions.${name}`,
);
const WEB_USINGS = ["Builder", "Hosting", "Http", "Routing"].map((name) => `Microsoft.AspNetCore.${name}`);

/** Each is the base SDK and what it adds. */
const DERIVED_SDKS: Record<string, string[]> = {
  WindowsDesktop: [],
  WebAssembly: [],
  Razor: [set("UsingMicrosoftNETSdkRazor", "true")],
  Worker: [usings(`Include="${HOSTING_USINGS.join(";")};Microsoft.Extensions.Hosting"`)],
  BlazorWebAssembly: [
    set("UsingMicrosoftNETSdkRazor", "true"),
    set("UsingMicrosoftNETSdkBlazorWebAssembly", "true"),
    usings(`Include="${HOSTING_USINGS.join(";")}"`),
  ],
  Web: [
    set("UsingMicrosoftNETSdkRazor", "true"),
    set("UsingMicrosoftNETSdkWeb", "true"),
    defaults({ OutputType: "Exe" }),
    usings(
      `Include="System.Net.Http.Json;${[...WEB_USINGS, ...HOSTING_USINGS].join(";")};Microsoft.Extensions.Hosting"`,
    ),
    items(
      "FrameworkReference",
      `Include="Microsoft.AspNetCore.App"`,
      `${HAS_IMPLICIT_REFERENCES} and ${isFamily(".NETCoreApp")} and ${isAtLeast("3.0")}`,
    ),
  ],
};

const MODELS: [string, string[]][] = [
  ["Microsoft.Common.props", COMMON_PROPS],
  ["Microsoft.CSharp.targets", CSHARP_TARGETS],
  ["Microsoft.NET.Sdk/Sdk.props", SDK_PROPS],
  ["Microsoft.NET.Sdk/Sdk.targets", SDK_TARGETS],
  ...Object.entries(DERIVED_SDKS).flatMap(([name, additions]): [string, string[]][] => [
    [`Microsoft.NET.Sdk.${name}/Sdk.props`, [...additions, model("Microsoft.NET.Sdk/Sdk.props")]],
    [`Microsoft.NET.Sdk.${name}/Sdk.targets`, [model("Microsoft.NET.Sdk/Sdk.targets")]],
  ]),
];

/** The content of each modelled file, by its name in lower case. */
export const SDK_MODELS: ReadonlyMap<string, string> = new Map(
  MODELS.map(([name, parts]) => [name.toLowerCase(), parts.join("")]),
);
