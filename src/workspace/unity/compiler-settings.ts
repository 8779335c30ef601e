import path from "node:path";
import type { Files } from "../disk/files";
import { parseDefines } from "../projects/compiler-options";
import { parseLanguageVersion } from "../sdk/frameworks";
import { languageVersionOf, newestLanguageVersionOf, symbolsOf } from "./editor-version";
import type { UnityAssembly, UnityProject } from "./unity-project";

/** From the editor's version, and from the `csc.rsp` beside the assembly's definition, or else the one in `Assets`. */
export function compilerSettingsOf({ root, version }: UnityProject, assembly: UnityAssembly, files: Files) {
  const folders = [...(assembly.definition ? [path.dirname(assembly.path)] : []), path.join(root, "Assets")];
  const file = folders.map((folder) => files.findFile(path.join(folder, "csc.rsp"))).find(Boolean);
  const text = file ? files.readText(file, "broken-project").replace(/^\s*#.*/gm, "") : "";
  const valuesOf = (names: string) =>
    Array.from(text.matchAll(new RegExp(`(?:^|\\s)[-/](?:${names}):("[^"]*"|\\S+)`, "gi")), ([, value]) =>
      value.replaceAll('"', ""),
    );
  const asked = parseLanguageVersion(valuesOf("langversion").at(-1) ?? "");
  return {
    responseFile: file,
    languageVersion: asked ? Math.min(asked, newestLanguageVersionOf(version)) : languageVersionOf(version),
    defines: [...symbolsOf(version), ...parseDefines(valuesOf("define|d").join(";"))],
    references: valuesOf("reference|r"),
  };
}
