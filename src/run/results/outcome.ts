import type { ReasonCode } from "../../reason-codes";

/** What a run did. Plain data. Paths are relative to the working folder and written with `/`. */
export interface RunOutcome {
  /** `preview` and `check` write nothing. */
  readonly mode: "preview" | "check" | "write";
  /** Every file chosen, and any other that the run changes or creates, sorted by path. */
  readonly files: readonly FileOutcome[];
  readonly summary: Summary;
  readonly projectsToRestore: readonly ProjectToRestore[];
  /** Sentences about the run as a whole, such as which `.editorconfig` was updated. */
  readonly notes: readonly string[];
}

export type Status = "changed" | "unchanged" | "skipped" | "refused" | "unproven" | "error";

/** What becomes of a changed file, other than an edit where it is. */
export interface FileFate {
  readonly created?: true;
  readonly deleted?: true;
  /** Its new path. It may be edited too. */
  readonly movedTo?: string;
}

export interface FileOutcome extends FileFate {
  /** Where the file is before the run, or where it is created. */
  readonly path: string;
  /** The first project that compiles it. Absent for a loose file. */
  readonly project?: string;
  /** Whether it is in the diff, or was written. A `ChangeReader` gives the contents. */
  readonly changed: boolean;
  /** One for each transform, in order. A file that cannot be read, parsed or written has `error` steps. */
  readonly steps: readonly StepOutcome[];
}

export interface StepOutcome {
  readonly transform: string;
  readonly status: Status;
  /** A `changed` step has reasons when `--allow-unproven` let it through, or `--repair` kept a directive in place. */
  readonly reasons: readonly ReportedReason[];
  readonly repairs?: readonly ReportedRepair[];
  /** What the verdict takes for granted. */
  readonly assumptions?: readonly string[];
  /** The baseline accepts this refusal, so it does not fail the run. */
  readonly baselined?: true;
}

/** Lines and columns count from 1, in UTF-16 code units, in the file as it was before the run. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface ReportedReason extends Partial<Position> {
  /** One of ours, or any that a plug-in gives. */
  readonly code: ReasonCode | (string & {});
  readonly message: string;
  /** The identifier as written, or the method that the compiler calls implicitly. */
  readonly name?: string;
  /** How many columns to underline. It stays within the line. */
  readonly length?: number;
  /** The text of `line`, without its ending. Absent where the line is too long to show. */
  readonly sourceLine?: string;
  readonly before?: string;
  readonly after?: string;
  readonly beforeOrigin?: ReportedOrigin;
  readonly afterOrigin?: ReportedOrigin;
  /** The build in which it happens, unless that is every build. */
  readonly configuration?: string;
  readonly help?: string;
  /** The project file responsible for missing facts. */
  readonly project?: ReportedPlace;
}

export interface ReportedOrigin {
  readonly declaredAt?: ReportedPlace;
  /** The directive that brings the meaning in: on `line` of this file, or at `place` elsewhere. */
  readonly through?: { readonly text: string; readonly line?: number; readonly place?: ReportedPlace };
}

export interface ReportedPlace {
  readonly path: string;
  readonly line?: number;
}

export interface ReportedRepair extends Position {
  /** A name was qualified, or a directive was kept in its place. */
  readonly kind: "qualified" | "kept";
  /** The name as written, or the text of the directive. */
  readonly name: string;
  /** For `qualified`: what is written in place of the name. */
  readonly replacement?: string;
}

/**
 * Counts of files. A file counts under each of `changed`, `refused`, `unproven` and `error` that one of its steps
 * has. With none of those, it is `skipped` if a step was, and otherwise `unchanged`.
 */
export type Summary = { readonly files: number } & Readonly<Record<Status, number>>;

export interface ProjectToRestore {
  readonly path: string;
  /** How many files are unproven for want of its packages. */
  readonly files: number;
}

/** Gives the contents of a changed file. They are kept apart from the outcome, as they may not all fit in memory. */
export type ChangeReader = (file: FileOutcome) => FileChange;

/** The bytes on disk, in the file's own encoding. */
export interface FileChange {
  /** Absent for a file that the run creates. */
  readonly before: Uint8Array | undefined;
  /** Empty for a file that the run deletes. */
  readonly after: Uint8Array;
}
