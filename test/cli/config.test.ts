import Ajv from "ajv";
import { parse } from "jsonc-parser";
import fs from "node:fs";
import path from "node:path";
import { files } from "../../package.json";
import schema from "../../sharpshift.schema.json";
import { CONFIG_KEYS } from "../../src/cli/config/keys";
import { readConfig } from "../../src/cli/config/read-config";
import { configSchema } from "../../src/cli/config/schema";
import { PROJECT, sandbox } from "../support/cli";

const block = (name: string) => `namespace Shop\n{\n    using System;\n\n    class ${name} { }\n}\n`;
const PAGE = fs.readFileSync(path.join(__dirname, "../../docs/config.md"), "utf8");
const isValid = new Ajv({ strict: false }).compile(schema);

function repository(config: object) {
  return sandbox({
    "sharpshift.json": `\ufeff// Ours.\n${JSON.stringify({ version: 1, ...config })}`,
    "src/App/App.csproj": PROJECT,
    "src/App/A.cs": block("A"),
    "src/App/Gen/B.cs": block("B"),
    "src/App/C.Old.cs": block("C"),
  });
}

function read(text: string) {
  const box = sandbox({ "sharpshift.json": text });
  return readConfig(box.pathOf("sharpshift.json"), box.root);
}

const changedIn = (report) => report.files.filter((file) => file.changed).map((file) => file.path);

test("it is found upward, and its paths and patterns start at its own folder", () => {
  const box = repository({ transforms: ["file-scoped"], exclude: ["src/*/Gen", "*.Old.cs"], baseline: "eng/b.json" });
  box.write("eng/b.json", '{ "version": 1, "accepted": [] }');
  const { stdout, stderr } = box.runWith({ cwd: box.pathOf("src/App") }, "--format", "json");
  expect([changedIn(JSON.parse(stdout)), stderr]).toEqual([["A.cs"], expect.not.stringContaining("error:")]);
  expect(box.read("src/App/A.cs")).toBe(block("A"));
});

test("flags replace keys, and overrule those that they conflict with", () => {
  const box = repository({ transforms: ["usings-outside"], exclude: ["Gen"], check: true, baseline: "absent.json" });
  expect(box.json("--no-baseline")).toMatchObject({ status: 1, mode: "check" });
  const report = box.json("--diagnostics", "IDE0161", "--exclude", "A.cs", "--write", "--no-baseline");
  expect(changedIn(report)).toEqual(["src/App/C.Old.cs", "src/App/Gen/B.cs"]);
  expect(box.read("src/App/Gen/B.cs")).toMatch(/^namespace Shop;/);
});

test("--config names another file, and --no-config none", () => {
  const box = repository({ typo: true });
  box.write("src/other.json", '{ "transforms": "file-scoped", "include": ["App/Gen"] }');
  expect(changedIn(box.json("--config", "src/other.json"))).toEqual(["src/App/Gen/B.cs"]);
  expect(changedIn(box.json("--no-config", "-t", "file-scoped"))).toHaveLength(3);
  expect(box.run("hazards")).toMatchObject({ status: 2, stderr: expect.stringContaining('unknown key "typo"') });
});

test("an editor's filter gets the text, and an excluded file as it was", () => {
  const box = repository({ transforms: ["file-scoped"], exclude: ["Gen"], check: true, format: "json", since: "main" });
  const filter = (file: string) => box.runWith({ input: block("D") }, "--stdin-filepath", file);
  expect(filter("src/App/D.cs")).toMatchObject({ status: 0, stdout: expect.stringMatching(/^namespace Shop;/) });
  expect(filter("src/App/Gen/D.cs")).toMatchObject({ status: 0, stdout: block("D") });
});

test.each([
  ['{\n  "exlude": [] }', 'sharpshift.json:2:3: unknown key "exlude". Did you mean exclude?'],
  ['{ "allowUnproven": true }', "Did you mean allow-unproven?"],
  ['{ "constructor": 1 }', 'unknown key "constructor"'],
  ['{ "new": 1, "version": 2 }', '"version" must be 1'],
  ['{ "repair": "yes" }', '"repair" takes true or false.'],
  ['{ "exclude": [1] }', '"exclude" takes a list of strings.'],
  ['{ "baseline": ["a"] }', '"baseline" takes a string.'],
  ['{ "baseline": "" }', "--baseline needs a value."],
  ['{ "keep": ["alias"] }', "sharpshift.json:1:12: --keep takes aliases, own, external"],
  ['{ "transforms": ["filescoped"] }', "Did you mean file-scoped?"],
  ['{ "transforms": ["./run-me.mjs"] }', "A plug-in runs code"],
  ['{ "transform": "run-me.js" }', "A plug-in runs code"],
  ...["write", "msbuild", "compile", "update-config", "update-baseline", "report", "cache-dir", "config"].map((key) => [
    `{ "${key}": true }`,
    `"${key}" cannot be set in this file`,
  ]),
  ["[]", "must hold one JSON object"],
])("%s is an error, for the schema too", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
  expect(isValid(JSON.parse(text))).toBe(false);
});

test.each([
  ['{ "repair": true "quiet": true }', "sharpshift.json:1:18: this is not valid JSON: comma expected."],
  ["", "not valid JSON"],
  ['{ "transforms": [], "transform": [] }', '"transform" is set twice.'],
  ['{ "min-share": 50 }', "--min-share takes a share from 0 to 1"],
])("%s is an error", (text, message) => expect(read(text)).rejects.toThrow(message));

test("the shipped schema is that of the declarations: run `npm run schema` after changing them", async () => {
  expect(schema).toEqual(await configSchema());
  expect(files).toContain("sharpshift.schema.json");
});

test("the manual names every key, and its example is valid", async () => {
  for (const { name, flag } of CONFIG_KEYS.values()) expect(PAGE).toContain(`\`${flag.configKey ?? name}\``);
  const example = /```jsonc\n(.*?)```/s.exec(PAGE)![1];
  expect(isValid(parse(example))).toBe(true);
  expect([...(await read(example)).keys()]).toEqual(["transform", "repair", "exclude", "baseline"]);
});
