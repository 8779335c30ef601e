import { build } from "esbuild";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { dotnet, measureSharpshift, repeat, summarize } from "./measure.mjs";
import { generateSolution, SOLUTION_FILE } from "./solution/generate.mjs";
import { MEASURE_HEADINGS, measureCells, printTable } from "./table.mjs";
import { sourcePaths } from "./working-copy.mjs";

/** The root of every namespace, so that each file changes. Roslyn's `Renamer` can only replace one identifier. */
const [OLD_ROOT, NEW_ROOT] = ["Contoso", "Fabrikam"];
/** Not the company in a file's header. */
const OLD_NAMES = new RegExp(`${OLD_ROOT}(?=\\.\\w)`, "g");
const RENAME = ["rename", OLD_ROOT, NEW_ROOT, "--no-cache", "--write"];
const FACTOR = 10;
const PEER_LIBRARIES = ["Workspaces", "Workspaces.MSBuild"].map((name) => `Microsoft.CodeAnalysis.${name}.dll`);

/** sharpshift and Roslyn's `Renamer`, on the same rename of a generated solution. */
export async function compareRename(scratch, { lines, runs, peerRuns }) {
  const [original, root] = [join(scratch, "original"), join(scratch, "solution")];
  const size = generateSolution(root, { lines });
  await dotnet(root, "restore", SOLUTION_FILE);
  cpSync(root, original, { recursive: true });
  console.log(`${size.projects} projects, ${size.files} files, ${size.lines} lines; ${OLD_ROOT} to ${NEW_ROOT}`);
  const renameAfresh = (count, rename) =>
    repeat(count, () => {
      rmSync(root, { recursive: true });
      cpSync(original, root, { recursive: true });
      return measureRename(root, rename);
    });

  const ours = summarize(await renameAfresh(runs, () => measureSharpshift(RENAME, root)));
  const peer = await buildPeer(scratch);
  const samples = await renameAfresh(peerRuns, () => dotnet(root, ...peer, SOLUTION_FILE, OLD_ROOT, NEW_ROOT));
  const whole = summarize(samples);
  const call = summarize(samples.map(({ lastLine }) => ({ seconds: Number(lastLine) / 1000, megabytes: 0 })));
  printTable(
    ["Process", ...MEASURE_HEADINGS],
    [
      ["Roslyn: load, rename, write", ...measureCells(whole)],
      ["Of that, `Renamer` alone", ...measureCells(call)],
      ["sharpshift, no cache", ...measureCells(ours)],
    ],
  );
  const [toWhole, toCall] = [whole, call].map(({ seconds }) => (seconds / ours.seconds).toFixed(1));
  console.log(`${toWhole} times as fast as Roslyn's whole process, and ${toCall} times as \`Renamer\` alone.`);
}

/** The same rename on a generated solution and on one ten times its size. */
export async function scaleRename(scratch, { lines, runs }) {
  const root = join(scratch, "solution");
  const results = [];
  for (const wanted of [lines / FACTOR, lines]) {
    let size;
    const samples = await repeat(runs, () => {
      rmSync(root, { recursive: true, force: true });
      size = generateSolution(root, { lines: wanted });
      return measureRename(root, () => measureSharpshift(RENAME, root));
    });
    results.push({ ...size, ...summarize(samples) });
  }
  const rows = results.map((result) => [result.lines, result.files, result.projects, ...measureCells(result)]);
  printTable(["Lines", "Files", "Projects", ...MEASURE_HEADINGS], rows);
  const growth = (key) => (results[1][key] / results[0][key]).toFixed(1);
  console.log(`${growth("lines")} times the lines take ${growth("seconds")} times as long.`);
}

/** A run that left files out would look fast, so each source must come out with just its root replaced. */
async function measureRename(root, rename) {
  const wanted = sourcePaths(root).map((path) => [path, readFileSync(path, "utf8").replace(OLD_NAMES, NEW_ROOT)]);
  const sample = await rename();
  const wrong = wanted.filter(([path, text]) => readFileSync(path, "utf8") !== text);
  if (wrong.length > 0)
    throw new Error(`${wrong.length} files are not renamed, such as ${wrong[0][0]}: ${sample.lastLine}`);
  return sample;
}

/** Gives the arguments of `dotnet` that run RoslynRename.cs, on the assemblies and runtime settings of `dotnet format`. */
async function buildPeer(scratch) {
  const here = (name) => fileURLToPath(new URL(name, import.meta.url));
  const outfile = join(scratch, "compile.mjs");
  const stdin = {
    contents: 'export * from "./sdk"; export * from "./roslyn-process";',
    resolveDir: here("../src/run/compile"),
  };
  await build({ stdin, outfile, bundle: true, platform: "node", format: "esm" });
  const { findSdk, buildRoslynProgram } = await import(pathToFileURL(outfile).href);
  const sdk = await findSdk(scratch);
  const folder = join(sdk.roslyn, "..", "..", "DotnetTools", "dotnet-format");
  const program = join(scratch, "peer", "RoslynRename.dll");
  const libraries = PEER_LIBRARIES.map((name) => join(folder, name));
  await buildRoslynProgram(sdk, [here("RoslynRename.cs")], program, libraries);
  return ["exec", "--runtimeconfig", join(folder, "dotnet-format.runtimeconfig.json"), program, folder];
}
