import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export const BIN = path.join(__dirname, "..", "..", "bin", "sharpshift.js");

export const PROJECT = `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
</Project>
`;

export type Files = Record<string, string | Uint8Array>;

const scratch = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), "sharpshift-test-")));
afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

export const ENVIRONMENT = {
  ...process.env,
  // Node would read the certificates at each start, which takes longer than a run.
  NODE_EXTRA_CA_CERTS: undefined,
  NO_COLOR: undefined,
  FORCE_COLOR: undefined,
  XDG_CACHE_HOME: path.join(scratch, "cache"),
  LOCALAPPDATA: path.join(scratch, "cache"),
};

/** A temporary folder with some files, in which the built command runs. */
export function sandbox(files: Files) {
  const root = fs.mkdtempSync(path.join(scratch, "case-"));
  const pathOf = (name: string) => path.join(root, name);

  function write(name: string, content: string | Uint8Array): void {
    fs.mkdirSync(path.dirname(pathOf(name)), { recursive: true });
    fs.writeFileSync(pathOf(name), content);
  }

  function spawn(program: string, args: string[], options: SpawnSyncOptions = {}) {
    const run = spawnSync(program, args, { cwd: root, ...options, env: { ...ENVIRONMENT, ...options.env } });
    const bytes = run.stdout as Buffer;
    return { status: run.status, signal: run.signal, stdout: String(bytes), stderr: String(run.stderr), bytes };
  }

  const runWith = (options: SpawnSyncOptions, ...args: string[]) => spawn(process.execPath, [BIN, ...args], options);

  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    root,
    pathOf,
    write,
    spawn,
    runWith,
    read: (name: string) => fs.readFileSync(pathOf(name), "utf8"),
    run: (...args: string[]) => runWith({}, ...args),
    /** The JSON report, with the exit code as `status`. */
    json(...args: string[]) {
      const { stdout, stderr, status } = runWith({}, ...args, "--format", "json");
      if (stdout === "") throw new Error(`no report: ${stderr}`);
      return { ...JSON.parse(stdout), status };
    },
    git(...args: string[]): string {
      const settings = ["user.name=Test", "user.email=test@example.com", "core.autocrlf=false", "commit.gpgsign=false"];
      const { status, stdout, stderr } = spawn("git", [...settings.flatMap((setting) => ["-c", setting]), ...args]);
      if (status !== 0) throw new Error(status === null ? "this test needs git" : stderr);
      return stdout;
    },
    /** Every file outside `.git`, with one character for each byte. */
    tree(): Record<string, string> {
      const names = fs.readdirSync(root, { recursive: true, encoding: "utf8" }).sort();
      const plain = names.filter((name) => !/^\.git[\\/]/.test(name) && fs.lstatSync(pathOf(name)).isFile());
      return Object.fromEntries(
        plain.map((name) => [name.replaceAll("\\", "/"), fs.readFileSync(pathOf(name), "latin1")]),
      );
    },
  };
}
