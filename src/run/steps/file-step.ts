import type { FileModel } from "../../binding/file-model";
import { qualifyReboundNames } from "../../../transforms/shared/repair";
import type { Reason } from "../../equivalence/verdict";
import { textOf } from "../../layout/skeleton";
import { PositionMap, applyEdits, type Edit } from "../../text";
import { fileExemption } from "../../../transforms/shared/exemptions";
import { checkText, layoutOfFile } from "../../../transforms/shared/files";
import { withHelp } from "./help";
import type { FileTransform, Repair, StepResult, TransformOptions } from "../../../transforms/transform";

/** Runs a transform on a file that has no syntax error, and accepts its edit only if the check does. */
export function runStep(transform: FileTransform, file: FileModel, options: TransformOptions = {}): StepResult {
  const exemption = fileExemption(file);
  if (exemption) return unmade(file, "skipped", [exemption]);
  const first = attempt(transform, file, options);
  if (first.result.status !== "refused") return first.result;
  // Refusals are few, so it is cheap to find out what a repair would do even where none is asked for.
  const repaired = repair(transform, file, options, first);
  if (repaired && options.repair) return repaired;
  return { ...first.result, reasons: first.result.reasons.map((reason) => withHelp(reason, repaired)) };
}

interface Attempt {
  readonly result: StepResult;
  /** The edited file, also when it was refused. */
  readonly after?: FileModel;
}

function unmade(file: FileModel, status: StepResult["status"], reasons: readonly Reason[] = []): StepResult {
  return { status, reasons, repairs: [], assumptions: [], file, history: [] };
}

/** `qualifications` are made first. The transform sees their result, and the check compares with the original. */
function attempt(
  transform: FileTransform,
  file: FileModel,
  options: TransformOptions,
  qualifications: readonly Edit[] = [],
): Attempt {
  const positions = new PositionMap(qualifications);
  const start = qualifications.length > 0 ? file.withText(applyEdits(file.text, qualifications)) : file;
  const pinnedDirectives = options.pinnedDirectives?.map((offset) => positions.forwardNearest(offset));
  const inOriginal = (reason: Reason): Reason => ({
    ...reason,
    ...(reason.offset !== undefined && { offset: positions.backwardNearest(reason.offset) }),
    ...(reason.directiveOffsets && {
      directiveOffsets: reason.directiveOffsets.map((at) => positions.backwardNearest(at)),
    }),
  });

  const proposal = transform.run(start, pinnedDirectives ? { ...options, pinnedDirectives } : options);
  if ("skipped" in proposal) return { result: unmade(file, "skipped", [inOriginal(proposal.skipped)]) };
  if ("refused" in proposal) return { result: unmade(file, "refused", [inOriginal(proposal.refused)]) };
  const text = applyEdits(start.text, proposal.edits);
  const kept = "kept" in proposal ? (proposal.kept ?? []).map(inOriginal) : [];
  if (text === start.text) return { result: unmade(file, "unchanged", kept) };

  const doubts = "unproven" in proposal ? [inOriginal(proposal.unproven)] : [];
  if (doubts.length > 0 && !options.allowUnproven) return { result: unmade(file, "unproven", doubts) };

  const { after, verdict } = checkText(file, text);
  if (verdict.status === "refused" || (verdict.status === "unproven" && !options.allowUnproven)) {
    return { result: unmade(file, verdict.status, verdict.reasons), after };
  }
  const reasons = [...doubts, ...verdict.reasons, ...kept];
  const { assumptions } = verdict;
  const history = [qualifications, proposal.edits];
  return { result: { status: "changed", reasons, repairs: [], assumptions, file: after, history }, after };
}

/** Qualifies the names that would rebind. Where that is not enough, it leaves as few directives in place as it can. */
function repair(
  transform: FileTransform,
  file: FileModel,
  options: TransformOptions,
  first: Attempt,
): StepResult | undefined {
  const withPinned = (pinned: readonly number[]) => {
    const pinning = { ...options, pinnedDirectives: pinned };
    return qualifyNames(transform, file, pinning, pinned.length > 0 ? attempt(transform, file, pinning) : first);
  };

  let pinned: number[] = [];
  let result = withPinned(pinned);
  while (result.status === "refused") {
    const blamed = new Set([...pinned, ...result.reasons.flatMap((reason) => reason.directiveOffsets ?? [])]);
    if (blamed.size === pinned.length) return undefined;
    pinned = [...blamed].sort((a, b) => a - b);
    result = withPinned(pinned);
  }
  for (let index = 0; pinned.length > 1 && index < pinned.length; index++) {
    const fewer = pinned.toSpliced(index, 1);
    const trial = withPinned(fewer);
    if (trial.status === "refused" || (trial.status === "unproven" && result.status !== "unproven")) continue;
    [pinned, result, index] = [fewer, trial, -1];
  }
  if (result.status === "unproven") return result;

  const layout = layoutOfFile(file);
  const kept = layout.directives
    .filter(({ start }) => pinned.includes(start))
    .map((directive): Repair => ({ kind: "kept", name: textOf(layout, directive), offset: directive.start }));
  return { ...result, repairs: [...kept, ...result.repairs] };
}

function qualifyNames(
  transform: FileTransform,
  file: FileModel,
  options: TransformOptions,
  { result, after }: Attempt,
) {
  if (result.status !== "refused" || !after) return result;
  const { edits, repairs } = qualifyReboundNames(file, after);
  if (edits.length === 0) return result;
  const repaired = attempt(transform, file, options, edits).result;
  if (repaired.status !== "changed") return repaired;
  const qualified = repairs.map(({ name, offset, replacement }): Repair => ({
    kind: "qualified",
    name,
    offset,
    replacement,
  }));
  return { ...repaired, repairs: qualified };
}
