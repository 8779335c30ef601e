import { lookupChain } from "../../../src/binding/inheritance";
import { MAX_XAML_DEPTH, MAX_XAML_LENGTH } from "../../../src/markup/xaml/document";
import { MAX_EXTENSION_DEPTH } from "../../../src/markup/xaml/extensions";
import { AVALONIA, MAUI, VIEWS, WPF, X, xamlProject } from "./support";

const PREFIXES = 'xmlns:v="clr-namespace:Shop.Views" xmlns:k="urn:kit"';

function projectionOf(text: string, more = {}) {
  return xamlProject({ "Views.cs": VIEWS, "Main.xaml": text, ...more }).projectionOf("Main.xaml");
}

/** The types outside the framework's own namespace that some markup names. */
function typesIn(markup: string, head = `${WPF} ${PREFIXES}`): string {
  const { references, gaps } = projectionOf(`<Window ${head}>${markup}</Window>`);
  expect(gaps).toEqual([]);
  const targets = references.flatMap((reference) => reference.targets).filter((type) => type.namespace !== "Ui");
  return targets.map((type) => type.metadataName.replace("Shop.Views.", "")).join(" ");
}

test.each([
  ["<v:Badge><v:Badge.Tag><k:Knob/></v:Badge.Tag></v:Badge>", "Badge Badge Kit.Knob"],
  ['<Button v:Badge.Note="a"/>', "Badge"],
  ['<Button Tag="{x:Type v:Badge}" Width="{x:Static v:Badge+Size.Large}"/>', "Badge Badge+Size"],
  ['<Button Tag="{x:Static Member=v:Kind.Badge}" Width="{x:Type TypeName=\'v:Icon\'}"/>', "Kind Icon"],
  ['<Button Tag="{v:Price v:Icon}" Width="{v:Shout v:Icon}"/>', "PriceExtension Icon Shout"],
  ['<Style TargetType="v:Badge"><Setter Property="v:Icon.Width" Value="v:Kind"/></Style>', "Badge Icon Kind"],
  ['<DataTemplate DataType="v:Badge" x:DataType="v:Icon"/>', "Badge Icon"],
  ["<Style><Style.TargetType> v:Icon </Style.TargetType></Style>", "Icon"],
  ['<v:Pair x:TypeArguments="v:Icon, v:Pair(x:Int32, v:Badge)"/>', "Pair`2 Icon Pair`2 Badge"],
  [
    '<Button Tag="{Binding Path=Tag.(v:Badge.Note), RelativeSource={RelativeSource AncestorType=v:Icon}}"/>',
    "Badge Icon",
  ],
  ['<Button Tag="{Binding $parent[v:Badge;1].((v:Icon)Tag).Width, StringFormat=It\'s {0:N2}}"/>', "Badge Icon"],
  ["<Button Tag=\"{x:Bind v:Badge.Format('v:Icon, )', Tag), Mode=OneWay}\"/>", "Badge"],
  ['<Button Tag="{TemplateBinding v:Badge.Note}" Command="v:Icon.Open"/>', "Badge Icon"],
  [
    '<Style Selector="v|Badge.Icon > :is(v|Icon)[(v|Kind.A)=v|Shout] /template/ #Pair:nth-child(odd)"/>',
    "Badge Icon Kind",
  ],
  ['<v:Badge Page="v:Icon"/>', "Badge Icon"],
  ['<Grid xmlns:new="urn:kit?v:Icon(Badge)"/>', "Icon"],
  ['<Button Tag="{x:Type v&#58;&#x42;adge}"/>', "Badge"],
  ['<Grid xmlns:v="clr-namespace:Kit;assembly=Ui"><v:Knob/><v:Badge/></Grid><v:Icon/>', "Kit.Knob Icon"],
  ['<Badge xmlns="clr-namespace:Shop.Views" Page="Icon" Type="Badge" Tag="Icon"/>', "Badge Icon"],
])("%s names %s", (markup, types) => {
  expect(typesIn(markup)).toBe(types);
});

test.each([
  '<Window Title="v:Badge" Tag="v:Badge" x:Key="v:Badge" Style="{StaticResource v:Badge}"/>',
  '<Setter Property="Text" Value="v:Badge"/><Unknown Text="v:Badge" Other="{}{x:Type v:Badge}"/>',
  "<x:XData><v:Badge/></x:XData><Button>v:Badge</Button><!-- <v:Badge/> -->",
  '<s:Badge xmlns:s="clr-namespace:Shop"/><s:Knob xmlns:s="clr-namespace:Kit"/>',
])("%s names no type", (markup) => {
  expect(typesIn(markup)).toBe("");
});

test("a string of the user's is no path, whatever its name", () => {
  expect(typesIn('<v:Badge Path="(v:Icon.Width)" v:Badge.Note="v:Icon"/>')).toBe("Badge Badge");
});

test("each dialect has its own reach", () => {
  const own = '[assembly: XmlnsDefinition("urn:own", "Shop.Views")]';
  const found = (head: string) =>
    projectionOf(`<o:Badge ${head} xmlns:o="urn:own"/>`, { "Info.cs": own }).references[0].targets.length;
  expect([WPF, AVALONIA, MAUI].map(found)).toEqual([0, 1, 1]);
  expect(typesIn("<u:Knob/><Page/>", `${WPF} xmlns:u="using:Kit"`)).toBe("Kit.Knob Microsoft.UI.Xaml.Controls.Page");
});

describe("the generated class", () => {
  const body = `
    <Window.Resources><Brush x:Name="InResources"/></Window.Resources>
    <Button x:Name="event" x:FieldModifier="public"><DataTemplate><Grid x:Name="InTemplate"/></DataTemplate></Button>
    <v:Badge Name="Own"/><k:Knob Name="Knob"/><Brush Name="NoElement"/>`;
  const classOf = (head: string) => {
    const { compilation } = xamlProject({
      "Main.xaml": `<Window ${head} ${PREFIXES}\n x:Class="Shop.Main">${body}</Window>`,
    });
    const [type] = compilation.declared("Main").types;
    const fields = ["InResources", "event", "InTemplate", "Own", "Knob", "NoElement"].flatMap((name) =>
      type.membersNamed(name),
    );
    return {
      bases: lookupChain(type, compilation)
        .slice(1, 2)
        .map((base) => base.name),
      place: type.place(),
      fields: fields.map((field) => {
        const written = (field.signature().type as { parts }).parts.map((part) => part.name).join(".");
        return `${field.place().line} ${field.accessibility} ${written} ${field.name}`;
      }),
    };
  };

  test("of WPF has the root as its base, and a field for each name outside resources and templates", () => {
    expect(classOf(WPF)).toEqual({
      bases: ["Window"],
      place: { path: "/App/Main.xaml", line: 2 },
      fields: ["4 public Ui.Button event", "5 internal Shop.Views.Badge Own", "5 internal Kit.Knob Knob"],
    });
  });

  test("of Avalonia has no base, and that of MAUI has private fields for x:Name alone", () => {
    expect(classOf(AVALONIA).bases).toEqual(["Object"]);
    expect(classOf(MAUI).fields).toEqual(["3 private Ui.Brush InResources", "4 public Ui.Button event"]);
  });

  test("of WPF imports what each prefix stands for, and holds the code of x:Code", () => {
    const text = `<Window ${WPF} ${PREFIXES} x:Class="Main"><x:Code><![CDATA[Icon icon;]]></x:Code></Window>`;
    const projection = projectionOf(text);
    expect(projection.text).toMatch(
      /^using System; using System.Diagnostics; using Ui; using Shop.Views; using Kit; public partial/,
    );
    const copy = projection.text.indexOf("Icon icon");
    expect(projection.toMarkup(copy, copy + 4)?.start).toBe(text.indexOf("Icon icon"));
  });

  test("is paired with its code-behind", () => {
    const targetsWith = (code: string) =>
      projectionOf(`<Window ${WPF} x:Class="Shop.Main"/>`, { "Main.xaml.cs": code }).references[0].targets;
    expect(targetsWith("namespace Shop; partial class Main;")).toHaveLength(1);
    expect(targetsWith("namespace Store; partial class Main;")).toHaveLength(0);
  });
});

test.each(
  [
    ["\r\n😀<Button>\r\n</Grid>", 3, "not valid XML"],
    ["\n<u:Badge/>", 2, "the prefix `u` is not declared"],
    ['\n\n<Button Tag="{Binding A, Converter={x:Null}"/>', 3, "not closed"],
    ['<Button Tag="{0} items"/>', 1, "has no name"],
    [
      `<Button Tag="${"{A ".repeat(MAX_EXTENSION_DEPTH + 1)}${"}".repeat(MAX_EXTENSION_DEPTH + 1)}"/>`,
      1,
      "nested more than 50",
    ],
    ["<A>".repeat(MAX_XAML_DEPTH) + "</A>".repeat(MAX_XAML_DEPTH), 1, "nested more than 500"],
    ["<A>".repeat(100_000), 1, "nested more than 500"],
    [" ".repeat(MAX_XAML_LENGTH), 1, "longer than the limit"],
  ].map(([markup, line, message]) => ({ markup, line, message })),
)("it is a gap on line $line: $message", ({ markup, line, message }) => {
  expect(projectionOf(`<Window ${WPF}>${markup}</Window>`).gaps).toMatchObject([
    { path: "/App/Main.xaml", line, message: expect.stringContaining(message as string) },
  ]);
});

test("a class that cannot be read is a gap of its project, and a dictionary that cannot be is none", () => {
  const gapsWith = (text: string) => xamlProject({ "Main.xaml": text }).compilation.gaps();
  expect(gapsWith(`<Window ${WPF} x:Class="Main">\n<`)).toMatchObject([{ path: "/App/Main.xaml", line: 2 }]);
  expect(gapsWith(`<Window ${WPF}\nx:Class="My Main"/>`)).toMatchObject([{ line: 2 }]);
  expect(gapsWith(`<Activity ${X} x:Class="Flow"/>`)[0].message).toContain("not XAML of WPF");
  expect(gapsWith("<ResourceDictionary")).toEqual([]);
});

test("a Web Forms file is a gap at its first code", () => {
  const { gaps } = xamlProject({ "Home.aspx": '<!DOCTYPE html>\n<%@ Page Inherits="Shop.Home" %>' }).projectionOf(
    "Home.aspx",
  );
  expect(gaps).toMatchObject([{ path: "/App/Home.aspx", line: 2 }]);
});
