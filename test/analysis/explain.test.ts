import { PROJECT, sandbox } from "../support/cli";

const box = sandbox({
  "App.csproj": PROJECT,
  "Cart.cs": `namespace Shop.Orders
{
    using System;
    using Printing;
    class Cart
    {
        object Total() => Math.Abs(-2);
        object Label() => "a".Describe();
    }
}
`,
  "Broken.cs": "using Printing;\nnamespace Shop { class Broken { Report report } }",
  "Others.cs": `namespace Shop { static class Math {} static class Ours { public static int Describe(this object o) => 1; } }
namespace Shop.Report { class Page {} }
namespace Printing { class Report {} static class Theirs { public static int Describe(this string s) => 2; } }`,
});

const offersOf = ({ levels }) =>
  levels.flatMap(({ scope, offers }) => offers.map(({ outcome, meaning }) => `${scope}: ${outcome} ${meaning}`));

test("shows what won, what it hid, and what would win on the other side", () => {
  const explanation = box.json("explain", "Cart.cs:7:28");
  expect(explanation).toMatchObject({ status: 0, name: "Math", line: 7, column: 27, meaning: "System.Math" });
  expect(offersOf(explanation)).toEqual([
    "usings inside Shop.Orders: wins System.Math",
    "namespace Shop: hidden Shop.Math",
  ]);
  expect(explanation.elsewhere).toEqual([{ side: "outside", meaning: "Shop.Math", isSame: false }]);
});

test("explains an extension call", () => {
  const explanation = box.json("explain", "Cart.cs:8:31");
  expect(offersOf(explanation)).toEqual([
    "extensions of usings inside Shop.Orders: wins Printing.Theirs.Describe",
    "extensions of namespace Shop: hidden Shop.Ours.Describe",
  ]);
  expect(explanation.elsewhere).toEqual([{ side: "outside", meaning: "Shop.Ours.Describe", isSame: false }]);
});

test("explains a namespace used like a type, in a file that does not even parse", () => {
  const { stdout } = box.run("explain", "Broken.cs:2:33");
  expect(stdout).toContain("`Report` is a namespace but is used like a type");
  expect(stdout).toContain("write `Printing.Report`");
  expect(stdout).toContain("With the usings inside the namespace: the same");
});

test.each([
  ["Cart.cs", "FILE:LINE:COLUMN"],
  ["Cart.cs:99:1", "no line 99"],
  ["Cart.cs:2:1", "no name"],
  ["Gone.cs:1:1", "Gone.cs"],
])("%s is bad usage", (place, message) => {
  expect(box.run("explain", place)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
