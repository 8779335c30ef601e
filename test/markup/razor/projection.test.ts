import { razorProject } from "./support";

const COMPONENT = "Microsoft.AspNetCore.Components";
const oneLine = (text) => text.replace(/using global::.*/g, "").replace(/\s+/g, " ");

/** The full names of what the file's references of a kind reach. */
function targets(files, name, kind = "tag") {
  const { references } = razorProject(files).open(name).projection;
  return references
    .filter((each) => each.kind === kind)
    .map((each) => each.targets.map((type) => type.metadataName).join());
}

describe("the class", () => {
  const classOf = (files, root?) => {
    const { text } = razorProject(files, root).open(Object.keys(files)[0]).projection;
    return `${/^namespace (\S+)/.exec(text)?.[1]} ${/class (\S+)/.exec(text)[1]}`;
  };

  test.each([
    ["App._2_my_dir.a_b My_Card", { "2 my-dir/a.b/My-Card.razor": "" }],
    ["Own Cart", { "Pages/Cart.razor": "@namespace Own", "_Imports.razor": "@namespace Shop" }],
    ["Shop.Sale Cart", { "Pages/Sale/Cart.razor": "", "Pages/_Imports.razor": "@namespace Shop" }],
    [
      "AspNetCoreGeneratedDocument Views_Home_Index",
      { "Views/Home/Index.cshtml": "", "_Imports.razor": "@namespace No" },
    ],
    [
      "Shop.Admin Pages_Admin_Index",
      { "Pages/Admin/Index.cshtml": "", "Pages/_ViewImports.cshtml": "@namespace Shop" },
    ],
  ])("is %s", (name, files) => expect(classOf(files)).toBe(name));

  test("takes the root namespace, made valid", () => {
    expect(classOf({ "Cart.razor": "" }, "My-Web.Shop")).toBe("My_Web.Shop Cart");
    expect(classOf({ "Cart.razor": "" }, "")).toBe("undefined Cart");
  });

  test("has the nearest of the directives above it, and each using once", () => {
    const { open } = razorProject({
      "_Imports.razor": "@using Shop\n@using Stock\n@inject IOld Clock\n@inherits Outer",
      "Pages/_Imports.razor": "@inherits Inner\n@inject IClock Clock",
      "Pages/Cart.razor": "@typeparam T where T : class\r\n@implements IDisposable\r\n@using Shop;",
    });
    expect(oneLine(open("Pages/Cart.razor").projection.text)).toContain(
      "{ using Stock; using Shop; public partial class Cart<T> : Inner, IDisposable where T : class " +
        "{ private IClock Clock { get; set; } protected",
    );
  });

  test("is in the index, with each member on its line", () => {
    const { compilation } = razorProject({
      "Cart.razor":
        "<p>\n@x\n</p>\n@inject IClock Clock\n@code {\n  RenderFragment Line => @<p>\n</p>;\n  int Count;\n}",
      "Cart.razor.cs": "namespace App; partial class Cart { int behind; }",
    });
    const [cart] = compilation.declared("Cart").types;
    const places = ["Clock", "Line", "Count", "behind"].map((name) => cart.membersNamed(name)[0].place());
    expect(places.map(({ path, line }) => `${path}:${line}`)).toEqual([
      "/App/Cart.razor:4",
      "/App/Cart.razor:6",
      "/App/Cart.razor:8",
      "/App/Cart.razor.cs:1",
    ]);
  });
});

test("a name maps back to its file, and generated text to nothing", () => {
  const files = { "_Imports.razor": "\n@using Shop.Parts", "Home.razor": "<p>@(new Item())</p>" };
  const { projection } = razorProject(files).open("Home.razor");
  const editOf = (word) => {
    const start = projection.text.indexOf(word);
    return projection.editInMarkup({ start, end: start + word.length, text: "X" });
  };
  expect(editOf("Parts")).toEqual({ path: "/App/_Imports.razor", start: 13, end: 18, text: "X" });
  expect(editOf("Item")).toEqual({ path: "/App/Home.razor", start: 9, end: 13, text: "X" });
  expect(editOf("ComponentBase")).toBeUndefined();
  expect(projection.fromMarkup("/App/Home.razor", 9)).toEqual([projection.text.indexOf("Item")]);
});

test("an error is a gap with its file and line, and hides only what may follow it", () => {
  const { open, compilation } = razorProject({
    "_Imports.razor": "\n@(",
    "Home.razor": "",
    "Cart.razor": "\n\n@{ \n@code { int a; }",
  });
  expect(open("Home.razor").projection.gaps).toMatchObject([{ path: "/App/_Imports.razor", line: 2 }]);
  expect(compilation.gaps()).toMatchObject([{ path: "/App/Cart.razor", line: 3 }]);
});

describe("a tag", () => {
  const parts = { "Parts/Card.razor": "", "Other/Card.razor": "" };

  test.each([
    ["@using App.Parts\n<Card />", "App.Parts.Card"],
    ["@using global::App.Parts\n<Card />", "App.Parts.Card"],
    ["<App.Parts.Card></App.Parts.Card>", "App.Parts.Card"],
    ["@using App.Parts\n@using App.Other\n<Card />", "App.Parts.Card,App.Other.Card"],
    ["@using Parts\n<Card />", ""],
    ["<Parts.Card />", ""],
    ["@using Card = App.Parts.Card\n<Card />", ""],
    ["@using App.Parts\n<card />", ""],
  ])("in %j is %j", (text, target) =>
    expect(targets({ ...parts, "Pages/Home.razor": text }, "Pages/Home.razor")).toEqual([target]),
  );

  test("is found in an enclosing namespace, but not through a global using", () => {
    const files = {
      ...parts,
      "Logo.razor": "",
      "G.cs": "global using App.Parts;",
      "Pages/Home.razor": "<Logo /><Card />",
    };
    expect(targets(files, "Pages/Home.razor")).toEqual(["App.Logo", ""]);
  });

  test("means an imported component rather than the file's neighbour", () => {
    const files = { ...parts, "Other/Home.razor": "@using App.Parts\n<Card />" };
    expect(targets(files, "Other/Home.razor")).toEqual(["App.Parts.Card"]);
  });

  test("means no class that is abstract, internal or no component", () => {
    const code = `namespace App; public class A { } class B : ${COMPONENT}.ComponentBase { } public abstract class C : ${COMPONENT}.ComponentBase { } public class D : C { }`;
    expect(targets({ "A.cs": code, "Home.razor": "<A /><B /><C /><D />" }, "Home.razor")).toEqual([
      "",
      "",
      "",
      "App.D",
    ]);
  });
});

test("an event is one only with the namespace of its table", () => {
  const button = '<button @onclick="Run" />';
  expect(targets({ "A.razor": button }, "A.razor", "attribute")).toEqual([""]);
  expect(razorProject({ "A.razor": button }).open("A.razor").projection.text).not.toContain("Run");
  const files = { "A.razor": `@using ${COMPONENT}.Web\n${button}` };
  expect(targets(files, "A.razor", "attribute")).toEqual([`${COMPONENT}.Web.EventHandlers`]);
  expect(razorProject(files).open("A.razor").projection.text).toContain("MouseEventArgs>(this, Run)");
});

test("only the values of parameters that are no strings are C#", () => {
  const { text } = razorProject({
    "Card.razor":
      "@code { [Parameter] public int Size { get; set; } [Parameter] public string Title { get; set; } public int Plain { get; set; } }",
    "Home.razor": '<Card size="first" Title="second @third" Plain="fourth" /><!-- @fifth -->',
  }).open("Home.razor").projection;
  expect(text.match(/first|second|third|fourth|fifth/g)?.sort()).toEqual(["first", "third"]);
});

test("tag helpers come from @addTagHelper, less @removeTagHelper, and under the prefix", () => {
  const helper = (name) => `public class ${name}TagHelper : Microsoft.AspNetCore.Razor.TagHelpers.TagHelper { }`;
  const files = {
    "A.cs": `namespace App.Tags { ${helper("BigBox")} ${helper("Gone")} } namespace App { ${helper("Far")} }`,
    "_ViewImports.cshtml":
      "@addTagHelper App.Tags.*, App\n@removeTagHelper App.Tags.GoneTagHelper, App\n@tagHelperPrefix x:",
    "Index.cshtml": "<x:big-box /><big-box /><x:gone /><x:far />",
  };
  expect(targets(files, "Index.cshtml", "tag helper")).toEqual(["App.Tags.BigBoxTagHelper", "", "", ""]);
});
