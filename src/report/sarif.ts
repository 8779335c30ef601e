import type { Location, Result } from "sarif";
import type { ChangeReader, FileOutcome, RunOutcome } from "../run/results/outcome";
import { describeChange } from "./changes";
import { type Finding, findingsOf, messageLines } from "./findings";
import type { PathOptions, Write } from "./output";
import { printable, printableJson } from "./printable";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/** What the baseline accepts is left out: GitHub ignores `suppressions`, and would open an alert. */
const LEVELS: Partial<Record<Finding["kind"], Result.level>> = {
  error: "error",
  refused: "error",
  unproven: "warning",
  repaired: "note",
  kept: "note",
};

export interface SarifOptions extends PathOptions {
  /** Of this package. */
  readonly version: string;
  readonly readChange: ChangeReader;
}

/** SARIF 2.1.0. A change is a result under its transform's name, and a reason is one under its code. */
export function writeSarif(outcome: RunOutcome, write: Write, options: SarifOptions): void {
  const results = outcome.files.flatMap((file) => [
    ...changeResults(file, outcome, options),
    ...reasonResults(file, options),
  ]);
  writeSarifLog(results, write, { version: options.version, executionSuccessful: outcome.summary.error === 0 });
}

export function writeSarifLog(
  results: readonly Result[],
  write: Write,
  { version, executionSuccessful }: { readonly version: string; readonly executionSuccessful: boolean },
): void {
  const rules = [...new Set(results.map((result) => result.ruleId))].sort().map((id) => ({
    id,
    shortDescription: { text: `sharpshift: ${id}` },
    help: { text: `See \`${id}\` in docs/reasons.md or docs/transforms.md of the sharpshift package.` },
  }));
  const run = {
    tool: { driver: { name: "sharpshift", version, rules } },
    invocations: [{ executionSuccessful }],
    columnKind: "utf16CodeUnits",
  };
  write(`{"$schema":"${SCHEMA}","version":"2.1.0","runs":[${printableJson(run).slice(0, -1)},"results":[`);
  results.forEach((result, index) => write(`${index > 0 ? "," : ""}\n${printableJson(result)}`));
  write("\n]}]}\n");
}

export function sarifLocation(
  path: string,
  { line, column, length }: Pick<Finding, "line" | "column" | "length">,
): Location {
  const uri = Buffer.from(path).toString().split("/").map(encodeURIComponent).join("/");
  const endColumn = column !== undefined && length ? column + length : undefined;
  const region = { startLine: line ?? 1, startColumn: column, endColumn };
  return { physicalLocation: { artifactLocation: { uri, uriBaseId: "%SRCROOT%" }, region } };
}

/** In a SARIF message, square brackets make a link. */
export function sarifMessage(lines: readonly string[]): Result["message"] {
  return { text: lines.map((line) => printable(line).replace(/\[([^[\]]*)\]\(/g, "\\[$1\\](")).join("\n") };
}

function changeResults(
  file: FileOutcome,
  outcome: RunOutcome,
  { readChange, fromRoot = String }: SarifOptions,
): Result[] {
  if (!file.changed) return [];
  const { transforms, message, line } = describeChange(file, outcome, readChange);
  const level = outcome.mode === "write" ? "note" : "warning";
  const locations = [sarifLocation(fromRoot(file.path), { line })];
  return [
    {
      ruleId: transforms[0] ?? "changed",
      level,
      message: sarifMessage([message]),
      locations,
      properties: { transforms },
    },
  ];
}

function reasonResults(file: FileOutcome, { fromRoot = String }: SarifOptions): Result[] {
  return findingsOf(file)
    .filter((finding) => LEVELS[finding.kind])
    .map((finding) => ({
      ruleId: finding.code,
      level: LEVELS[finding.kind],
      message: sarifMessage(messageLines(finding)),
      locations: [sarifLocation(fromRoot(file.path), finding)],
      properties: { transform: finding.transform, status: finding.kind },
    }));
}
