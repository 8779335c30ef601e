import path from "node:path";
import type { CompilationInputs, Gap, ProjectUsing } from "../../symbols/inputs";
import { distinct, distinctBy, splitList } from "../../collections";
import { parseVersion } from "../sdk/versions";
import { CORE, defaultLanguageVersion, frameworkDefines, parseLanguageVersion } from "../sdk/frameworks";
import type { Evaluation } from "../msbuild/evaluation";
import type { Doubt, Doubted } from "../msbuild/expander";
import { unescape } from "../msbuild/expression";
import { languageVersionOf as unityLanguageVersionOf } from "../unity/editor-version";
import { editorVersionIn, VERSION_FILE } from "../unity/unity-project";
import { ALL_FACTS, unevaluated } from "./gaps";
import type { Build } from "./project";

export type CompilerOptions = Pick<
  CompilationInputs,
  "assemblyName" | "defines" | "languageVersion" | "usings" | "internalsVisibleTo" | "gaps"
>;

/** What a build tells the compiler besides its sources and references. */
export function compilerOptionsOf(build: Build): CompilerOptions {
  const { evaluation } = build;
  const gaps: Gap[] = [];
  const take: Take = (affects, { value, doubt }) => {
    gaps.push(...unevaluated(affects, doubt));
    return value;
  };
  const written = take("language-version", evaluation.property("LangVersion"));
  const languageVersion = languageVersionOf(written, build);
  if (written !== "" && parseLanguageVersion(written) === undefined) {
    gaps.push(...unevaluated("language-version", atTop(build, `the language version ${written} is not known`)));
  }
  if (evaluation.property("CompilerResponseFile").value !== "") {
    const doubt = atTop(build, "the options in its CompilerResponseFile are not read");
    gaps.push(...ALL_FACTS.flatMap((affects) => unevaluated(affects, { ...doubt, help: "check with --compile" })));
  }
  for (const affects of ALL_FACTS) {
    const isImmune = (position: number) =>
      affects === "language-version" && evaluation.isOverwrittenAfter("LangVersion", position);
    const unread = evaluation.unread.find(({ position }) => !isImmune(position));
    gaps.push(...unevaluated(affects, unread ?? (isImmune(-1) || affects === "usings" ? undefined : build.doubt)));
  }
  return {
    // The compiler names the assembly after its file, and that name is settled before Directory.Build.targets.
    assemblyName: take("declarations", evaluation.property("TargetName")) || evaluation.property("AssemblyName").value,
    defines: definesOf(build, take),
    languageVersion,
    usings: evaluation.isTrue("UsingMicrosoftNETSdk") ? usingsOf(evaluation, take) : [],
    internalsVisibleTo: friendsOf(evaluation, take),
    gaps,
  };
}

/** `latest` is the newest version that the compiler knows, and Unity or `global.json` may hold the compiler back. */
function languageVersionOf(written: string, { evaluation, framework }: Build): number {
  const version = parseLanguageVersion(written) ?? defaultLanguageVersion(framework);
  if (!/^(latest|latestmajor|default)$/i.test(written)) return version;
  const { files } = evaluation.host;
  const unity = files.findFile(path.join(evaluation.folder, VERSION_FILE));
  if (unity) return unityLanguageVersionOf(editorVersionIn(unity, files));
  const file = files.findAbove(evaluation.folder, "global.json");
  const { sdk } = file
    ? files.readJson<{ sdk?: { version?: unknown; rollForward?: unknown } }>(file, "broken-project")
    : {};
  const pinned = /major/i.test(String(sdk?.rollForward)) ? undefined : parseVersion(String(sdk?.version));
  return pinned ? defaultLanguageVersion({ ...framework, identifier: CORE, version: pinned }) : version;
}

function atTop({ project }: Build, message: string): Doubt {
  return { path: project, line: 1, message };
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
  const entries = splitList(take("defines", evaluation.propertyAt("defineconstants", Infinity)));
  const isSdk = isOn("UsingMicrosoftNETSdk");
  const kept = isSdk && isOn("DisableDiagnosticTracing") ? entries.filter((entry) => !/^TRACE$/i.test(entry)) : entries;
  const written = parseDefines(unescape(kept.join(";")));
  if (!isSdk || isOn("DisableImplicitFrameworkDefines")) return distinct(written);
  const lacking = unsupportedReleases(evaluation).map((name) => `${name.toUpperCase().replace(".", "_")}_OR_GREATER`);
  return distinct([...written, ...frameworkDefines(framework).filter((symbol) => !lacking.includes(symbol))]);
}

/** The desktop SDK strikes the releases before WPF off the list from which such symbols as `NET20_OR_GREATER` are made. */
function unsupportedReleases(evaluation: Evaluation): string[] {
  const family = evaluation.property("TargetFrameworkIdentifier").value;
  if (family === CORE) return [];
  const releases = evaluation.itemTable.everIncluded(`supported${family.slice(1).toLowerCase()}targetframework`);
  return releases.filter((item) => item.removedAt !== Infinity).map((item) => item.get("Alias").value);
}

function usingsOf(evaluation: Evaluation, take: Take): ProjectUsing[] {
  const usings = take("usings", evaluation.items("Using")).map((item) =>
    projectUsing(item.identity, take("usings", item.get("Alias")), take("usings", item.get("Static"))),
  );
  return distinctBy(usings, (using) => JSON.stringify(using));
}

function friendsOf(evaluation: Evaluation, take: Take): string[] {
  if (take("declarations", evaluation.property("GenerateAssemblyInfo")).toLowerCase() !== "true") return [];
  // Other assembly attributes are often in doubt, through version numbers, and do not matter.
  const attributes = evaluation.items("AssemblyAttribute").value.filter(({ identity }) => FRIEND.test(identity));
  const isListed =
    take("declarations", evaluation.property("GenerateInternalsVisibleToAttributes")).toLowerCase() === "true";
  const names = [
    ...(isListed ? take("declarations", evaluation.items("InternalsVisibleTo")) : []).map((item) => item.identity),
    ...attributes.map((item) => take("declarations", item.get("_Parameter1"))),
  ];
  return distinct(names.map(friendName));
}

/** Without the public key. */
export function friendName(displayName: string): string {
  return displayName.split(",")[0].trim();
}

export const FRIEND = /\bInternalsVisibleTo(Attribute)?$/;
