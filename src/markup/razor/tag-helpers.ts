import { typeSystemOf } from "../../binding/typing/type-system";
import { nameOf, type Type } from "../../binding/typing/types";
import { distinctBy, once, remember } from "../../collections";
import type { AttributeUse, Compilation, TypeSymbol } from "../../symbols/model";
import { Attachment } from "../../syntax";
import { attributesNamed, isUsableAs, propertiesOf } from "./properties";

/** A tag helper, or a view component, which is one under the name `vc:..`. */
export interface TagHelper {
  readonly type: TypeSymbol;
  /** What `@addTagHelper` compares its pattern with. */
  readonly name: string;
  /** Undefined if an attribute's argument cannot be worked out. */
  readonly rules: readonly TagRule[] | undefined;
  attributes(): readonly BoundAttribute[];
}

/** Names are in lower case. */
export interface TagRule {
  /** `*` for any. */
  readonly tag: string;
  readonly parent: string | undefined;
  readonly required: readonly ((name: string, value: string) => boolean)[];
}

export interface BoundAttribute {
  /** In lower case. With `isPrefix`, the start of the names that fill a dictionary, as `asp-route-` is. */
  readonly name: string;
  readonly isPrefix: boolean;
  readonly type: Type;
}

const helpersByAssembly = new Attachment<Compilation, Map<string, readonly TagHelper[]>>();

export function tagHelpersIn(assemblyName: string, compilation: Compilation): readonly TagHelper[] {
  let known = helpersByAssembly.get(compilation);
  if (!known) helpersByAssembly.set(compilation, (known = new Map()));
  return remember(known, assemblyName, () =>
    [...compilation.allTypes(assemblyName)]
      .filter((type) => type.arity === 0 && type.accessibility === "public" && type.typeKind === "class")
      .flatMap((type) => {
        if (isUsableAs(type, TAG_HELPER, compilation)) return [tagHelperOf(type, compilation)];
        return viewComponentOf(type, compilation) ?? [];
      }),
  );
}

function tagHelperOf(type: TypeSymbol, compilation: Compilation): TagHelper {
  const stated = attributesNamed(type.annotations(), "HtmlTargetElement").map(ruleOf);
  const implied = { tag: htmlCase(type.name.replace(/TagHelper$/i, "")), parent: undefined, required: [] };
  const rules = stated.every((rule) => rule !== undefined) ? stated : undefined;
  const attributes = once(() =>
    distinctBy(propertiesOf(type, compilation), ({ name }) => name)
      .filter((property) => attributesNamed(property, "HtmlAttributeNotBound").length === 0)
      .flatMap((property) => {
        const [naming] = attributesNamed(property, "HtmlAttributeName");
        const name = naming?.values[0]?.toLowerCase() || htmlCase(property.name);
        const prefix = naming?.named.DictionaryAttributePrefix?.toLowerCase() ?? `${name}-`;
        return boundAttributes(property.hasPublicSetter ? name : "", prefix, property.type(), compilation);
      }),
  );
  return { type, name: type.metadataName, rules: stated.length > 0 ? rules : [implied], attributes };
}

function viewComponentOf(type: TypeSymbol, compilation: Compilation): TagHelper | undefined {
  const types = typeSystemOf(compilation);
  const classes = types.basesOf(type).classes.map(({ symbol }) => symbol);
  const method = classes.flatMap((each) => [...each.membersNamed("Invoke"), ...each.membersNamed("InvokeAsync")])[0];
  if (method?.kind !== "method" || type.annotations().isAbstract) return undefined;
  const inherited = (name: string) => classes.flatMap((each) => attributesNamed(each.annotations(), name));
  if (!type.name.endsWith("ViewComponent") && inherited("ViewComponent").length === 0) return undefined;
  if (inherited("NonViewComponent").length > 0) return undefined;

  const stated = attributesNamed(type.annotations(), "ViewComponent")[0]?.named.Name;
  const name = stated?.split(".").at(-1) || type.name.replace(/ViewComponent$/, "");
  const parameters = types.declarationOf(method).parameters.map((parameter) => {
    const attribute = htmlCase(parameter.name);
    return { ...parameter, attribute, bound: boundAttributes(attribute, `${attribute}-`, parameter.type, compilation) };
  });
  const required = parameters
    .filter(({ isOptional, bound }) => !isOptional && bound.length === 1)
    .map(
      ({ attribute }) =>
        (written: string) =>
          written === attribute,
    );
  return {
    type,
    name: `__Generated__${name}ViewComponentTagHelper`,
    rules: [{ tag: `vc:${htmlCase(name)}`, parent: undefined, required }],
    attributes: () => parameters.flatMap(({ bound }) => bound),
  };
}

/** An empty name or prefix binds nothing. */
function boundAttributes(name: string, prefix: string, type: Type, compilation: Compilation): BoundAttribute[] {
  const dictionary = typeSystemOf(compilation)
    .supertypes(type)
    .all.find((base) => nameOf(base) === DICTIONARY && nameOf(base.typeArguments[0]) === "System.String");
  return [
    ...(name ? [{ name, isPrefix: false, type }] : []),
    ...(prefix && dictionary ? [{ name: prefix, isPrefix: true, type: dictionary.typeArguments[1] }] : []),
  ];
}

function ruleOf({ values, named }: AttributeUse): TagRule | undefined {
  const [tag] = values.length > 0 ? values : ["*"];
  const isUnknown = (name: string) => name in named && named[name] === undefined;
  if (tag === undefined || isUnknown("Attributes") || isUnknown("ParentTag")) return undefined;
  const required = [...(named.Attributes ?? "").matchAll(REQUIRED_ATTRIBUTE)].map(({ groups = {} }) => {
    const wanted = (groups.plain ?? groups.name).toLowerCase();
    const part = groups.value?.trim().replace(/^(["'])(.*)\1$/, "$2") ?? "";
    const fits = {
      "": () => true,
      "=": (text: string) => text === part,
      "^=": (text: string) => text.startsWith(part),
      "$=": (text: string) => text.endsWith(part),
    };
    if (wanted.endsWith("*"))
      return (name: string) => name.length >= wanted.length && name.startsWith(wanted.slice(0, -1));
    return (name: string, value: string) =>
      name === wanted && fits[(groups.operator ?? "") as keyof typeof fits](value);
  });
  return { tag: tag.toLowerCase(), parent: named.ParentTag?.toLowerCase() || undefined, required };
}

/** `PageHandler` gives `page-handler`, and `HTMLText` gives `html-text`. */
function htmlCase(name: string): string {
  return name.replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z0-9])(?=[A-Z][a-z])/g, "-").toLowerCase();
}

/** `asp-for`, `asp-route-*`, `[type=text]` or `[src^='~/']`. */
const REQUIRED_ATTRIBUTE =
  /\[\s*(?<name>[^\s\]^$=]+)\s*(?:(?<operator>[\^$]?=)(?<value>[^\]]*))?\]|(?<plain>[^\s,[]+)/g;
export const TAG_HELPER = "Microsoft.AspNetCore.Razor.TagHelpers.ITagHelper";
const DICTIONARY = "System.Collections.Generic.IDictionary`2";
