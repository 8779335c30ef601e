import { parse } from "../../src/syntax";
import { NodeField } from "../../src/syntax/storage";
import { Random } from "../differential/generator/random";
import { readSamples } from "./support";

const isSameWithReuse = (earlier, text) => {
  const [plain, reusing] = [parse(text), parse(text, { earlier })];
  const bytes = ({ storage: { nodes } }) => Buffer.from(nodes.buffer, nodes.byteOffset, nodes.byteLength);
  return bytes(plain).equals(bytes(reusing)) && JSON.stringify(plain.errors) === JSON.stringify(reusing.errors);
};

test("a type that only moved takes its nodes from the earlier tree", () => {
  const earlier = parse("namespace N {\n  using A;\n  class C { }\n}");
  // Only a copy can carry this over.
  const type = earlier.lastChild(earlier.firstChild(earlier.root));
  earlier.storage.nodes[type * NodeField.Count + NodeField.Modifiers] = 1;
  const tree = parse("using A; using B;\nnamespace N;\nclass C { }", { earlier });
  expect(tree.modifiers(tree.lastChild(tree.lastChild(tree.root)))).toBe(1);
});

test.each([
  ["class C { int x = a >> b; }", "class C { int x = a > > b; }"],
  ["class C { void M() { var x = y; } }", "class C { void M() { await x = y; } }"],
  ["class C { async void M() { await x; } }", "class C { @async void M() { await x; } }"],
  ["class C { }", "class C { };"],
  ["class C { };", "class C { }"],
  ["class C { } class D { }", "class D { }"],
  ["class C { int x; }", "class C {"],
  ["class C { int }", "using A; class C { int }"],
])("%s does not leak into %s", (before, after) => {
  expect(isSameWithReuse(parse(before), after)).toBe(true);
});

test("the tree is the same with and without an earlier one, after random edits", () => {
  const random = new Random(1);
  const insertions = [" ", "\n", ";", "}", "{", "(", ">", "x", "using A;", "class Z { }", "namespace M;", ""];
  for (const { text: sample } of readSamples()) {
    const earlier = parse(sample);
    for (let round = 0; round < 300; round++) {
      const at = earlier.tokenStart(random.between(0, earlier.tokenCount - 1));
      const rest = sample.slice(at + random.pick([0, 0, 1, 5]));
      const text = random.pick(["", "extern alias E;\n"]) + sample.slice(0, at) + random.pick(insertions) + rest;
      expect([round, isSameWithReuse(earlier, text)]).toEqual([round, true]);
    }
  }
});
