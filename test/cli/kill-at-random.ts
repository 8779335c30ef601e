import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { BIN, ENVIRONMENT, sandbox } from "../support/cli";
import { inside, solution } from "./samples";

const ARGS = ["-t", "usings-outside", "-t", "hoist-global-usings", "-t", "file-scoped", "--write"];

/** Two projects, each written as a unit, and loose files, each written alone. */
const FILES = {
  ...solution(30, 30),
  ...Object.fromEntries(Array.from({ length: 40 }, (_, index) => [`loose/L${index}.cs`, inside(`L${index}`)])),
};

/** These are rewritten in place. */
const LINKED = Object.keys(FILES).filter((name) => name.endsWith("5.cs"));

/** Kills `--write` while it writes, `count` times, and reruns it after each. Gives what went wrong. */
export async function killAtRandom(count: number): Promise<string[]> {
  const reference = sandboxWithLinks();
  const { changes: changesInAll } = await runUntil(reference.root, Infinity);
  const finished = reference.tree();
  const faults = isDeepStrictEqual(finished, FILES) ? ["the undisturbed run changed nothing"] : [];
  let seed = 1;
  for (let kills = 0, tries = 0; kills < count; tries++) {
    if (tries > 20 * count) return [...faults, `only ${kills} kills came in time`];
    const box = sandboxWithLinks();
    seed = (seed * 48271) % 2147483647;
    await runUntil(box.root, 1 + (seed % changesInAll));
    const left = box.tree();
    // A kill that came after the last write shows nothing.
    if (!isDeepStrictEqual(left, finished)) {
      kills++;
      for (const name of Object.keys(finished)) {
        if (left[name] !== finished[name] && left[name] !== FILES[name]) faults.push(`kill ${kills} damaged ${name}`);
      }
      box.run(...ARGS);
      if (!isDeepStrictEqual(box.tree(), finished)) faults.push(`the rerun after kill ${kills} ended in another tree`);
      const parted = LINKED.filter((name) => fs.statSync(box.pathOf(name)).nlink !== 2);
      faults.push(...parted.map((name) => `kill ${kills} parted ${name} from its hard link`));
    }
    fs.rmSync(box.root, { recursive: true });
  }
  return faults;
}

function sandboxWithLinks() {
  const [box, elsewhere] = [sandbox(FILES), sandbox({})];
  LINKED.forEach((name, index) => fs.linkSync(box.pathOf(name), elsewhere.pathOf(String(index))));
  return box;
}

/** Counting changes of the folders, not time, puts the kill among the writes on a machine of any speed. */
async function runUntil(root: string, fatalChange: number): Promise<{ changes: number }> {
  let changes = 0;
  const child = spawn(process.execPath, [BIN, ...ARGS], { cwd: root, env: ENVIRONMENT, stdio: "ignore" });
  const watchers = fs
    .readdirSync(root)
    .map((folder) => fs.watch(`${root}/${folder}`, () => ++changes === fatalChange && child.kill("SIGKILL")));
  await once(child, "exit");
  for (const watcher of watchers) watcher.close();
  return { changes };
}
