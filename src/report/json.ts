import type { RunOutcome } from "../run/results/outcome";
import type { Write } from "./output";
import { printableJson } from "./printable";

const REPORT_VERSION = 1;

/** One line for each file, so that the report can be streamed, searched and compared. */
export function writeJson({ mode, files, summary, projectsToRestore, notes }: RunOutcome, write: Write): void {
  write(`{"version":${REPORT_VERSION},"mode":"${mode}","files":[`);
  files.forEach((file, index) => write(`${index > 0 ? "," : ""}\n${printableJson(file)}`));
  write(`\n],${printableJson({ summary, projectsToRestore, notes }).slice(1)}\n`);
}
