import fs from "node:fs";
import path from "node:path";
import { encode } from "../../src/text";
import { runFixture } from "../../src/run/steps/fixture";
import { TRANSFORMS } from "../../transforms/registry";
import { isChangeTransform, type Transform } from "../../transforms/transform";
import { FIXTURES, change, fileOf, inputsOf, loadFixture, projectOf, readFolder, settingsOf } from "./support";

describe.each(TRANSFORMS)("$name", (transform) => {
  const folder = path.join(FIXTURES, transform.name);
  const names = fs.readdirSync(folder).flatMap((entry) => /^(.+)\.input(\.cs)?$/.exec(entry)?.[1] ?? []);

  test.each(names)("%s", (name) => {
    const stem = path.join(folder, name);
    if (isChangeTransform(transform)) checkProjectFixture(transform, stem);
    else checkFileFixture(transform, stem);
  });
});

function checkFileFixture(transform: Transform, stem: string): void {
  const { file, encoding, settings } = loadFixture(stem);
  const changes = fs.existsSync(`${stem}.output.cs`);
  const result = runFixture(transform, file, settings.options);

  expect(result.reasons.map(({ code }) => code)).toEqual(settings.reasons ?? []);
  expect(result.status).toBe(settings.status ?? (changes ? "changed" : "unchanged"));
  expect(result.repairs.map(({ kind, name }) => `${kind} ${name}`)).toEqual(settings.repairs ?? []);
  // Latin-1 shows each byte as one character, so a difference is readable.
  const expected = fs.readFileSync(`${stem}.${changes ? "output" : "input"}.cs`, "latin1");
  expect(encode(result.file.text, encoding).toString("latin1")).toBe(expected);
}

function checkProjectFixture({ name }: Transform, stem: string): void {
  const settings = settingsOf(stem);
  const run = (sources: Record<string, string>) =>
    change(name, sources, { options: settings.options }, projectOf(sources, inputsOf(settings)));
  const { after, codes } = run(readFolder(`${stem}.input`));

  expect(codes).toEqual(settings.reasons ?? []);
  expect(after).toEqual(readFolder(`${stem}.output`));
  expect(run(after).changes).toBeUndefined();
}

describe("the fixture runner", () => {
  const inserting = (text: string): Transform => ({
    name: "faulty",
    description: "",
    run: () => ({ edits: [{ start: 0, end: 0, text }] }),
  });

  test("fails an edit that breaks the syntax", () => {
    expect(() => runFixture(inserting("}"), fileOf("class C { }"))).toThrow(/the output has a syntax error on line 1/);
  });

  test("fails an edit that does not settle", () => {
    expect(() => runFixture(inserting("\n"), fileOf("class C { }"))).toThrow(/a second run changes it again/);
  });
});
