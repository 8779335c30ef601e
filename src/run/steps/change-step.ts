import { pathsIn, type ChangeSet } from "../../changes/change-set";
import type { Reason, Verdict } from "../../equivalence/verdict";
import { prove } from "../../proof/prove";
import type { Snapshot } from "../../proof/snapshot";
import type { ChangeTransform, ProposalContext, StepStatus } from "../../../transforms/transform";

/** Plain data. Each reason has the path and offsets of the snapshot that the step was given. */
export interface ChangeStepResult {
  readonly status: StepStatus;
  /** Why it was not made. With `changed`: what was left in place, and what `--allow-unproven` let through. */
  readonly reasons: readonly Reason[];
  readonly assumptions: readonly string[];
  readonly notes: readonly string[];
  /** Set if the status is `changed`. */
  readonly changes?: ChangeSet;
}

/** Runs a transform that proposes a change set, and accepts that only if the proof does. */
export function runChangeStep(
  transform: ChangeTransform,
  snapshot: Snapshot,
  context: Omit<ProposalContext, "prove">,
): ChangeStepResult {
  // A transform that searches for a safe change proposes the one that it tried last. It gets only copies of verdicts.
  let last: { changes: string; verdict: Verdict } | undefined;
  const verdictOn = (changes: ChangeSet, only?: readonly string[]) => {
    if (only) return prove(snapshot, changes, only);
    const described = JSON.stringify(changes);
    if (last?.changes !== described) last = { changes: described, verdict: prove(snapshot, changes) };
    return structuredClone(last.verdict);
  };

  const proposal = transform.propose(snapshot, { ...context, prove: verdictOn });
  const { notes = [] } = proposal;
  const unmade = (status: StepStatus, reasons: readonly Reason[]) => ({ status, reasons, assumptions: [], notes });
  if ("skipped" in proposal) return unmade("skipped", [proposal.skipped]);
  if ("refused" in proposal) return unmade("refused", proposal.refused);

  const { changes, kept = [], unproven = [] } = proposal;
  const { allowUnproven } = context.options;
  if (pathsIn(changes).length === 0)
    return unmade(unproven.length > 0 ? "unproven" : "unchanged", [...unproven, ...kept]);
  const { status, reasons, assumptions } = verdictOn(changes);
  if (status === "refused") return unmade(status, reasons);
  const doubts = [...unproven, ...reasons];
  if (doubts.length > 0 && !allowUnproven) return unmade("unproven", doubts);
  return { status: "changed", reasons: [...doubts, ...kept], assumptions, notes, changes };
}
