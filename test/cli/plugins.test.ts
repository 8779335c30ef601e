import { sandbox } from "../support/cli";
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
