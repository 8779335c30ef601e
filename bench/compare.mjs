import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { CLI, dotnet, measure, measureSharpshift, repeat, summarize } from "./measure.mjs";
import { generateSolution } from "./solution/generate.mjs";
import { MEASURE_HEADINGS, measureCells, printTable } from "./table.mjs";
import { WorkingCopy } from "./working-copy.mjs";

const SINGLE_FILES_TRIED = 9;
const FILES_FOR_EACH_EDIT = 50;

/** sharpshift, `dotnet format` and the floor, on the same migration of a copy of `folder` or of a generated solution. */
export async function compare(scratch, { folder, lines, runs, peerRuns, placement, solution, restore }) {
  const root = join(scratch, "solution");
  // The copy gets a commit, which must not reach the repository that a `.git` file points to.
  const filter = (path) => basename(path) !== ".git";
  if (folder) cpSync(folder, root, { recursive: true, verbatimSymlinks: true, filter });
  else generateSolution(root, { lines });
  const copy = new WorkingCopy(root);
  const side = placement ?? copy.otherPlacement;
  copy.askForStyle(side);
  const target = solution ?? soleSolutionOf(root);
  if (restore) await dotnet(root, "restore", target);
  commitAll(root);
  console.log(`${copy.originals.size} files, ${copy.lineCount} lines; usings-${side} and file-scoped on ${target}`);

  const transforms = ["-t", `usings-${side}`, "-t", "file-scoped"];
  const cached = [...transforms, "--cache-dir", join(scratch, "cache")];
  const cold = await migrate(copy, runs, () =>
    measureSharpshift([target, ...transforms, "--no-cache", "--write"], root),
  );
  const fillCache = () => measureSharpshift([target, ...cached, "--quiet"], root);
  const warm = await migrate(copy, runs, async () => {
    await fillCache();
    return measureSharpshift([target, ...cached, "--write"], root);
  });
  await fillCache();
  const clone = await cloneOf(copy, join(scratch, "clone"), restore && target);
  const edited = await migrate(clone, runs, () => {
    const carried = join(scratch, "carried");
    rmSync(carried, { recursive: true, force: true });
    cpSync(join(scratch, "cache"), carried, { recursive: true });
    return measureSharpshift([target, ...transforms, "--cache-dir", carried, "--write"], clone.folder);
  });
  const { oneFile, node } = await measureSingleFiles(copy, cold.done.changed, cached);
  const floor = await measureFloor(scratch, copy, runs);
  const verify = await measureVerify(copy, runs, [target, ...transforms]);
  const removal = await removeUnused(copy, runs, () =>
    measureSharpshift([target, "-t", "remove-unused-usings", "--no-cache", "--write"], root),
  );
  const ours = { cold, warm, edited, floor, oneFile, node, verify, removal };
  console.log(`sharpshift said: ${cold.lastLine}`);
  printResults(ours);
  if (peerRuns === 0) return;

  console.log("Now `dotnet format`, which takes minutes.");
  const format = (...rules) => dotnet(root, "format", "style", target, "--no-restore", "--diagnostics", ...rules);
  const peer = await migrate(copy, peerRuns, () => format("IDE0065", "IDE0161"));
  printResults({ ...ours, peer });
  appendFileSync(join(root, ".editorconfig"), "dotnet_diagnostic.IDE0005.severity = warning\n");
  const peerRemoval = await removeUnused(copy, peerRuns, () => format("IDE0005"));
  printResults({ ...ours, peer, peerRemoval });
}

function commitAll(folder) {
  const git = (...args) => execFileSync("git", args, { cwd: folder, stdio: "ignore" });
  git("init");
  git("add", "--", ".", ":(exclude,glob)**/obj/**");
  git(
    "-c",
    "user.name=bench",
    "-c",
    "user.email=bench@example.com",
    "commit",
    "--allow-empty",
    "--no-verify",
    "-m",
    "Before",
  );
}

/** The same files at another path, as on a CI machine, with a method body edited in some. */
async function cloneOf(copy, folder, toRestore) {
  cpSync(copy.folder, folder, { recursive: true, verbatimSymlinks: true });
  if (toRestore) await dotnet(folder, "restore", toRestore);
  const statement = /^(\s+)return /m;
  const editable = [...new WorkingCopy(folder).originals].filter(([, bytes]) => statement.test(bytes.toString()));
  const step = Math.max(1, Math.floor((editable.length * FILES_FOR_EACH_EDIT) / copy.originals.size));
  for (const [path, bytes] of editable.filter((_, index) => index % step === 0))
    writeFileSync(path, bytes.toString("latin1").replace(statement, "$1_ = 0; return "), "latin1");
  return new WorkingCopy(folder);
}

async function measureVerify(copy, runs, migration) {
  await measureSharpshift([...migration, "--no-cache", "--write"], copy.folder);
  const args = [CLI, "verify", "--against", "HEAD", "--no-cache"];
  const samples = await repeat(runs, () => measure(process.execPath, args, { cwd: copy.folder }));
  copy.reset();
  return summarize(samples);
}

async function removeUnused(copy, runs, runOnce) {
  let done;
  const samples = await repeat(runs, async () => {
    const sample = await runOnce();
    done = copy.reset();
    return sample;
  });
  return { ...summarize(samples), done };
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

function printResults({ peer, cold, warm, edited, floor, oneFile, node, verify, removal, peerRemoval }) {
  const rows = [
    ["`dotnet format`", peer],
    ["sharpshift, no cache", cold],
    ["sharpshift, warm cache", warm],
    [`Another clone, every ${FILES_FOR_EACH_EDIT}th file edited`, edited],
    ["`verify` of the migration, no cache", verify],
    ["`dotnet format`, IDE0005", peerRemoval],
    ["`remove-unused-usings`, no cache", removal],
    ["Floor: read and tokenize", floor],
    ["sharpshift, one file, warm", oneFile],
    ["`node -e 0`", node],
  ].filter(([, result]) => result);
  const cellsOf = ([name, result]) => [
    name,
    ...measureCells(result),
    result.done?.changed.length ?? "",
    result.done?.moved ?? "",
    result.done?.converted ?? "",
  ];
  printTable(["Process", ...MEASURE_HEADINGS, "Changed", "Moved", "Converted"], rows.map(cellsOf));
  const ratio = (a, b) => (a / b).toFixed(1);
  console.log(`One file takes ${ratio(oneFile.seconds, node.seconds)} times \`node -e 0\`.`);
  console.log(`\`verify\` takes ${ratio(verify.seconds, cold.seconds)} times as long as the migration.`);
  if (peerRemoval)
    console.log(`Removal is ${ratio(peerRemoval.seconds, removal.seconds)} times as fast as the peer's.`);
  if (!peer) return;
  const [withNone, withWarm, afterEdits] = [cold, warm, edited].map(({ seconds }) => ratio(peer.seconds, seconds));
  console.log(
    `${withNone} times as fast as the peer with no cache, ${withWarm} with a warm one, ${afterEdits} in another clone.`,
  );
  const memory = Math.max(cold.megabytes, warm.megabytes, edited.megabytes);
  if (memory > 0) console.log(`Peak memory is ${Math.round((100 * memory) / peer.megabytes)}% of the peer's.`);
}
