// npm run fuzz -- TARGET COUNT [SEED]: checks mutated inputs in a worker, which this thread stops if it hangs or swells.
import fs from "node:fs";
import path from "node:path";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { fuzz, mutatedInputs, type FuzzTarget } from "./target";
import { csharp } from "./targets/csharp";
import { metadata } from "./targets/metadata";
import { msbuild } from "./targets/msbuild";
import { razor } from "./targets/razor";
import { xaml } from "./targets/xaml";

const TARGETS: Record<string, FuzzTarget> = { csharp, metadata, msbuild, razor, xaml };
const MAX_SECONDS_PER_INPUT = 5;
const MAX_MEMORY_MB = 1024;

if (isMainThread) supervise(process.argv.slice(2));
else {
  const { name, seed, count, progress } = workerData;
  parentPort!.postMessage(fuzz(TARGETS[name], { seed, count, onInput: (index) => Atomics.store(progress, 0, index) }));
}

function supervise([name, countText = "100000", seedText = "1"]: string[]): void {
  const [count, seed] = [Number(countText), Number(seedText)];
  if (!Object.hasOwn(TARGETS, name) || !Number.isInteger(count) || !Number.isInteger(seed)) {
    console.error(`usage: npm run fuzz -- ${Object.keys(TARGETS).join("|")} [COUNT] [SEED]`);
    process.exit(2);
  }
  const progress = new Int32Array(new SharedArrayBuffer(4));
  const fail = (reason: unknown) => {
    const file = path.join(".cache", `fuzz-${name}-${seed}-${progress[0]}.bin`);
    fs.writeFileSync(file, mutatedInputs(TARGETS[name], seed)(progress[0]));
    console.error(reason, `\nThe input is saved as ${file}`);
    process.exit(1);
  };
  // The stack is held to the main thread's size, which is the smallest that the parsers meet.
  const resourceLimits = { maxOldGenerationSizeMb: MAX_MEMORY_MB, stackSizeMb: 1 };
  const worker = new Worker(__filename, { workerData: { name, seed, count, progress }, resourceLimits });
  worker.on("error", fail);
  worker.on("message", (rejected) => console.log(`${name}: ${count} inputs, ${rejected} cleanly rejected, no fault`));
  watch(progress, fail);
}

function watch(progress: Int32Array, fail: (reason: string) => void): void {
  let latest = -1;
  let since = process.cpuUsage();
  setInterval(() => {
    const index = Atomics.load(progress, 0);
    if (index !== latest) since = process.cpuUsage();
    latest = index;
    // Processor time, so that a busy machine is not taken for a hang.
    const seconds = process.cpuUsage(since).user / 1e6;
    if (seconds >= MAX_SECONDS_PER_INPUT) fail(`input ${index} ran for over ${MAX_SECONDS_PER_INPUT} s`);
    if (process.memoryUsage.rss() > MAX_MEMORY_MB * 2 ** 20) fail(`input ${index} took over ${MAX_MEMORY_MB} MB`);
  }, 1000).unref();
}
