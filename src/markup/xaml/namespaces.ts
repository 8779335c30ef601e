import type { CompilationInputs } from "../../symbols/inputs";
import { elementsOf, prefixAt, type Attribute, type Element, type QualifiedName } from "./document";

export type Dialect = "wpf" | "avalonia" | "maui" | "winui";

export const PRESENTATION = "http://schemas.microsoft.com/winfx/2006/xaml/presentation";
const LANGUAGE = /^http:\/\/schemas\.microsoft\.com\/winfx\/200[69]\/xaml$/;
const AVALONIA = /^https:\/\/github\.com\/avaloniaui\b/;
const MAUI =
  /^http:\/\/(schemas\.microsoft\.com\/dotnet\/(2021\/maui|maui\/global)|xamarin\.com\/schemas\/2014\/forms)$/;
const WPF = /^http:\/\/schemas\.microsoft\.com\/(winfx|netfx)\/200\d\/xaml\/presentation\b/;

/** Assemblies that tell the dialect where the file itself does not. */
const FRAMEWORKS: readonly [Dialect, RegExp][] = [
  ["winui", /\b(Microsoft\.WinUI|Uno\.UI|Windows\.Foundation\.UniversalApiContract)\.\w+$/i],
  ["avalonia", /\bAvalonia\.Base\.dll$/i],
  ["maui", /\bMicrosoft\.Maui\.Controls\.dll$/i],
  ["wpf", /\bPresentationFramework\.dll$/i],
];

/** Undefined for XAML of another kind, such as a workflow. */
export function dialectOf(root: Element, inputs: CompilationInputs): Dialect | undefined {
  const uris = elementsOf(root).flatMap((element) => [...element.prefixes.values()].map(({ uri }) => uri));
  const has = (pattern: RegExp) => uris.some((uri) => pattern.test(uri));
  if (has(AVALONIA)) return "avalonia";
  if (has(MAUI)) return "maui";
  const referenced = FRAMEWORKS.filter(([, name]) => inputs.assemblies.some(({ path }) => name.test(path)));
  if (!has(WPF)) return referenced[0]?.[0];
  // WPF and WinUI have one URI.
  return has(/^using:/) || (referenced.length > 0 && referenced.every(([dialect]) => dialect === "winui"))
    ? "winui"
    : "wpf";
}

/** `clr-namespace:Shop.Views;assembly=Shop` or `using:Shop.Views`. */
export interface CodeNamespace {
  readonly isUsing: boolean;
  readonly namespace: string;
  /** Of the namespace, within the URI. */
  readonly index: number;
  readonly assembly: string | undefined;
}

export function codeNamespaceOf(uri: string): CodeNamespace | undefined {
  // WinUI may add a condition after a question mark.
  const match = /^(\s*(clr-namespace|using):\s*)([^\s;?]*)/.exec(uri);
  if (!match) return undefined;
  const assembly = /;\s*assembly\s*=\s*([^;,]*)/.exec(uri)?.[1].trim() || undefined;
  return { isUsing: match[2] === "using", namespace: match[3], index: match[1].length, assembly };
}

/** Whether a name is one of XAML's own, which mostly have the prefix `x`. */
export function isLanguageName({ prefix }: Pick<QualifiedName, "prefix">, element: Element): boolean {
  const uri = prefixAt(element, prefix)?.uri;
  // MAUI can declare `x` for a whole project.
  return uri === undefined ? prefix === "x" : LANGUAGE.test(uri);
}

/** Such as `x:Class`. */
export function directiveOf(element: Element, local: string): Attribute | undefined {
  return element.attributes.find((one) => one.local === local && one.prefix !== "" && isLanguageName(one, element));
}

/** What lies in `x:XData` is plain XML, and what lies in `x:Code` is C#. */
export function holdsXaml(element: Element): boolean {
  return !((element.local === "XData" || element.local === "Code") && isLanguageName(element, element));
}

/** WinUI has no attributes for its URI: the compiler knows these. UWP has the same under `Windows`. */
export const WINUI_NAMESPACES = ["Microsoft", "Windows"].flatMap((root) =>
  [
    "",
    "Automation",
    "Controls",
    "Controls.Primitives",
    "Data",
    "Documents",
    "Input",
    "Media",
    "Media.Animation",
    "Media.Imaging",
    "Media.Media3D",
    "Navigation",
    "Shapes",
  ].map((name) => `${root}.UI.Xaml${name && `.${name}`}`),
);
