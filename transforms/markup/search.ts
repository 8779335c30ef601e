import type { FileEdits } from "../../src/changes/change-set";
import { distinct } from "../../src/collections";
import type { Reason, Verdict } from "../../src/equivalence/verdict";
import { Markup } from "../../src/markup/markup";
import { isImportsName } from "../../src/markup/razor/unit";
import { NOTHING_SEEN } from "../../src/proof/difference";
import { checkMarkup } from "../../src/proof/markup-check";
import type { Snapshot } from "../../src/proof/snapshot";
import { applyEdits, type Edit } from "../../src/text";
import { safeSubset } from "../shared/safe-subset";
import type { ChangeProposal, ProposalContext } from "../transform";

/** A directive that could be edited. */
export interface Candidate {
  readonly start: number;
  readonly end: number;
}

/** What a transform would do to one markup file. Any of the candidates can be left out. */
export interface FilePlan<Item extends Candidate = Candidate> {
  readonly path: string;
  readonly candidates: readonly Item[];
  editsFor(chosen: readonly Item[]): Edit[];
}

/** Proposes as much of the plans as is safe together. A directive that is needed simply stays; one that stays out of doubt is reported. */
export function proposePlans(
  snapshot: Snapshot,
  context: ProposalContext,
  all: readonly FilePlan[],
  kept: readonly Reason[],
): ChangeProposal {
  const plans = all.filter(({ candidates }) => candidates.length > 0);
  const passes = ({ status }: Verdict) =>
    status === "safe" || (status === "unproven" && context.options.allowUnproven === true);
  const whole = { edits: plans.map((plan) => ({ path: plan.path, edits: plan.editsFor(plan.candidates) })) };
  if (plans.length === 0 || passes(context.prove(whole))) return { changes: whole, kept };

  const trials = new Trials(snapshot, passes);
  const edits: FileEdits[] = [];
  const doubts: Reason[] = [];
  // Each file is tried with the imports files above it as they will be.
  const rankOf = ({ path }: FilePlan) => (isImportsName(path) ? path.length : Infinity);
  for (const { path, candidates, editsFor } of plans.toSorted((a, b) => rankOf(a) - rankOf(b) || 0)) {
    const chosen = safeSubset(candidates, (subset) => passes(trials.verdictOn(path, editsFor(subset))));
    for (const candidate of candidates.filter((each) => !chosen.includes(each))) {
      const withIt = candidates.filter((each) => each === candidate || chosen.includes(each));
      const { status, reasons } = trials.verdictOn(path, editsFor(withIt));
      if (status === "unproven") doubts.push(doubtAbout(candidate, path, reasons[0], snapshot));
    }
    if (chosen.length === 0) continue;
    edits.push({ path, edits: editsFor(chosen) });
    trials.accept(path, editsFor(chosen));
  }
  // With nothing proved for want of a project's facts, the step reports which.
  const missingFact = edits.length === 0 ? doubts.find(({ project }) => project) : undefined;
  return missingFact
    ? { changes: {}, unproven: [missingFact], kept }
    : { changes: { edits }, kept: [...kept, ...doubts] };
}

function doubtAbout({ start, end }: Candidate, path: string, reason: Reason, snapshot: Snapshot): Reason {
  const { code, message, help, project } = reason;
  const where = reason.path === undefined || reason.path === path ? "" : ` in ${reason.path}`;
  const directive = snapshot.markup.read(path).slice(start, end);
  return {
    code,
    message: `\`${directive}\` stays: ${message}${where}`,
    help,
    project,
    path,
    offset: start,
    length: end - start,
  };
}

/** Edits of directives declare nothing, so a trial needs no snapshot of its own, and can stop at the first objection. */
class Trials {
  private readonly accepted = new Map<string, string>();
  private readonly verdicts = new Map<string, Verdict>();
  /** It is asked first, since it is likely to object again. */
  private lastObjector = "";

  constructor(
    private readonly snapshot: Snapshot,
    private readonly passes: (verdict: Verdict) => boolean,
  ) {}

  accept(path: string, edits: readonly Edit[]): void {
    this.accepted.set(path, applyEdits(this.snapshot.markup.read(path), edits));
  }

  verdictOn(path: string, edits: readonly Edit[]): Verdict {
    const key = JSON.stringify([path, edits]);
    const verdict =
      this.verdicts.get(key) ?? this.firstObjection(path, applyEdits(this.snapshot.markup.read(path), edits));
    this.verdicts.set(key, verdict);
    return verdict;
  }

  private firstObjection(edited: string, text: string): Verdict {
    const { markup } = this.snapshot;
    const compilations = this.snapshot.compilationsFor(edited);
    const later = new Markup((path) => (path === edited ? text : (this.accepted.get(path) ?? markup.read(path))));
    const readers = isImportsName(edited)
      ? distinct(compilations.flatMap(({ inputs }) => markup.filesReading(edited, inputs)))
      : [edited];
    for (const path of distinct([...readers.filter((each) => each === this.lastObjector), ...readers])) {
      const sides = { before: { markup, path, compilations }, after: { markup: later, path, compilations } };
      const objection = checkMarkup(sides, { seen: NOTHING_SEEN, isEdited: true }).find(
        (verdict) => !this.passes(verdict),
      );
      if (!objection) continue;
      this.lastObjector = path;
      return objection;
    }
    return { status: "safe", reasons: [], assumptions: [] };
  }
}
