import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { Dotnet } from "../sdk/dotnet";
import { causeOf, WorkspaceError } from "../errors";
import { loadChildProcess } from "../libraries";
import { escapedForMsbuild } from "../msbuild/escaping";
import type { CompilerCall } from "./compiler-call";
import type { Build } from "./project";

export interface MsbuildResult {
  readonly calls: readonly CompilerCall[];
  readonly errors: readonly string[];
}

const PROPERTIES = {
  /** Works out the compiler's arguments, with the sources that targets generate, and compiles nothing. */
  arguments: { DesignTimeBuild: "true", SkipCompilerExecution: "true", BuildProjectReferences: "false" },
  /** Source generators run only inside the compiler, and that needs the referenced projects built. */
  generators: { EmitCompilerGeneratedFiles: "true", RunAnalyzers: "false", UseSharedCompilation: "false" },
};

/** Runs the installed MSBuild once over the builds, which may write in the projects' `obj` and `bin` folders. */
export function runMsbuild(dotnet: Dotnet, builds: readonly Build[], purpose: keyof typeof PROPERTIES): MsbuildResult {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "sharpshift-msbuild-"));
  try {
    const [traversal, targets] = ["builds.proj", "record.targets"].map((name) => path.join(scratch, name));
    fs.writeFileSync(targets, RECORD_TARGETS);
    fs.writeFileSync(traversal, traversalOf(builds, purpose === "arguments" ? "SharpshiftRecord" : "Build"));
    const properties = {
      ...PROPERTIES[purpose],
      CustomAfterMicrosoftCSharpTargets: targets,
      ProvideCommandLineArgs: "true",
      // An output that is never there keeps the compiler's target from counting as up to date.
      NonExistentFile: path.join(scratch, "absent"),
    };
    const flags = Object.entries(properties).map(([name, value]) => `-property:${name}=${escapedForMsbuild(value)}`);
    const output = spawnDotnet(dotnet, ["msbuild", traversal, ...QUIET, ...flags], path.dirname(builds[0].project));
    const records = fs.readdirSync(scratch).filter((name) => name.endsWith(".call"));
    const calls = records.flatMap((name) => readCall(path.join(scratch, name), builds));
    const lines = output.split(/\r?\n/).filter((line) => line.trim() !== "");
    const errors = lines.filter((line) => /\berror\b.*:/.test(line));
    return { calls, errors: errors.length > 0 || calls.length > 0 ? errors : lines };
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

const QUIET = ["-nologo", "-verbosity:quiet", "-nodeReuse:false"];

const RECORD_TARGETS = `<Project>
  <Target Name="SharpshiftRecord" DependsOnTargets="Compile">
    <ItemGroup>
      <SharpshiftLine Include="project=$([MSBuild]::Escape($(MSBuildProjectFullPath)))" />
      <SharpshiftLine Include="Configuration=$(Configuration);Platform=$(Platform);TargetFramework=$(TargetFramework)" />
      <SharpshiftLine Include="output=$(TargetPath);output=$(TargetRefPath)" />
      <SharpshiftLine Include="@(Compile->'source=%(FullPath)')" />
      <SharpshiftLine Include="@(CscCommandLineArgs->'argument=%(Identity)')" />
    </ItemGroup>
    <WriteLinesToFile File="$(MSBuildThisFileDirectory)$([System.Guid]::NewGuid()).call" Lines="@(SharpshiftLine)" />
  </Target>
</Project>`;

function traversalOf(builds: readonly Build[], target: string): string {
  const calls = builds.map(({ project, properties }) => {
    const settings = Object.entries(properties).map(
      ([name, value]) => `${escapedForMsbuild(name)}=${escapedForMsbuild(value)}`,
    );
    const attributes = `Projects="${escapedForMsbuild(project)}" Properties="${settings.join(";")}" Targets="${target}"`;
    return `<MSBuild ${attributes} ContinueOnError="ErrorAndContinue" />`;
  });
  return `<Project><Target Name="All">${calls.join("\n")}</Target></Project>`;
}

/** The working folder decides, through `global.json`, which SDK runs. */
function spawnDotnet(dotnet: Dotnet, args: string[], cwd: string): string {
  const env = { ...dotnet.environment.variables, DOTNET_CLI_UI_LANGUAGE: "en", DOTNET_NOLOGO: "1" };
  const run = loadChildProcess().spawnSync(dotnet.executable, args, {
    cwd,
    env,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (run.error) throw new WorkspaceError("msbuild-failed", `--msbuild needs the .NET SDK: ${causeOf(run.error)}`);
  return run.stdout + run.stderr;
}

function readCall(file: string, builds: readonly Build[]): CompilerCall[] {
  const lines = fs.readFileSync(file, "utf8").split(/\r?\n/);
  const valuesOf = (key: string) =>
    lines.flatMap((line) => (line.startsWith(`${key}=`) ? line.slice(key.length + 1) : []));
  const [project] = valuesOf("project");
  const selectors = (build: Build) =>
    ["Configuration", "Platform", "TargetFramework"].filter((key) => key in build.properties);
  const [build] = builds
    .filter((one) => one.project === project && selectors(one).every((key) => valuesOf(key)[0] === one.properties[key]))
    .sort((left, right) => selectors(right).length - selectors(left).length);
  const [sources, outputs, args] = ["source", "output", "argument"].map((key) => valuesOf(key).filter(Boolean));
  if (!build || args.length === 0) return [];
  return [
    { project, framework: build.frameworkName, configuration: build.configuration, sources, outputs, arguments: args },
  ];
}
