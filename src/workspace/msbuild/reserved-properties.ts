import path from "node:path";
import { NEWEST_FRAMEWORK } from "../sdk/frameworks";
import { runtimeIdentifierOf } from "../sdk/operating-systems";
import { childOf, foldersUpFrom, isSolutionName, stemOf } from "../disk/paths";
import type { Evaluation } from "./evaluation";
import type { Doubted } from "./expander";
import { escape } from "./expression";
import type { Host } from "./host";
import { TOOLSET_FOLDER } from "./toolset";

/** The properties that describe the file in which they are read. */
export const THIS_FILE_PROPERTIES: ReadonlyMap<string, (file: string) => string> = new Map([
  ["msbuildthisfile", (file: string) => path.basename(file)],
  ["msbuildthisfilename", stemOf],
  ["msbuildthisfileextension", (file: string) => path.extname(file)],
  ["msbuildthisfilefullpath", (file: string) => file],
  ["msbuildthisfiledirectory", (file: string) => childOf(path.dirname(file), "")],
  ["msbuildthisfiledirectorynoroot", (file: string) => withoutRoot(childOf(path.dirname(file), ""))],
]);

/** The value that a property has before any file sets it, escaped. Takes the name in lower case. */
export function initialProperty(name: string, evaluation: Evaluation): Doubted<string> {
  const known = (RESERVED_PROPERTIES.get(name) ?? INSTALLATION_PROPERTIES.get(name))?.(evaluation);
  if (known !== undefined) return { value: escape(known) };
  const value = escape(evaluation.host.environmentVariable(name));
  if (value !== "" || !KNOWN_TO_MSBUILD_ALONE.test(name)) return { value };
  return { value, doubt: { path: evaluation.project, line: 1, message: `only MSBuild knows $(${name})` } };
}

type Initial = (evaluation: Evaluation) => string;

const NEWEST_VERSION = NEWEST_FRAMEWORK.slice("net".length);
const sdkVersion: Initial = ({ host }) => host.dotnet.sdkVersion() ?? `${NEWEST_VERSION}.100`;
const newestFramework: Initial = (evaluation) => sdkVersion(evaluation).split(".", 2).join(".");

/** The SDK's files state some values of one installation. What is shipped reads them under this prefix instead. */
export const INSTALLED = "_installed";

export const INSTALLATION_PROPERTIES: ReadonlyMap<string, Initial> = new Map(
  Object.entries<Initial>({
    NETCoreSdkVersion: sdkVersion,
    BundledNETCoreAppTargetFrameworkVersion: newestFramework,
    NETCoreSdkRuntimeIdentifier: ({ system }) => runtimeIdentifierOf(system),
    NETCoreSdkPortableRuntimeIdentifier: ({ system }) => runtimeIdentifierOf(system),
    NetCoreRoot: ({ host }) => childOf(host.dotnet.root() ?? TOOLSET_FOLDER, ""),
  }).map(([name, initial]) => [INSTALLED + name.toLowerCase(), initial]),
);

const RESERVED_PROPERTIES = new Map(
  Object.entries<Initial>({
    MSBuildProjectFullPath: ({ project }) => project,
    MSBuildProjectDirectory: ({ folder }) => folder,
    MSBuildProjectDirectoryNoRoot: ({ folder }) => withoutRoot(folder),
    MSBuildStartupDirectory: ({ folder }) => folder,
    MSBuildProjectFile: ({ project }) => path.basename(project),
    MSBuildProjectName: ({ project }) => stemOf(project),
    MSBuildProjectExtension: ({ project }) => path.extname(project),
    SolutionDir: ({ project, host }) => nearestSolutionFolder(project, host),
    OS: ({ system }) => (system === "Windows" ? "Windows_NT" : "Unix"),
    MSBuildExtensionsPath: () => TOOLSET_FOLDER + path.sep,
    MSBuildExtensionsPath32: () => TOOLSET_FOLDER,
    MSBuildExtensionsPath64: () => TOOLSET_FOLDER,
    MSBuildToolsPath: () => TOOLSET_FOLDER,
    MSBuildBinPath: () => TOOLSET_FOLDER,
    MSBuildSDKsPath: () => childOf(TOOLSET_FOLDER, "Sdks"),
    RoslynTargetsPath: () => childOf(TOOLSET_FOLDER, "Roslyn"),
    MSBuildRuntimeType: () => "Core",
    MSBuildToolsVersion: () => "Current",
    MSBuildVersion: () => "18.0.0",
    MSBuildAssemblyVersion: () => "18.0",
    VisualStudioVersion: () => "18.0",
  }).map(([name, initial]) => [name.toLowerCase(), initial]),
);

const KNOWN_TO_MSBUILD_ALONE =
  /^(MSBuild(AllProjects|NodeCount|Interactive|(File|Semantic)Version|ProgramFiles32|UserExtensionsPath|ProjectDefaultTargets|LastTaskResult|DisableFeaturesFromVersion|LoadMicrosoftTargetsReadOnly|(Framework)?Tools(Path\d*|Root))|LocalAppData|DOTNET_HOST_PATH)$/i;

function withoutRoot(file: string): string {
  return file.slice(path.parse(file).root.length);
}

/** Projects that read `$(SolutionDir)` are built through their solution. */
function nearestSolutionFolder(project: string, { files }: Host): string {
  const folder = foldersUpFrom(path.dirname(project)).find((one) => files.filesIn(one, isSolutionName).length > 0);
  return folder === undefined ? "" : childOf(folder, "");
}
