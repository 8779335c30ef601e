import path from "node:path";
import { InputError } from "../../../src/text";
import { WorkspaceError } from "../../../src/workspace/errors";
import type { FileSystem } from "../../../src/workspace/disk/file-system";
import { Workspace } from "../../../src/workspace/workspace";
import type { FuzzTarget } from "../target";

const FOLDER = path.resolve("/checkout");
const PROJECT = path.join(FOLDER, "App.csproj");

const WHOLE_PROJECT = `<Project Sdk="Microsoft.NET.Sdk.Web">
  <PropertyGroup><TargetFrameworks>net8.0-windows;net472</TargetFrameworks><ImplicitUsings>enable</ImplicitUsings></PropertyGroup>
  <Choose><When Condition="'$(TargetFramework)' == 'net472'"><ItemGroup><Reference Include="A"><HintPath>..\\A.dll</HintPath></Reference></ItemGroup></When></Choose>
  <ItemGroup><Compile Remove="**/B*.cs" /><ProjectReference Include="App.csproj" Aliases="a" /><PackageReference Include="P" Version="1" /></ItemGroup>
  <Import Project="*.props" /><Target Name="T" BeforeTargets="Build"><ItemGroup><Compile Include="@(Compile->'%(Filename).g.cs')" /></ItemGroup></Target>
</Project>`;

const EXPRESSIONS = [
  "'$(Name.Replace('.', `_`).Substring(1, $([MSBuild]::Add(1, 2))))' != '' and !(Exists('$(MSBuildThisFileDirectory)A.cs') or 1.5 >= 0x10)",
  "$([MSBuild]::IsTargetFrameworkCompatible('$(TargetFramework)', 'net6.0')) AND $([MSBuild]::VersionLessThan('v4.7.2', 5))",
  "$([System.IO.Path]::Combine($([MSBuild]::NormalizeDirectory('..', \"x\")), $(Name.Split('.')[0])))\\**\\*.c?;%3B%2A",
  "$([System.Text.RegularExpressions.Regex]::Replace($(Name), '^(\\w+)\\.', '${1}').TrimEnd('e').Length)",
  "@(Compile->'%(RecursiveDir)%(Filename)'->Distinct()->Replace('A', 'B'), ',');@(Mark->WithMetadataValue('Kind', 'x')->Count())",
];

/** An input that starts with `<` is a project file. Any other is an expression, put in every place that takes one. */
export const msbuild: FuzzTarget = {
  seeds: () => [WHOLE_PROJECT, ...EXPRESSIONS].map((text) => Buffer.from(text)),
  dictionary: [
    ..."()[]'\"`,;.!*?\\/",
    "$(",
    "@(",
    "%(",
    "->",
    "::",
    " and ",
    "==",
    "**",
    "%00",
    "&amp;",
    "<a>",
    "</a>",
    "$(Name)",
    "$([MSBuild]::",
  ],
  check(input) {
    const project = input[0] === "<".charCodeAt(0) ? input : Buffer.from(projectAround(input.toString()));
    const options = { cwd: FOLDER, fileSystem: holding(project), environment: {}, configurations: ["Debug"] };
    try {
      if (new Workspace(options).compilationsFor("A.cs").length === 0) throw new Error("no compilation");
    } catch (error) {
      throw error instanceof WorkspaceError ? new InputError(error.path, error.reason) : error;
    }
  },
};

function projectAround(expression: string): string {
  const text = expression.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`).replace(/\p{Cc}/gu, " ");
  return `<Project><PropertyGroup><Name>Shop.Core</Name><TargetFramework>net8.0</TargetFramework>
    <DefineConstants>${text}</DefineConstants><LangVersion Condition="${text}">9</LangVersion></PropertyGroup>
    <ItemGroup><Mark Include="m" Kind="x" /><Compile Include="*.cs" /><Compile Include="${text}" Exclude="${text}" />
    <Compile Remove="${text}" Condition="${text}" /><Reference Include="R" HintPath="${text}" /></ItemGroup></Project>`;
}

function holding(project: Uint8Array): FileSystem {
  const entries = ["A.cs", "App.csproj"].map((name) => ({ name, isDirectory: false }));
  return {
    readFile: (file) => (file === PROJECT ? project : undefined),
    readDirectory: (folder) => (folder === FOLDER ? entries : undefined),
    realPath: (file) => file,
  };
}
