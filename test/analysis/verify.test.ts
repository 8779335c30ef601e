import fs from "node:fs";
import { PROJECT, sandbox } from "../support/cli";

const CART = `using System;
using Vendor;

namespace Shop.Orders
{
    class Cart
    {
        object Total() => Math.Abs(-2);
        object Label() => "a".Describe();
    }
}
`;
const VENDOR = "namespace Vendor { static class Theirs { public static int Describe(this string s) => 1; } }";
const SHOP_MATH = "namespace Shop { static class Math { public static int Abs(int x) => x; } }";

function repository(files = {}) {
  const box = sandbox({ "App.csproj": PROJECT, "Cart.cs": CART, "Vendor.cs": VENDOR, ...files });
  box.git("init", "-q");
  box.git("add", ".");
  box.git("commit", "-qm", "Start");
  return box;
}

function changesIn(box) {
  const report = box.json("verify", "--against", "HEAD");
  const changes = report.files.flatMap(({ path, reasons }) =>
    reasons.map((each) => `${path}:${each.line} ${each.before} -> ${each.after}`),
  );
  expect(report.status).toBe(changes.length > 0 ? 1 : 0);
  return changes;
}

test("a new class captures a name in a file that was not touched, and git's state is left alone", () => {
  const box = repository();
  box.write("Math.cs", SHOP_MATH);
  const state = () => [box.tree(), fs.readFileSync(box.pathOf(".git/index"))];
  const before = state();
  expect(changesIn(box)).toEqual(["Cart.cs:8 System.Math -> Shop.Math"]);
  expect(box.run("verify", "--against", "HEAD").stdout).toMatch(
    /was: +System\.Math.*\n.*now: +Shop\.Math, declared at Math\.cs:1/,
  );
  expect(state()).toEqual(before);
});

test("a nearer extension takes a call over", () => {
  const box = repository();
  box.write("Ours.cs", "namespace Shop { static class Ours { public static int Describe(this object o) => 2; } }");
  expect(changesIn(box)).toEqual(["Cart.cs:9 Vendor.Theirs.Describe -> Shop.Ours.Describe"]);
});

test("one that does not apply changes nothing", () => {
  const box = repository();
  box.write("Ours.cs", "namespace Shop { static class Ours { public static int Describe(this int n) => 2; } }");
  expect(changesIn(box)).toEqual([]);
});

test("a new instance method takes a call from an extension", () => {
  const item = (members) =>
    `namespace Vendor { class Item { ${members} } static class More { public static int Size(this Item i) => 1; } }`;
  const box = repository({ "Item.cs": item(""), "Use.cs": "using Vendor; class Use { int n = new Item().Size(); }" });
  box.write("Item.cs", item("public int Size() => 2;"));
  expect(changesIn(box)).toEqual(["Use.cs:1 Vendor.More.Size -> Vendor.Item.Size"]);
});

test("a careless move rebinds a name, also in a file that changed its folder", () => {
  const box = repository({ "Math.cs": SHOP_MATH });
  fs.rmSync(box.pathOf("Cart.cs"));
  box.write("Orders/Cart.cs", CART.replace("using System;\n", "").replace("{\n", "{\n    using System;\n"));
  expect(changesIn(box)).toEqual(["Orders/Cart.cs:8 Shop.Math -> System.Math"]);
});

test("a relative directive that was moved as it stood is reported", () => {
  const box = repository({
    "Models.cs": "namespace Shop.Models {} namespace Models {}",
    "A.cs": "namespace Shop { using Models; }",
  });
  box.write("A.cs", "using Models; namespace Shop { }");
  expect(changesIn(box)).toEqual(["A.cs:1 Shop.Models -> Models"]);
});

test("a change to the project file counts", () => {
  const box = repository({
    "Use.cs": "using Vendor; class Use { Task t; }",
    "Task.cs": "namespace Vendor { class Task {} }",
  });
  box.write(
    "App.csproj",
    PROJECT.replace("</PropertyGroup>", "<ImplicitUsings>enable</ImplicitUsings></PropertyGroup>"),
  );
  expect(changesIn(box)).toEqual([expect.stringMatching(/^Use.cs:1 Vendor.Task -> ambiguous/)]);
});

test("a rewritten statement is not unchanged code", () => {
  const box = repository();
  box.write("Math.cs", SHOP_MATH);
  box.write("Cart.cs", CART.replace("Math.Abs(-2)", "Math.Abs(7)"));
  expect(changesIn(box)).toEqual([]);
});

test("our own migration, repairs included, changes nothing", () => {
  const box = repository({ "Math.cs": SHOP_MATH });
  expect(box.run("-t", "usings-inside", "-t", "file-scoped", "--repair", "--write").status).toBe(0);
  expect(box.read("Cart.cs")).toContain("Shop.Math.Abs");
  expect(changesIn(box)).toEqual([]);
});

test("an unknown ref, or no repository, is bad usage", () => {
  expect(repository().run("verify", "--against", "nowhere")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("nowhere"),
  });
  expect(sandbox({ "A.cs": "" }).run("verify", "--against", "HEAD")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("git repository"),
  });
});

describe("a file that has another name now is compared with what it was", () => {
  const careless = CART.replace("using System;\n", "").replace("{\n", "{\n    using System;\n");

  test.each([
    ["as git tracks it", true],
    ["before git is told", false],
  ])("%s", (_, isAdded) => {
    const box = repository({ "Math.cs": SHOP_MATH });
    fs.rmSync(box.pathOf("Cart.cs"));
    box.write("Basket.cs", careless);
    if (isAdded) box.git("add", "-A");
    expect(changesIn(box)).toEqual(["Basket.cs:8 Shop.Math -> System.Math"]);
  });
});

test("a submodule is compared with the commit that it was at, and does not hide the repository around it", () => {
  const library = repository();
  const box = sandbox({ "src/App.csproj": PROJECT, "src/Cart.cs": CART, "src/Vendor.cs": VENDOR });
  box.git("init", "-q");
  box.git("-c", "protocol.file.allow=always", "submodule", "-q", "add", library.root, "external");
  box.git("add", ".");
  box.git("commit", "-qm", "Start");
  for (const folder of ["external", "src"]) box.write(`${folder}/Math.cs`, SHOP_MATH);
  expect(changesIn(box)).toEqual([
    "external/Cart.cs:8 System.Math -> Shop.Math",
    "src/Cart.cs:8 System.Math -> Shop.Math",
  ]);
});

test("a submodule that comes or goes brings or takes its declarations, and one that moves changes nothing", () => {
  const library = repository({ "App.csproj": "", "Cart.cs": "", "Vendor.cs": SHOP_MATH });
  library.git("rm", "-q", "App.csproj");
  library.git("commit", "-qm", "Only sources");
  const box = repository();
  box.git("-c", "protocol.file.allow=always", "submodule", "-q", "add", library.root, "external");
  expect(changesIn(box)).toEqual(["Cart.cs:8 System.Math -> Shop.Math"]);
  box.git("commit", "-qm", "Add it");
  box.git("mv", "external", "library");
  expect(changesIn(box)).toEqual([]);
  box.git("commit", "-qm", "Move it");
  box.git("rm", "-q", "library");
  expect(changesIn(box)).toEqual(["Cart.cs:8 Shop.Math -> System.Math"]);
});

test("unchanged code is found among thousands of rewritten statements, and those are counted", () => {
  const fields = (prefix, letter) =>
    Array.from({ length: 3000 }, (_, index) => `${prefix} ${letter}${index};`).join("\n");
  const text = (prefix) =>
    `using System; namespace Shop; class A {\n${fields(prefix, "f")}\nint M() => Math.Abs(1);\n${fields(prefix, "g")} }`;
  const box = repository({ "A.cs": text("int"), "Cart.cs": "" });
  box.write("A.cs", text("private int"));
  box.write("Math.cs", SHOP_MATH);
  expect(changesIn(box)).toEqual(["A.cs:3002 System.Math -> Shop.Math"]);
  expect(box.run("verify", "--against", "HEAD").stderr).toContain(
    "Not compared: 1 new file and 6000 new or rewritten statements.",
  );
});

test("a file that is too different to pair its code is an error", () => {
  const text = (calls) => `class A { void M() { ${calls.map((call) => `${call}();`.repeat(3000)).join("")} } }`;
  const box = repository({ "A.cs": text(["a", "b"]) });
  box.write("A.cs", text(["b", "a"]));
  expect(box.json("verify", "--against", "HEAD")).toMatchObject({
    status: 2,
    files: expect.arrayContaining([
      { path: "A.cs", reasons: [], error: expect.objectContaining({ code: "too-different" }) },
    ]),
  });
});

test("line ends that git changed inside a string do not make a statement a rewritten one", () => {
  const text = 'using System;\nnamespace Shop;\nclass A { int n = Math.Abs(@"a\nb".Length); }\n';
  const box = repository({ "A.cs": text, "Cart.cs": "" });
  box.write("A.cs", text.replaceAll("\n", "\r\n"));
  box.write("Math.cs", SHOP_MATH);
  expect(changesIn(box)).toEqual(["A.cs:3 System.Math -> Shop.Math"]);
});

test("a new local captures a name in a statement that did not change", () => {
  const text = (local) => `class A { int size; int M() { ${local} return size; } }`;
  const box = repository({ "A.cs": text("") });
  box.write("A.cs", text("int size = 1;"));
  expect(changesIn(box)).toEqual(["A.cs:1 A.size -> the local size"]);
});

test("workers and the cache give the same report", () => {
  const carts = Array.from({ length: 60 }, (_, index) => [
    `Cart${index}.cs`,
    CART.replace("class Cart", `class Cart${index}`),
  ]);
  const box = repository(Object.fromEntries(carts));
  box.write("Math.cs", SHOP_MATH);
  const report = (...flags) => box.json("verify", "--against", "HEAD", ...flags);
  const alone = report("--no-cache", "--jobs", "1");
  expect(alone.summary.found).toBe(61);
  expect([report("--jobs", "2"), report()]).toEqual([alone, alone]);
  box.write("Math.cs", SHOP_MATH.replace("Math", "Maths"));
  expect(report().summary.found).toBe(0);
});

test("a symbol that the project newly defines wakes a declaration and a directive", () => {
  const box = repository({
    "Math.cs": `#if OWN\n${SHOP_MATH}\n#endif\n`,
    "Clock.cs": "#if OWN\nusing System.Timers;\n#else\nusing System.Threading;\n#endif\nclass Clock { Timer t; }",
  });
  box.write("App.csproj", PROJECT.replace("</PropertyGroup>", "<DefineConstants>OWN</DefineConstants>$&"));
  expect(changesIn(box)).toEqual([
    "Cart.cs:8 System.Math -> Shop.Math",
    "Clock.cs:6 System.Threading.Timer -> System.Timers.Timer",
  ]);
});

test("a project that was broken at the ref is blamed on the ref", () => {
  const box = repository({ "App.csproj": "<Project" });
  box.write("App.csproj", PROJECT);
  expect(box.json("verify", "--against", "HEAD").files[0].error.message).toMatch(/^at HEAD, App\.csproj/);
});
