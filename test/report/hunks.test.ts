import { applyPatch } from "diff";
import fc from "fast-check";
import { hunksOf } from "../../src/text/hunks";

const apply = (before, hunks) => applyPatch(before, `--- a\n+++ b\n${hunks}`, { autoConvertLineEndings: false });
const signed = (hunks) => hunks.split("\n").filter((line) => /^[-+]/.test(line));

test("equal texts have no hunks", () => {
  expect(hunksOf("a\nb\n", "a\nb\n")).toBe("");
});

test("changes far apart get a hunk each, with three lines of context", () => {
  const before = "abcdefghijkl".replace(/./g, "$&\n");
  expect(hunksOf(before, before.replace("a", "A").replace("l\n", "l"))).toBe(
    "@@ -1,4 +1,4 @@\n-a\n+A\n b\n c\n d\n@@ -9,4 +9,4 @@\n i\n j\n k\n-l\n+l\n\\ No newline at end of file\n",
  );
});

test("ignoring indentation leaves the lines that matter", () => {
  const hunks = hunksOf("namespace A\n{\n    class B;\n}\n", "namespace A;\n\nclass B;\n", { ignoreIndentation: true });
  expect(signed(hunks)).toEqual(["-namespace A", "-{", "+namespace A;", "+", "-}"]);
});

test("thousands of moved lines do not cost the alignment of the rest", () => {
  const lines = (count, print) => Array.from({ length: count }, (_, index) => print(index)).join("");
  const usings = lines(3000, (index) => `using N${index};\n`);
  const body = (indent) => lines(20_000, (index) => `${indent}int F${index}()\n${indent}{\n${indent}}\n\n`);
  const [before, after] = [usings + body("    "), body("") + usings];
  expect(signed(hunksOf(before, after, { ignoreIndentation: true }))).toHaveLength(6000);
  expect(apply(before, hunksOf(before, after))).toBe(after);
});

test("the hunks of any two texts turn the first into the second", () => {
  const piece = fc.oneof(
    fc.constantFrom("\n", "\n", "  ", "\t", "}\n", "{\n", "x"),
    fc.nat(300).map((number) => `${number}\n`),
  );
  const text = fc.array(piece, { maxLength: 300, size: "max" }).map((pieces) => pieces.join(""));
  const patchApplies = (before, after) => expect(apply(before, hunksOf(before, after))).toBe(after);
  fc.assert(fc.property(text, text, patchApplies), { seed: 1, numRuns: 100 });
});
