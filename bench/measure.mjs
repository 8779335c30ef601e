import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const SAMPLE_INTERVAL_MS = 50;
const KEPT_ERROR_CHARACTERS = 4000;
/** These slow the start of every Node process, which would flatter the ratio to `node -e 0`. */
const PLAIN_NODE = { NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };
/** With servers left running, part of the peer's work and memory would lie outside its process tree. */
const DOTNET_ENVIRONMENT = { MSBUILDDISABLENODEREUSE: "1", DOTNET_CLI_TELEMETRY_OPTOUT: "1", DOTNET_NOLOGO: "1" };
export const CLI = fileURLToPath(new URL("../bin/sharpshift.js", import.meta.url));

/** Exit code 1 is a refusal, which real solutions have. */
export function measureSharpshift(args, cwd) {
  return measure(process.execPath, [CLI, ...args], { cwd, exitCodes: [0, 1] });
}

export function dotnet(cwd, ...args) {
  return measure("dotnet", args, { cwd, env: DOTNET_ENVIRONMENT });
}

/** One whole process: its wall time, and on Linux the peak resident memory of it and its descendants. */
export async function measure(command, args, { cwd, env, exitCodes = [0] } = {}) {
  const start = performance.now();
  const child = spawn(command, args, {
    cwd,
    env: { ...process.env, ...PLAIN_NODE, ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  let output = "";
  let kilobytes = 0;
  const parents = new Map();
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => (output = (output + chunk).slice(-KEPT_ERROR_CHARACTERS)));
  }
  const sampler = setInterval(
    () => (kilobytes = Math.max(kilobytes, treeKilobytes(child.pid, parents))),
    SAMPLE_INTERVAL_MS,
  );
  const [code] = await once(child, "close").finally(() => clearInterval(sampler));
  const seconds = (performance.now() - start) / 1000;
  if (!exitCodes.includes(code)) throw new Error(`${command} ${args.join(" ")} ended with ${code}:\n${output}`);
  return { seconds, megabytes: kilobytes / 1024, lastLine: output.trimEnd().split("\n").at(-1) };
}

export async function repeat(runs, runOnce) {
  const samples = [];
  for (let run = 0; run < runs; run++) samples.push(await runOnce(run));
  return samples;
}

export function summarize(samples) {
  const seconds = samples.map((sample) => sample.seconds);
  const megabytes = median(samples.map((sample) => sample.megabytes));
  return {
    runs: samples.length,
    seconds: median(seconds),
    least: Math.min(...seconds),
    most: Math.max(...seconds),
    megabytes,
  };
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The kernel's high-water mark of each process catches a peak between two samples. */
function treeKilobytes(root, parents) {
  const statuses = processTree(root, parents).map((pid) => readOrEmpty(`/proc/${pid}/status`));
  const field = (pattern) => statuses.map((status) => Number(pattern.exec(status)?.[1] ?? 0));
  return Math.max(
    field(/VmRSS:\s*(\d+)/).reduce((sum, size) => sum + size),
    ...field(/VmHWM:\s*(\d+)/),
  );
}

/** `parents` remembers the processes seen so far, to keep the sampling cheap. */
function processTree(root, parents) {
  const pids = (unlessGone(() => readdirSync("/proc")) ?? []).map(Number).filter(Number.isInteger);
  for (const pid of pids) {
    if (!parents.has(pid)) parents.set(pid, Number(/PPid:\s*(\d+)/.exec(readOrEmpty(`/proc/${pid}/status`))?.[1]));
  }
  const descends = (pid) => pid === root || (parents.has(pid) && descends(parents.get(pid)));
  return pids.filter(descends);
}

function readOrEmpty(path) {
  return unlessGone(() => readFileSync(path, "latin1")) ?? "";
}

/** A process may end while it is looked at, and only Linux has /proc. */
function unlessGone(read) {
  try {
    return read();
  } catch (error) {
    if (error.code === "ENOENT" || error.code === "ESRCH") return undefined;
    throw error;
  }
}
