import { splitList } from "../../collections";
import type { Evaluation } from "../msbuild/evaluation";
import type { Statement } from "../msbuild/timeline";
import { isToolsetTarget } from "../msbuild/toolset";
import { descendantsOf, type Element } from "../msbuild/xml";

/** Packages' targets that add only an entry point, assembly attributes or a class of version constants; and gRPC's, which is modelled. */
export const HARMLESS_TARGET =
  /^(_XunitAttachSourceFiles|(Core)?GenerateProgramFile|_IncludeGenerate\w+IntoCompilation|GenerateAssembly(NBGV)?VersionInfo|GenerateGitVersionInformation|UpdateAssemblyInfo|_Protobuf_\w+)$/i;

const AFTER_COMPILER = /^((After|Core)?(Build|Rebuild|Compile)|\w*(Pack|Publish|Clean|Nuspec|PostBuild|VSTest)\w*)$/i;
const NEVER_IN_BUILD = /^(AfterBuild|AfterCompile|(Before|Core)?(Pack|Publish|Clean)|GenerateNuspec|VSTest)$/i;
const BEFORE_ATTRIBUTES =
  /^(GetAssemblyAttributes|GetAssemblyVersion|BeforeBuild|PrepareForBuild|Resolve(Assembly|Project)?References)$/i;

/** Every build of a C# project runs these before the compiler. */
const BEFORE_COMPILER =
  /^(BeforeBuild|PrepareForBuild|(Before|After)?ResolveReferences|Resolve(Assembly|Project)References|PrepareResources|BeforeCompile)$/i;
const LISTS_OF_STEPS = ["CoreCompileDependsOn", "ResolveReferencesDependsOn", "PrepareForBuildDependsOn"];

export function mayRunBeforeCompiler(name: string, { element }: Statement, evaluation: Evaluation): boolean {
  const { BeforeTargets = "", AfterTargets = "" } = element.attributes;
  if (splitList(BeforeTargets).some((other) => !NEVER_IN_BUILD.test(other))) return true;
  if (splitList(AfterTargets).some((other) => !AFTER_COMPILER.test(other) || /package/i.test(other))) return true;
  // It takes the place of the SDK's target of that name, as `BeforeBuild` is meant to.
  if (HARMLESS_TARGET.test(name) || (isToolsetTarget(name) && !AFTER_COMPILER.test(name))) return true;
  const mentions = (other: Element) =>
    [other.text, other.attributes.DependsOnTargets, other.attributes.Targets, other.attributes.InitialTargets].some(
      (text) =>
        text
          ?.toLowerCase()
          .split(/[;\s]+/)
          .includes(name),
    );
  return [...evaluation.documents].some(({ root }) => mentions(root) || descendantsOf(root).some(mentions));
}

/** True only if it is sure to. A target hooked to `Build` runs too late, and one hooked to a missing target never. */
export function runsBeforeCompiler({ element }: Statement, evaluation: Evaluation): boolean {
  const { Name = "", BeforeTargets = "", AfterTargets = "" } = element.attributes;
  const stepsOf = (list: string) => splitList(evaluation.property(list).value.toLowerCase());
  const compiling = stepsOf("CompileDependsOn");
  const listed = [...LISTS_OF_STEPS.flatMap(stepsOf), ...compiling.slice(0, compiling.indexOf("corecompile") + 1)];
  return (
    [Name, ...splitList(`${BeforeTargets};${AfterTargets}`)].some((name) => BEFORE_COMPILER.test(name)) ||
    splitList(BeforeTargets).some((name) => /^CoreCompile$/i.test(name)) ||
    listed.includes(Name.toLowerCase())
  );
}

/** Whether it is sure to be in time for the SDK's file of assembly attributes, with an attribute or with an item for one. */
export function runsBeforeAttributes(target: Statement, addsAttribute: boolean, evaluation: Evaluation): boolean {
  // The SDK's own target runs before `BeforeCompile` too, and of two such targets the one declared first.
  const sdksOwn = evaluation.timeline.statementsAbout("$generateassemblyinfo").findLast((one) => one.document.isSdk);
  return splitList(target.element.attributes.BeforeTargets ?? "").some(
    (hook) =>
      BEFORE_ATTRIBUTES.test(hook) ||
      (/^BeforeCompile$/i.test(hook) && target.position < (sdksOwn?.position ?? 0)) ||
      (/^CoreGenerateAssemblyInfo$/i.test(hook) && addsAttribute),
  );
}
