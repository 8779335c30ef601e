import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { dotnet, filesIn } from "../../../src/run/compile/sdk";
import { type Oracle, REPOSITORY } from "../../oracle/oracle";
import { Memo } from "../memo";
import { generateProgram, type Program } from "./program";

const GENERATOR = path.join(REPOSITORY, "test", "differential", "generator");

/** The first `count` programs from a seed on. Pruning is slow, so they are kept until the generator changes. */
export async function* programs(firstSeed: number, count: number, oracle: Oracle): AsyncGenerator<Program> {
  const support = await supportAssembly(oracle);
  const known = new Memo(`programs-${digestOf(filesIn(GENERATOR, ".ts"))}`);
  for (let seed = firstSeed, made = 0; made < count; seed++) {
    const program = await known.get(String(seed), async () => (await generateProgram(seed, oracle, support)) ?? null);
    if (!program) continue;
    made++;
    yield program;
  }
}

/** Support.cs as a DLL, which both the compiler and our metadata reader are given. */
export async function supportAssembly({ sdk }: Oracle): Promise<string> {
  const source = path.join(GENERATOR, "Support.cs");
  const assembly = path.join(REPOSITORY, ".cache", "differential", digestOf([source]), "Support.dll");
  if (fs.existsSync(assembly)) return assembly;
  fs.mkdirSync(path.dirname(assembly), { recursive: true });
  const runtime = path.join(sdk.referenceAssemblies, "System.Runtime.dll");
  const flags = ["-noconfig", "-target:library", `-r:${runtime}`, `-out:${assembly}`];
  const built = await dotnet(["exec", path.join(sdk.roslyn, "csc.dll"), ...flags, source], REPOSITORY);
  if (!built.succeeded) throw new Error(built.output);
  return assembly;
}

function digestOf(files: string[]): string {
  return files
    .reduce((sum, file) => sum.update(fs.readFileSync(file)), createHash("sha256"))
    .digest("hex")
    .slice(0, 16);
}
