import path from "node:path";
import type { Gap } from "../../symbols/inputs";
import type { Host } from "../msbuild/host";
import { lackingAssembly, missingReference } from "../projects/gaps";
import { type UnityProject, VERSION_FILE } from "./unity-project";

/** The global property, or environment variable, that names an installed editor's folder. */
export const EDITOR_PROPERTY = "UnityEditorPath";

/** The roots of the names that the engine's assemblies declare. */
const ENGINE_NAMESPACES = [
  ...["Unity", "UnityEngine", "UnityEngineInternal", "UnityEditor", "UnityEditorInternal"],
  ...["AOT", "JetBrains", "TreeEditor"],
];

/** The folder of the installed engine's modules, where Unity Hub puts it or where the user says. */
export function findEngine({ version }: UnityProject, { files, dotnet }: Host, given: string): string | undefined {
  const programs = dotnet.environment.get("ProgramFiles");
  const hubs = [dotnet.home, "/Applications", ...(programs ? [programs] : [])];
  const editors = given ? [given] : hubs.map((hub) => path.join(hub, "Unity/Hub/Editor", version?.name ?? ""));
  const below = ["Editor/Data", "Data", "Unity.app/Contents", "Unity.app/Contents/Resources/Scripting", "."];
  return editors
    .flatMap((editor) => below.map((data) => files.findFolder(path.resolve(editor, data, "Managed/UnityEngine"))))
    .find(Boolean);
}

export function missingEngine({ root, version, isWhole }: UnityProject, definition: string): Gap {
  const place = { path: isWhole ? path.join(root, VERSION_FILE) : definition, line: 1 };
  const message = `the reference UnityEngine is missing, as Unity ${version ? `${version.name} ` : ""}is not found`;
  const help = `install it with Unity Hub, or name its folder with -p ${EDITOR_PROPERTY}=FOLDER`;
  return { ...lackingAssembly(missingReference(place, message, help), "UnityEngine"), within: ENGINE_NAMESPACES };
}
