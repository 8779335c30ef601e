import { expectRename, expectRoundTrip, rename, text } from "./support";

describe("a name keeps its shape", () => {
  test("full, relative, rooted, aliased and in crefs", () => {
    const use = (name) =>
      text`
      using Invoices = System.Collections.Generic.List<Shop.NAME.Invoice>;
      using S = Shop;
      using static Shop.NAME.Invoice;

      namespace Shop.App;

      /// <summary><see cref="NAME.Invoice"/>, <see cref="T:Shop.NAME.Invoice"/></summary>
      class Use
      {
          object[] all = { new NAME.Invoice(), typeof(global::Shop.NAME.Invoice), new S::NAME.Invoice(), new S.NAME.Invoice(), new Invoices(), Next };
          int Billing => Shop
              .NAME.Invoice.Next;
      }
    `.replaceAll("NAME", name);
    const invoice = (name) => `namespace Shop.${name} { class Invoice { public static int Next; } }`;
    expectRoundTrip(
      "Shop.Bills",
      "Shop.Payments",
      { "Invoice.cs": invoice("Bills"), "Use.cs": use("Bills") },
      { "Invoice.cs": invoice("Payments"), "Use.cs": use("Payments") },
    );
  });

  test("a type's constructors, attribute form, crefs and file follow", () => {
    const tag = (name) =>
      `namespace Shop;\n/// <see cref="${name}Attribute.${name}Attribute(int)"/>\nclass ${name}Attribute : System.Attribute { public ${name}Attribute(int x) { } ~${name}Attribute() { } }`;
    const use = (name) => `[Shop.${name}(1)] class A { } [Shop.${name}Attribute(1)] class B { }`;
    expectRoundTrip(
      "Shop.TagAttribute",
      "Shop.LabelAttribute",
      { "TagAttribute.cs": tag("Tag"), "Use.cs": use("Tag") },
      { "TagAttribute.cs": null, "LabelAttribute.cs": tag("Label"), "Use.cs": use("Label") },
    );
  });

  test("a value named like its type keeps its name", () => {
    const line = (name) =>
      `namespace Shop; class ${name} { public static ${name} None; public int Id; } class Line { ${name} Order = ${name}.None; int Id => Order.Id; }`;
    expectRoundTrip("Shop.Order", "Shop.Purchase", { "A.cs": line("Order") }, { "A.cs": line("Purchase") });
  });

  test("a generic type is told from its namesake", () => {
    const boxes = (name) =>
      `namespace Shop; class Box { Box a; ${name}<Box>.Lid b; } class ${name}<T> { public class Lid { } }`;
    expectRoundTrip("Shop.Box`1", "Shop.Crate`1", { "Box.cs": boxes("Box") }, { "Box.cs": boxes("Crate") });
  });

  test("a nested type is renamed in place", () => {
    const cart = (name) =>
      `namespace Shop; class Cart { public class ${name} { public ${name}() { } } ${name} a; } class Big : Cart { ${name} b; Cart.${name} c; }`;
    expectRoundTrip("Shop.Cart.Line", "Shop.Cart.Row", { "Cart.cs": cart("Line") }, { "Cart.cs": cart("Row") });
  });

  test("two namespaces swap", () => {
    const items = (a, b) => `namespace ${a} { class Item { ${b}.Item other; } } namespace ${b} { class Item { } }`;
    expectRename("Old New\nNew Old", { "A.cs": items("Old", "New") }, { "A.cs": items("New", "Old") });
  });
});

describe("a name that would mean something else", () => {
  test("is qualified in a file that never mentions the renamed one", () => {
    const cart = (name) => `using System;\nnamespace Shop.Orders;\nclass Cart { Guid id; int n = ${name}.Abs(-2); }`;
    expectRename(
      "Shop.Util Shop.Math",
      { "A.cs": "namespace Shop.Util; class A { }", "Cart.cs": cart("Math") },
      { "A.cs": "namespace Shop.Math; class A { }", "Cart.cs": cart("System.Math") },
    );
  });

  test("gets global:: where its root is hidden, in brackets within an interpolation", () => {
    expectRename(
      "Shop.Util Shop.System",
      { "A.cs": 'namespace Shop.Util;\nclass A { string s = $"{System.Math.PI}"; }' },
      { "A.cs": 'namespace Shop.System;\nclass A { string s = $"{(global::System.Math.PI)}"; }' },
    );
  });

  test("is written out if it is a hidden alias", () => {
    const use = "namespace Shop;\nclass Use { TYPE ids; }\n";
    expectRename(
      "Shop.A Shop.Ids",
      {
        "B.cs": "namespace Shop; class A { }",
        "Use.cs": `using Ids = System.Collections.Generic.List<int>;\n${use.replace("TYPE", "Ids")}`,
      },
      {
        "B.cs": "namespace Shop; class Ids { }",
        "Use.cs": use.replace("TYPE", "System.Collections.Generic.List<int>"),
      },
    );
  });

  test("is qualified where a renamed nested type would hide it", () => {
    expectRename(
      "Shop.Cart.Line Shop.Cart.Item",
      { "A.cs": "namespace Shop; class Item { } class Cart { class Line { } Item item; }" },
      { "A.cs": "namespace Shop; class Item { } class Cart { class Item { } Shop.Item item; }" },
    );
  });

  test("is qualified where only a dormant branch has the namespace", () => {
    const use = (name) => `namespace Shop;\nclass Use\n{\n#if LEGACY\n    ${name} fax;\n#endif\n}\n`;
    const fax = (name) => `#if LEGACY\nnamespace ${name};\nclass Fax { }\n#endif\n`;
    expectRename(
      "Shop.Fax Old.Fax",
      { "Fax.cs": fax("Shop"), "Use.cs": use("Fax") },
      { "Fax.cs": fax("Old"), "Use.cs": use("Old.Fax") },
    );
  });
});

describe("usings", () => {
  const status = (name) => `namespace ${name};\nenum Status { }\n`;
  const files = { "Status.cs": status("Shop.Orders"), "Cart.cs": "namespace Shop.Orders; class Cart { }" };
  const move = (before, after) =>
    expectRename(
      "Shop.Orders.Status Shop.Shared.Status",
      { ...files, "Use.cs": before },
      { "Status.cs": status("Shop.Shared"), "Use.cs": after },
    );

  test("a new one is sorted in, one left unused goes, and one that was unused stays", () => {
    move(
      "using System;\r\nusing Shop.Orders;\r\nusing static System.Math;\r\n\r\nclass Use { Status s; }\r\n",
      "using System;\r\nusing Shop.Shared;\r\nusing static System.Math;\r\n\r\nclass Use { Status s; }\r\n",
    );
  });

  test("a new one may come just above the one that goes", () => {
    expectRename(
      "Shop.Orders.Status Common.Status",
      { ...files, "Use.cs": "using Shop.Orders;\nclass Use { Status s; }" },
      { "Status.cs": status("Common"), "Use.cs": "using Common;\nclass Use { Status s; }" },
    );
  });

  test("new ones may come on both sides of the one that goes", () => {
    const type = (namespace, name) => ({ [`${name}.cs`]: `namespace ${namespace}; class ${name} { }` });
    const use = (...names) => ({
      "Use.cs": `${names.map((name) => `using ${name};\n`).join("")}class Use { A a; B b; }`,
    });
    expectRename(
      "Shop.Old.A Shop.First.A\nShop.Old.B Shop.Old.Last.B",
      { ...type("Shop.Old", "A"), ...type("Shop.Old", "B"), ...use("Shop.Old", "System") },
      { ...type("Shop.First", "A"), ...type("Shop.Old.Last", "B"), ...use("Shop.First", "Shop.Old.Last", "System") },
    );
  });

  test("a new one goes where the file has its own", () => {
    move(
      "namespace App\n{\n    using Shop.Orders;\n\n    class Use { Status s; Cart c; }\n}\n",
      "namespace App\n{\n    using Shop.Orders;\n    using Shop.Shared;\n\n    class Use { Status s; Cart c; }\n}\n",
    );
  });

  test("the first one goes below the header", () => {
    move(
      "// Copyright\n\nnamespace Shop.Orders;\n\nclass Use { Status s; }\n",
      "// Copyright\n\nusing Shop.Shared;\n\nnamespace Shop.Orders;\n\nclass Use { Status s; }\n",
    );
  });

  test("none is added that would make another name ambiguous", () => {
    const use = (name) => `using System.Threading;\nnamespace Shop.Orders;\nclass Use { ${name} s; Timer t; }\n`;
    expectRename(
      "Shop.Orders.Status Shop.Shared.Status",
      { ...files, "Timer.cs": "namespace Shop.Shared; class Timer { }", "Use.cs": use("Status") },
      { "Status.cs": status("Shop.Shared"), "Use.cs": use("Shared.Status") },
    );
  });

  test("two that merge become one, global ones too", () => {
    expectRename(
      "A B",
      {
        "A.cs": "namespace A { class X { } } namespace B { class Y { } }",
        "G.cs": "global using A;\nglobal using B;\n",
        "U.cs": "class U { X x; Y y; }",
      },
      { "A.cs": "namespace B { class X { } } namespace B { class Y { } }", "G.cs": "global using B;\n" },
    );
  });

  test("a library keeps its part of a namespace", () => {
    expectRename(
      "System.Text Shop.Text",
      {
        "Slug.cs": "namespace System.Text;\nclass Slug { StringBuilder b; }",
        "U.cs": "using System.Text;\nusing System.Text.Json;\nclass U { Slug s; Encoding e; }",
      },
      {
        "Slug.cs": "using System.Text;\n\nnamespace Shop.Text;\nclass Slug { StringBuilder b; }",
        "U.cs": "using System.Text;\nusing System.Text.Json;\nusing Shop.Text;\nclass U { Slug s; Encoding e; }",
      },
    );
  });
});

describe("extensions", () => {
  const general =
    'namespace Core { static class Objects { public static string Show(this object x, int width = 0) => ""; } }';
  const special = (name) =>
    `namespace ${name} { static class Texts { public static string Show(this string x, int width = 0) => ""; } }`;
  const merge = (code) => ({
    "A.cs": general,
    "B.cs": special("Jobs"),
    "U.cs": `using Core;\nclass U { object M(string s) => ${code}; }`,
  });

  test("one that would lose is called as a static method", () => {
    expectRename("Jobs Core", merge("s.Show().Show(2)"), {
      "B.cs": special("Core"),
      "U.cs": merge("Objects.Show(Objects.Show(s), 2)")["U.cs"],
    });
  });

  test("where no static call will do, only its class is imported", () => {
    expectRename("Jobs Core", merge("s?.Show()"), {
      "B.cs": special("Core"),
      "U.cs": "using static Core.Objects;\nclass U { object M(string s) => s?.Show(); }",
    });
  });

  test("one that the compiler calls unseen gets its using", () => {
    const pairs = (name) =>
      `namespace ${name}; static class Pairs { public static void Deconstruct(this int x, out int a, out int b) => a = b = x; }`;
    const use = "namespace Shop;\nclass U { void M() { var (a, b) = 1; } }";
    expectRename(
      "Shop.Pairs Tools.Pairs",
      { "P.cs": pairs("Shop"), "U.cs": use },
      { "P.cs": pairs("Tools"), "U.cs": `using Tools;\n\n${use}` },
    );
  });
});

test.each([
  ["two types", "namespace A { class X { } } namespace B { class X { } }"],
  ["two partial types", "namespace A { partial class X { } } namespace B { partial class X { } }"],
  ["a type and a namespace", "namespace A { class X { } } namespace B.X { class Y { } }"],
])("%s of one name are refused", (_, source) => {
  const { verdict } = rename("A B", { "A.cs": source });
  expect(verdict.status).toBe("refused");
  expect(verdict.reasons.map(({ code }) => code)).toContain("collision");
});
