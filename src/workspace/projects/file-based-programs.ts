import path from "node:path";
import type { CompilationInputs, Gap } from "../../symbols/inputs";
import { orError, WorkspaceError } from "../errors";
import type { Files } from "../disk/files";
import { NEWEST_FRAMEWORK } from "../sdk/frameworks";
import { escapedForMsbuild } from "../msbuild/escaping";
import { Globs, hasWildcard } from "../msbuild/globs";
import { isProjectName, isSourceName, resolveWritten } from "../disk/paths";

/** A source for `dotnet run FILE.cs`: one that opens with `#!` or `#:` lines. */
export interface Program {
  readonly file: string;
  /** The project file that the SDK makes up for it. */
  readonly projectText: string;
  readonly includesFiles: boolean;
  readonly unknownDirectives: readonly Directive[];
}

interface Directive {
  readonly kind: string;
  readonly value: string;
  readonly file: string;
}

const BEFORE_THE_CODE = /^(?:\s+|\/\/.*|\/\*[^]*?\*\/|#.*)*/;
const DIRECTIVE = /^[ \t]*#:(\w*)[ \t]*(.*?)[ \t]*$/gm;
const PROPERTY = /^([A-Za-z_][\w-]*)\s*[= ]\s*(.*)$/;
const KNOWN_DIRECTIVES = ["sdk", "property", "package", "project", "include", "exclude"];
/** The SDK keeps a program's `obj` in a temporary folder, so that of a project beside it must not be read. */
const NO_FOLDER = "obj/file-based-program/";

export function programIn(file: string, files: Files): Program | undefined {
  const own = directivesIn(file, files);
  if (!own) return undefined;
  const directives = withIncluded(own, files);
  return {
    file,
    projectText: projectTextOf(file, directives, files),
    includesFiles: directives.some(({ kind, value }) => kind === "include" || /Compile(Items)?\s*=/.test(value)),
    unknownDirectives: directives.filter(({ kind }) => !KNOWN_DIRECTIVES.includes(kind)),
  };
}

/** A build of the made-up project, without a word of a project file that does not exist. */
export function asProgramBuild(inputs: CompilationInputs, { file, unknownDirectives }: Program): CompilationInputs {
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
  const unknown = unknownDirectives.map(({ kind, file: path }): Gap => {
    return { affects: "declarations", code: "unevaluated", message: `cannot evaluate #:${kind}`, help, path };
  });
  return { ...inputs, projectPath: undefined, gaps: [...inputs.gaps.map(reworded), ...unknown] };
}

/** Undefined for a source that is no program. One that cannot be read is reported when its turn comes. */
function directivesIn(file: string, files: Files): Directive[] | undefined {
  const source = orError(() => files.readText(file, "broken-project"));
  if (source instanceof WorkspaceError || !/#[:!]/.test(source)) return undefined;
  const header = BEFORE_THE_CODE.exec(source)![0];
  const directives = Array.from(header.matchAll(DIRECTIVE), ([, kind, value]) => ({ kind, value, file }));
  return directives.length > 0 || header.startsWith("#!") ? directives : undefined;
}

/** An included file may have directives too. */
function withIncluded(own: readonly Directive[], files: Files): Directive[] {
  const all = [...own];
  const read = new Set([own[0]?.file]);
  for (const { kind, value, file } of all) {
    if (kind !== "include") continue;
    const folder = path.dirname(file);
    const named = hasWildcard(value) ? new Globs(files).expand(folder, value).files : [resolveWritten(folder, value)];
    for (const included of named.filter((one) => isSourceName(one) && !read.has(one))) {
      read.add(included);
      all.push(...(directivesIn(included, files) ?? []));
    }
  }
  return all;
}

function projectTextOf(program: string, directives: readonly Directive[], files: Files): string {
  const valuesOf = (wanted: string) => directives.filter(({ kind }) => kind === wanted).map(({ value }) => value);
  const sdks = valuesOf("sdk").map((sdk) => sdk.replace("@", "/"));
  const defaults = [
    `TargetFramework=${NEWEST_FRAMEWORK}`,
    "OutputType=Exe",
    "ImplicitUsings=enable",
    "Nullable=enable",
    "EnableDefaultCompileItems=false",
    `IntermediateOutputPath=${NO_FOLDER}`,
    `ProjectAssetsFile=${NO_FOLDER}project.assets.json`,
  ];
  const properties = [...defaults, ...valuesOf("property")].map((setting) => {
    const [, name, value] = PROPERTY.exec(setting) ?? [];
    return name ? `<${name}>${asXml(value)}</${name}>` : "";
  });
  const items = directives.map((directive) => itemOf(directive, files));
  return `<Project Sdk="${asXml(sdks.join(";") || "Microsoft.NET.Sdk")}">
    <PropertyGroup>${properties.join("")}</PropertyGroup>
    <ItemGroup>${items.join("")}<Compile Include="${escapedForMsbuild(path.basename(program))}" /></ItemGroup>
  </Project>`;
}

/** A path starts at the file that holds the directive. */
function itemOf({ kind, value, file }: Directive, files: Files): string {
  if (kind === "package") return `<PackageReference Include="${asXml(value.split(/[@\s]/)[0])}" />`;
  const folder = path.dirname(file);
  const written = value.startsWith("$(") || path.isAbsolute(value) ? value : `${escapedForMsbuild(folder)}/${value}`;
  if (kind === "project") {
    const [inFolder] = files.filesIn(resolveWritten(folder, value), isProjectName);
    return `<ProjectReference Include="${inFolder ? escapedForMsbuild(inFolder) : asXml(written)}" />`;
  }
  const type = /\.(json|resx|razor)$/i.test(value) ? "Content" : "Compile";
  if (kind === "include") return `<${type} Include="${asXml(written)}" />`;
  return kind === "exclude" ? `<${type} Remove="${asXml(written)}" />` : "";
}

function asXml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
