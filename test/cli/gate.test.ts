import { PROJECT, sandbox } from "../support/cli";
import { inside, migrated, PLAIN } from "./samples";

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

test("SA1135 covers aliases", () => {
  const box = sandbox({ "A.cs": "namespace System.IO { using Notes = Text.StringBuilder; }" });
  expect(box.run("--diagnostics", "SA1135").stdout).toContain("Notes = System.Text.StringBuilder");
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
