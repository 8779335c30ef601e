import fs from "node:fs";
import { Session } from "../../../src/run/session";
import { statuses } from "../../cli/samples";
import { sandbox } from "../../support/cli";
import { WPF } from "./support";

const PROJECT = `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>
  <TargetFramework>net10.0-windows</TargetFramework><UseWPF>true</UseWPF><EnableWindowsTargeting>true</EnableWindowsTargeting>
</PropertyGroup></Project>`;

const MAIN = `<Window x:Class="Shop.Main" ${WPF} xmlns:v="clr-namespace:Shop.Views" xmlns:u="clr-namespace:Shop.Unused" x:Name="Root">
  <Window.Resources>
    <SolidColorBrush x:Key="brush" x:Name="InResources" />
    <DataTemplate x:Key="template"><Button x:Name="InTemplate" /></DataTemplate>
  </Window.Resources>
  <StackPanel>
    <Button Name="Pay" x:FieldModifier="public"><Button.RenderTransform><RotateTransform x:Name="Turn" /></Button.RenderTransform></Button>
    <v:Badge x:Name="Timer" />
  </StackPanel>
</Window>`;

/** Its usings, its base and its fields. */
function factsOf(code: string): string[] {
  const facts = /using [\w.]+;|partial class \w+ : [\w.]+|(internal|public) [\w.]+ \w+;/g;
  return code.replaceAll("@", "").match(facts)!.sort();
}

test("--compile confirms a hoist in a WPF project, and the class of its window is the one that the build makes", () => {
  const box = sandbox({
    "App.csproj": PROJECT,
    "Main.xaml": MAIN,
    "Main.xaml.cs":
      "using System.Threading;\n\nnamespace Shop;\n\npartial class Main { object Get() => Timer.Tag ?? Timeout.Infinite; }\n",
    "Badge.cs":
      "using System.Threading;\n\nnamespace Shop.Views;\n\npublic class Badge : System.Windows.Controls.Button { public Timer Clock; }\n",
    "Unused.cs": "namespace Shop.Unused;\n\nclass Spare;\n",
  });
  box.git("init", "-q");
  const dotnet = (...args: string[]) => box.spawn("dotnet", [...args, "--disable-build-servers"]);
  expect(dotnet("restore")).toMatchObject({ status: 0 });
  const report = box.json("-t", "hoist-global-usings", "--configuration", "Debug", "--compile", "--write");
  expect(report.notes.filter((note) => note.includes("compiler"))).toEqual([]);
  expect(statuses(report)).toMatchObject({
    "Main.xaml.cs": "changed",
    "Badge.cs": "changed",
    "GlobalUsings.cs": "changed",
  });

  expect(dotnet("build", "--no-restore", "-warnaserror")).toMatchObject({ status: 0 });
  const { snapshot } = new Session({ cwd: box.root, cache: false });
  const [{ projection }] = snapshot.markup.open(
    box.pathOf("Main.xaml"),
    snapshot.compilationsOf(box.pathOf("App.csproj")),
  );
  const generated = fs.readFileSync(box.pathOf("obj/Debug/net10.0-windows/Main.g.cs"), "utf8");
  expect(factsOf(projection.text)).toEqual(factsOf(generated));
}, 600_000);
