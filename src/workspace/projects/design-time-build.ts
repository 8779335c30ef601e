import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { Dotnet } from "../sdk/dotnet";
import { causeOf, WorkspaceError } from "../errors";
import { loadChildProcess } from "../libraries";
import { type Capture, type CapturedCall, prepareCapture, readCapture } from "./capture";
import type { CompilerCall } from "./compiler-call";
import type { Build } from "./project";

export interface MsbuildResult {
  readonly calls: readonly CompilerCall[];
  readonly errors: readonly string[];
}

/**
 * Runs the installed MSBuild once over the builds, which may write in the projects' `obj` and `bin` folders. Source
 * generators run only inside the compiler, so for them the projects are built.
 */
export function runMsbuild(
  dotnet: Dotnet,
  builds: readonly Build[],
  purpose: "arguments" | "generators",
): MsbuildResult {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "sharpshift-msbuild-"));
  try {
    const capture: Capture =
      purpose === "arguments"
        ? { projects: builds, folder, mode: "design-time" }
        : { projects: builds, folder, mode: "build", properties: { EmitCompilerGeneratedFiles: "true" } };
    const output = spawnDotnet(dotnet, prepareCapture(capture), path.dirname(builds[0].project));
    const { calls, errors } = readCapture(capture, output);
    const said = output.split(/\r?\n/).filter((line) => line.trim() !== "");
    return {
      calls: calls.flatMap((call) => namedAsBuild(call, builds)),
      errors: errors.length > 0 || calls.length > 0 ? errors : said,
    };
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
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

function namedAsBuild(call: CapturedCall, builds: readonly Build[]): CompilerCall[] {
  const made = { Configuration: call.configuration, Platform: call.platform, TargetFramework: call.framework };
  const selectors = (build: Build) => Object.entries(made).filter(([key]) => key in build.properties);
  const [build] = builds
    .filter(
      (one) => one.project === call.project && selectors(one).every(([key, value]) => one.properties[key] === value),
    )
    .sort((left, right) => selectors(right).length - selectors(left).length);
  if (!build || call.arguments.length === 0) return [];
  return [{ ...call, framework: build.frameworkName, configuration: build.configuration }];
}
