import { dumpTree, isMember, Modifier, NodeKind, parse, print } from "../../src/syntax";
import { assertWellFormed, readSamples } from "./support";

function parseValid(text, options = {}) {
  const tree = parse(text, options);
  expect(tree.errors).toEqual([]);
  return tree;
}

function rows(table) {
  return table
    .trim()
    .split("\n")
    .map((line) => line.split(" is read as ").map((cell) => cell.trim()));
}

/** The dump without the tokens that only repeat the node's kind. */
function brief(tree, node) {
  return dumpTree(tree, node).replace(/ '(\(|\[|\.|\?|=>|is|new)'/g, "");
}

function nodesOf(tree, isWanted) {
  return Array.from({ length: tree.nodeCount }, (_, node) => node).filter((node) => isWanted(tree.kind(node)));
}

describe.each(readSamples())("$file", ({ text }) => {
  test.each(["\n", "\r\n", "\r", "\u2028"])("parses and prints back with the line break %j", (lineBreak) => {
    const variant = text.replaceAll("\n", lineBreak);
    const tree = parseValid(variant);
    assertWellFormed(tree);
    expect(print(tree)).toBe(variant);
  });

  test("has the same members when bodies are skipped", () => {
    const members = (tree) =>
      nodesOf(tree, (kind) => isMember(kind) || kind === NodeKind.Accessor).map((node) => tree.nodeText(node));
    expect(members(parseValid(text, { skipBodies: true }))).toEqual(members(parse(text)));
  });
});

test.each(
  rows(`
  a - b - c * d            is read as (Binary '-' (Binary '-' a b) (Binary '*' c d))
  a ?? b ?? c              is read as (Binary '??' a (Binary '??' b c))
  a >>>= b >> c > d        is read as (Assignment '>>>=' a (Binary '>' (Binary '>>' b c) d))
  F<A, B>(x)               is read as (Invocation (GenericName 'F' A B) (ArgumentList (Argument x)))
  (a < b, c > d)           is read as (Tuple (Argument (Binary '<' a b)) (Argument (Binary '>' c d)))
  a < b >> c               is read as (Binary '<' a (Binary '>>' b c))
  (A)(b)                   is read as (Cast A (Parenthesized b))
  (a) - b                  is read as (Binary '-' (Parenthesized a) b)
  (int)-b                  is read as (Cast int (PrefixUnary '-' b))
  (a) with { }             is read as (With 'with' (Parenthesized a) (ObjectInitializer))
  c ? [1] : b              is read as (Conditional c (CollectionExpression 1) b)
  c ? a?[1] : b            is read as (Conditional c (ElementAccess a (ArgumentList (Argument 1))) b)
  c ? (x) => 1 : b         is read as (Conditional c (Lambda (ParameterList (Parameter 'x')) 1) b)
  T? (x) => 1              is read as (Lambda (NullableType T) (ParameterList (Parameter 'x')) 1)
  x is A.B ? a : b         is read as (Conditional (IsType x (QualifiedName A B)) a b)
  x as int? ?? 0           is read as (Binary '??' (As 'as' x (NullableType int)) 0)
  x is not A.B             is read as (IsPattern x (NotPattern 'not' (ConstantPattern (MemberAccess A B))))
  x is A b or int          is read as (IsPattern x (BinaryPattern 'or' (DeclarationPattern A (SingleDesignation 'b')) (TypePattern int)))
  x is { A.B: _ }          is read as (IsPattern x (RecursivePattern (PropertyClause (Subpattern (SubpatternName 'A') (SubpatternName 'B') (DiscardPattern '_')))))
  new A { B = { c } }      is read as (ObjectCreation A (ObjectInitializer (MemberInitializer 'B' (CollectionInitializer c))))
  $"{a,1:x} {{ {b}"        is read as (InterpolatedString (Interpolation a 1) (Interpolation b))
  $$"""{a} {{b}}"""        is read as (InterpolatedString (Interpolation b))
  from a in (b) select a   is read as (Query (FromClause 'a' (Parenthesized b)) (SelectClause a))
  await (a)                is read as (Invocation await (ArgumentList (Argument a)))
  async () => await (a)    is read as (Lambda (ParameterList) (Await 'await' (Parenthesized a)))
`),
)("the expression %s", (code, expected) => {
  const tree = parseValid(`class C { object P => ${code}; }`);
  expect(brief(tree, tree.firstChild(nodesOf(tree, (kind) => kind === NodeKind.ArrowBody)[0]))).toBe(expected);
});

test.each(
  rows(`
  F(x) = 1;                is read as ExpressionStatement
  a * b;                   is read as LocalDeclaration
  A<B> c;                  is read as LocalDeclaration
  A? b = c;                is read as LocalDeclaration
  a?.b = c;                is read as ExpressionStatement
  var (a, b) = c;          is read as ExpressionStatement
  (A, B) c = d;            is read as LocalDeclaration
  await a;                 is read as ExpressionStatement
  A? F() => null;          is read as LocalFunction
  async();                 is read as ExpressionStatement
  scoped = yield;          is read as ExpressionStatement
`),
)("the statement %s", (code, expected) => {
  const tree = parseValid(code);
  expect(NodeKind[tree.kind(tree.firstChild(tree.firstChild(tree.root)))]).toBe(expected);
});

test.each([
  ["record R(int x) { }", 8, NodeKind.Method],
  ["record R(int x) { }", 9, NodeKind.Class],
  ["extension(int x) { }", 13, NodeKind.Constructor],
  ["extension(int x) { }", 14, NodeKind.ExtensionBlock],
  ["partial C();", 13, NodeKind.Method],
  ["partial C();", 14, NodeKind.Constructor],
  ["async async() { }", 14, NodeKind.Method],
])("the member %s in C# %d", (member, languageVersion, kind) => {
  const tree = parseValid(`class C { ${member} }`, { languageVersion });
  expect(tree.kind(tree.firstChild(tree.firstChild(tree.root)))).toBe(kind);
});

test("a declaration gives its name and modifiers", () => {
  const tree = parseValid("file sealed partial record @cl\\u0061ss;");
  const record = tree.firstChild(tree.root);
  expect(tree.nodeName(record)).toBe("class");
  expect(tree.modifiers(record)).toBe(Modifier.File | Modifier.Sealed | Modifier.Partial | Modifier.Record);
});

test("skipping an initializer keeps the variables after it", () => {
  const tree = parseValid("class C { D a = F<X, Y, Z>(1, b), c = x => { }, d; }", { skipBodies: true });
  const names = nodesOf(tree, (kind) => kind === NodeKind.VariableDeclarator).map((node) => tree.nodeName(node));
  expect(names).toEqual(["a", "c", "d"]);
});
