import { RecentValues, remember } from "../collections";
import { IndexedCompilation, type CompilationHost } from "./compilation";
import type { OutlineRequest } from "./file-outlines";
import type { CompilationInputs } from "./inputs";
import { Library } from "./library";
import type { Compilation } from "./model";
import type { StoreOptions } from "./outline-store";

export type SymbolIndexOptions = StoreOptions;

/**
 * The declarations of a workspace. Each file is outlined once, so the index stays right while files are rewritten to
 * equivalent texts, and a new one is needed after any other change.
 *
 * To spread the reading over threads: give `pendingFiles` to `outlineFiles` in batches, `adopt` each result, and then
 * let the index of each worker `adopt` what `share` returns.
 */
export class SymbolIndex {
  private readonly host: CompilationHost;

  constructor(options: SymbolIndexOptions = {}) {
    const compilations = new Map<string, IndexedCompilation>();
    this.host = {
      library: new Library(options),
      answers: new RecentValues(COMPILATIONS_IN_USE),
      compilation: (inputs) => remember(compilations, inputs.id, () => new IndexedCompilation(inputs, this.host)),
    };
  }

  compilation(inputs: CompilationInputs): Compilation {
    return this.host.compilation(inputs);
  }

  /** Whether a DLL has shown damage that its outline did not. From then on, answers may be more doubtful. */
  get hasLateGaps(): boolean {
    return this.host.library.hasLateGaps;
  }

  /** Changes whenever a source or DLL may have. Empty where that cannot be told, or the file could not be read. */
  stampOf(path: string): string {
    return this.host.library.store.stampOf(path);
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
