import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { ChangeReader, FileOutcome, RunOutcome, Status } from "../run/results/outcome";
import { describeFate, readableHunks } from "./changes";
import { type Finding, findingsOf } from "./findings";
import type { Write } from "./output";
import { printable, printableJson } from "./printable";
import { createColors, renderSnippet } from "./snippet";
import { restoreAdvice, summaryLine } from "./terminal";

const PLAIN = createColors(false);
const OVERRIDING_STATUSES: readonly Status[] = ["changed", "refused", "unproven", "error"];

/**
 * One page with no outside resource. The run is in it as data, which its script shows a screenful at a time and only
 * ever as text nodes; the content security policy lets no other script run.
 */
export function writeHtml(outcome: RunOutcome, readChange: ChangeReader, write: Write): void {
  const [style, body, script] = ["page.css", "page.html", "page.js"].map(readAsset);
  const policy = `default-src 'none'; style-src '${digest(style)}'; script-src '${digest(script)}'`;
  const notes = [...outcome.notes, ...(outcome.projectsToRestore.length > 0 ? [restoreAdvice(outcome)] : [])];
  const steps = outcome.files.flatMap((file) => file.steps);
  const assumptions = new Set(steps.flatMap((step) => step.assumptions ?? []));
  const run = {
    summary: summaryLine(outcome, PLAIN),
    transforms: [...new Set(steps.map((step) => printable(step.transform)))].filter(Boolean),
    notes: [...notes, ...[...assumptions].map((assumption) => `Assumed: ${assumption}`)].map(printable),
  };
  write(`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>sharpshift report</title>
<style>${style}</style>
${body}
<script type="application/json" id="run">${embed(run)}</script>
`);
  for (const file of outcome.files) {
    write(`<script type="application/json" class="file">${embed(entryOf(file, readChange))}</script>\n`);
  }
  write(`<script>${script}</script>\n</html>\n`);
}

function entryOf(file: FileOutcome, readChange: ChangeReader) {
  return {
    path: printable(file.path),
    project: printable(file.project ?? "(no project)"),
    statuses: statusesOf(file),
    fate: printable(describeFate(file) ?? ""),
    steps: printable(file.steps.map((step) => `${step.transform}: ${step.status}`).join(", ")),
    findings: findingsOf(file).map((finding) => ({
      kind: finding.kind,
      cause: printable(causeOf(finding)),
      text: renderSnippet({ ...finding, label: finding.kind, tone: "red", path: file.path }, PLAIN),
    })),
    diff: file.changed ? readableHunks(readChange(file), { ignoreIndentation: true }).join("\n") : undefined,
  };
}

/** As the summary counts them. */
function statusesOf({ steps, changed }: FileOutcome): Status[] {
  const has = (status: Status) => (status === "changed" ? changed : steps.some((step) => step.status === status));
  const statuses = OVERRIDING_STATUSES.filter(has);
  return statuses.length > 0 ? statuses : [has("skipped") ? "skipped" : "unchanged"];
}

function causeOf({ code, name }: Finding): string {
  return name === undefined || code === "not-restored" ? code : `${code}: ${name}`;
}

function embed(value: unknown): string {
  return printableJson(value).replaceAll("<", "\\u003c");
}

/** A browser reads CRLF as LF before it takes the digest. */
function readAsset(name: string): string {
  const root = dirname(require.resolve("sharpshift/package.json"));
  return readFileSync(join(root, "assets", "report", name), "utf8").replaceAll("\r\n", "\n");
}

function digest(text: string): string {
  return `sha256-${createHash("sha256").update(text).digest("base64")}`;
}
