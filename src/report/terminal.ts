import type { FileOutcome, RunOutcome, Status } from "../run/results/outcome";
import { type Finding, findingsOf } from "./findings";
import { countOf, type Write } from "./output";
import { printable } from "./printable";
import { type Colors, createColors, type Note, placeOf, renderSnippet, type Snippet } from "./snippet";

export { printable };

const MAX_PROJECTS_NAMED = 10;
const MAX_FATES_NAMED = 20;
/** Further files with the same finding about a name get a line each. */
const MAX_FILES_IN_FULL = 5;
/** From this many refused files on, the summary names the commonest causes. */
const REFUSALS_WORTH_A_DIGEST = 10;
const NAMES_IN_DIGEST = 5;

const TONES: Record<Finding["kind"], Snippet["tone"]> = {
  refused: "red",
  error: "red",
  unproven: "yellow",
  kept: "yellow",
  repaired: "green",
  skipped: "cyan",
  baselined: "cyan",
};

export interface TerminalOptions {
  readonly color: boolean;
  /** Folds nothing, and adds assumptions, baselined refusals and the files that were left out on purpose. */
  readonly verbose?: boolean;
}

/** Why steps were not made, and what was repaired, for a person. */
export function writeReasons(outcome: RunOutcome, write: Write, { color, verbose }: TerminalOptions): void {
  const colors = createColors(color);
  for (const snippet of verbose ? everySnippet(outcome.files) : foldedSnippets(outcome)) {
    write(`${renderSnippet(snippet, colors)}\n`);
  }
  if (!verbose) return;
  const assumptions = outcome.files.flatMap((file) => file.steps.flatMap((step) => step.assumptions ?? []));
  for (const assumption of new Set(assumptions)) write(`${colors.bold("assumed:")} ${printable(assumption)}\n`);
}

/** The notes on the run, the projects to restore, and last the one line of counts. */
export function writeSummary(outcome: RunOutcome, write: Write, { color }: TerminalOptions): void {
  const colors = createColors(color);
  const advice = outcome.projectsToRestore.length > 0 ? [restoreAdvice(outcome)] : [];
  const notes = [...outcome.notes, ...digestOfRefusals(outcome), ...advice];
  // Without --write, the diff shows these.
  if (outcome.mode === "write") writeFates(outcome.files, write, colors);
  for (const note of notes) write(`${colors.bold("note:")} ${printable(note)}\n`);
  write(`${summaryLine(outcome, colors)}\n`);
}

function writeFates(files: readonly FileOutcome[], write: Write, colors: Colors): void {
  const lines = files.flatMap(({ path, created, deleted, movedTo }) => {
    const label = (movedTo && "moved:") ?? (created && "created:") ?? (deleted && "deleted:");
    return label ? `${colors.bold(label)} ${printable(movedTo ? `${path} -> ${movedTo}` : path)}\n` : [];
  });
  for (const line of lines.slice(0, MAX_FATES_NAMED)) write(line);
  if (lines.length > MAX_FATES_NAMED) write(`and ${lines.length - MAX_FATES_NAMED} more; --format json lists them\n`);
}

export function summaryLine({ mode, summary, files }: RunOutcome, colors: Colors): string {
  const baselined = files.filter((file) => file.steps.some((step) => step.baselined)).length;
  const count = (status: Status, words: string, paint: (text: string) => string = String) =>
    summary[status] > 0 ? [paint(`${summary[status]} ${words}`)] : [];
  const counts = [
    colors.green(`${summary.changed} ${mode === "write" ? "changed" : "to change"}`),
    ...count("unchanged", "unchanged"),
    ...count("skipped", "skipped"),
    ...count("refused", "refused", colors.red),
    ...count("unproven", "unproven", colors.yellow),
    ...count("error", summary.error === 1 ? "error" : "errors", colors.red),
  ];
  const accepted = baselined > 0 ? ` (${baselined} accepted by the baseline)` : "";
  const hint = mode !== "write" && summary.changed > 0 ? " Nothing was written; --write applies the changes." : "";
  return `${countOf(summary.files, "file")}: ${counts.join(", ")}${accepted}.${hint}`;
}

export function restoreAdvice({ projectsToRestore, files: all }: RunOutcome): string {
  const cures = all.map(({ steps }) =>
    steps
      .flatMap(({ status, reasons }) => (status === "unproven" ? reasons : []))
      .flatMap(({ code, help }) =>
        code === "not-restored" ? (/`.*`/.exec(help ?? "")?.[0] ?? "`dotnet restore`") : [],
      ),
  );
  const files = cures.filter((own) => own.length > 0).length;
  // A longer command only adds a switch that some project needs.
  const command = cures
    .flat()
    .reduce((longest, one) => (one.length > longest.length ? one : longest), "`dotnet restore`");
  const named = projectsToRestore.slice(0, MAX_PROJECTS_NAMED).map((project) => project.path);
  const rest = projectsToRestore.length - named.length;
  const projects = named.join(", ") + (rest > 0 ? ` and ${rest} more` : "");
  return `${command} would unlock ${countOf(files, "file")}; it is needed by ${projects}`;
}

/** The reasons of a large run scroll out of sight, though a few names tend to be behind most of them. */
function digestOfRefusals({ files, summary }: RunOutcome): string[] {
  if (summary.refused < REFUSALS_WORTH_A_DIGEST) return [];
  const counts = new Map<string, number>();
  for (const file of files) {
    const names = findingsOf(file).flatMap(({ kind, name }) => (kind === "refused" && name) || []);
    for (const name of new Set(names)) counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  const commonest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, NAMES_IN_DIGEST);
  const list = commonest.map(([name, count]) => `\`${name}\` (${countOf(count, "file")})`).join(", ");
  return list ? [`The commonest names in refusals: ${list}`] : [];
}

function everySnippet(files: readonly FileOutcome[]): Snippet[] {
  return files.flatMap((file) => findingsOf(file).map((finding) => snippetOf(file, finding)));
}

/** A cause that is not about one name, such as a project's language version, is told at its first file only. */
function foldedSnippets({ files, projectsToRestore }: RunOutcome): Snippet[] {
  const isWorthTelling = ({ kind, code }: Finding) =>
    kind !== "baselined" &&
    !(kind === "skipped" && (code === "generated" || code === "ignored")) &&
    !(code === "not-restored" && projectsToRestore.length > 0);
  const told = new Map<string | Finding, { snippet: Snippet; paths: Set<string> }>();
  for (const file of files) {
    for (const finding of foldNames(findingsOf(file).filter(isWorthTelling))) {
      const cause = sharedCause(finding) ?? finding;
      const earlier = told.get(cause);
      if (earlier) earlier.paths.add(file.path);
      else told.set(cause, { snippet: snippetOf(file, finding), paths: new Set([file.path]) });
    }
  }
  const snippets = [...told.values()].map(({ snippet, paths }) =>
    paths.size > 1
      ? withNote(snippet, ["also", `${countOf(paths.size - 1, "more file")}; --verbose lists them`])
      : snippet,
  );
  return foldLongRepeats(snippets);
}

/** Once a finding has been shown in several files, the last of them lists the places of the others. */
function foldLongRepeats(snippets: readonly Snippet[]): Snippet[] {
  const shown: Snippet[] = [];
  const repeats = new Map<string, { count: number; notes: Note[] }>();
  for (const snippet of snippets) {
    const meanings = snippet.notes?.flatMap(([label, text]) =>
      label === "also" ? [] : text.replace(/ on line \d+/, ""),
    );
    const key = JSON.stringify([snippet.label, snippet.headline, meanings]);
    const { count = 0, notes: latest } = repeats.get(key) ?? {};
    if (latest && count >= MAX_FILES_IN_FULL) {
      latest.push(["also", placeOf(snippet)]);
      continue;
    }
    const notes = [...(snippet.notes ?? [])];
    repeats.set(key, { count: count + 1, notes });
    shown.push({ ...snippet, notes });
  }
  return shown;
}

function sharedCause({ kind, name, line, headline, notes }: Finding): string | undefined {
  const isShared =
    kind === "skipped" || line === undefined || ((kind === "unproven" || kind === "kept") && name === undefined);
  return isShared ? JSON.stringify([kind, headline, notes]) : undefined;
}

/** A name that rebinds in the same way all over a file is shown once. */
function foldNames(findings: readonly Finding[]): Finding[] {
  const groups = new Map<string, { first: Finding; count: number }>();
  for (const finding of findings) {
    const key = JSON.stringify([finding.kind, finding.headline, finding.notes]);
    const group = groups.get(key) ?? { first: finding, count: 0 };
    group.count++;
    groups.set(key, group);
  }
  return [...groups.values()].map(({ first, count }) =>
    count > 1 ? withNote(first, ["also", `${countOf(count - 1, "more place")} in this file`]) : first,
  );
}

function withNote<T extends { readonly notes?: readonly Note[] }>(item: T, note: Note): T {
  return { ...item, notes: [...(item.notes ?? []), note] };
}

function snippetOf({ path }: FileOutcome, finding: Finding): Snippet {
  // A rename is made as a whole, so it keeps nothing back.
  const label = finding.kind === "kept" && finding.transform === "rename" ? "note" : finding.kind;
  return { ...finding, label, tone: TONES[finding.kind], path };
}
