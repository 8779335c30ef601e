import { removeUnusedInMarkup } from "./markup/unused";
import { doubtReason } from "./shared/doubt-reason";
import { directiveExemption, quote } from "./shared/exemptions";
import { directiveNeeds } from "./shared/needed-directives";
import { isLocalUsing } from "../src/layout/skeleton";
import { layoutOfFile } from "./shared/files";
import { proposeRemovals, REMOVAL_DIAGNOSTICS } from "./shared/removing";
import type { Transform } from "./transform";

/**
 * Before:
 *
 *     using System;
 *     using System.IO;
 *     #if DEBUG
 *     using System.Diagnostics;
 *     #endif
 *
 *     class Cart { Guid id; }
 *
 * After:
 *
 *     using System;
 *
 *     class Cart { Guid id; }
 */
export const removeUnusedUsings: Transform = {
  name: "remove-unused-usings",
  description: "Removes directives that no configuration needs",
  run(file, options) {
    const layout = layoutOfFile(file);
    const usings = layout.directives.filter(isLocalUsing);
    if (usings.length === 0) return { edits: [] };
    const { unneeded, doubts } = directiveNeeds(file);
    const proposal = proposeRemovals(
      file,
      usings.filter(({ start }) => unneeded.includes(start)),
      options,
    );
    if (!("edits" in proposal) || "unproven" in proposal) return proposal;
    const doubted = usings.flatMap((using) => {
      const doubt = doubts.get(using.start);
      return doubt && !directiveExemption(layout, using, REMOVAL_DIAGNOSTICS)
        ? doubtReason(quote(layout, using), using, doubt)
        : [];
    });
    return { ...proposal, kept: [...(proposal.kept ?? []), ...doubted] };
  },
  proposeForMarkup: removeUnusedInMarkup,
};
