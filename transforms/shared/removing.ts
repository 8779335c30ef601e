import type { FileModel } from "../../src/binding/file-model";
import { remember } from "../../src/collections";
import type { Reason, Verdict } from "../../src/equivalence/verdict";
import type { Layout } from "../../src/layout/layout";
import type { Directive } from "../../src/layout/skeleton";
import { removeDirectives } from "../../src/layout/removal";
import type { Proposal, TransformOptions } from "../transform";
import { quote, sortOutMovable } from "./exemptions";
import { checkEdits, layoutOfFile } from "./files";
import { safeSubset } from "./safe-subset";

export const REMOVAL_DIAGNOSTICS = ["IDE0005", "CS8019", "S1128"];

/** Removes as many of the candidates as can go. One that turns out to be needed simply stays; one that stays out of doubt is reported. */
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
  const withAlso = (directive: Directive) => movable.filter((each) => each === directive || chosen.includes(each));
  const held = movable
    .filter((each) => !chosen.includes(each))
    .map((directive) => ({ directive, verdict: verdictOn(withAlso(directive)) }));
  const doubts = reasonsForKeeping(layout, held);
  if (chosen.length === 0 && doubts.length > 0) return { skipped: doubts[0] };
  return { edits: removeDirectives(layout, chosen, "drop"), kept: [...kept, ...doubts] };
}

/** One reason for each place that holds up directives which nothing in sight needs. */
function reasonsForKeeping(layout: Layout, held: readonly { directive: Directive; verdict: Verdict }[]): Reason[] {
  const byPlace = new Map<number | undefined, { reason: Reason; directives: Directive[] }>();
  for (const { directive, verdict } of held) {
    const [reason] = verdict.reasons;
    if (verdict.status !== "unproven" && reason?.code !== "changes-context") continue;
    remember(byPlace, reason.offset, () => ({ reason, directives: [] })).directives.push(directive);
  }
  return [...byPlace.values()].map(({ reason, directives }) => {
    const subject =
      quote(layout, directives[0]) + (directives.length > 1 ? ` and ${directives.length - 1} more stay` : " stays");
    const cause = reason.code === "changes-context" ? `removing it ${reason.message}` : reason.message;
    return { ...reason, message: `${subject}: ${cause}`, directiveOffsets: directives.map(({ start }) => start) };
  });
}
