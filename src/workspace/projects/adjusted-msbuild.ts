import type { Gap } from "../../symbols/inputs";
import type { BuildFacts, BuildName, Loader } from "./loader";

/**
 * MSBuild cannot be asked about files that are not on disk. So its answer is kept, with the sources added and taken
 * away that make the static reading `after` differ from that `before`. Any other difference is a gap.
 */
export function adjustedMsbuild(msbuild: Loader, before: Loader, after: Loader): Loader {
  const adjusted = (sources: readonly string[], build: BuildName) => {
    const [old, now] = [new Set(before.sourcesOf(build)), new Set(after.sourcesOf(build))];
    return [...sources.filter((file) => now.has(file) || !old.has(file)), ...[...now].filter((file) => !old.has(file))];
  };
  const rest = (facts: BuildFacts) => JSON.stringify({ ...facts, sources: undefined });
  return {
    buildsOf: (project) => msbuild.buildsOf(project),
    sourcesOf: (build) => adjusted(msbuild.sourcesOf(build), build),
    factsOf(build) {
      const facts = msbuild.factsOf(build);
      const gaps = rest(before.factsOf(build)) === rest(after.factsOf(build)) ? [] : [changedProjectGap(build.project)];
      return { ...facts, sources: adjusted(facts.sources, build), gaps: [...facts.gaps, ...gaps] };
    },
  };
}

function changedProjectGap(project: string): Gap {
  const message = `MSBuild cannot be asked about ${project} as the change would leave it`;
  return { affects: "declarations", code: "unevaluated", message, help: "leave out --msbuild", path: project };
}
