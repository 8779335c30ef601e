import type { FileModel } from "../../src/binding/file-model";
import type { Directive } from "../../src/layout/outline";
import { removeDirectives } from "../../src/layout/removal";
import type { Proposal, TransformOptions } from "../transform";
import { sortOutMovable } from "./exemptions";
import { checkEdits, layoutOfFile } from "./files";
import { safeSubset } from "./safe-subset";

export const REMOVAL_DIAGNOSTICS = ["IDE0005", "CS8019"];

/** Removes as many of the candidates as can go. One that turns out to be needed simply stays. */
export function proposeRemovals(
  file: FileModel,
  candidates: readonly Directive[],
  options: TransformOptions,
): Proposal {
  const layout = layoutOfFile(file);
  const { movable, kept } = sortOutMovable(layout, candidates, REMOVAL_DIAGNOSTICS);
  if (movable.length === 0) return kept.length > 0 ? { skipped: kept[0] } : { edits: [] };

  let hasDoubts = false;
  const removable = (acceptsDoubt: boolean) =>
    safeSubset(movable, (subset) => {
      const { status } = checkEdits(file, removeDirectives(layout, subset)).verdict;
      hasDoubts ||= status === "unproven";
      return status === "safe" || (acceptsDoubt && status === "unproven");
    });
  let chosen = removable(options.allowUnproven === true);
  // With nothing proved, the step reports what is missing.
  if (chosen.length === 0 && hasDoubts) chosen = removable(true);
  return { edits: removeDirectives(layout, chosen), kept };
}
