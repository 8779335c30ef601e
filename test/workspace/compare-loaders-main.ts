// Compares the static loader with --msbuild on every restored project under a folder.
// With --recorded, MSBuild's calls come from the oracle's cache, and no source generator is run.
import fs from "node:fs";
import path from "node:path";
import { isDeepStrictEqual, parseArgs } from "node:util";
import fastGlob from "fast-glob";
import { orError, WorkspaceError } from "../../src/workspace/errors";
import { Workspace } from "../../src/workspace/workspace";
import { restoredProjects } from "../oracle/restored-projects";
import { differences } from "./compare-loaders";

async function main(): Promise<void> {
  const options = { recorded: { type: "boolean" }, configuration: { type: "string", default: "Debug" } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const cwd = fs.realpathSync(positionals[0] ?? ".");
  const compilerCalls = values.recorded ? await restoredProjects(cwd, values.configuration) : undefined;
  const common = { cwd, paths: [], configurations: [values.configuration] };
  const [ours, theirs] = [new Workspace(common), new Workspace({ ...common, msbuild: true, compilerCalls })];
  const counts = { same: 0, unsure: 0, different: 0, "not compared": 0 };
  const projects = fastGlob.sync("**/*.csproj", { cwd, ignore: ["**/{bin,obj,node_modules}/**"] }).sort();
  // The static loader goes first, so that it does not learn from what MSBuild writes.
  for (const project of projects) orError(() => ours.compilationsOf(project));
  for (const project of projects) {
    const { outcome, lines } = compare(ours, theirs, project);
    counts[outcome]++;
    if (lines.length > 0)
      console.log([`${outcome}: ${project}`, ...lines.slice(0, 8)].join("\n  ").replaceAll(cwd + path.sep, ""));
  }
  console.log(counts);
  process.exitCode = counts.different > 0 || counts.same === 0 ? 1 : 0;
}

function compare(ours: Workspace, theirs: Workspace, project: string) {
  const pairs = orError(() =>
    ours.compilationsOf(project).map((inputs, index) => [inputs, theirs.compilationsOf(project)[index]]),
  );

  if (pairs instanceof WorkspaceError) return { outcome: "not compared", lines: [pairs.message] } as const;
  // For a project without a restore, --msbuild gives the static facts, which lack the SDK's attribute files.
  const isFallback = pairs.some(
    ([left, right]) =>
      isDeepStrictEqual(left.sources, right.sources) && isDeepStrictEqual(left.assemblies, right.assemblies),
  );
  if (isFallback) return { outcome: "not compared", lines: [] } as const;
  const differing = pairs
    .map(([left, right]) => ({ left, lines: differences(left, right).map((line) => `${left.framework} ${line}`) }))
    .filter(({ lines }) => lines.length > 0);
  const outcome =
    differing.length === 0 ? "same" : differing.every(({ left }) => left.gaps.length > 0) ? "unsure" : "different";
  return { outcome, lines: differing.flatMap(({ lines }) => lines.map((line) => line.slice(0, 240))) } as const;
}

void main();
