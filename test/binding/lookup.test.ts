import { describeMeaning } from "../../src/binding/describe";
import { fileIn } from "../support/file-model";

/** What the name after the marker `/*@* /` (without the space) means. */
function meaningAt(source, others = {}) {
  const offset = source.indexOf("/*@*/") + 5;
  const [{ binder, tree }] = fileIn(source, others).views();
  expect(tree.errors).toEqual([]);
  return describeMeaning(binder.meaningOf(binder.names().find((name) => tree.start(name) === offset)));
}

const inMethod = (body) => `using System; using System.Linq; class C { int[] all; object o; void M() { ${body} } }`;

describe("outside types", () => {
  const others = {
    "Other.cs": "namespace A { class T {} class G<X> {} } namespace B { class T {} class G {} } class U {}",
  };

  test.each([
    ["a namespace's member beats its import", "namespace A { using B; class C { /*@*/T f; } }", "A.T"],
    ["an inner import beats an outer member", "namespace A.X { using B; class C { /*@*/T f; } }", "B.T"],
    ["a dotted namespace is two levels", "using B; namespace A.X { class C { /*@*/T f; } }", "A.T"],
    ["two imports are ambiguous", "using A; using B; class C { /*@*/T f; }", "ambiguous between A.T and B.T"],
    ["an alias beats an import", "using A; using T = B.T; class C { /*@*/T f; }", "B.T"],
    ["arity filters", "using A; using B; class C { /*@*/G<int> f; }", "A.G<>"],
    ["an alias has no arity", "using A; using G = B.G; class C { /*@*/G<int> f; }", "A.G<>"],
    ["a directive does not see its neighbour", "using A; using X = /*@*/T;", "nothing"],
    ["a directive sees outer ones", "using A; namespace N { using X = /*@*/T; }", "A.T"],
    ["an import brings no namespaces", "using System; class C { /*@*/IO.File f; }", "nothing"],
    ["a file type beats its namesake", "namespace A { file class T { class N {} T./*@*/N f; } }", "A.T.N"],
    [
      "a source type beats a referenced one",
      "namespace System { class Uri { class N {} Uri./*@*/N f; } }",
      "System.Uri.N",
    ],
    [
      "a member and an alias clash",
      "namespace A { using T = B.T; class C { /*@*/T f; } }",
      "ambiguous between A.T and the alias of B.T",
    ],
    ["`::` sees only aliases", "using X = A; namespace N { class X {} class C { X::/*@*/T f; } }", "A.T"],
    ["escapes are decoded", "using A; class C { /*@*/\\u0054 f; }", "A.T"],
    ["`var` is a keyword", "class C { void M() { /*@*/var x = 1; } }", "the keyword var"],
    [
      "also beside a namespace of that name",
      "using var = A; class C { void M() { /*@*/var x = 1; } }",
      "the keyword var",
    ],
    ["unless a type bears the name", "class var {} class C { void M() { /*@*/var x = null; } }", "var"],
    ["`using static` brings members", "using static System.Math; class C { double d = /*@*/PI; }", "System.Math.PI"],
    [
      "but not extension methods",
      "using static System.Linq.Enumerable; class C { object d = /*@*/ToList(null); }",
      "nothing",
    ],
  ])("%s", (_, source, expected) => expect(meaningAt(source, others)).toBe(expected));
});

describe("within types", () => {
  test.each([
    ["an inherited nested type", "class B { protected class Uri {} } class C : B { /*@*/Uri f; }", "B.Uri"],
    ["not a private one", "class B { class Uri {} } class C : B { /*@*/Uri f; }", "System.Uri"],
    ["not one of an implemented interface", "interface I { class Uri {} } class C : I { /*@*/Uri f; }", "System.Uri"],
    ["not its own in the base list", "class C : /*@*/Uri { class Uri {} }", "System.Uri"],
    ["nor in a primary constructor", "class C(/*@*/Uri u) { class Uri {} }", "System.Uri"],
    ["but in its attributes", "[Obsolete(/*@*/Uri)] class C { const string Uri = null; }", "C.Uri"],
    ["and in base arguments", "class C() : Exception(/*@*/Uri) { const string Uri = null; }", "C.Uri"],
    ["a field hides nothing where a type is expected", "class C { int Uri; /*@*/Uri f; }", "System.Uri"],
    ["a type parameter", "class C<Uri> { /*@*/Uri f; }", "the type parameter Uri"],
    ["a method's is not in its attributes", "class C { [A(typeof(/*@*/Uri))] void M<Uri>() {} }", "System.Uri"],
    [
      "a call passes over a field",
      "using static System.Math; class C { int Abs; int M() => /*@*/Abs(1); }",
      "System.Math.Abs",
    ],
    [
      "unless it is a delegate",
      "using static System.Math; class C { Func<int, int> Abs; int M() => /*@*/Abs(1); }",
      "C.Abs",
    ],
    ["`Color Color` with a static member", "class C { Guid Guid; object M() => /*@*/Guid.Empty; }", "System.Guid"],
    ["`Color Color` with an instance member", "class C { Guid Guid; object M() => /*@*/Guid.ToString(); }", "C.Guid"],
    ["a value of another type", "class C { string Guid; object M() => /*@*/Guid.Empty; }", "C.Guid"],
    ["or of a type parameter", "class C<T> { object M(T Guid) => /*@*/Guid.Equals(1, 2); }", "the local Guid"],
    ["an attribute's suffix", "[/*@*/Obsolete] class C {}", "System.ObsoleteAttribute"],
    [
      "which a class that is no attribute does not hide",
      "class Obsolete {} [/*@*/Obsolete] class C {}",
      "System.ObsoleteAttribute",
    ],
    ["`is` falls back on a constant", "class C { const int K = 1; bool M(int x) => x is /*@*/K; }", "C.K"],
    ["after it has tried a type", "class C { const int Uri = 1; bool M(object x) => x is /*@*/Uri; }", "System.Uri"],
    ["a member hides a primary parameter", "class C(int x) { int x; int M() => /*@*/x; }", "C.x"],
    ["but not in an initializer", "class C(int x) { int x = /*@*/x; }", "the local x"],
    [
      "a field's pattern variable ends with its declarator",
      "class C { object a = 1 is int Math, b = /*@*/Math.E; }",
      "System.Math",
    ],
    ["`value`", "class C { int P { set => _ = /*@*/value; } }", "the local value"],
    [
      "a parameter is not in its neighbour's default",
      "class C { void M(int Math, double d = /*@*/Math.PI) {} }",
      "System.Math",
    ],
    ["a cycle of bases ends", "class A : B {} class B : A { /*@*/Uri f; }", "System.Uri"],
  ])("%s", (_, source, expected) => expect(meaningAt(`using System; ${source}`)).toBe(expected));
});

describe("a variable named Math is in scope", () => {
  test.each([
    ["in its whole block", "{ _ = /*@*/Math; int Math; }", true],
    ["not after its block", "{ int Math; } _ = /*@*/Math.E;", false],
    ["after an `if`", "if (o is int Math) {} _ = /*@*/Math;", true],
    ["not after an embedded statement", "if (true) _ = o is int Math; _ = /*@*/Math.E;", false],
    ["not after a `while`", "while (o is int Math) {} _ = /*@*/Math.E;", false],
    ["not in the collection of its `foreach`", "foreach (var Math in new[] { /*@*/Math.E }) {}", false],
    ["in a later switch section", "switch (o) { case 1: int Math; break; default: _ = /*@*/Math; break; }", true],
    [
      "not, from a label, in another section",
      "switch (o) { case int Math: break; default: _ = /*@*/Math.E; break; }",
      false,
    ],
    ["not in the switch's own expression", "switch (/*@*/Math.E) { default: int Math; break; }", false],
    ["not in another arm", "_ = o switch { int Math => 1, _ => /*@*/Math.E };", false],
    ["not after its lambda", "Func<int, int> f = Math => 1; _ = /*@*/Math.E;", false],
    ["in a later query clause", "_ = from Math in all select /*@*/Math;", true],
    ["not in its own source", "_ = from Math in new[] { /*@*/Math.E } select 1;", false],
    ["not after `into`", "_ = from Math in all select 1 into n select /*@*/Math.E;", false],
    ["not left of `equals`", "_ = from n in all join Math in all on /*@*/Math.E equals 1 select 1;", false],
    ["in a catch filter", "try {} catch (Exception Math) when (/*@*/Math != null) {}", true],
    ["past an inner one that has ended", "int Math; { Func<int, int> f = Math => 1; } _ = /*@*/Math;", true],
  ])("%s", (_, body, isLocal) => expect(meaningAt(inMethod(body))).toBe(isLocal ? "the local Math" : "System.Math"));
});

describe("a cref", () => {
  const meaningsOf = (source) => {
    const [{ binder }] = fileIn(`using System;\nclass B { public class Uri {} }\n${source}`).views();
    return binder.crefs.names().map((name) => describeMeaning(binder.crefs.meaningOf(name)));
  };

  test("sees inherited members only in its parameter list", () => {
    expect(meaningsOf('/// <see cref="Uri"/><see cref="M(Uri)"/>\nclass C : B { void M(Uri u) {} }')).toEqual([
      "System.Uri",
      "C.M",
      "B.Uri",
    ]);
  });

  test("declares type parameters", () => {
    expect(meaningsOf('/// <see cref="Lazy{Uri}.Lazy(Uri)"/>\nclass C {}').at(-1)).toBe("the type parameter Uri");
  });

  test("counts only where it documents a declaration", () => {
    expect(meaningsOf('class C { void M() {\n/// <see cref="Uri"/>\nint x; } }')).toEqual([]);
  });
});
