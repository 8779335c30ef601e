import { PROJECT } from "../support/cli";
import { expectRename, expectRoundTrip, text } from "./support";

describe("nested namespace declarations", () => {
  const nested = (outer, inner) =>
    text`
    namespace OUTER
    {
        namespace INNER
        {
            class Rate { }
        }
    }
  `
      .replace("OUTER", outer)
      .replace("INNER", inner);

  test.each([
    ["Shop.Billing Shop.Payments", nested("Shop", "Payments.Taxes")],
    ["Shop Acme.Shop", nested("Acme.Shop", "Billing.Taxes")],
    ["Shop.Billing Finance", nested("Finance", "Taxes")],
    ["Shop.Billing.Taxes Taxes", "namespace Taxes\n{\n    class Rate { }\n}\n"],
  ])("%s", (map, after) => {
    expectRename(map, { "A.cs": nested("Shop", "Billing.Taxes") }, { "A.cs": after });
  });

  test("one that leaves its parent is closed out of it", () => {
    const before = text`
      namespace Shop
      {
          class Money { }

          // Bills.
          namespace Billing
          {
              class Invoice { Money total; }
          }

          class Till { }
      }
    `;
    const after = text`
      using Shop;

      namespace Shop
      {
          class Money { }
      }

      // Bills.
      namespace Finance
      {
          class Invoice { Money total; }
      }

      namespace Shop
      {
          class Till { }
      }
    `;
    expectRename("Shop.Billing Finance", { "A.cs": before }, { "A.cs": after });
  });

  test("headers that #if chooses among are renamed one by one", () => {
    const source = (name) =>
      `#if LEGACY\nnamespace ${name}\n#else\nnamespace Shop\n#endif\n{\n    namespace In { class A { } }\n}\n`;
    expectRoundTrip("Old", "Older", { "A.cs": source("Old") }, { "A.cs": source("Older") });
  });
});

describe("the global namespace", () => {
  test("a type leaves it and comes back", () => {
    const before = "using System;\n\n/// <summary>A cart.</summary>\nclass Cart { Guid id; }\n";
    expectRoundTrip(
      "Cart",
      "Shop.Cart",
      { "Cart.cs": before },
      { "Cart.cs": before.replace("///", "namespace Shop;\n\n///") },
    );
  });

  test("a type leaves it for a block, where the repository has those", () => {
    const files = {
      "B.cs": "namespace Shop { class B { } }",
      "Cart.cs": 'class Cart\n{\n    string s = @"a\nb";\n}\n',
    };
    expectRoundTrip("Cart", "Shop.Cart", files, {
      "Cart.cs": 'namespace Shop\n{\n    class Cart\n    {\n        string s = @"a\nb";\n    }\n}\n',
    });
  });

  test("a type leaves the top-level statements", () => {
    expectRename(
      "Cart Shop.Cart",
      { "Program.cs": "System.Console.Write(new Cart());\n\nclass Cart { }\n" },
      {
        "Program.cs": "using Shop;\n\nSystem.Console.Write(new Cart());\n",
        "Cart.cs": "namespace Shop;\n\nclass Cart { }\n",
      },
    );
  });
});

describe("a type that leaves a shared file", () => {
  const cart = text`
    // Copyright Shop.
    #nullable enable
    using System;
    using System.Text;

    namespace Shop.Orders
    {
        class Cart { Status status; StringBuilder? notes; }

    #if !TINY
        // Flags, since a cart may be both.
        /// <summary>How far a <see cref="Cart"/> has come.</summary>
        [Flags]
        enum Status { Open = 1 } // Sorted.
    #endif
    }
  `.replace("Status status; ", "");

  test("takes its comments, its #if and the usings it needs", () => {
    expectRename(
      "Shop.Orders.Status Shop.Shared.Status",
      { "Cart.cs": cart },
      {
        "Cart.cs": text`
          // Copyright Shop.
          #nullable enable
          using System.Text;

          namespace Shop.Orders
          {
              class Cart { StringBuilder? notes; }
          }
        `,
        "Status.cs": text`
          // Copyright Shop.
          #nullable enable
          using System;
          using Shop.Orders;

          namespace Shop.Shared
          {
          #if !TINY
              // Flags, since a cart may be both.
              /// <summary>How far a <see cref="Cart"/> has come.</summary>
              [Flags]
              enum Status { Open = 1 } // Sorted.
          #endif
          }
        `,
      },
    );
  });

  test("keeps the file if that bears its name", () => {
    expectRename(
      "Shop.Cart Store.Cart",
      { "Cart.cs": "namespace Shop;\n\nclass Cart { }\n\nclass Line { }\n\nclass Tag { }\n" },
      {
        "Cart.cs": "namespace Store;\n\nclass Cart { }\n",
        "Line.cs": "namespace Shop;\n\nclass Line { }\n\nclass Tag { }\n",
      },
    );
  });

  test("is listed where the project lists its files, and leaves global usings behind", () => {
    const project = (items) =>
      PROJECT.replace(
        "</PropertyGroup>",
        `<EnableDefaultItems>false</EnableDefaultItems></PropertyGroup>\n  <ItemGroup>\n${items}  </ItemGroup>`,
      );
    const item = (name) => `    <Compile Include="Code\\${name}.cs" />\n`;
    expectRename(
      "Shop.B Store.B",
      {
        "App.csproj": project(item("A")),
        "Code/A.cs": "global using System;\n\nnamespace Shop;\n\nclass A { }\nclass B { Guid id; }\n",
      },
      {
        "App.csproj": project(item("A") + item("B")),
        "Code/A.cs": "global using System;\n\nnamespace Shop;\n\nclass A { }\n",
        "Code/B.cs": "namespace Store;\n\nclass B { Guid id; }\n",
      },
    );
  });

  test("a file type goes along with the only type that can use it", () => {
    const source = (name) => `namespace ${name};\nclass A { object o = new Helper(); }\nfile class Helper { }\n`;
    expectRoundTrip("Shop.A", "Store.A", { "A.cs": source("Shop") }, { "A.cs": source("Store") });
  });
});

test("a file follows its type with its companions, and other namesakes stay", () => {
  const files = (name) => ({
    "App.csproj": PROJECT.replace(
      "</Project>",
      `<ItemGroup><Compile Update="${name}.Designer.cs" DependentUpon="${name}.cs" /></ItemGroup></Project>`,
    ),
    [`${name}.cs`]: `namespace Shop; partial class ${name} { }`,
    [`${name}.Designer.cs`]: `namespace Shop; partial class ${name} { }`,
    [`${name}.de.resx`]: "<root />",
  });
  const others = { "Form.sql": "", "Form.Tests.cs": "class Tests { }" };
  expectRoundTrip(
    "Shop.Form",
    "Shop.Dialog",
    { ...files("Form"), ...others },
    { ...files("Dialog"), "Form.cs": null, "Form.Designer.cs": null, "Form.de.resx": null },
  );
});
