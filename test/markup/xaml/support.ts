import { Markup } from "../../../src/markup/markup";
import { SymbolIndex } from "../../../src/symbols";
import { inputsFor } from "../../support/compilation";

export const X = 'xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml"';
export const WPF = `xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation" ${X}`;
export const AVALONIA = `xmlns="https://github.com/avaloniaui" ${X}`;
export const MAUI = `xmlns="http://schemas.microsoft.com/dotnet/2021/maui" ${X}`;

/** Stands in for each framework, since the tests run without .NET. */
export const FRAMEWORK = `using System;
[assembly: XmlnsDefinition(Uris.Wpf, "Ui")]
[assembly: XmlnsDefinition(clrNamespace: nameof(Ui), xmlNamespace: "https://github.com/avaloniaui")]
[assembly: XmlnsDefinition("http://schemas.microsoft.com/dotnet/2021/maui", "Ui")]
[assembly: XmlnsDefinition("urn:kit", "Kit")]
public class XmlnsDefinitionAttribute(string xmlNamespace, string clrNamespace) : Attribute;
static class Uris { public const string Wpf = "http://schemas.microsoft.com/winfx/2006/xaml/" + "presentation"; }
namespace Ui {
  public class FrameworkElement { public object Tag { get; set; } public double Width { get; set; } public Style Style { get; set; } }
  public class Window : FrameworkElement { public string Title { get; set; } }
  public class Grid : FrameworkElement { public static int GetRow(object element) => 0; }
  public class Button : FrameworkElement { public System.Windows.Input.ICommand Command { get; set; } }
  public class Style { public Type TargetType { get; set; } }
  public class Setter { public object Value { get; set; } }
  public class DataTemplate { public object DataType { get; set; } }
  public class Brush { public string Name { get; set; } }
}
namespace Kit { public class Knob : Ui.FrameworkElement; }
namespace Microsoft.UI.Xaml.Controls { public class Page; }`;

export const VIEWS = `namespace Shop.Views;
public class Badge : Ui.Button {
  public System.Type Page { get; set; } public string Path { get; set; } public Kind Type { get; set; }
  public static string GetNote(object element) => ""; public enum Size { Large }
}
public enum Kind { Badge }
public class Icon : Ui.FrameworkElement;
public class Pair<A, B>;
public class PriceExtension { public PriceExtension(System.Type type) { } }
public class Shout { public Shout(string text) { } }`;

/** A project `App` with these files, which refers to the framework. */
export function xamlProject(files: Record<string, string>) {
  const texts = {
    "/Ui/Ui.cs": FRAMEWORK,
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`/App/${name}`, text])),
  };
  const paths = Object.keys(texts).slice(1);
  const markup = new Markup((path) => texts[path]);
  const index = new SymbolIndex({ readSource: (path) => texts[path], projectedSources: markup.projectedSources });
  const compilation = index.compilation(
    inputsFor({
      assemblyName: "App",
      sources: paths.filter((path) => path.endsWith(".cs")),
      markupFiles: paths.filter((path) => !path.endsWith(".cs")),
      projects: [{ inputs: inputsFor({ assemblyName: "Ui", sources: ["/Ui/Ui.cs"] }), aliases: [] }],
    }),
  );
  return {
    markup,
    compilation,
    projectionOf: (name: string) => markup.open(`/App/${name}`, [compilation])[0].projection,
  };
}
