import path from "node:path";
import { NEWEST_FRAMEWORK } from "../sdk/frameworks";
import { childOf, foldersUpFrom, isSolutionName, stemOf } from "../disk/paths";
import type { Host } from "./host";
import { TOOLSET_FOLDER } from "./sdk-models";

/** The properties that describe the file in which they are read. */
export const THIS_FILE_PROPERTIES: ReadonlyMap<string, (file: string) => string> = new Map([
  ["msbuildthisfile", (file: string) => path.basename(file)],
  ["msbuildthisfilename", stemOf],
  ["msbuildthisfileextension", (file: string) => path.extname(file)],
  ["msbuildthisfilefullpath", (file: string) => file],
  ["msbuildthisfiledirectory", (file: string) => childOf(path.dirname(file), "")],
]);

/** The value that a property has before any file sets it. Takes the name in lower case. */
export function initialProperty(name: string, project: string, host: Host): string {
  switch (name) {
    case "msbuildprojectfullpath":
      return project;
    case "msbuildprojectdirectory":
    case "msbuildstartupdirectory":
      return path.dirname(project);
    case "msbuildprojectfile":
      return path.basename(project);
    case "msbuildprojectname":
      return stemOf(project);
    case "msbuildprojectextension":
      return path.extname(project);
    case "solutiondir":
      return nearestSolutionFolder(project, host);
    case "netcoresdkversion":
      return host.dotnet.sdkVersion() ?? `${NEWEST_VERSION}.100`;
    case "bundlednetcoreapptargetframeworkversion":
    case "netcoreappmaximumversion":
      return (host.dotnet.sdkVersion() ?? NEWEST_VERSION).split(".", 2).join(".");
  }
  if (/^msbuild(extensionspath(32|64)?|toolspath(32|64)?|binpath|sdkspath)$/.test(name)) return TOOLSET_FOLDER;
  return CONSTANTS.get(name) ?? host.environmentVariable(name);
}

const NEWEST_VERSION = NEWEST_FRAMEWORK.slice("net".length);

const CONSTANTS = new Map([
  ["os", process.platform === "win32" ? "Windows_NT" : "Unix"],
  ["msbuildruntimetype", "Core"],
  ["msbuildtoolsversion", "Current"],
  ["msbuildversion", "18.0.0"],
  ["msbuildassemblyversion", "18.0"],
  ["visualstudioversion", "18.0"],
]);

/** Projects that read `$(SolutionDir)` are built through their solution. */
function nearestSolutionFolder(project: string, { files }: Host): string {
  const folder = foldersUpFrom(path.dirname(project)).find((one) => files.filesIn(one, isSolutionName).length > 0);
  return folder === undefined ? "" : childOf(folder, "");
}
