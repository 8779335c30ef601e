import { distinct, distinctBy, once, splitList } from "../collections";
import { WorkspaceError } from "../errors";
import { type Framework, parseFramework, shortNameOf } from "../frameworks";
import { MAX_BUILDS } from "../limits";
import { Evaluation } from "../msbuild/evaluation";
import type { Doubt } from "../msbuild/expander";
import type { Host } from "../msbuild/host";
import { descendantsOf } from "../msbuild/xml";
import type { BuildName } from "./loader";

export interface Build extends BuildName {
  readonly framework: Framework;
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

export interface BuildChoice {
  readonly frameworks: readonly string[];
  readonly configurations: readonly string[];
  readonly properties: Readonly<Record<string, string>>;
}

/** Every build of a project; never none. */
export function buildsOf(host: Host, project: string, choice: BuildChoice): Build[] {
  const evaluate = (properties: Record<string, string>) =>
    new Evaluation(host, project, { ...choice.properties, ...properties });
  const first = choice.configurations[0] ?? "Debug";
  const probe = evaluate({ Configuration: first });
  const { selections, doubt } = configurationsOf(probe, choice);
  const builds: Build[] = [];
  for (const [configuration, selection] of selections) {
    const outer = configuration === first && !selection.Platform ? probe : evaluate(selection);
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
        configuration,
        properties: { ...choice.properties, ...properties },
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
  const isGuess = outer.isTrue("UsingMicrosoftNETSdk") && name === "net40";
  return isGuess ? { path: outer.project, line: 1, message: "cannot find the target framework" } : version.doubt;
}

/** The global properties of each configuration, by its label. */
function configurationsOf(probe: Evaluation, choice: BuildChoice) {
  const listed = probe.property("Configurations");
  const platforms = probe.property("Platforms");
  const tested = listed.value ? [] : testedConfigurations(probe);
  const declared = tested.length > 0 ? tested : cross(splitList(listed.value || "Debug;Release"), platforms.value);
  const wanted = choice.configurations.flatMap((name) => {
    const matching = declared.filter(([one]) => one.toLowerCase() === name.toLowerCase());
    return matching.length > 0 ? matching.map(([, platform]) => [name, platform]) : [[name, declared[0]?.[1] ?? ""]];
  });
  const isPlatformGiven = Object.keys(choice.properties).some((name) => name.toLowerCase() === "platform");
  const pairs = wanted.length > 0 ? wanted : declared.length > 0 ? declared : [["Debug", ""]];
  const selections = pairs.map(([Configuration, Platform]): [string, Record<string, string>] => {
    const isDefault = Platform === "" || Platform.toLowerCase() === probe.property("Platform").value.toLowerCase();
    if (isDefault || isPlatformGiven) return [Configuration, { Configuration }];
    return [Platform === pairs[0][1] ? Configuration : `${Configuration}|${Platform}`, { Configuration, Platform }];
  });
  const doubt = (wanted.length > 0 ? undefined : listed.doubt) ?? platforms.doubt;
  return { selections: distinctBy(selections, ([label]) => label), doubt };
}

function cross(configurations: string[], platforms: string): string[][] {
  const names = splitList(platforms).slice(0, MAX_BUILDS);
  return (names.length > 0 ? names : [""]).flatMap((platform) =>
    configurations.slice(0, MAX_BUILDS + 1).map((configuration) => [configuration, platform]),
  );
}

/** An old-style project has the configurations that its conditions test for. */
function testedConfigurations(probe: Evaluation): string[][] {
  const elements = descendantsOf(probe.host.document(probe.project).root);
  return elements.flatMap(({ attributes }) => {
    const match = /'\$\(Configuration\)\|\$\(Platform\)'\s*==\s*'([^'|]+)\|([^'|]+)'/i.exec(attributes.Condition ?? "");
    return match ? [[match[1], match[2]]] : [];
  });
}
