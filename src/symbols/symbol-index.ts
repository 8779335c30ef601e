import { RecentValues, remember } from "../collections";
import { IndexedCompilation, type CompilationHost } from "./compilation";
import type { OutlineRequest } from "./file-outlines";
import type { Digests } from "./file-state";
import type { CompilationInputs } from "./inputs";
import { Library } from "./library";
import type { Compilation } from "./model";
import type { OutlinedFile } from "./name-table";
import type { Outline } from "./outline";
import type { StoreOptions } from "./outline-store";
import { SourceSets, withoutOwnFiles, type SourceOverlay } from "./source-sets";

export type SymbolIndexOptions = StoreOptions;

/**
 * The declarations of a workspace at one moment. Each file is outlined once, so the index stays right while files are
 * rewritten to equivalent texts; any other change needs `overlaid`, or a new index.
 *
 * To spread the reading over threads: give `pendingFiles` to `outlineFiles` in batches, `adopt` each result, and then
 * let the index of each worker `adopt` what `share` returns.
 */
export class SymbolIndex {
  private readonly host: CompilationHost;

  constructor(options: SymbolIndexOptions & SourceOverlay = {}, below?: CompilationHost) {
    const compilations = new Map<string, IndexedCompilation>();
    const library = below?.library ?? new Library(options);
    this.host = {
      library,
      sourceSets: new SourceSets(library, options, below?.sourceSets),
      answers: new RecentValues(COMPILATIONS_IN_USE),
      compilation: (inputs) => remember(compilations, inputs.id, () => new IndexedCompilation(inputs, this.host)),
    };
  }

  /** The index of a repository in which some sources have other texts. It shares all else that this one has read. */
  overlaid(overlay: SourceOverlay): SymbolIndex {
    return new SymbolIndex(overlay, this.host);
  }

  /** What a source of these inputs declares. */
  outlineOf(path: string, inputs: CompilationInputs): Outline {
    return this.host.sourceSets.fileAt(path, inputs).outline;
  }

  /** What the markup files of these inputs declare. Equal ones are one object, also across indexes. */
  projectedFilesOf(inputs: CompilationInputs): OutlinedFile[] {
    return this.host.sourceSets.projectedFilesOf(inputs, () => this.compilation(withoutOwnFiles(inputs)));
  }

  compilation(inputs: CompilationInputs): Compilation {
    return this.host.compilation(inputs);
  }

  /** Whether a DLL has shown damage that its outline did not. From then on, answers may be more doubtful. */
  get hasLateGaps(): boolean {
    return this.host.library.hasLateGaps;
  }

  /** Of the disk's file as the index has read it. Undefined without a cache, or if it could not be read. */
  digestsOfSource(path: string, inputs: CompilationInputs): Digests | undefined {
    return this.host.library.store.source(path, inputs).digests;
  }

  digestsOfAssembly(path: string): Digests | undefined {
    return this.host.library.store.assembly(path).digests;
  }

  /** The sources and DLLs of these compilations and the projects they see, less those known already or cached. */
  pendingFiles(compilations: Iterable<CompilationInputs>): OutlineRequest[] {
    const reached = new Set(compilations);
    for (const inputs of reached) for (const project of inputs.projects) reached.add(project.inputs);
    return this.host.library.store.requestsFor(reached);
  }

  /** Takes what `outlineFiles` or another index's `share` returned. The bytes are used in place. */
  adopt(outlines: Uint8Array): void {
    this.host.library.store.adopt(outlines);
  }

  /** Every outline so far, on a SharedArrayBuffer. */
  share(): Uint8Array {
    return this.host.library.store.share();
  }

  /** Writes to the cache what it lacked. */
  saveCache(): void {
    this.host.library.store.save();
  }
}

/** A file is checked in all builds of its project at once, and those lead on to the builds of other projects. */
const COMPILATIONS_IN_USE = 96;
