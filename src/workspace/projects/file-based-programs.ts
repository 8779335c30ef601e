import path from "node:path";
import type { CompilationInputs, Gap } from "../../symbols/inputs";
import { orError, WorkspaceError } from "../errors";
import type { Files } from "../disk/files";
import { NEWEST_FRAMEWORK } from "../sdk/frameworks";
import { escapedForMsbuild } from "../msbuild/escaping";
import { isProjectName, resolveWritten } from "../disk/paths";

const BEFORE_THE_CODE = /^(?:\s+|\/\/.*|\/\*[^]*?\*\/|#.*)*/;
const DIRECTIVE = /^[ \t]*#:(\w*)[ \t]*(.*?)[ \t]*$/gm;
const PROPERTY = /^([A-Za-z_][\w-]*)\s*[= ]\s*(.*)$/;
/** The SDK keeps a program's `obj` in a temporary folder, so that of a project beside it must not be read. */
const NO_FOLDER = "obj/file-based-program/";

/** The project file that `dotnet run FILE.cs` makes up, for a source that opens with `#!` or `#:` lines. */
export function projectTextFor(file: string, files: Files): string | undefined {
  const source = orError(() => files.readText(file, "broken-project"));
  if (source instanceof WorkspaceError) return undefined;
  const header = BEFORE_THE_CODE.exec(source)![0];
  const directives = [...header.matchAll(DIRECTIVE)];
  if (directives.length === 0 && !header.startsWith("#!")) return undefined;
  const valuesOf = (kind: string) => directives.filter((match) => match[1] === kind).map((match) => match[2]);
  const sdks = valuesOf("sdk").map((sdk) => sdk.replace("@", "/"));
  const defaults = [
    `TargetFramework=${NEWEST_FRAMEWORK}`,
    "ImplicitUsings=enable",
    "EnableDefaultCompileItems=false",
    `IntermediateOutputPath=${NO_FOLDER}`,
    `ProjectAssetsFile=${NO_FOLDER}project.assets.json`,
  ];
  const properties = [...defaults, ...valuesOf("property")].map((setting) => {
    const [, name, value] = PROPERTY.exec(setting) ?? [];
    return name ? `<${name}>${asXml(value)}</${name}>` : "";
  });
  const projectAt = (written: string) =>
    files.filesIn(resolveWritten(path.dirname(file), written), isProjectName)[0] ?? written;
  const items = [
    `<Compile Include="${escapedForMsbuild(path.basename(file))}" />`,
    ...valuesOf("package").map((name) => `<PackageReference Include="${asXml(name.split(/[@\s]/)[0])}" />`),
    ...valuesOf("project").map((project) => `<ProjectReference Include="${asXml(projectAt(project))}" />`),
  ];
  return `<Project Sdk="${asXml(sdks.join(";") || "Microsoft.NET.Sdk")}">
    <PropertyGroup>${properties.join("")}</PropertyGroup>
    <ItemGroup>${items.join("")}</ItemGroup>
  </Project>`;
}

/** A build of that project, without a word of a project file that does not exist. */
export function asProgramBuild(inputs: CompilationInputs, file: string): CompilationInputs {
  const help = "give it a project with `dotnet project convert`, or pass --allow-unproven";
  const reworded = (gap: Gap): Gap =>
    gap.path === inputs.projectPath
      ? {
          ...gap,
          code: gap.code === "not-restored" ? "missing-reference" : gap.code,
          help,
          path: file,
          line: undefined,
        }
      : gap;
  return { ...inputs, projectPath: undefined, gaps: inputs.gaps.map(reworded) };
}

function asXml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
