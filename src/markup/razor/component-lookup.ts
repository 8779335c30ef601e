import { joinNames } from "../../binding/meaning";
import type { Type } from "../../binding/typing/types";
import { append, distinctBy, remember } from "../../collections";
import type { Compilation, TypeSymbol } from "../../symbols/model";
import { Attachment } from "../../syntax";
import type { Reference } from "../projection";
import { spanIn } from "../projection-writer";
import { namespaceForTags, type Directive } from "./directives";
import { attributesNamed, isUsableAs, propertiesOf } from "./properties";
import { isDefault, type RazorUnit } from "./unit";

export type Found = Required<Pick<Reference, "targets" | "through">>;

export interface Parameter {
  readonly name: string;
  readonly type: Type;
}

/**
 * Finds components as the Razor compiler does, which is not as C# would. It compares namespaces as text: with those that
 * the `@using` lines spell, and with the start of the file's own. Global usings, aliases and relative names find nothing.
 */
export class ComponentLookup {
  private readonly usings = new Map<string, Directive[]>();
  private readonly namespace: string;

  constructor(
    unit: RazorUnit,
    private readonly compilation: Compilation,
  ) {
    this.namespace = unit.namespace;
    for (const using of unit.written("using")) {
      const namespace = namespaceForTags(using);
      if (namespace !== undefined) append(this.usings, namespace, using);
    }
  }

  /** More than one target is an ambiguity. */
  component(tag: string, attributeNames: readonly string[]): Found {
    const name = tag.slice(tag.lastIndexOf(".") + 1);
    const isInReach = (type: TypeSymbol) => (name === tag ? this.sees(type) : joinNames(type.namespace, name) === tag);
    const candidates = componentsNamed(name, this.compilation).filter(isInReach);
    // Of several, one that a `@using` names without `global::` wins, even over the file's own neighbour.
    const imported = candidates.filter((type) => this.importsOf(type).some(({ value }) => value === type.namespace));
    const targets = byTypeArguments(imported.length > 0 ? imported : candidates, attributeNames);
    const isContested = candidates.length > 1;
    return name === tag || isContested ? this.found(targets, isContested) : { targets, through: [] };
  }

  /** `@onclick` is an event only where a class `EventHandlers` that lists it is in reach. Elsewhere it is plain text. */
  event(name: string): Found & { readonly argumentType: string | undefined } {
    const listings = (type: TypeSymbol) =>
      attributesNamed(type.annotations(), "EventHandler").filter(({ values }) => values[0] === name);
    const targets = this.classesNamed("EventHandlers").filter((type) => listings(type).length > 0);
    const argumentType = targets.length === 1 ? listings(targets[0])[0].values[1]?.split(",")[0] : undefined;
    return { ...this.found(targets, false), argumentType };
  }

  /** The same for `@bind` on an HTML element, and the class `BindAttributes`. */
  binding(tag: string): Found {
    const covers = (type: TypeSymbol) =>
      attributesNamed(type.annotations(), "BindElement").some(({ values }) => values[0] === tag) ||
      (tag === "input" && attributesNamed(type.annotations(), "BindInputElement").length > 0);
    return this.found(this.classesNamed("BindAttributes").filter(covers), false);
  }

  /** By name in lower case. */
  parametersOf(component: TypeSymbol): ReadonlyMap<string, Parameter> {
    let known = parameters.get(this.compilation);
    if (!known) parameters.set(this.compilation, (known = new Map()));
    return remember(known, component, () => {
      const isMarked = (property: Parameters<typeof attributesNamed>[0]) =>
        attributesNamed(property, "Parameter").length > 0;
      // An override without the attribute leaves the matter to its base.
      const deciding = propertiesOf(component, this.compilation).filter((each) => isMarked(each) || !each.isOverride);
      const found = distinctBy(deciding, ({ name }) => name).filter((each) => isMarked(each) && each.hasPublicSetter);
      return new Map(found.reverse().map(({ name, type }) => [name.toLowerCase(), { name, type: type() }]));
    });
  }

  private classesNamed(name: string): TypeSymbol[] {
    return this.compilation.declared(name).types.filter((type) => type.accessibility === "public" && this.sees(type));
  }

  /** The compiler does not look for a dot here, so `Shop.Pages` sees into `Shop.Page`. */
  private sees(type: TypeSymbol): boolean {
    return this.usings.has(type.namespace) || this.namespace.startsWith(type.namespace);
  }

  private importsOf(type: TypeSymbol): Directive[] {
    return this.usings.get(type.namespace) ?? [];
  }

  private found(targets: readonly TypeSymbol[], isContested: boolean): Found {
    const encloses = ({ namespace }: TypeSymbol) => `${this.namespace}.`.startsWith(`${namespace}.`);
    const through = targets
      .filter((type) => isContested || !encloses(type))
      .flatMap((type) => this.importsOf(type))
      .filter(({ tree }) => !isDefault(tree));
    return { targets, through: through.map(({ tree, node }) => spanIn(tree, node)) };
  }
}

/** In any namespace. */
export function componentsNamed(name: string, compilation: Compilation): TypeSymbol[] {
  return compilation.declared(name).types.filter((type) => isUsableAs(type, COMPONENT, compilation));
}

/** `<Grid TItem="int">` means `Grid<TItem>`, and `<Grid>` means `Grid`, where there are both. */
function byTypeArguments(candidates: readonly TypeSymbol[], attributeNames: readonly string[]): readonly TypeSymbol[] {
  if (candidates.length < 2) return candidates;
  const namesOf = (type: TypeSymbol) => type.typeParameters().map(({ name }) => name);
  const given = attributeNames.filter((name) => candidates.some((type) => namesOf(type).includes(name)));
  const fitting = candidates.filter((type) => given.every((name) => namesOf(type).includes(name)));
  const exact = fitting.filter((type) => type.arity === given.length);
  return [exact, fitting].find((list) => list.length === 1) ?? candidates;
}

const COMPONENT = "Microsoft.AspNetCore.Components.IComponent";
const parameters = new Attachment<Compilation, Map<TypeSymbol, ReadonlyMap<string, Parameter>>>();
