import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import readline from "node:readline";
import { dotnet, filesIn, type Sdk, SdkError } from "./sdk";

// Tuned for total processor time: few collections, and no threads that spin while they wait.
const RUNTIME_SETTINGS = {
  "System.GC.Concurrent": false,
  "System.GC.Gen0Size": 128 * 1024 * 1024,
  "System.Runtime.TieredPGO": false,
  "System.Threading.ThreadPool.UnfairSemaphoreSpinLimit": 0,
};

export interface Finding {
  path: string;
  line: number;
  column: number;
  code: string;
  isError: boolean;
  message: string;
}

export interface Comparison {
  /**
   * `renumbered`: the same but for the references that directives add for the debugger.
   * `caller-information`: the same but for CallerLineNumber and white space in CallerArgumentExpression.
   */
  assembly: "identical" | "renumbered" | "caller-information" | "different" | "not-built";
  sameCrefs: boolean;
  newFindings: Finding[];
  oldErrors: Finding[];
  /** A source generator whose output varies from run to run. Both versions were given its output for the original. */
  unsteadyGenerator?: string | null;
}

/** A running C# program built on judge/Server.cs. Requests are answered in order. */
export interface RoslynProcess {
  ask<Result>(request: object): Promise<Result>;
  close(): Promise<void>;
}

export function startRoslynProcess(sdk: Sdk, program: string): RoslynProcess {
  const child = spawn("dotnet", ["exec", program, sdk.roslyn]);
  const replies = readline.createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const closed = new Promise<void>((resolve) => child.on("close", () => resolve()));
  let complaints = "";
  const complain = (complaint: unknown) => (complaints += String(complaint));
  child.stderr.on("data", complain);
  child.stdin.on("error", complain);
  child.on("error", complain);
  return {
    async ask<Result>(request: object) {
      child.stdin.write(`${JSON.stringify(request)}\n`);
      const line = await replies.next();
      if (line.done) throw new SdkError(`the compiler stopped: ${complaints.trim()}`);
      const reply: { result: Result; error?: string } = JSON.parse(line.value);
      if (reply.error) throw new SdkError(`the compiler failed: ${reply.error}`);
      return reply.result;
    },
    close() {
      child.stdin.end();
      return closed;
    },
  };
}

/** Compiles C# sources against the SDK's own Roslyn, which takes neither MSBuild nor a package. */
export async function buildRoslynProgram(
  sdk: Sdk,
  sources: string[],
  program: string,
  libraries: readonly string[] = [],
): Promise<void> {
  const roslyn = ["Microsoft.CodeAnalysis.dll", "Microsoft.CodeAnalysis.CSharp.dll"];
  const references = [
    ...filesIn(sdk.referenceAssemblies, ".dll"),
    ...roslyn.map((name) => path.join(sdk.roslyn, name)),
    ...libraries,
  ];
  const lines = [
    "-nologo -nostdlib -optimize -nullable:enable -nowarn:1701,1702",
    `-out:"${program}"`,
    ...references.map((reference) => `-r:"${reference}"`),
    ...sources.map((source) => `"${source}"`),
  ];
  const stem = program.replace(/\.dll$/, "");
  const { runtimeOptions } = JSON.parse(fs.readFileSync(path.join(sdk.roslyn, "csc.runtimeconfig.json"), "utf8"));
  runtimeOptions.configProperties = RUNTIME_SETTINGS;
  fs.mkdirSync(path.dirname(program), { recursive: true });
  fs.writeFileSync(`${stem}.runtimeconfig.json`, JSON.stringify({ runtimeOptions }));
  fs.writeFileSync(`${stem}.rsp`, lines.join("\n"));
  const built = await dotnet(
    ["exec", path.join(sdk.roslyn, "csc.dll"), "-noconfig", `@${stem}.rsp`],
    path.dirname(program),
  );
  if (!built.succeeded) throw new SdkError(`cannot build ${path.basename(program)}: ${built.output.trim()}`);
}

/** Files' contents as the C# side reads them. */
export function encodeFiles(files: Iterable<[string, Uint8Array | string]>): Record<string, string> {
  return Object.fromEntries(Array.from(files, ([file, content]) => [file, Buffer.from(content).toString("base64")]));
}
