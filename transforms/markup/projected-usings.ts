import { liveDirectives } from "../../src/binding/directive-facts";
import type { ProjectedFile } from "../../src/markup/markup";
import type { Span } from "../../src/markup/projection";

/** Where each using of a projection starts, and the `@using` that it is made of. The compiler's own are left out. */
export function writtenUsingsOf({
  projection,
  model,
}: ProjectedFile): { readonly start: number; readonly source: Span }[] {
  return [...liveDirectives(model).keys()]
    .map((start) => ({ start, source: projection.nearestMarkup(start) }))
    .filter(({ source }) => source.start < source.end);
}

/** Undefined if the projection lacks it, as it does the second of two equal ones. */
export function startInProjection(file: ProjectedFile, using: { readonly start: number }): number | undefined {
  const { path } = file.projection;
  return writtenUsingsOf(file).find(({ source }) => source.path === path && source.start === using.start)?.start;
}
