// Where a XAML file names types, by its syntax alone.
import {
  elementsOf,
  prefixAt,
  sliceOf,
  trimmed,
  XamlError,
  type Element,
  type QualifiedName,
  type Value,
} from "./document";
import { isExtension, MAX_EXTENSION_DEPTH, parseExtension } from "./extensions";
import { holdsXaml, isLanguageName } from "./namespaces";

export interface NamePart {
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

/** `v:Badge`, `v:Badge+Size.Large` or, in a selector, `v|Badge`. */
export interface TypeName {
  /** Its prefixes are in scope. */
  readonly element: Element;
  readonly prefix: string;
  /** Of the prefix, if it has one. */
  readonly start: number;
  /** The outermost type, and then nested types and members, which only lookup can tell apart. */
  readonly parts: readonly NamePart[];
  readonly place: "element" | "attribute" | "extension" | "value" | "selector";
  readonly arity: number;
  /** How far on it is repeated in the end tag. */
  readonly endTagDistance?: number;
  /** Set if it stands in a value, which names a type only where the member takes one: `Text="v:Badge"` does not. */
  readonly slot?: Slot;
}

/** The member that a value is given to. */
export interface Slot {
  readonly owner: TypeName | undefined;
  /** A number stands for an argument of the constructor. */
  readonly member: string | number;
  /** Whether members of that name take type names in every framework. */
  readonly isKnown: boolean;
}

type Syntax = "type" | "member" | "path" | "selector";

const SYNTAX_OF_MEMBERS: readonly [RegExp, Syntax][] = [
  [/^((Setter)?Target|Data|Ancestor|Member|Component|)Type$|^Type(Name|Arguments|InTargetAssembly)$/, "type"],
  [/^(Member|(Routed)?Event|FactoryMethod)$/, "member"],
  [/^((Target)?Property|Target|BindBack|(Property|(Display|Sort)Member|SelectedValue|)Path)$/, "path"],
  [/^Selector$/, "selector"],
];

/** What the first argument of an extension is. */
const SYNTAX_OF_EXTENSIONS: readonly [RegExp, Syntax][] = [
  [/^(Type|DesignInstance|Array|DataTemplate|ComponentResourceKey)(Extension)?$/, "type"],
  [/^Static(Extension)?$/, "member"],
  [/^((Template|Compiled|Reflection|)Binding|Bind)(Extension)?$/, "path"],
];

/** Their values are strings, whatever they look like. */
const KEYS = /^(Key|Name|Uid|Class|Subclass|ResourceKey)$/;
const RESOURCE_EXTENSIONS = /^(Static|Dynamic|Theme)Resource(Extension)?$/;

const IDENTIFIER = String.raw`[\p{L}_][\p{L}\p{N}\p{Mn}\p{Mc}_]*`;
const PREFIX = String.raw`[\p{L}_][\p{L}\p{N}\p{Mn}\p{Mc}_.-]{0,200}`;
const NAME = new RegExp(String.raw`(?<![\p{L}\p{N}_])(?:(${PREFIX})[:|])?(${IDENTIFIER}(?:[.+]${IDENTIFIER})*)`, "gu");
const PLAIN_NAME = new RegExp(String.raw`^(?:${PREFIX}:)?${IDENTIFIER}(?:[.+]${IDENTIFIER})*$`, "u");
const SELECTOR_TOKEN = new RegExp(
  String.raw`\[\s*\(?|:nth-[\w-]+\([^)]*|\/template\/|[.#:][\p{L}\p{N}_-]+|(?:(${IDENTIFIER})\|)?(${IDENTIFIER})`,
  "gu",
);

export interface TypeNames {
  /** In the order of the elements and their attributes. */
  readonly names: readonly TypeName[];
  readonly errors: readonly XamlError[];
}

export function typeNamesOf(root: Element): TypeNames {
  const finder = new Finder();
  for (const element of elementsOf(root, holdsXaml)) finder.visit(element);
  return finder;
}

export function typeNameOf(element: Element): TypeName {
  const { attributes, endTagName, start } = element;
  const typeArguments = attributes.find((one) => one.local === "TypeArguments" && isLanguageName(one, element));
  return xmlName(element, element, {
    place: "element",
    arity: typeArguments ? aritiesIn(typeArguments.value.text).get(-1)! : 0,
    endTagDistance: endTagName === undefined ? undefined : endTagName - start,
  });
}

type Details = Omit<TypeName, "element" | "prefix" | "start" | "parts">;

function xmlName(element: Element, { prefix, local, start }: QualifiedName, details: Details): TypeName {
  return nameAt(element, (index) => start + index, prefix, local, details);
}

function nameAt(
  element: Element,
  offsetOf: Value["offsetOf"],
  prefix: string,
  dotted: string,
  details: Details,
): TypeName {
  let at = prefix ? prefix.length + 1 : 0;
  const parts = dotted.split(/[.+]/).map((name) => {
    const part = { name, start: offsetOf(at), end: offsetOf(at + name.length) };
    at += name.length + 1;
    return part;
  });
  return { element, prefix, start: offsetOf(0), parts, ...details };
}

class Finder implements TypeNames {
  readonly names: TypeName[] = [];
  readonly errors: XamlError[] = [];
  private element!: Element;

  visit(element: Element): void {
    this.element = element;
    const own = this.keep(typeNameOf(element));
    // WinUI's `xmlns:new="using:Shop?v:Flag(New)"` holds only where the condition does.
    for (const { uri, attribute } of element.prefixes.values()) {
      const condition = /\?([^:(?]+:[^(]*)/.exec(uri);
      if (condition)
        this.addText(
          sliceOf(attribute.value, condition.index + 1, condition.index + condition[0].length),
          undefined,
          "Type",
        );
    }
    for (const attribute of element.attributes) {
      const { prefix, local, value } = attribute;
      const member = local.slice(local.lastIndexOf(".") + 1);
      const isAttached = member !== local;
      const owner = isAttached ? this.keep(xmlName(element, attribute, { place: "attribute", arity: 0 })) : own;
      const isDirective = prefix !== "" && isLanguageName(attribute, element);
      this.addValue(value, isDirective ? undefined : owner, member, 0);
    }
    // `<Style.TargetType>v:Badge</Style.TargetType>`, or `<PropertyPath>(v:Badge.Size)</PropertyPath>`.
    const member = element.local.slice(element.local.lastIndexOf(".") + 1);
    const isProperty = member !== element.local;
    if (!isProperty && !/^(PropertyPath|Type)$/.test(member)) return;
    for (const text of element.texts) this.addText(trimmed(text), isProperty ? own : undefined, member);
  }

  private addValue(value: Value, owner: TypeName | undefined, member: string | number, depth: number): void {
    if (!isExtension(value)) return this.addText(value, owner, member);
    try {
      if (depth === MAX_EXTENSION_DEPTH) {
        throw new XamlError(`markup extensions are nested more than ${MAX_EXTENSION_DEPTH} deep`, value.offsetOf(0));
      }
      const extension = parseExtension(value);
      const { name } = extension;
      if (!PLAIN_NAME.test(name.text)) {
        // In an extension, `StringFormat={0:N2}` is text.
        if (depth > 0) return;
        throw new XamlError("a markup extension has no name", value.offsetOf(0));
      }
      const colon = name.text.indexOf(":");
      const typeArguments = extension.arguments.find((one) => /:TypeArguments$/.test(String(one.member)));
      const arity = typeArguments ? aritiesIn(typeArguments.value.text).get(-1)! : 0;
      const own = this.add(name, 0, name.text.slice(0, Math.max(colon, 0)), name.text.slice(colon + 1), {
        place: "extension",
        arity,
      });
      for (const argument of extension.arguments) {
        const given = typeof argument.member === "string" ? argument.member.replace(/^.*[:.]/, "") : argument.member;
        this.addValue(argument.value, own, given, depth + 1);
      }
    } catch (error) {
      if (!(error instanceof XamlError)) throw error;
      this.errors.push(error);
    }
  }

  private addText(value: Value, owner: TypeName | undefined, member: string | number): void {
    const ownerName = owner?.place === "extension" ? owner.parts[0].name : "";
    if (KEYS.test(String(member)) || RESOURCE_EXTENSIONS.test(ownerName) || value.text.startsWith("{}")) return;
    const [table, key] = member === 0 ? [SYNTAX_OF_EXTENSIONS, ownerName] : [SYNTAX_OF_MEMBERS, String(member)];
    const known = table.find(([pattern]) => pattern.test(key))?.[1];
    const slot = { owner, member, isKnown: known !== undefined };
    if (known === "selector") return this.addSelector(value, slot);
    const syntax =
      known ?? (PLAIN_NAME.test(value.text.trim()) ? "type" : /^[\w.]*\([\w.-]+:[^\s]*$/.test(value.text) && "path");
    if (!syntax) return;

    const { text } = value;
    const arities = syntax === "type" && text.includes("(") ? aritiesIn(text) : undefined;
    // Text in quotes is an argument of a function that `x:Bind` calls.
    const code = text.replace(/'[^']*'|"[^"]*"/g, (quoted) => " ".repeat(quoted.length));
    for (const match of code.matchAll(NAME)) {
      const [written, prefix = "", dotted] = match;
      if (prefix ? !prefixAt(this.element, prefix) : !mayNameType(syntax, code, match.index, dotted)) continue;
      const arity = arities?.get(match.index + written.length) ?? 0;
      this.add(value, match.index, prefix, dotted, { place: "value", arity, slot });
    }
  }

  /** `v|Badge.large > :is(v|Icon)[(v|Badge.Size)=2]`, in Avalonia. */
  private addSelector(value: Value, slot: Slot): void {
    const { text } = value;
    const details = { place: "selector", arity: 0, slot } as const;
    let [resumesAt, limit] = [0, -1];
    for (const { 0: token, 1: prefix = "", 2: name, index } of text.matchAll(SELECTOR_TOKEN)) {
      if (index < resumesAt && index !== limit) continue;
      if (name) this.add(value, index, prefix, name, details);
      if (!token.startsWith("[")) continue;
      // Of a test of a property, only the owner of an attached one is a type.
      limit = token.endsWith("(") ? index + token.length : -1;
      resumesAt = text.indexOf("]", index) + 1 || text.length;
    }
  }

  private add(value: Value, index: number, prefix: string, dotted: string, details: Details): TypeName {
    return this.keep(nameAt(this.element, (at) => value.offsetOf(index + at), prefix, dotted, details));
  }

  private keep(name: TypeName): TypeName {
    this.names.push(name);
    return name;
  }
}

/** For a name without a prefix. In a path that takes `(Grid.Row)`, `((Button)Tag)` or `$parent[Window]`. */
function mayNameType(syntax: Syntax, text: string, index: number, dotted: string): boolean {
  if (syntax === "type") return true;
  if (syntax === "member") return dotted.includes(".");
  const before = text.slice(Math.max(0, index - "$parent[".length), index);
  return /(?<![\p{L}\p{N}_])\($|\$parent\[$/u.test(before);
}

/** In `v:Pair(x:Int32, v:Item), x:String`, the number of types in each parenthesis by its index, and under -1 in all. */
function aritiesIn(text: string): Map<number, number> {
  const arities = new Map([[-1, 1]]);
  const open = [-1];
  for (const { 0: mark, index } of text.matchAll(/[(),]/g)) {
    if (mark === "(") arities.set(index, 1);
    if (mark === "(") open.push(index);
    else if (mark === ",") arities.set(open.at(-1)!, arities.get(open.at(-1)!)! + 1);
    else if (open.length > 1) open.pop();
  }
  return arities;
}
