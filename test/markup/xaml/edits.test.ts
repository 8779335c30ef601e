import { parseXaml } from "../../../src/markup/xaml/document";
import { respellXaml } from "../../../src/rename/xaml/respell";
import { removePrefixes, unusedPrefixesOf } from "../../../src/markup/xaml/unused-prefixes";
import { XamlFile } from "../../../src/markup/xaml/xaml-file";
import { lookupFor } from "../../../src/markup/xaml/xaml-language";
import { applyEdits } from "../../../src/text";
import { AVALONIA, VIEWS, WPF, xamlProject } from "./support";

describe("unused prefixes", () => {
  const cleaned = (text: string) => applyEdits(text, removePrefixes(text, unusedPrefixesOf(parseXaml(text))));

  test.each([
    ['<A xmlns="a"\r\n   xmlns:u="u"\r\n   B="1"/>', '<A xmlns="a"\r\n   B="1"/>'],
    ['<A xmlns:u="u"\n   xmlns:w="w"\n   B="1"/>', '<A B="1"/>'],
    ['<A\n  xmlns:u="u"\n  B="1"\n  xmlns:w="w">\n</A>', '<A\n  B="1">\n</A>'],
    ['<A B="1"\n   xmlns:u=\'u\' C="2" xmlns:w = "w"\n   D="3" />', '<A B="1"\n   C="2"\n   D="3" />'],
    ['<A xmlns:u="u" />', "<A />"],
    ['<A xmlns:u="u"><B xmlns:u="w"><u:C/></B><!-- <u:D/> --></A>', '<A><B xmlns:u="w"><u:C/></B><!-- <u:D/> --></A>'],
    ['<A xmlns:u="u" B="menu:Item"/>', '<A B="menu:Item"/>'],
  ])("go from %j", (before, after) => {
    expect(cleaned(before)).toBe(after);
  });

  test.each([
    'u:B="1"/>',
    'B="{u:C}"/>',
    'B="Tag.(u:C.D)"/>',
    'Selector="A>u|C"/>',
    'XPath="/feed/u:entry"/>',
    'B="u&#58;C"/>',
    'xmlns:new="using:Shop?u:Flag(New)" new:B="1"/>',
    "><A.B>u:C</A.B></A>",
    'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" mc:Ignorable="d u"/>',
    'xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml"><x:XData><u:B xmlns:data="d"/></x:XData></A>',
  ])("stay with %s", (rest) => {
    const text = `<A xmlns="a" xmlns:u="u" ${rest}`;
    expect(cleaned(text)).toBe(text);
  });
});

describe("a rename", () => {
  /** `renames` takes full names of types and namespaces. */
  function renamed(text: string, renames: Record<string, string>, more = {}): string {
    const { compilation } = xamlProject({ "Views.cs": VIEWS, "Main.xaml": text, ...more });
    const ofNamespace = (namespace: string) => renames[namespace] ?? namespace;
    const ofClass = (namespace: string, name: string) => {
      const parts = (renames[`${namespace}.${name}`] ?? `${ofNamespace(namespace)}.${name}`).split(".");
      return { name: parts.pop()!, namespace: parts.join(".") };
    };
    const file = new XamlFile("/App/Main.xaml", text);
    const names = {
      ofNamespace,
      ofClass,
      ofDefinition: ofNamespace,
      ofType: (type) => ofClass(type.namespace, type.name),
    };
    return applyEdits(text, respellXaml(file, [lookupFor(file, compilation)], names));
  }
  const window = (prefixes: Record<string, string>, body: string, head = WPF) =>
    `<Window ${head}${Object.entries(prefixes)
      .map(([name, uri]) => `\r\n  xmlns:${name}="${uri}"`)
      .join("")}>${body}</Window>`;
  const [views, parts] = ["clr-namespace:Shop.Views", "clr-namespace:Shop.Parts"];

  test("of a namespace changes the class and the prefixes, used or not", () => {
    const text = window(
      { v: views, u: "using:Shop.Views", w: `${views};assembly=App` },
      "<v:Badge/><v:Generated/>",
      `x:Class="Shop.Views.Main" ${WPF}`,
    );
    expect(renamed(text, { "Shop.Views": "Store" })).toBe(text.replaceAll("Shop.Views", "Store"));
  });

  test("of a type changes each name of it, and no text", () => {
    const body = (name: string) => `<v:${name} Tag="v:Badge" v:${name}.Note="Badge" Width="{x:Static v:Kind.Badge}">
      <v:${name}.Style><Style TargetType="v:${name}"/></v:${name}.Style></v:${name} >`;
    expect(renamed(window({ v: views }, body("Badge")), { "Shop.Views.Badge": "Shop.Views.Medal" })).toBe(
      window({ v: views }, body("Medal")),
    );
  });

  test("keeps the short form of an extension, and reaches nested types", () => {
    const text = (extension: string, size: string) =>
      window({ v: views }, `<Button Tag="{v:${extension} v:Badge+${size}}"/>`);
    const renames = { "Shop.Views.PriceExtension": "Shop.Views.CostExtension", "Shop.Views.Size": "Shop.Views.Scale" };
    expect(renamed(text("Price", "Size"), renames)).toBe(text("Cost", "Scale"));
  });

  const move = { "Shop.Views.Badge": "Shop.Parts.Badge" };

  test("that splits a namespace declares a prefix for what leaves", () => {
    const body = (prefix: string) => `<${prefix}:Badge><v:Icon/><Style Selector="${prefix}|Badge"/></${prefix}:Badge>`;
    expect(renamed(window({ v: views, parts: "urn:taken" }, body("v")), move)).toBe(
      window({ v: views, parts: "urn:taken", parts2: parts }, body("parts2")),
    );
  });

  test("lets a prefix follow its only type, unless it is the class's own `local`", () => {
    expect(renamed(window({ v: views }, "<v:Badge/>"), move)).toBe(window({ v: parts }, "<v:Badge/>"));
    const head = `x:Class="Shop.Views.Main"\r\n  ${WPF.replace(" ", "\r\n  ")}`;
    expect(renamed(window({ local: views }, "<local:Badge/>", head), move)).toBe(
      window({ parts }, "<parts:Badge/>", head),
    );
  });

  test("takes a prefix that is there, and drops the one that it empties", () => {
    const more = { "Parts.cs": "namespace Shop.Parts; class Bolt;" };
    expect(renamed(window({ v: views, p: parts }, "<v:Badge/>"), move, more)).toBe(window({ p: parts }, "<p:Badge/>"));
  });

  test("leaves a URI alone while its definition follows, and else declares a prefix with the assembly", () => {
    const text = window({ k: "urn:kit" }, "<k:Knob/>");
    expect(renamed(text, { Kit: "Tools" })).toBe(text);
    expect(renamed(text, { "Kit.Knob": "Tools.Knob" })).toBe(
      window({}, "<tools:Knob/>").replace(">", '\r\n  xmlns:tools="clr-namespace:Tools;assembly=Ui">'),
    );
  });

  test("gives a prefix to a name that had none", () => {
    const more = { "Info.cs": '[assembly: XmlnsDefinition("https://github.com/avaloniaui", "Shop.Views")]' };
    expect(renamed(`<Window ${AVALONIA}><Badge Badge.Note="a"></Badge></Window>`, move, more)).toBe(
      `<Window ${AVALONIA} xmlns:parts="using:Shop.Parts"><parts:Badge parts:Badge.Note="a"></parts:Badge></Window>`,
    );
  });
});
