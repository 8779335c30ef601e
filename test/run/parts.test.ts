import { ChangeStore } from "../../src/run/change-store";
import { transformsForDiagnostics } from "../../src/run/diagnostics";
import { OriginalPositions } from "../../src/run/original-position";

describe("a place in an edited text is found in the original", () => {
  const original = "namespace A\n{\n    using Util;\n    using X = Util.Box;\n\n    class B { Math m; Util u; }\n}\n";

  test.each([
    ["a line that moved sideways", "namespace A;\nclass B { |Math m; Util u; }\n", 6, 15],
    ["a moved directive", "using |Util;\nnamespace A\n{\n\n    class B { Math m; Util u; }\n}\n", 3, 11],
    ["a respelled directive", "using X = global::A.|Util.Box;\nnamespace A\n{\n}\n", 4, 15],
    ["a name after a repair", "namespace A;\nclass B { System.Math m; |Util u; }\n", 6, 23],
    ["text that is new", "namespace A\n{\n    using |Fresh;\n}\n", 3, 1],
  ])("%s", (_, marked, line, column) => {
    expect(new OriginalPositions(original, marked.replace("|", "")).at(marked.indexOf("|"))).toEqual({ line, column });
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
  [["SA1135", "IDE0005"], [], ["remove-unused-usings", "qualify-usings"]],
])("the rules %j under the settings %j are %j", (rules, asked, transforms) => {
  expect(transformsForDiagnostics(rules, asked)).toEqual(transforms);
});
