import path from "node:path";
import type { SymbolRename } from "../../changes/change-set";
import type { Overlay } from "../../changes/overlay";
import { remember } from "../../collections";
import type { EditHistory } from "../../text/edit-history";
import { ChangeStore } from "./change-store";
import type { StepOptions } from "../options";
import type { ReportedReason, Status, StepOutcome } from "../results/outcome";
import { oldPathOf, type ByteChange } from "../writing/files";

export type { ByteChange };

export interface PlannedFile {
  /** Absolute, with links resolved. A file that moves is known by the path that it has on disk. */
  readonly path: string;
  /** The nearest project file, or for a loose file its folder. Files with one home are worked on together. */
  readonly home: string;
  /** The steps wanted, as indexes into the run's transforms. */
  readonly transforms: readonly number[];
  readonly options: StepOptions;
  readonly steps: PlannedStep[];
  /** The projects that compile it. Known after its first task. */
  projects: readonly string[];
  obstacle?: Obstacle;
  /** What the plan has done to its text, where a later stage may report a place in it. */
  history?: EditHistory;
}

export interface PlannedStep extends StepOutcome {
  /** The step stands only if the compiler confirms it, and otherwise has this status. */
  readonly unlessConfirmed?: Status;
}

/** Why no step can be made on a file. */
export interface Obstacle {
  readonly status: Status;
  readonly reasons: readonly ReportedReason[];
}

/** Changed files that are written together or not at all. */
export interface Unit {
  readonly files: readonly PlannedFile[];
}

/** What a run means to do, before anything is written. */
export class Plan {
  readonly files = new Map<string, PlannedFile>();
  readonly changes = new ChangeStore();
  readonly notes: string[] = [];
  /** The symbols that the changes give other names. */
  readonly renames: SymbolRename[] = [];
  private readonly groups = new Map<PlannedFile, PlannedFile[]>();

  /**
   * Takes changes that are written together or not at all, on top of those planned so far. They happen at once, so two
   * files may swap names. Their paths and `before` are as the earlier changes leave them.
   *
   * Gives the entry in `files` of each change. A file that had none gets one without steps, made with `detailsOf`.
   */
  add(changes: readonly ByteChange[], detailsOf?: (file: string) => Partial<PlannedFile>): PlannedFile[] {
    const origins = changes.map((change) => this.changes.originOf(oldPathOf(change)));
    const earlier = origins.map((origin, index) => (changes[index].before ? this.changes.get(origin) : undefined));
    const creations = new Map<string, { after: Uint8Array; entry?: PlannedFile }>();
    const touched = new Set<string>();
    const unmade: string[] = [];
    changes.forEach(({ path: file, before, after }, index) => {
      const origin = origins[index];
      const onDisk = earlier[index] ? earlier[index].before : before;
      if (onDisk) {
        const change = { before: onDisk, after: after ?? new Uint8Array() };
        this.changes.set(origin, change, after ? { movedTo: file } : { deleted: true });
        touched.add(origin);
        return;
      }
      // A file that exists only in the plan is simply created elsewhere, or not at all.
      if (before) {
        this.changes.delete(origin);
        unmade.push(origin);
      }
      if (after) creations.set(file, { after, entry: before && this.files.get(origin) });
    });
    for (const [file, { after }] of creations) for (const one of this.create(file, after)) touched.add(one);

    const entryFor = (file: string) =>
      remember(this.files, file, () => {
        const model = creations.get(file)?.entry;
        const blank = { home: path.dirname(file), transforms: [], options: {}, projects: [] };
        return { ...blank, ...(model ?? detailsOf?.(file)), path: file, steps: [...(model?.steps ?? [])] };
      });
    // A file that takes a name rests on the change that frees it.
    const formerHolders = changes.map((change) => change.path).filter((file) => this.changes.has(file));
    this.tieTogether([...touched, ...unmade, ...formerHolders].map(entryFor));
    const entries = changes.map(({ path: file, after }, at) =>
      entryFor(after ? this.changes.originOf(file) : origins[at]),
    );
    for (const file of unmade) if (!this.changes.has(file)) this.files.delete(file);
    return entries;
  }

  /** Makes files land together, such as those of a step and those whose edits it rests on. Groups that overlap merge. */
  tieTogether(files: readonly PlannedFile[]): void {
    const overlapping = new Set(files.map((file) => this.groups.get(file)));
    const group = [...new Set([...files, ...[...overlapping].flatMap((members) => members ?? [])])];
    for (const file of group) this.groups.set(file, group);
  }

  /** The files that have steps to be made, less those that a step has deleted. */
  wanted(): PlannedFile[] {
    return [...this.files.values()].filter(
      (file) => file.transforms.length > 0 && !this.changes.fateOf(file.path).deleted,
    );
  }

  /** Where the plan leaves a file. */
  pathOf({ path: file }: PlannedFile): string {
    return this.changes.fateOf(file).movedTo ?? file;
  }

  /** How the plan so far leaves the repository. Later changes to the plan do not show in it. */
  overlay(): Overlay {
    const changed = [...this.files.values()].filter((file) => this.changes.has(file.path));
    const kept = changed.filter((file) => !this.changes.fateOf(file.path).deleted);
    return new Map([
      ...changed.map((file) => [file.path, undefined] as const),
      ...kept.map((file) => [this.pathOf(file), this.changes.readerOf(file.path)] as const),
    ]);
  }

  units(): Unit[] {
    const isChanged = (file: PlannedFile) => this.changes.has(file.path);
    const singles = [...this.files.values()].filter((file) => isChanged(file) && !this.groups.has(file));
    const groups = [...new Set(this.groups.values())].map((files) => files.filter(isChanged));
    return [...singles.map((file) => [file]), ...groups]
      .filter((files) => files.length > 0)
      .map((files) => ({ files }));
  }

  /** All that the plan does to a changed file, as the disk has it now. */
  byteChangeOf({ path: file }: PlannedFile): ByteChange {
    const { before, after } = this.changes.get(file)!;
    const { deleted, movedTo } = this.changes.fateOf(file);
    if (deleted) return { path: file, before };
    return movedTo ? { path: movedTo, movedFrom: file, before, after } : { path: file, before, after };
  }

  /** Takes back a file's change, and gives every step that had a part in it a new status. */
  withdraw(file: PlannedFile, status: Status, reasonsOf: (step: PlannedStep) => readonly ReportedReason[]): void {
    this.changes.delete(file.path);
    file.steps.forEach((step, index) => {
      if (step.status === "changed")
        file.steps[index] = { transform: step.transform, status, reasons: reasonsOf(step) };
    });
  }

  /**
   * Gives the paths that this changes. A path stands for one file, so creating a file where another has left is an
   * edit of that path, and the one that left is created at its new place.
   */
  private create(file: string, after: Uint8Array): string[] {
    const former = this.changes.get(file);
    const { movedTo } = this.changes.fateOf(file);
    this.changes.set(file, { before: former?.before, after }, {});
    return [file, ...(former && movedTo ? this.create(movedTo, former.after) : [])];
  }
}
