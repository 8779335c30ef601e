import fs from "node:fs";
import path from "node:path";
import { type Oracle, startOracle } from "../oracle/oracle";
import { scratchFolder } from "../oracle/scratch-folder";
import { SUBJECT } from "./generator/draft";
import { projectsOf, referencesOf } from "./generator/program";
import { supportAssembly } from "./generator/programs";
import { ProgramHost } from "./program-host";
import { plantRivals } from "./rivals";
import { Tally } from "./tally";

const SUBJECT_TEXT = `using System;
using Lib;
using static Lib.Texts;
namespace Shop
{
    partial class Report
    {
        Func<int, int, string> title = (_, _) => _("Welcome");
        object Rest(Z.Counted lines) => lines[1..];
        object Last(Z.Indexed lines) => lines[^1];
        string Line(Z.Base local) { foreach (var each in local) return nameof(log) + log.ToString(); return ""; }
    }
}
`;
const OTHER_TEXT = `namespace Shop { partial class Report(object log); }
namespace Lib
{
    static class Texts { public static string _(string text) => text; }
    static class More
    {
        public static object Slice(this Z.Counted lines, int start, int length) => lines;
        public static System.Collections.IEnumerator GetEnumerator(this Z.Base all) => null;
        extension(Z.Indexed lines) { public int Length => 1; }
    }
}
`;

let oracle: Oracle;
let root: string;
beforeAll(async () => {
  oracle = await startOracle();
  root = scratchFolder();
}, 120_000);
afterAll(async () => {
  await oracle.close();
  fs.rmSync(root, { recursive: true });
});

async function plant(judge?: Parameters<typeof plantRivals>[3]): Promise<Tally> {
  const program = { seed: 1, files: { [SUBJECT]: SUBJECT_TEXT, "App/Other.cs": OTHER_TEXT } };
  fs.mkdirSync(path.join(root, "App"), { recursive: true });
  for (const [file, text] of Object.entries(program.files)) fs.writeFileSync(path.join(root, file), text);
  const support = await supportAssembly(oracle);
  await oracle.load(projectsOf(program, root, oracle, support));
  expect(await oracle.errors("App")).toEqual([]);
  const snapshot = new ProgramHost(referencesOf(oracle, support), root).open(program, root);
  const [{ inputs }] = snapshot.compilationsFor(path.join(root, SUBJECT));
  const tally = new Tally();
  await plantRivals({ id: "App", inputs, oracle }, [path.join(root, SUBJECT)], tally, judge);
  return tally;
}

test("the check notices each planted rival that wins, and lets the others pass", async () => {
  const tally = await plant();
  expect(tally.faults).toEqual([]);
  expect(tally.get("rivals that win and are noticed: extension for an extension")).toBe(3);
  expect(tally.get("rivals that lose but hold the edit up")).toBe(0);
}, 60_000);

test("a check that calls everything safe is caught, for written names and for implicit calls", async () => {
  const { faults } = await plant(() => ({ status: "safe", reasons: [], assumptions: [] }));
  for (const name of ["class @Func<", "int @_()", "@Slice(", "@GetEnumerator(", " Length {"])
    expect(faults.join("\n")).toContain(name);
  expect(faults.join("\n")).not.toMatch(/@(log|local|lines|ToString)\b/);
}, 60_000);
