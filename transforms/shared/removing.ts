import type { FileModel } from "../../src/binding/file-model";
import type { Verdict } from "../../src/equivalence/verdict";
import type { Directive } from "../../src/layout/outline";
import { removeDirectives } from "../../src/layout/removal";
import type { Proposal, TransformOptions } from "../transform";
import { sortOutMovable } from "./exemptions";
import { checkEdits, layoutOfFile } from "./files";
import { safeSubset } from "./safe-subset";

export const REMOVAL_DIAGNOSTICS = ["IDE0005", "CS8019", "S1128"];

/** Removes as many of the candidates as can go. One that turns out to be needed simply stays. */
export function proposeRemovals(
  file: FileModel,
  candidates: readonly Directive[],
  options: TransformOptions,
): Proposal {
  const layout = layoutOfFile(file);
  const { movable, kept } = sortOutMovable(layout, candidates, REMOVAL_DIAGNOSTICS);
  if (movable.length === 0) return kept.length > 0 ? { skipped: kept[0] } : { edits: [] };

  const verdicts = new Map<string, Verdict>();
  const verdictOn = (subset: readonly Directive[]): Verdict => {
    const key = subset.map(({ start }) => start).join();
    const verdict = verdicts.get(key) ?? checkEdits(file, removeDirectives(layout, subset, "drop")).verdict;
    verdicts.set(key, verdict);
    return verdict;
  };
  const removable = (accepts: (verdict: Verdict) => boolean) =>
    safeSubset(movable, (subset) => verdictOn(subset).status === "safe" || accepts(verdictOn(subset)));

  const isUnproven = ({ status }: Verdict) => status === "unproven";
  let chosen = removable((verdict) => isUnproven(verdict) && options.allowUnproven === true);
  // With nothing proved for want of a project's facts, the step reports which. Other doubts just keep the directive.
  if (chosen.length === 0 && file.compilations.some((compilation) => compilation.gaps().length > 0)) {
    chosen = removable(isUnproven);
  }
  return { edits: removeDirectives(layout, chosen, "drop"), kept };
}
