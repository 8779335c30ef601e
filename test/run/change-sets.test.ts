import fc from "fast-check";
import fs from "node:fs";
import path from "node:path";
import { writeDiff } from "../../src/report/diff";
import { writeHtml } from "../../src/report/html";
import { writeSummary } from "../../src/report/terminal";
import { Plan } from "../../src/run/plan/plan";
import { Session } from "../../src/run/session";
import { outcomeOf } from "../../src/run/results/summary";
import { notesOnInterruptedEdits } from "../../src/run/writing/leftovers";
import { recover } from "../../src/run/writing/recover";
import { writePlan } from "../../src/run/writing/write-plan";
import { bytesWrittenBy, textWrittenBy } from "../report/outcomes";
import { PROJECT, sandbox } from "../support/cli";

const BINARY = "\0\x01\xff\0picture";
const BEFORE = {
  "P/P.csproj": PROJECT,
  "P/Edited.cs": "old\n",
  "P/Linked.cs": "linked, and long\n",
  "P/Left.cs": "left\n",
  "P/Right.cs": "right\n",
  "P/shop/cart.cs": "cart\n",
  "P/gone/Gone.cs": "gone\n",
  "P/run.sh": "run\n",
  "P/logo.png": BINARY,
  "Q/Q.csproj": PROJECT,
  "Q/Replaced.cs": "replaced\n",
  "R/R.csproj": PROJECT,
};
const CHANGES = [
  { path: "Q/new/deep/New.cs", after: "new\n" },
  { path: "P/Edited.cs", before: "old\n", after: "edited\n" },
  { path: "Q/Linked.cs", movedFrom: "P/Linked.cs", before: "linked, and long\n", after: "linked\n" },
  { path: "P/Right.cs", movedFrom: "P/Left.cs", before: "left\n", after: "was left\n" },
  { path: "P/Left.cs", movedFrom: "P/Right.cs", before: "right\n", after: "right\n" },
  { path: "P/Shop/Cart.cs", movedFrom: "P/shop/cart.cs", before: "cart\n", after: "cart\n" },
  { path: "P/gone/Gone.cs", before: "gone\n" },
  { path: "Q/Replaced.cs", before: "replaced\n" },
  { path: "Q/Replaced.cs", movedFrom: "P/run.sh", before: "run\n", after: "run\n" },
  { path: "Q/logo.png", movedFrom: "P/logo.png", before: BINARY, after: `${BINARY}\0` },
];
const AFTER = applied(BEFORE, CHANGES);
const WRITING_CALLS = "openSync mkdirSync rmdirSync renameSync linkSync unlinkSync writeSync ftruncateSync".split(" ");

function applied(files, changes) {
  const result = { ...files };
  for (const change of changes) delete result[change.movedFrom ?? change.path];
  for (const change of changes) if (change.after !== undefined) result[change.path] = change.after;
  return result;
}

/** Where case does not count, a folder that cannot be removed keeps its spelling. */
const respelt = (name: string) => (process.platform === "linux" ? name : name.replace("shop/Cart", "Shop/Cart"));
const withFolderRespelt = (entries) => Object.fromEntries(entries.map(([name, text]) => [respelt(name), text]));

const bytesOf = (text) => (text === undefined ? undefined : Buffer.from(text, "latin1"));

function repository(files: Record<string, string> = BEFORE, ...changeSets) {
  const box = sandbox(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, bytesOf(text)!])));
  fs.mkdirSync(box.pathOf(".git"));
  const session = (folder = ".") => new Session({ cwd: box.pathOf(folder), cache: false });
  const plan = new Plan();
  for (const changes of changeSets) {
    const entries = plan.add(
      changes.map((change) => ({
        path: box.pathOf(change.path),
        movedFrom: change.movedFrom && box.pathOf(change.movedFrom),
        before: bytesOf(change.before),
        after: bytesOf(change.after),
      })),
    );
    for (const entry of entries) entry.steps.push({ transform: "test", status: "changed", reasons: [] });
  }
  const outcome = () => outcomeOf(session(), plan, "write");
  const readChange = (file) => plan.changes.get(box.pathOf(file.path))!;
  return {
    ...box,
    session,
    outcome,
    writePlan: () => writePlan(session(), plan),
    page: () => textWrittenBy((write) => writeHtml(outcome(), readChange, write)),
    patch: () => bytesWrittenBy((write) => writeDiff(outcome(), readChange, write, { color: false })),
    names: () =>
      fs
        .readdirSync(box.root, { recursive: true, encoding: "utf8" })
        .filter((name) => !/^\.git/.test(name))
        .sort(),
  };
}

/** With a hard link and a mode, which must come through. */
function example() {
  const box = repository(BEFORE, CHANGES);
  const twin = sandbox({}).pathOf("twin");
  fs.linkSync(box.pathOf("P/Linked.cs"), twin);
  fs.chmodSync(box.pathOf("P/run.sh"), 0o755);
  const mode = fs.statSync(box.pathOf("P/run.sh")).mode;
  const expectWhole = (tree) => {
    expect(box.tree()).toEqual(tree);
    const folders = Object.keys(tree).flatMap((name) =>
      name.split("/").map((_, at, parts) => parts.slice(0, at + 1).join(path.sep)),
    );
    expect(box.names()).toEqual([...new Set(folders)].sort());
    const [linked, script] = tree === AFTER ? ["Q/Linked.cs", "Q/Replaced.cs"] : ["P/Linked.cs", "P/run.sh"];
    expect([fs.statSync(box.pathOf(linked)).ino, fs.statSync(box.pathOf(script)).mode]).toEqual([
      fs.statSync(twin).ino,
      mode,
    ]);
  };
  return { ...box, expectWhole };
}

/** Makes the writing calls for which `fails` holds throw. With all calls from one on, that leaves what a kill leaves. */
async function withFaults(fails: (call: number, name: string, args) => boolean, action): Promise<boolean> {
  let [call, hasFailed] = [0, false];
  const spies = WRITING_CALLS.map((name) => {
    const real = fs[name];
    return jest.spyOn(fs, name as "renameSync").mockImplementation((...args) => {
      const isReading = name === "openSync" && !/[w+]/.test(String(args[1]));
      if (isReading || !fails(++call, name, args)) return real(...args);
      hasFailed = true;
      throw Object.assign(new Error("EIO"), { code: "EIO", errno: -5 });
    });
  });
  try {
    await action();
  } catch (error) {
    if (!hasFailed) throw error;
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
  return hasFailed;
}

async function killedBefore(box, isLast: (name: string, args) => boolean) {
  let isDead = false;
  expect(await withFaults((_, name, args) => (isDead ||= isLast(name, args)), box.writePlan)).toBe(true);
}

const firstDeletion = (name, args) => name === "unlinkSync" && args[0].endsWith("Gone.cs");

test("a change set is written whole, and keeps links and modes", async () => {
  const box = example();
  await box.writePlan();
  box.expectWhole(AFTER);
});

test("the reports say what is created, moved and deleted", () => {
  const box = repository(BEFORE, CHANGES);
  const outcome = box.outcome();
  const files = Object.fromEntries(outcome.files.map((file) => [file.path, file]));
  expect(files["Q/new/deep/New.cs"]).toMatchObject({ changed: true, created: true });
  expect(files["P/Left.cs"]).toMatchObject({ changed: true, movedTo: "P/Right.cs" });
  expect(files["Q/Replaced.cs"]).toMatchObject({ changed: true, deleted: true });
  expect(Object.keys(files["P/Edited.cs"])).toEqual(["path", "changed", "steps"]);
  const summary = textWrittenBy((write) => writeSummary(outcome, write, { color: false }));
  expect(summary).toContain("deleted: P/gone/Gone.cs\nmoved: P/logo.png -> Q/logo.png\n");
  expect(summary).toContain("created: Q/new/deep/New.cs\n10 files: 10 changed.");
  expect(box.page()).toMatch(/"P\/logo.png".*"fate":"moved to Q\/logo.png".*"diff":"Binary files differ"/);
});

test("after a kill before any call, a run in another project leaves the whole old or the whole new tree", async () => {
  const ends = new Set();
  for (let fatal = 1; ; fatal++) {
    const box = example();
    if (!(await withFaults((call) => call >= fatal, box.writePlan))) break;
    // The recovery is killed too.
    await withFaults(
      (call) => call > fatal % 23,
      () => recover(box.session("R"), []),
    );
    recover(box.session("R"), []);
    const end = box.read("P/Edited.cs") === "old\n" ? BEFORE : AFTER;
    box.expectWhole(end);
    ends.add(end);
  }
  expect(ends.size).toBe(2);
});

test("if any one call fails, the change set is undone or made, and reported as such", async () => {
  for (let failing = 1; ; failing++) {
    const box = example();
    if (!(await withFaults((call) => call === failing, box.writePlan))) break;
    const { error, changed } = box.outcome().summary;
    // A scratch file or an empty folder that could not be removed is no error.
    const tree = Object.entries(box.tree()).filter(([name]) => !name.includes(".sharpshift-"));
    expect([withFolderRespelt(tree), error, changed]).toEqual(error > 0 ? [BEFORE, 10, 0] : [AFTER, 0, 10]);
  }
});

test("recovery names a file that was written after the change had been checked", async () => {
  const box = example();
  await killedBefore(box, firstDeletion);
  const chosen = [0, Date.now() / 1000 + 60].map((time, index) => {
    box.write(`R/${index}.cs`, "");
    fs.utimesSync(box.pathOf(`R/${index}.cs`), time, time);
    return { path: box.pathOf(`R/${index}.cs`), isWritable: true };
  });
  expect(recover(box.session(), chosen as never)[1]).toContain("not checked against R/1.cs, written since");
});

test("a run that writes nothing tells of the interrupted edit from any folder", async () => {
  const box = example();
  await killedBefore(box, firstDeletion);
  expect(notesOnInterruptedEdits(box.session("R"), [])).toEqual([expect.stringContaining("An edit in .. was")]);
});

test.each([
  ["an edited file", "P/Edited.cs"],
  ["a created file", "Q/new/deep/New.cs"],
  ["a file that is to move", "P/shop/cart.cs"],
  ["a file that is to go", "P/gone/Gone.cs"],
  ["the place that a file is to move to", "Q/logo.png"],
])("recovery stops if %s has changed, and its cure works", async (_, name) => {
  const box = example();
  await killedBefore(box, firstDeletion);
  box.write(name, "mine\n");
  const sources = () => Object.entries(box.tree()).filter(([file]) => !file.endsWith(".tmp"));
  const left = sources();
  expect(() => recover(box.session(), [])).toThrow(`rename ${name} to ${name}.mine and run again`);
  expect(sources()).toEqual(left);
  fs.renameSync(box.pathOf(name), box.pathOf(`${name}.mine`));
  expect(recover(box.session(), [])).toEqual(["Finished an edit that was interrupted in .."]);
  expect(withFolderRespelt(Object.entries(box.tree()))).toEqual({ ...AFTER, [`${name}.mine`]: "mine\n" });
});

test("recovery does not bring back a file that was deleted since, unless told to", async () => {
  const box = example();
  await killedBefore(box, firstDeletion);
  fs.unlinkSync(box.pathOf("P/run.sh"));
  expect(() => recover(box.session(), [])).toThrow("create an empty file P/run.sh.mine");
  box.write("P/run.sh.mine", "");
  recover(box.session(), []);
  expect(box.tree()).toEqual({ ...AFTER, "P/run.sh.mine": "" });
});

test("an edit whose old files were restored is undone", async () => {
  const box = example();
  await killedBefore(box, (name, args) => name === "renameSync" && args[1].endsWith("logo.png"));
  for (const [name, text] of Object.entries(BEFORE)) box.write(name, bytesOf(text)!);
  expect(recover(box.session(), [])).toEqual(["Undid an edit that was interrupted in .."]);
  expect(box.tree()).toEqual(BEFORE);
});

test.each([
  ["a file in a move's way", "Q/logo.png", "P/logo.png"],
  ["a file in a new file's way", "Q/new/deep/New.cs", "Q/new/deep/New.cs"],
  ["an edit to a file that is to go", "P/gone/Gone.cs", "P/gone/Gone.cs"],
])("nothing is written after %s", async (_, name, blamed) => {
  const box = example();
  box.write(name, "mine\n");
  await box.writePlan();
  expect(box.tree()).toEqual({ ...BEFORE, [name]: "mine\n" });
  const blames = box.outcome().files.filter((file) => file.steps[0].reasons[0].code === "changed-on-disk");
  expect(blames.map((file) => file.path)).toEqual([blamed]);
});

test("two hard links to one file cannot get different contents", async () => {
  const edit = (name) => ({ path: name, before: "old", after: name });
  const box = repository({ A: "old" }, [edit("A"), edit("B")]);
  fs.linkSync(box.pathOf("A"), box.pathOf("B"));
  await box.writePlan();
  expect([box.tree(), box.outcome().summary.error]).toEqual([{ A: "old", B: "old" }, 2]);
});

test("a journal cannot reach into git's own folder", () => {
  const journal = `{"version":2}\n{"path":".git/hooks/pre-commit","after":""}\n`;
  const box = repository({ ".sharpshift-0-0-0.journal": journal });
  expect(() => recover(box.session(), [])).toThrow("pre-commit is not among the chosen files");
});

test("change sets on top of each other give one tree, by writing and by `git apply`", async () => {
  const names = ["a", "b c", "d/é", "d/e/f", "g/h"];
  const content = fc.constantFrom("", "x\n", "x\ny", "y\r\n", BINARY);
  const step = fc.record({
    targets: fc.shuffledSubarray(names, { minLength: names.length }),
    deeds: fc.array(fc.constantFrom("keep", "move", "move", "edit and move", "delete"), { minLength: 5, maxLength: 5 }),
    contents: fc.array(content, { minLength: 5, maxLength: 5 }),
    creates: fc.subarray(names),
  });
  const story = fc.tuple(
    fc.dictionary(fc.constantFrom(...names), content),
    fc.array(step, { minLength: 1, maxLength: 3 }),
  );
  let [before, after] = [{}, {}];
  const changeSets: unknown[] = [];
  // Each story has a folder of its own, so that one call of git applies them all.
  fc.sample(story, { seed: 1, numRuns: 150 }).forEach(([first, steps], index) => {
    const inFolder = (name) => `${index}/${name}`;
    let files = Object.fromEntries(Object.entries(first).map(([name, text]) => [inFolder(name), text]));
    before = { ...before, ...files };
    for (const { targets, deeds, contents, creates } of steps) {
      const kept = names.filter((name, at) => inFolder(name) in files && deeds[at] === "keep");
      const free = targets.filter((name) => !kept.includes(name)).map(inFolder);
      const changes: object[] = names.map(inFolder).flatMap((name, at) => {
        if (!(name in files) || deeds[at] === "keep") return [];
        if (deeds[at] === "delete") return { path: name, before: files[name] };
        const [target, text] = [free.pop(), deeds[at] === "move" ? files[name] : contents[at]];
        return { path: target, movedFrom: target === name ? undefined : name, before: files[name], after: text };
      });
      const created = creates.map(inFolder).filter((name) => free.includes(name));
      changes.push(...created.map((name, at) => ({ path: name, after: contents[at] })));
      changeSets.push(changes);
      files = applied(files, changes);
    }
    after = { ...after, ...files };
  });
  const [written, patched] = [repository(before, ...changeSets), repository(before, ...changeSets)];
  patched.git("init", "-q");
  const input = patched.patch();
  expect(patched.spawn("git", ["-c", "core.autocrlf=false", "apply", "--whitespace=nowarn"], { input }).stderr).toBe(
    "",
  );
  await written.writePlan();
  expect([written.tree(), patched.tree()]).toEqual([after, after]);
  expect(written.names()).toEqual(patched.names());
});
