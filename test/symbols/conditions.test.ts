import fc from "fast-check";
import type { Compilation } from "../../src/symbols";
import { conditionKey, parse } from "../../src/syntax";
import { compile, indexOf, inputsFor } from "../support/compilation";
import { describeMember, describeType, typeNames } from "./support";

/** `|` stands for a line break. */
const open = (text: string) => compile({ "A.cs": text.replaceAll("|", "\n") }, { shippedFrameworks: [] });
const under = (compilation: Compilation, ...defines: string[]) => compilation.withDefines(new Set(defines));

test("one outline serves every set of symbols", () => {
  const compilation = open("#if A|global using X;|namespace N { class T { } }|#elif B|class T { }|#endif");
  expect([[], ["A"], ["B"]].map((defines) => typeNames(under(compilation, ...defines), "T"))).toEqual([
    [],
    ["N.T"],
    ["T"],
  ]);
  expect(compilation.declared("N").namespaceParents).toEqual([]);
  expect(under(compilation, "A").declared("N").namespaceParents).toEqual([""]);
  expect([compilation, under(compilation, "A")].map((each) => each.globalUsings().length)).toEqual([0, 1]);
  expect(compilation.conditionsOn("T").map(conditionKey)).toEqual(["A", "(!A && B)"]);
  expect(compilation.conditionsOn("N").map(conditionKey)).toEqual(["A"]);
  expect(compilation.conditionsOnGlobalUsings()).toEqual(["A"]);
  expect(under(compilation)).toBe(compilation);
  expect(under(compilation, "A")).toBe(under(compilation, "A"));
});

test.each(["A", "B", "C"])("several branches may open the same namespace: %s", (symbol) => {
  const headers = "#if A|namespace N|#elif B|namespace M|#elif C|namespace N|#endif|";
  const compilation = under(open(`${headers}{ static class T { class U { } static void E(this int i) { } } }`), symbol);
  const [type] = compilation.declared("T").types;
  expect(type.nestedTypesNamed("U").map(({ metadataName }) => metadataName)).toEqual([
    symbol === "B" ? "M.T+U" : "N.T+U",
  ]);
  expect(compilation.extensionsNamed("E")).toHaveLength(1);
});

test("a referenced project is read under its own symbols", () => {
  const inputs = inputsFor({ assemblyName: "Lib", sources: ["A.cs"], defines: ["A"] });
  const files = { "A.cs": "#if A\nclass InA { }\n#endif\n#if B\nclass InB { }\n#endif" };
  const compilation = under(compile(files, { sources: [], projects: [{ inputs, aliases: [] }] }), "B");
  expect([typeNames(compilation, "InA"), typeNames(compilation, "InB")]).toEqual([["InA"], []]);
});

test("a branch that no build takes may be broken", () => {
  const compilation = open("class T { }|#if NEVER|class U { void M() { class Lost { } }|#endif");
  expect(compilation.gaps()).toEqual([]);
  expect(under(compilation, "NEVER").gaps()).toHaveLength(1);
});

test("a body whose braces balance only in real builds does not move the declarations after it", () => {
  const text = "class T { void M() {|#if A|if (a) {|#elif B|if (b) {|#endif|} } class U { } }";
  const compilation = under(open(text), "B");
  expect(typeNames(compilation, "U")).toEqual([]);
  expect(compilation.declared("T").types[0].nestedTypesNamed("U")).toHaveLength(1);
});

describe("declarationsKey", () => {
  const differs = (text: string, library = "") => {
    const index = indexOf({
      "A.cs": text.replaceAll("|", "\n"),
      "L.cs": library.replaceAll("|", "\n"),
      Debug: "",
      Release: "",
    });
    const [debug, release] = ["Debug", "Release"].map((configuration) => {
      const shared = { configuration, defines: [configuration.toUpperCase()] };
      const projects = [{ inputs: inputsFor({ ...shared, assemblyName: "Lib", sources: ["L.cs"] }), aliases: [] }];
      return index.compilation(inputsFor({ ...shared, sources: ["A.cs", configuration], projects })).declarationsKey();
    });
    return debug !== release;
  };

  test("ignores bodies, and files that declare nothing", () => {
    expect(differs("class T { void M() {|#if DEBUG|Log();|#endif|} }")).toBe(false);
  });

  test.each([
    ["class T {|#if DEBUG|int x;|#endif|}", ""],
    ["#if DEBUG|using X;|#endif|class T : B { }", ""],
    ["class T { void M() {|#if DEBUG|} void N() {|#endif|} }", ""],
    ["", "#if DEBUG|class T { }|#endif"],
  ])("tells apart %s %s", (text, library) => expect(differs(text, library)).toBe(true));
});

test("however #if cuts through declarations, the answers are those for the text that is live", () => {
  const condition = fc.constantFrom("A", "!A", "B", "!B", "A && B", "!(!A && !C)", "!C");
  const optional = (text: string) =>
    fc.oneof(
      fc.constant(text),
      condition.map((test) => `|#if ${test}|${text}|#endif|`),
    );
  const either = (left: string, right: string) =>
    fc.oneof(
      condition.map((test) => `|#if ${test}|${left}|#else|${right}|#endif|`),
      fc
        .tuple(condition, condition)
        .map(([one, two]) => `|#if ${one}|${left}|#elif ${two}|${right}|#else|${left}|#endif|`),
    );
  const sequence = (...parts: (string | fc.Arbitrary<string>)[]) =>
    fc
      .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
      .map((each) => each.join(" "));
  const wrapped = (opener: string, inner: fc.Arbitrary<string>) =>
    fc.oneof(
      sequence(opener, inner, "}"),
      fc.tuple(condition, inner).map(([test, text]) => `|#if ${test}|${opener}|#endif|${text}|#if ${test}|}|#endif|`),
    );
  const members = sequence(
    sequence(optional("public"), "static void M(", optional("this"), "int a) { }"),
    fc.constantFrom("", "void Body() {|#if A|if (a) {|#else|if (b) {|#endif|} }"),
    optional("static void M(this long b) { }"),
    optional("class U { }"),
  );
  const type = fc.oneof(
    sequence(optional("public"), either("static class T", "static partial class U"), "{", members, "}"),
    sequence(either("public", "internal"), "class T", optional("<X>"), "{ }"),
    wrapped("class T {", optional("struct U { }")),
  );
  const file = fc.oneof(
    wrapped("namespace N {", type),
    sequence(optional("namespace N;"), type),
    sequence(either("namespace N", "namespace T"), "{", type, "}"),
  );

  const answersOf = (compilation: Compilation) =>
    ["N", "T", "U", "Program"].map((name) => {
      const { types, namespaceParents } = compilation.declared(name);
      const described = types.flatMap((each) => [each, ...each.nestedTypesNamed("U")]).map(describeType);
      return [described, namespaceParents, compilation.extensionsNamed("M").map(describeMember)];
    });
  fc.assert(
    fc.property(file, fc.subarray(["A", "B", "C"]), (text, defines) => {
      const tree = parse(text.replaceAll("|", "\n"), { defines });
      fc.pre(tree.errors.length === 0);
      const live = Array.from({ length: tree.tokenCount }, (_, token) => tree.tokenText(token)).join(" ");
      const whole = compile({ "A.cs": tree.text }, { shippedFrameworks: [], defines });
      expect(answersOf(whole)).toEqual(answersOf(open(live)));
      expect(whole.gaps()).toEqual([]);
    }),
    { seed: 1, numRuns: 300 },
  );
});
