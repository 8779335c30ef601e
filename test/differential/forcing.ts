import type { FileModel } from "../../src/binding/file-model";
import { applyEdits } from "../../src/text";
import type { Transform, TransformOptions } from "../../transforms/transform";

/** The text that a transform proposes, unchecked. Undefined if it proposes none. */
export function forcedText(transform: Transform, file: FileModel, options: TransformOptions = {}): string | undefined {
  const proposal = transform.run(file, options);
  return "edits" in proposal ? applyEdits(file.text, proposal.edits) : undefined;
}

export function isHeldBack({ status }: { status: string }): boolean {
  return status === "refused" || status === "unproven";
}
