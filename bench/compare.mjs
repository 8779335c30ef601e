import { build } from "esbuild";
import { appendFileSync, cpSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { measure, measureSharpshift, repeat, summarize } from "./measure.mjs";
import { generateSolution } from "./solution/generate.mjs";
import { MEASURE_HEADINGS, measureCells, printTable } from "./table.mjs";
import { WorkingCopy } from "./working-copy.mjs";

const SINGLE_FILES_TRIED = 9;
/** Enough to outdate the remembered results of nearly every project, and leave the rest of the cache warm. */
const FILES_FOR_EACH_EDIT = 50;
/** With servers left running, part of the peer's work and memory would lie outside its process tree. */
const DOTNET_ENVIRONMENT = { MSBUILDDISABLENODEREUSE: "1", DOTNET_CLI_TELEMETRY_OPTOUT: "1", DOTNET_NOLOGO: "1" };

/** sharpshift, `dotnet format` and the floor, on the same migration of a copy of `folder` or of a generated solution. */
export async function compare(scratch, { folder, lines, runs, peerRuns, placement, solution, restore }) {
  const root = join(scratch, "solution");
  if (folder) cpSync(folder, root, { recursive: true, verbatimSymlinks: true });
  else generateSolution(root, { lines });
  const copy = new WorkingCopy(root);
  const side = placement ?? copy.otherPlacement;
  copy.askForStyle(side);
  const target = solution ?? soleSolutionOf(root);
  const dotnet = (...args) => measure("dotnet", args, { cwd: root, env: DOTNET_ENVIRONMENT });
  if (restore) await dotnet("restore", target);
  console.log(`${copy.originals.size} files, ${copy.lineCount} lines; usings-${side} and file-scoped on ${target}`);

  const transforms = ["-t", `usings-${side}`, "-t", "file-scoped"];
  const cached = [...transforms, "--cache-dir", join(scratch, "cache")];
  const cold = await migrate(copy, runs, () =>
    measureSharpshift([target, ...transforms, "--no-cache", "--write"], root),
  );
  const fillCache = () => measureSharpshift([target, ...cached, "--quiet"], root);
  const migrateWarm = (editedSince) =>
    migrate(copy, runs, async () => {
      await fillCache();
      for (const path of editedSince) appendFileSync(path, "\n");
      return measureSharpshift([target, ...cached, "--write"], root);
    });
  const warm = await migrateWarm([]);
  const edited = await migrateWarm(cold.done.changed.filter((_, index) => index % FILES_FOR_EACH_EDIT === 0));
  await fillCache();
  const { oneFile, node } = await measureSingleFiles(copy, cold.done.changed, cached);
  const floor = await measureFloor(scratch, copy, runs);
  const ours = { cold, warm, edited, floor, oneFile, node };
  console.log(`sharpshift said: ${cold.lastLine}`);
  printResults(ours);
  if (peerRuns === 0) return;

  console.log("Now `dotnet format`, which takes minutes.");
  const peerArguments = ["format", "style", target, "--no-restore", "--diagnostics", "IDE0065", "IDE0161"];
  printResults({ ...ours, peer: await migrate(copy, peerRuns, () => dotnet(...peerArguments)) });
}

function soleSolutionOf(root) {
  const named = (pattern) => readdirSync(root).filter((name) => pattern.test(name));
  const candidates = [named(/\.slnx?$/), named(/\.csproj$/)].find((names) => names.length > 0) ?? [];
  if (candidates.length === 1) return candidates[0];
  throw new Error(`the folder has ${candidates.length} solutions or projects at its top; name one with --solution`);
}

async function migrate(copy, runs, runOnce) {
  let done;
  const samples = await repeat(runs, async () => {
    const sample = await runOnce();
    done = copy.reset();
    if (done.moved === 0) throw new Error(`a run moved no directive, so its time means nothing: ${sample.lastLine}`);
    return sample;
  });
  return { ...summarize(samples), done, lastLine: samples[0].lastLine };
}

/** Files spread evenly over the solution, each edited just before its run, as in a pre-commit hook. */
async function measureSingleFiles(copy, paths, args) {
  const bareStarts = [];
  const samples = await repeat(SINGLE_FILES_TRIED, async (run) => {
    // Taken in turns, so that a machine whose speed drifts affects both alike.
    bareStarts.push(await measure(process.execPath, ["-e", "0"]));
    const path = paths[Math.floor(((run + 0.5) / SINGLE_FILES_TRIED) * paths.length)];
    appendFileSync(path, "\n");
    return measureSharpshift([path, ...args, "--write"], copy.folder);
  });
  const done = copy.reset();
  if (done.moved + done.converted === 0) throw new Error("the runs on single files changed nothing");
  return { oneFile: { ...summarize(samples), done }, node: summarize(bareStarts) };
}

async function measureFloor(scratch, copy, runs) {
  const [outfile, list] = [join(scratch, "floor.cjs"), join(scratch, "sources.json")];
  const entryPoints = [fileURLToPath(new URL("floor.ts", import.meta.url))];
  await build({ entryPoints, outfile, bundle: true, platform: "node" });
  writeFileSync(list, JSON.stringify([...copy.originals.keys()]));
  return summarize(await repeat(runs, () => measure(process.execPath, [outfile, list])));
}

function printResults({ peer, cold, warm, edited, floor, oneFile, node }) {
  const rows = [
    ["`dotnet format`", peer],
    ["sharpshift, no cache", cold],
    ["sharpshift, warm cache", warm],
    [`The same, every ${FILES_FOR_EACH_EDIT}th file edited`, edited],
    ["Floor: read and tokenize", floor],
    ["sharpshift, one file, warm", oneFile],
    ["`node -e 0`", node],
  ].filter(([, result]) => result);
  const cellsOf = ([name, result]) => [
    name,
    ...measureCells(result),
    result.done?.moved ?? "",
    result.done?.converted ?? "",
  ];
  printTable(["Process", ...MEASURE_HEADINGS, "Moved", "Converted"], rows.map(cellsOf));
  const ratio = (a, b) => (a / b).toFixed(1);
  console.log(`One file takes ${ratio(oneFile.seconds, node.seconds)} times \`node -e 0\`.`);
  if (!peer) return;
  const [withNone, withWarm, afterEdits] = [cold, warm, edited].map(({ seconds }) => ratio(peer.seconds, seconds));
  console.log(
    `${withNone} times as fast as the peer with no cache, ${withWarm} with a warm one, ${afterEdits} after edits.`,
  );
  const memory = Math.max(cold.megabytes, warm.megabytes, edited.megabytes);
  if (memory > 0) console.log(`Peak memory is ${Math.round((100 * memory) / peer.megabytes)}% of the peer's.`);
}
