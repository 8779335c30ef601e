import fs from "node:fs";
import { PROJECT, sandbox } from "../support/cli";
import { inside, MATH, migrated, MIGRATION, PLAIN, TAX, WITH_REFUSAL } from "./samples";

const SCOPED = "csharp_style_namespace_declarations = file_scoped";
const UNUSED = "using System.IO;\n\nclass A { }\n";

test("files that no setting covers pass, if the repository states a style for others", () => {
  const box = sandbox({ ...PLAIN, "src/.editorconfig": `[*]\n${SCOPED}`, "src/A.cs": migrated("A") });
  expect(box.run("--check", "Cart.cs").status).toBe(0);
});

test("--diagnostics passes over the folders where a rule is off", () => {
  const box = sandbox({
    "A.csproj": PROJECT,
    ".editorconfig": "[off/*]\ndotnet_diagnostic.IDE0005.severity = none",
    "on/A.cs": UNUSED,
    "off/B.cs": UNUSED.replace("A", "B"),
  });
  expect(box.json("--diagnostics", "IDE0005").files).toMatchObject([{ changed: false }, { changed: true }]);
});

test("--diagnostics does not go against a style whose own rule is off", () => {
  const box = sandbox({ "A.cs": migrated("A"), ".editorconfig": `[*]\n${SCOPED}:none` });
  expect(box.run("--diagnostics", "IDE0160", "--check").status).toBe(0);
});

test("SA1135 covers aliases, but for those that StyleCop accepts", () => {
  const text = (target) =>
    `using N = System.Net; namespace System.IO { using A = ${target}; using B = File; using C = N.Cookie; }`;
  const box = sandbox({ "A.cs": text("Text.StringBuilder") });
  box.run("--diagnostics", "SA1135", "--write");
  expect(box.read("A.cs")).toBe(text("System.Text.StringBuilder"));
});

test("notes name the enforced rules that a run leaves out, and values that Roslyn passes over", () => {
  const lines = ["dotnet_analyzer_diagnostic.severity = error", "dotnet_sort_system_directives_first = false:error"];
  const box = sandbox({ "A.cs": inside("A"), ".editorconfig": `[*]\n${lines.join("\n")}` });
  const unread = expect.stringMatching(/^\.editorconfig:3 .* takes for true/);
  const [unused, folders] = [expect.stringContaining("IDE0005"), expect.stringContaining("IDE0130")];
  expect(box.json().notes).toEqual([unread, unused, folders]);
  expect(box.json("-t", "remove-unused-usings").notes).toEqual([unread, folders]);
  box.write(".editorconfig", `[*]\n${SCOPED}\ndotnet_diagnostic.IDE0005.severity = suggestion`);
  expect(box.json().notes).toEqual([]);
});

function checkout(files) {
  const box = sandbox(files);
  box.git("init", "-q");
  box.git("add", ".");
  return box;
}

describe("--staged --check", () => {
  test("judges the staged text of a file, and other runs the work tree's", () => {
    const box = checkout(PLAIN);
    const check = () => box.run("--staged", "--check", ...MIGRATION);
    box.run(...MIGRATION, "--write");
    expect(check()).toMatchObject({ status: 1, stderr: expect.stringMatching(/Cart.cs are staged; .* staged text/) });
    expect(box.run("--staged", ...MIGRATION)).toMatchObject({ stdout: "", stderr: expect.stringMatching(/work tree/) });
    box.git("add", ".");
    box.write("Cart.cs", "class {");
    expect(check().status).toBe(0);
  });

  test("binds names among the staged files", () => {
    const box = checkout({ ...PLAIN, "Tax.cs": TAX });
    const refusals = (...flags) => box.json("--staged", "--check", "-t", "usings-outside", ...flags).summary.refused;
    box.write("Math.cs", MATH);
    expect(refusals()).toBe(0);
    box.git("add", ".");
    fs.rmSync(box.pathOf("Math.cs"));
    expect([refusals(), refusals("--jobs", "2")]).toEqual([1, 1]);
  });
});

test("a baseline's stale entries are named, and do not fail the run", () => {
  const box = sandbox({ ...WITH_REFUSAL, "Duty.cs": TAX.replace("Tax", "Duty") });
  const run = (...more) => box.json("-t", "usings-outside", "--baseline", "b.json", ...more);
  expect(run("--update-baseline").notes).toEqual([]);
  box.write("Tax.cs", inside("Tax"));
  expect(run("Cart.cs").notes).toEqual([]);
  fs.rmSync(box.pathOf("Duty.cs"));
  expect(run()).toMatchObject({ status: 0, notes: [expect.stringMatching(/2 stale entries: Duty.cs .*, Tax.cs/)] });
});

test.each([
  ['"src\\tax.cs"\r\n', 1],
  ["\ufeffsrc/tax.cs\0", 1],
  ['[\n  "src/tax.cs",\n  "gone.md"\n]', 1],
  ["[]", 0],
  ['[{ "path": "src/tax.cs" }]', 2],
  ["src/tax.cs notes.md", 2],
])("--files-from reads %j, or says that it cannot", (list, status) => {
  const box = sandbox({ "src/tax.cs": inside("Tax"), list });
  expect(box.run("--files-from", "list", "--check", ...MIGRATION).status).toBe(status);
});

test("git applies a patch that was made from outside the checkout, to files that git recodes too", () => {
  const box = checkout({
    ...PLAIN,
    ".gitattributes": "Wide.cs working-tree-encoding=UTF-16LE-BOM\nOld.cs working-tree-encoding=ISO-8859-1\n",
    "Wide.cs": Buffer.from(`\ufeff${inside("Wide")}`, "utf16le"),
    "Old.cs": Buffer.from(inside("Größe"), "latin1"),
  });
  box.write("patch", sandbox({}).run(box.root, ...MIGRATION).bytes);
  box.git("apply", "patch");
  expect(box.tree()).toMatchObject({
    "Cart.cs": migrated("Cart"),
    "Old.cs": migrated("Größe"),
    "Wide.cs": Buffer.from(`\ufeff${migrated("Wide")}`, "utf16le").toString("latin1"),
  });
});
