import { distinctBy, splitList } from "../../collections";
import { MAX_BUILDS } from "../disk/limits";
import type { Evaluation } from "../msbuild/evaluation";
import { descendantsOf } from "../msbuild/xml";
import type { Selection, SolutionConfiguration } from "../repository/solution-configurations";
import { testedProperties } from "./tested-builds";

/** One way to build a project, whatever the framework. */
export interface Configuration {
  readonly label: string;
  /** The global properties that select it. */
  readonly properties: Readonly<Record<string, string>>;
  /** Set where a solution builds the referenced projects in other configurations than this one. */
  readonly mixedBy?: SolutionConfiguration;
  /** Only a condition speaks of it, so it may be neither restored nor buildable here. */
  readonly isUndeclared?: boolean;
}

/** Those that the project declares and those that its solutions build it in; or only the `chosen`, if there are any. */
export function configurationsOf(
  probe: Evaluation,
  chosen: readonly string[],
  solutions: readonly SolutionConfiguration[],
) {
  const listed = probe.property("Configurations");
  const platforms = probe.property("Platforms");
  const tested = listed.value ? [] : testedSelections(probe);
  const declared = tested.length > 0 ? tested : cross(splitList(listed.value || "Debug;Release"), platforms.value);
  const selectionIn = (solution: SolutionConfiguration) => solution.selections.get(probe.project)!;
  const known = [...declared, ...solutions.map(selectionIn)];
  const wanted = chosen.flatMap((name): Selection[] => {
    const matching = known.filter(([one]) => isSame(one, name));
    return matching.length > 0 ? matching.map(([, platform]) => [name, platform]) : [[name, known[0]?.[1] ?? ""]];
  });
  const selections: Selection[] = wanted.length > 0 ? wanted : known.length > 0 ? known : [["Debug", ""]];
  const isPlatformGiven = probe.isGlobal("Platform");
  const defaultPlatform = probe.property("Platform").value;
  const firstPlatform = selections[0][1] || defaultPlatform;
  const configurationOf = ([name, written]: Selection): Configuration => {
    const platform = written || defaultPlatform;
    return {
      label: isPlatformGiven || isSame(platform, firstPlatform) ? name : `${name}|${platform}`,
      properties:
        isPlatformGiven || isSame(platform, defaultPlatform)
          ? { Configuration: name }
          : { Configuration: name, Platform: platform },
    };
  };
  const mixed = solutions
    .filter((solution) => solution.isMixed && selections.some(([name]) => isSame(name, selectionIn(solution)[0])))
    .filter(() => probe.items("ProjectReference").value.length > 0)
    .map((mixedBy) => {
      const { label, properties } = configurationOf(selectionIn(mixedBy));
      return { label: `${label} in ${mixedBy.name}`, properties, mixedBy };
    });
  const plain = selections.map(configurationOf);
  const all: Configuration[] = [...plain, ...mixed, ...undeclared(probe, plain, wanted.length > 0)];
  return {
    configurations: distinctBy(all, ({ label }) => label.toLowerCase()),
    doubt: (wanted.length > 0 ? undefined : listed.doubt) ?? platforms.doubt,
  };
}

/** The builds that only a condition speaks of. Each differs from the first in what is tested, and no flag has fixed. */
function undeclared(probe: Evaluation, declared: readonly Configuration[], isChosen: boolean): Configuration[] {
  const isFixed = (name: string) => (name === "Configuration" ? isChosen : probe.isGlobal(name));
  const has = ({ properties }: Configuration, name: string, value: string) =>
    isSame(properties[name] ?? probe.property(name).value, value);
  return testedProperties(probe.documents).flatMap((tested) => {
    const open = Object.entries(tested).filter(([name]) => !isFixed(name));
    if (declared.some((one) => open.every(([name, value]) => has(one, name, value)))) return [];
    const properties = { ...declared[0].properties, ...Object.fromEntries(open) };
    const others = open.filter(([name]) => name !== "Configuration").map((entry) => ` with ${entry.join("=")}`);
    return { label: properties.Configuration + others.join(""), properties, isUndeclared: true };
  });
}

function isSame(left: string, right: string): boolean {
  return left.toLowerCase() === right.toLowerCase();
}

/** One more than the limit is enough for the error. */
function cross(configurations: string[], platforms: string): Selection[] {
  const names = splitList(platforms).slice(0, MAX_BUILDS + 1);
  return (names.length > 0 ? names : [""]).flatMap((platform) =>
    configurations.slice(0, MAX_BUILDS + 1).map((configuration): Selection => [configuration, platform]),
  );
}

/** An old-style project has the configurations that its conditions test for. */
function testedSelections(probe: Evaluation): Selection[] {
  const elements = descendantsOf(probe.host.document(probe.project).root);
  return elements.flatMap(({ attributes }): Selection[] => {
    const match = /'\$\(Configuration\)\|\$\(Platform\)'\s*==\s*'([^'|]+)\|([^'|]+)'/i.exec(attributes.Condition ?? "");
    return match ? [[match[1], match[2]]] : [];
  });
}
