import { declaredText } from "../../src/symbols/declared-text";
import { outlineSource } from "../../src/symbols/source-outline";

function declared(text) {
  const trees = [];
  outlineSource(text, (tree) => trees.push(tree));
  return declaredText(trees);
}

test.each([
  ["a method's body", "class A { int M() { return @; } }", false],
  ["an expression body", "class A { int P => @; }", false],
  ["a body in a file with branches", "#if X\nclass B { }\n#endif\nclass A { int M() { return @; } }", false],
  ["a constant", "class A { const int N = @; }", true],
  ["a member that only a symbol wakes", "class A {\n#if X\nint f@;\n#endif\n}", true],
  ["braces that a symbol makes a class's", "class O {\n#if !X\nvoid M()\n#else\nclass C\n#endif\n{ int f@; } }", true],
  ["a variable of top-level statements", "var all = new[] { F(out var v@) };", true],
])("other files may depend on %s: %s", (_, text, matters) => {
  expect(declared(text.replace("@", "1")) !== declared(text.replace("@", "2"))).toBe(matters);
});
