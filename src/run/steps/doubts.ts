import type { FileTransform, StepResult, TransformOptions } from "../../../transforms/transform";
import { applyEdits } from "../../text";
import type { StepOptions } from "../options";
import type { Status } from "../results/outcome";

/** Under `--compile`, a step that the check leaves in doubt goes ahead for now. `force` may overrule a refusal. */
export function deferringToCompiler<
  Result extends { readonly status: Status; readonly reasons: readonly { readonly code: string }[] },
>(
  attempt: (allowUnproven: boolean | undefined) => Result,
  options: StepOptions,
  force: (refusal: Result) => Result = (refusal) => refusal,
): { result: Result; unlessConfirmed?: Status } {
  const strict = attempt(options.allowUnproven);
  // A removal that keeps every directive out of doubt is skipped.
  const isInDoubt =
    strict.status === "unproven" || (strict.status === "skipped" && strict.reasons[0]?.code.startsWith("unknown-"));
  if (!options.compile || (!isInDoubt && strict.status !== "refused")) return { result: strict };
  const result = isInDoubt ? attempt(true) : force(strict);
  return result.status === "changed" ? { result, unlessConfirmed: strict.status } : { result: strict };
}

/** Makes a refused edit, if all that is held against it is that a call might rebind. */
export function forceEdit(transform: FileTransform, refusal: StepResult, options: TransformOptions): StepResult {
  const { file, reasons } = refusal;
  if (!reasons.every((reason) => reason.code === "may-rebind")) return refusal;
  const proposal = transform.run(file, options);
  if (!("edits" in proposal)) return refusal;
  return {
    ...refusal,
    status: "changed",
    file: file.withText(applyEdits(file.text, proposal.edits)),
    history: [proposal.edits],
  };
}
