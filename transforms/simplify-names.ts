import { disabledAt } from "../src/layout/compiler-state";
import { shortenNames } from "../src/rename/spelling/shortest-names";
import { checkEdits, layoutOfFile } from "./shared/files";
import { safeSubset } from "./shared/safe-subset";
import type { Transform } from "./transform";

const DIAGNOSTICS = ["IDE0001", "IDE0002"];

/**
 * Before:
 *
 *     using System.Text;
 *
 *     class Cart { System.Text.StringBuilder notes; global::System.Guid id; }
 *
 * After:
 *
 *     using System.Text;
 *
 *     class Cart { StringBuilder notes; System.Guid id; }
 */
export const simplifyNames: Transform = {
  name: "simplify-names",
  description: "Drops the qualifiers that no build needs",
  run(file, { allowUnproven }) {
    const edits = shortenNames(file).filter(({ start }) => !disabledAt(layoutOfFile(file), start, DIAGNOSTICS));
    if (edits.length === 0) return { edits };
    const statusOf = (subset: typeof edits) => checkEdits(file, subset).verdict.status;
    const hasGaps = file.compilations.some((compilation) => compilation.gaps().length > 0);
    // For want of a project's facts nothing can be proved, and the step says so.
    const accepted = allowUnproven || hasGaps ? ["safe", "unproven"] : ["safe"];
    return { edits: safeSubset(edits, (subset) => accepted.includes(statusOf([...subset]))) };
  },
};
