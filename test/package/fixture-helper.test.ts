import { fixturesIn } from "../../src/testing";
import { sandbox } from "../support/cli";

const INPUT = "using global::System;\nclass A { Guid id; }\n";
const OUTPUT = "using System;\nclass A { Guid id; }\n";
const replacing = (old, text) => (file) => {
  const start = file.text.indexOf(old);
  return start < 0 ? [] : [{ start, end: start + old.length, text }];
};
const dropGlobal = replacing("global::", "");
const checking = (files, plugin) => () => fixturesIn(sandbox(files).root)[0].check(plugin);

test.each([
  ["other text", { "a.output.cs": OUTPUT.replace("\n", "\r\n") }, dropGlobal, /using System;/],
  ["another encoding", { "a.output.cs": `\ufeff${OUTPUT}` }, dropGlobal, /not in the encoding of its input/],
  ["a change that was not expected", {}, dropGlobal, /expected unchanged, got changed/],
  ["a refusal", { "a.output.cs": OUTPUT }, replacing("Guid", "int"), /got refused\n {2}[a-z-]+: /],
])("a fixture fails on %s", (_, files, plugin, complaint) => {
  expect(checking({ "a.input.cs": INPUT, ...files }, plugin)).toThrow(complaint);
});

test("a fixture sees the other sources of its folder", () => {
  const files = { "a.input.cs": "// expect: refused\nnamespace N;\nusing global::System;\nclass A { Guid id; }\n" };
  expect(checking(files, dropGlobal)).toThrow(/expected refused, got changed/);
  expect(checking({ ...files, "Shared.cs": "namespace N.System { class B; }" }, dropGlobal)).not.toThrow();
});

test("a folder with no fixture is an error, not a pass", () => {
  expect(() => fixturesIn(sandbox({}).root)).toThrow(/has no file named NAME\.input\.cs/);
});
