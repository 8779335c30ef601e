import { distinct, once, splitList } from "../../collections";
import { WorkspaceError } from "../errors";
import { type Framework, parseFramework, shortNameOf } from "../sdk/frameworks";
import { OPERATING_SYSTEMS, type OperatingSystem, systemNamed, THIS_SYSTEM } from "../sdk/operating-systems";
import { MAX_BUILDS } from "../disk/limits";
import { resolveWritten } from "../disk/paths";
import { Evaluation } from "../msbuild/evaluation";
import type { Doubt } from "../msbuild/expander";
import type { Host } from "../msbuild/host";
import { globalPropertiesOf } from "./response-file";
import type { SolutionConfiguration } from "../repository/solution-configurations";
import { type Configuration, configurationsOf } from "./configurations";
import type { BuildName } from "./loader";

export interface Build extends BuildName, Pick<Configuration, "mixedBy" | "isUndeclared"> {
  readonly framework: Framework;
  readonly system: OperatingSystem;
  /** The global properties that select this build. */
  readonly properties: Readonly<Record<string, string>>;
  /** About whether the project has further builds. */
  readonly doubt: Doubt | undefined;
  readonly evaluation: Evaluation;
}

/** The builds in the frameworks named, in lower case; or all, if there is none. */
export function inFrameworks<T extends BuildName>(builds: readonly T[], frameworks: readonly string[]): readonly T[] {
  const chosen = builds.filter((build) => frameworks.includes(build.frameworkName.toLowerCase()));
  return chosen.length > 0 ? chosen : builds;
}

/** The SDK gives a project of its own kind no references until it is restored. */
export function awaitsRestore({ evaluation }: Build): boolean {
  const assets = resolveWritten(evaluation.folder, evaluation.property("ProjectAssetsFile").value);
  return evaluation.isTrue("UsingMicrosoftNETSdk") && !evaluation.host.files.exists(assets);
}

export interface BuildChoice {
  readonly frameworks: readonly string[];
  readonly configurations: readonly string[];
  readonly properties: Readonly<Record<string, string>>;
}

/** The systems whose builds are checked, starting with the one that counts as this machine's. */
export function systemsOf({ properties }: BuildChoice): readonly OperatingSystem[] {
  const named = systemNamed(Object.entries(properties).find(([name]) => /^OS$/i.test(name))?.[1]);
  return named ? [named] : distinct([THIS_SYSTEM, ...OPERATING_SYSTEMS]);
}

/** Every build of a project on one system; never none. */
export function buildsOf(
  host: Host,
  project: string,
  choice: BuildChoice,
  solutions: readonly SolutionConfiguration[],
  system: OperatingSystem,
): Build[] {
  const globals = globalPropertiesOf(project, choice.properties, host.files, (name) => host.environmentVariable(name));
  const evaluate = (properties: Record<string, string>) =>
    new Evaluation(host, project, { ...globals, ...properties }, system);
  const suffix = system === systemsOf(choice)[0] ? "" : ` on ${system}`;
  const first = choice.configurations[0] ?? "Debug";
  const probe = evaluate({ Configuration: first });
  const { configurations, doubt } = configurationsOf(probe, choice.configurations, solutions);
  const builds: Build[] = [];
  for (const { label, properties: selection, mixedBy, isUndeclared } of configurations) {
    const configuration = label + suffix;
    const outer =
      selection.Configuration === first && Object.keys(selection).length === 1 ? probe : evaluate(selection);
    const single = outer.property("TargetFramework");
    const several = single.value ? single : outer.property("TargetFrameworks");
    const names = single.value ? [] : distinct(splitList(several.value));
    for (const name of names.length > 0 ? names : [undefined]) {
      if (builds.length === MAX_BUILDS) {
        throw new WorkspaceError("broken-project", `more than ${MAX_BUILDS} frameworks and configurations`, project);
      }
      const properties = name ? { ...selection, TargetFramework: name } : selection;
      const evaluation = name ? once(() => evaluate(properties)) : () => outer;
      const framework = frameworkOf(name ?? single.value, evaluation);
      const frameworkName = name ?? (single.value || shortNameOf(framework));
      builds.push({
        id: [project, frameworkName, configuration].join("|"),
        project,
        frameworkName,
        framework,
        system,
        configuration,
        properties: { ...globals, ...properties },
        mixedBy,
        isUndeclared,
        doubt: single.doubt ?? several.doubt ?? doubt ?? doubtAboutFramework(frameworkName, outer),
        get evaluation() {
          return evaluation();
        },
      });
    }
  }
  return builds;
}

/** A name that is no framework's is an alias, and the project says what for. */
function frameworkOf(name: string, evaluation: () => Evaluation): Framework {
  if (/^net(coreapp|standard)?[\d.]+(-(windows|android|ios|mac|tvos|browser|tizen)[a-z]*[\d.]*)?$/i.test(name)) {
    return parseFramework(name);
  }
  return parseFramework(evaluation().property("TargetFrameworkMoniker").value);
}

function doubtAboutFramework(name: string, outer: Evaluation): Doubt | undefined {
  const isUnset = outer.property("TargetFramework").value === "" && outer.property("TargetFrameworks").value === "";
  if (!isUnset) return undefined;
  const version = outer.property("TargetFrameworkVersion");
  const isGuess = outer.isTrue("UsingMicrosoftNETSdk") && !/^net(?!40$)/.test(name);
  return isGuess ? { path: outer.project, line: 1, message: "cannot find the target framework" } : version.doubt;
}
