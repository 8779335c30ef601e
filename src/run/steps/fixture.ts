import type { FileModel } from "../../binding/file-model";
import { print } from "../../syntax";
import { applyEdits } from "../../text";
import { runStep } from "./file-step";
import type { FileTransform, StepResult, TransformOptions } from "../../../transforms/transform";

/** Runs a step for a test. Throws if the input does not parse, or the edit breaks the syntax or does not settle. */
export function runFixture(transform: FileTransform, file: FileModel, options: TransformOptions = {}): StepResult {
  demandValid(file, "the input");
  const watched: FileTransform = {
    ...transform,
    run(given, givenOptions) {
      const proposal = transform.run(given, givenOptions);
      if ("edits" in proposal) demandValid(given.withText(applyEdits(given.text, proposal.edits)), "the output");
      return proposal;
    },
  };
  const result = runStep(watched, file, options);
  if (result.status !== "changed") return result;
  const again = runStep(watched, result.file, options);
  if (again.status === "changed")
    throw new Error(`${file.path}: a second run changes it again, to:\n${again.file.text}`);
  return result;
}

function demandValid(file: FileModel, what: string): void {
  const error = file.syntaxError();
  if (error) {
    const line = file.trees[0].lines.lineOf(error.offset);
    throw new Error(`${file.path}: ${what} has a syntax error on line ${line}: ${error.message}\n${file.text}`);
  }
  if (file.trees.some((tree) => print(tree) !== file.text))
    throw new Error(`${file.path}: ${what} does not print back`);
}
