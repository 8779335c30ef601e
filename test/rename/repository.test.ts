import { parseMap, resolveRenames } from "../../src/rename/request";
import { PROJECT } from "../support/cli";
import { expectRename, expectRoundTrip, projectWith, rename, repositoryOf } from "./support";

const invoice = (name) => `namespace ${name}; public class Invoice { public class Line<T> { } }`;
const BILLING = { "Invoice.cs": invoice("Shop.Billing") };
const MAP = "Shop.Billing Shop.Payments";

describe("the request", () => {
  const { census } = repositoryOf({ ...BILLING, "Box.cs": "namespace Shop; class Box<T> { }" });
  const resolve = (map) => resolveRenames(parseMap(map, "map.txt"), census);

  test.each([
    ["Shop.Biling Shop.Payments", /no namespace or type Shop.Biling. The nearest names are Shop.Billing,/],
    ["Invoice Bill", /nearest names are Shop.Billing.Invoice/],
    ["Shop.Box Shop.Crate", /nearest names are Shop.Box`1/],
    ["System.IO Shop.IO", /declares no namespace or type System.IO/],
    ["Shop.Box<T> Shop.Crate<T>", /map.txt:1: .* as in 'Shop.Box`1'/],
    ["Shop.Box`1 Shop.Crate`2", /keeps the number of type parameters/],
    ["Shop.Billing.Invoice.Line`1 Shop.Line", /is nested/],
    ["# none\n\nShop", /map.txt:3: expected an old and a new name/],
    ["Shop A\nShop B", /cannot become both A and B/],
  ])("%j is an error", (map, message) => expect(() => resolve(map)).toThrow(message));

  test.each([
    "Shop.Old Shop.Billing",
    "Shop.Crate`1 Shop.Box",
    "Shop Shop",
    "Shop.Billing Shop.Billing.Invoice # done",
  ])("%s has been done", (map) => expect(resolve(map)).toEqual([]));
});

describe("project files", () => {
  test("Using, StartupObject and RootNamespace follow", () => {
    const project = (name) =>
      projectWith(`<PropertyGroup><RootNamespace>${name}</RootNamespace><StartupObject>${name}.Billing.Invoice</StartupObject><Title>Shop</Title></PropertyGroup>
        <ItemGroup><Using Include="System;${name}.Billing" /><Using Include="${name}.Billing.Invoice" Alias="Bill" /><!-- <Using Include="Shop" /> --></ItemGroup>`);
    const use = { "U.cs": "class U { Invoice a; Bill b; }" };
    expectRoundTrip(
      "Shop",
      "Store",
      { ...BILLING, ...use, "App.csproj": project("Shop") },
      { "Invoice.cs": invoice("Store.Billing"), "App.csproj": project("Store") },
    );
  });

  test("a RootNamespace that the project's name gave is written, and goes again", () => {
    const after = PROJECT.replace(
      "</PropertyGroup>",
      "<RootNamespace>Store</RootNamespace> <!-- not the project's name --></PropertyGroup>",
    );
    expectRoundTrip(
      "Shop",
      "Store",
      { ...BILLING, "Shop.csproj": PROJECT },
      { "Invoice.cs": invoice("Store.Billing"), "Shop.csproj": after },
    );
  });

  test("the literal start of a shared RootNamespace follows", () => {
    const props = (name) =>
      `<Project><PropertyGroup><RootNamespace>${name}.$(MSBuildProjectName)</RootNamespace></PropertyGroup></Project>`;
    expectRename(
      "Shop Store",
      { ...BILLING, "Directory.Build.props": props("Shop") },
      { "Invoice.cs": invoice("Store.Billing"), "Directory.Build.props": props("Store") },
    );
  });
});

describe("resources", () => {
  const project = (root) =>
    projectWith(
      `<PropertyGroup><RootNamespace>${root}</RootNamespace></PropertyGroup><ItemGroup><EmbeddedResource Include="Data/a.json" /></ItemGroup>`,
    );
  const designer = (namespace, name) =>
    `namespace ${namespace} { class Texts { object m = new System.Resources.ResourceManager("${name}", null); } }`;
  const files = {
    "App.csproj": project("Shop"),
    "Strings/Texts.resx": "<root />",
    "Strings/Texts.Designer.cs": designer("Shop.Strings", "Shop.Strings.Texts"),
    "Data/a.json": "",
  };

  test("their names follow RootNamespace", () => {
    const reader = (root) => `class R { string name = "${root}.Data.a.json"; }`;
    const changed = {
      "App.csproj": project("Store"),
      "Strings/Texts.Designer.cs": designer("Store.Strings", "Store.Strings.Texts"),
      "R.cs": reader("Store"),
    };
    expectRoundTrip("Shop", "Store", { ...files, "R.cs": reader("Shop") }, changed);
  });

  test("a designer goes on asking for a resource that keeps its name", () => {
    expectRename("Shop.Strings Shop.Words", files, {
      "Strings/Texts.Designer.cs": designer("Shop.Words", "Shop.Strings.Texts"),
    });
  });

  test("a localizer's files follow its type", () => {
    const home = (name) => `namespace ${name}; class Home { IStringLocalizer<Home> texts; }`;
    const others = { "App.csproj": project("Shop"), "Data/a.json": "", "I.cs": "interface IStringLocalizer<T> { }" };
    expectRoundTrip(
      "Shop.Web",
      "Shop.Site",
      { ...others, "Home.cs": home("Shop.Web"), "Resources/Web.Home.de.resx": "a", "Resources/Web/Home.fr.resx": "b" },
      {
        "Home.cs": home("Shop.Site"),
        "Resources/Web.Home.de.resx": null,
        "Resources/Web/Home.fr.resx": null,
        "Resources/Site.Home.de.resx": "a",
        "Resources/Site/Home.fr.resx": "b",
      },
    );
  });
});

describe("mentions", () => {
  const inString = (value) => ({ "U.cs": `class U { string s = ${value}; }` });
  const held = (name) => [
    inString(`"${name}.Invoice+Line\`1[[${name}.Invoice, App]], App"`),
    inString(`$"{1}\\n${name}"`),
    { "appsettings.json": `{ "${name}": "Debug", "Shop.BillingDesk": "Error", "My.Shop.Billing": "None" }` },
    { "A.resx": `<root><value>${name}.Invoice, App</value></root>` },
    { "a.proto": `package Shop.Billing;\noption csharp_namespace = "${name}";\n` },
    inString(`"Logging__LogLevel__${name}"`),
    { "compose.yml": `image: Shop.Billing\nenvironment:\n  - Logging__LogLevel__${name}=Debug` },
    { "Properties/launchSettings.json": `{ "Shop.Billing": { "HANDLER": "${name}.Invoice" } }` },
    { "serverless.template": `{ "Handler": "App::${name}.Invoice::Run" }` },
    { "web.config": `<a><${name}.Invoice></${name}.Invoice><!-- Shop.Billing --></a>` },
  ];

  test.each(held("Shop.Billing").map((files, index) => [files, held("Shop.Payments")[index]]))(
    "%j holds the rename, or is rewritten",
    (files, after) => {
      expect(rename(MAP, { ...BILLING, ...files }).refusals).toContain(`mention ${Object.keys(files)}`);
      expectRename(MAP, { ...BILLING, ...files }, { "Invoice.cs": invoice("Shop.Payments"), ...after }, "rewrite");
    },
  );

  test("are kept on request", () => {
    const { notes } = expectRename(
      MAP,
      { ...BILLING, ...inString('"Shop.Billing"') },
      { "Invoice.cs": invoice("Shop.Payments") },
      "keep",
    );
    expect(notes).toEqual(["mention U.cs"]);
  });

  test("comments and documents are only listed", () => {
    const files = { ...BILLING, "U.cs": "// See Shop.Billing.", "README.md": "`Shop.Billing.Invoice`" };
    const { notes } = expectRename(MAP, files, { "Invoice.cs": invoice("Shop.Payments") }, "rewrite");
    expect(notes).toEqual(["mention-in-text U.cs", "mention-in-text README.md"]);
  });

  test("words, paths and assemblies are none", () => {
    const source = `[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Shop.Tests")]
      class U { string[] s = { "Welcome to Shop", "src/Shop.Billing/a", "Shop.dll", "Other.Type, Shop.Billing",
        "Shop.تحميل", System.IO.Path.Combine("data", "Shop", "Shop.Billing") }; }`;
    const project = projectWith("<PropertyGroup><AssemblyName>Shop.Billing</AssemblyName></PropertyGroup>");
    expectRename(
      "Shop Store",
      { ...BILLING, "App.csproj": project, "U.cs": source },
      { "Invoice.cs": invoice("Store.Billing") },
    );
  });

  test("the target of a suppression follows unasked", () => {
    const source = (name) =>
      `[assembly: System.Diagnostics.CodeAnalysis.SuppressMessage("A", "B", Target = "~M:${name}.Invoice.F~${name}.Invoice")]`;
    expectRename(
      MAP,
      { ...BILLING, "G.cs": source("Shop.Billing") },
      { "Invoice.cs": invoice("Shop.Payments"), "G.cs": source("Shop.Payments") },
    );
  });
});

test("what cannot be mended is said", () => {
  const { notes, doubts } = rename(MAP, {
    "Core/Core.csproj": projectWith("<PropertyGroup><PackageId>Core</PackageId></PropertyGroup>"),
    "Core/A.cs": `namespace Shop.Billing; [System.Runtime.Serialization.DataContract] public class A { string s = nameof(Shop.Billing) + typeof(A).AssemblyQualifiedName; }`,
    "Fun/Fun.fsproj": projectWith(
      '<ItemGroup><Compile Include="M.fs" /><ProjectReference Include="../Core/Core.csproj" /></ItemGroup>',
    ),
    "Fun/M.fs": "module M\nopen Shop.Billing\n",
  });
  expect(notes).toEqual([
    "nameof-value Core/A.cs",
    "data-contract Core/A.cs",
    "stored-type-name Core/A.cs",
    "public-api Core/Core.csproj",
  ]);
  expect(doubts).toEqual(["other-language Fun/M.fs"]);
});

test("a controller's new name is noted, and its new namespace is not", () => {
  const files = { "A.cs": "namespace Shop; class Controller { } class HomeController : Controller { }" };
  expect(rename("Shop.HomeController Shop.StartController", files).notes).toEqual(["name-convention A.cs"]);
  expect(rename("Shop Store", files).notes).toEqual([]);
});

test("a type that the compiler finds by its name keeps that", () => {
  const files = { "A.cs": "namespace System.Runtime.CompilerServices { class IsExternalInit { } class Own { } }" };
  const move = (name) => rename(`System.Runtime.CompilerServices.${name} Shop.${name}`, files).verdict;
  expect(move("IsExternalInit").reasons).toMatchObject([{ code: "rebinds", name: "IsExternalInit" }]);
  expect(move("Own").status).toBe("safe");
});

test("the namespaces of interceptors follow", () => {
  const project = (name) =>
    projectWith(`<PropertyGroup><InterceptorsNamespaces>Other;${name}</InterceptorsNamespaces></PropertyGroup>`);
  const files = (name) => ({ "App.csproj": project(name), "Invoice.cs": invoice(name) });
  expectRename(MAP, files("Shop.Billing"), files("Shop.Payments"));
});

describe("a renamed type's file", () => {
  test("keeps its name if a project's wildcard would lose it", () => {
    const project = projectWith('<ItemGroup><Compile Remove="*.cs" /><Compile Include="Cart*.cs" /></ItemGroup>');
    expectRename("Cart Bag", { "App.csproj": project, "Cart.cs": "class Cart { }" }, { "Cart.cs": "class Bag { }" });
  });

  test("takes its sections of .editorconfig along", () => {
    const config = (...names) => [...names, "B/Cart.cs", "*Cart.cs"].map((name) => `[${name}]\na = b\n`).join("");
    expectRename(
      "Cart Bag",
      { ".editorconfig": config("A/Cart.cs", "Cart.cs"), "A/Cart.cs": "class Cart { }", "B/Cart.cs": "" },
      { ".editorconfig": config("A/Bag.cs", "{Bag.cs,Cart.cs}"), "A/Cart.cs": null, "A/Bag.cs": "class Bag { }" },
    );
  });
});
