import { AVALONIA, FRAMEWORK, WPF } from "../markup/xaml/support";
import { expectRename, expectRoundTrip, projectWith, rename } from "./support";

const REFERENCE = '<ProjectReference Include="../Ui/Ui.csproj" />';
const PROJECTS = {
  "Ui/Ui.csproj": projectWith(""),
  "Ui/Ui.cs": FRAMEWORK,
  "App/App.csproj": projectWith(`<ItemGroup>${REFERENCE}<Page Include="**/*.xaml;**/*.axaml" /></ItemGroup>`),
};

const window = (name: string, prefixes: string, body: string, head = WPF) =>
  `<Window x:Class="${name}" ${head}\n        ${prefixes}>\n    ${body}\n</Window>\n`;
const code = (namespace: string, type: string) => `namespace ${namespace};\n\n${type}\n`;
const prefix = (name: string, namespace: string) => `xmlns:${name}="clr-namespace:${namespace}"`;

const BODY = '<v:Badge x:Name="Badge" Tag="{x:Type v:Icon}"></v:Badge>';
const filesIn = (namespace: string) => ({
  "App/Main.xaml": window(`${namespace}.Main`, prefix("v", namespace), BODY),
  "App/Main.xaml.cs": code(namespace, "public partial class Main { object Get() => Badge.Tag ?? Title; }"),
  "App/Badge.cs": code(namespace, "public class Badge : Ui.Button;"),
  "App/Icon.cs": code(namespace, "public class Icon;"),
});
const FILES = { ...PROJECTS, ...filesIn("Shop.Views") };

test("a class and its prefixes follow their namespace", () => {
  expectRoundTrip("Shop.Views", "Store", FILES, filesIn("Store"));
});

test("a renamed type is followed in the markup, and the field of the same name stays", () => {
  expectRoundTrip("Shop.Views.Badge", "Shop.Views.Medal", FILES, {
    "App/Main.xaml": FILES["App/Main.xaml"].replaceAll("v:Badge", "v:Medal"),
    "App/Badge.cs": null,
    "App/Medal.cs": code("Shop.Views", "public class Medal : Ui.Button;"),
  });
});

test("a type that moves gets a prefix of its own, which goes again on the way back", () => {
  const prefixes = `${prefix("v", "Shop.Views")}\n        ${prefix("parts", "Shop.Parts")}`;
  expectRoundTrip("Shop.Views.Badge", "Shop.Parts.Badge", FILES, {
    "App/Main.xaml": window("Shop.Views.Main", prefixes, BODY.replaceAll("v:Badge", "parts:Badge")),
    "App/Badge.cs": code("Shop.Parts", "public class Badge : Ui.Button;"),
  });
});

test("a renamed class takes its markup along, and the links to that", () => {
  const links = (name: string) => ({
    "App/App.xaml": `<Window ${WPF} StartupUri="${name}.xaml" A="/App;component/${name}.xaml#top" B="/Other;component/Main.xaml"/>`,
    "App/Sub/Home.xaml": `<Window ${WPF} A="../${name}.xaml" B="Main.xaml" C="pack://application:,,,/${name}.xaml"/>`,
    "App/Start.cs": `class Start { const string Page = "/${name === "Main" ? "main" : name}.xaml"; }\n`,
  });
  expectRename(
    "Shop.Views.Main Shop.Views.Shell",
    { ...FILES, ...links("Main"), "App/Sub/Main.xaml": `<Window ${WPF}/>` },
    {
      ...links("Shell"),
      "App/Main.xaml": null,
      "App/Main.xaml.cs": null,
      "App/Shell.xaml": FILES["App/Main.xaml"].replace(".Main", ".Shell"),
      "App/Shell.xaml.cs": FILES["App/Main.xaml.cs"].replace("Main", "Shell"),
    },
  );
});

test("a class that has no code-behind can be renamed", () => {
  const files = (namespace: string) => ({
    "App/Card.xaml": `<Window x:Class="${namespace}.Card" ${WPF}/>`,
    "App/Use.cs": `class Use { ${namespace}.Card card; }\n`,
  });
  expectRoundTrip("Cards", "Tiles", { ...PROJECTS, ...files("Cards") }, files("Tiles"));
});

test("an XmlnsDefinition follows its namespace, and a type that leaves that gets a prefix", () => {
  const library = (namespace: string) => `[assembly: XmlnsDefinition("urn:Shop.Views", "${namespace}")]\n`;
  const page = (prefixes: string, badge: string) =>
    `<Window ${AVALONIA} xmlns:s="urn:Shop.Views"${prefixes}><${badge}/><s:Icon/></Window>`;
  const rest = Object.fromEntries(Object.entries(FILES).filter(([name]) => !name.includes("Main.xaml")));
  const files = { ...rest, "App/Info.cs": library("Shop.Views"), "App/Page.axaml": page("", "s:Badge") };
  const { "App/Badge.cs": badge, "App/Icon.cs": icon } = filesIn("Store");
  expectRename(
    "Shop.Views Store",
    files,
    { "App/Info.cs": library("Store"), "App/Badge.cs": badge, "App/Icon.cs": icon },
    "keep",
  );
  expectRename("Shop.Views.Badge Store.Badge", files, {
    "App/Badge.cs": badge,
    "App/Page.axaml": page(' xmlns:store="using:Store"', "store:Badge"),
  });
});

test("XAML that no build compiles follows too", () => {
  const theme = (name: string) =>
    `<Style ${WPF} xmlns:v="clr-namespace:Shop.Views;assembly=App" TargetType="v:${name}"/>`;
  const { changed } = rename("Shop.Views.Icon Shop.Views.Glyph", { ...FILES, "themes/Dark.xaml": theme("Icon") });
  expect(changed["themes/Dark.xaml"]).toBe(theme("Glyph"));
});

test("a project template, whose class has no name yet, follows and holds nothing up", () => {
  const template = (namespace: string) =>
    `<Window x:Class="$name$.Home" ${WPF} xmlns:v="clr-namespace:${namespace};assembly=App" Tag="{{color}}"><v:Icon/></Window>`;
  const { changed, doubts } = rename("Shop.Views Store", { ...FILES, "template/Home.xaml": template("Shop.Views") });
  expect([changed["template/Home.xaml"], doubts]).toEqual([template("Store"), []]);
});

test("a full name in a value is a mention, and a word, a path or a comment holds nothing up", () => {
  const refusalsWith = (attributes: string) =>
    rename("Shop Store", { ...FILES, "App/Other.xaml": `<Window ${WPF} ${attributes}><!-- Shop.Views --></Window>` })
      .refusals;
  expect(refusalsWith('Title="Shop" Tag="{Binding Shop.Name}"')).toEqual([]);
  expect(refusalsWith('Tag="Shop.Views.Badge, App"')).toEqual(["mention App/Other.xaml"]);
});

test("a file that cannot be read, and spells what is renamed, is a doubt", () => {
  expect(
    rename("Shop.Views Store", { ...FILES, "App/Torn.xaml": `<Window ${prefix("v", "Shop.Views")}` }).doubts,
  ).toEqual(["unreadable App/Torn.xaml"]);
});
