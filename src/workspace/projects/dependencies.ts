import type { Gap } from "../../symbols/inputs";
import { splitList } from "../../collections";
import type { Evaluation } from "../msbuild/evaluation";
import type { Doubted, Place } from "../msbuild/expander";
import type { ProjectItem } from "../msbuild/items";
import { parseAliases } from "./assets";
import { unevaluated } from "./gaps";

export interface Dependency {
  /** A package's or framework's name, or a project's path. */
  readonly name: string;
  readonly place: Place;
  /** Whether the projects that reference this one get it too. */
  readonly flows: boolean;
}

export interface ProjectDependency extends Dependency {
  readonly aliases: readonly string[];
  /** The framework that the reference insists on; empty for the nearest. */
  readonly framework: string;
  /** The global properties that it passes on, but for those that choose one of the usual builds. */
  readonly properties: readonly (readonly [name: string, value: string])[];
}

export interface PackageDependency extends Dependency {
  /** Empty if it is not known. */
  readonly version: string;
}

/** What a project itself asks for, leaving out what can give the compiler no types. */
export interface Dependencies {
  readonly projects: readonly ProjectDependency[];
  readonly packages: readonly PackageDependency[];
  readonly frameworks: readonly Dependency[];
  readonly gaps: readonly Gap[];
}

export function dependenciesOf(evaluation: Evaluation): Dependencies {
  const gaps: Gap[] = [];
  const take = <T>({ value, doubt }: Doubted<T>): T => {
    gaps.push(...unevaluated("declarations", doubt));
    return value;
  };
  const covers = (item: ProjectItem, metadata: string, kind: string, fallback = "") =>
    splitList((take(item.get(metadata)) || fallback).toLowerCase()).some((one) => one === "all" || one === kind);
  const takes = (item: ProjectItem, kind: string) =>
    covers(item, "IncludeAssets", kind, "all") && !covers(item, "ExcludeAssets", kind);
  const dependency = (item: ProjectItem, name = item.identity): Dependency => {
    return { name, place: item.place, flows: takes(item, "compile") && !covers(item, "PrivateAssets", "compile") };
  };
  const projects = take(evaluation.items("ProjectReference"))
    .filter((item) => take(item.get("ReferenceOutputAssembly")).toLowerCase() !== "false")
    .filter((item) => !MAKES_NO_ASSEMBLY.test(item.identity))
    .map((item) => ({
      ...dependency(item, item.fullPath),
      aliases: parseAliases(take(item.get("Aliases"))),
      framework: insistedFramework(FRAMEWORK_SETTINGS.map((name) => take(item.get(name)))),
      properties: passedProperties(FRAMEWORK_SETTINGS.map((name) => item.get(name).value)),
    }));
  const versions = new Map(evaluation.items("PackageVersion").value.map((item) => [item.identity.toLowerCase(), item]));
  const packages = take(evaluation.items("PackageReference"))
    .filter((item) => !TOOL_PACKAGE.test(item.identity) && DECLARING_ASSETS.some((kind) => takes(item, kind)))
    .map((item) => ({ ...dependency(item), version: versionOf(item, versions.get(item.identity.toLowerCase())) }))
    .filter(({ name, flows }) => flows || !/\.?Analy[sz]ers?$/i.test(name));
  take(evaluation.property("DisableTransitiveProjectReferences"));
  const frameworks = take(evaluation.items("FrameworkReference")).map((item) => dependency(item));
  return { projects, packages, frameworks, gaps };
}

/** Content files may be sources, and build files may add sources, references and usings. */
const DECLARING_ASSETS = ["compile", "contentfiles", "build", "buildtransitive"];

const MAKES_NO_ASSEMBLY = /\.(msbuild|es|njs|dc|sql|wix|wap|sh|sf|cc|nu|py)?proj$/i;

/** Common packages that hold only analyzers, build steps, or the framework itself. */
const TOOL_PACKAGE =
  /^(Microsoft\.SourceLink\..+|Microsoft\.NETFramework\.ReferenceAssemblies.*|NETStandard\.Library|Microsoft\.NETCore\.App|Microsoft\.Net\.Compilers.*|Microsoft\.CodeAnalysis\.\w*Analyzers|StyleCop\.Analyzers.*|SonarAnalyzer\.CSharp|Roslynator\.(\w+\.)?Analyzers|Meziantou\.Analyzer|coverlet\.(collector|msbuild)|MinVer|FSharp\.Core|DotNet\.ReproducibleBuilds)$/i;

const FRAMEWORK_SETTINGS = ["SetTargetFramework", "AdditionalProperties", "Properties"];

function insistedFramework(settings: readonly string[]): string {
  return /\bTargetFramework=([^;]+)/i.exec(settings.join(";"))?.[1].trim() ?? "";
}

function passedProperties(settings: readonly string[]): [string, string][] {
  return splitList(settings.join(";")).flatMap((setting): [string, string][] => {
    const [, name, value] = /^([\w-]+)\s*=\s*(.*)$/s.exec(setting) ?? [];
    return name && !/^(TargetFramework|Configuration|Platform)$/i.test(name) ? [[name, value]] : [];
  });
}

function versionOf(item: ProjectItem, central: ProjectItem | undefined): string {
  const candidates = [item.get("VersionOverride"), item.get("Version"), central?.get("Version")];
  const chosen = candidates.find((candidate) => candidate?.value || candidate?.doubt);
  return chosen && !chosen.doubt ? chosen.value : "";
}
