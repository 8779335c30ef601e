import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

/** The newest installed SDK. */
export function sdkFolder(): string {
  const listed = execFileSync("dotnet", ["--list-sdks"], { encoding: "utf8" }).trim().split("\n").at(-1) ?? "";
  const [, version, root] = /^(\S+) \[(.*)\]/.exec(listed) ?? [];
  return path.join(root, version);
}

/** The DLLs of the newest installed reference pack of a framework. */
export function packAssemblies(framework: string): string[] {
  const newestIn = (folder: string) => {
    const names = fs.readdirSync(folder).sort((left, right) => left.localeCompare(right, "en", { numeric: true }));
    return path.join(folder, names[names.length - 1]);
  };
  const folder = newestIn(path.join(newestIn(path.join(sdkFolder(), "../../packs", `${framework}.Ref`)), "ref"));
  return fs.readdirSync(folder).flatMap((name) => (name.endsWith(".dll") ? [path.join(folder, name)] : []));
}

/** Runs `csc` or `vbc` against the framework. */
export function compileLibrary(compiler: "csc" | "vbc", output: string, args: string[]): string {
  const references = packAssemblies("Microsoft.NETCore.App").map((dll) => `-reference:${dll}`);
  const program = path.join(sdkFolder(), "Roslyn/bincore", `${compiler}.dll`);
  const flags = ["-nologo", "-noconfig", "-nostdlib", "-deterministic", "-target:library", `-out:${output}`];
  const { status, stdout } = spawnSync("dotnet", [program, ...flags, ...references, ...args], { encoding: "utf8" });
  if (status !== 0) throw new Error(`${compiler} failed:\n${stdout}`);
  return output;
}
