import type { ChangeReader, RunOutcome } from "../run/results/outcome";
import { describeChange } from "./changes";
import { type Finding, findingsOf, messageLines } from "./findings";
import type { PathOptions, Write } from "./output";
import { printable } from "./printable";

export interface Annotation {
  readonly level: "error" | "warning" | "notice";
  /** From the root of the repository. */
  readonly path: string;
  readonly title: string;
  readonly lines: readonly string[];
  readonly line?: number;
  readonly column?: number;
  readonly length?: number;
}

/** GitHub shows few annotations of a step, so none is spent on a skip or an accepted refusal. */
const LEVELS: Partial<Record<Finding["kind"], Annotation["level"]>> = {
  error: "error",
  refused: "error",
  unproven: "warning",
  repaired: "notice",
  kept: "notice",
};
const CHANGE_LEVELS = { check: "error", preview: "warning", write: "notice" } as const;

/** Workflow commands that GitHub Actions shows on the lines of a pull request. */
export function writeGithub(
  outcome: RunOutcome,
  readChange: ChangeReader,
  write: Write,
  options: PathOptions = {},
): void {
  const pathOf = options.fromRoot ?? String;
  for (const file of outcome.files) {
    for (const finding of findingsOf(file)) {
      const level = LEVELS[finding.kind];
      const title = `sharpshift ${finding.kind} (${finding.code})`;
      if (level)
        write(renderAnnotation({ ...finding, level, path: pathOf(file.path), title, lines: messageLines(finding) }));
    }
  }
  for (const file of outcome.files.filter(({ changed }) => changed)) {
    const { message, line } = describeChange(file, outcome, readChange);
    const level = CHANGE_LEVELS[outcome.mode];
    write(renderAnnotation({ level, path: pathOf(file.path), title: "sharpshift", lines: [message], line }));
  }
}

export function renderAnnotation({ level, path, title, lines, line, column, length }: Annotation): string {
  const endColumn = column !== undefined && length ? column + length : undefined;
  const properties = Object.entries({ file: path, line, col: column, endColumn, title })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${printable(String(value).replace(/[%\r\n:,]/g, encodeURIComponent))}`);
  const message = lines.map((text) => printable(text).replaceAll("%", "%25")).join("%0A");
  return `::${level} ${properties.join(",")}::${message}\n`;
}
