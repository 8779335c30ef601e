import fs from "node:fs";
import path from "node:path";
import { FileModel } from "../binding/file-model";
import { Markup } from "../markup/markup";
import { SymbolIndex, type BlobCache } from "../symbols";
import { decode } from "../text";
import { readRegularFile } from "../text/read-file";
import { diskFileSystem, type FileSystem } from "../workspace/disk/file-system";
import { indexFileSystem } from "../workspace/git/index-file-system";
import { SettingsReader } from "../workspace/settings/settings";
import { Workspace } from "../workspace/workspace";
import { openCache } from "./cache";
import type { ProjectOptions } from "./options";

/** An editor's buffer, which stands in for the file at its absolute `path`. */
export interface UnsavedFile {
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** One thread's view of the projects. It reads each fact once, so it does not see later changes on disk. */
export class Session {
  readonly cwd: string;
  readonly cache: BlobCache | undefined;
  readonly workspace: Workspace;
  readonly markup: Markup;
  readonly index: SymbolIndex;
  readonly settings: SettingsReader;
  private readonly fileSystem: FileSystem | undefined;

  constructor(
    readonly options: ProjectOptions = {},
    readonly unsaved?: UnsavedFile,
  ) {
    this.cwd = fs.realpathSync.native(options.cwd ?? ".");
    const staged = options.fromIndex ? indexFileSystem(this.cwd) : diskFileSystem;
    const fileSystem = (this.fileSystem = staged === diskFileSystem ? undefined : staged);
    // What the cache remembers is about the disk.
    this.cache = openCache(fileSystem ? false : options.cache, this.cwd);
    this.workspace = new Workspace({ ...options, cwd: this.cwd, cache: this.cache, fileSystem });
    const readSource = (file: string) =>
      fileSystem || file === unsaved?.path ? decode(this.read(file), file).text : undefined;
    this.markup = new Markup((file) => decode(this.read(file), file).text);
    this.index = new SymbolIndex({ cache: this.cache, readSource, projectedSources: this.markup.projectedSources });
    this.settings = new SettingsReader(this.workspace);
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
      : (this.fileSystem?.readFile(file) ?? readRegularFile(file));
  }

  /** A model of `text` as the file at an absolute path, in every build that holds it. A package's source needs its `project`. */
  open(file: string, text: string, addedGlobalUsings?: readonly string[], project?: string): FileModel {
    const compilations = this.workspace.compilationsFor(file, project).map((inputs) => this.index.compilation(inputs));
    return new FileModel({ path: file, text, compilations, addedGlobalUsings });
  }

  /** The project files that compile a file. None for a loose one. */
  projectsOf(file: string): string[] {
    return [...new Set(this.workspace.compilationsFor(file).flatMap((inputs) => inputs.projectPath ?? []))];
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
}

/** Resolves the links of an absolute path, as far as it exists. */
export function resolveLinks(file: string): string {
  if (fs.existsSync(file)) return fs.realpathSync.native(file);
  return path.dirname(file) === file ? file : path.join(resolveLinks(path.dirname(file)), path.basename(file));
}
