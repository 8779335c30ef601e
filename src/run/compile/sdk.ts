import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const MAX_OUTPUT_BYTES = 256 * 1024 * 1024;
const OLDEST_SDK_MAJOR = 8;

/** The SDK is missing or cannot do what was asked; the message is for the user. */
export class SdkError extends Error {}

export interface Sdk {
  major: number;
  /** The folder of csc.dll and the Roslyn assemblies. */
  roslyn: string;
  /** The folder of the reference assemblies that came with this SDK. */
  referenceAssemblies: string;
}

/** The SDK that `dotnet` chooses in a folder, which honours global.json. */
export async function findSdk(folder: string): Promise<Sdk> {
  const chosen = await dotnet(["--version"], folder);
  if (!chosen.succeeded) throw new SdkError(`no usable .NET SDK: ${chosen.output.trim().split("\n")[0]}`);
  const version = chosen.output.trim();
  const major = Number.parseInt(version, 10);
  if (!(major >= OLDEST_SDK_MAJOR))
    throw new SdkError(`.NET SDK ${OLDEST_SDK_MAJOR} or later is needed, not ${version}`);
  const listed = (await dotnet(["--list-sdks"], folder)).output.split(/\r?\n/);
  const sdks = listed.find((line) => line.startsWith(`${version} [`))?.slice(version.length + 2, -1);
  if (!sdks) throw new SdkError(`cannot find the folder of .NET SDK ${version}`);
  const packs = path.join(sdks, "..", "packs", "Microsoft.NETCore.App.Ref");
  const pack = fs.existsSync(packs) && fs.readdirSync(packs).findLast((name) => name.startsWith(`${major}.`));
  if (!pack) throw new SdkError(`.NET SDK ${version} has no reference assemblies in ${packs}`);
  return {
    major,
    roslyn: path.join(sdks, version, "Roslyn", "bincore"),
    referenceAssemblies: path.join(packs, pack, "ref", `net${major}.0`),
  };
}

export function dotnet(args: string[], cwd: string): Promise<{ succeeded: boolean; output: string }> {
  const env = { ...process.env, DOTNET_NOLOGO: "1", DOTNET_CLI_UI_LANGUAGE: "en" };
  return new Promise((resolve) => {
    execFile("dotnet", args, { cwd, env, maxBuffer: MAX_OUTPUT_BYTES }, (error, stdout, stderr) => {
      const output = error?.code === "ENOENT" ? "`dotnet` is not on the path" : stdout + (error ? stderr : "");
      resolve({ succeeded: !error, output });
    });
  });
}

export function filesIn(folder: string, extension: string): string[] {
  return fs
    .readdirSync(folder)
    .filter((name) => name.endsWith(extension))
    .map((name) => path.join(folder, name));
}
