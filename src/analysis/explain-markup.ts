import { describeType } from "../binding/describe";
import type { Markup, ProjectedFile } from "../markup/markup";
import type { Reference } from "../markup/projection";
import { componentsNamed } from "../markup/razor/component-lookup";
import { originInMarkup } from "../proof/markup-reasons";
import type { Compilation, TypeSymbol } from "../symbols/model";
import { LineMap } from "../text";
import { explainAt } from "./explain";
import type { Explanation, Offer } from "./explanation";

/** How the name at an offset of a markup file is looked up: by the markup's own rules, or as C#. */
export function explainInMarkup(
  { projection, model }: ProjectedFile,
  offset: number,
  markup: Markup,
): Explanation | undefined {
  const { path } = projection;
  for (const reference of projection.references) {
    const span = [reference.span, reference.endSpan].find(
      (each) => each?.path === path && each.start <= offset && offset < each.end,
    );
    if (span)
      return {
        ...explainReference(reference, model.compilations[0], markup),
        offset: span.start,
        length: span.end - span.start,
      };
  }
  const [copy] = projection.fromMarkup(path, offset);
  const explanation = copy === undefined ? undefined : explainAt(model, copy);
  if (!explanation) return undefined;
  const placed = <Item extends Pick<Offer, "origin">>(item: Item) => ({
    ...item,
    origin: originInMarkup(item.origin, projection, markup.read),
  });
  return {
    ...placed(explanation),
    offset: projection.nearestMarkup(explanation.offset ?? copy).start,
    levels: explanation.levels.map(({ scope, offers }) => ({ scope, offers: offers.map(placed) })),
    // Markup has no choice of where its usings stand.
    elsewhere: [],
  };
}

function explainReference(
  { kind, name, targets, through = [] }: Reference,
  compilation: Compilation,
  markup: Markup,
): Explanation {
  const directive = through.slice(-1).map(({ path, start, end }) => {
    const text = markup.read(path);
    return { text: text.slice(start, end), place: { path, line: new LineMap(text).lineOf(start) } };
  });
  const isAmbiguous = targets.length > 1 && !kind.startsWith("tag helper");
  const others =
    kind === "tag"
      ? componentsNamed(name.slice(name.lastIndexOf(".") + 1), compilation).filter((type) => !targets.includes(type))
      : [];
  const offer = (type: TypeSymbol, outcome: Offer["outcome"]): Offer => ({
    meaning: describeType(type),
    outcome,
    origin: { declaredAt: type.place(), through: outcome === "wins" ? directive[0] : undefined },
  });
  const offers = [
    ...targets.map((type) => offer(type, isAmbiguous ? "ambiguous" : "wins")),
    ...others.map((type) => offer(type, "passed over")),
  ];
  const problem = isAmbiguous
    ? { message: `\`${name}\` is ambiguous`, help: "write the full name of the one that you mean" }
    : targets.length === 0 && others.length > 0
      ? {
          message: `\`${name}\` reaches no component`,
          help: `add \`@using ${others[0].namespace}\`; a global or relative using does not count`,
        }
      : undefined;
  return {
    name,
    meaning:
      targets.map(describeType).join(isAmbiguous ? " or " : " and ") ||
      (kind === "type name" ? "nothing" : "plain HTML"),
    origin: targets.length > 0 ? offers[0].origin : {},
    levels: [{ scope: `the rules for each ${kind}`, offers }],
    elsewhere: [],
    problem,
  };
}
