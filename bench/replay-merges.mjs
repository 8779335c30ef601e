// Replays a repository's history as branches across a migration, with and without the merge driver.
//   node bench/replay-merges.mjs REPOSITORY SHARPSHIFT.JSON [--commits N]
// A commit becomes a branch from its parent, and the parent is migrated.
// Each result is compared with "merge first, then migrate".
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const BIN = fileURLToPath(new URL("../bin/sharpshift.js", import.meta.url));
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    commits: { type: "string", default: "50" },
  },
});
const [source, config] = positionals;
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "sharpshift-replay-"));
const clone = path.join(scratch, "clone");
const env = { ...process.env, XDG_CACHE_HOME: path.join(scratch, "cache") };

try {
  run("git", ["clone", "--quiet", path.resolve(source), clone], { cwd: scratch });
  fs.copyFileSync(config, path.join(scratch, "sharpshift.json"));
  git("config", "user.name", "Replay");
  git("config", "user.email", "replay@example.com");
  const results = [];
  for (const { main, branch } of branches()) {
    const result = replay(main, branch);
    console.error(JSON.stringify({ commit: branch.slice(0, 10), ...result }));
    if (results.push(result) === Number(values.commits)) break;
  }
  console.table(totalsOf(results));
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}

/** Newest first. Only those that modify a C# file can conflict. */
function* branches() {
  for (const line of linesOf(git("rev-list", "--parents", "--no-merges", "HEAD"))) {
    const [branch, main] = line.split(" ");
    if (main && git("diff", "--name-only", "--diff-filter=M", `${main}...${branch}`, "--", "*.cs"))
      yield { main, branch };
  }
}

function replay(main, branch) {
  checkOut(branch);
  const expected = migrate();
  checkOut(main);
  const migrated = migrate();
  const without = merge(branch).conflicts;

  checkOut(migrated);
  run(process.execPath, [BIN, "merge-driver", "--install"]);
  const { conflicts, notes } = merge(branch);
  run(process.execPath, [BIN, "merge-driver", "--uninstall"]);
  const merged = without.filter((file) => !conflicts.includes(file));
  const differing = linesOf(git("diff", "--name-only", expected));
  return {
    without: without.length,
    with: conflicts,
    notes,
    differing: merged.filter((file) => differing.includes(file)),
    // The files that the branch added are not merged, so the migration is run once more.
    differingAfterRerun: conflicts.length > 0 ? undefined : linesOf(git("diff", "--name-only", expected, migrate())),
  };
}

function totalsOf(results) {
  const sum = (count) => results.reduce((total, result) => total + Number(count(result)), 0);
  return {
    branches: results.length,
    "branches that conflict without the driver": sum((one) => one.without > 0),
    "branches that conflict with it": sum((one) => one.with.length > 0),
    "files that conflict without the driver": sum((one) => one.without),
    "files that conflict with it": sum((one) => one.with.length),
    "files that it merged, but not as expected": sum((one) => one.differing.length),
    "clean branches not as expected after a rerun": sum((one) => one.differingAfterRerun?.length > 0),
  };
}

function checkOut(commit) {
  git("reset", "--quiet", "--hard");
  git("checkout", "--quiet", "--force", "--detach", commit);
}

function merge(branch) {
  const { stderr } = run("git", ["merge", "--no-ff", "--no-edit", branch], { statuses: [0, 1] });
  const conflicts = linesOf(git("diff", "--name-only", "--diff-filter=U"));
  return { conflicts, notes: linesOf(stderr).filter((line) => line.startsWith("sharpshift:")) };
}

/** Gives the commit. A file that cannot be migrated stays as it is. */
function migrate() {
  run(process.execPath, [BIN, "--write", "--quiet", "--jobs", "1"], { statuses: [0, 1, 2] });
  git("commit", "--quiet", "--all", "--allow-empty", "--message", "Migrate");
  return git("rev-parse", "HEAD");
}

function git(...args) {
  return run("git", ["-c", "core.quotePath=false", ...args]).stdout.trim();
}

function linesOf(text) {
  return text.split("\n").filter(Boolean);
}

function run(program, args, { cwd = clone, statuses = [0] } = {}) {
  const result = spawnSync(program, args, { cwd, env, encoding: "utf8", maxBuffer: Infinity });
  if (!statuses.includes(result.status))
    throw new Error(`${program} ${args.join(" ")}: ${result.error ?? result.stderr}`);
  return result;
}
