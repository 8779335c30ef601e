import { FileModel } from "../binding/file-model";
import type { ChangeSet } from "../changes/change-set";
import { byteChangesOf, overlayOf, type Overlay } from "../changes/overlay";
import { distinct } from "../collections";
import { Markup } from "../markup/markup";
import type { Compilation, CompilationInputs, SymbolIndex } from "../symbols";
import { InputError, decode } from "../text";

/** What a snapshot knows of its projects. A broken project is an error that is thrown. Paths are absolute. */
export interface Projects {
  /** Every project file of the repository. */
  allProjects(): readonly string[];
  /** Every file of the repository that git does not ignore. */
  allFiles(): readonly string[];
  /** Never empty. A package's source can be traced only to a `project` that is named. */
  compilationsFor(file: string, project?: string): readonly CompilationInputs[];
  compilationsOf(project: string): readonly CompilationInputs[];
  propertyOf(project: string, name: string): string | undefined;
  /** For each build, the compiler's options that its inputs leave out. */
  otherOptionsOf(project: string): Record<string, string>[];
  itemsOf(
    project: string,
    type: string,
    names: readonly string[],
  ): { path: string; metadata: Record<string, string> }[];
  /** The projects as they are with some files changed; this very object if that cannot matter to them. */
  overlaid(overlay: Overlay): Projects;
}

export interface SnapshotParts {
  readonly workspace: Projects;
  readonly index: SymbolIndex;
  readonly markup: Markup;
  /** Undefined if there is no such file. */
  readonly readBytes: (path: string) => Uint8Array | undefined;
}

/**
 * The repository at one moment: the disk, a git revision, or another snapshot with a change over it. It never changes,
 * and reads nothing until it is asked. Paths are absolute.
 */
export class Snapshot {
  readonly workspace: Projects;
  readonly index: SymbolIndex;
  readonly markup: Markup;
  readonly readBytes: SnapshotParts["readBytes"];

  constructor({ workspace, index, markup, readBytes }: SnapshotParts) {
    this.workspace = workspace;
    this.index = index;
    this.markup = markup;
    this.readBytes = readBytes;
  }

  /** Undefined if there is no such file. */
  read(path: string): string | undefined {
    const bytes = this.readBytes(path);
    return bytes && decode(bytes, path).text;
  }

  /** A source in every build that holds it. The model is not kept, so neither are its trees. */
  file(path: string, project?: string): FileModel {
    return new FileModel({ path, text: this.readExisting(path), compilations: this.compilationsFor(path, project) });
  }

  compilationsFor(path: string, project?: string): Compilation[] {
    return this.workspace.compilationsFor(path, project).map((inputs) => this.index.compilation(inputs));
  }

  /** One for each framework and configuration. */
  compilationsOf(project: string): Compilation[] {
    return this.workspace.compilationsOf(project).map((inputs) => this.index.compilation(inputs));
  }

  /** The files that any build of the project compiles. */
  sourcesOf(project: string): string[] {
    return distinct(distinct(this.workspace.compilationsOf(project).map(({ sources }) => sources)).flat());
  }

  /** The Razor, XAML and Web Forms files of any build of the project. */
  markupFilesOf(project: string): string[] {
    return distinct(this.workspace.compilationsOf(project).flatMap(({ markupFiles }) => markupFiles));
  }

  /** The projects that compile a file. None for a loose one. */
  projectsOf(path: string): string[] {
    return distinct(this.workspace.compilationsFor(path).flatMap(({ projectPath }) => projectPath ?? []));
  }

  projects(): readonly string[] {
    return this.workspace.allProjects();
  }

  /** Every file that git does not ignore. */
  files(): readonly string[] {
    return this.workspace.allFiles();
  }

  apply(changes: ChangeSet): Snapshot {
    return this.overlaid(overlayOf(byteChangesOf(changes, this.readBytes)));
  }

  /** It shares with this one what was read from DLLs and from the other files. */
  overlaid(overlay: Overlay): Snapshot {
    if (overlay.size === 0) return this;
    const texts = new Map<string, () => string>();
    for (const [path, bytesOf] of overlay) if (bytesOf) texts.set(path, () => decode(bytesOf(), path).text);
    const below = { markup: this.markup, isChanged: (path: string) => overlay.has(path) };
    const markup = new Markup((path) => snapshot.readExisting(path), below);
    const snapshot: Snapshot = new Snapshot({
      workspace: this.workspace.overlaid(overlay),
      index: this.index.overlaid({ texts, projectedSources: markup.projectedSources }),
      markup,
      readBytes: (path) => (overlay.has(path) ? overlay.get(path)?.() : this.readBytes(path)),
    });
    return snapshot;
  }

  private readExisting(path: string): string {
    const text = this.read(path);
    if (text === undefined) throw new InputError(path, "there is no such file");
    return text;
  }
}
