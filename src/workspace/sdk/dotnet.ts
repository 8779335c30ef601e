import os from "node:os";
import path from "node:path";
import { once, splitList } from "../../collections";
import type { Environment } from "./environment";
import type { Files } from "../disk/files";

import { childOf } from "../disk/paths";
import { compareVersionTexts } from "./versions";

/** What is installed on this machine, found without running anything. */
export class Dotnet {
  /** The folder of the installation that has an SDK. Where `DOTNET_ROOT` is set, no other place is tried. */
  readonly root = once(() => this.candidateRoots().find((root) => this.files.findFolder(childOf(root, "sdk"))));

  constructor(
    private readonly files: Files,
    readonly environment: Environment,
  ) {}

  get executable(): string {
    const root = this.root();
    return (root && this.files.findFile(childOf(root, EXECUTABLE))) ?? EXECUTABLE;
  }

  /** NuGet's global packages folder. */
  get packageFolder(): string {
    return path.resolve(this.environment.get("NUGET_PACKAGES") || path.join(this.home, ".nuget", "packages"));
  }

  sdkVersion(): string | undefined {
    const root = this.root();
    return root && this.versionsIn(childOf(root, "sdk")).at(-1);
  }

  findPackage(name: string, version: string, otherFolder?: string): string | undefined {
    return [this.packageFolder, ...(otherFolder ? [otherFolder] : [])]
      .map((folder) => this.files.findFolder(path.join(folder, name.toLowerCase(), version.toLowerCase())))
      .find(Boolean);
  }

  /** The names of a folder's version folders, oldest first. */
  versionsIn(folder: string): string[] {
    const entries = this.files.list(folder).filter((entry) => entry.isDirectory && /^\d/.test(entry.name));
    return entries.map((entry) => entry.name).sort(compareVersionTexts);
  }

  get home(): string {
    return this.environment.get("USERPROFILE") || this.environment.get("HOME") || os.homedir();
  }

  private candidateRoots(): string[] {
    const [DOTNET_ROOT, ProgramFiles] = ["DOTNET_ROOT", "ProgramFiles"].map((name) => this.environment.get(name));
    if (DOTNET_ROOT) return [path.resolve(DOTNET_ROOT)];
    // Resolving a path that does not exist is cheaper than listing each folder of PATH.
    const onPath = splitList(this.environment.get("PATH"), path.delimiter).map((folder) =>
      path.dirname(this.files.realPath(path.resolve(folder, EXECUTABLE))),
    );
    const usual = ProgramFiles ? [path.join(ProgramFiles, "dotnet")] : USUAL_ROOTS;
    return [...onPath, ...usual, path.join(this.home, ".dotnet")].filter((root) => path.basename(root) !== "bin");
  }
}

const EXECUTABLE = process.platform === "win32" ? "dotnet.exe" : "dotnet";
const USUAL_ROOTS = ["/usr/share/dotnet", "/usr/lib/dotnet", "/usr/lib64/dotnet", "/usr/local/share/dotnet"];
