import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { BIN, ENVIRONMENT, sandbox, type Files } from "../support/cli";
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

/** In each of two projects it edits, moves, swaps and deletes sources, creates one, and moves pictures to the other. */
const RESHAPE = `import path from "node:path";
export default { propose(snapshot) {
  const changes = { edits: [], creates: [], moves: [], deletes: [] };
  for (const [project, other] of [["P0", "P1"], ["P1", "P0"]]) {
    const at = (name, folder = project) => path.resolve(folder, name);
    changes.creates.push({ path: at("new/Made.cs"), text: "// Made.\\n" });
    changes.moves.push({ from: at("C0.cs"), to: at("C1.cs") }, { from: at("C1.cs"), to: at("C0.cs") });
    changes.moves.push({ from: at("C2.cs"), to: at("c2.cs") });
    for (let index = 0; index < 30; index++) {
      const source = at("C" + index + ".cs");
      if (index % 2 === 1) changes.edits.push({ path: source, edits: [{ start: 0, end: 0, text: "// Edited.\\n" }] });
      if (index >= 10) changes.moves.push({ from: source, to: at("moved/" + (index % 3) + "/C" + index + ".cs") });
      if (index >= 5) continue;
      changes.deletes.push(at("Empty" + index + ".cs"));
      changes.moves.push({ from: at("art/" + index + ".png"), to: at("pictures/" + index + ".png", other) });
    }
  }
  return changes;
} };`;

const RESHAPED_FILES = {
  ...solution(30, 30, 1),
  ...Object.fromEntries(
    ["P0", "P1"].flatMap((project) =>
      [0, 1, 2, 3, 4].flatMap((index) => [
        [`${project}/Empty${index}.cs`, `// ${project} ${index}\n`],
        [`${project}/art/${index}.png`, `\0${project} ${index}`],
      ]),
    ),
  ),
  "reshape.mjs": RESHAPE,
};

/** Kills a plug-in's one change set `count` times, and lets a run in a third project recover. Gives what went wrong. */
export async function killChangeSetAtRandom(count: number): Promise<string[]> {
  const args = ["-t", "./reshape.mjs", "--write"];
  const linked = Object.keys(RESHAPED_FILES).filter((name) => name.endsWith("5.cs"));
  const reference = sandboxWithLinks(RESHAPED_FILES, linked);
  const { changes: changesInAll } = await runUntil(reference.root, Infinity, args);
  const finished = reference.tree();
  if (!("P1/pictures/0.png" in finished)) return [`the undisturbed run failed: ${reference.run(...args).stderr}`];
  const sourcesIn = (tree: object) =>
    Object.keys(tree).filter((name) => !name.includes(".sharpshift-") || name.endsWith(".moving"));
  const whole = new Set([...Object.values(RESHAPED_FILES), ...Object.values(finished)]);
  const faults: string[] = [];
  let seed = 1;
  for (let kills = 0, tries = 0; kills < count; tries++) {
    if (tries > 20 * count) return [...faults, `only ${kills} kills came in time`];
    const box = sandboxWithLinks(RESHAPED_FILES, linked);
    seed = (seed * 48271) % 2147483647;
    await runUntil(box.root, 1 + (seed % changesInAll), args);
    const left = box.tree();
    if (![finished, RESHAPED_FILES].some((tree) => isDeepStrictEqual(left, tree))) {
      kills++;
      faults.push(
        ...sourcesIn(left)
          .filter((name) => !whole.has(left[name]))
          .map((name) => `kill ${kills} damaged ${name}`),
      );
      box.runWith({ cwd: box.pathOf("P2") }, "-t", "sort-usings", "--write");
      const end = box.tree();
      if (![finished, RESHAPED_FILES].some((tree) => isDeepStrictEqual(end, tree)))
        faults.push(`kill ${kills} left half a change`);
      const stillLinked = Object.keys(end).filter((name) => fs.statSync(box.pathOf(name)).nlink === 2);
      if (stillLinked.length !== linked.length) faults.push(`kill ${kills} parted a file from its hard link`);
    }
    fs.rmSync(box.root, { recursive: true });
  }
  return faults;
}

function sandboxWithLinks(files: Files = FILES, linked = LINKED) {
  const [box, elsewhere] = [sandbox(files), sandbox({})];
  linked.forEach((name, index) => fs.linkSync(box.pathOf(name), elsewhere.pathOf(String(index))));
  return box;
}

/** Counting changes of the folders, not time, puts the kill among the writes on a machine of any speed. */
async function runUntil(root: string, fatalChange: number, args = ARGS): Promise<{ changes: number }> {
  let changes = 0;
  const child = spawn(process.execPath, [BIN, ...args], { cwd: root, env: ENVIRONMENT, stdio: "ignore" });
  const watchers = fs
    .readdirSync(root)
    .filter((name) => !name.includes("."))
    .map((folder) => fs.watch(`${root}/${folder}`, () => ++changes === fatalChange && child.kill("SIGKILL")));
  await once(child, "exit");
  for (const watcher of watchers) watcher.close();
  return { changes };
}
