import { parseRazor } from "../../../src/markup/razor/parser/parse";
import { MAX_RAZOR_NESTING, printRazor } from "../../../src/markup/razor/tree";

/** The pieces of C#, with their white space evened out. */
function codeIn(text, kind = "view") {
  const tree = parseRazor({ path: "A", text }, kind);
  expect(printRazor(tree)).toBe(text);
  expect(tree.error).toBeUndefined();
  const leaves = (node) => node.children?.flatMap(leaves) ?? [node];
  return leaves(tree.root)
    .filter((leaf) => leaf.kind === "code")
    .map(({ start, end }) => text.slice(start, end).replace(/\s+/g, " ").trim())
    .filter(Boolean);
}

test.each([
  ['<p>@a.b(c, ")")[0]?.d!.e. @f? @g!</p>', ['a.b(c, ")")[0]?.d!.e', "f", "g"]],
  ["@List<int>() @(List<int>())", ["List", "(List<int>())"]],
  ["@await a.B() c", ["await a.B()"]],
  ["help@shop.example @@a @a@b a@(b)", ["a", "b", "(b)"]],
  ["@* @a *@ <!-- @b --> <![CDATA[ @c ]]> <?x @d ?>", ["b", "c", "d"]],
  [
    "@if (a) { <p>}@b</p> } else if (c) { @:d { @e\n } else { @f } else",
    ["if (a) {", "b", "} else if (c) {", "e", "} else {", "f", "}"],
  ],
  ["@if (a) { } /* text @b", ["if (a) { }", "b"]],
  [
    "@try { } @* c *@ catch (E e) when (a) { <br> } finally { } catch",
    ["try { }", "catch (E e) when (a) {", "} finally { }"],
  ],
  ["@if (a) { } // @if b\n/* @c */ else { }", ["if (a) { } // @if b /* @c */ else { }"]],
  ["@do { <hr> } while (a); b", ["do {", "} while (a);"]],
  [
    "@switch (a) { case > 1: <b>x</b> break; default: <i></i> break; }",
    ["switch (a) { case > 1:", "break; default:", "break; }"],
  ],
  [
    "@{ var a = b switch { < 1 => c }; <text>d</text> if (a < b) e(); }",
    ["var a = b switch { < 1 => c };", "if (a < b) e();"],
  ],
  ["@{ F(@<p>it's @item</p>, @class); }", ["F(", "item", ", @class);"]],
  ['@{ a = $"{b:d\'}" + @"\\" + """ } """ + \'}\'; // }\n }', ['a = $"{b:d\'}" + @"\\" + """ } """ + \'}\'; // }']],
  ["@{\n#region it's\n<p></p>\n#endregion\n}", ["#region it's", "#endregion"]],
  [
    "@using (a) { <p></p> }\n@using static A.B<int>; c\n@using D = (int, E)[]",
    ["using (a) {", "}", "static A.B<int>", "D = (int, E)[]"],
  ],
  ["@await foreach (var a in b) { <p></p> }", ["await foreach (var a in b) {", "}"]],
  ['@inject A<B, C>? D // @e\n@attribute [F("]")]', ["A<B, C>?", "D", '[F("]")]']],
  ["@section A { { <script>}</script> <p b='}'>@c } } }", ["A", "c"]],
  ["@{ <script>if (a <b) c('</p>', @d)</script> }", ["d"]],
  ['<p a="@b("c") d" e=@f @g>', ['b("c")', "f", "g"]],
])("in a view, %j holds %j", (text, code) => expect(codeIn(text)).toEqual(code));

test("components and views differ in their directives and attributes", () => {
  const text = '<p @onclick="a" />\n@model.B\n@code { int c; }';
  expect(codeIn(text, "component")).toEqual(["model.B", "int c;"]);
  expect(codeIn(text.replace("@model.B", ""), "view")).toEqual(["onclick", "code"]);
});

test.each([
  ["a\n@{ b;", 3, "the block is not closed with `}`"],
  ["@(a", 1, "`(` is not closed with `)`"],
  ["a @ b", 2, "`@` must be followed by"],
  ["@* a", 0, "the comment is not closed"],
  ["@{ <p> }", 3, "an element within code must be closed"],
  ["@{ <p></b></p> }", 6, "`</b>` has no start tag"],
  ["a @inject B C", 2, "must stand at the start of a line"],
  ["@inject B", 0, "`@inject` is incomplete"],
  ['@(a("b))\n', 4, "the string is not closed"],
])("%j is an error at %i, and still prints back", (text, offset, message) => {
  const tree = parseRazor({ path: "A", text }, "view");
  expect(tree.error).toEqual({ offset, message: expect.stringContaining(message) });
  expect(printRazor(tree)).toBe(text);
});

test.each([
  ["blocks", (depth) => `@${"{".repeat(depth)}${"}".repeat(depth)}`],
  ["elements", (depth) => "<b>".repeat(depth) + "</b>".repeat(depth)],
  ["markup in code", (depth) => "@if (a) { <b>".repeat(depth) + "</b> }".repeat(depth)],
  ["interpolations", (depth) => `@(${'$"{'.repeat(depth)}${'}"'.repeat(depth)})`],
])("%s nest only up to the limit", (_, nest) => {
  const errorAt = (depth) => parseRazor({ path: "A", text: nest(depth) }, "view").error?.message;
  expect(errorAt(MAX_RAZOR_NESTING / 5)).toBeUndefined();
  expect(errorAt(MAX_RAZOR_NESTING * 50)).toMatch(/deeper than the limit of 400/);
});

test("elements that are never closed, and `else if` chains, do not count as nesting", () => {
  expect(codeIn(`<ul>${"<li>".repeat(5000)}@a</ul>`)).toEqual(["a"]);
  expect(codeIn(`@if (a) { }${" else if (a) { }".repeat(5000)}`)).toHaveLength(1);
});
