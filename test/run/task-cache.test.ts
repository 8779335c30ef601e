import fc from "fast-check";
import fs from "node:fs";
import { setTimeout } from "node:timers/promises";
import { openWorkspace } from "../../src/run/library";
import { findTransform } from "../../transforms/registry";
import { inside, MATH, solution, TAX } from "../cli/samples";
import { PROJECT, sandbox } from "../support/cli";

const FILES = 43;
const runs = jest.spyOn(findTransform("usings-outside"), "run");
const withItems = (items) => PROJECT.replace("</Project>", `<ItemGroup>${items}</ItemGroup>$&`);
/** A file that has only just changed gets no stamp. */
const settle = () => setTimeout(70);

/** `P0` sees `P1` and a DLL; `P2` stands apart. */
async function warmSolution() {
  const box = sandbox({
    ...solution(20, 10, 10),
    "P0/P0.csproj": withItems('<ProjectReference Include="../P1/P1.csproj" /><Reference Include="Sample.dll" />'),
    "P0/Sample.dll": fs.readFileSync("test/symbols/fixtures/Sample.dll"),
    "P0/Tax.cs": TAX,
    "P0/Sorted.cs": "namespace Shop.Orders\n{\n    using Shop.Orders;\n    using System;\n\n    class Sorted { }\n}\n",
    "P1/Math.cs": MATH.replace("static class Math", "public class Moth"),
  });
  async function run(options = {}, projectOptions = {}) {
    runs.mockClear();
    const workspace = openWorkspace({ cwd: box.root, cache: ".cache", ...projectOptions });
    const { files, readChange } = await workspace.run({ transforms: ["usings-outside", "sort-usings"], ...options });
    const textsOf = (file) => Object.values(readChange(file)).map((bytes) => Buffer.from(bytes).toString());
    return files.map((file) => ({ ...file, texts: file.changed && textsOf(file) }));
  }
  await settle();
  return { box, run, first: await run() };
}

test("a second run gives the same report and edits without working them out, and --write makes them", async () => {
  const { box, run, first } = await warmSolution();
  expect(runs).toHaveBeenCalledTimes(FILES);
  expect(await run()).toEqual(first);
  expect(runs).not.toHaveBeenCalled();
  expect(await run({ mode: "write" })).toEqual(first);
  expect(runs).not.toHaveBeenCalled();
  expect(box.read("P0/C0.cs")).toMatch(/^using System\.Text;/);
});

test("an edit outdates the results of the projects that see it, and no others", async () => {
  const { box, run } = await warmSolution();
  box.write("P1/C0.cs", inside("Renamed"));
  await settle();
  await run();
  expect(runs).toHaveBeenCalledTimes(FILES - 10);
});

test("an edit inside a body costs that file's result, and a checkout that changes nothing costs none", async () => {
  const { box, run } = await warmSolution();
  const withBody = (body) => `namespace Shop\n{\n    using System;\n    public class Sum { int M() { ${body} } }\n}\n`;
  box.write("P1/Sum.cs", withBody("return 1;"));
  await settle();
  await run();
  box.write("P1/Sum.cs", withBody("var one = 1;\nreturn one;"));
  box.write("P1/Math.cs", box.read("P1/Math.cs"));
  await run();
  expect(runs.mock.calls.map(([file]) => file.text)).toEqual([box.read("P1/Sum.cs")]);
});

test("a cache folder serves another clone", async () => {
  const { box, first } = await warmSolution();
  const clone = sandbox({});
  fs.cpSync(box.root, clone.root, { recursive: true });
  runs.mockClear();
  const { files } = await openWorkspace({ cwd: clone.root, cache: ".cache" }).run({
    transforms: ["usings-outside", "sort-usings"],
  });
  expect(runs).not.toHaveBeenCalled();
  expect(files).toEqual(first.map(({ texts: _, ...file }) => file));
});

test("after random edits, the cache gives what a run without it gives", async () => {
  const { box, run } = await warmSolution();
  const members = [
    "",
    "public static int Abs(int x) => x;",
    "int M() { return 1; }",
    "int M() {\n\n return 2; }",
    "#if X\nclass Math { }\n#endif",
  ];
  const edit = fc.record({
    file: fc.constantFrom("P0/Extra.cs", "P1/Extra.cs", "P1/Math.cs"),
    before: fc.constantFrom(...members),
    type: fc.constantFrom("public class Math", "class Math", "public class Moth", "public class StringBuilder"),
    within: fc.constantFrom(...members),
  });
  const reports = new Set();
  for (const { file, before, type, within } of fc.sample(edit, { seed: 7, numRuns: 12 })) {
    box.write(file, `namespace Shop;\nclass ${file.replace(/\W/g, "")} {\n${before}\n}\n${type} {\n${within}\n}\n`);
    await settle();
    const expected = await run({}, { cache: false });
    expect(await run()).toEqual(expected);
    reports.add(JSON.stringify(expected));
  }
  expect(reports.size).toBeGreaterThan(5);
});

function renameKeepingSizeAndTime(box) {
  const { atime, mtime } = fs.statSync(box.pathOf("P1/Math.cs"));
  box.write("P1/Math.cs", box.read("P1/Math.cs").replace("Moth", "Math"));
  fs.utimesSync(box.pathOf("P1/Math.cs"), atime, mtime);
}

test.each([
  ["the file itself", (box) => box.write("P0/C0.cs", inside("Other"))],
  ["a referenced project's file, keeping its size and time", renameKeepingSizeAndTime],
  ["a new file", (box) => box.write("P0/Math.cs", MATH)],
  ["a DLL", (box) => fs.truncateSync(box.pathOf("P0/Sample.dll"), 700)],
  ["the project file", (box) => box.write("P0/P0.csproj", withItems('<PackageReference Include="A" Version="1" />'))],
  ["the sort order", (box) => box.write(".editorconfig", "[*.cs]\ndotnet_sort_system_directives_first = false\n")],
  ["what counts as generated", (box) => box.write(".editorconfig", "[C1.cs]\ngenerated_code = true\n")],
])("a change to %s gives what a run without a cache gives", async (_, change) => {
  const { box, run, first } = await warmSolution();
  change(box);
  const atOnce = await run();
  await settle();
  const expected = await run({}, { cache: false });
  expect(expected).not.toEqual(first);
  expect([atOnce, await run(), await run()]).toEqual([expected, expected, expected]);
});

test("other options, and a plug-in, get results of their own", async () => {
  const { box, run } = await warmSolution();
  renameKeepingSizeAndTime(box);
  await settle();
  const statusOfTax = (files) => files.find(({ path }) => path === "P0/Tax.cs").steps[0].status;
  expect(statusOfTax(await run())).toBe("refused");
  expect(statusOfTax(await run({ repair: true }))).toBe("changed");
  const plugin = jest.fn();
  await run({ transforms: [plugin] });
  await run({ transforms: [plugin] });
  expect(plugin).toHaveBeenCalledTimes(2 * FILES);
});

test("damaged results are worked out again", async () => {
  const { box, run, first } = await warmSolution();
  for (const name of fs.readdirSync(box.pathOf(".cache"))) {
    const bytes = fs.readFileSync(box.pathOf(`.cache/${name}`), "latin1");
    fs.writeFileSync(box.pathOf(`.cache/${name}`), bytes.replaceAll("StringBuilder", "StringBuildeR"), "latin1");
  }
  expect(await run()).toEqual(first);
  expect(runs.mock.calls.length).toBeGreaterThanOrEqual(40);
});
