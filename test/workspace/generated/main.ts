// Compares the static loader with MSBuild on generated projects: --seed FIRST --count N [--keep FOLDER] [--verbose]
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { batchesOf } from "../../../src/collections";
import { compareGenerated } from "./compare";

/** MSBuild keeps every project in memory until it ends. */
const PROJECTS_PER_PROCESS = 250;

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: {
      seed: { type: "string", default: "0" },
      count: { type: "string", default: "100" },
      keep: { type: "string" },
      verbose: { type: "boolean" },
    },
  });
  const root = fs.realpathSync(fs.mkdtempSync(path.join(values.keep ?? os.tmpdir(), "projects-")));
  const seeds = Array.from({ length: Number(values.count) }, (_, index) => Number(values.seed) + index);
  const counts = { equal: 0, cautious: 0, gap: 0, silent: 0, rejected: 0 };
  for (const batch of batchesOf(seeds, PROJECTS_PER_PROCESS)) {
    for (const { seed, outcome, lines } of await compareGenerated(batch, root)) {
      counts[outcome]++;
      if (outcome === "silent" || (values.verbose && outcome !== "equal"))
        console.log([`${outcome}: ${seed}`, ...lines.slice(0, 6)].join("\n  ").replaceAll(root + path.sep, ""));
    }
  }
  if (!values.keep) fs.rmSync(root, { recursive: true });
  console.log(counts);
  process.exitCode = counts.silent > 0 || counts.equal === 0 ? 1 : 0;
}

void main();
