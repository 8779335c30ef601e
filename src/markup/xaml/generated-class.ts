// The part of a class that a build makes of a XAML file, as far as names go.
import { distinctBy } from "../../collections";
import { directiveOf, codeNamespaceOf, holdsXaml, type Dialect } from "./namespaces";
import { elementsOf, type Attribute, type Element, type Value } from "./document";
import type { XamlLookup } from "./lookup";
import { typeNameOf, type TypeName } from "./type-names";
import type { XamlFile } from "./xaml-file";

/** C# that is generated on account of `start..end` of the markup, or that is a copy of it. */
export interface Piece {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly isCopy?: boolean;
}

/** No such type exists, so what has it is of unknown type. */
const UNKNOWN_TYPE = "global::UnknownXamlElement";
const IDENTIFIER = /^[\p{L}\p{Nl}_][\p{L}\p{N}\p{Mn}\p{Mc}_]*$/u;

/** What is named within these belongs to the template or resource, and is no field. */
const OWN_NAME_SCOPES: Readonly<Record<Dialect, RegExp>> = {
  wpf: /^(\w*Template|Style|ResourceDictionary|\w+\.Resources)$/,
  avalonia: /^(\w*Template|Styles?|ControlTheme|\w+\.Styles)$/,
  maui: /^(\w*Template|Style|VisualStateManager\.VisualStateGroups)$/,
  winui: /^(\w*Template|Style)$/,
};

/** The types whose `Name` property is their `x:Name`. */
const NAMED_BY_NAME = /\.(Framework(Content)?Element|Timeline|BeginStoryboard|VisualState(Group)?|StyledElement)$/;

/** The members that every class gets. They call what the real ones call without `global::`. */
const MEMBERS: Readonly<Record<Dialect, string>> = {
  wpf: "private bool _contentLoaded; public void InitializeComponent() { System.Uri uri; }",
  avalonia:
    "public void InitializeComponent(bool loadXaml = true) { AvaloniaXamlLoader.Load(this); this.FindNameScope(); }",
  maui: "private void InitializeComponent() { }",
  winui: `private bool _contentLoaded; private ${UNKNOWN_TYPE} Bindings; public void InitializeComponent() { }`,
};

/** Avalonia's generator passes these over. */
const NO_CONTROLS = /^(Application|Styles?|ResourceDictionary|ControlTheme)$/;

export interface ClassName {
  readonly namespace: string;
  readonly name: string;
  readonly attribute: Attribute;
}

/** Undefined too if it is no name, as in a project template. */
export function classNameOf(root: Element): ClassName | undefined {
  const attribute = directiveOf(root, "Class");
  if (!attribute) return undefined;
  const parts = attribute.value.text.trim().split(".");
  if (!parts.every((part) => IDENTIFIER.test(part))) return undefined;
  return { name: parts.pop()!, namespace: parts.join("."), attribute };
}

/** In the order of the markup, but for the usings. The lookup need not see the project's own types. */
export function generatedClassOf(file: XamlFile, lookup: XamlLookup): Piece[] {
  const { root, className } = file;
  const { dialect } = lookup;
  if (!className || (dialect === "avalonia" && NO_CONTROLS.test(root.local))) return [];
  const atClass = (text: string) => piece(text, className.attribute);
  // WPF alone leaves `global::` out, so what is declared around the class can capture its names.
  const qualifier = dialect === "wpf" ? "" : "global::";
  const ownType = qualifier + escaped([className.namespace, className.name]);
  const typeOf = (element: Element) => spell(typeNameOf(element), lookup, qualifier);
  const modifier = directiveOf(root, "ClassModifier")?.value.text.toLowerCase() ?? (dialect === "wpf" ? "public" : "");
  const access = dialect === "avalonia" ? "" : modifier && (modifier === "public" ? "public " : "internal ");

  const members = elementsOf(
    root,
    (element) => holdsXaml(element) && !OWN_NAME_SCOPES[dialect].test(element.local),
  ).flatMap((element) => {
    if (element.local === "Code" && !holdsXaml(element)) return element.texts.map(codeOf);
    const name = fieldNameOf(element, lookup);
    if (!name) return [];
    const type = element === root && dialect === "wpf" ? ownType : typeOf(element);
    return {
      ...piece(` ${fieldAccessOf(element, dialect)} ${type} @${name.value.text};`, name),
      field: name.value.text,
    };
  });
  return [
    ...usingsOf(file, lookup).map(({ namespace, cause }) => piece(`using ${escaped([namespace])}; `, cause)),
    atClass(className.namespace && `namespace ${escaped([className.namespace])} { `),
    atClass(
      `${access}partial class ${escaped([className.name])}${dialect === "avalonia" ? "" : ` : ${typeOf(root)}`} { ${MEMBERS[dialect]}`,
    ),
    atClass(dialect === "wpf" && root.local === "Application" ? " public static void Main() { }" : ""),
    ...distinctBy(members, (member) => ("field" in member ? member.field : member)),
    { text: className.namespace ? "\n} }\n" : "\n}\n", start: root.end, end: root.end },
  ];
}

function piece(text: string, { start, end }: Attribute): Piece {
  return { text, start, end };
}

function codeOf({ text, offsetOf }: Value): Piece {
  const [start, end] = [offsetOf(0), offsetOf(text.length)];
  // With entities in it, it is no copy. The line break ends a comment on its last line.
  return end - start === text.length && !text.includes("//", text.lastIndexOf("\n"))
    ? { text, start, end, isCopy: true }
    : { text: `${text}\n`, start, end };
}

/** WPF imports every namespace that a prefix stands for, whether or not the prefix is used. */
function usingsOf({ root, className }: XamlFile, lookup: XamlLookup): { namespace: string; cause: Attribute }[] {
  const always = (...namespaces: string[]) =>
    namespaces.map((namespace) => ({ namespace, cause: className!.attribute }));
  if (lookup.dialect === "avalonia") return always("Avalonia", "Avalonia.Controls", "Avalonia.Markup.Xaml");
  if (lookup.dialect !== "wpf") return [];
  const ignorable = root.attributes.find(({ local }) => local === "Ignorable")?.value.text.split(/\s+/) ?? [];
  const imported = elementsOf(root, holdsXaml)
    .flatMap((element) => [...element.prefixes.values()])
    .filter(({ name }) => !ignorable.includes(name))
    .flatMap(({ uri, attribute }) => lookup.namespacesOf(uri).map(({ namespace }) => ({ namespace, cause: attribute })))
    .filter(({ namespace }) => namespace.split(".").every((part) => IDENTIFIER.test(part)));
  return distinctBy([...always("System", "System.Diagnostics"), ...imported], ({ namespace }) => namespace);
}

function fieldNameOf(element: Element, lookup: XamlLookup): Attribute | undefined {
  const plain = element.attributes.find(({ prefix, local }) => prefix === "" && local === "Name");
  const name = directiveOf(element, "Name") ?? (lookup.dialect === "maui" ? undefined : plain);
  if (!name || !IDENTIFIER.test(name.value.text)) return undefined;
  if (name !== plain) return name;
  // The project's own types are not known yet. Outside resources, they are controls.
  const [type] = lookup.typesOf(typeNameOf(element));
  return !type || type.assembly === lookup.compilation.assembly || lookup.mayDeriveFrom(type, NAMED_BY_NAME)
    ? name
    : undefined;
}

function fieldAccessOf(element: Element, dialect: Dialect): string {
  const written = directiveOf(element, "FieldModifier")?.value.text.toLowerCase() ?? "";
  if (/^(public|private|protected|internal)$/.test(written)) return written;
  return written === "" && (dialect === "maui" || dialect === "winui") ? "private" : "internal";
}

function spell(name: TypeName, lookup: XamlLookup, qualifier: string): string {
  if (name.arity > 0) return UNKNOWN_TYPE;
  const [type, rival] = lookup.typesOf(name);
  if (type) return rival ? UNKNOWN_TYPE : qualifier + escaped([type.namespace, type.name]);
  const namespace = codeNamespaceOf(lookup.uriOf(name) ?? "")?.namespace;
  const parts = [...(namespace ? namespace.split(".") : []), name.parts[0].name];
  return namespace !== undefined && parts.every((part) => IDENTIFIER.test(part))
    ? qualifier + escaped(parts)
    : UNKNOWN_TYPE;
}

/** Joins the names, each of which may be dotted or empty. Only a lower-case word can be a keyword. */
function escaped(names: readonly string[]): string {
  return names
    .filter(Boolean)
    .join(".")
    .replace(/(?<=^|\.)(?=[a-z_]+(\.|$))/g, "@");
}
