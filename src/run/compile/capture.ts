import path from "node:path";
import { diskFileSystem } from "../../workspace/disk/file-system";
import { Files } from "../../workspace/disk/files";
import { type CapturedCall, prepareCapture, readCapture } from "../../workspace/projects/capture";
import { globalPropertiesOf } from "../../workspace/projects/response-file";
import { dotnet } from "./sdk";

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

/** Runs MSBuild once over the projects, and returns how it called the compiler and the errors that it printed. */
export async function captureInvocations(
  request: CaptureRequest,
): Promise<{ invocations: Invocation[]; errors: string[] }> {
  const capture = { ...request, projects: withOwnProperties(request) };
  const flags = request.mode === "build" ? ["-restore", "-maxCpuCount"] : [];
  const { output } = await dotnet([...prepareCapture(capture), ...flags], request.root);
  const { calls, errors } = readCapture(capture, output);
  const invocations = new Map(calls.map(invocationOf).map((invocation) => [invocation.id, invocation]));
  return { invocations: [...invocations.values()].sort((a, b) => a.id.localeCompare(b.id)), errors };
}

/** MSBuild looks for a response file only beside the project that it is given, so each one's own are passed on. */
function withOwnProperties({ projects, properties }: CaptureRequest) {
  const files = new Files(diskFileSystem);
  return projects.map((project) => {
    const globals = globalPropertiesOf(project, properties, files, (name) => process.env[name] ?? "");
    const own = Object.entries(globals).filter(([name]) => !Object.hasOwn(properties, name));
    return { project, properties: Object.fromEntries(own) };
  });
}

function invocationOf({ project, framework, configuration, ...call }: CapturedCall): Invocation {
  return {
    id: `${project} (${[framework, configuration].filter(Boolean).join(", ")})`,
    project,
    directory: path.dirname(project),
    framework,
    configuration,
    sources: [...call.sources],
    outputs: call.outputs.map((output) => path.resolve(output)),
    arguments: [...call.arguments],
  };
}
