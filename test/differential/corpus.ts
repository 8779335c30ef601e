import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import type { Invocation } from "../../src/run/compile/capture";
import type { Oracle } from "../oracle/oracle";
import { restoredProjects } from "../oracle/restored-projects";
import { Memo } from "./memo";
import { type RememberingOracle, rememberingOracle } from "./remembering-oracle";
import type { Tally } from "./tally";

/** The restored projects under a folder, as the compiler sees them. */
export interface Corpus {
  folder: string;
  /** Each project in each target framework: in Debug, and in Release where an `#if` could tell the two apart. */
  builds: Invocation[];
  /** The first build of each project. Only there is every symbol looked at; in the others the compiler's output is. */
  mainBuilds: Set<Invocation>;
  /** The sources that people wrote. */
  files: Set<string>;
  /** The sources in which the compiler finds an error before any edit. */
  brokenFiles: Set<string>;
  /** Counts a file or project apart if a build that holds it does not compile before any edit, as for want of a package. */
  tallyFor(path: string, tally: Tally): Tally;
  oracle: RememberingOracle;
}

export interface CorpusOptions {
  folder: string;
  /** Only each project's first framework, in Debug. */
  quick?: boolean;
  /** Only the projects whose path holds this. */
  only?: string;
}

export async function openCorpus(oracle: Oracle, { folder, quick, only = "" }: CorpusOptions): Promise<Corpus> {
  const debug = await restoredProjects(folder);
  const release = quick ? [] : await restoredProjects(folder, "Release");
  if (debug.length === 0) throw new Error(`${folder} holds no restored project`);
  const sources = [...new Set(debug.flatMap((build) => build.sources))].filter((file) => fs.existsSync(file));
  const digest = sources.reduce((sum, file) => sum.update(fs.readFileSync(file)), createHash("sha256")).digest("hex");
  const isFirst = (build: Invocation) => debug.find(({ project }) => project === build.project) === build;
  const builds = [
    ...debug.filter((build) => !quick || isFirst(build)),
    ...release.filter((build) => readsDifferently(build, debug)),
  ].filter((build) => build.project.includes(only));
  const isWritten = (file: string) => file.startsWith(folder + path.sep) && !file.includes(`${path.sep}obj${path.sep}`);
  const memo = new Memo(`corpus-${path.basename(folder)}`);
  const remembering = rememberingOracle(oracle, memo, [...debug, ...release], digest);
  const { brokenFiles, inBrokenBuilds } = await findBroken(builds, remembering);
  return {
    folder,
    builds,
    mainBuilds: new Set(builds.filter(isFirst)),
    files: new Set(builds.flatMap((build) => build.sources).filter(isWritten)),
    brokenFiles,
    tallyFor: (file, tally) => (inBrokenBuilds.has(file) ? tally.under("~ in projects that do not compile") : tally),
    oracle: remembering,
  };
}

async function findBroken(builds: Invocation[], oracle: RememberingOracle) {
  const brokenFiles = new Set<string>();
  const inBrokenBuilds = new Set<string>();
  for (const build of builds) {
    const errors = await oracle.emitErrors(build.id);
    for (const error of errors) brokenFiles.add(error.path);
    if (errors.length === 0) continue;
    // Hoisting takes a directive's error along to the file that it makes.
    const hoisted = path.join(build.directory, "GlobalUsings.cs");
    if (!fs.existsSync(hoisted)) brokenFiles.add(hoisted);
    for (const file of [build.project, hoisted, ...build.sources]) inBrokenBuilds.add(file);
  }
  return { brokenFiles, inBrokenBuilds };
}

function readsDifferently(release: Invocation, debugBuilds: Invocation[]): boolean {
  const debug = debugBuilds.find(
    ({ project, framework }) => project === release.project && framework === release.framework,
  );
  if (!debug) return true;
  const [first, second] = [debug, release].map(
    (build) =>
      build.arguments
        .find((item) => item.startsWith("/define:"))
        ?.slice(8)
        .split(";") ?? [],
  );
  const differing = [...first, ...second].filter((symbol) => first.includes(symbol) !== second.includes(symbol));
  const test = new RegExp(`#\\s*(el)?if\\b.*\\b(${differing.join("|")})\\b`);
  return differing.length > 0 && release.sources.some((file) => test.test(fs.readFileSync(file, "latin1")));
}
