import fs from "node:fs";
import { readRazorFile } from "../../src/workspace/projects/razor-file";
import { inputsOf, items, project, properties, type Tree } from "./checkout";

/** The text of each source that stands in for a component, on one line. */
function declarations(tree: Tree, content = "", sdk = "Microsoft.NET.Sdk.Razor"): string[] {
  const { sources } = inputsOf("", { "App/App.csproj": project(content, "net10.0", sdk), ...tree });
  return sources
    .filter((source) => source.endsWith("_razor.g.cs"))
    .map((source) =>
      fs
        .readFileSync(source, "utf8")
        .replace(/using global::.*/g, "")
        .replace(/\s+/g, " ")
        .trim(),
    );
}

const BASE = "global::Microsoft.AspNetCore.Components.ComponentBase";

test("a component has its directives, those of the imports above it, and its code", () => {
  const tree = {
    "App/_Imports.razor": "@using Shop\n@inject IClock Clock\n@inherits Outer",
    "App/Pages/_Imports.razor": "@inherits Inner",
    "App/Pages/Cart.razor": `\uFEFF@typeparam T where T : class\r\n@implements IDisposable\r\n@using M = System.Math;
      <p>@Count</p> @code { int Count; }`,
  };
  expect(declarations(tree)).toEqual([
    "namespace App.Pages { using M = System.Math; using Shop; public partial class Cart<T> : Inner, IDisposable " +
      "where T : class { private IClock Clock { get; set; } int Count; } }",
  ]);
});

test.each<[string, Tree]>([
  ["App.My_Pages._2024", { "App/My Pages/2024/Cart.razor": "" }],
  ["Own", { "App/Pages/Cart.razor": "@namespace Own", "App/_Imports.razor": "@namespace Shop" }],
  ["Shop.Sale", { "App/Pages/Sale/Cart.razor": "", "App/Pages/_Imports.razor": "@namespace Shop" }],
])("the namespace is %s", (namespace, tree) => {
  expect(declarations(tree)).toEqual([`namespace ${namespace} { public partial class Cart : ${BASE} { } }`]);
});

test("code that holds markup is left out", () => {
  expect(declarations({ "App/Cart.razor": "@code { RenderFragment Line => @<p>It's here</p>; }" })).toEqual([
    `namespace App { public partial class Cart : ${BASE} { } }`,
  ]);
});

test("none is made for a removed or broken component, without the Razor SDK, or beside the generated code", () => {
  const tree = { "App/Cart.razor": "" };
  expect(declarations(tree, items('<Content Remove="Cart.razor" />'))).toEqual([]);
  expect(declarations({ "App/Cart.razor": "@inherits List<" })).toEqual([]);
  expect(declarations(tree, items('<Content Include="Cart.razor" />'), "Microsoft.NET.Sdk")).toEqual([]);
  expect(declarations({ ...tree, "App/obj/Debug/net10.0/generated/Cart_razor.g.cs": "real" })).toEqual(["real"]);
});

test("comments, statements, addresses and literals hold no directive and end no block", () => {
  const code = `string a = "}", b = @"""}", c = """\n@inject A B\n}"""; char d = '}'; /* } */ void Run() { } // }\n`;
  const text = `@* \n@inherits No\n *@\n@using (Open()) { }\n@using var x = y;\nme@code { }\n@code {${code}}\n@using static A.B`;
  expect(readRazorFile(text)).toEqual({ directives: [["using", "static A.B"]], code });
});

describe("XAML", () => {
  const window = `<Window xmlns:x="x" xmlns:my="my" x:Class="Shop.Main">
    <Window.Resources><Style x:Name="InResources" /></Window.Resources>
    <Button x:Name="Timer"><Button.Template><Border x:Name="InTemplate" /></Button.Template></Button>
    <Label Name="event" /><my:Person Name="Ann" /></Window>`;
  const sourcesWith = (tree: Tree) =>
    inputsOf(
      properties("<UseWPF>true</UseWPF><TargetPlatformIdentifier>Windows</TargetPlatformIdentifier>"),
      tree,
    ).sources.filter((source) => source.endsWith(".g.cs"));

  test("a class has a field for each named element of its own", () => {
    const [text] = sourcesWith({ "App/Main.xaml": window }).map((source) => fs.readFileSync(source, "utf8"));
    expect(text).toMatch(/^namespace Shop \{ partial class Main \{[^]*InitializeComponent/);
    expect(text.match(/@\w+/g)).toEqual(["@Timer", "@event"]);
  });

  test("nothing is declared without a class, for broken XML, or beside the generated code", () => {
    expect(sourcesWith({ "App/Colors.xaml": "<ResourceDictionary />", "App/Torn.xaml": "<Window" })).toEqual([]);
    expect(sourcesWith({ "App/Main.xaml": window, "App/obj/Debug/net10.0/Main.g.cs": "" })).toHaveLength(1);
  });
});

test.each([
  ["net10.0", "", "App/Cart.razor", true, true],
  ["net9.0", "", "App/Cart.razor", false, false],
  ["net10.0", "", "App/Cart.cshtml", false, false],
  ["net10.0", "GenerateEmbeddedValidatableTypeAttribute", "App/Cart.razor", false, false],
  ["net10.0", "IncludeEmbeddedValidationGlobalUsing", "App/Cart.razor", true, false],
])(
  "the SDK's ValidatableTypeAttribute in %s, without %j, beside %s",
  (framework, off, file, isDeclared, isImported) => {
    const content = off && properties(`<${off}>false</${off}>`);
    const tree = { "App/App.csproj": project(content, framework, "Microsoft.NET.Sdk.Razor"), [file]: "" };
    const { sources, usings } = inputsOf("", tree);
    expect(sources.some((source) => source.endsWith("ValidatableTypeAttribute.cs"))).toBe(isDeclared);
    expect(usings.some(({ target }) => target === "Microsoft.Extensions.Validation.Embedded")).toBe(isImported);
  },
);
