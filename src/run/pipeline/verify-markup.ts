import { findMarkupRebindings } from "../../analysis/markup-rebindings";
import { distinct } from "../../collections";
import { seesAnything } from "../../proof/difference";
import { uncompiledGaps } from "../../proof/markup-check";
import { gapsOf } from "../../proof/markup-reasons";
import { Locator } from "../results/locator";
import type { TaskContext } from "./tasks";
import type { VerifyResult, VerifyTask } from "./verify-task";

/** A reason may lie in an imports file. What cannot be read is a gap, since a build may not need that file. */
export function verifyMarkup(
  { session, snapshot }: TaskContext,
  { path, formerPath, seen }: VerifyTask,
): VerifyResult & { readonly isPastLimit: boolean } {
  const { markup } = session;
  const earlier = { markup: snapshot.markup, path: formerPath, compilations: snapshot.compilationsFor(formerPath) };
  const later = { markup, path, compilations: session.snapshot.compilationsFor(path) };
  const isEdited = earlier.markup.read(formerPath) !== markup.read(path);
  const files = markup.open(path, later.compilations);
  const markupGaps =
    files.length > 0 ? files.flatMap((file) => gapsOf(file, markup.read)) : uncompiledGaps(later, { seen, isEdited });
  const found = markupGaps.length > 0 ? [] : files.map((file) => findMarkupRebindings(earlier, file, later, seen));
  const placed = found
    .flatMap(({ reasons }) => reasons)
    .map(({ path: file = path, ...reason }) => ({
      path: file,
      reason: new Locator(session, markup.read(file)).reason(reason),
    }));
  return {
    reasons: placed.flatMap((each) => (each.path === path ? each.reason : [])),
    inOtherFiles: placed.filter((each) => each.path !== path),
    rewritten: Math.max(0, ...found.map(({ rewritten }) => rewritten)),
    isPastLimit: found.some(({ isPastLimit }) => isPastLimit),
    gaps: files.length > 0 ? distinct(later.compilations.flatMap((compilation) => compilation.gaps())) : [],
    markupGaps: isEdited || seesAnything(seen) ? markupGaps : [],
  };
}
