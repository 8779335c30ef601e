import { readFileSync } from "node:fs";
import path from "node:path";
import { distinct, once } from "../../../src/collections";
import { dataFolder } from "../../../src/symbols/shipped";
import { STATEMENTS_FILE } from "../../../src/workspace/msbuild/toolset";
import type { Random } from "../../differential/generator/random";

/** What real projects test most, with values that each may have. */
const COMMON: Record<string, string[]> = {
  Configuration: ["Debug", "Release"],
  Platform: ["AnyCPU", "x64"],
  TargetFramework: ["net10.0", "netstandard2.0", "net48", "net8.0"],
  TargetFrameworkIdentifier: [".NETCoreApp", ".NETFramework", ".NETStandard"],
  TargetFrameworkVersion: ["v10.0", "v4.8", "v2.0"],
  TargetPlatformIdentifier: ["Windows"],
  OutputType: ["Exe", "Library"],
  LangVersion: ["14.0", "7.3", "latest"],
  Version: ["1.0.0"],
  DebugType: ["portable", "full"],
  Nullable: ["enable"],
  OS: ["Unix", "Windows_NT"],
  MSBuildRuntimeType: ["Core"],
  Language: ["C#"],
  ...Object.fromEntries(
    [
      "IsPackable",
      "IsPublishable",
      "IsTestProject",
      "Optimize",
      "Deterministic",
      "DebugSymbols",
      "SignAssembly",
      "UseWPF",
    ]
      .concat(["UsingMicrosoftNETSdk", "UsingMicrosoftNETSdkWeb", "GenerateAssemblyInfo", "EnableDefaultItems", "Own"])
      .map((name) => [name, ["true", "false"]]),
  ),
};

/** The capture sets these. */
const OF_THE_CAPTURE =
  /PreferredUILang|SkipCompilerExecution|BuildProjectReferences|CustomAfterMicrosoft|CommandLineArgs|NonExistentFile|SharedCompilation|RunAnalyzers|BypassFramework|EnableWindowsTargeting|ContinueOnError/i;

/** Every public property that the SDK's files read, whether or not they set it. */
const sdkProperties = once(() => {
  const text = readFileSync(path.join(dataFolder(), STATEMENTS_FILE), "utf8");
  const names = Array.from(text.matchAll(/\$\(([A-Z]\w+)\)|\["([A-Z]\w+)",/g), (match) => match[1] ?? match[2]);
  return distinct(names.filter((name) => !OF_THE_CAPTURE.test(name)));
});

const FRAMEWORKS = [
  "netstandard2.0",
  "netstandard2.1",
  "net462",
  "net6.0",
  "net10.0",
  "net8.0-windows",
  "net8.0-windows10.0.19041",
];

export function condition(random: Random, depth = 0): string {
  if (depth < 2 && random.chance(15)) {
    const [left, right] = random.repeat(2, () => condition(random, depth + 1));
    return random.pick([`(${left}) and (${right})`, `${left} Or ${right}`, `!(${left})`]);
  }
  const is = random.pick(["==", "!="]);
  const name = random.pick(Object.keys(COMMON));
  const roll = random.between(1, 100);
  if (roll <= 35) return `'$(${name})' ${is} '${random.pick([...COMMON[name], ""])}'`;
  if (roll <= 75) return `'$(${random.pick(sdkProperties())})' ${is} '${random.pick(["", "", "true", "false"])}'`;
  return random.pick([
    `'$(TargetFramework)' != '' and $([MSBuild]::IsTargetFrameworkCompatible('$(TargetFramework)', '${random.pick(FRAMEWORKS)}'))`,
    `$([MSBuild]::IsTargetFrameworkCompatible('${random.pick(FRAMEWORKS)}', '${random.pick(FRAMEWORKS)}'))`,
    `'$([MSBuild]::GetTargetFrameworkIdentifier(${random.pick(FRAMEWORKS)}))' ${is} '.NETCoreApp'`,
    `'$([MSBuild]::GetTargetPlatformVersion(${random.pick(FRAMEWORKS)}, ${random.between(1, 3)}))' ${is} '${random.pick(["0.0", "10.0", "10.0.19041"])}'`,
    `'$([System.Version]::Parse(${random.pick(["1.2.3", "1.2.0.4"])}).ToString(${random.between(1, 3)}))' ${is} '1.2'`,
    `$([MSBuild]::VersionGreaterThanOrEquals('$([MSBuild]::ValueOrDefault('$(TargetFrameworkVersion)', '1.0'))', '${random.pick(["4.7", "8.0"])}'))`,
    `$([MSBuild]::IsOSPlatform('${random.pick(["Windows", "Linux", "OSX"])}'))`,
    `$(${name}.${random.pick(["StartsWith('net')", "Contains('e')", "EndsWith('.0')", "Length) > $([MSBuild]::Add(2, 3)"])})`,
    `$(DefineConstants.Contains('${random.pick(["DEBUG", "TRACE", "NET", "RELEASE"])}'))`,
    `$([System.Text.RegularExpressions.Regex]::IsMatch('$(TargetFramework)', '^net\\d+$'))`,
    `$([System.String]::IsNullOrEmpty('$(${name})'))`,
    `Exists('${random.pick(["A.cs", "Sub", "own.props", "../Shared/S.cs", "$(MSBuildThisFileDirectory)A.cs", "$(MSBuildProjectDirectory)/Sub/B.cs"])}')`,
    `Exists('$(MSBuildToolsPath)\\Microsoft.CSharp.targets')`,
    `HasTrailingSlash('$(${random.pick(["OutputPath", "BaseOutputPath", "IntermediateOutputPath", "ProjectDir"])})')`,
    `$(${random.pick(["OutputPath", "IntermediateOutputPath"])}.Contains('${random.pick(["Debug", "net", "obj"])}'))`,
    `'$(Configuration)|$(Platform)' ${is} 'Debug|AnyCPU'`,
  ]);
}
