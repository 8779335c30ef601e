import { describeType } from "../binding/describe";
import type { Reason } from "../equivalence/verdict";
import type { Markup, ProjectedFile } from "../markup/markup";
import type { Reference } from "../markup/projection";
import { componentsNamed } from "../markup/razor/component-lookup";
import { reasonInMarkup } from "../proof/markup-reasons";
import type { Compilation } from "../symbols/model";
import { hazardsOf } from "./hazards";

/** The traps in one markup file. Those of an imports file are found when it is that file's turn. */
export function markupHazardsOf({ projection, model }: ProjectedFile, markup: Markup): Reason[] {
  const [compilation] = model.compilations;
  const namespace = markup.razor.unitOf(projection.path, compilation.inputs)?.namespace;
  // Markup has no choice of where its usings stand.
  const inCode = hazardsOf(model)
    .filter(({ code, offset = 0 }) => code !== "placement-dependent" && projection.toMarkup(offset, offset + 1))
    .map((hazard) => reasonInMarkup(hazard, projection, markup.read));
  const inTags = projection.references.flatMap(
    (each) =>
      (namespace === undefined ? xamlHazardOf(each, compilation) : hazardOf(each, namespace, compilation)) ?? [],
  );
  return [...inCode, ...inTags].filter(({ path }) => path === projection.path);
}

function xamlHazardOf({ kind, name, span, targets }: Reference, compilation: Compilation): Reason | undefined {
  const where = { name, path: span.path, offset: span.start, length: span.end - span.start };
  if (targets.length > 1) {
    const message = `\`${name}\` may mean ${targets.map(describeType).join(" or ")}`;
    return { code: "ambiguous", message, ...where, help: "use a prefix that stands for one namespace" };
  }
  if (kind !== "class" || targets.length > 0) return undefined;
  const stray = compilation.declared(name).types.find((type) => type.place().path === `${span.path}.cs`);
  if (!stray) return undefined;
  const message = `the code-behind declares ${describeType(stray)}, which is not the class that x:Class names`;
  return { code: "stray-code-behind", message, ...where, help: "give both the same namespace" };
}

function hazardOf(
  { kind, name, span, targets }: Reference,
  namespace: string,
  compilation: Compilation,
): Reason | undefined {
  const where = { name, path: span.path, offset: span.start, length: span.end - span.start };
  if (kind === "class" && targets.length === 0) {
    const stray = compilation.declared(name).types.find((type) => type.place().path === `${span.path}.cs`);
    if (!stray) return undefined;
    const message = `the code-behind declares ${describeType(stray)}, which is not the component's class in \`${namespace}\``;
    return { code: "stray-code-behind", message, ...where, help: "give both the same namespace and type parameters" };
  }
  if (kind === "attribute" && targets.length === 0 && /^@(on[a-z]+|bind)$/.test(name)) {
    const help = "add `@using Microsoft.AspNetCore.Components.Web`; a global using does not count";
    return {
      code: "lost-tag",
      message: `\`${name}\` is not known here, so it is sent to the browser as text`,
      ...where,
      help,
    };
  }
  if (kind !== "tag") return undefined;
  const others = componentsNamed(name, compilation).filter((type) => !targets.includes(type));
  if (targets.length === 0 && others.length > 0) {
    const message = `\`${name}\` does not reach ${describeType(others[0])}, so it is rendered as an HTML element`;
    return {
      code: "lost-tag",
      message,
      ...where,
      help: `add \`@using ${others[0].namespace}\`; a global using does not count`,
    };
  }
  const neighbour = others.find((type) => type.namespace === namespace && targets[0].namespace !== namespace);
  if (!neighbour) return undefined;
  const message = `the tag \`${name}\` means ${describeType(targets[0])}, but in C# the name means ${describeType(neighbour)}`;
  return { code: "shadowed-component", message, ...where, help: "write the tag in full, or rename one of the two" };
}
