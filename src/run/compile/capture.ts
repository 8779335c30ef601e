import fs from "node:fs";
import path from "node:path";
import { diskFileSystem } from "../../workspace/disk/file-system";
import { Files } from "../../workspace/disk/files";
import { globalPropertiesOf } from "../../workspace/projects/response-file";
import { escapedForMsbuild } from "../../workspace/msbuild/escaping";
import { judgeFolder } from "./judge-folder";
import { dotnet, filesIn } from "./sdk";

/** One call of the compiler: a project in one target framework and configuration. */
export interface Invocation {
  id: string;
  project: string;
  directory: string;
  framework: string;
  configuration: string;
  sources: string[];
  outputs: string[];
  arguments: string[];
}

export interface CaptureRequest {
  projects: string[];
  /** Where `dotnet` runs, which chooses the SDK. */
  root: string;
  /** An empty folder for MSBuild's notes. */
  folder: string;
  /** `build` restores and builds; `design-time` only works out the arguments of a restored project. */
  mode: "build" | "design-time";
  /** Default: all of each project's. */
  frameworks?: readonly string[];
  properties: Record<string, string>;
}

const DESIGN_TIME = { DesignTimeBuild: "true", SkipCompilerExecution: "true", BuildProjectReferences: "false" };

/** Runs MSBuild once over the projects, and returns how it called the compiler and the errors that it printed. */
export async function captureInvocations(
  request: CaptureRequest,
): Promise<{ invocations: Invocation[]; errors: string[] }> {
  const targets = path.join(judgeFolder(), "capture.targets");
  const properties = {
    ...request.properties,
    ...(request.mode === "design-time" && DESIGN_TIME),
    SharpshiftTarget: request.mode === "build" ? "Build" : "Compile",
    SharpshiftOnlyFrameworks: request.frameworks?.map((framework) => `|${framework}|`).join("") ?? "",
    SharpshiftCaptureFolder: request.folder,
    CustomAfterMicrosoftCSharpTargets: targets,
    CustomAfterMicrosoftCommonCrossTargetingTargets: targets,
    ProvideCommandLineArgs: "true",
    // An output that is never there, so that the compiler is called even if the project is up to date.
    NonExistentFile: path.join(request.folder, "absent"),
    UseSharedCompilation: "false",
    RunAnalyzers: "false",
  };
  const traversal = path.join(request.folder, "capture.proj");
  fs.mkdirSync(request.folder, { recursive: true });
  fs.writeFileSync(traversal, traversalProject(request));
  const flags = ["-nologo", "-nodeReuse:false", "-verbosity:quiet", "-target:Capture"];
  if (request.mode === "build") flags.push("-restore", "-maxCpuCount");
  flags.push(...Object.entries(properties).map(([name, value]) => `-property:${name}=${escapedForMsbuild(value)}`));
  const { output } = await dotnet(["msbuild", traversal, ...flags], request.root);
  const invocations = filesIn(request.folder, ".txt").map(readInvocation);
  return {
    invocations: [...new Map(invocations.map((item) => [item.id, item])).values()].sort((a, b) =>
      a.id.localeCompare(b.id),
    ),
    errors: [...new Set(output.split(/\r?\n/).filter((line) => /\berror\b.*:/.test(line)))],
  };
}

/** MSBuild looks for a response file only beside this project, so the properties of each one's own are passed on. */
function traversalProject({ projects, properties }: CaptureRequest): string {
  const files = new Files(diskFileSystem);
  const item = (project: string) => {
    const globals = globalPropertiesOf(project, properties, files, (name) => process.env[name] ?? "");
    const settings = Object.entries(globals).filter(([name]) => !Object.hasOwn(properties, name));
    const list = settings.map((setting) => setting.map(escapedForMsbuild).join("=")).join(";");
    return `<Chosen Include="${escapedForMsbuild(project)}" AdditionalProperties="${list}" />`;
  };
  const call = (target: string) =>
    `<MSBuild Projects="@(Chosen)" Targets="${target}" ContinueOnError="ErrorAndContinue" />`;
  return `<Project>
  <ItemGroup>${projects.map(item).join("")}</ItemGroup>
  <Target Name="Restore">${call("Restore")}</Target>
  <Target Name="Capture">${call("SharpshiftCapture")}</Target>
</Project>`;
}

function readInvocation(file: string): Invocation {
  const lines = fs.readFileSync(file, "utf8").split(/\r?\n/);
  const values = (key: string) =>
    lines.filter((line) => line.startsWith(`${key}=`)).map((line) => line.slice(key.length + 1));
  const [project, framework, configuration] = ["project", "framework", "configuration"].map((key) => values(key)[0]);
  return {
    id: `${project} (${[framework, configuration].filter(Boolean).join(", ")})`,
    project,
    directory: path.dirname(project),
    framework,
    configuration,
    sources: values("source"),
    outputs: values("output")
      .filter(Boolean)
      .map((output) => path.resolve(output)),
    arguments: values("argument"),
  };
}
