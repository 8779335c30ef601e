import path from "node:path";
import { explainAt } from "../../analysis/explain";
import { explainInMarkup } from "../../analysis/explain-markup";
import type { Explanation } from "../../analysis/explanation";
import { isMarkupName } from "../../markup/markup";
import { NOT_COMPILED } from "../../proof/markup-check";
import { LineMap, decode } from "../../text";
import { Locator } from "../results/locator";
import type { ReportedOrigin, ReportedReason } from "../results/outcome";
import { resolveLinks, type Session } from "../session";
import { reasonFor } from "../errors/trouble";
import { UsageError } from "../errors/usage-error";

export type ReportedExplanation = Omit<Explanation<ReportedOrigin>, "offset"> &
  Pick<ReportedReason, "line" | "column" | "sourceLine"> & { readonly path: string };

/** Explains the name at `FILE:LINE:COLUMN`. */
export function explain(session: Session, place: string): ReportedExplanation {
  const [, name, line, column] = /^(.+):(\d+):(\d+)$/.exec(place) ?? [];
  if (name === undefined) throw new UsageError(`explain takes FILE:LINE:COLUMN, not "${place}".`);
  const file = resolveLinks(path.resolve(session.cwd, name));
  const text = readText(session, file);
  const offset = new LineMap(text).offset({ line: Number(line), column: Number(column) });
  if (offset === undefined) throw new UsageError(`${name} has no line ${line}, column ${column}.`);
  const explanation = isMarkupName(file)
    ? explainMarkup(session, file, offset)
    : explainAt(session.open(file, text), offset);
  if (!explanation)
    throw new UsageError(`There is no name to look up at ${place}. Point at a use, not at a declaration.`);

  const locator = new Locator(session, text);
  const { offset: start = offset, origin, levels, ...rest } = explanation;
  return {
    path: session.display(file),
    ...locator.span(start, explanation.length ?? 1),
    ...rest,
    origin: locator.origin(origin),
    levels: levels.map(({ scope, offers }) => ({
      scope,
      offers: offers.map((offer) => ({ ...offer, origin: locator.origin(offer.origin) })),
    })),
  };
}

/** As in C#, the file need not compile. But where nothing is found, a gap says why. */
function explainMarkup(session: Session, file: string, offset: number): Explanation | undefined {
  const { markup, snapshot } = session;
  const [projected] = markup.open(file, snapshot.compilationsFor(file));
  if (!projected) throw new UsageError(`${session.display(file)}: ${NOT_COMPILED}.`);
  const explanation = explainInMarkup(projected, offset, markup);
  const [gap] = projected.projection.gaps;
  if (!explanation && gap) throw new UsageError(`${session.display(gap.path)}:${gap.line}: ${gap.message}.`);
  return explanation;
}

function readText(session: Session, file: string): string {
  try {
    return decode(session.read(file), file).text;
  } catch (error) {
    throw new UsageError(`${session.display(file)}: ${reasonFor(error, "bad-input", file, session).message}`);
  }
}
