import { createHash } from "node:crypto";
import { deserialize, serialize } from "node:v8";
import { version } from "../../package.json";
import { findTransform } from "../../transforms/registry";
import type { BlobCache } from "../symbols";
import { remember } from "../collections";
import { layoutOptionsOf, type Turn, type TurnResult } from "./file-turn";
import { Fingerprints } from "./fingerprints";
import type { TransformSource } from "./load-transforms";
import type { PlannedFile } from "./plan";
import type { Session } from "./session";

/** Fewer are as quickly worked out again. */
const FILES_WORTH_REMEMBERING = 32;
/** Results wait in memory until the run has ended well. */
const MAX_BYTES_OF_A_RUN = 64 * 1024 * 1024;

interface Entry {
  /** Of everything that the result depends on. */
  readonly digest: string;
  /** Without the file's old content, which is on disk. */
  readonly result: TurnResult;
}

/** What one blob holds: the files of one home. */
interface Shelf {
  readonly stored: ReadonlyMap<string, Entry>;
  readonly current: Map<string, Entry>;
  /** The fingerprint of the builds of each file whose result is new. */
  readonly fingerprints: Map<string, string>;
}

/**
 * The results of an earlier run, so that `--write` after a preview, or a second `--check`, does not work them out
 * again. A result serves only while the file, its settings and all that its builds see are as they were.
 */
export class TurnCache {
  private readonly fingerprints: Fingerprints;
  private readonly shelves = new Map<string, Shelf>();
  private readonly awaited = new Map<string, { digest: string; bytes: Uint8Array; fingerprint: string }>();
  private bytesHeld = 0;

  static open(session: Session, sources: readonly TransformSource[], fileCount: number): TurnCache | undefined {
    // A plug-in may depend on anything.
    const areBuiltIn = sources.every((source) => typeof source === "string" && findTransform(source));
    if (!session.cache || !areBuiltIn || fileCount < FILES_WORTH_REMEMBERING) return undefined;
    const prefix = JSON.stringify(["turns", version, process.version, session.cwd, sources]);
    return new TurnCache(session, session.cache, prefix);
  }

  private constructor(
    private readonly session: Session,
    private readonly cache: BlobCache,
    private readonly prefix: string,
  ) {
    this.fingerprints = new Fingerprints(session.index);
  }

  /** For the first turn of a file: one that no project-wide step comes before. */
  recall(file: PlannedFile, turn: Turn): TurnResult | undefined {
    if (this.bytesHeld > MAX_BYTES_OF_A_RUN) return undefined;
    const facts = this.factsOf(turn);
    if (!facts) return undefined;
    this.bytesHeld += facts.bytes.length;
    const shelf = this.shelfOf(file);
    const entry = shelf.stored.get(file.path);
    if (entry?.digest !== facts.digest) return void this.awaited.set(file.path, facts);
    shelf.current.set(file.path, entry);
    return withOldContent(entry.result, facts.bytes);
  }

  /** Takes the result of a turn that `recall` did not have. */
  keep(file: PlannedFile, result: TurnResult): void {
    const facts = this.awaited.get(file.path);
    this.awaited.delete(file.path);
    if (!facts || mayPass(result)) return;
    const before = result.change?.before;
    if (before && Buffer.compare(before, facts.bytes) !== 0) return;
    const shelf = this.shelfOf(file);
    shelf.current.set(file.path, { digest: facts.digest, result: withOldContent(result, undefined) });
    shelf.fingerprints.set(file.path, facts.fingerprint);
  }

  save(): void {
    // The index has now read the files, and gives no stamp for one that it could not read.
    const afterwards = new Fingerprints(this.session.index);
    const blobs = new Map<string, Uint8Array>();
    for (const [home, { current, fingerprints }] of this.shelves) {
      for (const [file, fingerprint] of fingerprints) {
        if (afterwards.ofBuilds(this.session.workspace.compilationsFor(file)) !== fingerprint) current.delete(file);
      }
      if (fingerprints.size > 0) blobs.set(this.prefix + home, serialize(current));
    }
    if (blobs.size > 0) this.cache.write(blobs);
  }

  private factsOf({ path, transforms, options }: Turn) {
    try {
      const fingerprint = this.fingerprints.ofBuilds(this.session.workspace.compilationsFor(path));
      if (fingerprint === "") return undefined;
      const bytes = this.session.read(path);
      const settings = this.session.settings.settingsFor(path);
      const asked = JSON.stringify([
        fingerprint,
        transforms,
        options,
        layoutOptionsOf(settings),
        settings.generatedCode,
      ]);
      return { fingerprint, bytes, digest: createHash("sha1").update(asked).update(bytes).digest("base64") };
    } catch {
      // The file's own turn meets the same trouble, and reports it.
      return undefined;
    }
  }

  private shelfOf({ home }: PlannedFile): Shelf {
    return remember(this.shelves, home, () => {
      const blob = this.cache.read(this.prefix + home);
      const stored = blob ? (deserialize(blob) as Map<string, Entry>) : new Map<string, Entry>();
      return { stored, current: new Map<string, Entry>(), fingerprints: new Map<string, string>() };
    });
  }
}

function withOldContent(result: TurnResult, before: Uint8Array | undefined): TurnResult {
  const { steps, projects, change, obstacle } = result;
  return { steps, projects, obstacle, change: change && { before, after: change.after } };
}

/** A failure to read may pass with no change to any file. */
function mayPass({ steps, obstacle }: TurnResult): boolean {
  return (obstacle ? [obstacle] : steps).some(
    ({ status, reasons }) => status === "error" || reasons.some(({ code }) => code === "unreadable"),
  );
}
