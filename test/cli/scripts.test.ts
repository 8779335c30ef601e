import fs from "node:fs";
import { BIN, sandbox } from "../support/cli";
import { inside, migrated, MIGRATION, PLAIN, solution, statuses, TAX, WITH_REFUSAL } from "./samples";

const testOnPosix = process.platform === "win32" ? test.skip : test;

test("the patch and --write give the same tree, from a folder below the git root", () => {
  const files = {
    "src/Crlf.cs": `\ufeff${inside("A").replaceAll("\n", "\r\n")}`,
    "src/no end é.cs": inside("B").trimEnd(),
    "src/Latin.cs": Buffer.from(`// café\n${inside("C")}`, "latin1"),
    "src/Wide.cs": Buffer.from(`\ufeff${inside("D")}`, "utf16le"),
  };
  const [patched, written] = [sandbox(files), sandbox(files)];
  patched.git("init", "-q");
  const { bytes, stderr } = patched.runWith({ cwd: patched.pathOf("src") }, ...MIGRATION);
  expect(stderr).toMatch(/Wide.cs is UTF-16/);
  const apply = ["-c", "core.autocrlf=false", "apply", "--whitespace=nowarn"];
  expect(patched.spawn("git", apply, { cwd: patched.pathOf("src"), input: bytes }).status).toBe(0);
  expect(written.json(...MIGRATION, "--write").summary.changed).toBe(4);
  expect(patched.tree()).toEqual(written.tree());
});

test("chooses files by git, by list and by exclusion", () => {
  const box = sandbox(solution(3));
  const chosen = (input: string, ...flags: string[]) =>
    Object.keys(statuses(JSON.parse(box.runWith({ input }, ...MIGRATION, "--format", "json", ...flags).stdout)));
  box.git("init", "-q");
  box.git("add", ".");
  box.git("commit", "-qm", "Start");
  expect(box.run("--staged", "--check").status).toBe(0);
  box.write("P0/C0.cs", inside("Renamed"));
  box.write("P0/C1.cs", inside("Staged"));
  box.git("add", "P0/C1.cs");
  expect(chosen("", "--since", "HEAD")).toEqual(["P0/C0.cs", "P0/C1.cs"]);
  expect(chosen("", "--staged")).toEqual(["P0/C1.cs"]);
  expect(chosen("P0/C2.cs\0P0/C0.cs\0", "--files-from", "-")).toEqual(["P0/C0.cs", "P0/C2.cs"]);
  expect(chosen("", "--files-from", "-")).toEqual([]);
  box.write("list.txt", Buffer.from("\ufeffP0/C1.cs\r\n", "utf16le"));
  expect(chosen("", "--files-from", "list.txt")).toEqual(["P0/C1.cs"]);
  expect(chosen("", "--exclude", "**/C1.cs", "P0")).toEqual(["P0/C0.cs", "P0/C2.cs"]);
});

describe("--stdin-filepath", () => {
  const filter = (input: string, name: string, ...flags: string[]) => {
    const box = sandbox(WITH_REFUSAL);
    const run = box.runWith({ input }, "--stdin-filepath", name, ...flags);
    expect(box.tree()).toEqual(WITH_REFUSAL);
    return run;
  };

  test("gives the new text of the buffer, not of the file", () => {
    expect(filter(inside("Draft"), "Cart.cs", ...MIGRATION)).toMatchObject({ status: 0, stdout: migrated("Draft") });
  });

  test("binds a new file in its project, and passes a refused one through", () => {
    const text = TAX.replace("Tax", "Duty");
    expect(filter(text, "new/Duty.cs", "-t", "usings-outside")).toMatchObject({ status: 1, stdout: text });
  });

  test("passes a broken buffer through", () => {
    expect(filter("class {", "Cart.cs", ...MIGRATION)).toMatchObject({ status: 2, stdout: "class {" });
  });
});

test("a list may come from git, with its quotes, or from Windows", () => {
  const names = ["src/Café.cs", "src/Plain.cs", "src/Two words.cs"];
  const box = sandbox(Object.fromEntries(names.map((name) => [name, inside("A")])));
  box.write("list.txt", '"src/Caf\\303\\251.cs"\r\nsrc\\Plain.cs \r\n"src/Two words.cs"\r\n');
  expect(Object.keys(statuses(box.json("--files-from", "list.txt", "-t", "file-scoped")))).toEqual(names);
});

test("a filter takes - for its input", () => {
  const { stdout } = sandbox(PLAIN).runWith({ input: inside("B") }, "--stdin-filepath", "Cart.cs", "-", ...MIGRATION);
  expect(stdout).toBe(migrated("B"));
});

test("--quiet and --exit-zero hide findings but not errors", () => {
  const box = sandbox(WITH_REFUSAL);
  expect(box.run(...MIGRATION, "--quiet")).toMatchObject({ status: 1, stdout: "", stderr: "" });
  expect(box.run(...MIGRATION, "--check", "--exit-zero").status).toBe(0);
  box.write("Cart.cs", "class {");
  const stderr = expect.stringContaining("Cart.cs:1");
  expect(box.run("Cart.cs", ...MIGRATION, "-q", "--exit-zero")).toMatchObject({ status: 2, stderr });
});

describe("--baseline", () => {
  const flags = ["-t", "usings-outside", "--baseline", "accepted.json"];

  test("accepts a refusal wherever its line moves, and no other", () => {
    const box = sandbox(WITH_REFUSAL);
    expect(box.run(...flags)).toMatchObject({ status: 2, stderr: expect.stringContaining("--update-baseline") });
    expect(box.run(...flags, "--update-baseline").status).toBe(0);
    box.write("Tax.cs", `// A header.\n\n${TAX}`);
    expect(box.run(...flags).status).toBe(0);
    box.write("Duty.cs", TAX.replace("Tax", "Duty"));
    expect(box.run(...flags).status).toBe(1);
  });

  test("an update keeps the files that it did not look at, and drops what is mended", () => {
    const box = sandbox(WITH_REFUSAL);
    const accepted = (...paths: string[]) => {
      box.run(...paths, ...flags, "--update-baseline");
      return JSON.parse(box.read("accepted.json")).accepted;
    };
    expect(accepted()).toMatchObject([{ path: "Tax.cs", name: "Math", after: "Shop.Math" }]);
    expect(accepted("Cart.cs")).toHaveLength(1);
    box.write("Tax.cs", inside("Tax"));
    expect(accepted()).toEqual([]);
  });

  test.each(['{ "version": 2, "accepted": [] }', "[1", '{ "name": "a package" }'])("never overwrites %s", (text) => {
    const box = sandbox({ ...PLAIN, "accepted.json": text });
    const stderr = expect.stringContaining("accepted.json is");
    expect(box.run(...flags, "--update-baseline", "--write")).toMatchObject({ status: 2, stderr });
    expect(box.tree()).toEqual({ ...PLAIN, "accepted.json": text });
  });
});

test("colour follows the environment and the flag", () => {
  const box = sandbox(PLAIN);
  const isColored = (env: Record<string, string>, ...flags: string[]) =>
    box.runWith({ env }, ...MIGRATION, ...flags).stdout.includes("\x1b[");
  expect(isColored({ FORCE_COLOR: "1" })).toBe(true);
  expect(isColored({ FORCE_COLOR: "1", NO_COLOR: "1" })).toBe(false);
  expect(isColored({ NO_COLOR: "1" }, "--color")).toBe(true);
});

testOnPosix("a closed pipe is no crash", () => {
  const box = sandbox({ "Long.cs": `namespace A\n{\n${"    // A line.\n".repeat(20_000)}    class B { }\n}\n` });
  const script = '{ "$0" "$1" -t file-scoped; echo "exit $?" >&2; } | head -n 1';
  const { stdout, stderr } = box.spawn("sh", ["-c", script, process.execPath, BIN]);
  expect(stdout).toBe("diff --git a/Long.cs b/Long.cs\n");
  expect(stderr).toMatch(/^1 file: .*\nexit 0\n$/);
});

(fs.existsSync("/dev/full") ? test : test.skip)("output that cannot be written is an error", () => {
  const box = sandbox(PLAIN);
  const run = (redirection: string) =>
    box.spawn("sh", ["-c", `"$0" "$1" -t file-scoped ${redirection}`, process.execPath, BIN]);
  expect(run(">/dev/full")).toMatchObject({ status: 2, stderr: expect.stringContaining("output cannot be written") });
  expect(run("2>/dev/full").status).toBe(2);
});

test("writes the other formats, the page and the timings", () => {
  const box = sandbox(WITH_REFUSAL);
  expect(JSON.parse(box.run(...MIGRATION, "--format", "sarif").stdout).version).toBe("2.1.0");
  const { stdout, stderr } = box.run(...MIGRATION, "--format", "github", "--report", "out/page.html", "--timings");
  expect(stdout).toMatch(/^::error file=Tax.cs,line=7/m);
  expect(stderr).toMatch(/transform and check +\d+ ms/);
  expect(fs.readFileSync(box.pathOf("out/page.html"), "utf8")).toContain("Shop.Math");
});

test("the shards add up to the whole run", () => {
  const box = sandbox(solution(4, 1, 2, 1));
  const shards = [1, 2].map((index) => box.json(...MIGRATION, "--shard", `${index}/2`).files);
  expect(shards.map((files) => files.length)).toEqual([4, 4]);
  expect(shards.flat()).toEqual(box.json(...MIGRATION).files);
});

test("the output is the same for any number of jobs", () => {
  const refusing = Object.entries(WITH_REFUSAL).map(([name, text]) => [`Z/${name}`, text]);
  const box = sandbox({ ...solution(60, 50), ...Object.fromEntries(refusing), "Z/Bad.cs": "class {" });
  const steps = ["-t", "usings-outside", "-t", "hoist-global-usings", "-t", "file-scoped"];
  const alone = box.run(...steps, "--jobs", "1");
  expect(alone.stdout).toContain("P1/C49.cs");
  expect(box.run(...steps, "--jobs", "3")).toEqual(alone);
});
