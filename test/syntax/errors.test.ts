import { MAX_ERRORS, MAX_NESTING, MAX_RECOVERIES, NodeKind, parse, print } from "../../src/syntax";
import { assertWellFormed } from "./support";

// `¦` marks where the first error is.
test.each([
  ["class C { int x¦ }", "expected `;`"],
  ["class C { void M() { F(a¦; } }", "expected `)`"],
  ["class C { void M() { x = ¦; } }", "expected an expression"],
  ["class C { void M() {¦\n public void N() { } }", "expected `}`"],
  ["class C { } ¦}", "end of the file"],
  ["class C { } ¦using A;", "must come before"],
  ['x = ¦"abc;\ny = 1;', "no closing quote"],
  ['x = "¦\\q";', "escape sequence"],
  ['x = """\n¦ a\n  """;', "same white space"],
  ['x = $"""\n  {a}\n¦b\n  """;', "same white space"],
  ["x = ¦'ab';", "exactly one character"],
  ["x = ¦1e+;", "invalid number"],
  ["¦/* a", "no closing `*/`"],
  ["¦` x", "unexpected character"],
  ["¦#if A\nclass C { }", "no `#endif`"],
  ["#if A\n#else\n¦#else\n#endif", "unexpected `#else`"],
  ["#if A &&¦\n#endif", "expected a symbol"],
  ["class C { }\n¦#define A", "before the first token"],
  ["class C { } ¦#if A", "first on its line"],
  ["class C {\n¦<<<<<<< HEAD\nint a;\n=======\nint b;\n>>>>>>> other\n}", "merge conflict marker"],
  ["x = F(a\n¦<<<<<<< HEAD\n, b\n=======\n, c\n>>>>>>> other\n);", "merge conflict marker"],
])("%j is an error", (marked, message) => {
  const text = marked.replace("¦", "");
  const tree = parse(text);
  expect(tree.errors[0]).toEqual({ offset: marked.indexOf("¦"), message: expect.stringContaining(message) });
  expect(print(tree)).toBe(text);
});

test("the declarations after an error are still found", () => {
  const tree = parse("class A { void M() { x = (1 + ; } int y } class B { }");
  expect(tree.childrenOfKind(tree.root, NodeKind.Class).map((node) => tree.nodeName(node))).toEqual(["A", "B"]);
});

test("errors are capped", () => {
  expect(parse("` ".repeat(1000)).errors).toHaveLength(MAX_ERRORS);
});

describe.each([
  ["parentheses", "x = ", "(", "1", ")", ";"],
  ["blocks", "", "{", "", "}", ""],
  ["lambdas", "x = ", "F(a => ", "1", ")", ";"],
  ["prefix operators", "x = ", "!", "a", "", ";"],
  ["type arguments", "x = new ", "A<", "B", ">", "();"],
  ["patterns", "x = a is ", "{ A: ", "1", "}", ";"],
  ["initializers", "int[] x = ", "{", "", "}", ";"],
  ["interpolations", "x = ", '$"{', "1", '}"', ";"],
  ["classes", "", "class A {", "", "}", ""],
  ["namespaces", "", "namespace A {", "", "}", ""],
  ["conditional accesses", "x = ", "c ? a?[", "0", "] : b", ";"],
  ["directives", "", "#if true\n", "", "#endif\n", ""],
  ["conditions", "#if ", "(", "A", ")", "\n#endif"],
])("nested %s", (_, before, open, middle, close, after) => {
  const nest = (depth) => parse(before + open.repeat(depth) + middle + close.repeat(depth) + after);

  test("parse far beyond real use", () => {
    expect(nest(MAX_NESTING / 5).errors).toEqual([]);
  });

  test("end in an error past the limit", () => {
    const tree = nest(MAX_NESTING * 10);
    expect(tree.errors.map(({ message }) => message)).toContainEqual(expect.stringContaining("nested more than"));
    assertWellFormed(tree);
  });
});

test.each([
  ["sums", "x = a", " + a", ";"],
  ["calls", "x = a", ".F()", ";"],
  ["conditional accesses", "x = a", "?[0]", ";"],
  ["else if", "if (a) { }", " else if (a) { }", ""],
  ["patterns", "x = a is 1", " or 1", ";"],
])("chains of %s have no limit", (_, first, link, last) => {
  expect(parse(first + link.repeat(20_000) + last).errors).toEqual([]);
});

test("a file of nothing but errors is given up, and still prints back", () => {
  const text = "new ".repeat(50_000);
  const tree = parse(text);
  expect(tree.nodeCount).toBeLessThan(10 * MAX_RECOVERIES);
  expect(print(tree)).toBe(text);
});
