import { ChangeStore } from "../../src/run/plan/change-store";
import { transformsForDiagnostics } from "../../src/run/choosing/diagnostics";
import { LineMap } from "../../src/text";
import { positionsIn } from "../../src/text/edit-history";
import { findTransform } from "../../transforms/registry";
import { runStep } from "../../src/run/steps/file-step";
import { fileOf } from "../transforms/support";

describe("a place in an edited text is found in the original", () => {
  const original = "namespace A\n{\n    using System;\n    using X = Util.Box;\n\n    class B { Math m; X x; }\n}\n";
  const others = "namespace A { class Math { } namespace Util { class Box { } } }";
  const moved = runStep(findTransform("usings-outside"), fileOf(original, others), { repair: true });
  const converted = runStep(findTransform("file-scoped"), moved.file);
  const positionOf = positionsIn(original, [...moved.history, ...converted.history]);

  test.each([
    ["a line that moved sideways", "class B", 6, 5],
    ["a moved directive", "System;", 3, 11],
    ["the start of a respelled directive", "using X = A.", 4, 5],
    ["a name in it", "Util.Box;", 4, 15],
    ["a name further along its line", "X x", 6, 23],
    ["text that is new, at the place where it was put", "A.Util", 1, 1],
  ])("%s", (_, text, line, column) => {
    expect(converted.file.text).toContain(text);
    expect(new LineMap(original).position(positionOf(converted.file.text.indexOf(text)))).toEqual({ line, column });
  });
});

test("changes beyond the memory limit come back from disk", () => {
  const store = new ChangeStore(10);
  const changes = ["a", "b", "c"].map((name) => ({
    before: Buffer.from(`old ${name}`),
    after: Buffer.from(`new ${name}!`),
  }));
  changes.forEach((change, index) => store.set(`${index}`, change));
  expect(["2", "0", "1"].map((file) => store.get(file))).toEqual([changes[2], changes[0], changes[1]]);
  store.close();
});

test.each([
  [["IDE0065"], [], ["usings-outside"]],
  [["SA1200"], [], ["usings-inside"]],
  [["IDE0065"], ["usings-inside", "file-scoped"], ["usings-inside"]],
  [["IDE0161"], ["block-scoped"], []],
  [["IDE0160", "IDE0161"], ["file-scoped"], ["file-scoped"]],
  [["SA1135", "IDE0005"], [], ["remove-unused-usings", "qualify-usings", "qualify-aliases"]],
])("the rules %j under the settings %j are %j", (rules, asked, transforms) => {
  expect(transformsForDiagnostics(rules, asked)).toEqual(transforms);
});
