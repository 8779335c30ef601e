import { rivalNames } from "../../src/binding/typing/operator-names";
import { extensionNames, extensionUsesOf } from "../../src/binding/typing/uses";
import { parse } from "../../src/syntax";

const treeOf = (statements: string) => parse(`class C { async void M() { ${statements} } }`);

test.each([
  ["a.B(); _ = a?.C; F(a.D);", "B C D"],
  ["_ = new C { A = 1 } with { B = 2 } is { D.E: 1 };", "A B D E"],
  ["foreach (var x in a) { }", "GetEnumerator"],
  ["await foreach (var x in a) { }", "GetAsyncEnumerator GetAwaiter"],
  ["await using var x = a;", "GetAwaiter"],
  ["using var x = a;", ""],
  ["var (x, y) = a;", "Deconstruct"],
  ["(x, y) = a;", "Deconstruct"],
  ["a = (x, y);", ""],
  ["_ = a is (1, 2);", "Deconstruct"],
  ["_ = new C { 1 };", "Add"],
  ["a = [..b];", "Add GetEnumerator"],
  ["fixed (int* p = a) { }", "GetPinnableReference"],
  ["a %= b;", "op_Modulus op_ModulusAssignment"],
  ["_ = -a;", "op_CheckedUnaryNegation op_UnaryNegation"],
  ["_ = a && b!;", "op_BitwiseAnd op_False"],
  ["for (a(); b; c()) { }", "op_True"],
  ["for (a(); ; c()) { }", ""],
  ["_ = from int x in a orderby x, x descending select x;", "Cast OrderBy ThenByDescending"],
  ["_ = from x in a select x;", "Select"],
  ["_ = from x in a from y in b select y;", "SelectMany"],
  ["_ = from x in a join y in b on x equals y into z let w = z group w by x;", "GroupBy GroupJoin Select"],
])("%s may reach: %s", (statements, names) => {
  expect([...extensionNames(treeOf(statements))].sort().join(" ")).toBe(names);
});

test("each level of a nested deconstruction is a use", () => {
  const tree = treeOf("(a, (b, var (c, d))) = e;");
  const texts = extensionUsesOf(tree, "Deconstruct").map(({ node }) => tree.nodeText(node));
  expect(texts).toEqual(["(c, d)", "(b, var (c, d))", "(a, (b, var (c, d)))"]);
});

test("an operator competes with its checked and compound forms", () => {
  expect(rivalNames("op_MultiplicationAssignment")).toEqual([
    "op_Multiply",
    "op_CheckedMultiply",
    "op_MultiplicationAssignment",
    "op_CheckedMultiplicationAssignment",
  ]);
  expect(rivalNames("Select")).toEqual(["Select"]);
});
