import fs from "node:fs";
import { BIN, sandbox, type Files } from "../support/cli";
import { killAt, runWithFault, wasKilled } from "./faults";
import { killAtRandom, killChangeSetAtRandom } from "./kill-at-random";
import { inside, migrated, MIGRATION, PLAIN, solution, statuses } from "./samples";

const HOISTING = ["-t", "usings-outside", "-t", "hoist-global-usings", "--write"];

function undisturbed(files: Files, args: string[]) {
  const box = sandbox(files);
  expect(box.run(...args).status).toBe(0);
  return box.tree();
}

test("a read-only file is an error, even for root", () => {
  const box = sandbox(PLAIN);
  fs.chmodSync(box.pathOf("Cart.cs"), 0o444);
  expect(statuses(box.json("-t", "file-scoped", "--write"))).toEqual({ "Cart.cs": "error:read-only" });
  expect(box.tree()).toEqual(PLAIN);
});

test("a file that changed since it was read is not overwritten, though its size and time are the same", () => {
  const plugin = `import fs from "node:fs";
    export default ({ path, text }) => {
      const { atime, mtime } = fs.statSync(path);
      fs.writeFileSync(path, text.replace("Cart", "Mine"));
      fs.utimesSync(path, atime, mtime);
    };`;
  const box = sandbox({ ...PLAIN, "edit.mjs": plugin });
  const report = box.json("-t", "file-scoped", "-t", "./edit.mjs", "--write");
  expect(statuses(report)).toEqual({ "Cart.cs": "error:changed-on-disk unchanged" });
  expect(box.read("Cart.cs")).toContain("Mine");
  expect(Object.keys(box.tree())).toHaveLength(3);
});

test("a project-wide edit is undone when one of its files cannot be replaced", () => {
  const box = sandbox(solution(4));
  const fault = 'if (call === 4) throw new Error("it is locked"); return real(...args);';
  expect(runWithFault(box, "renameSync", fault, HOISTING).status).toBe(2);
  expect(box.tree()).toEqual(solution(4));
});

test("a file that cannot be replaced is an error, and its draft is removed", () => {
  const box = sandbox(PLAIN);
  const swapForFolder = `const bytes = real(...args);
    if (String(args[0]).endsWith("Cart.cs") && fs.readdirSync(".").some((name) => name.endsWith(".tmp"))) {
      fs.unlinkSync(args[0]);
      fs.mkdirSync(args[0]);
    }
    return bytes;`;
  const run = runWithFault(box, "readFileSync", swapForFolder, ["-t", "file-scoped", "--write", "--format", "json"]);
  expect(statuses(JSON.parse(run.stdout))).toEqual({ "Cart.cs": "error:write-failed" });
  expect(fs.readdirSync(box.pathOf(".")).sort()).toEqual(Object.keys(PLAIN).sort());
});

/** For what needs owners, symbolic links, a shell or signals. */
const onPosix = process.platform === "win32" ? test.skip : test;

describe("links, kills and full disks", () => {
  onPosix("mode, owner, hard links and symbolic links survive", () => {
    const box = sandbox({ "src/A.cs": inside("A"), "src/B.cs": inside("B"), "src/real/C.cs": inside("C") });
    const owner = process.getuid!() === 0 ? { uid: 1234, gid: 5678 } : fs.statSync(box.pathOf("src/A.cs"));
    fs.chownSync(box.pathOf("src/A.cs"), owner.uid, owner.gid);
    fs.chmodSync(box.pathOf("src/A.cs"), 0o762);
    fs.linkSync(box.pathOf("src/B.cs"), box.pathOf("twin.txt"));
    fs.symlinkSync("real/C.cs", box.pathOf("src/Link.cs"));
    expect(box.run("src", ...MIGRATION, "--write").status).toBe(0);
    expect(fs.statSync(box.pathOf("src/A.cs"))).toMatchObject({ mode: 0o100762, uid: owner.uid, gid: owner.gid });
    expect(fs.readlinkSync(box.pathOf("src/Link.cs"))).toBe("real/C.cs");
    expect(Object.values(box.tree())).toEqual(["A", "B", "C", "B"].map(migrated));
  });

  test("two hard links to one file may both be chosen", () => {
    const box = sandbox(solution(1, 0));
    fs.linkSync(box.pathOf("P0/C0.cs"), box.pathOf("P1/C0.cs"));
    expect(box.json(...MIGRATION, "--write")).toMatchObject({ status: 0, summary: { changed: 2 } });
    expect(box.read("P1/C0.cs")).toBe(migrated("C0"));
  });

  onPosix("links out of the chosen folder are not written through, and loops end", () => {
    const box = sandbox({ "src/A.cs": inside("A"), "away/B.cs": inside("B") });
    fs.symlinkSync("../away/B.cs", box.pathOf("src/B.cs"));
    fs.symlinkSync(".", box.pathOf("src/loop"));
    const report = box.json("src", "-t", "file-scoped", "--write");
    expect(statuses(report)).toEqual({ "src/A.cs": "changed", "src/B.cs": "skipped:link-outside" });
    expect(box.read("away/B.cs")).toBe(inside("B"));
  });

  onPosix("settings behind a link out of the chosen folder are not written, and the error says why", () => {
    const box = sandbox({ "src/A.cs": inside("A"), "away/shared": "root = true\n" });
    fs.symlinkSync("../away/shared", box.pathOf("src/.editorconfig"));
    const { status, stderr } = box.runWith({ cwd: box.pathOf("src") }, ...MIGRATION, "--update-config", "--write");
    expect([status, box.read("away/shared")]).toEqual([2, "root = true\n"]);
    expect(stderr).toContain("the file is a link");
  });

  onPosix("a write that runs out of space leaves the file whole", () => {
    const large = `${inside("Large")}${"// Padding.\n".repeat(2000)}`;
    const box = sandbox({ ...PLAIN, "Large.cs": large });
    const args = [process.execPath, BIN, ...MIGRATION, "--write", "--no-cache", "--format", "json"];
    const { stdout } = box.spawn("sh", ["-c", 'ulimit -f 8; exec "$@"', "sh", ...args]);
    expect(statuses(JSON.parse(stdout))["Large.cs"]).toBe("error:write-failed error:write-failed");
    expect(box.tree()).toEqual({ ...PLAIN, "Cart.cs": migrated("Cart"), "Large.cs": large });
  });

  test.each([1, 2, 4])("a project-wide edit that is killed at rename %d is finished by the next run", (call) => {
    const box = sandbox(solution(4));
    expect(wasKilled(runWithFault(box, "renameSync", killAt(call), [...HOISTING, "--no-cache"]))).toBe(true);
    expect(box.run(...HOISTING).status).toBe(0);
    expect(box.tree()).toEqual(undisturbed(solution(4), HOISTING));
  });

  test("an edit is not finished over a file that was changed after the kill, until that is set aside", () => {
    const box = sandbox(solution(4));
    runWithFault(box, "renameSync", killAt(4), [...HOISTING, "--no-cache"]);
    box.write("P0/C3.cs", "class Mine { }\n");
    const run = box.run(...HOISTING);
    expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining("P0/C3.cs has changed since") });
    expect(box.read("P0/C2.cs")).toBe(inside("C2"));
    fs.renameSync(box.pathOf("P0/C3.cs"), box.pathOf("P0/C3.cs.mine"));
    expect(box.run(...HOISTING).status).toBe(0);
    expect(box.tree()).toEqual({ ...undisturbed(solution(4), HOISTING), "P0/C3.cs.mine": "class Mine { }\n" });
  });

  test("hoisting leaves alone a file that a hard link shares with another project", () => {
    const box = sandbox({ ...solution(4, 0), "P1/D.cs": "class D { }\n", "P1/E.cs": "class E { }\n" });
    fs.linkSync(box.pathOf("P0/C0.cs"), box.pathOf("P1/C0.cs"));
    expect(box.run(...HOISTING).status).toBe(0);
    expect(["P0/C1.cs", "P1/C0.cs"].map((name) => box.read(name).includes("using"))).toEqual([false, true]);
  });

  test("a run that writes nothing tells of an interrupted edit, and leaves it", () => {
    const box = sandbox(solution(4));
    runWithFault(box, "renameSync", killAt(4), [...HOISTING, "--no-cache"]);
    const left = box.tree();
    expect(box.run(...MIGRATION).stderr).toContain("An edit in P0 was interrupted; the next --write finishes it.");
    expect(box.tree()).toEqual(left);
  });

  onPosix("a report that runs out of space leaves the last one whole", () => {
    const files = { ...PLAIN, "report.html": "The last one" };
    const box = sandbox(files);
    const args = [process.execPath, BIN, ...MIGRATION, "--no-cache", "--report", "report.html"];
    expect(box.spawn("sh", ["-c", 'ulimit -f 8; exec "$@"', "sh", ...args]).stderr).toContain("cannot be written");
    expect(box.tree()).toEqual(files);
  });

  (process.platform === "linux" ? test : test.skip)("clears up after a killed run that nothing has collected", () => {
    const box = sandbox(PLAIN);
    // Node collects its child only in its event loop, which this script never reaches.
    const script = `const { spawn, spawnSync } = require("child_process"), fs = require("fs");
      const child = spawn("sleep", ["60"]);
      fs.writeFileSync(".sharpshift-" + child.pid + "-0-0.tmp", "");
      child.kill("SIGKILL");
      spawnSync(process.execPath, process.argv.slice(1));`;
    box.spawn(process.execPath, ["-e", script, BIN, ...MIGRATION, "--write"]);
    expect(box.tree()).toEqual({ ...PLAIN, "Cart.cs": migrated("Cart") });
  });

  test("a journal cannot reach outside its folder", () => {
    const entry = { path: "../Planted.cs", after: Buffer.from("class A { }").toString("base64") };
    const journal = `{"version":1}\n${JSON.stringify(entry)}\n`;
    const box = sandbox({ "src/A.cs": inside("A"), "src/.sharpshift-0-0-0.journal": journal });
    expect(box.run("src", ...MIGRATION, "--write")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Planted.cs"),
    });
    expect(fs.existsSync(box.pathOf("Planted.cs"))).toBe(false);
  });

  onPosix("Ctrl-C lets the project-wide edit under way finish, and leaves nothing behind", () => {
    const box = sandbox(solution(4));
    expect(runWithFault(box, "renameSync", killAt(3, "SIGINT"), [...HOISTING, "--no-cache"]).signal).toBe("SIGINT");
    expect(box.tree()).toEqual(undisturbed(solution(4), HOISTING));
  });

  onPosix("Ctrl-C waits for the renames under way, and starts no more than a batch", () => {
    const box = sandbox(solution(100));
    const run = runWithFault(box, "accessSync", killAt(5, "SIGINT"), [...MIGRATION, "--write", "--no-cache"]);
    expect(run.signal).toBe("SIGINT");
    const [before, after] = [solution(100), undisturbed(solution(100), [...MIGRATION, "--write"])];
    const written = Object.entries(box.tree()).filter(([name, text]) => text !== before[name]);
    expect(written).toHaveLength(64);
    expect(after).toMatchObject(Object.fromEntries(written));
  });

  test("kills at random moments damage nothing", async () => {
    expect(await killAtRandom(Number(process.env.SHARPSHIFT_KILLS ?? 3))).toEqual([]);
  }, 3_600_000);

  test("kills at random moments leave no half of a change set", async () => {
    expect(await killChangeSetAtRandom(Number(process.env.SHARPSHIFT_KILLS ?? 2))).toEqual([]);
  }, 3_600_000);
});
