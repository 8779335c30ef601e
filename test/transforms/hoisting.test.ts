import { inputsFor } from "../support/compilation";
import { change, inProject, projectOf, type Sources } from "./support";

const hoist = (sources, options = {}, project = projectOf(sources), context = {}) =>
  change("hoist-global-usings", sources, { options, ...context }, project);
const user = (name: string) => `using System.Text;\n\nclass ${name} { StringBuilder notes; }\n`;
const SOURCES = { "A.cs": user("A"), "B.cs": user("B") };

/** Another project compiles one of the files too. */
function sharing(sources: Sources, name: string, otherInputs = {}) {
  return projectOf(sources, {}, [inputsFor({ assemblyName: "Other", sources: [inProject(name)], ...otherInputs })]);
}

test("a file that another project compiles keeps its directives", () => {
  const { after } = hoist(SOURCES, {}, sharing(SOURCES, "B.cs"));
  expect(after["B.cs"]).toBe(SOURCES["B.cs"]);
  expect(after["GlobalUsings.cs"]).toBe("global using System.Text;\n");
  expect(hoist(after, {}, sharing(after, "B.cs")).status).toBe("unchanged");
});

test("what that other project lacks does not hold this one up", () => {
  const gaps = [{ affects: "declarations", code: "not-restored", message: "not restored", help: "", path: "/Other" }];
  const sources = { ...SOURCES, "Shared.cs": "class Shared { System.Guid id; Unknown other; }" };
  expect(hoist(sources, {}, sharing(sources, "Shared.cs", { gaps })).status).toBe("changed");
});

test("an alias stays local where a file that cannot be edited declares it too", () => {
  const aliasing = (name: string) => `using Id = System.Guid;\nclass ${name} { Id id; }\n`;
  const sources = { "A.cs": aliasing("A"), "B.g.cs": aliasing("B") };
  expect(hoist(sources)).toMatchObject({ status: "unchanged", after: sources });
});

test("the share counts files that were not chosen, but not generated ones", () => {
  const others = { "C.cs": "class C { }", "D.cs": "class D { }", "E.cs": "class E { }", "F.g.cs": "class F { }" };
  const context = { isEditable: (path: string) => path.endsWith("A.cs") };
  expect(hoist({ ...SOURCES, ...others }, {}, undefined, context).status).toBe("unchanged");
  expect(hoist({ ...SOURCES, ...others }, { minShare: 2 / 5 }, undefined, context).status).toBe("changed");
});

test("what only one file has stays there", () => {
  expect(hoist({ "A.cs": user("A") }).status).toBe("unchanged");
});

test("the file that holds the project's global usings takes the new ones, whatever its name", () => {
  const { after } = hoist({ ...SOURCES, "Usings.cs": "global using System;\n" });
  expect(after["Usings.cs"]).toBe("global using System;\nglobal using System.Text;\n");
  expect(Object.keys(after)).not.toContain("GlobalUsings.cs");
});

test("a new file follows the settings for its header, its groups and its line ends", () => {
  const both = (name) => `using System.Text;\nusing Microsoft.Win32;\nclass ${name} { }\n`;
  const settings = { file_header_template: "{fileName}\\n\\nOurs", end_of_line: "crlf" };
  const context = { settingOf: (_, key) => settings[key] };
  const { after } = hoist({ "A.cs": both("A"), "B.cs": both("B") }, { separateGroups: true }, undefined, context);
  expect(after["GlobalUsings.cs"].split("\r\n")).toEqual([
    ...["// GlobalUsings.cs", "//", "// Ours", ""],
    ...["global using System.Text;", "", "global using Microsoft.Win32;", ""],
  ]);
});

test("an alias stays local where the file of global usings would give it another nullability", () => {
  const aliasing = (name) => `using Names = System.Collections.Generic.List<string>;\nclass ${name} { Names all; }\n`;
  const sources = { "A.cs": aliasing("A"), "B.cs": aliasing("B") };
  expect(hoist({ ...sources, "GlobalUsings.cs": "global using System;\n" }).status).toBe("changed");
  expect(hoist({ ...sources, "GlobalUsings.cs": "#nullable enable\nglobal using System;\n" })).toMatchObject({
    status: "unchanged",
    codes: ["rebinds"],
  });
});

test("a name in the alias of a function pointer is looked up like any other", () => {
  const timed = (name) => `using System.Timers;\nclass ${name} { Timer t; }\n`;
  const pointer = "using System.Threading;\nnamespace N { using unsafe P = delegate*<Timer, void>; class C { P p; } }";
  expect(hoist({ "A.cs": timed("A"), "B.cs": timed("B"), "C.cs": pointer }).status).toBe("unchanged");
});

test("a directive stays local if it would draw a warning in the new file, and the others go", () => {
  const quiet = "#pragma warning disable CS0612\nusing static Old;\n#pragma warning restore CS0612\n";
  const sources = { "A.cs": quiet + user("A"), "B.cs": quiet + user("B"), "Old.cs": "[System.Obsolete] class Old { }" };
  const { after } = hoist(sources);
  expect(after["GlobalUsings.cs"]).toBe("global using System.Text;\n");
  expect(after["A.cs"]).toContain("using static Old;");
});

test("an alias of a `file` type stays local", () => {
  const sources = Object.fromEntries(
    ["A.cs", "B.cs"].map((name) => [name, "namespace Shop { using Short = Secret; file class Secret { } }"]),
  );
  expect(hoist(sources).changes).toBeUndefined();
});

test("a directive that GlobalUsings.cs has in some builds is not added a second time", () => {
  const sources = { ...SOURCES, "GlobalUsings.cs": "#if TEXT\nglobal using System.Text;\n#endif\n" };
  expect(hoist(sources).changes).toBeUndefined();
});

test("markup that cannot be read makes it unproven", () => {
  const project = projectOf(SOURCES, { markupFiles: ["/Test/Page.aspx"] });
  expect(hoist(SOURCES, {}, project)).toMatchObject({ status: "unproven", codes: ["markup"] });
  expect(hoist(SOURCES, { allowUnproven: true }, project)).toMatchObject({ status: "changed", codes: ["markup"] });
});

test("it needs C# 10", () => {
  const result = hoist(SOURCES, {}, projectOf(SOURCES, { languageVersion: 9 }));
  expect(result).toMatchObject({ status: "skipped", codes: ["language-version"] });
});

test("it needs a project that alone would compile the new file", () => {
  const result = hoist(
    SOURCES,
    {},
    projectOf(SOURCES, {}, [inputsFor({ assemblyName: "Other", projectPath: inProject("Other.csproj") })]),
  );
  expect(result).toMatchObject({ status: "skipped", codes: ["no-global-usings-file"] });
});

test("a file that does not parse stops it", () => {
  expect(hoist({ ...SOURCES, "C.cs": "class C {" })).toMatchObject({ status: "unproven" });
});
