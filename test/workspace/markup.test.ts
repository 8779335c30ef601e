import fs from "node:fs";
import { inputsOf, items, project, properties, type Tree } from "./checkout";

describe("Razor", () => {
  const inputsWith = (tree: Tree, content = "", sdk = "Microsoft.NET.Sdk.Razor") =>
    inputsOf("", { "App/App.csproj": project(content, "net10.0", sdk), ...tree });
  const placesOf = (...given: Parameters<typeof inputsWith>) =>
    inputsWith(...given).razor?.files.map(({ pathInProject }) => pathInProject);
  const tree = { "App/Pages/Cart.razor": "", "App/Views/Cart.cshtml": "" };

  test("the compiler gets the components and views, a linked one under its link", () => {
    const link = items('<Content Include="../Shared/Card.razor" Link="Parts\\Card.razor" />');
    expect(placesOf({ ...tree, "Shared/Card.razor": "" }, link)?.sort()).toEqual([
      "Pages/Cart.razor",
      "Parts/Card.razor",
      "Views/Cart.cshtml",
    ]);
  });

  test("it gets no removed file, no view that is compiled at run time, and nothing without the Razor SDK", () => {
    expect(placesOf(tree, items('<Content Remove="Pages/*" />'))).toEqual(["Views/Cart.cshtml"]);
    expect(placesOf(tree, properties("<RazorCompileOnBuild>false</RazorCompileOnBuild>"))).toEqual([
      "Pages/Cart.razor",
    ]);
    expect(placesOf(tree, items('<Content Include="Pages/Cart.razor" />'), "Microsoft.NET.Sdk")).toBeUndefined();
  });

  test("an earlier build's output is no source", () => {
    const { sources } = inputsWith({ ...tree, "App/obj/Debug/net10.0/generated/Cart_razor.g.cs": "" });
    expect(sources.filter((source) => source.includes("Cart"))).toEqual([]);
  });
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
