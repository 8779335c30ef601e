import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { threadId } from "node:worker_threads";
import { isSystemError } from "./gaps";

/** Keeps bytes between runs. It may forget them, but never gives back any that were not written under that key. */
export interface BlobCache {
  read(key: string): Uint8Array | undefined;
  write(blobs: ReadonlyMap<string, Uint8Array>): void;
}

export interface FolderCacheOptions {
  /** Tells builds of one version apart: each sees only its own blobs. */
  readonly buildId?: string;
  readonly maxBytes?: number;
}

/** A hundred thousand sources take some tens of megabytes. */
const MAX_CACHE_BYTES = 512 * 1024 * 1024;

/**
 * One file for each key, replaced whole by a rename, with a checksum of key and content in front. So processes need no
 * lock, and a damaged file is a miss. A folder that cannot be read or written is a cache that stays empty.
 */
export class FolderCache implements BlobCache {
  constructor(
    private readonly folder: string,
    private readonly options: FolderCacheOptions = {},
  ) {}

  read(key: string): Uint8Array | undefined {
    const stored = unlessSystemError(() => readFileSync(this.pathOf(key)));
    const blob = stored?.subarray(CHECKSUM_BYTES);
    return blob && stored?.subarray(0, CHECKSUM_BYTES).equals(this.checksumOf(key, blob)) ? blob : undefined;
  }

  write(blobs: ReadonlyMap<string, Uint8Array>): void {
    unlessSystemError(() => {
      mkdirSync(this.folder, { recursive: true });
      for (const [key, blob] of blobs) {
        const path = this.pathOf(key);
        const temporary = `${path}.${process.pid}-${threadId}`;
        try {
          // A blob may hold source text.
          writeFileSync(temporary, Buffer.concat([this.checksumOf(key, blob), blob]), { mode: 0o600 });
          renameSync(temporary, path);
        } catch (error) {
          // On a full disk, the edits need the room more.
          rmSync(temporary, { force: true });
          throw error;
        }
      }
    });
    unlessSystemError(() => this.prune());
  }

  /** Removes the oldest files over the limit, and what killed runs left. Files of other names are not ours. */
  private prune(): void {
    const files = readdirSync(this.folder)
      .filter((name) => OWN_FILE.test(name))
      .flatMap((name) => {
        const stats = statSync(join(this.folder, name), { throwIfNoEntry: false });
        return stats ? [{ name, size: stats.size, writtenAt: stats.mtimeMs }] : [];
      });
    let room = this.options.maxBytes ?? MAX_CACHE_BYTES;
    for (const { name, size, writtenAt } of files.sort((left, right) => right.writtenAt - left.writtenAt)) {
      const isAbandoned = !name.endsWith(EXTENSION) && Date.now() - writtenAt > ABANDONED_AFTER_MS;
      if (isAbandoned || (room -= size) < 0) rmSync(join(this.folder, name), { force: true });
    }
  }

  private pathOf(key: string): string {
    return join(this.folder, this.checksumOf(key, new Uint8Array()).toString("hex") + EXTENSION);
  }

  private checksumOf(key: string, blob: Uint8Array): Buffer {
    return createHash("sha1").update(`${this.options.buildId}\0${key}\0`).update(blob).digest();
  }
}

const CHECKSUM_BYTES = 20;
const EXTENSION = ".outlines";
const OWN_FILE = /^[0-9a-f]{40}\.outlines(\.\d+-\d+)?$/;
const ABANDONED_AFTER_MS = 60 * 60 * 1000;

function unlessSystemError<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return undefined;
  }
}
