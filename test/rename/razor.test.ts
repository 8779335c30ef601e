import { expectRename, expectRoundTrip, projectWith } from "./support";

const project = (root) =>
  projectWith(`<PropertyGroup><RootNamespace>${root}</RootNamespace></PropertyGroup>`, "Microsoft.NET.Sdk.Web");
const CARD = { "App.csproj": project("Shop"), "Parts/Card.razor": "<b></b>\n" };

test("a component whose folder gave its namespace gets @namespace", () => {
  const files = (name) => ({
    "_Imports.razor": `@using Shop.${name}\n`,
    "Parts/Card.razor.cs": `namespace Shop.${name}; public partial class Card { public static int Size; }`,
    "Pages/Home.razor": `<Card /><Shop.${name}.Card></Shop.${name}.Card>\n@${name}.Card.Size\n`,
  });
  expectRoundTrip(
    "Shop.Parts",
    "Shop.Widgets",
    { ...CARD, ...files("Parts") },
    { ...files("Widgets"), "Parts/Card.razor": "@namespace Shop.Widgets\n<b></b>\n" },
  );
});

test("one line in an imports file serves its folder", () => {
  expectRoundTrip(
    "Shop.Parts",
    "Ui",
    { ...CARD, "Parts/_Imports.razor": "" },
    { "Parts/_Imports.razor": "@namespace Ui\n" },
  );
});

test("a new RootNamespace moves every component", () => {
  expectRoundTrip(
    "Shop",
    "Store",
    { ...CARD, "Home.razor": "@using Shop.Parts\n<Card />" },
    { "App.csproj": project("Store"), "Home.razor": "@using Store.Parts\n<Card />" },
  );
});

test("a renamed component takes its files and tags along", () => {
  expectRoundTrip(
    "Shop.Parts.Card",
    "Shop.Parts.Tile",
    { ...CARD, "Parts/Card.razor.css": "b { }", "Parts/List.razor": "<Card></Card>" },
    {
      "Parts/Card.razor": null,
      "Parts/Card.razor.css": null,
      "Parts/Tile.razor": "<b></b>\n",
      "Parts/Tile.razor.css": "b { }",
      "Parts/List.razor": "<Tile></Tile>",
    },
  );
});

test("a moved component is imported where it is used, and finds what it used", () => {
  expectRename(
    "Shop.Parts.List Shop.Lists.List",
    { ...CARD, "Parts/List.razor": "<Card />\n", "Home.razor": '@page "/"\n@using Shop.Parts\n<List />\n' },
    {
      "Parts/List.razor": "@namespace Shop.Lists\n@using Shop.Parts\n<Card />\n",
      "Home.razor": '@page "/"\n@using Shop.Lists\n<List />\n',
    },
  );
});

test("a tag is written in full where an import would swap its component", () => {
  expectRename(
    "Shop.Parts Shop.Other",
    {
      ...CARD,
      "Other/Pad.razor": "",
      "Pages/Card.razor": "",
      "Pages/Home.razor": "@using Shop.Other\n<Card /><Pad />",
    },
    {
      "Parts/Card.razor": "@namespace Shop.Other\n<b></b>\n",
      "Pages/Home.razor": "@using Shop.Other\n<Shop.Pages.Card /><Pad />",
    },
  );
});

test("a view's model, usings and tag helpers follow", () => {
  const files = (name) => ({
    "Mail.cs": `namespace ${name}; public class Item { } public class MailTagHelper : Microsoft.AspNetCore.Razor.TagHelpers.TagHelper { }`,
    "Views/_ViewImports.cshtml": `@using ${name}\n@addTagHelper ${name}.MailTagHelper, App\n`,
    "Views/Index.cshtml": `@model ${name}.Item\n<mail></mail>@(new Item())`,
  });
  expectRoundTrip(
    "Shop.Tags",
    "Shop.Helpers",
    { "App.csproj": project("Shop"), ...files("Shop.Tags") },
    files("Shop.Helpers"),
  );
});
