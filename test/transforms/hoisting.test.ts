import { FileModel } from "../../src/binding/file-model";
import type { ProjectModel } from "../../transforms/transform";
import { compile } from "../support/compilation";
import { hoist, projectOf, type Sources } from "./support";

const user = (name: string) => `using System.Text;\n\nclass ${name} { StringBuilder notes; }\n`;
const SOURCES = { "A.cs": user("A"), "B.cs": user("B") };

/** Another project compiles one of the files too. */
function sharing(sources: Sources, name: string, otherInputs = {}): ProjectModel {
  const project = projectOf(sources);
  const open = (path: string) => {
    const file = project.open(path);
    if (!path.endsWith(name)) return file;
    const other = compile({ [path]: file.text }, { assemblyName: "Other", ...otherInputs });
    return new FileModel({ path, text: file.text, compilations: [...file.compilations, other] });
  };
  return { ...project, open };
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
  const sources = { "A.cs": user("A"), "B.cs": "class B { }", "C.cs": "class C { }", "D.g.cs": "class D { }" };
  const project = { ...projectOf(sources), isEditable: (path: string) => path.endsWith("A.cs") };
  expect(hoist(sources, {}, project).status).toBe("unchanged");
  expect(hoist(sources, { minShare: 1 / 3 }, project).status).toBe("changed");
});

test("an alias of a `file` type stays local", () => {
  const sources = { "A.cs": "namespace Shop { using Short = Secret; file class Secret { } }" };
  expect(hoist(sources).files).toEqual([]);
});

test("a directive that GlobalUsings.cs has in some builds is not added a second time", () => {
  const sources = { ...SOURCES, "GlobalUsings.cs": "#if TEXT\nglobal using System.Text;\n#endif\n" };
  expect(hoist(sources).files).toEqual([]);
});

test("markup files make it unproven", () => {
  const project = projectOf(SOURCES, { markupFiles: ["/Test/Page.razor"] });
  expect(hoist(SOURCES, {}, project)).toMatchObject({ status: "unproven", codes: ["markup"], files: [] });
  expect(hoist(SOURCES, { allowUnproven: true }, project)).toMatchObject({ status: "changed", codes: ["markup"] });
});

test("it needs C# 10", () => {
  const result = hoist(SOURCES, {}, projectOf(SOURCES, { languageVersion: 9 }));
  expect(result).toMatchObject({ status: "skipped", codes: ["language-version"] });
});

test("it needs a project that would compile the new file", () => {
  const result = hoist(SOURCES, {}, { ...projectOf(SOURCES), wouldCompile: () => false });
  expect(result).toMatchObject({ status: "skipped", codes: ["no-global-usings-file"] });
});

test("a file that does not parse stops it", () => {
  expect(hoist({ ...SOURCES, "C.cs": "class C {" })).toMatchObject({ status: "unproven", files: [] });
});
