import { checkEdit } from "../../src/equivalence/check";
import { unneededDirectives } from "../../transforms/shared/needed-directives";
import { qualifyReboundNames } from "../../transforms/shared/repair";
import { fileIn } from "../support/file-model";

const SHOP_MATH = { "Math.cs": "namespace Shop { static class Math { public static int Abs(int x) => x; } }" };
const UNRESTORED = {
  gaps: [
    { affects: "declarations", code: "not-restored", message: "not restored", help: "restore", path: "/a.csproj" },
  ],
};

const inside = (usings, code) => `namespace Shop.Orders {\n${usings}\n${code}\n}`;
const outside = (usings, code) => `${usings}\nnamespace Shop.Orders {\n${code}\n}`;

function verdictOf(before, after, others, inputs) {
  const file = fileIn(before, others, inputs);
  expect(file.syntaxError()).toBeUndefined();
  return checkEdit(file, file.withText(after));
}

/** The status, then each reason's code and name. */
function outcomeOf(...edit) {
  const { status, reasons } = verdictOf(...edit);
  return [status, ...reasons.map(({ code, name }) => [code, name].filter(Boolean).join(" "))].join(", ");
}

const movedOut = (usings, code, ...rest) => outcomeOf(inside(usings, code), outside(usings, code), ...rest);
const movedIn = (usings, code, ...rest) => outcomeOf(outside(usings, code), inside(usings, code), ...rest);

describe("a move", () => {
  test("is refused with both meanings and where they come from", () => {
    const [usings, code] = ["using System;", "class C { int n = Math.Abs(1), m = Math.Abs(2); }"];
    const before = inside(usings, code);
    expect(verdictOf(before, outside(usings, code), SHOP_MATH).reasons).toMatchObject([
      {
        code: "rebinds",
        offset: before.indexOf("Math"),
        before: "System.Math",
        after: "Shop.Math",
        beforeOrigin: { through: { text: usings, offset: before.indexOf(usings) } },
        afterOrigin: { declaredAt: { line: 1 } },
        directiveOffsets: [before.indexOf(usings)],
      },
    ]);
  });

  test("minds a declaration that only another file's dormant branch makes", () => {
    const others = { "Math.cs": `#if AUDIT\n${SHOP_MATH["Math.cs"]}\n#endif` };
    const [usings, code] = ["using System;", "class C { int n = Math.Abs(1); }"];
    const { reasons } = verdictOf(inside(usings, code), outside(usings, code), others);
    expect(reasons).toMatchObject([{ name: "Math", configuration: expect.stringContaining("with AUDIT") }]);
  });

  test("minds a hiding member that another file leaves out under a symbol of its own", () => {
    const others = { ...SHOP_MATH, "Base.cs": "class Base {\n#if !SLIM\nprotected dynamic Math;\n#endif\n}" };
    expect(movedOut("using System;", "class C : Base { object n => Math.Abs(1); }", others)).toBe(
      "refused, rebinds Math",
    );
  });

  test("minds a project's gaps in code that no real build reaches", () => {
    expect(movedOut("using System;", "#if ANDROID\nclass C { Guid id; }\n#endif", {}, UNRESTORED)).toBe(
      "unproven, not-restored",
    );
  });

  test("minds a combination of two symbols", () => {
    const others = { "Math.cs": `#if A\n${SHOP_MATH["Math.cs"]}\n#endif` };
    expect(movedOut("using System;", "#if B\nclass C { int n = Math.Abs(1); }\n#endif", others)).toBe(
      "refused, rebinds Math",
    );
  });

  test("is safe where the two conditions exclude each other", () => {
    const others = { "Math.cs": `#if A\n${SHOP_MATH["Math.cs"]}\n#endif` };
    expect(movedOut("using System;", "#if !A\nclass C { int n = Math.Abs(1); }\n#endif", others)).toBe("safe");
  });

  test("minds the type behind a property of the same name", () => {
    const others = { "Base.cs": "namespace Shop { class Guid {} class Base { protected System.Guid Guid; } }" };
    expect(movedOut("using System;", "class C : Base { object o => Guid.Empty; }", others)).toBe(
      "refused, rebinds Guid",
    );
    expect(movedOut("using System;", "class C : Base { object o => Guid.ToString(); }", others)).toBe("safe");
  });

  test("tells the type arguments of `using static` apart", () => {
    const code = "class C { object o = Default; }";
    const comparer = (type) => `using static System.Collections.Generic.Comparer<${type}>;`;
    expect(outcomeOf(inside(comparer("int"), code), inside(comparer("long"), code))).toBe("refused, rebinds Default");
  });

  test("may not leave a directive without its target", () => {
    expect(movedIn("using System.Text;", "class C {}", { "S.cs": "namespace Shop.System { class X {} }" })).toBe(
      "refused, breaks-directive System",
    );
  });

  test("may not change what a directive imports, used or not", () => {
    expect(movedOut("using Models;", "", { "M.cs": "namespace Models {} namespace Shop.Models {}" })).toBe(
      "refused, breaks-directive Models",
    );
  });

  test("may not repeat a directive or an alias", () => {
    expect(outcomeOf(`using System;${inside("using System;", "")}`, outside("using System; using System;", ""))).toBe(
      "refused, duplicate-directive System",
    );
    expect(movedOut("using A = System.Guid;", "", { "G.cs": "global using A = System.Guid;" })).toBe(
      "refused, duplicate-directive A",
    );
  });

  test("may not take an alias with type arguments into another nullable context", () => {
    const [alias, code] = ["using L = System.Lazy<string>;", "class C { L f; }"];
    expect(outcomeOf(outside(`${alias}\n#nullable enable`, code), `#nullable enable\n${inside(alias, code)}`)).toBe(
      "refused, breaks-directive L, rebinds L",
    );
  });
});

describe("with facts missing", () => {
  const code = "class C { Guid g; }";

  test("a move is unproven", () =>
    expect(movedOut("using System;", code, {}, UNRESTORED)).toBe("unproven, not-restored"));

  test("a refusal still comes first", () => {
    expect(movedOut("using System;", "class C { int n = Math.Abs(1); }", SHOP_MATH, UNRESTORED)).toBe(
      "refused, rebinds Math",
    );
  });

  test.each([
    ["a file-scoped namespace", `using Gone; namespace N { ${code} }`, `using Gone; namespace N; ${code}`],
    ["another order", `using Gone; using System; ${code}`, `using System; using Gone; ${code}`],
    ["`global::` at the top", `using Gone; ${code}`, `using global::Gone; ${code}`],
  ])("%s is safe", (_, before, after) => expect(outcomeOf(before, after, {}, UNRESTORED)).toBe("safe"));

  test("a type that the build will generate may bear the name of an imported one", () => {
    const inputs = { unseenTypes: [{ name: "Index", path: "/app/index.proto" }] };
    expect(movedOut("using System;", "class C { Index i; }", {}, inputs)).toBe("unproven, unknown-name Index");
    expect(movedOut("using System;", code, {}, inputs)).toBe("safe");
  });

  test("a directive that is not found may be relative", () => {
    expect(movedOut("using Protos;", "class C {}")).toBe("unproven, unknown-import Protos");
  });

  test("an unknown import may capture a name that it overtakes, and only such a name", () => {
    expect(movedIn("using Gone;", "class C { int n = Math.Abs(1); }", SHOP_MATH)).toBe("unproven, unknown-import Math");
    expect(movedIn("using Gone;", "class C { Thing t; C c; }")).toBe("safe");
  });

  test("a generated type keeps every import that it may come through, but lets them move", () => {
    expect(outcomeOf(inside("using System;", "class C { Made m; }"), inside("", "class C { Made m; }"))).toBe(
      "unproven, unknown-name Made",
    );
    expect(movedOut("using System;", "class C { Made m; }")).toBe("safe");
  });
});

describe("anybody's edit", () => {
  const inMethod = (body) => `using System; using Id = System.Guid; class C { object M(int x) { ${body} } }`;

  test.each([
    ["return Math.Abs(x);", "return global::System.Math.Abs(x);", "safe"],
    ["return System.Math.Abs(x);", "return Math.Abs(x);", "safe"],
    ["return default(String);", "return default(string);", "safe"],
    ["return default(Id);", "return default(Guid);", "safe"],
    ["return default(Id);", "return default(Uri);", "refused, rebinds Id"],
    ["return nameof(Id);", "return nameof(Guid);", "refused, changes-code"],
    ["return nameof(C);", "return nameof(global::C);", "refused, changes-code"],
    ["return (int)-x;", "return (Int32)-x;", "refused, changes-code"],
    ["return 1;", "return 2;", "refused, changes-code"],
    ["return x;", "return y;", "refused, changes-code"],
    ["return Math.Abs(x);", "return Math.Sign(x);", "refused, rebinds Abs"],
    ["return x.ToString();", "return x.GetType();", "refused, changes-code"],
    [
      "ArgumentNullException.ThrowIfNull(Math.E);",
      "ArgumentNullException.ThrowIfNull(System.Math.E);",
      "refused, changes-code",
    ],
    ["ArgumentNullException.ThrowIfNull(x);", "System.ArgumentNullException.ThrowIfNull(x);", "safe"],
    ['return @"a\n  b";', 'return @"a\nb";', "refused, changes-code"],
    ['return """\n  a\n\n   b\n  """;', 'return """\na\n\n b\n""";', "safe"],
    ['return """\n  a\n  """;', 'return """\n  a\n """;', "refused, changes-code"],
    ['return $"""\n  a{x}\n   b\n  """;', 'return $"""\na{x}\n b\n""";', "safe"],
    ['return $"""\n  {x}\n  """;', 'return $"""\n  {x}\n""";', "refused, changes-code"],
    ["return x;", "return x", "refused, breaks-syntax"],
    ["return x;", "\n#if NEW\nx++;\n#endif\nreturn x;", "refused, changes-code"],
    ["\n#nullable enable\nx++; return x;", "x++;\n#nullable enable\nreturn x;", "refused, changes-context"],
  ])("%s -> %s is %s", (before, after, expected) =>
    expect(outcomeOf(inMethod(before), inMethod(after))).toBe(expected),
  );

  test.each([
    [
      "pulls a type into a namespace",
      "namespace N { class A {} } class B {}",
      "namespace N; class A {} class B {}",
      "changes-code",
    ],
    ["imports the members of a keyword", "using static System.Int32;", "using static int?;", "breaks-syntax"],
    ["drops a namespace", "namespace N {} class B {}", "class B {}", "changes-code"],
    ["drops a global using", "global using System; class B {}", "class B {}", "changes-global-usings System"],
    [
      "puts a global using last",
      "global using System; using System.IO;",
      "using System.IO; global using System;",
      "breaks-syntax",
    ],
  ])("is refused if it %s", (_, before, after, reason) => expect(outcomeOf(before, after)).toBe(`refused, ${reason}`));

  test("may not use a form that the language version lacks", () => {
    expect(outcomeOf("namespace N { }", "namespace N;", {}, { languageVersion: 9 })).toBe("refused, breaks-syntax");
  });
});

describe("a repair", () => {
  function replacementsOf(usings, code, others) {
    const file = fileIn(inside(usings, code), others);
    return qualifyReboundNames(file, file.withText(outside(usings, code))).repairs.map((repair) => repair.replacement);
  }

  test.each([
    ["code and crefs", '/// <see cref="Math"/>\nclass C { int n = Math.Abs(1); }', ["System.Math", "System.Math"]],
    ["past a local that hides the root", "class C { int M(int System) => Math.Abs(1); }", ["global::System.Math"]],
    ["nothing where `::` would start a format", 'class C { string M(int System) => $"{Math.Abs(1)}"; }', []],
    [
      "nothing that may be a variable",
      "class C { void M(System.Func<object> f) { var Math = f(); _ = Math.Equals(1, 2); } }",
      [],
    ],
    ["no cref that is not found", '/// <see cref="Math.Gone"/><see cref="Math()"/>\nclass C {}', []],
    ["nothing that becomes a string", "class C { void M() => ArgumentNullException.ThrowIfNull(Math.E); }", []],
  ])("qualifies %s", (_, code, expected) => expect(replacementsOf("using System;", code, SHOP_MATH)).toEqual(expected));

  test("is as short as the enclosing namespaces allow, and keeps an attribute's spelling", () => {
    const tag = "class TagAttribute : System.Attribute {}";
    const others = { "Tags.cs": `namespace Shop { ${tag} namespace Labels { ${tag} } }` };
    expect(replacementsOf("using Shop.Labels;", "[Tag] class C {}", others)).toEqual(["Labels.Tag"]);
  });
});

test("a directive is needed by any branch, a cref, or a directive that is itself needed", () => {
  const text = `using System; using System.IO; using System.Text; using System.Linq; using System.Net; using Gone;
namespace N { using A = Guid; using B = Cookie;
/// <see cref="File"/>
class C { A a;
#if X
StringBuilder b;
#endif
} }`;
  const directives = unneededDirectives(fileIn(text)).map((start) => text.slice(start, text.indexOf(";", start)));
  expect(directives).toEqual(["using System.Linq", "using System.Net", "using B = Cookie"]);
});

describe("missing declarations whose place is known", () => {
  const within = (name) => ({ gaps: [{ ...UNRESTORED.gaps[0], code: "missing-reference", within: [name] }] });
  const CODE = "class C { Random random; }";

  test.each([
    ["Shop.Pricing", "safe"],
    ["Shop.Pricing.Random", "safe"],
    ["System.Text", "safe"],
    ["Shop.Random.Dice", "unproven, missing-reference"],
    ["Random", "unproven, missing-reference"],
    ["Shop", "unproven, missing-reference"],
    ["System", "unproven, missing-reference"],
  ])("matter only to a file that can see into %s", (name, outcome) => {
    expect(movedOut("using System;", CODE, {}, within(name))).toBe(outcome);
  });

  test("are seen through a global using", () => {
    const others = { "Global.cs": "global using System.Text;" };
    expect(movedOut("using System;", CODE, others, within("System.Text"))).toBe("unproven, missing-reference");
  });
});

describe("a keyword that meets a namesake", () => {
  const others = { "P.cs": "namespace P { class var { } class field { } }" };
  const importing = (code) => outcomeOf(outside("", code), outside("using P;", code), others, { languageVersion: 14 });

  test.each([
    ["class C { bool M(int n) => n is var m; }", "refused, rebinds var"],
    ["class C { int N { get => field; } }", "refused, rebinds field"],
    ["class C { int field; int N { get => field; } }", "safe"],
    ["class C { int M(int field) => field; }", "safe"],
  ])("%s is %s", (code, outcome) => expect(importing(code)).toBe(outcome));
});

test("a repeated directive may stay, but may not leave the pragma that silences it", () => {
  const silenced = "using System;\n#pragma warning disable CS0105\nusing System;\n#pragma warning restore CS0105";
  expect(movedIn(silenced, "class C { }")).toBe("safe");
  const bare = "using System;\nusing System;";
  expect(outcomeOf(outside(silenced, "class C { }"), inside(bare, "class C { }"))).toBe(
    "refused, duplicate-directive System",
  );
});
