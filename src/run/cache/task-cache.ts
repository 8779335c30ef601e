import path from "node:path";
import { deserialize, serialize } from "node:v8";
import { NEW_FILE_SETTINGS } from "../../../transforms/globals/global-file";
import { findTransform } from "../../../transforms/registry";
import { pathsIn } from "../../changes/change-set";
import { distinct, remember } from "../../collections";
import type { BlobCache } from "../../symbols";
import { digestOf, isUnchangedSince } from "../../symbols/file-state";
import type { ChangeTask } from "../pipeline/change-task";
import { layoutOptionsOf } from "../pipeline/file-task";
import { filesOf, type ResultOf, type Task } from "../pipeline/tasks";
import type { TransformSource } from "../plugins/load-transforms";
import type { Session } from "../session";
import { hardLinksOf } from "../writing/hard-links";
import { Fingerprints } from "./fingerprints";
import { asStored, mayPass, namesOtherPlaces, restored } from "./stored-results";

/** Fewer are as quickly worked out again. */
const FILES_WORTH_REMEMBERING = 32;
/** Results wait in memory until the run has ended well. */
const MAX_BYTES_OF_A_RUN = 64 * 1024 * 1024;

interface Entry {
  /** Of the task, its file and its settings. */
  readonly question: string;
  /** Of all else that the result depends on. */
  readonly surroundings: string;
  readonly result: ResultOf<Task>;
}

/** What one blob holds: the tasks of one home. */
interface Group {
  readonly entries: Map<string, Entry>;
  readonly fresh: Map<Task, Omit<Entry, "surroundings">>;
}

/**
 * The results of earlier runs. One serves while the task's file, its settings and the declarations that it can see are as
 * they were, in this clone or another. So an edit inside a method costs only that file's result.
 */
export class TaskCache {
  private readonly declarations: Fingerprints;
  private readonly contents: Fingerprints;
  private readonly groups = new Map<string, Group>();
  private readonly awaited = new Map<Task, { question: string; group: Group }>();
  private readonly root: string;
  private bytesHeld = 0;

  /** `premises` is whatever else the results depend on. */
  static open(
    session: Session,
    sources: readonly TransformSource[],
    fileCount: number,
    premises = "",
  ): TaskCache | undefined {
    // A plug-in may depend on anything.
    const areBuiltIn = sources.every((source) => typeof source === "string" && findTransform(source));
    if (!session.cache || !areBuiltIn || fileCount < FILES_WORTH_REMEMBERING) return undefined;
    return new TaskCache(session, session.cache, JSON.stringify(["tasks", process.version, sources]), premises);
  }

  private constructor(
    private readonly session: Session,
    private readonly cache: BlobCache,
    private readonly prefix: string,
    private readonly premises: string,
  ) {
    this.root = session.portableRoot ?? session.cwd;
    const { index, readBytes } = session.snapshot;
    const portable = (text: string) => this.portable(text);
    this.declarations = new Fingerprints({ index, readBytes, portable }, "declarations");
    this.contents = new Fingerprints({ index, readBytes, portable }, "content");
  }

  recall<Kind extends Task>(task: Kind, home: string): ResultOf<Kind> | undefined {
    // A step on the whole repository may read any file.
    if (this.bytesHeld > MAX_BYTES_OF_A_RUN || (task.kind === "change" && task.project === undefined)) return undefined;
    return orNothing(() => {
      const bytes = task.kind === "change" ? undefined : this.session.read(task.path);
      const settings = task.kind === "change" ? this.settingsAround(task) : this.settingsOf(task.path);
      const question = digestOf(this.premises, this.portable(describe([task, settings])), bytes ?? "");
      const group = this.groupAt(home);
      const entry = group.entries.get(this.keyOf(task));
      this.bytesHeld += bytes?.length ?? 0;
      if (entry?.question === question && entry.surroundings === this.surroundingsOf(task, entry.result)) {
        return restored(entry.result, bytes, () =>
          this.session.snapshot.projectsOf(filesOf(task)[0]),
        ) as ResultOf<Kind>;
      }
      return void this.awaited.set(task, { question, group });
    });
  }

  /** Takes the result of a task that `recall` did not have. */
  keep(task: Task, result: ResultOf<Task>): void {
    const asked = this.awaited.get(task);
    this.awaited.delete(task);
    if (asked && !mayPass(result)) asked.group.fresh.set(task, { question: asked.question, result: asStored(result) });
  }

  /** Saves nothing if a file that went into a result was changed during the run. */
  save(): void {
    const changed = [...this.groups].filter(([, { fresh }]) => fresh.size > 0);
    for (const [, { entries, fresh }] of changed) {
      for (const [task, entry] of fresh) {
        const surroundings = orNothing(() => this.surroundingsOf(task, entry.result));
        if (surroundings) entries.set(this.keyOf(task), { ...entry, surroundings });
      }
    }
    const read = new Set([...this.declarations.files, ...this.contents.files]);
    if (changed.length === 0 || ![...read].every((file) => isUnchangedSince(file, this.session.startedAt))) return;
    this.cache.write(new Map(changed.map(([name, { entries }]) => [name, serialize(entries)])));
  }

  /** Empty if some file could not be read. */
  private surroundingsOf(task: Task, result: ResultOf<Task>): string {
    // Lines in other files shift with edits to their bodies, and paths with the clone.
    const isExact = namesOtherPlaces(result, this.root);
    const fingerprints = isExact ? this.contents : this.declarations;
    const parts = distinct(
      filesOf(task).map((file) => fingerprints.ofBuilds(this.session.workspace.compilationsFor(file))),
    );
    if (parts.includes("")) return "";
    return isExact ? digestOf(...parts, this.session.cwd, this.placementOf(result)) : parts.join();
  }

  private settingsOf(file: string): unknown {
    const settings = this.session.settings.settingsFor(file);
    return [layoutOptionsOf(settings), settings.generatedCode];
  }

  private settingsAround({ project }: ChangeTask): unknown {
    const { workspace, snapshot } = this.session;
    return snapshot.sourcesOf(project!).map((file) => [this.settingsOf(file), hardLinksOf(workspace, file)]);
  }

  /** A project file may come to leave out a file that is yet to be made, and no build's inputs show that. */
  private placementOf(result: ResultOf<Task>): string {
    if (!("changes" in result) || !result.changes) return "";
    const { creates = [], moves = [], deletes = [] } = result.changes;
    const { workspace } = this.session.snapshot.apply({ creates, moves, deletes });
    const builds = pathsIn({ creates, moves, deletes }).flatMap((file) => workspace.compilationsFor(file));
    const settings = creates.map(({ path: file }) => [
      this.settingsOf(file),
      NEW_FILE_SETTINGS.map((key) => this.session.settings.writtenValue(key, file)),
    ]);
    return describe([builds.map(({ id, sources, gaps }) => [id, sources, gaps]), settings]);
  }

  private groupAt(home: string): Group {
    const name = this.portable(JSON.stringify([this.prefix, this.session.cwd, home]));
    return remember(this.groups, name, () => {
      const blob = this.cache.read(name);
      return { entries: blob ? (deserialize(blob) as Map<string, Entry>) : new Map(), fresh: new Map() };
    });
  }

  private keyOf(task: Task): string {
    return task.kind === "change" ? `${task.transform}` : path.relative(this.root, task.path);
  }

  /** Takes JSON. */
  private portable(text: string): string {
    const { portableRoot } = this.session;
    return portableRoot === undefined ? text : text.replaceAll(JSON.stringify(portableRoot).slice(1, -1), "\0");
  }
}

function describe(facts: unknown): string {
  return JSON.stringify(facts, (_, value) => (value instanceof Set ? [...value] : value));
}

/** A task whose facts cannot be read is not cached. It meets the same trouble itself, and reports it. */
function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
