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

test("what an earlier build made of XAML is no source, and what a generator made is one", () => {
  const { sources, markupFiles, checkout } = inputsOf(
    properties("<UseWPF>true</UseWPF><TargetPlatformIdentifier>Windows</TargetPlatformIdentifier>") +
      items('<Content Include="Home.aspx" />'),
    {
      "App/Main.xaml": "",
      "App/Home.aspx": "",
      "App/obj/Debug/net10.0/Main.g.cs": '\ufeff#pragma checksum "../../../Main.xaml" "{0}" "0"\n',
      "App/obj/Debug/net10.0/generated/Main.xaml.sg.cs": "",
      "App/obj/Debug/net10.0/generated/Main.g.cs": "partial class Main;",
    },
  );
  expect(checkout.names(markupFiles).sort()).toEqual(["App/Home.aspx", "App/Main.xaml"]);
  expect(checkout.names(sources)).toEqual(["App/A.cs", "App/obj/Debug/net10.0/generated/Main.g.cs"]);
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
