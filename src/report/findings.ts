import type {
  FileOutcome,
  ReportedOrigin,
  ReportedPlace,
  ReportedReason,
  ReportedRepair,
  Status,
  StepOutcome,
} from "../run/results/outcome";
import type { Note } from "./snippet";

/** One thing to tell about a file, worded once for every format. */
export interface Finding {
  /** `kept` is a reason on a step that was made; `baselined` a refusal that the baseline accepts. */
  readonly kind: Exclude<Status, "changed" | "unchanged"> | "repaired" | "kept" | "baselined";
  readonly transform: string;
  readonly code: string;
  readonly headline: string;
  readonly notes: readonly Note[];
  readonly name?: string;
  readonly line?: number;
  readonly column?: number;
  readonly length?: number;
  readonly sourceLine?: string;
}

/** An error stops every step of a file, and is told once. */
export function findingsOf(file: FileOutcome): Finding[] {
  const errors = new Set<string>();
  const isNews = ({ kind, headline }: Finding) => kind !== "error" || errors.size < errors.add(headline).size;
  return file.steps
    .flatMap((step) => [
      ...step.reasons.map((reason) => findingOfReason(step, reason)),
      ...(step.repairs ?? []).map((repair) => findingOfRepair(step, repair)),
    ])
    .filter(isNews);
}

/** For formats that have one field for the message. */
export function messageLines({ headline, notes }: Pick<Finding, "headline" | "notes">): string[] {
  return [headline, ...notes.map(([label, text]) => `${label}: ${text}`)];
}

function findingOfReason(step: StepOutcome, reason: ReportedReason): Finding {
  const { code, name, line, column, length, sourceLine } = reason;
  const wording = { headline: headlineOf(step, reason), notes: notesOf(reason) };
  return { kind: kindOf(step), transform: step.transform, code, ...wording, name, line, column, length, sourceLine };
}

function kindOf({ status, baselined }: StepOutcome): Finding["kind"] {
  if (baselined) return "baselined";
  return status === "changed" || status === "unchanged" ? "kept" : status;
}

function headlineOf({ status, transform }: StepOutcome, { message }: ReportedReason): string {
  if (status === "error" || transform === "") return message;
  const continuesTheSentence = /^(would|could|might|may|cannot) /.test(message);
  return `${transform}${continuesTheSentence ? "" : ":"} ${message}`;
}

export function notesOf(reason: ReportedReason, [before, after]: readonly [string, string] = ["now", "after"]): Note[] {
  const notes: [string, string | undefined][] = [
    [before, describeMeaning(reason.before, reason.beforeOrigin)],
    [after, describeMeaning(reason.after, reason.afterOrigin)],
    ["build", reason.configuration],
    ["see", reason.project && describePlace(reason.project)],
    ["help", reason.help],
  ];
  return notes.flatMap(([label, text]) => (text ? [[label, text] as const] : []));
}

export function describeMeaning(
  meaning: string | undefined,
  { through, declaredAt }: ReportedOrigin = {},
): string | undefined {
  if (meaning === undefined) return undefined;
  const parts = [meaning];
  if (through) parts.push(`through \`${through.text}\`${describeDirectivePlace(through)}`);
  // Beside a directive, the name of the DLL says nothing that the reader needs.
  if (declaredAt?.line !== undefined) parts.push(`declared at ${describePlace(declaredAt)}`);
  else if (declaredAt && !through) parts.push(`declared in ${declaredAt.path.split("/").at(-1)}`);
  return parts.join(", ");
}

function describeDirectivePlace({ line, place }: NonNullable<ReportedOrigin["through"]>): string {
  if (line !== undefined) return ` on line ${line}`;
  return place ? ` in ${describePlace(place)}` : "";
}

function describePlace({ path, line }: ReportedPlace): string {
  return line === undefined ? path : `${path}:${line}`;
}

function findingOfRepair({ transform }: StepOutcome, { name, replacement, line, column }: ReportedRepair): Finding {
  const deed =
    replacement === undefined ? `leaves \`${name}\` where it is` : `writes \`${replacement}\` for \`${name}\``;
  const headline = `${transform} ${deed}`;
  return {
    kind: "repaired",
    transform,
    code: "repaired",
    headline,
    notes: [],
    name,
    line,
    column,
    length: name.length,
  };
}
