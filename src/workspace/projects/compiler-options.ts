import type { CompilationInputs, Gap, ProjectUsing } from "../../symbols/inputs";
import { distinct, distinctBy, splitList } from "../../collections";
import { defaultLanguageVersion, frameworkDefines, parseLanguageVersion } from "../sdk/frameworks";
import type { Evaluation } from "../msbuild/evaluation";
import type { Doubted } from "../msbuild/expander";
import { ALL_FACTS, unevaluated } from "./gaps";
import type { Build } from "./project";

export type CompilerOptions = Pick<
  CompilationInputs,
  "assemblyName" | "defines" | "languageVersion" | "usings" | "internalsVisibleTo" | "gaps"
>;

/** What a build tells the compiler besides its sources and references. */
export function compilerOptionsOf(build: Build): CompilerOptions {
  const { evaluation, framework } = build;
  const gaps: Gap[] = [];
  const take: Take = (affects, { value, doubt }) => {
    gaps.push(...unevaluated(affects, doubt));
    return value;
  };
  const written = take("language-version", evaluation.property("LangVersion"));
  const languageVersion = parseLanguageVersion(written) ?? defaultLanguageVersion(framework);
  for (const affects of ALL_FACTS) {
    const isImmune = (position: number) =>
      affects === "language-version" && evaluation.isOverwrittenAfter("LangVersion", position);
    const unread = evaluation.unread.find(({ position }) => !isImmune(position));
    gaps.push(...unevaluated(affects, unread ?? (isImmune(-1) || affects === "usings" ? undefined : build.doubt)));
  }
  return {
    assemblyName: take("declarations", evaluation.property("AssemblyName")),
    defines: definesOf(build, take),
    languageVersion,
    usings: evaluation.isTrue("UsingMicrosoftNETSdk") ? usingsOf(evaluation, take) : [],
    internalsVisibleTo: friendsOf(evaluation, take),
    gaps,
  };
}

/** The valid symbols of a `DefineConstants`. */
export function parseDefines(text: string): string[] {
  return splitList(text, /[;,\s]/).filter((symbol) => /^[\p{L}_][\p{L}\p{N}_]*$/u.test(symbol));
}

export function projectUsing(target: string, alias: string, isStatic: string): ProjectUsing {
  return {
    target: target.replace(/^global::/, ""),
    ...(alias === "" ? {} : { alias }),
    ...(isStatic.toLowerCase() === "true" ? { isStatic: true } : {}),
  };
}

/** Gives the value, and notes any doubt about it as a gap. */
type Take = <T>(affects: Gap["affects"], doubted: Doubted<T>) => T;

function definesOf({ evaluation, framework }: Build, take: Take): string[] {
  const isOn = (name: string) => take("defines", evaluation.property(name)).toLowerCase() === "true";
  const written = parseDefines(take("defines", evaluation.property("DefineConstants")));
  if (!isOn("UsingMicrosoftNETSdk")) return distinct(written);
  const kept = isOn("DisableDiagnosticTracing") ? written.filter((symbol) => symbol !== "TRACE") : written;
  return distinct([...kept, ...(isOn("DisableImplicitFrameworkDefines") ? [] : frameworkDefines(framework))]);
}

function usingsOf(evaluation: Evaluation, take: Take): ProjectUsing[] {
  const usings = take("usings", evaluation.items("Using")).map((item) =>
    projectUsing(item.identity, take("usings", item.get("Alias")), take("usings", item.get("Static"))),
  );
  return distinctBy(usings, (using) => JSON.stringify(using));
}

function friendsOf(evaluation: Evaluation, take: Take): string[] {
  if (!evaluation.isTrue("GenerateAssemblyInfo")) return [];
  // Other assembly attributes are often in doubt, through version numbers, and do not matter.
  const attributes = evaluation.items("AssemblyAttribute").value.filter(({ identity }) => FRIEND.test(identity));
  const names = [
    ...take("declarations", evaluation.items("InternalsVisibleTo")).map((item) => item.identity),
    ...attributes.map((item) => take("declarations", item.get("_Parameter1"))),
  ];
  return distinct(names.map((name) => name.split(",")[0].trim()));
}

const FRIEND = /\bInternalsVisibleTo(Attribute)?$/;
