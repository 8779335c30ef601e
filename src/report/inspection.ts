import type { Inspection } from "../run/inspect/inspection";
import type { ReportedReason } from "../run/results/outcome";
import { messageLines, notesOf } from "./findings";
import { renderAnnotation } from "./github";
import { countOf, type Write } from "./output";
import { printable, printableJson } from "./printable";
import { sarifLocation, sarifMessage, writeSarifLog } from "./sarif";
import { createColors, renderSnippet, type Note } from "./snippet";

/** The words in which one command tells its findings. */
export interface Wording {
  readonly label: string;
  /** What the summary counts. */
  readonly noun: string;
  /** For a reason's `before` and `after`. */
  readonly meanings: readonly [string, string];
}

export interface InspectionOptions {
  readonly format: "text" | "json" | "sarif" | "github";
  readonly wording: Wording;
  readonly color: boolean;
  readonly fromRoot: (path: string) => string;
  readonly version: string;
}

interface Entry extends ReportedReason {
  readonly path: string;
  readonly isError: boolean;
  readonly headline: string;
  readonly notes: readonly Note[];
}

/** The report of `verify` or `hazards`. */
export function writeInspection(inspection: Inspection, write: Write, options: InspectionOptions): void {
  const { format, wording, fromRoot, version } = options;
  const entries = entriesOf(inspection, wording);
  if (format === "json") write(`${printableJson({ version: 1, ...inspection })}\n`);
  else if (format === "text")
    writeEntries(
      entries.filter((entry) => !entry.isError),
      write,
      options,
    );
  else if (format === "github") {
    for (const entry of entries) {
      const title = `sharpshift ${wording.label} (${entry.code})`;
      write(
        renderAnnotation({
          ...entry,
          level: "error",
          path: fromRoot(entry.path),
          title,
          lines: messageLines(entry),
        }),
      );
    }
  } else {
    const results = entries.map((entry) => ({
      ruleId: entry.code,
      level: "error" as const,
      message: sarifMessage(messageLines(entry)),
      locations: [sarifLocation(fromRoot(entry.path), entry)],
    }));
    writeSarifLog(results, write, { version, executionSuccessful: inspection.summary.error === 0 });
  }
}

/** The files that could not be looked at, the notes, and one line of counts. */
export function writeInspectionSummary(
  inspection: Inspection,
  write: Write,
  options: Pick<InspectionOptions, "wording" | "color">,
): void {
  const { files, found, error } = inspection.summary;
  writeEntries(
    entriesOf(inspection, options.wording).filter((entry) => entry.isError),
    write,
    options,
  );
  for (const note of inspection.notes) write(`${createColors(options.color).bold("note:")} ${printable(note)}\n`);
  const { newFiles = 0, rewrittenStatements = 0 } = inspection.notCompared ?? {};
  const skipped = [
    newFiles > 0 && countOf(newFiles, "new file"),
    rewrittenStatements > 0 && countOf(rewrittenStatements, "new or rewritten statement"),
  ];
  if (skipped.some(Boolean)) write(`Not compared: ${skipped.filter(Boolean).join(" and ")}.\n`);
  write(
    `${countOf(files, "file")}: ${countOf(found, options.wording.noun)}${error > 0 ? `, ${countOf(error, "error")}` : ""}.\n`,
  );
}

function writeEntries(
  entries: readonly Entry[],
  write: Write,
  { wording, color }: Pick<InspectionOptions, "wording" | "color">,
): void {
  for (const entry of entries) {
    write(
      `${renderSnippet({ ...entry, label: entry.isError ? "error" : wording.label, tone: "red" }, createColors(color))}\n`,
    );
  }
}

function entriesOf({ files }: Inspection, { meanings }: Wording): Entry[] {
  return files.flatMap(({ path, reasons, error }) =>
    (error ? [error] : reasons).map((reason) => ({
      ...reason,
      path,
      isError: reason === error,
      headline: reason.message,
      notes: notesOf(reason, meanings),
    })),
  );
}
