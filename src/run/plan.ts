import { ChangeStore } from "./change-store";
import type { Obstacle, PlannedStep } from "./file-turn";
import type { StepOptions } from "./options";
import type { ReportedReason, Status } from "./outcome";

export interface PlannedFile {
  /** Absolute, with links resolved. */
  readonly path: string;
  /** The nearest project file, or for a loose file its folder. Files with one home are worked on together. */
  readonly home: string;
  /** The steps wanted, as indexes into the run's transforms. */
  readonly transforms: readonly number[];
  readonly options: StepOptions;
  readonly steps: PlannedStep[];
  /** The projects that compile it. Known after its first turn. */
  projects: readonly string[];
  obstacle?: Obstacle;
}

/** Changed files that are written together or not at all. */
export interface Unit {
  readonly files: readonly PlannedFile[];
  /** For a project-wide edit, the project's folder. */
  readonly folder?: string;
}

/** What a run means to do, before anything is written. */
export class Plan {
  readonly files = new Map<string, PlannedFile>();
  readonly changes = new ChangeStore();
  /** By project file: the directives that hoisting has added. */
  readonly addedGlobalUsings = new Map<string, readonly string[]>();
  readonly notes: string[] = [];
  private readonly groups = new Map<PlannedFile, { files: PlannedFile[]; folder: string }>();

  /** Groups that share a file become one. */
  tieTogether(files: readonly PlannedFile[], folder: string): void {
    const overlapping = new Set(files.map((file) => this.groups.get(file)));
    const members = new Set([...files, ...[...overlapping].flatMap((group) => group?.files ?? [])]);
    const group = { files: [...members], folder };
    for (const file of members) this.groups.set(file, group);
  }

  units(): Unit[] {
    const isChanged = (file: PlannedFile) => this.changes.has(file.path);
    const singles = [...this.files.values()].filter((file) => isChanged(file) && !this.groups.has(file));
    const groups = [...new Set(this.groups.values())].map(({ files, folder }) => ({
      files: files.filter(isChanged),
      folder,
    }));
    return [...singles.map((file) => ({ files: [file] })), ...groups.filter((group) => group.files.length > 0)];
  }

  /** Takes back a file's change, and gives every step that had a part in it a new status. */
  withdraw(file: PlannedFile, status: Status, reasonsOf: (step: PlannedStep) => readonly ReportedReason[]): void {
    this.changes.delete(file.path);
    file.steps.forEach((step, index) => {
      if (step.status === "changed")
        file.steps[index] = { transform: step.transform, status, reasons: reasonsOf(step) };
    });
  }
}
