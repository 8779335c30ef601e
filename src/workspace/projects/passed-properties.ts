import path from "node:path";
import type { Gap } from "../../symbols/inputs";
import { Evaluation } from "../msbuild/evaluation";
import { compilerOptionsOf } from "./compiler-options";
import type { ProjectDependency } from "./dependencies";
import { unevaluated } from "./gaps";
import type { Build } from "./project";
import { sourcesOf } from "./sources";

/**
 * A reference may have its project built in a way of its own, which is none of that project's builds:
 *
 *     <ProjectReference Include="Core.csproj" AdditionalProperties="WithLegacy=true" />
 */
export function gapsOfPassedProperties({ properties, place }: ProjectDependency, build: Build): Gap[] {
  if (properties.length === 0) return [];
  const globals = { ...build.properties, ...Object.fromEntries(properties) };
  const evaluation = new Evaluation(build.evaluation.host, build.project, globals, build.system);
  if (declarationsOf({ ...build, evaluation }) === declarationsOf(build)) return [];
  return unevaluated("declarations", {
    ...place,
    message: `the properties that the reference passes on change what ${path.basename(build.project)} compiles`,
    help: `check that build, with ${properties.map(([name, value]) => `-p ${name}=${value}`).join(" ")}`,
  });
}

function declarationsOf(build: Build): string {
  const { defines, internalsVisibleTo } = compilerOptionsOf(build);
  return JSON.stringify([sourcesOf(build.evaluation).files, defines, internalsVisibleTo]);
}
