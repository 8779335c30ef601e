import { PROJECT, sandbox } from "../support/cli";
import { inside, PLAIN, solution, statuses, WITH_REFUSAL } from "./samples";

const withPlugin = (source: string, files = PLAIN) => sandbox({ ...files, "mine.mjs": source });

test("a plug-in's edit is written, under the name of its file", () => {
  const box = withPlugin('export default () => [{ start: 0, end: 0, text: "// Hello\\n" }];');
  expect(box.json("-t", "./mine.mjs", "--write").files[0].steps).toMatchObject([
    { transform: "mine", status: "changed" },
  ]);
  expect(box.read("Cart.cs")).toBe(`// Hello\n${inside("Cart")}`);
});

test("a plug-in's edit is checked like any other", () => {
  const source = `export default { name: "drop", run(file) {
    const start = file.text.indexOf("using System;");
    return { edits: [{ start, end: start + "using System;".length, text: "" }] };
  } };`;
  const report = withPlugin(source, WITH_REFUSAL).json("Tax.cs", "-t", "./mine.mjs");
  expect(statuses(report)).toEqual({ "Tax.cs": "refused:rebinds" });
});

test("a plug-in runs in workers", () => {
  const source = `import { isMainThread } from "node:worker_threads";
    export default (file, options, { parse }) =>
      ({ skipped: { code: isMainThread ? "main" : "worker", message: typeof parse } });`;
  const report = withPlugin(source, solution(150)).json("-t", "./mine.mjs", "--jobs", "2");
  expect(new Set(Object.values(statuses(report)))).toEqual(new Set(["skipped:main", "skipped:worker"]));
  expect(report.files[0].steps[0].reasons[0].message).toBe("function");
});

test("the files of a worker that dies are done by the main thread", () => {
  const source = `import { isMainThread } from "node:worker_threads";
    export default () => (isMainThread ? [] : process.exit(1));`;
  const report = withPlugin(source, solution(60)).json("-t", "./mine.mjs", "--jobs", "2");
  expect(report).toMatchObject({ status: 0, summary: { unchanged: 60 } });
});

test.each([
  ['() => { throw new Error("out of luck"); }', "out of luck"],
  ['async () => { throw new Error("late"); }', "must be synchronous"],
  ['() => "new text"', "must return"],
  ['() => [{ start: 5, end: 1, text: "" }]', "not a range"],
])("%s is an error of the step, with no stack trace", (body, message) => {
  const { status, stdout, stderr } = withPlugin(`export default ${body}`).run("-t", "./mine.mjs", "-t", "file-scoped");
  expect(status).toBe(2);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(stdout).toContain("+namespace Shop.Orders;");
});

test.each([
  ["export const other = 1;", "must export a function"],
  ["export default {", "cannot be loaded"],
])("the module %s is bad usage", (source, message) => {
  expect(withPlugin(source).run("-t", "./mine.mjs")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

describe("a plug-in's change set", () => {
  const FILES = {
    "App.csproj": PROJECT,
    "Usings.cs": "global using System;\n",
    "Cart.cs": "namespace Shop\n{\n    class Cart { Guid id; }\n}\n",
    "notes.txt": "",
  };
  const proposing = (changes: string) =>
    withPlugin(
      `import path from "node:path"; const at = path.resolve; export default { propose: () => (${changes}) };`,
      FILES,
    );

  test("is written as a whole, and the steps after it see its result", () => {
    const box =
      proposing(`{ moves: [{ from: at("Cart.cs"), to: at("Orders/Cart.cs") }], deletes: [at("Usings.cs"), at("notes.txt")],
      creates: [{ path: at("Imports.cs"), text: "global using System.IO;\\nglobal using System;\\n" }] }`);
    expect(box.run("-t", "./mine.mjs", "-t", "file-scoped", "-t", "sort-usings", "--write").status).toBe(0);
    expect(box.tree()).toEqual({
      "App.csproj": PROJECT,
      "Imports.cs": "global using System;\nglobal using System.IO;\n",
      "Orders/Cart.cs": "namespace Shop;\n\nclass Cart { Guid id; }\n",
      "mine.mjs": expect.any(String),
    });
  });

  test("is refused where it rebinds a name in a file that it does not touch, at that file's own line", () => {
    const report = proposing(`{ deletes: [at("Usings.cs")] }`).json("-t", "file-scoped", "-t", "./mine.mjs");
    expect(report.status).toBe(1);
    expect(report.files[0]).toMatchObject({
      path: "Cart.cs",
      steps: [{ status: "changed" }, { status: "refused", reasons: [{ name: "Guid", line: 3, column: 18 }] }],
    });
  });

  test.each([
    [
      "changes a compiler option",
      `{ edits: [{ path: at("App.csproj"), edits: [{ start: ${PROJECT.indexOf("<TargetF")}, end: ${PROJECT.indexOf("<TargetF")}, text: "<LangVersion>11</LangVersion>" }] }] }`,
      "changes-build",
    ],
    ["leaves the repository", `{ creates: [{ path: at("../outside.txt"), text: "" }] }`, "not-editable"],
    ["has a relative path", `{ deletes: ["notes.txt"] }`, "internal-error"],
    ["names a file that is not there", `{ deletes: [at("none.txt")] }`, "bad-input"],
  ])("is not made if it %s", (_, changes, code) => {
    const box = proposing(changes);
    box.git("init", "-q");
    const before = box.tree();
    const report = box.json("-t", "./mine.mjs", "--write");
    expect(report.files.flatMap((file) => file.steps[0].reasons)).toMatchObject([{ code }]);
    expect(box.tree()).toEqual(before);
  });
});
