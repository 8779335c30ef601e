import fs from "node:fs";
import path from "node:path";
import { FileModel } from "../binding/file-model";
import type { Overlay } from "../changes/overlay";
import { Markup } from "../markup/markup";
import { Snapshot } from "../proof/snapshot";
import { SymbolIndex, type BlobCache } from "../symbols";
import { decode } from "../text";
import { readRegularFile } from "../text/read-file";
import { diskFileSystem, type FileSystem } from "../workspace/disk/file-system";
import { overlayFileSystem } from "../workspace/disk/overlay-file-system";
import { stagedOverlay } from "../workspace/git/staged";
import { SettingsReader } from "../workspace/settings/settings";
import { Workspace } from "../workspace/workspace";
import { openCache } from "./cache/open-cache";
import type { ProjectOptions } from "./options";
import { hasErrorCode } from "./errors/trouble";

/** An editor's buffer, which stands in for the file at its absolute `path`. */
export interface UnsavedFile {
  readonly path: string;
  readonly bytes: Uint8Array;
  /** Other sources that are not as on disk, such as those that a merge brings in. */
  readonly others?: Overlay;
}

/** One thread's view of the projects. It reads each fact once, so it does not see later changes on disk. */
export class Session {
  readonly startedAt = Date.now();
  readonly cwd: string;
  readonly cache: BlobCache | undefined;
  /** The checkout, if the cache is one that may be carried to another clone. The user's own serves many repositories. */
  readonly portableRoot: string | undefined;
  readonly workspace: Workspace;
  readonly markup: Markup;
  readonly index: SymbolIndex;
  readonly settings: SettingsReader;
  /** The repository as the run finds it. */
  readonly snapshot: Snapshot;
  private readonly fileSystem: FileSystem | undefined;

  constructor(
    readonly options: ProjectOptions = {},
    readonly unsaved?: UnsavedFile,
  ) {
    this.cwd = fs.realpathSync.native(options.cwd ?? ".");
    const staged = options.fromIndex ? stagedOverlay(this.cwd) : undefined;
    const fileSystem = (this.fileSystem = staged?.size ? overlayFileSystem(diskFileSystem, staged) : undefined);
    // What the cache remembers is about the disk.
    this.cache = openCache(fileSystem ? false : options.cache, this.cwd);
    const workspace = new Workspace({ ...options, cwd: this.cwd, cache: this.cache, fileSystem });
    this.workspace = unsaved?.others ? workspace.overlaid(unsaved.others) : workspace;
    this.portableRoot = typeof options.cache === "string" ? workspace.rootOf(path.join(this.cwd, "any")) : undefined;
    const readSource = (file: string) =>
      fileSystem || file === unsaved?.path || unsaved?.others?.get(file)
        ? decode(this.read(file), file).text
        : undefined;
    this.markup = new Markup((file) => decode(this.read(file), file).text);
    this.index = new SymbolIndex({
      cache: this.cache,
      portableRoot: this.portableRoot,
      readSource,
      projectedSources: this.markup.projectedSources,
    });
    this.settings = new SettingsReader(this.workspace);
    this.snapshot = new Snapshot({
      workspace: this.workspace,
      index: this.index,
      markup: this.markup,
      readBytes: (file) => this.readIfThere(file),
    });
  }

  saveCache(): void {
    this.index.saveCache();
    this.workspace.saveCache();
  }

  /** A session that sees the disk as it is now. */
  renewed(): Session {
    return new Session({ ...this.options, cwd: this.cwd }, this.unsaved);
  }

  read(file: string): Uint8Array {
    return file === this.unsaved?.path
      ? this.unsaved.bytes
      : (this.unsaved?.others?.get(file)?.() ?? this.fileSystem?.readFile(file) ?? readRegularFile(file));
  }

  /** A model of `text` as the file at an absolute path, in every build that holds it. */
  open(file: string, text: string): FileModel {
    return new FileModel({ path: file, text, compilations: this.snapshot.compilationsFor(file) });
  }

  /** An absolute path as reports show it. */
  display(file: string): string {
    if (!path.isAbsolute(file)) return file;
    const isBelow = file.startsWith(this.cwd) && file[this.cwd.length] === path.sep;
    return (isBelow ? file.slice(this.cwd.length + 1) : path.relative(this.cwd, file)).replaceAll(path.sep, "/");
  }

  /** A message with its paths as reports show them, so that it reads the same in every checkout. */
  shorten(message: string): string {
    if (this.cwd === path.dirname(this.cwd)) return message;
    const continuesAPath = (at: number) => /[\p{L}\p{N}_.-]/u.test(message.charAt(at - 1));
    return message.replaceAll(this.cwd + path.sep, (folder, at: number) => (continuesAPath(at) ? folder : ""));
  }

  private readIfThere(file: string): Uint8Array | undefined {
    if (this.fileSystem && file !== this.unsaved?.path) return this.fileSystem.readFile(file);
    try {
      return this.read(file);
    } catch (error) {
      if (hasErrorCode(error, "ENOENT", "ENOTDIR")) return undefined;
      throw error;
    }
  }
}

/** Resolves the links of an absolute path, as far as it exists. */
export function resolveLinks(file: string): string {
  if (fs.existsSync(file)) return fs.realpathSync.native(file);
  return path.dirname(file) === file ? file : path.join(resolveLinks(path.dirname(file)), path.basename(file));
}
