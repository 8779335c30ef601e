import { createHash } from "node:crypto";
import { deserialize, serialize } from "node:v8";
import { version } from "../../../package.json";
import { NEW_FILE_SETTINGS } from "../../../transforms/globals/global-file";
import { findTransform } from "../../../transforms/registry";
import { pathsIn } from "../../changes/change-set";
import { distinct, remember } from "../../collections";
import type { BlobCache } from "../../symbols";
import type { TransformSource } from "../plugins/load-transforms";
import type { ChangeTask } from "../pipeline/change-task";
import { layoutOptionsOf } from "../pipeline/file-task";
import { filesOf, type ResultOf, type Task } from "../pipeline/tasks";
import type { Obstacle } from "../plan/plan";
import type { Session } from "../session";
import { hardLinksOf } from "../writing/hard-links";
import { Fingerprints } from "./fingerprints";

/** Fewer are as quickly worked out again. */
const FILES_WORTH_REMEMBERING = 32;
/** Results wait in memory until the run has ended well. */
const MAX_BYTES_OF_A_RUN = 64 * 1024 * 1024;

interface Entry {
  /** Of everything that the result depends on. */
  readonly digest: string;
  /** Without the file's old content, which is on disk. */
  readonly result: ResultOf<Task>;
  /** For a change set: how the projects took the files that it names. */
  readonly placement?: string;
}

/** What one blob holds: the tasks of one home. */
interface Group {
  readonly stored: ReadonlyMap<string, Entry>;
  readonly current: Map<string, Entry>;
  /** The fingerprint of the builds of each task whose result is new. */
  readonly fingerprints: Map<Task, string>;
}

interface Facts {
  readonly digest: string;
  readonly fingerprint: string;
  readonly bytes?: Uint8Array;
}

/**
 * The results of an earlier run, so that `--write` after a preview, or a second `--check`, does not work them out
 * again. A result serves only while the task's files, their settings and all that their builds see are as they were.
 */
export class TaskCache {
  private readonly fingerprints: Fingerprints;
  private readonly groups = new Map<string, Group>();
  private readonly awaited = new Map<Task, Facts & { group: Group }>();
  private bytesHeld = 0;

  /** `question` is whatever else the results depend on. */
  static open(
    session: Session,
    sources: readonly TransformSource[],
    fileCount: number,
    question?: unknown,
  ): TaskCache | undefined {
    // A plug-in may depend on anything.
    const areBuiltIn = sources.every((source) => typeof source === "string" && findTransform(source));
    if (!session.cache || !areBuiltIn || fileCount < FILES_WORTH_REMEMBERING) return undefined;
    const prefix = JSON.stringify(["tasks", version, process.version, session.cwd, sources]);
    return new TaskCache(session, session.cache, prefix, digestOf(describe(question)));
  }

  private constructor(
    private readonly session: Session,
    private readonly cache: BlobCache,
    private readonly prefix: string,
    private readonly question: string,
  ) {
    this.fingerprints = new Fingerprints(session.index);
  }

  recall<Kind extends Task>(task: Kind, home: string): ResultOf<Kind> | undefined {
    const facts = this.bytesHeld > MAX_BYTES_OF_A_RUN ? undefined : this.factsOf(task);
    if (!facts) return undefined;
    this.bytesHeld += facts.bytes?.length ?? 0;
    const group = this.groupAt(home);
    const entry = group.stored.get(keyOf(task));
    if (entry?.digest !== facts.digest || entry.placement !== this.placementOf(task, entry.result)) {
      return void this.awaited.set(task, { ...facts, group });
    }
    group.current.set(keyOf(task), entry);
    return withOldContent(entry.result, facts.bytes) as ResultOf<Kind>;
  }

  /** Takes the result of a task that `recall` did not have. */
  keep(task: Task, result: ResultOf<Task>): void {
    const facts = this.awaited.get(task);
    this.awaited.delete(task);
    if (!facts || mayPass(result)) return;
    const before = "steps" in result && result.change?.before;
    if (before && Buffer.compare(before, facts.bytes!) !== 0) return;
    const placement = this.placementOf(task, result);
    facts.group.current.set(keyOf(task), {
      digest: facts.digest,
      result: withOldContent(result, undefined),
      placement,
    });
    facts.group.fingerprints.set(task, facts.fingerprint);
  }

  save(): void {
    // The index has now read the files, and gives no stamp for one that it could not read.
    const afterwards = new Fingerprints(this.session.index);
    const blobs = new Map<string, Uint8Array>();
    for (const [home, { current, fingerprints }] of this.groups) {
      for (const [task, fingerprint] of fingerprints) {
        if (this.fingerprintOf(task, afterwards) !== fingerprint) current.delete(keyOf(task));
      }
      if (fingerprints.size > 0) blobs.set(this.prefix + home, serialize(current));
    }
    if (blobs.size > 0) this.cache.write(blobs);
  }

  private factsOf(task: Task): Facts | undefined {
    // A step on the whole repository may read any file.
    if (task.kind === "change" && task.project === undefined) return undefined;
    try {
      const fingerprint = this.fingerprintOf(task, this.fingerprints);
      if (fingerprint === "") return undefined;
      const bytes = task.kind === "change" ? undefined : this.session.read(task.path);
      const settings = task.kind === "change" ? this.surroundingsOf(task) : this.settingsOf(task.path);
      return {
        fingerprint,
        bytes,
        digest: digestOf(this.question, fingerprint, describe([task, settings]), bytes ?? ""),
      };
    } catch {
      // The task itself meets the same trouble, and reports it.
      return undefined;
    }
  }

  private fingerprintOf(task: Task, fingerprints: Fingerprints): string {
    const parts = distinct(
      filesOf(task).map((file) => fingerprints.ofBuilds(this.session.workspace.compilationsFor(file))),
    );
    return parts.includes("") ? "" : parts.join();
  }

  private settingsOf(file: string): unknown {
    const settings = this.session.settings.settingsFor(file);
    return [layoutOptionsOf(settings), settings.generatedCode];
  }

  private surroundingsOf({ project }: ChangeTask): unknown {
    const { workspace, snapshot } = this.session;
    return snapshot.sourcesOf(project!).map((file) => [this.settingsOf(file), hardLinksOf(workspace, file)]);
  }

  /** A project file may come to leave out a file that is yet to be made, and no build's inputs show that. */
  private placementOf(task: Task, result: ResultOf<Task>): string | undefined {
    if (!("changes" in result) || !result.changes) return undefined;
    const { creates = [], moves = [], deletes = [] } = result.changes;
    const { workspace } = this.session.snapshot.apply({ creates, moves, deletes });
    const builds = pathsIn({ creates, moves, deletes }).map((file) => workspace.compilationsFor(file));
    const settings = creates.map(({ path }) => [
      this.settingsOf(path),
      NEW_FILE_SETTINGS.map((key) => this.session.settings.writtenValue(key, path)),
    ]);
    return digestOf(describe([builds.flat().map(({ id, sources, gaps }) => [id, sources, gaps]), settings]));
  }

  private groupAt(home: string): Group {
    return remember(this.groups, home, () => {
      const blob = this.cache.read(this.prefix + home);
      const stored = blob ? (deserialize(blob) as Map<string, Entry>) : new Map<string, Entry>();
      return { stored, current: new Map<string, Entry>(), fingerprints: new Map<Task, string>() };
    });
  }
}

function keyOf(task: Task): string {
  return task.kind === "change" ? `${task.transform}` : task.path;
}

function describe(facts: unknown): string {
  return JSON.stringify(facts, (_, value) => (value instanceof Set ? [...value] : value)) ?? "";
}

function digestOf(...parts: (string | Uint8Array)[]): string {
  return parts.reduce((hash, part) => hash.update(part).update("\0"), createHash("sha1")).digest("base64");
}

function withOldContent(result: ResultOf<Task>, before: Uint8Array | undefined): ResultOf<Task> {
  return "steps" in result && result.change ? { ...result, change: { before, after: result.change.after } } : result;
}

/** A failure to read may pass with no change to any file. So may what holds up a change set, if a project file does. */
function mayPass(result: ResultOf<Task>): boolean {
  const isPassing = ({ status, reasons }: Obstacle) =>
    status === "error" || reasons.some(({ code }) => code === "unreadable");
  if ("rewritten" in result) return result.error !== undefined;
  if ("steps" in result) return (result.obstacle ? [result.obstacle] : result.steps).some(isPassing);
  return (
    (result.status !== "changed" && result.status !== "unchanged") ||
    result.reasons.some(({ code }) => code === "unreadable")
  );
}
