import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { WorkspaceOptions } from "../../src/workspace/options";
import { Workspace } from "../../src/workspace/workspace";

export type Tree = Record<string, string | Uint8Array>;

const roots: string[] = [];
afterAll(() => roots.forEach((root) => fs.rmSync(root, { recursive: true, force: true })));

/** Files in a temporary folder, which is also the only place where a workspace on it looks for .NET. */
export class Checkout {
  readonly root = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), "workspace-")));

  constructor(tree: Tree) {
    roots.push(this.root);
    this.write(tree);
  }

  write(tree: Tree): void {
    for (const [name, content] of Object.entries(tree)) {
      fs.mkdirSync(path.dirname(this.at(name)), { recursive: true });
      fs.writeFileSync(this.at(name), content);
    }
  }

  at(name: string): string {
    return path.join(this.root, name);
  }

  names(files: readonly string[]): string[] {
    return files.map((file) => path.relative(this.root, file).replaceAll(path.sep, "/"));
  }

  workspace(options: WorkspaceOptions = {}): Workspace {
    const environment = { DOTNET_ROOT: this.at(".dotnet"), NUGET_PACKAGES: this.at(".nuget"), ...options.environment };
    return new Workspace({ cwd: this.root, ...options, environment });
  }

  git(...args: string[]): string {
    const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
    return execFileSync("git", [...identity, ...args], { cwd: this.root, encoding: "utf8", stdio: "pipe" });
  }

  commit(): void {
    this.git("add", "--all");
    this.git("commit", "--quiet", "--message", "A change");
  }
}

/** An SDK-style project file. The content starts on line 3. */
export function project(content = "", frameworks = "net10.0", sdk = "Microsoft.NET.Sdk"): string {
  const name = frameworks.includes(";") ? "TargetFrameworks" : "TargetFramework";
  return `<Project Sdk="${sdk}">\n${properties(`<${name}>${frameworks}</${name}>`)}\n${content}\n</Project>`;
}

export const properties = (content: string): string => `<PropertyGroup>${content}</PropertyGroup>`;
export const items = (content: string): string => `<ItemGroup>${content}</ItemGroup>`;

/** The Debug inputs of `App/A.cs`, in a project with that content. */
export function inputsOf(content: string, tree: Tree = {}, options: WorkspaceOptions = {}) {
  const checkout = new Checkout({ "App/App.csproj": project(content), "App/A.cs": "", ...tree });
  const [inputs] = checkout.workspace(options).compilationsFor("App/A.cs");
  return { ...inputs, checkout };
}

/** An assets file for net10.0, with each package's entry by `Name/version`. */
export function assets(packages: Record<string, object>, framework: object = {}): string {
  const entries = Object.entries(packages);
  return JSON.stringify({
    version: 3,
    targets: { "net10.0": Object.fromEntries(entries.map(([id, one]) => [id, { type: "package", ...one }])) },
    libraries: Object.fromEntries(entries.map(([id]) => [id, { path: id.toLowerCase() }])),
    project: { frameworks: { "net10.0": { targetAlias: "net10.0", ...framework } } },
  });
}
