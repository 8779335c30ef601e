import path from "node:path";
import type { AssemblyReference, Gap, ProjectUsing } from "../../symbols/inputs";
import { distinct } from "../../collections";
import type { Files } from "../disk/files";
import { NEWEST_LANGUAGE_VERSION, parseLanguageVersion } from "../sdk/frameworks";
import { resolveWritten, stemOf } from "../disk/paths";
import { parseAliases } from "./assets";
import { parseDefines, projectUsing } from "./compiler-options";
import { lackingAssembly, missingReference } from "./gaps";
import type { BuildFacts, BuildName } from "./loader";

/** How MSBuild calls the C# compiler for one build. */
export interface CompilerCall {
  readonly project: string;
  readonly framework: string;
  /** As in a BuildName. */
  readonly configuration: string;
  readonly sources: readonly string[];
  /** The assemblies that it makes, by which other calls refer to it. */
  readonly outputs: readonly string[];
  readonly arguments: readonly string[];
}

/** The values of a compiler option, without quotes. */
export function optionValues(call: CompilerCall, name: string): string[] {
  const given = call.arguments.filter((argument) => argument.startsWith(`/${name}:`));
  return given.map((argument) => argument.slice(name.length + 2).replaceAll('"', ""));
}

/** `makerOf` gives the build that makes an assembly. The attributes among the sources name the project's friends. */
export function factsOfCall(
  call: CompilerCall,
  files: Files,
  makerOf: (assembly: string) => BuildName | undefined,
): Omit<BuildFacts, "markupFiles"> {
  const folder = path.dirname(call.project);
  const gaps: Gap[] = [];
  const existing = (file: string, kind: string): string[] => {
    const found = kind === "source" ? files.findRealFile(file) : files.findFile(file);
    const message = `the ${kind} ${kind === "source" ? file : stemOf(file)} is missing`;
    const gap = missingReference({ path: call.project, line: 1 }, message, "build the project once");
    if (!found) gaps.push(kind === "source" ? gap : lackingAssembly(gap, file));
    return found ? [found] : [];
  };
  const references = ["reference", "link"]
    .flatMap((name) => optionValues(call, name))
    .map((value) => /^(?:(\w+)=)?(.*)$/s.exec(value) ?? []);
  const aliasesByPath = new Map<string, string>();
  for (const [, alias = "global", written = ""] of references) {
    const file = resolveWritten(folder, written);
    aliasesByPath.set(file, `${aliasesByPath.get(file) ?? ""},${alias}`);
  }
  const all = [...aliasesByPath].map(([file, aliases]) => ({
    file,
    aliases: parseAliases(aliases),
    build: makerOf(file),
  }));
  const sources = call.sources.flatMap((source) => existing(resolveWritten(folder, source), "source"));
  const isUsings = (source: string) => source.endsWith(`${stemOf(call.project)}.GlobalUsings.g.cs`);
  return {
    assemblyName: stemOf(resolveWritten(folder, optionValues(call, "out")[0] ?? call.project)),
    defines: distinct(parseDefines(optionValues(call, "define").join(";"))),
    languageVersion: parseLanguageVersion(optionValues(call, "langversion")[0] ?? "") ?? NEWEST_LANGUAGE_VERSION,
    sources: distinct(sources.filter((source) => !isUsings(source))),
    usings: sources.filter(isUsings).flatMap((source) => usingsIn(files.readText(source, "msbuild-failed"))),
    assemblies: all.flatMap(({ file, aliases, build }): AssemblyReference[] =>
      build ? [] : existing(file, "reference").map((found) => ({ path: found, aliases })),
    ),
    shippedFrameworks: [],
    projects: all.flatMap(({ build, aliases }) => (build ? [{ build, aliases }] : [])),
    internalsVisibleTo: [],
    gaps,
    assumptions: [],
  };
}

/** The SDK writes one directive on each line. */
function usingsIn(text: string): ProjectUsing[] {
  const directives = text.matchAll(/^global using (static )?(?:(\S+) = )?(.+);/gm);
  return [...directives].map(([, isStatic, alias = "", target]) =>
    projectUsing(target, alias, String(Boolean(isStatic))),
  );
}
