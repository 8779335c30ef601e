import fs from "node:fs";
import path from "node:path";
import { dotnet, findSdk } from "../../../src/run/compile/sdk";
import type { CompilationInputs, Gap } from "../../../src/symbols/inputs";
import { diskFileSystem } from "../../../src/workspace/disk/file-system";
import { Files } from "../../../src/workspace/disk/files";
import { type Capture, type CapturedCall, prepareCapture, readCapture } from "../../../src/workspace/projects/capture";
import { factsOfCall } from "../../../src/workspace/projects/compiler-call";
import { Workspace } from "../../../src/workspace/workspace";
import { generateProject, LIBRARIES } from "./projects";

export interface Verdict {
  readonly seed: number;
  /** `cautious`: a gap is reported, though all facts are equal. `gap`: each difference has its gap. */
  readonly outcome: "equal" | "cautious" | "gap" | "silent" | "rejected";
  readonly lines: readonly string[];
}

/** Nothing is restored, so the compiler gets no framework. It is called all the same. */
const WITHOUT_PACKS = { BypassFrameworkInstallChecks: "true", EnableWindowsTargeting: "true" };

/** Writes each seed's project below the folder, reads them statically, and then asks one MSBuild process about all. */
export async function compareGenerated(seeds: readonly number[], root: string): Promise<Verdict[]> {
  const { roslyn } = await findSdk(root);
  for (const name of LIBRARIES) fs.cpSync(path.join(roslyn, `${name}.dll`), path.join(root, "lib", `${name}.dll`));
  const projects = seeds.map((seed) => {
    const { files, configuration } = generateProject(seed);
    const cwd = path.join(root, String(seed));
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
      fs.writeFileSync(path.join(cwd, name), text);
    }
    const project = path.join(cwd, "App", "App.csproj");
    const builds = new Workspace({
      cwd,
      configurations: [configuration],
      properties: { ...WITHOUT_PACKS, DesignTimeBuild: "true" },
    })
      .compilationsOf(project)
      .filter((inputs) => inputs.configuration === configuration);
    return { seed, project, builds, properties: { Configuration: configuration } };
  });
  const capture: Capture = {
    projects,
    folder: fs.mkdtempSync(path.join(root, "notes-")),
    mode: "design-time",
    properties: WITHOUT_PACKS,
  };
  const { calls, errors } = readCapture(capture, (await dotnet(prepareCapture(capture), root)).output);
  return projects.map(({ seed, project, builds }) => {
    const own = calls.filter((call) => call.project === project);
    const failures = errors.filter((line) => line.includes(path.join(root, String(seed), path.sep)));
    return own.length === 0 || failures.length > 0
      ? { seed, outcome: "rejected", lines: failures }
      : { seed, ...judge(builds, own) };
  });
}

function judge(builds: readonly CompilationInputs[], calls: readonly CapturedCall[]): Omit<Verdict, "seed"> {
  const gaps = builds.flatMap((inputs) => inputs.gaps);
  const found = calls.flatMap((call) => {
    const ours = builds.find((inputs) => inputs.framework === call.framework || call.framework === "");
    if (!ours) return [{ line: `only MSBuild: the framework ${call.framework}`, isReported: gaps.length > 0 }];
    const theirs = factsOfCall(call, new Files(diskFileSystem), () => undefined);
    const [left, right] = [factsOf(ours), factsOf({ ...theirs, internalsVisibleTo: friendsIn(theirs.sources) })];
    return (Object.keys(left) as Gap["affects"][]).flatMap((affects) => {
      const only = (side: string, these: string[], those: string[]) =>
        these.filter((fact) => !those.includes(fact)).map((fact) => `${ours.framework}, only ${side}: ${fact}`);
      const lines = [
        ...only("static", left[affects], right[affects]),
        ...only("MSBuild", right[affects], left[affects]),
      ];
      return lines.map((line) => ({ line, isReported: ours.gaps.some((gap) => gap.affects === affects) }));
    });
  });
  if (builds.length > calls.length) found.push({ line: "only static: a framework", isReported: gaps.length > 0 });
  const silent = found.filter(({ isReported }) => !isReported).map(({ line }) => line);
  if (silent.length > 0) return { outcome: "silent", lines: silent };
  const outcome = found.length > 0 ? "gap" : gaps.length > 0 ? "cautious" : "equal";
  return { outcome, lines: [...new Set(gaps.map((gap) => gap.message))] };
}

type Facts = Pick<
  CompilationInputs,
  "assemblyName" | "sources" | "assemblies" | "internalsVisibleTo" | "usings" | "defines" | "languageVersion"
>;

/** By the kind of gap that would excuse a difference. */
function factsOf(inputs: Facts): Record<Gap["affects"], string[]> {
  const isLibrary = (file: string) => LIBRARIES.includes(path.basename(file, ".dll"));
  return {
    declarations: [
      `assembly ${inputs.assemblyName}`,
      ...inputs.sources.filter((file) => !isMadeBySdk(file)).map((file) => `source ${file}`),
      ...inputs.assemblies.filter((one) => isLibrary(one.path)).map((one) => `reference ${one.path} ${one.aliases}`),
      ...inputs.internalsVisibleTo.map((name) => `friend ${name}`),
    ],
    usings: inputs.usings.map((using) => `using ${JSON.stringify(using)}`),
    defines: inputs.defines.map((symbol) => `symbol ${symbol}`),
    "language-version": [`language ${inputs.languageVersion}`],
  };
}

function isMadeBySdk(file: string): boolean {
  return /Assembly(Info|Attributes)\.cs$/.test(file);
}

function friendsIn(sources: readonly string[]): string[] {
  const text = sources.filter(isMadeBySdk).map((file) => fs.readFileSync(file, "utf8"));
  return Array.from(text.join("").matchAll(/InternalsVisibleTo\w*\("([^",]*)/g), ([, name]) => name);
}
