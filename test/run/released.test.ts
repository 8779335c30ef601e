// The files of `released` were written by the first release, and must never be made anew.
import fs from "node:fs";
import path from "node:path";
import { sandbox } from "../support/cli";

const read = (...names: string[]) => fs.readFileSync(path.join(__dirname, "released", ...names), "utf8");

function filesOf(folder: string): Record<string, string> {
  const names = fs.readdirSync(path.join(__dirname, "released", folder));
  return Object.fromEntries(names.map((name) => [name, read(folder, name)]));
}

test("a hoist that was killed after two of its five files is finished from a journal of version 1", () => {
  const { "journal.jsonl": journal, ...files } = filesOf("interrupted");
  const box = sandbox({ ...files, ".sharpshift-0-0-6.journal": journal });
  const run = box.run("C1.cs", "-t", "sort-usings", "--write");
  expect(run).toMatchObject({ status: 0, stderr: expect.stringContaining("Finished an edit") });
  const hoisted = Object.entries(files).map(([name, text]) => [name, text.replace(/^using System.Text;\n\n/, "")]);
  expect(box.tree()).toEqual(Object.fromEntries(hoisted));
});

test("a baseline of version 1 still accepts its refusal", () => {
  const box = sandbox(filesOf("shop"));
  const statusWith = (...flags: string[]) => box.run("-t", "usings-outside", ...flags).status;
  expect([statusWith(), statusWith("--baseline", "baseline.json")]).toEqual([1, 0]);
});

test("the JSON report still has all that version 1 had", () => {
  const released = JSON.parse(read("report.json"), (key, value) => (key === "help" ? expect.any(String) : value));
  expect(sandbox(filesOf("shop")).json("-t", "usings-outside")).toMatchObject(released);
});
