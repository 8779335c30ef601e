import { describeType } from "../binding/describe";
import type { Origin, Reason } from "../equivalence/verdict";
import type { ReadText } from "../markup/language";
import type { ProjectedFile } from "../markup/markup";
import type { MarkupGap, Projection, Reference } from "../markup/projection";
import { gapAt } from "../markup/projection-writer";
import { LineMap } from "../text";

/** A reason about a projection's text, pointing at the markup instead. That may be an imports file. */
export function reasonInMarkup(reason: Reason, projection: Projection, read: ReadText): Reason {
  const { offset, length = 0, beforeOrigin, afterOrigin } = reason;
  const span = offset === undefined ? undefined : projection.nearestMarkup(offset, offset + length);
  return {
    ...reason,
    path: span?.path ?? projection.path,
    ...(span && { offset: span.start, length: span.end - span.start }),
    beforeOrigin: beforeOrigin && originInMarkup(beforeOrigin, projection, read),
    afterOrigin: afterOrigin && originInMarkup(afterOrigin, projection, read),
    directiveOffsets: undefined,
  };
}

export function originInMarkup({ declaredAt, through }: Origin, projection: Projection, read: ReadText): Origin {
  if (through?.offset === undefined) return { declaredAt, through };
  const { path, start, end } = projection.nearestMarkup(through.offset);
  // The compiler's own usings are written nowhere.
  const place = start < end ? { path, line: new LineMap(read(path)).lineOf(start) } : undefined;
  return { declaredAt, through: { text: through.text, place } };
}

/** What cannot be read of a file: the markup's own gaps, or else the first error in its C#. */
export function gapsOf({ projection, model }: ProjectedFile, read: ReadText): readonly MarkupGap[] {
  if (projection.gaps.length > 0) return projection.gaps;
  const error = model.syntaxError();
  if (!error) return [];
  const { path, start } = projection.nearestMarkup(error.offset);
  return [gapAt({ path, text: read(path) }, start, `its C# has a syntax error: ${error.message}`)];
}

export function gapReason({ path, offset, message }: MarkupGap): Reason {
  return {
    code: "markup",
    message: `the markup cannot be checked: ${message}`,
    help: "mend the file, or pass --compile or --allow-unproven",
    path,
    offset,
  };
}

/** The change of a tag's or type name's meaning. It points at `shown`, which is one of the two. */
export function retargetingReason(before: Reference, after: Reference, shown: Reference, message: string): Reason {
  const describe = ({ kind, targets }: Reference) =>
    targets.map(describeType).join(" or ") || (kind === "class" ? "a class without its code-behind" : "no type");
  const { name, span } = shown;
  return {
    code: "rebinds",
    message,
    name,
    path: span.path,
    offset: span.start,
    length: span.end - span.start,
    before: describe(before),
    after: describe(after),
    beforeOrigin: before.targets[0] && { declaredAt: before.targets[0].place() },
    afterOrigin: after.targets[0] && { declaredAt: after.targets[0].place() },
  };
}
