import { qualifyDirective } from "../../src/binding/spelling";
import type { ProjectedFile } from "../../src/markup/markup";
import type { Snapshot } from "../../src/proof/snapshot";
import type { Edit } from "../../src/text";
import type { ChangeProposal, ProposalContext } from "../transform";
import { startInProjection } from "./projected-usings";
import { RazorFiles, type Using } from "./razor-files";
import { proposePlans, type FilePlan } from "./search";

/** Spells each `@using` in full, as its own file reads it. One that then means something else below, or to a tag, stays. */
export function qualifyInMarkup(snapshot: Snapshot, context: ProposalContext): ChangeProposal {
  // StyleCop does not read markup.
  if (context.options.onlySa1135) return { changes: {} };
  const files = new RazorFiles(snapshot, context);
  const plans = files.all.map((file): FilePlan<Using> => {
    const [projected] = snapshot.markup.open(file.path, file.compilations);
    const plain = file.usings.filter(({ value }) => !value.includes("="));
    const edits = new Map(plain.map((using) => [using, respellingOf(using, projected)]));
    return {
      path: file.path,
      candidates: files.editable(
        file,
        plain.filter((using) => edits.get(using)?.length),
      ),
      editsFor: (chosen) => chosen.flatMap((using) => edits.get(using) ?? []),
    };
  });
  return proposePlans(snapshot, context, plans, files.kept);
}

function respellingOf(using: Using, file: ProjectedFile): Edit[] {
  const start = startInProjection(file, using);
  const edits = (start !== undefined && qualifyDirective(file.model, start)) || [];
  return edits
    .flatMap((edit) => file.projection.editInMarkup(edit) ?? [])
    .map(({ start, end, text }) => ({ start, end, text }));
}
