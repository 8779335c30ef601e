import path from "node:path";
import { sandbox } from "../support/cli";

const BENCH = path.join(__dirname, "..", "..", "bench", "run.mjs");

test("the benchmark migrates a copy of a generated solution, and counts what was done to it", () => {
  const box = sandbox({});
  const bench = (...args) => box.spawn(process.execPath, [BENCH, ...args]);
  expect(bench("generate", "solution", "--lines", "1").stdout).toMatch(/^1 projects, 140 files/);
  const before = box.tree();
  const { stdout, stderr } = bench("solution", "--runs", "1", "--peer-runs", "0");
  expect(stderr).toBe("");
  expect(stdout).toMatch(/^\| sharpshift, no cache .*\| 140 +\| 140 +\|$/m);
  expect(box.tree()).toEqual(before);
}, 300_000);
